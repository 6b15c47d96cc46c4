# cython: boundscheck=False
"""One time step for all pebbles at once, as an assignment of each to its vertex or a neighbour.

After Bertsekas, "The Auction Algorithm: A Distributed Relaxation Method for the Assignment
Problem". Here no bid may make two pebbles swap, so the assignment need not be the cheapest.
Whoever stands on a vertex may always bid for it, so the auction ends. The prices carry over to
the next step.
"""

import numpy as np

from pebblemotion import portable_math
from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.rotation.distance_lookup import DistanceLookup
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover

# A bidding war doubles the increment after so many bids for each vertex, and so ends soon.
_PATIENCE = 30


class Auction:
    """Lowers the *potential*: the sum of the pebbles' distances, each raised to `power`."""

    def __init__(
        self, mover: TokenMover, lookup: DistanceLookup, power: float, rng: Random
    ) -> None:
        self._mover = mover
        self._state = mover.state
        self._graph = mover.state.graph
        self._levels, self._row, self._column = lookup.levels, lookup.row, lookup.column
        distances = np.arange(int(lookup.levels.max()) + 1) / lookup.scale
        self._potential = portable_math.power(distances, power)
        self._rng = rng
        self._price = np.zeros(self._graph.size)
        self._target: Ints = ints(self._graph.size)
        self._owner: Ints = ints(self._graph.size)
        self._cycle = IntList()

    def step(self, increment: float) -> None:
        """Make nearly the best step. A bid raises a price by `increment` at least."""
        size = self._graph.size
        order: Ints = self._rng.permutation(size)
        for vertex in range(size):
            self._target[vertex] = -1
            self._owner[vertex] = -1
        bids_left = 0
        increment /= 2
        for index in range(size):
            bidder = order[index]
            while bidder >= 0:
                if bids_left == 0:
                    self._state.limits.check()
                    bids_left = _PATIENCE * size
                    increment *= 2
                bids_left -= 1
                bidder = self._bid(bidder, increment)
        self._turn_cycles()

    def _bid(self, bidder: int, increment: float) -> int:
        """The pebble or hole on `bidder` bids. Returns the vertex of the one outbid, or -1."""
        graph = self._graph
        pebble = self._state.at[bidder]
        choice = bidder
        best = self._cost(pebble, bidder)
        lead = -1.0  # Over the second best, once there is one.
        for arc in range(graph.indptr[bidder], graph.indptr[bidder + 1]):
            vertex = graph.indices[arc]
            if self._target[vertex] == bidder and pebble >= 0 and self._state.at[vertex] >= 0:
                continue
            cost = self._cost(pebble, vertex)
            if cost < best:
                lead = best - cost
                best = cost
                choice = vertex
            elif lead < 0 or cost - best < lead:
                lead = cost - best
        self._price[choice] += increment + max(lead, 0.0)
        outbid = self._owner[choice]
        if outbid >= 0:
            self._target[outbid] = -1
        self._owner[choice] = bidder
        self._target[bidder] = choice
        return outbid

    def _cost(self, pebble: int, vertex: int) -> float:
        cost: float = self._price[vertex]
        if pebble >= 0:
            cost += self._potential[self._levels[self._row[pebble] + self._column[vertex]]]
        return cost

    def _turn_cycles(self) -> None:
        for first in range(self._graph.size):
            self._cycle.size = 0
            vertex = first
            while self._target[vertex] != vertex:
                self._cycle.push(vertex)
                ahead = self._target[vertex]
                self._target[vertex] = vertex
                vertex = ahead
            if self._cycle.size:
                self._mover.turn(self._cycle)
