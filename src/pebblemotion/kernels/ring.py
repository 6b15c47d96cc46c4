"""Pushing pebbles around a cycle."""

from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State


class Ring:
    """A cycle of a state's graph. Places count along it, and wrap around in both directions."""

    def __init__(self, state: State, cycle: IntList) -> None:
        self._state = state
        self._cycle = cycle
        self.size = cycle.size

    def vertex(self, place: int) -> int:
        while place < 0:
            place += self.size
        while place >= self.size:
            place -= self.size
        return self._cycle.items[place]

    def place(self, vertex: int) -> int:
        """Where `vertex` lies on the cycle, or -1."""
        for place in range(self.size):
            if self._cycle.items[place] == vertex:
                return place
        return -1

    def push(self, place: int, direction: int) -> int:
        """Empty `place` by pushing the pebbles from there one step on, as far as the next hole.

        `direction` is 1 or -1. Returns the vertex that was filled, or -1 if nothing moved.
        """
        hole = place
        while self._state.at[self.vertex(hole)] >= 0:
            hole += direction
        filled = self.vertex(hole) if hole != place else -1
        while hole != place:
            self._state.move(self.vertex(hole - direction), self.vertex(hole))
            hole -= direction
        return filled

    def turn(self, steps: int) -> None:
        """Move every pebble on the cycle `steps` places on. The cycle needs a hole."""
        direction = 1 if steps > 0 else -1
        hole = 0
        while self._state.at[self.vertex(hole)] >= 0:
            hole += 1
        # Listed against the direction of travel from a hole, each pebble finds its way clear.
        movers = IntList()
        for behind in range(1, self.size):
            if self._state.at[self.vertex(hole - direction * behind)] >= 0:
                movers.push(hole - direction * behind)
        for step in range(abs(steps)):
            for index in range(movers.size):
                place = movers.items[index] + direction * step
                self._state.move(self.vertex(place), self.vertex(place + direction))
