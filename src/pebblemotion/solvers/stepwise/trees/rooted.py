# cython: boundscheck=False
"""A tree that hangs from its centroid."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.kernels.state import State
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.solvers.stepwise.trees.trees import subtree_sizes
from pebblemotion.structure.bfs import bfs_from


class RootedTree:
    """The vertices from `vertex` down have the `size[vertex]` ranks from `rank[vertex]` on."""

    def __init__(self, tree: BoardStructure) -> None:
        self.graph = tree.graph
        count, sizes = tree.graph.size, subtree_sizes(tree.spanning)
        search = bfs_from(tree.graph, int(np.where(2 * sizes > count, sizes, count + 1).argmin()))
        self.order = search.order.array()
        self.parent, self.depth = search.parent, search.depth
        self.size: Ints = subtree_sizes(search)
        self.rank: Ints = ints(count)
        unused = ints(count, 1)
        for vertex in self.order[1:].tolist():
            self.rank[vertex] = unused[self.parent[vertex]]
            unused[self.parent[vertex]] += self.size[vertex]
            unused[vertex] += self.rank[vertex]

    def is_above(self, top: int, vertex: int) -> bool:
        """Whether `vertex` is `top` or below it."""
        return self.rank[top] <= self.rank[vertex] < self.rank[top] + self.size[top]

    def leads_to(self, source: int, target: int, goal: int) -> bool:
        """Whether the move between two neighbours is on the way to `goal`."""
        if self.parent[target] == source:
            return self.is_above(target, goal)
        return not self.is_above(source, goal)

    def way(self, source: int, target: int) -> list[int]:
        ascent, descent = [], []
        while source != target:
            if self.depth[source] > self.depth[target]:
                ascent.append(source)
                source = self.parent[source]
            else:
                descent.append(target)
                target = self.parent[target]
        return [*ascent, source, *reversed(descent)]

    def holes_below(self, at: Ints) -> IntArray:
        """For each vertex, how many holes there are from it down."""
        rank, before = as_array(self.rank), ints(self.graph.size + 1)
        before[rank + 1] = as_array(at) < 0
        before = before.cumsum(dtype=np.int32)
        return as_array(before[rank + as_array(self.size)] - before[rank])

    def pack(self, state: State) -> None:
        """Move each pebble away from the root, until no hole is below any."""
        for vertex in self.order[::-1].tolist():
            if state.at[vertex] >= 0:
                way = self.way(vertex, self._nearest_end(state, vertex))
                for place in range(1, len(way)):
                    state.move(way[place - 1], way[place])

    def _nearest_end(self, state: State, top: int) -> int:
        """The nearest vertex from `top` down that has no hole below it."""
        queue = [top]
        for vertex in queue:
            count = len(queue)
            for below in self.graph.neighbours(vertex):
                if below != self.parent[vertex] and state.at[below] < 0:
                    queue.append(below)
            if len(queue) == count:
                break
        return vertex
