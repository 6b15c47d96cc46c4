"""Recognising a rectangular grid from its edges alone, in linear time."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.graph import Graph


def rectangle(graph: Graph) -> IntArray | None:
    """The vertices as a table in which just the neighbours are adjacent; 2 x 2 at least."""
    corners = np.flatnonzero(graph.degrees() == 2)
    if len(corners) != 4:
        return None
    search = bfs_from(graph, corners[0])
    if search.order.size < graph.size:
        return None
    from_first = as_array(search.depth)
    # The nearest corner shares a side with the first. The distances from both give coordinates.
    second = corners[1 + from_first[corners[1:]].argmin()]
    height = int(from_first[second]) + 1
    y = (from_first - as_array(bfs_from(graph, second).depth) + height - 1) // 2
    x, width = from_first - y, graph.size // height
    if height * width != graph.size or x.min() < 0 or x.max() >= width:
        return None
    table = ints(graph.size, -1).reshape(height, width)
    table[y, x] = np.arange(graph.size)
    one, other = graph.edges().T
    lengths = abs(x[one] - x[other]) + abs(y[one] - y[other])
    has_all_edges = len(one) == 2 * graph.size - height - width
    return table if has_all_edges and table.min() >= 0 and (lengths == 1).all() else None


def coordinates(table: IntArray) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Each vertex's row and column."""
    return np.divmod(table.ravel().argsort(kind="stable"), table.shape[1])
