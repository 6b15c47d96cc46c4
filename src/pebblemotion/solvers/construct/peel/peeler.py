"""Finishing the pieces of an elimination order one by one.

A vertex that is empty in the goal costs nothing to finish, and is *deferred*: it stays in play
until a finished pebble is about to wall it off. On a sparse board most pebbles therefore walk
a shortest path.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import occupants
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.carry import Carrier
from pebblemotion.solvers.construct.peel.ears import EarFiller
from pebblemotion.solvers.construct.peel.elimination_order import EliminationOrder
from pebblemotion.solvers.construct.peel.parameters import PeelParameters
from pebblemotion.solvers.construct.peel.ready_queue import ReadyQueue
from pebblemotion.solvers.construct.peel.routes import Router
from pebblemotion.solvers.construct.peel.trades import Trades

# The pace of a peeling is first taken when it has logged this fraction of its cap.
_FIRST_JUDGED = 32
# Pebbles get cheaper as the board shrinks: on average to a third of the price, where it is cubic.
_EASING = 4


class Peeler:
    """One peeling, under one choice of parameters."""

    def __init__(
        self,
        board: ActiveBoard,
        goal: Ints,
        order: EliminationOrder,
        parameters: PeelParameters,
        allowance: int,
        trades: Trades | None = None,
    ) -> None:
        self._board = board
        self._state = board.state
        self._order = order
        self._owner: Ints = occupants(board.graph.size, goal)
        self._carrier = Carrier(board, Router(board, allowance))
        self._ear_filler = EarFiller(board, self._carrier, self._owner)
        self._ready_queue = ReadyQueue(board, self._carrier, order, self._owner, parameters, trades)
        self._trades = trades
        self._is_deferred: Ints = ints(board.graph.size)
        self._ear, self._dead_end = IntList(), IntList()

    def peel(self, kept: int, most_work: int) -> bool:
        """Finish all but the first `kept` pieces. False if stuck, or bound to pass a limit."""
        self._ready_queue.begin(kept)
        self._judged_at = self._state.limits.max_logged // _FIRST_JUDGED
        self._logged = self._left = -1
        left = len(self._state.where)
        while True:
            piece = self._ready_queue.take()
            if piece < 0:
                return True
            if not self.finish(piece) or self._board.work > most_work:
                return False
            for index in range(self._order.first.items[piece], self._order.first.items[piece + 1]):
                left -= self._owner[self._order.vertices.items[index]] >= 0
            if self._state.log.size > self._judged_at and self._is_hopeless(left):
                return False

    def _is_hopeless(self, left: int) -> bool:
        """Whether the pebbles `left` would take far more than the cap, at the latest rate."""
        logged, finished = self._state.log.size, self._left - left
        is_hopeless = False
        if self._logged >= 0 and finished > 0:
            to_come = (logged - self._logged) // finished * left // _EASING
            is_hopeless = logged + to_come > self._state.limits.max_logged
        self._logged, self._left, self._judged_at = logged, left, logged + logged // 2
        return is_hopeless

    def finish(self, piece: int) -> bool:
        """Give the vertices of `piece` their goal contents. False if stuck."""
        order = self._order
        vertex = order.vertices.items[order.first.items[piece]]
        pebble = self._owner[vertex]
        if pebble < 0:
            self._is_deferred[vertex] = True
            return True
        self._state.limits.check()
        if self._trades is not None:
            for index in range(order.first.items[piece], order.first.items[piece + 1]):
                goal = order.vertices.items[index]
                self._trades.claim(self._owner[goal], goal)
        if order.first.items[piece + 1] - order.first.items[piece] > 1:
            self._ear.size = 0
            self._ear.push(order.entry.items[piece])
            for index in range(order.first.items[piece], order.first.items[piece + 1]):
                self._ear.push(order.vertices.items[index])
            self._ear.push(order.exit.items[piece])
            return self._ear_filler.fill(self._ear)
        if not (self._evacuate_behind(vertex) and self._carrier.carry(pebble, vertex)):
            return False
        self._board.close(vertex)
        return True

    def _evacuate_behind(self, vertex: int) -> bool:
        """Empty and close the deferred vertices that a pebble on `vertex` would wall off."""
        board = self._board
        graph = board.graph
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            gate = graph.indices[arc]
            if board.locked[gate] or not self._is_dead_end(vertex, gate):
                continue
            while self._dead_end.size:
                deepest = self._dead_end.pop()
                if not board.clear(deepest, -1):
                    return False
                board.close(deepest)
        return True

    def _is_dead_end(self, vertex: int, gate: int) -> bool:
        """Whether all vertices beyond `gate` are deferred; if so, list them nearest first."""
        search = self._board.search
        search.restart()
        search.seed(vertex)
        search.reach(gate, vertex)
        self._dead_end.size = 0
        while self._dead_end.size + 1 < search.order.size:
            reached = search.order.items[self._dead_end.size + 1]
            if not self._is_deferred[reached]:
                return False
            self._dead_end.push(reached)
            self._board.expand(reached, False)
        return True
