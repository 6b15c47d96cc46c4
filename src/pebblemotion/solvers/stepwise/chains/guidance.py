"""Weights that keep oncoming pebbles apart and lead them round crowds.

Some pebbles are routed one after another, and each route makes its edges dearer in the opposite
direction, and its vertices dearer to enter. The idea is from Chen, Harabor, Li and Stuckey,
"Traffic Flow Optimisation for Lifelong Multi-Agent Path Finding".
"""

import numpy as np

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.distances.dijkstra import MAX_WEIGHT, Dijkstra
from pebblemotion.limits import checkpoint
from pebblemotion.structure.graph import Graph

_HEAVIEST = float(MAX_WEIGHT)


class Guidance:
    """Weights by arc, as `Dijkstra` takes them. `backward` is the reverse of a directed graph.

    `base[vertex]` is what entering costs with no traffic. Each route adds `crowding` to that, and
    `oncoming` to the way against it.
    """

    def __init__(
        self,
        graph: Graph,
        base: Ints,
        oncoming: float,
        crowding: float,
        backward: Graph | None = None,
    ) -> None:
        self._graph = graph
        self._backward = graph if backward is None else backward
        self._search = Dijkstra(graph, backward)
        self._base = base
        self._oncoming = oncoming
        self._crowding = crowding
        # For each way into a vertex: its arc of `graph`, and the opposite arc or -1.
        if self._backward is graph:
            along, against = graph.reverse_arcs(), as_array(np.arange(len(graph.indices)))
        else:
            entered, left = map(as_array, self._backward.arcs().T)
            along, against = graph.find_arcs(left, entered), graph.find_arcs(entered, left)
        checkpoint()
        self._along: Ints = along
        self._against: Ints = against
        self._flow: Ints = ints(len(along))
        self._load: Ints = ints(graph.size)
        self._source: Ints = ints(1)
        self.outward: Ints = as_array(base)[as_array(graph.indices)]
        self.inward: Ints = as_array(self.outward)[along]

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
            self._flow[arc] += 1
            self._load[vertex] += 1
            self._price_ways_into(vertex)
            vertex = graph.indices[arc]

    def _price_ways_into(self, vertex: int) -> None:
        price = self._base[vertex] + self._crowding * self._load[vertex] + 0.5
        for way in range(self._backward.indptr[vertex], self._backward.indptr[vertex + 1]):
            oncoming = self._flow[self._against[way]] if self._against[way] >= 0 else 0
            self.inward[way] = int(min(price + self._oncoming * oncoming, _HEAVIEST))
            self.outward[self._along[way]] = self.inward[way]
