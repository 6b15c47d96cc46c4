# cython: boundscheck=False
"""Each robot's cost to go from every vertex, at the prices of when it set out.

The prices are `Guidance` from the routes of the last while, so lanes of opposite directions form
by themselves and follow the demand.
"""

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED, Dijkstra
from pebblemotion.distances.guidance import Guidance
from pebblemotion.randomness import Random
from pebblemotion.structure.graph import Graph

if not cython.compiled:
    from pebblemotion.distances.dijkstra import FAR

    # The .pxd repeats these as C constants.
    STEP = 8  # The price of a usual move with no traffic, and of waiting for a step.
    FLAT, PARKING, OWN = 0, 1, 2  # Two rows for idle robots, and then one for each robot.

# What one oncoming robot on an arc adds to its price, and what any robot on its end does.
_ONCOMING, _CROWDING = 9.0 * STEP, 4.0 * STEP
# So many rows are kept to borrow from. The borrower measures one vertex in so many itself, and the
# row must lead to the nearest of those: one in so many again.
_SHARED_ROWS, _OWN_PART, _CORE = 256, 16, 4
_CLOSED = CLOSED


class RouteRows:
    """`rows[OWN + robot]` is 0 on its stop, and FAR where that cannot be reached.

    `row_of` has the row that each follows: its own, or one for idle robots. `base` has the prices
    with no traffic; after changing them, call `reprice`. An arc `is_crossing` if no open way leads
    back from it.
    """

    def __init__(
        self, graph: Graph, backward: Graph, headings: int, base: Ints, room: int, rng: Random
    ) -> None:
        self._graph, self._rng, self.base = graph, rng, base
        self._search = Dijkstra(graph, backward)
        self.guidance = Guidance(graph, base, 0, 0, backward, headings)
        self.rows = np.zeros((OWN + room, graph.size), np.int16)
        self.row_of: Ints = ints(room)
        self.is_crossing: Ints = ints(len(base))
        self._driven = 0.0
        self._shared = np.zeros((_SHARED_ROWS, graph.size), np.int16)
        self._shared_row_to: Ints = ints(graph.size, -1)
        self._shared_ends: Ints = ints(_SHARED_ROWS)
        self._newest = 0

    def cost(self, robot: int, vertex: int) -> int:
        cost: int = self.rows[OWN + robot, vertex]
        return cost

    def measure(self, robot: int, vertex: int, ends: Ints, prices: Ints, most: int) -> bool:
        """Give a robot a row to the `ends`, unless they cost more than `most` from its vertex."""
        self._search.run(ends, prices, -1)
        if self._search.cost[vertex] > most:
            return False
        # Of a way too long for 16 bits, the last part is flat. It is measured again later.
        self._keep(OWN + robot, max(0, self._search.cost[vertex] - FAR // 2))
        return True

    def share(self, robot: int, end: int) -> None:
        """Keep the row that it has just got for one `end`, in place of the oldest."""
        self._newest = slot = (self._newest + 1) % _SHARED_ROWS
        if self._shared_row_to[self._shared_ends[slot]] == slot:
            self._shared_row_to[self._shared_ends[slot]] = -1
        self._shared_row_to[end], self._shared_ends[slot] = slot, end
        self._shared[slot, :] = self.rows[OWN + robot, :]

    def stop_sharing(self) -> None:
        as_array(self._shared_row_to).fill(-1)

    def borrow(self, robot: int, vertex: int, ends: Ints) -> bool:
        """As `measure` at a fraction of the work, if a shared row leads near to the one end."""
        search, size, row, slot = self._search, self._graph.size, OWN + robot, -1
        search.run_nearby(ends, self.guidance.inward, size // _OWN_PART + 1)
        for rank in range(search.reached // _CORE, -1, -1):
            found = self._shared_row_to[search.order[rank]]
            slot = found if found >= 0 and self._shared[found, vertex] < FAR // 2 else slot
        radius = search.cost[search.order[search.reached - 1]] + 1
        if slot < 0 or radius >= FAR // 2:
            return False
        own, shared = self.rows[row], self._shared[slot]
        for each in range(size):
            own[each] = FAR if shared[each] == FAR else min(shared[each] + radius, FAR - 1)
        for rank in range(search.reached):
            own[search.order[rank]] = search.cost[search.order[rank]]
        return True

    def measure_parking(self, ends: Ints) -> None:
        prices = as_array(np.where(as_array(self.is_crossing), _CLOSED, as_array(self.base)))
        self._search.run(ends, self.guidance.inwards(prices), -1)
        self._keep(PARKING, 0)

    def next_arc(self, robot: int, vertex: int) -> int:
        """One of the cheapest open arcs that lead nearer to its stop, or -1."""
        row, best, least = OWN + robot, -1, _CLOSED
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            there = self.rows[row, self._graph.indices[arc]]
            if there < self.rows[row, vertex] and self.base[arc] != _CLOSED:
                key = 4 * (there + self.guidance.outward[arc]) + self._rng.below(4)
                if key < least:
                    best, least = arc, key
        return best

    def route(self, robot: int, vertex: int, most: int) -> list[int]:
        """Up to so many arcs of its way from there."""
        arcs: list[int] = []
        while len(arcs) < most and (arc := self.next_arc(robot, vertex)) >= 0:
            arcs.append(arc)
            vertex = self._graph.indices[arc]
        return arcs

    def announce(self, robot: int, vertex: int) -> bool:
        """Count its route in the prices. False if that does not get to its stop any more."""
        while (arc := self.next_arc(robot, vertex)) >= 0:
            self.guidance.drive(vertex, arc)
            self._driven += 1
            vertex = self._graph.indices[arc]
        return self.cost(robot, vertex) == 0

    def announce_all(self, robots: Ints, where: Ints) -> list[int]:
        """Returns those whose routes do not."""
        lost = []
        for index in range(len(robots)):
            if not self.announce(robots[index], where[robots[index]]):
                lost.append(robots[index])
        return lost

    def arcs_in_use(self, where: Ints) -> IntArray:
        """Whether each arc lies on the route of a robot that has a stop."""
        is_used: Ints = ints(len(self.base))
        for robot in range(len(where)):
            vertex = where[robot]
            while self.row_of[robot] >= OWN and (arc := self.next_arc(robot, vertex)) >= 0:
                is_used[arc] = 1
                vertex = self._graph.indices[arc]
        return as_array(is_used)

    def reprice(self, share: float, oncoming: float, crowding: float) -> None:
        """Keep a `share` of the routes. For each price, they stand for so many robots under way."""
        self._driven = max(self._driven * share, 1)
        oncoming, crowding = oncoming / self._driven, crowding / self._driven
        self.guidance.reprice(share, _ONCOMING * oncoming, _CROWDING * crowding)

    def _keep(self, row: int, offset: int) -> None:
        costs = self._search.cost
        for vertex in range(len(costs)):
            cost = costs[vertex]
            kept = min(max(cost - offset, min(cost, 1)), FAR - 1)
            self.rows[row, vertex] = FAR if cost >= _CLOSED else kept
