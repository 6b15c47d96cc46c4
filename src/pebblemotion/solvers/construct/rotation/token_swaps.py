"""Bringing home pebbles that are near their goals, many at once.

Of the chains that token swapping finds, a cycle simply turns. What one round does shares no vertex.
"""

import numpy as np

from pebblemotion.buffers import listed
from pebblemotion.kernels.token_swapping import follow
from pebblemotion.solvers.construct.rotation.distance_lookup import DistanceLookup
from pebblemotion.solvers.construct.rotation.edge_swaps import EdgeSwaps
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover

# Where one hub keeps all waiting, rounds do little. So many looks at each vertex are allowed.
_VISITS_PER_VERTEX = 200
_WORK_A_VISIT = 500


class TokenSwaps:
    def __init__(self, mover: TokenMover, lookup: DistanceLookup, swaps: EdgeSwaps) -> None:
        self._mover, self._state, self._lookup, self._swaps = mover, mover.state, lookup, swaps
        self._levels = lookup.levels.data
        self._row, self._column = lookup.row.data, lookup.column.data
        self._busy: set[int] = set()
        self._visits_left = _VISITS_PER_VERTEX * self._state.graph.size

    def finish(self) -> None:
        """Go on until all are home, no wanted edge can be swapped, or the work is spent."""
        state, before = self._state, -1
        while before < state.log.size and self._visits_left > 0:
            before = state.log.size
            self._busy.clear()
            distances = self._lookup.distances(state.positions())
            farthest_first = np.argsort(-distances, kind="stable")[: np.count_nonzero(distances)]
            followed: set[int] = set()
            for vertex in state.positions()[farthest_first].tolist():
                if vertex not in self._busy and vertex not in followed:
                    state.limits.check()
                    chain, end = follow(state, self._level, vertex, self._busy)
                    state.limits.spend(_WORK_A_VISIT * len(chain))
                    if end >= 0:
                        self._relieve(chain, end)
                    followed.update(chain)
                    self._visits_left -= len(chain)

    def _relieve(self, way: list[int], vertex: int) -> None:
        """Move those of a chain that can be moved, given the vertex that its last pebble wants."""
        if self._state.at[vertex] < 0:
            self._busy.update(way, [vertex])
            for source in reversed(way):
                self._mover.exchange(source, vertex)
                vertex = source
        elif vertex in way[:-2]:
            cycle = way[way.index(vertex) :]
            self._busy.update(cycle)
            self._mover.turn(listed(cycle))
        else:
            self._swap(way[-1], vertex)

    def _swap(self, one: int, other: int) -> None:
        for swap in self._swaps.across(one, other):
            if self._busy.isdisjoint(swap.vertices):
                self._busy.update(swap.vertices)
                for cycle, steps in swap.turns:
                    self._mover.turn_by(cycle, steps)
                return

    def _level(self, pebble: int, vertex: int) -> int:
        return self._levels[self._row[pebble] + self._column[vertex]]
