"""Distances with diagonal steps, which MovingAI's scenarios record."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.structure.heap import Heap

# Their ratio is the square root of 2 to eleven decimals, and whole costs tie exactly.
_STRAIGHT = 470_832
_DIAGONAL = 665_857
# The low bits of a key put, among equally promising cells, the nearest to the target first.
_TIE_BITS = 16
# A search's frontier is far smaller on any real map. One that outgrows it gives up.
_MAX_OPEN = 1 << 22


class OctileDistances:
    """A* on a grid with eight neighbours, where a diagonal step may not cut a wall's corner.

    It stops for good once it has expanded `work` cells.
    """

    def __init__(self, passable: NDArray[np.bool_], work: int) -> None:
        padded = np.pad(passable, 1)
        self._width = padded.shape[1]
        self._work = work
        self._passable: Ints = as_array(padded.ravel())
        self._cost: Ints = np.zeros(padded.size, np.longlong)
        self._reached: Ints = ints(padded.size)
        self._settled: Ints = ints(padded.size)
        self._search = 0
        self._room = min(8 * padded.size, _MAX_OPEN)
        self._open = Heap(self._room)

    def between(self, x: int, y: int, goal_x: int, goal_y: int) -> float:
        """The distance; -1 if there is no way, or no work left to find it."""
        width, heap = self._width, self._open
        source, target = (y + 1) * width + x + 1, (goal_y + 1) * width + goal_x + 1
        self._search += 1
        heap.size = 0
        self._reach(source, 0, goal_x - x, goal_y - y)
        while 0 < heap.size <= self._room - 8 and self._work > 0:
            cell = heap.pop()
            if cell == target:
                return float(self._cost[cell]) / _STRAIGHT
            if self._settled[cell] == self._search:
                continue
            self._settled[cell] = self._search
            self._work -= 1
            across, down = goal_x + 1 - cell % width, goal_y + 1 - cell // width
            for dy in range(-1, 2):
                for dx in range(-1, 2):
                    onward = cell + dy * width + dx
                    beside = self._passable[cell + dx] and self._passable[cell + dy * width]
                    if beside and self._passable[onward]:
                        cost = self._cost[cell] + (_DIAGONAL if dx and dy else _STRAIGHT)
                        self._reach(onward, cost, across - dx, down - dy)
        return -1

    def _reach(self, cell: int, cost: int, across: int, down: int) -> None:
        if self._reached[cell] == self._search and self._cost[cell] <= cost:
            return
        self._reached[cell], self._cost[cell] = self._search, cost
        far, near = max(abs(across), abs(down)), min(abs(across), abs(down))
        estimate = cost + (far - near) * _STRAIGHT + near * _DIAGONAL
        self._open.push((estimate << _TIE_BITS) + min(far + near, (1 << _TIE_BITS) - 1), cell)
