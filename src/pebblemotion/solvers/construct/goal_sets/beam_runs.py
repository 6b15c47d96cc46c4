"""Beam searches for one problem with idle pebbles, each with its own parameters.

Precondition: a connected board. A search may fail, and has no useful bound.
"""

from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits, checkpoint
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.construct.goal_sets.load_beam import BeamParameters, LoadBeam
from pebblemotion.solvers.construct.goal_sets.loads import Loads
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.goal_choice import near_goals
from pebblemotion.solvers.improve.early_stops import without_idle_returns
from pebblemotion.solvers.options import Options

# Each load's goal is compared with the ways of at most so many others.
_WAYS_COMPARED = 32
_WORK_AN_EDGE = 1.5


class BeamOutcome(NamedTuple):
    moves: Moves
    is_complete: bool
    work: float


class BeamRuns:
    """What the searches share: each load's goal and its distances."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._goal = goal = near_goals(problem, options)
        self._distances = GoalDistances(problem.structure, goal)
        self._pebbles = as_array(np.flatnonzero(goal >= 0))
        self._left = self._measure(self._pebbles, problem.start[self._pebbles])
        self.distance = int(self._left.sum())
        self.astray = int(np.count_nonzero(goal[self._pebbles] != problem.start[self._pebbles]))
        self._blocking, self._depth = self._centrality()

    def run(self, parameters: BeamParameters, most_work: float, limits: Limits) -> BeamOutcome:
        problem = self._problem
        state = State(problem.rules, problem.start, limits)
        board = ActiveBoard(
            state, problem.structure.blocks, self._distances, parameters.drift, parameters.spare
        )
        penalty = ints(len(problem.start))
        penalty[self._pebbles] = (
            parameters.blocking * self._blocking - parameters.deep * self._depth
        )
        loads = Loads(board, self._goal, penalty, problem.structure.landmarks)
        level = self.distance if parameters.by_steps else self.astray
        LoadBeam(board, loads, parameters).search(level, int(most_work / _WORK_AN_EDGE))
        limits.spend(_WORK_AN_EDGE * board.work)
        is_complete = problem.goals.are_met(state.positions())
        moves = without_idle_returns(problem, state.log.take(), limits)
        return BeamOutcome(moves, is_complete, _WORK_AN_EDGE * board.work)

    def _measure(self, pebbles: IntArray, vertices: IntArray) -> IntArray:
        pairs = np.broadcast_arrays(pebbles, vertices)
        return as_array(list(map(self._distances.distance, *(each.tolist() for each in pairs))))

    def _centrality(self) -> tuple[IntArray, IntArray]:
        """For each goal, the shortest ways through it, and its mean distance from their starts."""
        pebbles, start = self._pebbles, self._problem.start
        blocking, depth = ints(len(pebbles)), ints(len(pebbles))
        compared = np.argsort(-self._left, kind="stable")[:_WAYS_COMPARED]
        for index in compared:
            checkpoint()
            there = self._measure(pebbles, start[pebbles[index]])
            onward = self._measure(pebbles[index], self._goal[pebbles])
            blocking += (there + onward == self._left[index]) & (onward > 0)
            depth += there
        return blocking, depth // max(len(compared), 1)
