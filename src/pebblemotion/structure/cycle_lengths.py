"""The length of the shortest cycle through every edge, all at once.

No cycle leaves a block, so the blocks are first pulled apart. There a chain's edges all share
one answer, which a search from both of its ends finds within half the cycle's radius.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.chains import Chains
from pebblemotion.structure.edges import edge_blocks, edge_keys
from pebblemotion.structure.graph import Graph, graph_from_edges

WORK = 100_000_000
"""Edge ends to visit before settling for bounds."""
# Once the work is spent, each chain still gets this much, so short cycles stay exact.
_RATION = 200


def cycle_lengths(blocks: Blocks, work: int = WORK) -> tuple[IntArray, IntArray]:
    """A lower and an upper bound for each row of `graph.edges()`; both 0 for a bridge."""
    graph = blocks.graph
    edges = graph.edges()
    own, block = as_array(blocks.block), edge_blocks(blocks, edges)
    cyclic = np.flatnonzero(np.bincount(block)[block] > 1)
    # A block's topmost vertex also belongs to other blocks, so the block gets its own copy.
    within = block[cyclic, None]
    pulled = np.where(own[edges[cyclic]] == within, edges[cyclic], graph.size + within)
    apart = graph_from_edges(graph.size + blocks.block_count, pulled)
    chains = Chains(apart)

    gauge = _CycleGauge(apart, work)
    gauge.measure(chains.vertices, chains.first)
    low, high = as_array(gauge.low), as_array(gauge.high)
    chain = _chain_of_edges(chains, pulled, apart.size)
    bounds = ints(2 * len(edges)).reshape(2, len(edges))
    bounds[:, cyclic] = low[chain], high[chain]
    if (low != high).any():
        ceiling = _ceilings(apart, graph.size, own)[block[cyclic]]
        bounds[1, cyclic] = np.minimum(bounds[1, cyclic], ceiling)
    return bounds[0], bounds[1]


def _chain_of_edges(chains: Chains, edges: IntArray, size: int) -> IntArray:
    sizes = chains.sizes()
    tails = np.delete(chains.vertices, chains.first[1:] - 1)
    heads = np.delete(chains.vertices, chains.first[: len(sizes)])
    listed = edge_keys(np.column_stack([tails, heads]), size)
    chain = ints(len(edges))
    owners = np.repeat(np.arange(len(sizes)), sizes - 1)
    by_key = np.argsort(edge_keys(edges, size), kind="stable")
    chain[by_key] = owners[np.argsort(listed, kind="stable")]
    return chain


def _ceilings(apart: Graph, first_copy: int, own: IntArray) -> IntArray:
    """For each block: a breadth-first tree closes a cycle this short through any of its edges."""
    search = Bfs(apart)
    for top in range(first_copy, apart.size):
        search.seed(top)
    search.spread(None, -1)
    depth = ints(apart.size - first_copy)
    inside = own >= 0
    np.maximum.at(depth, own[inside], as_array(search.depth)[:first_copy][inside])
    return as_array(np.minimum(2 * depth + 1, np.bincount(own[inside]) + 1))


class _Side:
    """One end's search, grown a whole level at a time."""

    def __init__(self, graph: Graph) -> None:
        self.search = Bfs(graph)
        self.radius = 0
        self.cost = 0
        self._level = 0
        self._barred = 0

    def restart(self, end: int, barred: int) -> None:
        """Start from `end`, never taking its edge to `barred`."""
        self.search.restart()
        self.search.seed(end)
        self._barred = barred
        self.radius = 0
        self.cost = self.search.graph.degree(end)
        self._level = 0

    def has(self, vertex: int) -> bool:
        return self.search.seen.has(vertex)

    def grow(self, other: "_Side") -> bool:
        """Add a level, unless it meets the other side. `cost` is what the next one takes."""
        search = self.search
        fresh = search.order.size
        self.radius += 1
        self.cost = 0
        if self.radius == 1:
            search.seen.add(self._barred)
        for _ in range(fresh - self._level):
            seen = search.order.size
            search.expand(None)
            for rank in range(seen, search.order.size):
                if other.has(search.order.items[rank]):
                    return False
                self.cost += search.graph.degree(search.order.items[rank])
        if self.radius == 1:
            search.seen.discard(self._barred)
        self._level = fresh
        return True


class _CycleGauge:
    def __init__(self, graph: Graph, work: int) -> None:
        self._graph = graph
        self._work = work
        self._near = _Side(graph)
        self._far = _Side(graph)
        self.low: Ints = ints(0)
        self.high: Ints = ints(0)

    def measure(self, vertices: Ints, first: Ints) -> None:
        self.low = ints(len(first) - 1)
        self.high = ints(len(first) - 1)
        checked = self._work
        for chain in range(len(first) - 1):
            if checked - self._work > 1_000_000:
                checked = self._work
                checkpoint()
            begin = first[chain]
            last = first[chain + 1] - 1
            closed = vertices[begin] == vertices[last]
            self.low[chain] = last - begin
            if not closed:
                self._near.restart(vertices[begin], vertices[begin + 1])
                self._far.restart(vertices[last], vertices[last - 1])
                closed = self._close()
                self.low[chain] += self._near.radius + self._far.radius + (0 if closed else 1)
            self.high[chain] = self.low[chain] if closed else self._graph.size

    def _close(self) -> bool:
        """Grow the cheaper side until the two meet; False if that costs too much."""
        ration = _RATION
        while True:
            side = self._near if self._near.cost <= self._far.cost else self._far
            ration -= side.cost
            if ration < 0 and self._work <= 0:
                return False
            self._work -= side.cost
            if not side.grow(self._far if side is self._near else self._near):
                return True
