# cython: boundscheck=False
"""Distances by the lengths of the edges, as whole numbers of 64 bits, so that sums are exact."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Longs, Moves, as_array
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.heap import Heap

NO_WAY = 1 << 62
"""The distance from a vertex that has no way to a goal."""

# So many entries of `LengthRows` are kept: 128 MiB.
_MOST_ENTRIES = 1 << 24


class LengthRows:
    """Costs along `rules.graph`, whose arcs have these `costs`, to each of several `ends`.

    Without `lengths` an arc of `graph` costs 1. Otherwise it costs its length, scaled so that the
    longest has so many `bits`, and 1 more, so that the fewest moves break a tie.
    """

    def __init__(
        self,
        rules: Rules,
        graph: Graph,
        lengths: NDArray[np.float64] | None,
        bits: int,
        ends: Callable[[int], IntArray],
    ) -> None:
        self._rules, self._graph, self._lengths, self._bits = rules, graph, lengths, bits
        self._ends = ends
        self._rows: dict[int, Longs] = {}
        self.costs = self.costs_of(rules.graph.arcs())
        self._costs_back = self.costs_of(np.fliplr(rules.backward.arcs()))

    def costs_of(self, moves: Moves) -> Longs:
        """What each (source, target) row costs."""
        costs = np.ones(len(moves), np.longlong)
        if self._lengths is not None:
            shift = self._bits - math.frexp(self._lengths.max(initial=0))[1]
            arcs = self._graph.find_arcs(*map(as_array, moves.T))
            costs += np.ldexp(self._lengths[arcs], shift).round().astype(np.longlong)
        return costs

    def row(self, number: int) -> Longs:
        """Each vertex's cost to the nearest of `ends(number)`, or NO_WAY."""
        if number not in self._rows:
            if len(self._rows) * self._graph.size > _MOST_ENTRIES:
                self._rows.clear()
            row = self._rows[number] = np.full(self._graph.size, NO_WAY, np.longlong)
            row[self._ends(number)] = 0
            spread(self._rules.backward, self._costs_back, row)
        return self._rows[number]


def spread(graph: Graph, costs: Ints, row: Ints) -> None:
    """Lower each entry of `row` to the cost of the way to it from the nearest entry that is 0."""
    heap = Heap(graph.size + len(graph.indices))
    for vertex in range(graph.size):
        if row[vertex] == 0:
            heap.push(0, vertex)
    while heap.size:
        key = heap.least()
        vertex = heap.pop()
        if key == row[vertex]:
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                if key + costs[arc] < row[graph.indices[arc]]:
                    row[graph.indices[arc]] = key + costs[arc]
                    heap.push(key + costs[arc], graph.indices[arc])
