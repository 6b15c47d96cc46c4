# cython: boundscheck=False
"""Seeing ahead when pushing along a corridor is futile, as two pebbles must trade places.

The idea is from Okumura, "Improving LaCAM for Scalable Eventually Optimal Multi-Agent
Pathfinding".
"""

from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State

# What `_way_on` returns where there is not exactly one way.
_DEAD_END = -1
_FORK = -2


class SwapDetection:
    """Questions about a state, whose moves must be reported to `bridges`.

    `work` counts the vertices looked at so far. A one-way edge counts as a fork, since a pebble
    that takes it is out of the way.
    """

    def __init__(
        self, state: State, table: DistanceTable, bridges: BridgeCounts, is_directed: bool = False
    ) -> None:
        self.work = 0
        self._graph = state.graph
        self._is_directed = is_directed
        self._table = table
        self._indptr = state.graph.indptr
        self._indices = state.graph.indices
        self._at = state.at
        self._bridges = bridges

    def partner(self, vertex: int, ahead: int) -> int:
        """The neighbour whom the pebble on `vertex` should lead back to a fork, or -1.

        That is the one `ahead`, or one that would follow it in there and then have to pass it.
        """
        if self._way_on(vertex, ahead) == _FORK or not self.may_go(ahead, vertex):
            return -1
        pebble = self._at[vertex]
        found = -1
        if self._at[ahead] >= 0 and self.must_trade(pebble, self._at[ahead], vertex, ahead):
            found = ahead
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            beside = self._indices[arc]
            other = self._at[beside]
            if found >= 0 or other < 0 or beside == ahead:
                continue
            if self.wants(other, beside, vertex) and self.must_trade(other, pebble, vertex, ahead):
                found = beside
        return found if found >= 0 and self._reaches_fork(ahead, vertex) else -1

    def must_trade(self, pusher: int, pushed: int, behind: int, vertex: int) -> bool:
        """Whether pushing on from `behind` ends, before any fork, with `pushed` wanting back."""
        while self.wants(pusher, behind, vertex):
            onward = self._way_on(behind, vertex)
            if onward < 0:
                return onward == _DEAD_END and (
                    self._table.goal[pushed] < 0 or self.wants(pushed, vertex, behind)
                )
            behind = vertex
            vertex = onward
        return behind == self._table.goal[pusher] and self.wants(pushed, vertex, behind)

    def wants(self, pebble: int, source: int, target: int) -> bool:
        is_nearer = self._table.cost(pebble, target) < self._table.cost(pebble, source)
        return is_nearer and self.may_go(source, target)

    def may_go(self, source: int, target: int) -> bool:
        """Whether the edge between two neighbours may be taken this way."""
        return not self._is_directed or self._graph.joined(source, target)

    def _reaches_fork(self, behind: int, vertex: int) -> bool:
        first = behind
        while vertex != first:
            onward = self._way_on(behind, vertex)
            if onward < 0:
                return onward == _FORK
            behind = vertex
            vertex = onward
        return False

    def _way_on(self, behind: int, vertex: int) -> int:
        """The one way on, `_DEAD_END` or `_FORK`. A full branch is no way on."""
        self.work += 1
        found = _DEAD_END
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            beside = self._indices[arc]
            if beside == behind or self._bridges.is_full(vertex, beside):
                continue
            if found >= 0 or not self.may_go(beside, vertex):
                return _FORK
            found = beside
        return found
