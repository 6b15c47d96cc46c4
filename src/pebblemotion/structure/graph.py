"""A board's edges as compressed sparse rows, with no names."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, ints


class Graph:
    """Vertex v's neighbours are `indices[indptr[v]:indptr[v + 1]]`, in rising order."""

    def __init__(self, indptr: Ints, indices: Ints) -> None:
        self.indptr = indptr
        self.indices = indices
        self.size = len(indptr) - 1
        self.edge_count = len(indices) // 2

    def __reduce__(self) -> tuple[type, tuple[IntArray, IntArray]]:
        return Graph, (as_array(self.indptr), as_array(self.indices))

    def degree(self, vertex: int) -> int:
        return self.indptr[vertex + 1] - self.indptr[vertex]

    def joined(self, one: int, other: int) -> bool:
        """Whether an arc leads from `one` to `other`."""
        first, last = self.indptr[one], self.indptr[one + 1] - 1
        # Up to four neighbours are compared at once, as a loop's end would be mispredicted.
        if first < last and (
            (self.indices[first] == other)
            | (self.indices[first + 1] == other)
            | (self.indices[last - 1] == other)
            | (self.indices[last] == other)
        ):
            return True
        return self.arc(one, other) >= 0

    def arc(self, source: int, target: int) -> int:
        """The place in `indices` of the arc between two vertices, or -1."""
        low = self.indptr[source]
        high = self.indptr[source + 1]
        while high - low > 8:
            middle = low + (high - low) // 2
            if self.indices[middle] <= target:
                low = middle
            else:
                high = middle
        for arc in range(low, high):
            if self.indices[arc] == target:
                return arc
        return -1

    def onward(self, previous: int, vertex: int) -> int:
        """The neighbour of a degree-2 `vertex` that is not `previous`."""
        arc = self.indptr[vertex]
        return self.indices[arc + 1] if self.indices[arc] == previous else self.indices[arc]

    def neighbours(self, vertex: int) -> list[int]:
        return [self.indices[arc] for arc in range(self.indptr[vertex], self.indptr[vertex + 1])]

    def rows(self) -> list[IntArray]:
        """The neighbours of every vertex."""
        indices, borders = as_array(self.indices), as_array(self.indptr).tolist()
        return [indices[begin:end] for begin, end in pairwise(borders)]

    def degrees(self) -> IntArray:
        return np.diff(as_array(self.indptr))

    def reverse_arcs(self) -> IntArray:
        """For each arc (a place in `indices`), the arc of the same edge the other way."""
        cursor: Ints = as_array(self.indptr).copy()
        reverse: Ints = ints(len(self.indices))
        for arc in range(len(self.indices)):
            reverse[arc] = cursor[self.indices[arc]]
            cursor[self.indices[arc]] += 1
        return as_array(reverse)

    def edges(self) -> IntArray:
        """Each edge once, as a row (smaller, larger)."""
        arcs = self.arcs()
        return as_array(arcs[arcs[:, 0] < arcs[:, 1]])

    def arcs(self) -> IntArray:
        """A row (source, target) for each place in `indices`."""
        sources = np.repeat(np.arange(self.size, dtype=np.int32), self.degrees())
        return np.column_stack([sources, as_array(self.indices)])

    def find_arcs(self, sources: Ints, targets: Ints) -> IntArray:
        """The place in `indices` of the arc from each source to its target, or -1."""
        found: Ints = ints(len(sources))
        for index in range(len(sources)):
            found[index] = self.arc(sources[index], targets[index])
        return as_array(found)

    def arcs_between(self, pairs: Moves) -> IntArray:
        """The same for rows of (source, target)."""
        return self.find_arcs(as_array(pairs[:, 0]).copy(), as_array(pairs[:, 1]).copy())

    def is_among(self, pairs: IntArray) -> NDArray[np.bool_]:
        """Whether each arc is one of the (source, target) rows."""
        is_found = np.zeros(len(self.indices) + 1, np.bool_)
        is_found[self.arcs_between(pairs)] = True
        return is_found[: len(self.indices)]

    def arcs_from(self, vertices: IntArray) -> tuple[NDArray[np.intp], IntArray]:
        """For each arc out of `vertices`: the place of its source among them, and its target."""
        begins = as_array(self.indptr)[vertices]
        counts = as_array(self.indptr)[vertices + 1] - begins
        sources = np.repeat(np.arange(len(vertices)), counts)
        arcs = np.arange(len(sources)) + np.repeat(begins - np.cumsum(counts) + counts, counts)
        return sources, as_array(self.indices)[arcs]

    def induced(self, vertices: Ints) -> "Graph":
        """The subgraph on the rising `vertices`, renumbered in that order.

        Its cost depends on those vertices alone, not on the size of the whole.
        """
        chosen = as_array(vertices)
        sources, neighbours = self.arcs_from(chosen)
        targets = np.searchsorted(chosen, neighbours).clip(max=len(chosen) - 1)
        inside = chosen[targets] == neighbours
        return _from_counts(np.bincount(sources[inside], minlength=len(chosen)), targets[inside])


def graph_from_edges(size: int, edges: object) -> Graph:
    """A graph from pairs of indices. Self-loops and repeats allow no extra move, and go."""
    pairs = np.asarray(edges, np.int64).reshape(-1, 2)
    return graph_from_arcs(size, np.concatenate([pairs, np.fliplr(pairs)]))


def graph_from_arcs(size: int, arcs: object) -> Graph:
    """A directed graph, in which a vertex's neighbours are those that its arcs lead to."""
    pairs = np.asarray(arcs, np.int64).reshape(-1, 2)
    keys = np.sort((pairs[:, 0] * size + pairs[:, 1])[pairs[:, 0] != pairs[:, 1]])
    sources, targets = np.divmod(keys[np.diff(keys, prepend=-1) != 0], max(size, 1))
    return _from_counts(np.bincount(sources, minlength=size), targets)


def rows_of(count: int, rows: IntArray, items: IntArray) -> Graph:
    """So many lists of numbers, as a graph: each of `items` is a neighbour of its row."""
    return _from_counts(np.bincount(rows, minlength=count), items[np.lexsort((items, rows))])


def graph_from_grid(index: IntArray) -> Graph:
    """The 4-neighbour graph of a table of row-by-row vertex indices, -1 for a wall."""
    padded = np.pad(index, 1, constant_values=-1)
    height, width = index.shape
    passable = index >= 0
    around = np.empty((np.count_nonzero(passable), 4), np.int32)
    for side, (y, x) in enumerate([(0, 1), (1, 0), (1, 2), (2, 1)]):
        around[:, side] = padded[y : y + height, x : x + width][passable]
    present = around >= 0
    return _from_counts(present.sum(axis=1, dtype=np.int32), around[present])


def _from_counts(degrees: NDArray[np.integer], indices: NDArray[np.integer]) -> Graph:
    indptr = ints(len(degrees) + 1)
    np.cumsum(degrees, out=indptr[1:])
    return Graph(indptr, as_array(indices))
