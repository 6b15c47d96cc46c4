"""The fewest steps of rotations that sort a small full window of a grid, by breadth-first search.

A window's cells are numbered column by column. Each holds a label, and labels may repeat.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np
from numpy.typing import NDArray

from pebblemotion.solvers.construct.rotation.token_mover import END_OF_CYCLE


class WindowTable:
    """Every step that a window can make, and how far each arrangement is from the sorted `labels`.

    After step s, cell c holds what cell `origins[s, c]` held. `cycles[s]` lists what turns in it,
    each cycle followed by END_OF_CYCLE, which also pads the row.
    """

    def __init__(self, height: int, width: int, labels: tuple[int, ...]) -> None:
        size = height * width
        steps = list(_disjoint(list(_cycles(height, width))))[1:]
        self.origins = np.tile(np.arange(size), (len(steps), 1))
        self.cycles = np.full((len(steps), size + size // 4), END_OF_CYCLE)
        for number, step in enumerate(steps):
            listed = [cell for cycle in step for cell in (*cycle, END_OF_CYCLE)]
            self.cycles[number, : len(listed)] = listed
            for cycle in step:
                self.origins[number, cycle] = cycle[-1:] + cycle[:-1]
        self._weights = (labels[-1] + 1) ** np.arange(size)
        # The weight that each cell's label has after each step.
        self._weights_after = self._weights[self.origins.argsort(axis=1, kind="stable")].T
        self._codes, self._distances = self._search(labels)

    def distances(self, labels: NDArray[np.intp]) -> NDArray[np.intp]:
        """The fewest steps, for each row of labels."""
        return self._distances[self._codes.searchsorted(labels @ self._weights)]

    def distances_after(self, labels: NDArray[np.intp]) -> NDArray[np.intp]:
        """The same after each step, with a column for each."""
        return self._distances[self._codes.searchsorted(labels @ self._weights_after)]

    def _search(self, labels: tuple[int, ...]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        layers = [np.array([labels]) @ self._weights]
        while len(layers[-1]):
            arrangements = layers[-1][:, None] // self._weights % (labels[-1] + 1)
            reached = np.sort(arrangements @ self._weights_after, axis=None)
            reached = reached[np.diff(reached, prepend=-1) != 0]
            known = np.concatenate(layers[-2:])
            layers.append(reached[~np.isin(reached, known, assume_unique=True, kind="sort")])
        codes = np.concatenate(layers)
        order = codes.argsort(kind="stable")
        return codes[order], np.repeat(np.arange(len(layers)), list(map(len, layers)))[order]


@cache
def window_table(height: int, width: int, labels: tuple[int, ...]) -> WindowTable:
    return WindowTable(height, width, labels)


def _cycles(height: int, width: int) -> Iterator[list[int]]:
    """Every cycle of the window in both directions, each from its lowest cell."""
    paths = [[cell] for cell in range(height * width)]
    for path in paths:
        x, y = divmod(path[-1], height)
        for column, row in ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)):
            cell = column * height + row
            if not (0 <= column < width and 0 <= row < height):
                continue
            if cell == path[0] and len(path) > 2:
                yield path
            elif cell > path[0] and cell not in path:
                paths.append([*path, cell])


def _disjoint(cycles: list[list[int]]) -> Iterator[list[list[int]]]:
    """Every choice of cycles that share no cell, the empty one first."""
    yield []
    for index, cycle in enumerate(cycles):
        apart = [other for other in cycles[index + 1 :] if set(cycle).isdisjoint(other)]
        yield from ([cycle, *rest] for rest in _disjoint(apart))
