"""Filling an ear like a conveyor belt: pebbles go in at one end, and what was there comes out.

After Surynek, "A Novel Approach to Path Planning for Multiple Robots in Bi-connected Graphs".
"""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList
from pebblemotion.solvers.peel.carry import Carrier
from pebblemotion.solvers.peel.yard import Yard


class Conveyor:
    """Fills ears that have no hole in the goal. `belt` is the entry, the ear, then the exit."""

    def __init__(self, yard: Yard, carrier: Carrier, owner: Ints) -> None:
        self._yard = yard
        self._state = yard.state
        self._carrier = carrier
        self._owner = owner
        self._path = IntList()

    def fill(self, belt: IntList) -> bool:
        """Bring the ear's pebbles home and close it. False if the yard is not feasible."""
        length = belt.size - 2
        if not self._pack(belt):
            return False
        placed = self._already_placed(belt)
        while placed < length:
            pebble = self._owner[belt.items[length - placed]]
            if not (
                self._extract(belt, pebble, placed)
                and self._carrier.carry(pebble, belt.items[0])
                and self._advance(belt, belt.items[0])
            ):
                return False
            placed += 1
        return True

    def _pack(self, belt: IntList) -> bool:
        """Draw the ear's holes out, and close it."""
        yard = self._yard
        for place in range(1, belt.size - 1):
            vertex = belt.items[place]
            if self._state.at[vertex] < 0 and not yard.fetch(vertex, belt.items[place + 1]):
                return False
            yard.close(vertex)
        return True

    def _already_placed(self, belt: IntList) -> int:
        """The most pebbles that stand at the entry's end in the order they must arrive in."""
        length = belt.size - 2
        for placed in range(length, 0, -1):
            if self._state.at[belt.items[placed]] == self._owner[belt.items[length]]:
                for back in range(placed):
                    pebble = self._state.at[belt.items[placed - back]]
                    if pebble != self._owner[belt.items[length - back]]:
                        return 0
                return placed
        return 0

    def _extract(self, belt: IntList, pebble: int, placed: int) -> bool:
        """If `pebble` is on the ear, run it out, set it aside, and run the belt back."""
        steps = 0
        for place in range(1, belt.size - 1):
            if belt.items[place] == self._state.where[pebble]:
                steps = belt.size - 1 - place
        for _ in range(steps):
            if not self._advance(belt, -1):
                return False
        if not steps or not placed:
            return True
        siding = self._siding(belt)
        if siding < 0 or not self._carrier.carry(pebble, siding):
            return False
        self._yard.shut[siding] += 1
        belt.reverse()
        while steps and self._advance(belt, -1):
            steps -= 1
        belt.reverse()
        self._yard.shut[siding] -= 1
        return steps == 0

    def _advance(self, belt: IntList, keep: int) -> bool:
        """Move the belt on by one. The pebble on `keep`, if any, is the one to go in."""
        if not self._yard.clear(belt.last(), keep):
            return False
        for place in range(belt.size - 2, 0, -1):
            self._state.move(belt.items[place], belt.items[place + 1])
        self._yard.shut[belt.last()] += 1
        refilled = self._yard.fetch(belt.items[1], belt.items[0])
        self._yard.shut[belt.last()] -= 1
        return refilled

    def _siding(self, belt: IntList) -> int:
        """The vertex nearest the exit that is off a shortest way from the exit to the entry."""
        search = self._yard.search
        search.restart()
        search.seed(belt.last())
        rank = 0
        while not search.seen.has(belt.items[0]):
            self._yard.spread(search.order.items[rank], False)
            rank += 1
        search.trace(belt.items[0], self._path)
        search.restart()
        for place in range(self._path.size - 1, -1, -1):
            search.seed(self._path.items[place])
        for rank in range(self._path.size):
            self._yard.spread(search.order.items[rank], False)
        return search.order.items[self._path.size] if search.order.size > self._path.size else -1
