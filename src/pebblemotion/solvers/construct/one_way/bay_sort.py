# cython: boundscheck=False
"""Sorting the pebbles of a one-way loop in its bays, as they go round.

Each pebble is told how far to go, laps included. It waits in a bay while the pebble behind it has
farther to go, so every bay makes one pass of a bubble sort in each lap. With no more holes than
bays the loop may jam.
"""

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem

# Pebbles may go in and out of bays without end, so a run ends after so many steps of only that.
_STILL_STEPS = 4
# On a longer loop, steps that log few moves still take long.
_CHECKED_PLACES = 1_000


class BaySort:
    """For a board that is the `loop` and bays of one vertex. `state` has the last run's moves.

    `place[vertex]` is a vertex's place on the loop, or that of a bay's neighbour.
    """

    def __init__(self, problem: Problem, loop: Ints, place: Ints, limits: Limits) -> None:
        self.work = 0
        self._problem, self._loop, self._place, self._limits = problem, loop, place, limits
        self._goal: Ints = problem.goal
        self._left: Ints = ints(0)
        self._holes = 0

    def run(self, ways: IntArray) -> bool:
        """Start afresh and take each pebble so many steps round. Whether all end on their goals."""
        self._limits.check()
        self.state = state = State(self._problem.rules, self._problem.start, self._limits)
        self._left = ways.copy()
        self._holes = 0
        for place in range(len(self._loop)):
            self._holes += state.at[self._loop[place]] < 0
        still = 0
        while still < _STILL_STEPS:
            still = 0 if self._step() else still + 1
            if len(self._loop) > _CHECKED_PLACES:
                self._limits.check()
        for pebble in range(len(self._goal)):
            if state.where[pebble] != self._goal[pebble]:
                return False
        return True

    def _step(self) -> bool:
        """Move each pebble once at most, the head of a queue first. Whether any went on."""
        state, size = self.state, len(self._loop)
        self.work += size
        first, has_advanced = 0, False
        while first < size - 1 and state.at[self._loop[first]] >= 0:
            first += 1
        arrived = -1
        for behind in range(size):
            place = (first - behind + size) % size
            vertex, onward = self._loop[place], self._loop[(place + 1) % size]
            pebble = state.at[vertex]
            if pebble >= 0 and pebble != arrived:
                if self._enter(pebble, place):
                    continue
                if self._left[pebble] and state.at[onward] < 0:
                    state.move(vertex, onward)
                    self._left[pebble] -= 1
                    has_advanced = True
                    arrived = pebble if behind == 0 else arrived
            if state.at[vertex] < 0:
                self._leave(place)
        return has_advanced

    def _enter(self, pebble: int, place: int) -> bool:
        """Take `pebble` into a bay beside it, if that is its goal, or it must make way or room."""
        state, graph, vertex = self.state, self.state.graph, self._loop[place]
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            bay = graph.indices[arc]
            if self._place[bay] != place or state.at[bay] >= 0:
                continue
            if self._ends_in(pebble, bay) or self._is_overtaken(pebble, place) or not self._holes:
                state.move(vertex, bay)
                self._holes += 1
                return True
        return False

    def _leave(self, place: int) -> bool:
        """Let a pebble out of a bay beside the empty `place`, if its turn has come."""
        state, graph, vertex = self.state, self.state.graph, self._loop[place]
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            bay = graph.indices[arc]
            pebble = state.at[bay]
            if self._place[bay] != place or pebble < 0 or self._ends_in(pebble, bay):
                continue
            has_room = self._holes > 1 or not self._left[pebble]
            if has_room and not self._is_overtaken(pebble, place):
                state.move(bay, vertex)
                self._holes -= 1
                return True
        return False

    def _ends_in(self, pebble: int, bay: int) -> bool:
        return self._left[pebble] == 0 and self._goal[pebble] == bay

    def _is_overtaken(self, pebble: int, place: int) -> bool:
        """Whether the next pebble on the loop behind `place` ends beyond `pebble`."""
        size = len(self._loop)
        for gap in range(1, size):
            follower = self.state.at[self._loop[(place - gap + size) % size]]
            if follower >= 0:
                return self._reach(follower) - 2 * gap > self._reach(pebble)
        return False

    def _reach(self, pebble: int) -> int:
        """Twice the way that is left. A bay is filled before the vertex in front of it."""
        goal = self._goal[pebble]
        return 2 * self._left[pebble] + (self._loop[self._place[goal]] != goal)
