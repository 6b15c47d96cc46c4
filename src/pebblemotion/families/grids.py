"""The families whose boards are grids. Each takes a size and a source of randomness."""

from itertools import pairwise

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from pebblemotion.arrays import as_array
from pebblemotion.errors import InputError
from pebblemotion.families.ceiling import MOST_CELLS, MOST_VERTICES, require_at_most
from pebblemotion.model.board import Board
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.strong_components import in_largest


def grid(size: int, rng: Generator, *, height: int | None = None, walls: float = 0.0) -> Board:
    """A rectangle with a share of random walls. Cells that they cut off become walls too."""
    passable = rng.random(_walls(height or size, size).shape) >= walls
    if not passable.any():
        raise InputError(f"a share of {walls:g} walls leaves no cell free")
    if walls:
        component = as_array(Blocks(Board.from_grid(passable).graph).component)
        passable[passable.copy()] = in_largest(component)
    return Board.from_grid(passable)


def puzzle(size: int, rng: Generator, *, height: int | None = None) -> Board:
    return grid(size, rng, height=height)


def maze(size: int, rng: Generator, *, loops: int = 0) -> Board:
    """Rooms at the even coordinates, joined by a random depth-first search; then `loops` doors."""
    side = (size + 1) // 2
    passable = _walls(2 * side - 1, 2 * side - 1)
    passable[::2, ::2] = True
    choices = iter(rng.random(side * side).tolist())
    trail, visited = [(0, 0)], {(0, 0)}
    while trail:
        x, y = trail[-1]
        around = ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1))
        fresh = [at for at in around if at not in visited and 0 <= min(at) <= max(at) < side]
        if not fresh:
            trail.pop()
            continue
        room = fresh[int(next(choices) * len(fresh))]
        passable[y + room[1], x + room[0]] = True
        visited.add(room)
        trail.append(room)
    shut = np.flatnonzero(~passable & (np.indices(passable.shape).sum(axis=0) % 2 == 1))
    if loops > len(shut):
        raise InputError(f"a maze of size {size} has room for {len(shut)} loops, not {loops}")
    passable.flat[rng.permutation(shut)[:loops]] = True
    return Board.from_grid(passable)


def comb(size: int, rng: Generator, *, length: int = 6) -> Board:
    passable = _walls(length + 1, 2 * size - 1)
    passable[0] = passable[:, ::2] = True
    return Board.from_grid(passable)


def caterpillar(size: int, rng: Generator, *, spacing: int = 4) -> Board:
    """The leaves alternate sides, so that two of them never touch."""
    passable = _walls(3, size)
    passable[1] = True
    stems = np.arange(min(spacing, size // 2), size - 1, spacing)
    passable[0, stems[::2]] = passable[2, stems[1::2]] = True
    return Board.from_grid(passable)


def tee(size: int, rng: Generator) -> Board:
    passable = _walls(2, 2 * size + 1)
    passable[0] = passable[1, size] = True
    return Board.from_grid(passable)


def streets(size: int, rng: Generator, *, height: int | None = None) -> Board:
    """One-way rows and columns in alternate directions, within a clockwise ring road."""
    height = height or size
    require_at_most(height * size, MOST_VERTICES, "vertices")
    rows = [[(x, y) for x in range(size)] for y in range(height)]
    columns = [[row[x] for row in reversed(rows)] for x in range(size)]
    lanes = [
        lane
        for parallel in (rows, columns)
        for number, street in enumerate(parallel)
        for lane in pairwise(street[::-1] if number % 2 or street is parallel[-1] else street)
    ]
    cells = [cell for row in rows for cell in row]
    return Board([], cells, {cell: cell for cell in cells}, one_way=lanes)


def _walls(height: int, width: int) -> NDArray[np.bool_]:
    require_at_most(height * width, MOST_CELLS, "cells")
    return np.zeros((height, width), bool)
