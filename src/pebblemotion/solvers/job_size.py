"""How much a problem asks to be changed."""

from functools import cached_property

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.bounds.journeys import least_moves
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.options import Options

# The mean of this many distances is right to within about a tenth.
_SAMPLE = 64
# A shuffle is short if it leaves pebbles no farther than this from their goals on average,
_NEAR = 3
# and if they are fewer than half, or so few that they are searched quickly.
_FEW_PEBBLES = 256
# However many they are, a job is near if they have no farther to go than this on average.
_FEW_STEPS = 4


class JobSize:
    """For `Context.memo`: the pebbles that are `astray`, and how many are `settled`."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self.astray = np.flatnonzero(problem.goals.astray(problem.start))
        self.settled = len(problem.start) - len(self.astray)

    @cached_property
    def with_goals(self) -> int:
        """How many pebbles count towards the goals."""
        goals = self._problem.goals
        return int(np.count_nonzero(goals.of != IDLE)) + len(goals.filled)

    @cached_property
    def is_a_short_shuffle(self) -> bool:
        """On a board of small diameter every goal is near, so distance alone does not tell."""
        return len(self.astray) <= max(self.settled, _FEW_PEBBLES) and self.usual_distance <= _NEAR

    @property
    def is_near(self) -> bool:
        """Whether a few steps might do, however many pebbles must take them."""
        return self.usual_distance <= _FEW_STEPS

    @cached_property
    def usual_distance(self) -> float:
        """The mean of `distances`, or where each pebble has one goal, a quick guess at it."""
        if not self._problem.goals.are_fixed:
            return self.distance / max(len(self.distances), 1)
        problem, sample = self._problem, self.astray[:: 1 + len(self.astray) // _SAMPLE]
        ways = (each[sample].tolist() for each in (problem.start, problem.goal))
        return sum(map(problem.structure.landmarks.estimate, *ways)) / len(sample)

    @cached_property
    def distances(self) -> IntArray:
        """Of each misplaced pebble from its goal."""
        problem = self._problem
        journeys = least_moves(problem.structure, problem.start, problem.goals)
        return journeys[journeys > 0] if len(problem.goals.filled) else journeys[self.astray]

    @cached_property
    def distance(self) -> int:
        """Their sum, which no plan can beat."""
        return int(self.distances.sum(dtype=np.int64))
