"""Weights that keep oncoming pebbles apart and lead them round crowds.

Some pebbles are routed one after another, and each route makes its edges dearer in the opposite
direction, and its vertices dearer to enter. The idea is from Chen, Harabor, Li and Stuckey,
"Traffic Flow Optimisation for Lifelong Multi-Agent Path Finding".
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED, MAX_WEIGHT, Dijkstra
from pebblemotion.limits import checkpoint
from pebblemotion.structure.graph import Graph

_HEAVIEST, _CLOSED = float(MAX_WEIGHT), CLOSED
# Less than this counts as no route, as ever smaller numbers are slow to compute with.
_FORGOTTEN = 1e-6


class Guidance:
    """Weights by arc, as `Dijkstra` takes them. `backward` is the reverse of a directed graph.

    `base[arc]` is what it costs with no traffic, or CLOSED. Each route adds `crowding` to the ways
    into its vertices, and `oncoming` to the way against it. With four `headings`, so many
    consecutive vertices are one place, faced in turn to each side.
    """

    def __init__(
        self,
        graph: Graph,
        base: Ints,
        oncoming: float,
        crowding: float,
        backward: Graph | None = None,
        headings: int = 1,
    ) -> None:
        self._graph = graph
        self._backward = graph if backward is None else backward
        self._search = Dijkstra(graph, backward)
        self._base = base
        self._oncoming = oncoming
        self._crowding = crowding
        self._headings = headings
        # For each way into a vertex: its arc of `graph`, and the opposite arc or -1.
        if self._backward is graph:
            along, against = graph.reverse_arcs(), as_array(np.arange(len(graph.indices)))
        else:
            entered, left = map(as_array, self._backward.arcs().T)
            along, about = graph.find_arcs(left, entered), headings // 2
            against = graph.find_arcs(entered ^ about, left ^ about)
            against[entered // headings == left // headings] = -1
        checkpoint()
        self._along: Ints = along
        self._against: Ints = against
        self._flow = np.zeros(len(along))
        self._load = np.zeros(graph.size // headings)
        self._source: Ints = ints(1)
        self.outward: Ints = as_array(base).copy()
        self.inward: Ints = self.inwards(base)

    def route(self, start: int, goal: int) -> None:
        """Send one more pebble the cheapest way, if there is one."""
        graph, cost = self._graph, self._search.cost
        self._source[0] = goal
        self._search.run(self._source, self.inward, start)
        vertex = start if self._search.has_reached(start) else goal
        while vertex != goal:
            arc = graph.indptr[vertex]
            while cost[graph.indices[arc]] + self.outward[arc] != cost[vertex]:
                arc += 1
            self.drive(vertex, arc)
            vertex = graph.indices[arc]

    def drive(self, vertex: int, arc: int) -> None:
        """Count one more route that leaves `vertex` by `arc`."""
        self._flow[arc] += 1
        self._load[vertex // self._headings] += 1
        self._price_ways_into(vertex // self._headings)

    def reprice(self, share: float, oncoming: float, crowding: float) -> None:
        """Keep only a `share` of the routes so far, and price everything anew."""
        self._oncoming, self._crowding = oncoming, crowding
        for arc in range(len(self._flow)):
            self._flow[arc] = self._flow[arc] * share if self._flow[arc] > _FORGOTTEN else 0
        for place in range(len(self._load)):
            load = self._load[place]
            self._load[place] = load * share if load > _FORGOTTEN else 0
            self._price_ways_into(place)

    def inwards(self, weights: Ints) -> IntArray:
        """Weights by arc, in the order of `inward`."""
        return as_array(weights)[as_array(self._along)]

    def _price_ways_into(self, place: int) -> None:
        first = place * self._headings
        for way in range(
            self._backward.indptr[first], self._backward.indptr[first + self._headings]
        ):
            base = self._base[self._along[way]]
            price = base + self._crowding * self._load[place] + 0.5
            if self._against[way] >= 0:
                price += self._oncoming * self._flow[self._against[way]]
            self.inward[way] = base if base == _CLOSED else int(min(price, _HEAVIEST))
            self.outward[self._along[way]] = self.inward[way]
