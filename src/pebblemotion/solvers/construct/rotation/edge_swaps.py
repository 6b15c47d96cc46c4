"""Swapping the pebbles of one edge by rotations, and leaving all others as they were.

Three paths between two hubs make three cycles. Turning each once, so that every path is taken both
ways, swaps the second hub's pebble with its neighbour's on the first path.
"""

from itertools import islice
from typing import NamedTuple

from pebblemotion.buffers import IntList, Marks, listed
from pebblemotion.solvability.wilson import BlockTable, Shape
from pebblemotion.solvers.construct.rotation.short_ears import cycles_through_ear, edge_block
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.cycles import Cycles, shortest_ear

# Ways to swap one edge that are kept, so that one of them is likely to be free.
_EARS_PER_HUB = 2


class EdgeSwap(NamedTuple):
    """Cycles, each with its number of turns, and all the vertices that they touch."""

    turns: list[tuple[IntList, int]]
    vertices: frozenset[int]


class EdgeSwaps:
    """The swaps of one board, found on demand."""

    def __init__(self, blocks: Blocks) -> None:
        self._blocks, self._graph = blocks, blocks.graph
        self._has_ears = BlockTable(blocks).shape > Shape.CYCLE
        self._search = Bfs(self._graph)
        self._on_ring = Marks(self._graph.size)
        self._cycles = Cycles(self._graph)
        self._known: dict[tuple[int, int], list[EdgeSwap]] = {}

    def across(self, one: int, other: int) -> list[EdgeSwap]:
        """Some ways, the smallest first. None for a bridge, or in a block that is one cycle."""
        edge = min(one, other), max(one, other)
        if edge not in self._known:
            has_ears = self._has_ears[edge_block(self._blocks, *edge)]
            self._known[edge] = self._find(*edge) if has_ears else []
        return self._known[edge]

    def _find(self, one: int, other: int) -> list[EdgeSwap]:
        edges = (one, other), (other, one)
        rings = [self._cycles.through_edge(*edge).array().tolist() for edge in edges]
        # If neither end is a hub, the ring turns until one of the two pebbles stands on one.
        for offset in range(len(rings[0])):
            found = [swap for ring in rings for swap in self._at_hub(ring, offset)]
            if found:
                return sorted(found, key=lambda swap: len(swap.vertices))
        return []

    def _at_hub(self, ring: list[int], offset: int) -> list[EdgeSwap]:
        """The swaps of the ring's first edge at the vertex that is `offset` before it."""
        hub = ring[-offset]
        beside = ring[1 - offset], ring[-1 - offset]  # A shortest cycle has no chord.
        block = edge_block(self._blocks, hub, beside[0])
        around = (each for each in self._graph.neighbours(hub) if each not in beside)
        in_block = (each for each in around if edge_block(self._blocks, hub, each) == block)
        if not (seconds := list(islice(in_block, _EARS_PER_HUB))):
            return []
        ring = ring[-offset:] + ring[:-offset]
        self._on_ring.clear()
        for vertex in ring:
            self._on_ring.add(vertex)
        swaps, cycle = [], listed(ring)
        for second in seconds:
            ear = shortest_ear(self._search, hub, second, self._on_ring, None, may_close=False)
            others = [(each, 1) for each in cycles_through_ear(ring, ear)]
            turns = [(cycle, -offset - 1), *others, (cycle, offset)]
            swaps.append(EdgeSwap(turns, frozenset(ring + ear)))
        return swaps
