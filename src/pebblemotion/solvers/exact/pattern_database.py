"""Additive pattern databases for the board and goal at hand, kept for the next instance."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import empty_vertices
from pebblemotion.limits import Limits
from pebblemotion.solvers.exact.database_builder import MOST_VERTICES_WITH_HOLE, DatabaseBuilder
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

MOST_ENTRIES = 1 << 26
"""The entries, of two bytes each, that one set of databases may have."""


class PatternDatabases(NamedTuple):
    """The pebbles in groups, each with its database. Their entries sum to a lower bound.

    A group's entry is at its `offset` plus, for each of its pebbles, `weight` times the vertex.
    """

    table: NDArray[np.int16]
    offset: IntArray
    group: IntArray
    weight: IntArray

    def entries(self, positions: IntArray) -> IntArray:
        """Where each group's entry is."""
        indices = self.offset.copy()
        np.add.at(indices, self.group, self.weight * positions)
        return indices


class PatternCache:
    """The databases for one connected board and one goal, built when first asked for.

    `work` is for searches to tally their work in, so that it can pay for larger databases.
    """

    def __init__(self, graph: Graph, goal: IntArray) -> None:
        self.work = 0
        self._graph = graph
        self._goal = goal
        self._holes = empty_vertices(graph.size, goal)
        self._built: dict[tuple[int, bool], PatternDatabases] = {}
        if self.entries(1) > MOST_ENTRIES:
            raise LimitReached(f"{len(goal):,} pebbles on {graph.size:,} vertices are too many")

    def entries(self, width: int) -> int:
        """The size of the databases for groups of `width` pebbles."""
        whole, rest = divmod(len(self._goal), width)
        return int(whole * self._graph.size**width + (self._graph.size**rest if rest else 0))

    def widest(self, entries: int) -> int:
        """The largest groups whose databases fit in so many entries; at least 1."""
        width = 1
        while width < len(self._goal) and self.entries(width + 1) <= min(entries, MOST_ENTRIES):
            width += 1
        return width

    def patterns(self, width: int, limits: Limits, mirrored: bool = False) -> PatternDatabases:
        """Databases for groups of `width`. `mirrored` gives a second, different grouping."""
        if (width, mirrored) not in self._built:
            self._built[width, mirrored] = self._build(width, mirrored, limits)
        return self._built[width, mirrored]

    def _build(self, width: int, mirrored: bool, limits: Limits) -> PatternDatabases:
        size, count = self._graph.size, len(self._goal)
        follows_hole = len(self._holes) == 1 and size <= MOST_VERTICES_WITH_HOLE
        builder = DatabaseBuilder(self._graph, self._holes[0] if follows_hole else -1, limits)
        table = np.full(self.entries(width), -1, np.int16)
        offsets, group, weight = [0], ints(count), ints(count)
        for number, members in enumerate(self._groups(width, mirrored, limits)):
            group[members] = number
            weight[members] = size ** np.arange(len(members))
            offsets.append(offsets[-1] + size ** len(members))
            builder.fill(table[offsets[-2] : offsets[-1]], self._goal[members])
        return PatternDatabases(table, as_array(offsets[:-1]), group, weight)

    def _groups(self, width: int, mirrored: bool, limits: Limits) -> list[list[int]]:
        """Pebbles whose goals lie together get in each other's way most, so they share a group.

        Groups grow from the goals farthest from the holes. `mirrored` breaks ties the other way.
        """
        left = list(range(len(self._goal)))[:: -1 if mirrored else 1]
        if width == 1:
            return [[pebble] for pebble in left]
        search = Bfs(self._graph)

        def distances(vertex: int) -> IntArray:
            limits.check()
            search.run(vertex, None, -1)
            return as_array(search.depth)[self._goal]

        remoteness = distances(self._holes[0])
        groups = []
        while left:
            members = [left.pop(int(remoteness[left].argmax()))]
            spread = np.zeros(len(self._goal), np.int64)
            while left and len(members) < width:
                spread += distances(self._goal[members[-1]])
                members.append(left.pop(int(np.lexsort((-remoteness[left], spread[left]))[0])))
            groups.append(members)
        return groups


_latest: dict[tuple[bytes, ...], PatternCache] = {}


def pattern_cache_for(graph: Graph, goal: IntArray) -> PatternCache:
    """The cache of the previous call if board and goal are the same; else a new one."""
    key = tuple(as_array(each).tobytes() for each in (graph.indptr, graph.indices, goal))
    cache = _latest.get(key)
    if cache is None:
        _latest.clear()
        cache = _latest[key] = PatternCache(graph, goal)
    return cache
