"""A theta, and the walks that turn its cycles. The hole waits on the hub where the paths begin."""

import numpy as np

from pebblemotion.arrays import Moves
from pebblemotion.kernels.state import State
from pebblemotion.solvers.construct.one_hole.walks import Walk, join, moves_of


class Theta:
    """The `short` and `long` paths make the ring. Each path runs from one hub to the other."""

    def __init__(self, short: Walk, long: Walk, stack: Walk) -> None:
        self.short, self.long, self.stack = short, long, stack
        loop = join(short, long[::-1])
        self.ring = loop[1:-1]
        """Its vertices but the hole's. A turn takes each pebble to the one before."""
        self.push: Moves = moves_of(join(short, stack[::-1]))
        """Moves that take the first pebble of `short` onto the stack."""
        self._turn = moves_of(loop)

    def turn(self, state: State, turns: int) -> None:
        """Turn the ring so many times, or the other way round if that is shorter."""
        turns %= len(self.ring)
        back = len(self.ring) - turns
        once = self._turn if turns <= back else np.flip(self._turn)
        state.play(np.tile(once, (min(turns, back), 1)))

    def bring(self, state: State, pebble: int, vertex: int) -> None:
        """Turn the ring until a pebble on it stands on `vertex`."""
        self.turn(state, self.ring.index(state.where[pebble]) - self.ring.index(vertex))
