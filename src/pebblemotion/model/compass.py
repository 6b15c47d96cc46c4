"""The ways that a robot on a grid may face. A heading is a place in `COMPASS`."""

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.errors import InputError
from pebblemotion.model.board import Board

COMPASS = ("E", "S", "W", "N")
"""Clockwise. South is down the map, where y grows."""

AHEAD = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
"""What a move forwards adds to (x, y)."""


def headings_along(board: Board, moves: Moves) -> IntArray:
    """That of each (source, target) row of neighbouring cells."""
    if board.grid is None or (cells := board.positions) is None:
        raise InputError("robots that turn by quarters need a grid, and this board is not one")
    return as_array(((cells[moves[:, 1]] - cells[moves[:, 0]]) @ AHEAD.T).argmax(axis=1))
