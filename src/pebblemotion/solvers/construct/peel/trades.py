"""Choosing goals late: interchangeable pebbles trade places in name, which takes no move.

A vertex that is about to be finished takes the nearest pebble of its colour. The others trade
whenever that lowers their squared distances, so that each drifts the way that suits its group.
"""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard

# A vertex looks for its colour among so many vertices, and a pebble for a partner among so many.
_SOUGHT, _COMPARED = 256, 48
_TURNS_BETWEEN_CHECKS = 16


class Trades:
    """Pebbles of equal `colour` are interchangeable. A negative one matches no other."""

    def __init__(self, board: ActiveBoard, colour: Ints) -> None:
        self._board = board
        self._state = board.state
        self._colour = colour
        self._mark = board.state.log.size
        self._is_odd = False
        self._stirred = IntList()
        self._listed, self._claimed = Marks(len(colour)), Marks(len(colour))
        for pebble in range(len(colour)):
            self._stir(pebble)

    def nearest(self, pebble: int, goal: int) -> int:
        """The pebble that is best placed to take over `goal` from `pebble`, which may be itself."""
        board, search = self._board, self._board.search
        if self._colour[pebble] < 0:
            return pebble
        search.restart()
        search.seed(goal)
        rank = 0
        while rank < min(search.order.size, _SOUGHT):
            other = self._state.at[search.order.items[rank]]
            if self._are_alike(pebble, other) and not self._claimed.has(other):
                return other
            board.expand(search.order.items[rank], False)
            rank += 1
        return pebble

    def claim(self, pebble: int, goal: int) -> None:
        """Give `pebble` that place, and keep it until the next `settle`."""
        other = self.nearest(pebble, goal)
        self.trade(pebble, other)
        self._claimed.add(pebble)
        self._stir(other)

    def trade(self, one: int, other: int) -> None:
        state = self._state
        state.where[one], state.where[other] = state.where[other], state.where[one]
        state.at[state.where[one]] = one
        state.at[state.where[other]] = other
        self._is_odd ^= one != other

    def settle(self) -> None:
        """Trade among those that have moved and their neighbours, for as long as it pays."""
        state = self._state
        self._claimed.clear()
        for index in range(self._mark, state.log.size):
            self._stir(state.at[state.log.target(index)])
        self._mark = state.log.size
        turns = 0
        while self._stirred.size:
            turns += 1
            if turns % _TURNS_BETWEEN_CHECKS == 0:
                state.limits.check()
            pebble = self._stirred.pop()
            self._listed.discard(pebble)
            partner = self._partner(pebble)
            if partner >= 0:
                self.trade(pebble, partner)
                self._stir(pebble)
                self._stir(partner)

    def make_even(self) -> bool:
        """Make the trades even in number, as one hole may need. False if no two are left alike."""
        first_of: dict[int, int] = {}
        for pebble in range(len(self._colour)):
            colour = self._colour[pebble]
            if self._is_odd and colour >= 0 and not self._board.locked[self._state.where[pebble]]:
                self.trade(pebble, first_of.setdefault(colour, pebble))
        return not self._is_odd

    def _stir(self, pebble: int) -> None:
        if pebble >= 0 and self._colour[pebble] >= 0 and not self._listed.has(pebble):
            self._listed.add(pebble)
            self._stirred.push(pebble)

    def _are_alike(self, pebble: int, other: int) -> bool:
        return other >= 0 and self._colour[other] == self._colour[pebble]

    def _partner(self, pebble: int) -> int:
        """The pebble nearby with which a trade gains most, or -1."""
        board, search = self._board, self._board.search
        here = self._state.where[pebble]
        if board.locked[here]:
            return -1
        search.restart()
        search.seed(here)
        best = -1
        most = 0
        rank = 0
        while rank < min(search.order.size, _COMPARED):
            there = search.order.items[rank]
            other = self._state.at[there]
            if self._are_alike(pebble, other):
                gain = self._square(pebble, here) - self._square(pebble, there)
                gain += self._square(other, there) - self._square(other, here)
                if gain > most:
                    best, most = other, gain
            board.expand(there, False)
            rank += 1
        return best

    def _square(self, pebble: int, vertex: int) -> int:
        distance = int(self._board.distances.distance(pebble, vertex))
        return distance * distance
