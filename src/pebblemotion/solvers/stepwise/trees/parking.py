# cython: boundscheck=False
"""Where the pebbles stand once all booked walks are over: which goes next, and who makes way."""

from graphlib import TopologicalSorter

import numpy as np

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import Marks
from pebblemotion.kernels.state import occupants
from pebblemotion.solvers.stepwise.trees.parameters import ParkingParameters
from pebblemotion.solvers.stepwise.trees.rooted import RootedTree

_NEVER = 1e18
# A place with more vertices than this below it is no dead end, however many more.
_MOST_COVERED = 12


class Parking:
    """`last` is the timetable's. Pebbles on `is_finished` vertices never move again."""

    def __init__(
        self, tree: RootedTree, start: IntArray, goal: Ints, last: Ints, prices: ParkingParameters
    ) -> None:
        size = tree.graph.size
        self._tree, self._goal, self._last = tree, goal, last
        self._digging, self._blocker, self._far_goal = prices[:3]
        self._push, self._need, self._few, self._cover, self._delay = prices[3:]
        self.work = 0
        self.where: Ints = start.copy()
        self.at: Ints = occupants(size, start)
        self.is_finished: Ints = ints(size)
        self._needed_by: Ints = ints(size)
        self._on_way = Marks(size)
        self._queue: Ints = ints(size)
        self._came_from: Ints = ints(size)
        self._costs = np.zeros(size)
        for pebble in range(len(start)):
            self._count_way(pebble, 1)

    def move(self, source: int, target: int) -> None:
        pebble = self.at[source]
        self._count_way(pebble, -1)
        self.at[source], self.at[target], self.where[pebble] = -1, pebble, target
        self._count_way(pebble, 1)

    def finish(self, pebble: int) -> None:
        self.is_finished[self.where[pebble]] = True

    def soonest(self, pebbles: Ints) -> int:
        """The one that could set out first, behind all booked walks, with few others in its way."""
        tree, best, least = self._tree, -1, _NEVER
        for index in range(len(pebbles)):
            pebble = pebbles[index]
            up, down = self.where[pebble], self._goal[pebble]
            if up == down:
                return pebble
            length = tree.depth[up] + tree.depth[down] - 2 * tree.depth[self._top(up, down)]
            price = -self._far_goal * tree.depth[down]
            leaves, ahead, behind = 0, 0, length
            while ahead <= behind and price + leaves < least:
                if tree.depth[up] > tree.depth[down]:
                    vertex, moves, toll = up, ahead, self._digging
                    up, ahead = tree.parent[up], ahead + 1
                else:
                    vertex, moves, toll = down, behind, self._blocker
                    down, behind = tree.parent[down], behind - 1
                leaves = max(leaves, self._last[vertex] - moves)
                if moves and self.at[vertex] >= 0:
                    price += toll
            self.work += length
            if ahead > behind and price + leaves < least:
                best, least = pebble, price + leaves
        return best

    def clear(self, way: list[int]) -> list[list[int]]:
        """Park the pebbles ahead of the first on `way`, for which there must be holes enough.

        Returns their walks, one each, in an order in which they can be made.
        """
        self._on_way.clear()
        for vertex in way:
            self._on_way.add(vertex)
        sources: dict[int, int] = {}
        users: dict[int, int] = {}
        order: TopologicalSorter[int] = TopologicalSorter()
        for vertex in way[1:]:
            while self.at[vertex] >= 0:
                route = self._route(vertex, way[0])
                end = len(route)
                for begin in range(end - 2, -1, -1):
                    pebble = self.at[route[begin]]
                    if pebble >= 0:
                        sources.setdefault(pebble, route[begin])
                        order.add(pebble)
                        before = pebble
                        for passed in route[begin:end]:
                            user = users.get(passed, pebble)
                            if user not in (pebble, before):
                                order.add(pebble, user)
                            users[passed], before = pebble, user
                        self.move(route[begin], route[end - 1])
                        end = begin + 1
        return [self._tree.way(sources[each], self.where[each]) for each in order.static_order()]

    def _route(self, source: int, barred: int) -> list[int]:
        """To a hole, from the pebble on the way that must go first for `source` to be cleared."""
        route = self._from_last_on_way(self._tree.way(source, self._best_hole(source, barred)))
        if route[0] == source:
            return route
        return self._from_last_on_way(self._tree.way(route[0], self._best_hole(route[0], barred)))

    def _from_last_on_way(self, route: list[int]) -> list[int]:
        place = len(route) - 1
        while self.at[route[place]] < 0 or not self._on_way.has(route[place]):
            place -= 1
        return route[place:]

    def _best_hole(self, source: int, barred: int) -> int:
        """Near, deep, free early, and on few other pebbles' ways."""
        tree, graph, goal = self._tree, self._tree.graph, self._goal[self.at[source]]
        best, least, ready = -1, _NEVER, self._last[source]
        self._queue[0], self._came_from[source], self._costs[source] = source, -1, 0
        first, end = 0, 1
        while first < end:
            vertex = self._queue[first]
            first += 1
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                target = graph.indices[arc]
                if target in (self._came_from[vertex], barred) or self.is_finished[target]:
                    continue
                cost = self._costs[vertex] + 1
                if cost >= least:
                    continue
                if self._on_way.stamps[target] != self._on_way.stamp:
                    if self.at[target] >= 0:
                        cost += self._push
                    else:
                        others = self._needed_by[target] - tree.leads_to(vertex, target, goal)
                        price = cost + self._need * others / (others + self._few)
                        price += self._delay * max(0, self._last[target] - ready)
                        price += self._cover * min(tree.size[target], _MOST_COVERED)
                        if price < least:
                            best, least = target, price
                self._queue[end], self._came_from[target], self._costs[target] = (
                    target,
                    vertex,
                    cost,
                )
                end += 1
        self.work += end
        return best

    def _top(self, one: int, other: int) -> int:
        while not self._tree.is_above(one, other):
            one = self._tree.parent[one]
        return one

    def _count_way(self, pebble: int, change: int) -> None:
        tree, one, other = self._tree, self.where[pebble], self._goal[pebble]
        while one != other:
            if tree.depth[one] < tree.depth[other]:
                one, other = other, one
            self._needed_by[one] += change
            one = tree.parent[one]
            self.work += 1
        self._needed_by[one] += change
