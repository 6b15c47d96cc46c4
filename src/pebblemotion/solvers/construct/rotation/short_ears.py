"""Short cycles and ears, found by searches that go no farther than they reach."""

from pebblemotion.buffers import IntList, Marks, listed
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks


def shortest_ear(
    search: Bfs, first: int, second: int, ends: Marks, within: Marks | None, may_close: bool
) -> list[int]:
    """A path from this edge to one of `ends`, which is not `first` unless it `may_close`."""
    search.restart()
    search.seen.add(first)
    search.seed(second)
    search.expand(within)
    if may_close:
        search.seen.discard(first)
    rank = 1
    while not ends.has(search.order.items[rank]):
        search.expand(within)
        rank += 1
    path = IntList()
    search.trace(search.order.items[rank], path)
    return [first, *reversed(path.array().tolist())]


def cycles_through_ear(ring: list[int], ear: list[int]) -> list[IntList]:
    """The two other cycles of a ring and an ear from its first vertex to another.

    Turning one and then the other turns all of the ring but its first vertex, and restores the ear.
    """
    far = ring.index(ear[-1])
    return [listed(ring[far:] + ear[:-1]), listed(ear[::-1] + ring[1:far])]


def edge_block(blocks: Blocks, one: int, other: int) -> int:
    return blocks.block[one if blocks.depth[one] > blocks.depth[other] else other]
