# cython: boundscheck=False
"""Filling one pattern database: the fewest moves of a few pebbles, from wherever they stand.

Only those pebbles' moves are counted, so the databases of disjoint groups add up. After Korf
and Felner, "Disjoint Pattern Database Heuristics".
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.limits import Limits
from pebblemotion.structure.graph import Graph

# A set of vertices must fit in the bits of an int.
MOST_VERTICES_WITH_HOLE = 31


class DatabaseBuilder:
    """Pebbles on v0, v1, v2, ... have the index v0 + v1 N + v2 N^2 + ...

    Given the goal's only `hole`, a pebble may only move where that hole can get to. That makes
    the entries larger, but neighbouring ones may then differ by more than 1. Otherwise pass -1.
    """

    def __init__(self, graph: Graph, hole: int, limits: Limits) -> None:
        self._graph = graph
        self._hole = hole
        self._limits = limits
        if hole >= 0:
            self._everywhere = 2 ** int(graph.size) - 1
            # For each of a set's four bytes and each value of it, the neighbours of its vertices.
            around = np.zeros((4, 256), np.int32)
            for vertex in range(graph.size):
                holding = np.arange(256) >> (vertex % 8) & 1 == 1
                around[vertex // 8, holding] |= np.left_shift(1, graph.neighbours(vertex)).sum()
            self._around: Ints = around.reshape(-1)

    def fill(self, table: Ints, goal: IntArray) -> None:
        """Write the moves to `goal` into the int16 `table`, which holds -1 everywhere."""
        self._table = table
        self._width = len(goal)
        self._weight: Ints = as_array(np.power(self._graph.size, np.arange(len(goal))))
        self._vertices: Ints = ints(len(goal))
        self._next = IntList()
        index = int(as_array(self._weight) @ goal)
        if self._hole >= 0:
            self._seen: Ints = ints(len(table))
            self._reach(index, self._hole, np.left_shift(1, goal).sum(), 0)
        else:
            self._table[index] = 0
            self._next.push(index)
        self._search()

    def _search(self) -> None:
        layer = IntList()
        moves = 0
        while self._next.size:
            layer, self._next = self._next, layer
            self._next.size = 0
            moves = min(moves + 1, 0x7FFF)
            entry = 0
            while entry < layer.size:
                if entry & 0xFFFF == 0 and (entry or moves & 0x3F == 1):
                    self._limits.check()
                if self._hole >= 0:
                    self._expand_beside_hole(layer.items[entry], layer.items[entry + 1], moves)
                    entry += 2
                else:
                    self._expand(layer.items[entry], moves)
                    entry += 1

    def _unpack(self, index: int) -> None:
        for member in range(self._width):
            self._vertices[member] = index % self._graph.size
            index //= self._graph.size

    def _expand(self, index: int, moves: int) -> None:
        graph = self._graph
        self._unpack(index)
        for member in range(self._width):
            source = self._vertices[member]
            for arc in range(graph.indptr[source], graph.indptr[source + 1]):
                target = graph.indices[arc]
                other = 0
                while other < self._width and self._vertices[other] != target:
                    other += 1
                after = index + (target - source) * self._weight[member]
                if other == self._width and self._table[after] < 0:
                    self._table[after] = moves
                    self._next.push(after)

    def _expand_beside_hole(self, index: int, region: int, moves: int) -> None:
        graph = self._graph
        self._unpack(index)
        taken = 0
        for member in range(self._width):
            taken |= 1 << self._vertices[member]
        for member in range(self._width):
            source = self._vertices[member]
            for arc in range(graph.indptr[source], graph.indptr[source + 1]):
                target = graph.indices[arc]
                if (region >> target) & 1:
                    after = index + (target - source) * self._weight[member]
                    if not (self._seen[after] >> source) & 1:
                        self._reach(after, source, taken ^ (1 << source) ^ (1 << target), moves)

    def _reach(self, index: int, hole: int, taken: int, moves: int) -> None:
        """Record a placement, with the whole region that the hole roams there for free."""
        around = self._around
        free = self._everywhere & ~taken
        region = 0
        grown = 1 << hole
        while grown != region:
            region = grown
            grown = around[region & 255] | around[256 + ((region >> 8) & 255)]
            grown |= around[512 + ((region >> 16) & 255)] | around[768 + (region >> 24)]
            grown = region | (grown & free)
        if not self._seen[index]:
            self._table[index] = moves
        self._seen[index] |= region
        self._next.push(index)
        self._next.push(region)
