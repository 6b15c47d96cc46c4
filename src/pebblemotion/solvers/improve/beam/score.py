# cython: boundscheck=False
"""The score of a staged beam search.

The main term is each pebble's squared distance from home. Alone it leaves scattered pebbles that
are each a step from home and dear to put right, so three terms on the edges count against those:
neighbours in the wrong order, neighbours on each other's goals, and the length of the border
between the pebbles that are home and the rest.

Squared straight-line distances on a board that has no coordinates.

With few holes, a pebble goes diagonally for fewer moves than straight on, and the count of edges
misses that. The number of shortest paths shows it: cells x and y apart on a grid have C(x + y, x).
So each pair is given the x² + y² of the cells with as many edges between them and as many paths.

The part of a score that depends only on where the holes are.

Pebbles near a wall mostly want to go inwards, so a hole that goes to the wall seems to gain, and is
then trapped there. That gain is undone by coming back, and only what a hole gains round a loop is
kept. The first is the gradient part in a Helmholtz decomposition of the gains on the edges, found
here from Poisson's equation by successive over-relaxation.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion import portable_math
from pebblemotion.arrays import IntArray, Ints, as_array
from pebblemotion.kernels.beam import DistanceScore
from pebblemotion.limits import Limits
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.graph import Graph

_WORK_A_PAIR = 6
# Scoring a move takes as long as relaxing this many arcs.
_ARCS_A_WORK = 6
# A large board changes little from one solution to the next, so this many sweeps keep up with it.
_MOST_SWEEPS = 24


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


class Pressure:
    """Each solution starts from the one before. `work` counts the work of them all."""

    def __init__(self, graph: Graph, squares: IntArray) -> None:
        self.work = 0
        self._graph = graph
        self._squares = squares
        self._arcs = graph.arcs().T
        self._field: Any = np.zeros(graph.size)

    def at(
        self, start: IntArray, goal: IntArray, weights: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        """What to add for a hole on each vertex, so that no direction is downhill on the whole."""
        size, (sources, targets) = self._graph.size, self._arcs
        goal_on = np.full(size, -1)
        goal_on[start] = goal
        goals = goal_on[sources]
        gains = self._squares[goals, sources] - self._squares[goals, targets]
        gains = gains * np.where(goals < 0, 0, weights[goals] / 2)
        self._relax(np.bincount(sources, gains, size) - np.bincount(targets, gains, size))
        field: NDArray[np.float64] = np.array(self._field)
        return field

    def _relax(self, divergence: Any) -> None:
        """The number of sweeps and the factor are those that suit a square grid."""
        graph, sweeps = self._graph, min(math.isqrt(self._graph.size) + 1, _MOST_SWEEPS)
        factor = 2 / (1 + math.pi / sweeps)
        for _ in range(sweeps):
            for vertex in range(graph.size):
                total = divergence[vertex]
                for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                    total += self._field[graph.indices[arc]]
                total /= graph.indptr[vertex + 1] - graph.indptr[vertex]
                self._field[vertex] += factor * (total - self._field[vertex])
        self.work += sweeps * len(graph.indices) // _ARCS_A_WORK


class Penalties(NamedTuple):
    """What each term costs, in sixteenths of a squared step."""

    inverted: int = 32
    exchanged: int = 80
    border: int = 10


# The sixteenths, times the two ends whose weights an edge adds.
_SQUARED_STEP = 32


class Score(DistanceScore):
    """Vertex v and its own pebble count `weights[v]` times. A hole there adds `potential[v]`."""

    def __init__(
        self, graph: Graph, squares: IntArray, weights: Ints, potential: Ints, penalties: Penalties
    ) -> None:
        super().__init__(graph, None)
        self._graph = graph
        self._squares: Ints = squares.reshape(-1)
        self.weights = weights
        self._potential = potential
        self._inverted, self._exchanged, self._border = penalties

    def change(self, source: int, target: int) -> int:
        goal = self.at[source]
        row = goal * self._graph.size
        change = self._squares[row + target] - self._squares[row + source]
        change = _SQUARED_STEP * (
            change * self.weights[goal] + self._potential[source] - self._potential[target]
        )
        self.at[source] = -1
        change += self._on_edges(goal, target) - self._on_edges(goal, source)
        self.at[source] = goal
        return change

    def _on_edges(self, goal: int, vertex: int) -> int:
        """What a pebble adds to the edges of an empty vertex by standing there."""
        size = self._graph.size
        own = self._squares[goal * size + vertex]
        border = self._border * (own == 0)
        total = 0
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            beside = self._graph.indices[arc]
            other = self.at[beside]
            penalty = border
            if other >= 0:
                theirs = self._squares[other * size + beside]
                traded = self._squares[goal * size + beside] + self._squares[other * size + vertex]
                penalty += self._inverted * (traded < own + theirs)
                penalty += self._exchanged * (traded == 0) - 2 * border * (theirs == 0)
            total += penalty * (self.weights[vertex] + self.weights[beside])
        return total
