# cython: boundscheck=False
"""Distances between pairs of vertices, without a table of all pairs.

A* guided by landmarks, after Goldberg and Harrelson, "Computing the Shortest Path: A* Search
Meets Graph Theory".

Distances along a tree, in O(log N) time each and O(N) memory.

Each vertex keeps one further ancestor, at the spans of Myers, "An Applicative Random-Access
Stack".
"""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import Marks
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.heap import BucketQueue


class TreeDistances:
    """Distances along the edges of a finished search that reached every vertex."""

    def __init__(self, tree: Bfs) -> None:
        self._parent = tree.parent
        self._depth = tree.depth
        self._jump: Ints = ints(tree.order.size, tree.order.items[0])
        self._link(tree)

    def between(self, one: int, other: int) -> int:
        total = self._depth[one] + self._depth[other]
        if self._depth[one] < self._depth[other]:
            one, other = other, one
        while self._depth[one] > self._depth[other]:
            if self._depth[self._jump[one]] < self._depth[other]:
                one = self._parent[one]
            else:
                one = self._jump[one]
        while one != other:
            if self._jump[one] == self._jump[other]:
                one, other = self._parent[one], self._parent[other]
            else:
                one, other = self._jump[one], self._jump[other]
        return total - 2 * self._depth[one]

    def _link(self, tree: Bfs) -> None:
        for rank in range(1, tree.order.size):
            vertex = tree.order.items[rank]
            parent = self._parent[vertex]
            far = self._jump[parent]
            if self._depth[parent] + self._depth[self._jump[far]] == 2 * self._depth[far]:
                self._jump[vertex] = self._jump[far]
            else:
                self._jump[vertex] = parent


class Landmarks:
    """Distances to eight far-apart vertices of each component."""

    def __init__(self, graph: Graph) -> None:
        # Capping the distances keeps every bound valid, and a vertex's eight in one vector.
        self._table: Ints = np.zeros(8 * graph.size, np.int16)
        self._measure(graph)

    def _measure(self, graph: Graph) -> None:
        nearest: Ints = ints(graph.size, -1)
        search = Bfs(graph)
        for root in range(graph.size):
            if nearest[root] >= 0:
                continue
            search.run(root, None, -1)
            landmark = search.order.last()
            for column in range(8):
                search.run(landmark, None, -1)
                for rank in range(search.order.size):
                    vertex = search.order.items[rank]
                    depth = search.depth[vertex]
                    self._table[8 * vertex + column] = min(depth, 0x7FFF)
                    if column == 0 or depth < nearest[vertex]:
                        nearest[vertex] = depth
                    if nearest[vertex] > nearest[landmark]:
                        landmark = vertex

    def estimate(self, one: int, other: int) -> int:
        """A lower bound on the distance, which changes by at most 1 along an edge."""
        bound = 0
        for column in range(8):
            gap = self._table[8 * one + column] - self._table[8 * other + column]
            mirrored = -gap
            bound = max(bound, max(gap, mirrored))
        return bound

    def skew(self, one: int, other: int) -> int:
        """Among equally distant pairs, least for those with many shortest paths between them."""
        total = 0
        for column in range(8):
            gap = self._table[8 * one + column] - self._table[8 * other + column]
            mirrored = -gap
            total += max(gap, mirrored)
        return total


class Distances:
    """Exact distances on one graph. `work` counts the vertices visited so far.

    A directed graph takes the `landmarks` of the same edges both ways.
    """

    def __init__(self, graph: Graph, landmarks: Landmarks | None = None) -> None:
        self.landmarks = Landmarks(graph) if landmarks is None else landmarks
        self.work = 0
        self._graph = graph
        self._settled = Marks(graph.size)
        self._open = BucketQueue(graph)

    def between(self, source: int, target: int) -> int:
        """The distance, or -1 if there is no way."""
        # A step raises the f-value by 0, 1 or 2, so buckets replace the heap.
        queue = self._open
        self._settled.clear()
        queue.restart(self.landmarks.estimate(source, target))
        queue.push(0, source)
        while (vertex := queue.pop()) >= 0:
            if vertex == target:
                return queue.key
            if self._settled.has(vertex):
                continue
            self._settled.add(vertex)
            self.work += 1
            remaining = self.landmarks.estimate(vertex, target)
            for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
                neighbour = self._graph.indices[arc]
                if not self._settled.has(neighbour):
                    rise = 1 + self.landmarks.estimate(neighbour, target) - remaining
                    queue.push(rise, neighbour)
        return -1
