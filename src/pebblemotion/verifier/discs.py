# cython: boundscheck=False
"""Whether discs ever meet, judged from their coordinates alone.

However it is delayed, a moving robot may be anywhere on its segment. So no two segments that are
in use at once may come too close, where that of a robot which stands is a point.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Reals, as_array, ints
from pebblemotion.structure.geometry import TOUCHING, Coordinates, Floats

# Cells are no smaller than the floor's width over this, so that their numbers fit.
_MOST_CELLS = 1 << 30


class Discs:
    """Each robot is listed in the cell of its source. No segment is longer than `longest`."""

    def __init__(self, at: Coordinates, radii: Floats, start: IntArray, longest: float) -> None:
        self._x: Reals = at.points.real.copy()
        self._y: Reals = at.points.imag.copy()
        self._level: Ints = as_array(at.levels)
        self._radii: Reals = radii - TOUCHING / 2
        self._source: Ints = start.copy()
        self._target: Ints = start.copy()
        places = np.column_stack([at.points.real, at.points.imag])
        places -= places.min(axis=0)
        side = max(2 * (longest + radii.max()), places.max() / _MOST_CELLS)
        keys = (places // side).astype(np.int64) @ [2 * _MOST_CELLS, 1]
        cells, cell = np.unique(keys, return_inverse=True)
        around = cells[:, None] + [2 * _MOST_CELLS * x + y for x in (-1, 0, 1) for y in (-1, 0, 1)]
        around = np.where(np.isin(around, cells), cells.searchsorted(around), len(cells))
        self._cell: Ints = as_array(cell)
        self._around: Ints = as_array(around).reshape(-1)
        self._first: Ints = ints(len(cells) + 1, -1)
        self._next: Ints = ints(len(start))
        self.other = -1
        for robot in range(len(start)):
            self._list(robot)

    def run(self, events: Ints, movers: Ints, targets: Ints) -> int:
        """The first move that comes too close to an `other` robot, or -1.

        Event 2m is the beginning of move m, and 2m + 1 its end.
        """
        for index in range(len(events)):
            move = events[index] >> 1
            robot = movers[move]
            if events[index] & 1:
                self._unlist(robot)
                self._source[robot] = targets[move]
                self._list(robot)
            else:
                self._target[robot] = targets[move]
                if self._meets_another(robot):
                    return move
        return -1

    def _list(self, robot: int) -> None:
        cell = self._cell[self._source[robot]]
        self._next[robot], self._first[cell] = self._first[cell], robot

    def _unlist(self, robot: int) -> None:
        cell = self._cell[self._source[robot]]
        if self._first[cell] == robot:
            self._first[cell] = self._next[robot]
            return
        before = self._first[cell]
        while self._next[before] != robot:
            before = self._next[before]
        self._next[before] = self._next[robot]

    def _meets_another(self, robot: int) -> bool:
        first = 9 * self._cell[self._source[robot]]
        for place in range(first, first + 9):
            self.other = self._first[self._around[place]]
            while self.other >= 0:
                if self.other != robot and self._meet(robot, self.other):
                    return True
                self.other = self._next[self.other]
        return False

    def _meet(self, one: int, other: int) -> bool:
        reach = self._radii[one] + self._radii[other]
        a, b, c, d = self._source[one], self._target[one], self._source[other], self._target[other]
        if self._is_near(a, c, d, reach) or self._is_near(b, c, d, reach):
            return reach > 0
        if self._is_near(c, a, b, reach) or self._is_near(d, a, b, reach):
            return reach > 0
        is_level = self._level[a] == self._level[b] == self._level[c] == self._level[d]
        return reach > 0 and is_level and self._parts(a, b, c, d) and self._parts(c, d, a, b)

    def _is_near(self, vertex: int, begin: int, end: int, reach: float) -> bool:
        """Of a segment between two levels, only the end on the vertex's level counts."""
        begin = begin if self._level[begin] == self._level[vertex] else end
        end = end if self._level[end] == self._level[vertex] else begin
        x, y = self._x[vertex] - self._x[begin], self._y[vertex] - self._y[begin]
        along_x, along_y = self._x[end] - self._x[begin], self._y[end] - self._y[begin]
        square = along_x * along_x + along_y * along_y
        share = min(max((x * along_x + y * along_y) / square, 0.0), 1.0) if square else 0.0
        x, y = x - share * along_x, y - share * along_y
        return self._level[end] == self._level[vertex] and x * x + y * y < reach * reach

    def _parts(self, begin: int, end: int, one: int, other: int) -> bool:
        """Whether the line through the first two has one of the others on each side."""
        return self._side(begin, end, one) * self._side(begin, end, other) < 0

    def _side(self, begin: int, end: int, vertex: int) -> float:
        x, y = self._x[vertex] - self._x[begin], self._y[vertex] - self._y[begin]
        return (self._x[end] - self._x[begin]) * y - (self._y[end] - self._y[begin]) * x
