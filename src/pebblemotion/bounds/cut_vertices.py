"""The cut vertices that the most pebbles must pass, by one depth-first search."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.structure.graph import Graph


class CutVertices:
    """For pebbles that go from distinct `sources` to other, distinct `targets`."""

    def __init__(self, graph: Graph, sources: IntArray, targets: IntArray) -> None:
        self._sources, self._targets = sources, targets
        # A vertex's subtree has the ranks from its own up to its `_end`.
        self._rank: Ints = ints(graph.size, -1)
        self._end: Ints = ints(graph.size)
        # The parent of a vertex, if without it the subtree is cut off; else -1.
        self._cut_by: Ints = ints(graph.size, -1)
        # How many pebbles have just one end in the subtree.
        self._crossing: Ints = ints(graph.size)
        partners = ints(2 * graph.size, -1)
        partners[2 * sources], partners[2 * targets + 1] = targets, sources
        self._search(graph, sources.copy(), partners)

    def busiest(self, count: int) -> Iterator[tuple[int, NDArray[np.bool_]]]:
        """Up to `count` vertices, each with which pebbles must stand on it at some time."""
        cut_by, rank = as_array(self._cut_by), as_array(self._rank)
        children = np.flatnonzero((cut_by >= 0) & (as_array(self._crossing) > 0))
        cuts, number = np.unique(cut_by[children], return_inverse=True)
        load = np.bincount(number, as_array(self._crossing)[children])
        for vertex in cuts[(-load).argsort(kind="stable")[:count]].tolist():
            own = children[cut_by[children] == vertex]
            borders = np.sort(np.concatenate([rank[own], as_array(self._end)[own]]))
            sides = borders.searchsorted([rank[self._sources], rank[self._targets]], "right")
            sides[sides % 2 == 0] = 0
            yield vertex, sides[0] != sides[1]

    def _search(self, graph: Graph, roots: Ints, partners: Ints) -> None:
        low: Ints = ints(graph.size)
        cursor: Ints = as_array(graph.indptr).copy()
        stack: Ints = ints(graph.size)
        ranked = 0
        for root in range(len(roots)):
            stack[0] = roots[root]
            depth = 0 if self._rank[stack[0]] < 0 else -1
            while depth >= 0:
                vertex = stack[depth]
                if self._rank[vertex] < 0:
                    self._rank[vertex] = low[vertex] = ranked
                    ranked += 1
                    self._count_end(partners[2 * vertex], stack, depth)
                    self._count_end(partners[2 * vertex + 1], stack, depth)
                if cursor[vertex] < graph.indptr[vertex + 1]:
                    neighbour = graph.indices[cursor[vertex]]
                    cursor[vertex] += 1
                    if self._rank[neighbour] < 0:
                        depth += 1
                        stack[depth] = neighbour
                    else:
                        low[vertex] = min(low[vertex], self._rank[neighbour])
                    continue
                self._end[vertex] = ranked
                depth -= 1
                if depth >= 0:
                    parent = stack[depth]
                    low[parent] = min(low[parent], low[vertex])
                    self._crossing[parent] += self._crossing[vertex]
                    if low[vertex] >= self._rank[parent]:
                        self._cut_by[vertex] = parent

    def _count_end(self, partner: int, stack: Ints, depth: int) -> None:
        """Count a pebble's end on top of the stack. Both cancel at their lowest common ancestor."""
        if partner < 0:
            return
        self._crossing[stack[depth]] += 1
        if self._rank[partner] < 0:
            return
        low = 0
        while low < depth:
            middle = (low + depth + 1) >> 1
            if self._rank[stack[middle]] <= self._rank[partner]:
                low = middle
            else:
                depth = middle - 1
        self._crossing[stack[low]] -= 2
