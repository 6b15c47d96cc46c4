"""The regions of a restricted board: the parts within which pebbles can change their order."""

from abc import ABC, abstractmethod

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.solvability.wilson import BlockTable
from pebblemotion.solvability.zones import Zones
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks


class Regions(ABC):
    """Regions hang together like a tree, here rooted where `blocks` is.

    `owner[vertex]` is a region or -1. A region's vertices include all that it owns.
    """

    blocks: Blocks
    owner: IntArray

    @abstractmethod
    def vertices(self, region: int) -> IntArray:
        """In rising order, the board on which a region is solved once every hole is on it."""

    @abstractmethod
    def of_pebbles(self, positions: IntArray) -> IntArray:
        """Each pebble's region, or a negative number."""

    @abstractmethod
    def top(self, region: int) -> int:
        """A vertex from which the way to the root enters the parent region first."""

    def parent(self, region: int) -> int:
        """The next region towards the root, or -1."""
        vertex = self.top(region)
        while vertex >= 0 and self.owner[vertex] in (-1, region):
            vertex = self.blocks.parent[vertex]
        return int(self.owner[vertex]) if vertex >= 0 else -1


class BlockRegions(Regions):
    """With one hole: the blocks. Pebbles are assigned rightly while the hole is on the root."""

    def __init__(self, blocks: Blocks) -> None:
        self.blocks = blocks
        self.owner = as_array(blocks.block)
        self._table = BlockTable(blocks)

    def vertices(self, region: int) -> IntArray:
        return np.sort(self._table.vertices(region))

    def of_pebbles(self, positions: IntArray) -> IntArray:
        return self.owner[positions]

    def top(self, region: int) -> int:
        return int(self._table.top[region])


class Territories(Regions):
    """With q >= 2 holes: each zone, with the first q - 1 steps of each corridor that leaves it."""

    def __init__(self, blocks: Blocks, holes: int) -> None:
        self.blocks = blocks
        self._zones = Zones(blocks, as_array([holes]))
        self._holes = holes
        self.owner = as_array(self._zones.zone)
        order = as_array(blocks.order)
        self._by_zone = order[np.argsort(self.owner[order], kind="stable")]
        self._begin = self.owner[self._by_zone].searchsorted(np.arange(self._zones.count + 1))
        self._search = Bfs(blocks.graph)

    def vertices(self, region: int) -> IntArray:
        search = self._search
        search.restart()
        for vertex in self._by_zone[self._begin[region] : self._begin[region + 1]].tolist():
            search.seed(vertex)
        rank = 0
        while rank < search.order.size and search.depth[search.order.items[rank]] < self._holes - 1:
            search.expand(None)
            rank += 1
        return np.sort(search.order.array())

    def of_pebbles(self, positions: IntArray) -> IntArray:
        return self._zones.tags(positions)

    def top(self, region: int) -> int:
        return int(self._by_zone[self._begin[region]])


def regions_of(blocks: Blocks, holes: int) -> Regions:
    """The regions of a connected board."""
    return BlockRegions(blocks) if holes == 1 else Territories(blocks, holes)
