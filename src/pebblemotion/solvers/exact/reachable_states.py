"""How many states can be reached, counted from the board's structure."""

import math
from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.solvability.wilson import BlockTable, Shape
from pebblemotion.solvability.zones import Zones
from pebblemotion.structure.blocks import Blocks


def reaches_at_most(blocks: Blocks, start: IntArray, most: int) -> bool:
    """Whether `start`, on a connected board with a hub, reaches no more than `most` states.

    The holes can go anywhere, and wherever they are the same number of orders is possible.
    """
    size, holes = blocks.graph.size, blocks.graph.size - len(start)
    count = 1
    for chosen in range(min(holes, len(start))):
        count = count * (size - chosen) // (chosen + 1)
        if count > most:
            return False
    for orders in _block_orders(blocks) if holes == 1 else _zone_orders(blocks, start):
        count *= orders
        if count > most:
            return False
    return True


def _zone_orders(blocks: Blocks, start: IntArray) -> Iterator[int]:
    if len(start) < blocks.graph.size:
        tags = Zones(blocks, as_array([blocks.graph.size - len(start)])).tags(start)
        for pebbles in np.bincount(tags[tags >= 0]).tolist():
            yield from range(2, pebbles + 1)


def _block_orders(blocks: Blocks) -> Iterator[int]:
    table = BlockTable(blocks)
    for number in np.flatnonzero(table.shape != Shape.BRIDGE):
        shape, pebbles = table.shape[number], int(table.size[number]) - 1
        if shape == Shape.CYCLE:
            yield pebbles
        elif shape == Shape.THETA0:
            yield math.factorial(5)
        else:
            yield from range(3 if shape == Shape.BIPARTITE else 2, pebbles + 1)
