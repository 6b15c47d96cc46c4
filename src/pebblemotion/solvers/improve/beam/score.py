# cython: boundscheck=False
"""The score of a staged beam search.

The main term is each pebble's squared distance from home. Alone it leaves scattered pebbles that
are each a step from home and dear to put right, so three terms on the edges count against those:
neighbours in the wrong order, neighbours on each other's goals, and the length of the border
between the pebbles that are home and the rest.
"""

from typing import NamedTuple

from pebblemotion.arrays import IntArray, Ints
from pebblemotion.kernels.beam import DistanceScore
from pebblemotion.structure.graph import Graph


class Penalties(NamedTuple):
    """What each term costs, in sixteenths of a squared step."""

    inverted: int = 32
    exchanged: int = 80
    border: int = 10


# The sixteenths, times the two ends whose weights an edge adds.
_SQUARED_STEP = 32


class Score(DistanceScore):
    """Vertex v and its own pebble count `weights[v]` times. A hole there adds `pull[v]`."""

    def __init__(
        self, graph: Graph, squares: IntArray, weights: Ints, pull: Ints, penalties: Penalties
    ) -> None:
        super().__init__(graph, None)
        self._graph = graph
        self._squares: Ints = squares.reshape(-1)
        self.weights = weights
        self._pull = pull
        self._inverted, self._exchanged, self._border = penalties

    def change(self, source: int, target: int) -> int:
        goal = self.at[source]
        row = goal * self._graph.size
        change = self._squares[row + target] - self._squares[row + source]
        change = _SQUARED_STEP * (
            change * self.weights[goal] + self._pull[source] - self._pull[target]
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
