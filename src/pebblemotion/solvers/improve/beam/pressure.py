# cython: boundscheck=False
"""The part of a score that depends only on where the holes are.

Pebbles near a wall mostly want to go inwards, so a hole that goes to the wall seems to gain, and is
then trapped there. That gain is undone by coming back, and only what a hole gains round a loop is
kept. The first is the gradient part in a Helmholtz decomposition of the gains on the edges, found
here from Poisson's equation by successive over-relaxation.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray
from pebblemotion.structure.graph import Graph

# Scoring a move takes as long as relaxing this many arcs.
_ARCS_AN_EFFORT = 6
# A large board changes little from one solution to the next, so this many sweeps keep up with it.
_MOST_SWEEPS = 24


class Pressure:
    """Each solution starts from the one before. `effort` counts the work of them all."""

    def __init__(self, graph: Graph, squares: IntArray) -> None:
        self.effort = 0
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
        self.effort += sweeps * len(graph.indices) // _ARCS_AN_EFFORT
