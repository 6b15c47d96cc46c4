"""Laying out and filling the tables behind a `DistanceTable`.

Where a table of pebbles by vertices is too large, the board is cut into about sqrt(n) sectors.
A pebble heads for its goal's sector by a table that it shares with others, and has a table of
its own inside that sector alone. That takes about 2 N sqrt(n) entries instead of N n.
"""

import math
import os
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances.dijkstra import COLUMNS, Dijkstra, clustered_order, nearest_centres
from pebblemotion.distances.sizes import table_fits
from pebblemotion.distances.table import DistanceTable
from pebblemotion.limits import Limits
from pebblemotion.structure.graph import Graph

# Fewer entries than this are filled in about the time that a thread takes to start.
_WORTH_A_THREAD = 1 << 20
_WORK_AN_ENTRY = 0.5


class Weights(NamedTuple):
    """Prices by arc, as `Dijkstra` takes them, and the price of an edge with no traffic."""

    outward: Ints
    inward: Ints
    base_weight: int

    @classmethod
    def plain(cls, graph: Graph, base_weight: int = 1) -> "Weights":
        prices = ints(len(graph.indices), base_weight)
        return cls(prices, prices, base_weight)


def build_table(
    graph: Graph,
    goal: IntArray,
    weights: Weights,
    limits: Limits,
    backward: Graph | None = None,
    exact: bool = True,
) -> DistanceTable:
    """Costs to go under `weights`: `exact` if asked and the table fits, or else by sectors.

    A negative goal is an idle pebble's, and takes no room. A directed graph needs its reverse.
    """
    with_goals, offset = np.flatnonzero(goal >= 0), np.full(len(goal), -1, np.intp)
    ends = goal[with_goals]
    exact = exact and table_fits(len(ends), graph.size)
    tiling, backward = _Tiling(transposed=not exact), backward or graph
    if exact:
        offset[with_goals] = tiling.add(graph, backward, ends, weights)
        return DistanceTable(
            goal, weights.outward, weights.base_weight, tiling.fill(limits), offset
        )
    centres = as_array(np.sort(ends)[_scattered(len(ends), math.isqrt(len(ends)))])
    sector, rank, far_offset = nearest_centres(graph, centres), ints(graph.size), offset.copy()
    # The last sector is what no centre reaches. With two-way edges no pebble is ever outside it.
    to_centres = np.append(tiling.add(graph, backward, centres, weights), 0)
    far_offset[with_goals] = to_centres[sector[ends]]
    for number in np.unique(sector[ends]):
        limits.check()
        members = as_array(np.flatnonzero(sector == number))
        rank[members] = np.arange(len(members))
        own, inside = with_goals[sector[ends] == number], graph.induced(members)
        reverse = inside if backward is graph else backward.induced(members)
        plain = Weights.plain(inside, weights.base_weight)
        offset[own] = tiling.add(inside, reverse, rank[goal[own]], plain)
    table = DistanceTable(goal, weights.outward, weights.base_weight, tiling.fill(limits), offset)
    table.use_sectors(sector, rank, far_offset)
    return table


def _scattered(count: int, wanted: int) -> NDArray[np.intp]:
    """Indices spread evenly, but in no step with the rows of a grid."""
    strata = np.linspace(0, count, wanted + 1).astype(np.intp)
    golden = np.arange(wanted) * (math.sqrt(5) - 1) / 2 % 1
    chosen: NDArray[np.intp] = strata[:-1] + (golden * np.diff(strata)).astype(np.intp)
    return chosen


class _Tile(NamedTuple):
    begin: int
    graph: Graph
    backward: Graph
    sources: IntArray
    weights: Weights


class _Tiling:
    """The tiles of one table. Each is filled on its own, so threads change nothing.

    A `transposed` tile keeps each column in one piece, so that neighbours share a cache line.
    That pays for the small tables of sectors, which are read far more often than written.
    """

    def __init__(self, transposed: bool) -> None:
        self._transposed = transposed
        self._tiles: list[_Tile] = []
        self._size = 0

    def add(
        self, graph: Graph, backward: Graph, sources: IntArray, weights: Weights
    ) -> NDArray[np.intp]:
        """Make room for the costs to each source, and return where each one's column begins."""
        offset, order = np.zeros(len(sources), np.intp), clustered_order(graph, sources, COLUMNS)
        for begin in range(0, len(order), COLUMNS):
            own = order[begin : begin + COLUMNS]
            offset[own] = self._size + np.arange(len(own)) * (graph.size if self._transposed else 1)
            self._tiles.append(_Tile(self._size, graph, backward, sources[own], weights))
            self._size += COLUMNS * graph.size
        return offset

    def fill(self, limits: Limits) -> NDArray[np.int16]:
        table = np.empty(self._size, np.int16)
        limits.spend(_WORK_AN_ENTRY * self._size)
        if self._size < _WORTH_A_THREAD or (os.cpu_count() or 1) < 2:
            self._work(table, limits)
            return table
        from concurrent.futures import ThreadPoolExecutor

        with ThreadPoolExecutor(1) as pool:
            second = pool.submit(self._help, table, limits.silent())
            try:
                self._work(table, limits)
            finally:
                self._tiles.clear()
            second.result()
        return table

    def _help(self, table: NDArray[np.int16], limits: Limits) -> None:
        with limits.in_force():
            self._work(table, limits)

    def _work(self, table: NDArray[np.int16], limits: Limits) -> None:
        searched = None
        while True:
            limits.check()
            try:
                begin, graph, backward, sources, weights = self._tiles.pop()
            except IndexError:
                return
            if graph is not searched:
                searched, filler = graph, Dijkstra(graph, backward)
            tile = table[begin : begin + COLUMNS * graph.size]
            filler.fill_tile(tile, sources, *weights)
            if self._transposed:
                tile[:] = tile.reshape(-1, COLUMNS).T.flatten()
