"""The fewest moves for one load among idle pebbles, with one hole.

Only the load and the hole matter, and the load moves only when the hole is beside it. So Dijkstra's
search runs over the arcs from the load to the hole, and between two steps of the load the hole
takes a shortest way round it. The problem is that of Papadimitriou, Raghavan, Sudan and Tamaki,
"Motion Planning on a Graph".
"""

from heapq import heappop, heappush

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks

_ARCS_BETWEEN_CHECKS = 64


class LoadSearch:
    """One search. `is_goal` marks the vertices on which the load may end."""

    def __init__(self, state: State, blocks: Blocks, is_goal: Ints) -> None:
        self._state = state
        self._graph = graph = state.graph
        self._blocks = blocks
        self._is_goal = is_goal
        # For each arc: the moves up to the load's step along it (0 if unreached), the vertex
        # that it leaves, and the arc of the step before.
        self._cost: Ints = ints(len(graph.indices))
        self._source: Ints = ints(len(graph.indices))
        self._before: Ints = ints(len(graph.indices))
        self._open: list[int] = []
        self._around = Bfs(graph)
        self._path = IntList()

    def deliver(self, load: int, hole: int) -> bool:
        """Bring the pebble on `load` to a goal. False if that cannot be done."""
        self._begin_walk(load, hole)
        self._offer_steps(load, -1, 0, self._graph.degree(load))
        settled = 0
        while self._open:
            entry = heappop(self._open)
            arc = entry & 0xFFFFFFFF
            if entry >> 32 > self._cost[arc]:
                continue
            reached = self._graph.indices[arc]
            if self._is_goal[reached]:
                self._play(arc, hole)
                return True
            settled += 1
            if settled % _ARCS_BETWEEN_CHECKS == 0:
                self._state.limits.check()
            self._begin_walk(reached, self._source[arc])
            self._offer_steps(reached, arc, self._cost[arc], self._sides(reached, arc))
        return False

    def _begin_walk(self, load: int, hole: int) -> None:
        self._around.restart()
        self._around.seen.add(load)
        self._around.seed(hole)

    def _sides(self, load: int, arrival: int) -> int:
        """How many neighbours of the load the hole can reach: those in the block just entered."""
        block = self._block(load, self._source[arrival])
        count = 0
        for arc in range(self._graph.indptr[load], self._graph.indptr[load + 1]):
            count += self._block(load, self._graph.indices[arc]) == block
        return count

    def _block(self, one: int, other: int) -> int:
        is_lower = self._blocks.depth[one] > self._blocks.depth[other]
        return self._blocks.block[one if is_lower else other]

    def _offer_steps(self, load: int, arrival: int, spent: int, sides: int) -> None:
        """Walk the hole on until it has met so many `sides` of the load."""
        around = self._around
        rank = 0
        while sides and rank < around.order.size:
            vertex = around.order.items[rank]
            arc = self._graph.arc(load, vertex)
            if arc >= 0:
                sides -= 1
                cost = int(spent + around.depth[vertex] + 1)  # Uncompiled, it would be narrow.
                if not self._cost[arc] or cost < self._cost[arc]:
                    self._cost[arc] = cost
                    self._source[arc] = load
                    self._before[arc] = arrival
                    heappush(self._open, cost << 32 | int(arc))
            rank += 1
            while sides and rank == around.order.size and around.expand(None):
                pass

    def _play(self, last: int, hole: int) -> None:
        steps = IntList()
        while last >= 0:
            steps.push(last)
            last = self._before[last]
        while steps.size:
            arc = steps.pop()
            load, onward = self._source[arc], self._graph.indices[arc]
            self._begin_walk(load, hole)
            self._around.spread(None, onward)
            self._around.trace(onward, self._path)
            self._state.shift(self._path)
            self._state.move(load, onward)
            hole = load
