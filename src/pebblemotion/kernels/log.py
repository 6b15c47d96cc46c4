# cython: boundscheck=False
"""The move log: pairs of vertex indices, as narrow as the board allows."""

import numpy as np

from pebblemotion.arrays import Ints, Moves, ints, narrowest
from pebblemotion.limits import Limits

_MOVES_BETWEEN_CHECKS = 1 << 14
_WORK_A_MOVE = 3


class MoveLog:
    """A growing list of moves that consults its limits as it grows. Indices are not checked."""

    def __init__(self, vertex_count: int, limits: Limits) -> None:
        self.size = 0
        self._limits = limits
        self._until_check = _MOVES_BETWEEN_CHECKS
        self._is_narrow = narrowest(vertex_count) is np.int16
        self._buffer: Moves = np.zeros(512, narrowest(vertex_count))
        self._reserved = 0
        self._reserve(256)

    def append(self, source: int, target: int) -> None:
        if self.size == self._reserved:
            self._reserve(self.size + min(self.size, max(1 << 20, self.size // 16)) + 1)
        self._write(self.size, source, target)
        self.size += 1
        self._until_check -= 1
        if self._until_check == 0:
            self._until_check = _MOVES_BETWEEN_CHECKS
            self._limits.spend(_WORK_A_MOVE * _MOVES_BETWEEN_CHECKS)
            self._limits.check(self.size)

    def source(self, index: int) -> int:
        return self._narrow[2 * index] if self._is_narrow else self._wide[2 * index]

    def target(self, index: int) -> int:
        return self._narrow[2 * index + 1] if self._is_narrow else self._wide[2 * index + 1]

    def strike(self, index: int) -> None:
        """Mark a move for `close_gaps` to remove."""
        self._write(index, -1, -1)

    def close_gaps(self, mark: int, cancel: bool = True) -> None:
        """From `mark` on, remove the struck moves, and then any move that the next one undoes.

        Two rotations can meet in such a pair without undoing each other, so a log that has any
        must not `cancel`.
        """
        kept, last_source, last_target = mark, -1, -1
        for index in range(mark, self.size):
            if index & 0xFFFFFF == 0:
                self._limits.check()
            source = self.source(index)
            target = self.target(index)
            if source < 0:
                continue
            if target == last_source and source == last_target and cancel:
                kept -= 1
                last_source = self.source(kept - 1) if kept > mark else -1
                last_target = self.target(kept - 1) if kept > mark else -1
            else:
                self._write(kept, source, target)
                kept += 1
                last_source, last_target = source, target
        self.size = kept

    def _write(self, index: int, source: int, target: int) -> None:
        if self._is_narrow:
            self._narrow[2 * index] = source
            self._narrow[2 * index + 1] = target
        else:
            self._wide[2 * index] = source
            self._wide[2 * index + 1] = target

    def take(self) -> Moves:
        """Hand over the moves without copying them, and start an empty log."""
        self._reserve(self.size)
        moves = self._buffer.reshape(self.size, 2)
        self._buffer = np.zeros(0, moves.dtype)
        self.size = 0
        self._reserve(0)
        return moves

    def _reserve(self, reserved: int) -> None:
        # Resizing in place remaps pages instead of holding two copies; no view may outlive it.
        self._narrow: Ints = np.zeros(0, np.int16)
        self._wide: Ints = ints(0)
        self._buffer.resize(2 * reserved, refcheck=False)
        if self._is_narrow:
            self._narrow = self._buffer
        else:
            self._wide = self._buffer
        self._reserved = reserved
