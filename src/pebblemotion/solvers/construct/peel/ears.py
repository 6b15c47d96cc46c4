"""Filling an ear, as BIBOX does: pebbles go in at one end, and what was there comes out.

After Surynek, "A Novel Approach to Path Planning for Multiple Robots in Bi-connected Graphs".
"""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.carry import Carrier


class EarFiller:
    """Fills ears that have no hole in the goal. `ear` is the entry, the ear, then the exit."""

    def __init__(self, board: ActiveBoard, carrier: Carrier, owner: Ints) -> None:
        self._board = board
        self._state = board.state
        self._carrier = carrier
        self._owner = owner
        self._path = IntList()

    def fill(self, ear: IntList) -> bool:
        """Bring the ear's pebbles home and close it. False if the board is not feasible."""
        length = ear.size - 2
        if not self._pack(ear):
            return False
        placed = self._already_placed(ear)
        while placed < length:
            pebble = self._owner[ear.items[length - placed]]
            if not (
                self._extract(ear, pebble, placed)
                and self._carrier.carry(pebble, ear.items[0])
                and self._advance(ear, ear.items[0])
            ):
                return False
            placed += 1
        return True

    def _pack(self, ear: IntList) -> bool:
        """Draw the ear's holes out, and close it."""
        board = self._board
        for place in range(1, ear.size - 1):
            vertex = ear.items[place]
            if self._state.at[vertex] < 0 and not board.fetch(vertex, ear.items[place + 1]):
                return False
            board.close(vertex)
        return True

    def _already_placed(self, ear: IntList) -> int:
        """The most pebbles that stand at the entry's end in the order they must arrive in."""
        length = ear.size - 2
        for placed in range(length, 0, -1):
            if self._state.at[ear.items[placed]] == self._owner[ear.items[length]]:
                for back in range(placed):
                    pebble = self._state.at[ear.items[placed - back]]
                    if pebble != self._owner[ear.items[length - back]]:
                        return 0
                return placed
        return 0

    def _extract(self, ear: IntList, pebble: int, placed: int) -> bool:
        """If `pebble` is on the ear, run it out, set it aside, and run the ear back."""
        steps = 0
        for place in range(1, ear.size - 1):
            if ear.items[place] == self._state.where[pebble]:
                steps = ear.size - 1 - place
        for _ in range(steps):
            if not self._advance(ear, -1):
                return False
        if not steps or not placed:
            return True
        parking = self._parking_vertex(ear)
        if parking < 0 or not self._carrier.carry(pebble, parking):
            return False
        self._board.locked[parking] += 1
        ear.reverse()
        while steps and self._advance(ear, -1):
            steps -= 1
        ear.reverse()
        self._board.locked[parking] -= 1
        return steps == 0

    def _advance(self, ear: IntList, keep: int) -> bool:
        """Move the ear on by one. The pebble on `keep`, if any, is the one to go in."""
        if not self._board.clear(ear.last(), keep):
            return False
        for place in range(ear.size - 2, 0, -1):
            self._state.move(ear.items[place], ear.items[place + 1])
        self._board.locked[ear.last()] += 1
        refilled = self._board.fetch(ear.items[1], ear.items[0])
        self._board.locked[ear.last()] -= 1
        return refilled

    def _parking_vertex(self, ear: IntList) -> int:
        """The vertex nearest the exit that is off a shortest way from the exit to the entry."""
        search = self._board.search
        search.restart()
        search.seed(ear.last())
        rank = 0
        while not search.seen.has(ear.items[0]):
            self._board.expand(search.order.items[rank], False)
            rank += 1
        search.trace(ear.items[0], self._path)
        search.restart()
        for place in range(self._path.size - 1, -1, -1):
            search.seed(self._path.items[place])
        for rank in range(self._path.size):
            self._board.expand(search.order.items[rank], False)
        return search.order.items[self._path.size] if search.order.size > self._path.size else -1
