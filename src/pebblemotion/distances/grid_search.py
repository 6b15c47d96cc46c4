# cython: boundscheck=False
"""Shortest paths on a grid, 64 cells at a time.

A path is longer than the Manhattan distance by two for each *detour*, a step away from its end
(Hadlock, "A Shortest Path Algorithm for Grid Graphs"). Level k is the set of cells that the target
reaches with at most k detours on its way to the source. With a bit for each cell, one sweep of the
rows finds a level from the one before. That is quick where obstacles are small, and a search that
needs many levels is given up.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints

# A search may take this many detours, and one more for so many steps of the Manhattan distance.
# A straight way through a fifth of random walls needs about that.
_LEAST_DETOURS, _STEPS_A_DETOUR = 16, 10
# All the levels of one search together may have this many words.
_MOST_WORDS = 1 << 20
# The searches stop for good once more than this many, and a quarter of all, were given up.
_TOLERATED_FAILURES = 32
# Tables of all the cells are worth making if at least one in this many is a vertex.
_CELLS_A_VERTEX = 8


def grid_search_on(cells: IntArray | None) -> "GridSearch | None":
    """A search, if there are `cells` and they fill enough of their rectangle."""
    if cells is None:
        return None
    height, width = (int(np.ptp(each)) + 1 for each in cells.T)
    return GridSearch(cells) if height * (width + 64) <= _CELLS_A_VERTEX * len(cells) else None


class GridSearch:
    """Searches among `cells`, the (row, column) of each vertex. `work` counts words swept.

    A *cell* is the number `row * width + column`, on a grid with a wall all round it.
    """

    def __init__(self, cells: IntArray) -> None:
        rows, columns = (each - each.min() + 1 for each in cells.T)
        self._height = int(rows.max()) + 2
        # An odd count keeps the cells of a column from competing for one place in the cache.
        self._words = (int(columns.max()) + 65) // 64 | 1
        self.width = 64 * self._words
        # Uncompiled, these views give Python's own integers, which shift without overflow.
        self.cell_of: Ints = as_array(rows * self.width + columns).data
        vertex_at = ints(self._height * self.width, -1)
        vertex_at[as_array(self.cell_of)] = np.arange(len(cells))
        self.vertex_at: Ints = vertex_at
        words = np.packbits(vertex_at >= 0, bitorder="little").view("<u8")
        self._open: Ints = words.astype(np.uint64).data
        self._levels: Ints = np.zeros(_MOST_WORDS, np.uint64).data
        self.work = self.detours = self._searches = self._failures = 0

    def close(self, vertex: int) -> None:
        """Make a wall of `vertex` for good."""
        cell = self.cell_of[vertex]
        word, bit = self._open[cell >> 6], 1
        bit <<= cell & 63
        self._open[cell >> 6] = (word | bit) ^ bit

    def between(self, source: int, target: int) -> int:
        """The distance between two vertices, or -1 if the search was given up."""
        if self._failures > _TOLERATED_FAILURES and 4 * self._failures > self._searches:
            return -1
        self._searches += 1
        row, column = self.cell_of[source] // self.width, self.cell_of[source] % self.width
        far_row, far_column = self.cell_of[target] // self.width, self.cell_of[target] % self.width
        self._row, self._column = row, column
        self._top, self._bottom = min(row, far_row), max(row, far_row)
        self._left, self._right = min(column, far_column), max(column, far_column)
        manhattan = self._bottom - self._top + self._right - self._left
        most = self._lay_out(_LEAST_DETOURS + manhattan // _STEPS_A_DETOUR)
        for level in range(most + 1):
            self._clear(level)
            if level == 0:
                self._clear(-1)
                bit = 1
                bit <<= far_column & 63
                self._levels[self._place(0, far_row) + (far_column >> 6)] = bit
            self._sweep(level)
            if self.holds(level, row, column):
                self.detours = level
                return manhattan + 2 * level
        self._failures += 1
        return -1

    def holds(self, level: int, row: int, column: int) -> bool:
        """Whether the last search has a cell in this level. It must be in or beside some level."""
        word = self._levels[self._place(level, row) + (column >> 6)]
        return (word >> (column & 63)) & 1 != 0

    def _lay_out(self, detours: int) -> int:
        """Give each level a box with room for `detours` and an empty rim. Returns how many fit."""
        first_row = max(self._top - detours, 1) - 1
        first_word = (max(self._left - detours, 0) >> 6) - 1
        self._stride = min((self._right + detours) >> 6, self._words - 1) + 2 - first_word
        self._box = self._stride * (min(self._bottom + detours, self._height - 2) + 2 - first_row)
        self._origin = self._box - first_row * self._stride - first_word
        return min(detours, len(self._levels) // self._box - 2)

    def _place(self, level: int, row: int) -> int:
        """Where the word for the first 64 columns of a row would be. Level -1 is empty."""
        return self._origin + level * self._box + row * self._stride

    def _clear(self, level: int) -> None:
        for place in range((level + 1) * self._box, (level + 2) * self._box):
            self._levels[place] = 0

    def _sweep(self, level: int) -> None:
        """Fill in the rows from both sides towards the source's."""
        first = max(self._left - level, 0) >> 6
        last = min((self._right + level) >> 6, self._words - 1)
        top, bottom = max(self._top - level, 1), min(self._bottom + level, self._height - 2)
        for row in range(top, self._row):
            self._sweep_row(level, row, first, last)
        for row in range(bottom, self._row - 1, -1):
            self._sweep_row(level, row, first, last)
        self.work += (bottom - top + 1) * (last - first + 2)

    def _sweep_row(self, level: int, row: int, first: int, last: int) -> None:
        """Enter the words `first` to `last`, then spread along them towards the source's column."""
        here, passable = self._place(level, row), row * self._words
        middle = self._column >> 6
        carry = 0
        for word in range(first, middle):
            clear = self._open[passable + word]
            reached = self._spread_up((self._entered(here + word) | carry) & clear, clear)
            self._levels[here + word] = reached
            carry = reached >> 63
        entered, carry = carry, 0
        for word in range(last, middle, -1):
            clear = self._open[passable + word]
            reached = self._spread_down((self._entered(here + word) | carry) & clear, clear)
            self._levels[here + word] = reached
            carry = (reached & 1) << 63
        clear = self._open[passable + middle]
        entered = (entered | carry | self._entered(here + middle)) & clear
        bit = 1
        bit <<= self._column & 63
        from_left = self._spread_up(entered, clear & (bit | bit - 1))
        self._levels[here + middle] = from_left | self._spread_down(entered, clear & ~(bit - 1))

    def _entered(self, place: int) -> int:
        """The cells of a word that are beside the level before, or beside a row already swept."""
        before = place - self._box
        word = self._levels[before]
        return (
            (word | word << 1 | word >> 1)
            | (self._levels[before - 1] >> 63 | self._levels[before + 1] << 63)
            | (self._levels[before - self._stride] | self._levels[before + self._stride])
            | (self._levels[place - self._stride] | self._levels[place + self._stride])
            | self._levels[place]
        )

    def _spread_up(self, bits: int, clear: int) -> int:
        """Extend each of `bits` to the higher ones through `clear`, by doubling."""
        bits |= clear & bits << 1
        clear &= clear << 1
        bits |= clear & bits << 2
        clear &= clear << 2
        bits |= clear & bits << 4
        clear &= clear << 4
        bits |= clear & bits << 8
        clear &= clear << 8
        bits |= clear & bits << 16
        clear &= clear << 16
        return bits | clear & bits << 32

    def _spread_down(self, bits: int, clear: int) -> int:
        """The same, to the lower ones."""
        bits |= clear & bits >> 1
        clear &= clear >> 1
        bits |= clear & bits >> 2
        clear &= clear >> 2
        bits |= clear & bits >> 4
        clear &= clear >> 4
        bits |= clear & bits >> 8
        clear &= clear >> 8
        bits |= clear & bits >> 16
        clear &= clear >> 16
        return bits | clear & bits >> 32
