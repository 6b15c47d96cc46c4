"""A problem as the searches take it: groups of pebbles, and their distances."""

import numpy as np

from pebblemotion.arrays import IntArray, Longs, as_array, ints
from pebblemotion.distances.lengths import NO_WAY, LengthRows, spread
from pebblemotion.errors import LimitReached
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem

# The table of distances may take 128 MiB.
_MOST_ENTRIES = 1 << 24
# Lengths become whole numbers of up to this many bits, so that sums are exact and still fit.
_LENGTH_BITS = 38


class SearchTooLarge(LimitReached):
    """A search has spent its work or its memory, and proven nothing."""


class OutOfWork(SearchTooLarge):
    """It was the work, so an attempt with more may do better."""


class Space:
    """Pebbles with the same goal are interchangeable, and form a group. Group 0 is the holes.

    Attributes
    ----------
    costs
        What each arc of the rules costs: 1, or for the objective distance its scaled length and 1
        more, so that the fewest moves break a tie.
    group, goal, counts
        Each pebble's group; each group's entry of `Goals.of`, and its size.
    distances
        By group and vertex, the cost of the way to the nearest vertex where a member may end.
        Summed over pebbles and holes it is a consistent heuristic, and 0 only at a goal.
    """

    def __init__(self, problem: Problem, limits: Limits) -> None:
        self.problem = problem
        structure, size = problem.structure, problem.graph.size
        goals, group = np.unique(problem.goals.of, return_inverse=True)
        self.group = as_array(group + 1)
        self.goal = as_array(np.append(IDLE, goals))
        self.counts = as_array(np.append(problem.holes, np.bincount(group)))
        if len(self.counts) * size > _MOST_ENTRIES:
            raise SearchTooLarge("there are too many goals on too large a board for a search")
        self._member = np.unique(group, return_index=True)[1]
        self.has_lengths = problem.objective is Objective.DISTANCE and structure.lengths is not None
        lengths = structure.lengths if self.has_lengths else None
        self._rows = LengthRows(problem.rules, problem.graph, lengths, _LENGTH_BITS, self._ends)
        self.costs, self.costs_of = self._rows.costs, self._rows.costs_of
        self.distances = self._measure(limits)

    def _measure(self, limits: Limits) -> Longs:
        problem, groups = self.problem, range(1, len(self.counts))
        table = np.zeros((len(self.counts), problem.graph.size), np.longlong)
        if 0 < len(problem.goals.filled) != len(problem.start):
            # Any pebble may stay, but holes have to leave.
            table[0, problem.goals.filled] = NO_WAY
            spread(problem.rules.graph, self.costs, table[0])
            return table
        filling = [each for each in groups if len(self._allowed(each)) == self.counts[each]]
        self._taken = np.concatenate([ints(0), *map(self._allowed, filling)])
        for group in groups:
            limits.check()
            table[group] = self._rows.row(group)
        return table

    def _ends(self, group: int) -> IntArray:
        """Where a member may end, given that some groups need every vertex of theirs."""
        allowed = self._allowed(group)
        is_filling = len(allowed) == self.counts[group]
        return allowed if is_filling else allowed[~np.isin(allowed, self._taken)]

    def _allowed(self, group: int) -> IntArray:
        goals = self.problem.goals
        if self.goal[group] != IDLE:
            return goals.vertices_of(self._member[group - 1])
        return goals.filled if len(goals.filled) else as_array(np.arange(self.problem.graph.size))
