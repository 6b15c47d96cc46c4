"""The cycles that a ring makes with an ear."""

from pebblemotion.buffers import IntList, listed
from pebblemotion.structure.blocks import Blocks


def cycles_through_ear(ring: list[int], ear: list[int]) -> list[IntList]:
    """The two other cycles of a ring and an ear from its first vertex to another.

    Turning one and then the other turns all of the ring but its first vertex, and restores the ear.
    """
    far = ring.index(ear[-1])
    return [listed(ring[far:] + ear[:-1]), listed(ear[::-1] + ring[1:far])]


def edge_block(blocks: Blocks, one: int, other: int) -> int:
    return blocks.block[one if blocks.depth[one] > blocks.depth[other] else other]
