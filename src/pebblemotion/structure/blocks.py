"""Components, bridges and blocks, from one depth-first search.

After Hopcroft and Tarjan, "Efficient Algorithms for Graph Manipulation". Linear time.

Isthmuses: paths of bridges through cut vertices, with no hub on the way.

A connected board that is not a cycle is feasible (every arrangement reaches every other) with
q >= 2 holes exactly when its longest isthmus has fewer than q vertices. That is the theorem of
Kornhauser, Miller and Spirakis, "Coordinating Pebble Motion on Graphs, the Diameter of
Permutation Groups, and Applications".
"""

from collections.abc import Iterable

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.structure.graph import Graph


class Blocks:
    """A depth-first forest and what it shows. A component is rooted at its first of `roots`.

    Attributes
    ----------
    order, rank
        The vertices in preorder and each one's place in it. A subtree, and so a component,
        is a run of `order`.
    parent, subtree, depth
        Each vertex's parent (-1 at a root), the size of its subtree, and its depth.
    component
        Each vertex's component, numbered from 0 to `component_count - 1`.
    block
        The block of the edge to each vertex's parent (-1 at a root), from 0 to
        `block_count - 1`. A bridge is a block of its own.
    """

    def __init__(self, graph: Graph, roots: Ints | Iterable[int] = ()) -> None:
        self.graph = graph
        # One allocation, which on a large board is large enough to be given huge pages.
        rows = np.repeat(as_array([0, -1, -1, 1, 0, 0, -1, 0]), graph.size).reshape(8, graph.size)
        self.order: Ints = rows[0]
        self.rank: Ints = rows[1]
        self.parent: Ints = rows[2]
        self.subtree: Ints = rows[3]
        self.depth: Ints = rows[4]
        self.component: Ints = rows[5]
        self.block: Ints = rows[6]
        self._low: Ints = rows[7]
        self.component_count = 0
        self.block_count = 0
        self._explore(as_array(roots))
        self._number_blocks()

    def is_bridge(self, one: int, other: int) -> bool:
        """Whether the edge between two neighbours lies on no cycle."""
        if self.parent[one] == other:
            return self._low[one] == self.rank[one]
        return self.parent[other] == one and self._low[other] == self.rank[other]

    def _explore(self, roots: Ints) -> None:
        graph = self.graph
        cursor: Ints = as_array(graph.indptr).copy()
        visited = 0
        for turn in range(len(roots) + graph.size):
            root = roots[turn] if turn < len(roots) else turn - len(roots)
            if self.rank[root] >= 0:
                continue
            vertex = root
            while vertex >= 0:
                if self.rank[vertex] < 0:
                    self.order[visited] = vertex
                    self.rank[vertex] = visited
                    self._low[vertex] = visited
                    self.component[vertex] = self.component_count
                    visited += 1
                    if visited & 0x3FFFF == 0:
                        checkpoint()
                above = self.parent[vertex]
                if cursor[vertex] == graph.indptr[vertex + 1]:
                    if above >= 0:
                        self._low[above] = min(self._low[above], self._low[vertex])
                        self.subtree[above] += self.subtree[vertex]
                    vertex = above
                    continue
                neighbour = graph.indices[cursor[vertex]]
                cursor[vertex] += 1
                if self.rank[neighbour] < 0:
                    self.parent[neighbour] = vertex
                    self.depth[neighbour] = self.depth[vertex] + 1
                    vertex = neighbour
                elif neighbour != above:
                    self._low[vertex] = min(self._low[vertex], self.rank[neighbour])
            self.component_count += 1

    def _number_blocks(self) -> None:
        for rank in range(self.graph.size):
            vertex = self.order[rank]
            above = self.parent[vertex]
            if above < 0:
                continue
            if self._low[vertex] >= self.rank[above]:
                self.block[vertex] = self.block_count
                self.block_count += 1
            else:
                self.block[vertex] = self.block[above]


def longest_isthmuses(blocks: Blocks) -> IntArray:
    """For each component the vertices in its longest isthmus, or 1 if it has none."""
    graph = blocks.graph
    longest: Ints = ints(blocks.component_count, 1)
    for end in range(graph.size):
        if graph.degree(end) == 2:
            continue
        for arc in range(graph.indptr[end], graph.indptr[end + 1]):
            previous = end
            vertex = graph.indices[arc]
            if not blocks.is_bridge(end, vertex):
                continue
            count = 1 if graph.degree(end) > 2 else 0
            while graph.degree(vertex) == 2:
                previous, vertex = vertex, graph.onward(previous, vertex)
                count += 1
            if graph.degree(vertex) > 2:
                count += 1
            component = blocks.component[end]
            longest[component] = max(longest[component], count)
    return as_array(longest)
