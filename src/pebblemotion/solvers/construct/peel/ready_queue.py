"""Which piece to finish next: among those that nothing relies on any more, a cheap one."""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.carry import Carrier
from pebblemotion.solvers.construct.peel.elimination_order import EliminationOrder
from pebblemotion.solvers.construct.peel.parameters import PeelParameters
from pebblemotion.solvers.construct.peel.trades import Trades
from pebblemotion.structure.heap import Heap

# No more ready pieces than this are compared at a time.
_CHOICES = 128
# On a large, sparse grid the order matters less, and each comparison waits for memory.
_CHOICES_ON_A_GRID = 24


class ReadyQueue:
    """Hands out each piece once; it must be finished before the next is asked for."""

    def __init__(
        self,
        board: ActiveBoard,
        carrier: Carrier,
        order: EliminationOrder,
        owner: Ints,
        parameters: PeelParameters,
        trades: Trades | None,
    ) -> None:
        self._trades = trades
        self._board = board
        self._carrier = carrier
        self._order = order
        self._owner = owner
        self._near, self._far, self._deep = parameters.near, parameters.far, parameters.deep
        self._lookahead, self._lookahead_drift = parameters.lookahead, parameters.lookahead_drift
        self._rng = Random(parameters.seed)
        self._dependants: Ints = ints(order.piece_count())
        self._ready, self._empty = IntList(), IntList()
        self._choices = _CHOICES if board.grid is None else _CHOICES_ON_A_GRID
        self._ranking = Heap(_CHOICES)
        self._last_pebble = -1
        self._kept = 0

    def begin(self, kept: int) -> None:
        """Offer all pieces but the first `kept`."""
        order = self._order
        self._kept = kept
        for index in range(order.needs.size):
            self._dependants[order.needs.items[index]] += 1
        for piece in range(kept, order.piece_count()):
            if not self._dependants[piece]:
                self._offer(piece)

    def take(self) -> int:
        """The next piece, or -1 when none is left."""
        order = self._order
        if self._empty.size:
            piece = self._empty.pop()
        elif self._ready.size:
            index = self._choose()
            piece = self._ready.items[index]
            self._ready.items[index] = self._ready.last()
            self._ready.size -= 1
            self._last_pebble = self._owner[self._first_filled(piece)]
        else:
            return -1
        for index in range(order.first_need.items[piece], order.first_need.items[piece + 1]):
            needed = order.needs.items[index]
            self._dependants[needed] -= 1
            if not self._dependants[needed] and needed >= self._kept:
                self._offer(needed)
        return piece

    def _offer(self, piece: int) -> None:
        if self._owner[self._first_filled(piece)] < 0:
            self._empty.push(piece)
        else:
            self._ready.push(piece)

    def _first_filled(self, piece: int) -> int:
        return self._order.vertices.items[self._order.first.items[piece + 1] - 1]

    def _choose(self) -> int:
        """A place in the ready list. The holes trail the last pebble, so near it is cheap."""
        ready, distances, ranking = self._ready, self._board.distances, self._ranking
        if self._trades is not None:
            self._trades.settle()
        count = min(ready.size, self._choices)
        offset = self._rng.below(ready.size)
        ranking.size = 0
        for candidate in range(count):
            index = (offset + candidate) % ready.size
            vertex = self._first_filled(ready.items[index])
            pebble = self._owner[vertex]
            position = self._board.state.where[self._stand_in(vertex)]
            if position == vertex:
                return index
            score = self._far * distances.distance(pebble, position)
            score -= self._deep * self._order.tree.depth[vertex]
            if self._last_pebble >= 0:
                score += self._near * distances.distance(self._last_pebble, position)
            ranking.push(score, index)
        self._board.work += count
        if min(count, self._lookahead) < 2:
            return ranking.pop()
        best = -1
        least = 0
        for _ in range(min(count, self._lookahead)):
            index = ranking.pop()
            price = self._look_ahead(self._first_filled(ready.items[index]))
            if best < 0 or price < least:
                best, least = index, price
        return best

    def _look_ahead(self, vertex: int) -> int:
        """What filling `vertex` would cost, less the progress that all pebbles would make."""
        mark = self._board.state.log.size
        pebble, stand_in = self._owner[vertex], self._stand_in(vertex)
        if self._trades is not None:
            self._trades.trade(pebble, stand_in)
        self._carrier.carry(pebble, vertex)
        price = self._board.take_back(mark, self._lookahead_drift)
        if self._trades is not None:
            self._trades.trade(pebble, stand_in)
        return price

    def _stand_in(self, vertex: int) -> int:
        """The pebble that would be fetched to fill `vertex`."""
        if self._trades is None:
            return self._owner[vertex]
        return self._trades.nearest(self._owner[vertex], vertex)
