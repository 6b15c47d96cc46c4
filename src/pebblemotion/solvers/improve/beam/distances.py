# cython: boundscheck=False
"""Squared straight-line distances on a board that has no coordinates.

With few holes, a pebble goes diagonally for fewer moves than straight on, and the count of edges
misses that. The number of shortest paths shows it: cells x and y apart on a grid have C(x + y, x).
So each pair is given the x² + y² of the cells with as many edges between them and as many paths.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion import portable_math
from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import Limits
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.graph import Graph

_WORK_A_PAIR = 6


def squared_distances(graph: Graph, limits: Limits) -> IntArray:
    """A table of all pairs of a connected board."""
    size, search = graph.size, Bfs(graph)
    longest = min(size, 2 * int(as_array(bfs_from(graph, 0).depth).max()) + 1)
    edges, x = np.nonzero(np.arange(longest)[:, None] >= 2 * np.arange(longest))
    y = edges - x
    log_factorial = portable_math.log(np.maximum(np.arange(longest), 1)).cumsum()
    log_paths = log_factorial[edges] - log_factorial[x] - log_factorial[y]
    most = log_paths[x == edges // 2]
    # No logarithm reaches `longest`, so one curve serves every distance, each in its own interval.
    curve = longest * edges + log_paths, (x * x + y * y).astype(float)
    limits.spend(_WORK_A_PAIR * size * size)
    squares = np.empty((size, size), np.int32)
    for source in range(size):
        limits.check()
        search.run(source, None, -1)
        distances = as_array(search.depth)[source:]
        logs = np.minimum(portable_math.log(_count_paths(search)[source:]), most[distances])
        row = np.rint(np.interp(longest * distances + logs, *curve))
        squares[source, source:] = squares[source:, source] = row
    return squares


def _count_paths(search: Bfs) -> NDArray[np.float64]:
    """The number of shortest paths to each vertex from the source of a finished search."""
    graph = search.graph
    counts = np.zeros(graph.size)
    paths: Any = counts
    paths[search.order.items[0]] = 1
    for rank in range(1, graph.size):
        vertex = search.order.items[rank]
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            if search.depth[graph.indices[arc]] < search.depth[vertex]:
                paths[vertex] += paths[graph.indices[arc]]
    return counts
