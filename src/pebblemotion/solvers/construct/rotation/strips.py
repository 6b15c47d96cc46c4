"""Sorting full strips of a grid, two or three rows high, in steps linear in their length.

This is odd-even transposition sort on blocks of two columns: two neighbouring blocks are a window,
which sends its lower half to the left in the fewest steps. All strips of a height go at once.
"""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.solvers.construct.rotation.token_mover import END_OF_CYCLE, TokenMover
from pebblemotion.solvers.construct.rotation.window_tables import window_table

# The columns of a block. A window of two blocks is still small enough for a table.
_BLOCK = 2
# The widest windows, by height, with few enough orders for a table of all: 8! and 6!.
_EXACT_WIDTH = {2: 4, 3: 2}


class StripSort:
    """`strips[s, x, y]` is a vertex. `key[token]` grows along the strip, and may have ties."""

    def __init__(self, mover: TokenMover, strips: IntArray, key: NDArray[np.intp]) -> None:
        self._mover = mover
        self._token = as_array(mover.token)
        self._strips = strips
        self._key = key
        _, self._length, self._height = strips.shape

    def into_blocks(self) -> None:
        """Leave no key in a block that is above one in the next."""
        idle = parity = 0
        while idle < 2:
            self._mover.state.limits.check()
            moved = [
                self._sort(windows, _BLOCK * self._height)
                for windows in self._windows(parity * _BLOCK, 2 * _BLOCK)
                if windows.shape[1] > _BLOCK * self._height
            ]
            idle, parity = 0 if any(moved) else idle + 1, 1 - parity

    def into_cells(self) -> None:
        """Sort whole windows, each of whose tokens is in its block already."""
        width = min(_EXACT_WIDTH[self._height], self._length)
        self._sort(self._windows(0, width)[0])
        if self._length % width:
            self._sort(self._strips[:, -width:].reshape(len(self._strips), -1))

    def _windows(self, begin: int, width: int) -> list[IntArray]:
        """Windows side by side, as rows of vertices. A narrower one at the end comes separately."""
        end = begin + (self._length - begin) // width * width
        whole = self._strips[:, begin:end].reshape(-1, width * self._height)
        return [whole, self._strips[:, end:].reshape(len(self._strips), -1)]

    def _sort(self, windows: IntArray, left: int = 0) -> bool:
        """Sort each window, or only part its `left` lowest keys from the rest. Did any move?"""
        size = windows.shape[1]
        keys = self._key[self._token[windows]]
        labels = keys.argsort(axis=1, kind="stable").argsort(axis=1, kind="stable")
        wanted = np.arange(size)
        if left:
            labels, wanted = (labels >= left).astype(np.intp), (wanted >= left).astype(np.intp)
        is_busy = (labels != wanted).any(axis=1)
        if not is_busy.any():
            return False
        table = window_table(self._height, size // self._height, tuple(wanted.tolist()))
        columns = table.origins.argsort(axis=1, kind="stable").T // self._height
        while is_busy.any():
            windows, keys, labels = windows[is_busy], keys[is_busy], labels[is_busy]
            after = table.distances_after(labels)
            # Of the quickest steps, the one that leaves high keys farthest right.
            progress = keys @ columns
            is_quickest = after == after.min(axis=1, keepdims=True)
            steps = np.where(is_quickest, progress, -1).argmax(axis=1)
            cells, origins = table.cycles[steps], table.origins[steps]
            cycles = np.where(cells < 0, END_OF_CYCLE, np.take_along_axis(windows, cells, 1))
            self._mover.turn_all(as_array(cycles.ravel()))
            keys = np.take_along_axis(keys, origins, 1)
            labels = np.take_along_axis(labels, origins, 1)
            is_busy = (labels != wanted).any(axis=1)
        return True
