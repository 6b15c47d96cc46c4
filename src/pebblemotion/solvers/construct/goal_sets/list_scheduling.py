"""List scheduling of loads among idle pebbles, for few time steps.

The load whose clock is most behind takes the next step, with the hole that can be there
soonest. Each vertex has a clock: the time step of the last move that touched it. A far hole that
has been at rest can set out early, so holes come to wait ahead of all loads at once.
"""

from typing import NamedTuple

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.distances.pairs import Landmarks
from pebblemotion.kernels.state import State
from pebblemotion.randomness import Random
from pebblemotion.structure.bfs import Bfs

# Once some hole is found, a better one is sought among so many vertices at most.
_SOUGHT = 1_024
# With more neighbours, one step of a load takes long.
_VAST_DEGREE = 64
# With more steps away from their goals than so many each, loads are going round in circles.
_SIDESTEPS_EACH = 12
_NEVER = 1 << 60


class Priorities(NamedTuple):
    """In sixteenths of a time step."""

    pace: int = 24
    """How far a load's clock counts as behind for each step that it has yet to make."""
    toil: int = 4
    """The price of each move of a hole, which is lost to the others meanwhile."""
    skew: int = 2
    """The price of a step that leaves fewer shortest ways; see `Landmarks.skew`."""
    noise: int = 1
    seed: int = 0


class ListScheduler:
    """One attempt. Loads are never pushed, so it gets stuck where they must give way."""

    def __init__(
        self,
        state: State,
        goal: IntArray,
        distances: GoalDistances,
        landmarks: Landmarks,
        priorities: Priorities,
    ) -> None:
        self._state = state
        self._goal: Ints = goal
        self._distances = distances
        self._landmarks = landmarks
        self._headway = state.rules.headway
        self._pace, self._toil = priorities.pace, priorities.toil
        self._skew, self._noise = priorities.skew, priorities.noise
        self._rng = Random(priorities.seed)
        self._clock: Ints = ints(state.graph.size)
        # For a vertex that the search has reached: how soon a hole can arrive by way of it.
        self._arrival: Ints = ints(state.graph.size)
        self._search = Bfs(state.graph)
        self._path = IntList()
        self._hole = -1
        self.work = 0
        self._astray, self._blocked = IntList(), IntList()
        for pebble in ((goal >= 0) & (goal != as_array(state.where))).nonzero()[0].tolist():
            self._astray.push(pebble)
        self._came_from: Ints = ints(len(goal), -1)
        self._has_waited: Ints = ints(len(goal))
        self._sidesteps = _SIDESTEPS_EACH * self._astray.size

    def run(self, most_work: int) -> None:
        """Step until all are home or stuck, or the work is spent."""
        while self._astray.size and self.work <= most_work:
            self._state.limits.check()
            pebble = self._take_most_urgent()
            if not (self._step(pebble, True) or self._sidestep(pebble)):
                self._has_waited[pebble] = 1
                self._blocked.push(pebble)
                continue
            self._has_waited[pebble] = 0
            if self._state.where[pebble] != self._goal[pebble]:
                self._astray.push(pebble)
            while self._blocked.size:
                self._astray.push(self._blocked.pop())

    def _take_most_urgent(self) -> int:
        astray = self._astray
        best = 0
        least = _NEVER
        for index in range(astray.size):
            pebble = astray.items[index]
            vertex = self._state.where[pebble]
            slack = 16 * self._clock[vertex] + self._rng.below(self._noise)
            slack -= self._pace * self._distances.distance(pebble, vertex)
            if slack < least:
                best, least = index, slack
        self.work += astray.size
        pebble = astray.items[best]
        astray.items[best] = astray.last()
        astray.size -= 1
        return pebble

    def _sidestep(self, pebble: int) -> bool:
        """Go round another load, if waiting for it has not helped or cannot."""
        if not self._sidesteps or (self._astray.size and not self._has_waited[pebble]):
            return False
        self._sidesteps -= 1
        return self._step(pebble, False)

    def _step(self, pebble: int, must_near: bool) -> bool:
        graph, vertex = self._state.graph, self._state.where[pebble]
        distance = self._distances.distance(pebble, vertex)
        best = -1
        least = _NEVER
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            onward = graph.indices[arc]
            if must_near and self._distances.distance(pebble, onward) >= distance:
                continue
            if onward != self._came_from[pebble] and self._is_free(onward):
                if graph.degree(vertex) > _VAST_DEGREE:
                    self._state.limits.check()
                price = self._price(onward, vertex) + self._rng.below(self._noise)
                price += self._skew * self._landmarks.skew(self._goal[pebble], onward)
                if self._hole >= 0 and price < least:
                    best, least = onward, price
                    self._search.trace(self._hole, self._path)
        if best < 0:
            return False
        for index in range(1, self._path.size):
            self._move(self._path.items[index], self._path.items[index - 1])
        self._move(vertex, best)
        self._came_from[pebble] = vertex
        return True

    def _is_free(self, vertex: int) -> bool:
        """Whether no load stands there."""
        return self._state.at[vertex] < 0 or self._goal[self._state.at[vertex]] < 0

    def _price(self, onward: int, vertex: int) -> int:
        """Find the best `_hole` for the step from `vertex` to `onward`, by search from there."""
        graph, search = self._state.graph, self._search
        search.restart()
        search.seed(onward)
        self._arrival[onward] = max(self._clock[vertex] + 1 - self._headway, self._ready(onward))
        self._hole = -1
        least = _NEVER
        rank = 0
        while rank < search.order.size and (self._hole < 0 or rank < _SOUGHT):
            reached = search.order.items[rank]
            rank += 1
            depth = search.depth[reached]
            price = 16 * self._arrival[reached] + self._toil * depth
            if price >= least:
                continue
            if self._state.at[reached] < 0:
                self._hole, least = reached, price
                continue
            self.work += graph.indptr[reached + 1] - graph.indptr[reached]
            for arc in range(graph.indptr[reached], graph.indptr[reached + 1]):
                behind = graph.indices[arc]
                if not self._is_free(behind):
                    continue
                arrival = max(
                    self._arrival[reached], self._ready(behind) + self._headway * (depth + 1)
                )
                if not search.seen.has(behind):
                    search.reach(behind, reached)
                    self._arrival[behind] = arrival
                elif search.depth[behind] > depth and arrival < self._arrival[behind]:
                    search.parent[behind] = reached
                    self._arrival[behind] = arrival
        return least

    def _ready(self, vertex: int) -> int:
        """The first time step after which `vertex` can be empty."""
        return self._clock[vertex] + (self._state.at[vertex] >= 0)

    def _move(self, source: int, target: int) -> None:
        time = max(self._clock[source] + 1, self._clock[target] + self._headway)
        self._clock[source] = self._clock[target] = time
        self._state.move(source, target)
