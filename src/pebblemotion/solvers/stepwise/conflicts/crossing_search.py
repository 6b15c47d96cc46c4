# cython: boundscheck=False
"""A path for one pebble that may cross the paths of others, at a price: weighted A* in time."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.randomness import Random
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.heap import Heap

# Prices: of a move, of noise on each step at most, and of an edge to go as the search guesses it.
_MOVE, _NOISE, _EDGE_TO_GO = 64, 7, 128
# Crossing a path costs as much as a move at first. Each conflict adds to the price of the pebble
# that was displaced, and to that of its vertex at its step.
_CROSSING, _ON_THE_PEBBLE, _ON_THE_PLACE = 64, 20, 16
# To stay in the same pebble's way for a further step costs only this many times less.
_LINGERING = 5
# A search that opens more nodes, or searches that touch more, are on no job that is near its goal.
_MOST_OPEN, _MOST_NODES = 1 << 17, 1 << 22
# A distance that is no longer than this is exact, and fits the search's keys.
_MOST_STEPS = 1 << 13


class CrossingSearch:
    """Searches on one table. `goal` has each pebble's goal as `rows` know it.

    A *node* is a vertex at a step up to the `horizon`. `work` counts those reached.
    """

    def __init__(
        self, graph: Graph, table: ReservationTable, rows: GoalRows, goal: IntArray, rng: Random
    ) -> None:
        self.work = self.horizon = self._row = self._stamp = 0
        self.path = IntList()
        self._graph, self._table, self._rows, self._rng = graph, table, rows, rng
        self._goal: Ints = goal
        self._has_lanes = table.has_lanes
        self._open = Heap(_MOST_OPEN)
        self._pebble_price: Ints = ints(len(goal))
        self._priced = IntList()
        # A vertex that some search touches gets a run of nodes, in the order of `_vertices`.
        self._has_nodes, self._vertices = Marks(graph.size), IntList()
        self._first_node: Ints = ints(graph.size)
        # Only the pages that are written take memory.
        self._place_price: Ints = np.empty(_MOST_NODES, np.int32)
        self._seen: Ints = np.empty(_MOST_NODES, np.int32)
        self._cost: Ints = np.empty(_MOST_NODES, np.int32)
        self._parent: Ints = np.empty(_MOST_NODES, np.int32)
        self._blocker: Ints = np.empty(_MOST_NODES, np.int32)

    def restart(self, horizon: int) -> None:
        """Forget all conflicts. Raises SearchTooLarge."""
        if horizon > _MOST_STEPS:
            raise SearchTooLarge("the pebbles have too far to go through the crowd")
        self.horizon = horizon
        self._has_nodes.clear()
        self._vertices.size = 0
        while self._priced.size:
            self._pebble_price[self._priced.pop()] = 0

    def note_conflict(self, pebble: int, vertex: int, step: int) -> None:
        if not self._pebble_price[pebble]:
            self._priced.push(pebble)
        self._pebble_price[pebble] += _ON_THE_PEBBLE
        self._place_price[self._node(vertex, step)] += _ON_THE_PLACE

    def fade(self) -> None:
        """Lower what the conflicts have added by an eighth, so that the latest count most."""
        nodes = self._vertices.size * (self.horizon + 1)
        self.work += nodes >> 5
        for node in range(nodes):
            self._place_price[node] -= self._place_price[node] >> 3
        for rank in range(self._priced.size):
            pebble = self._priced.items[rank]
            self._pebble_price[pebble] -= self._pebble_price[pebble] >> 3

    def find(self, pebble: int, start: int) -> None:
        """Make `path` the pebble's vertex at each step, until it stays. Raises SearchTooLarge."""
        self._row = self._rows.row(self._goal[pebble])
        self._stamp += 2  # A node that has this is open, and one that has the next is closed.
        node = self._node(start, 0)
        self._cost[node], self._parent[node], self._blocker[node] = 0, -1, -1
        self._open.size = 0
        while not self._expand(node):
            while self._seen[node] > self._stamp:
                node = self._open.pop()
        self.path.size = 0
        while node >= 0:
            self.path.push(self._vertices.items[node // (self.horizon + 1)])
            node = self._parent[node]
        self.path.reverse()

    def _expand(self, node: int) -> bool:
        """True instead, if the pebble can stay there."""
        vertex, step = self._vertices.items[node // (self.horizon + 1)], node % (self.horizon + 1)
        if step == self.horizon:
            return True
        if not self._rows.items[self._row + vertex] and self._table.free_from(vertex) <= step + 1:
            return True
        self._seen[node] = self._stamp + 1
        self._enter(node, vertex, vertex, step + 1)
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            self._enter(node, vertex, self._graph.indices[arc], step + 1)
        return False

    def _enter(self, parent: int, source: int, target: int, step: int) -> None:
        to_go = self._rows.items[self._row + target]
        self.work += 1
        if step + to_go > self.horizon:
            return
        in_the_lane = self._table.lane_blocker(source, target, step) if self._has_lanes else -1
        if in_the_lane >= 0 and step == 1 and source != target:
            return  # That one may be on its start, from where it cannot be displaced.
        node = self._node(target, step)
        is_new = self._seen[node] < self._stamp
        if is_new:
            self._blocker[node] = self._table.blocker(target, step)
        cost = self._cost[parent] + self._place_price[node] + (_MOVE if source != target else 0)
        if not is_new and (self._seen[node] > self._stamp or cost >= self._cost[node]):
            return
        cost += self._rng.below(_NOISE) + self._conflict_price(parent, node, source, target, step)
        if in_the_lane >= 0 and in_the_lane != self._blocker[node]:
            cost += _CROSSING + self._pebble_price[in_the_lane]
        if is_new or cost < self._cost[node]:
            if self._open.size == _MOST_OPEN:
                raise SearchTooLarge("a pebble has too far to go through the crowd")
            self._seen[node], self._cost[node], self._parent[node] = self._stamp, cost, parent
            key = cost + _EDGE_TO_GO * to_go
            self._open.push((key << 16) - step, node)

    def _conflict_price(self, parent: int, node: int, source: int, target: int, step: int) -> int:
        other = self._blocker[node]
        if other >= 0:
            price = _CROSSING + self._pebble_price[other]
            is_lingering = source == target and other == self._blocker[parent]
            return price // _LINGERING if is_lingering else price
        if source == target or self._table.blocker(source, step) < 0:
            return 0
        if not self._table.closes_cycle(source, target, step):
            return 0
        return _CROSSING + self._pebble_price[self._table.leaver(target, step)]

    def _node(self, vertex: int, step: int) -> int:
        if self._has_nodes.stamps[vertex] != self._has_nodes.stamp:
            first = self._first_node[vertex] = self._vertices.size * (self.horizon + 1)
            if first + self.horizon >= _MOST_NODES:
                raise SearchTooLarge("the pebbles have too far to go through the crowd")
            self._has_nodes.add(vertex)
            self._vertices.push(vertex)
            for node in range(first, first + self.horizon + 1):
                self._place_price[node] = self._seen[node] = 0
        return self._first_node[vertex] + step
