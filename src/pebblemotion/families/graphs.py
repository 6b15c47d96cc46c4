"""The families whose boards are not grids. Their vertices are named 0, 1, 2, ..."""

import cmath
import heapq
import itertools
import math
from collections.abc import Iterable

import numpy as np
from numpy.random import Generator

from pebblemotion.errors import InputError
from pebblemotion.families.ceiling import MOST_VERTICES, require_at_most
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted


class _Sketch:
    """A board being drawn in the complex plane, with edges about 1 long."""

    def __init__(self) -> None:
        self.points: list[complex] = []
        self._edges: list[tuple[int, int]] = []
        self._lanes: list[tuple[int, int]] = []

    def add(self, points: Iterable[complex]) -> list[int]:
        first = len(self.points)
        self.points += itertools.islice(points, MOST_VERTICES + 1)
        require_at_most(len(self.points), MOST_VERTICES, "vertices")
        return list(range(first, len(self.points)))

    def join(self, *path: int) -> None:
        self._edges += itertools.pairwise(path)

    def join_one_way(self, *path: int) -> None:
        self._lanes += itertools.pairwise(path)

    def fan(self, hub: int, leaves: int, heading: complex) -> None:
        """Leaves on an arc around `hub`."""
        reach = max(1.0, leaves / 2.5) * heading
        turns = (cmath.rect(1, 2.5 * ((each + 0.5) / leaves - 0.5)) for each in range(leaves))
        for leaf in self.add(self.points[hub] + reach * turn for turn in turns):
            self.join(hub, leaf)

    def board(self) -> Board:
        places = [(round(point.real, 3), round(point.imag, 3)) for point in self.points]
        return Board(self._edges, range(len(places)), dict(enumerate(places)), one_way=self._lanes)


def tree(size: int, rng: Generator) -> Board:
    """Uniform among labelled trees: a random Prüfer sequence, decoded."""
    require_at_most(size, MOST_VERTICES, "vertices")
    sequence = rng.integers(size, size=size - 2)
    children = np.bincount(sequence, minlength=size).tolist()
    leaves = [vertex for vertex in range(size) if not children[vertex]]
    edges = []
    for parent in sequence.tolist():
        edges.append((heapq.heappop(leaves), parent))
        children[parent] -= 1
        if not children[parent]:
            heapq.heappush(leaves, parent)
    return Board([*edges, leaves], range(size))


def spider(size: int, rng: Generator, *, legs: int = 3) -> Board:
    sketch = _Sketch()
    (hub,) = sketch.add([0])
    gap = max(1.0, legs / math.tau)
    for leg in range(legs):
        angle = math.tau * leg / legs
        sketch.join(hub, *sketch.add(cmath.rect(gap + step, angle) for step in range(size)))
    return sketch.board()


def broom(size: int, rng: Generator, *, leaves: int | None = None) -> Board:
    return _handle(size, [(size - 1, 1)], leaves or size)


def double_broom(size: int, rng: Generator, *, leaves: int | None = None) -> Board:
    return _handle(size, [(0, -1), (size - 1, 1)], leaves or size)


def _handle(size: int, heads: list[tuple[int, int]], leaves: int) -> Board:
    sketch = _Sketch()
    sketch.join(*sketch.add(range(size)))
    for hub, heading in heads:
        sketch.fan(hub, leaves, heading)
    return sketch.board()


def cycle(
    size: int, rng: Generator, *, spacing: int | None = None, leaves: int | None = None
) -> Board:
    """One leaf, or one on every `spacing`th vertex until there are `leaves`."""
    hubs = range(0, size, spacing or max(1, size // (leaves or 1)))
    if leaves and leaves > len(hubs):
        room = counted(len(hubs), "leaf", "leaves")
        raise InputError(f"this cycle has room for {room}, not {leaves:,}")
    return _ring_with_leaves(size, hubs[:leaves], one_way=False)


def loop(size: int, rng: Generator, *, spacing: int = 4) -> Board:
    """A one-way cycle, with a two-way bay of one vertex off every `spacing`th vertex."""
    return _ring_with_leaves(size, range(0, size, spacing), one_way=True)


def _ring_with_leaves(size: int, hubs: range, *, one_way: bool) -> Board:
    sketch = _Sketch()
    ring = sketch.add(_polygon(size))
    (sketch.join_one_way if one_way else sketch.join)(*ring, ring[0])
    for hub in hubs:
        sketch.fan(hub, 1, sketch.points[hub] / abs(sketch.points[hub]))
    return sketch.board()


def theta(size: int, rng: Generator) -> Board:
    require_at_most(3 * size, MOST_VERTICES, "vertices")
    sketch = _Sketch()
    radius = (size + 1) / 2
    left, right = sketch.add([-radius, radius])
    steps = range(1, size + 1)
    arc = [-cmath.rect(radius, math.pi * step / (size + 1)) for step in steps]
    for points in (arc, [step - radius for step in steps], [point.conjugate() for point in arc]):
        sketch.join(left, *sketch.add(points), right)
    return sketch.board()


def ring_chain(size: int, rng: Generator, *, length: int | None = None) -> Board:
    """Rings on the edges of a path, to alternate sides, and a triangle on every vertex."""
    length = max(3, length or size)
    sketch = _Sketch()
    corners = _polygon(length)
    stride = max(2.0, abs(corners[0]) * 2 + 2.5)
    spine = sketch.add(stride * step for step in range(size + 1))
    sketch.join(*spine)
    outward = [1j * (-1) ** step for step in spine]
    for step in range(size):
        side = -1j * (-1) ** step
        centre = stride * (step + 0.5) + side * (2 * abs(corners[0]) + 1)
        turn = -side * cmath.rect(1, math.pi / length)
        around = [2 * corner * turn for corner in corners[1:-1]]
        if step % 2:
            around.reverse()
        sketch.join(spine[step], *sketch.add(centre + each for each in around), spine[step + 1])
        outward += [each / abs(each) for each in around]
    for vertex, heading in enumerate(outward):
        tips = (sketch.points[vertex] + heading * cmath.rect(1, turn) for turn in (-0.5, 0.5))
        sketch.join(vertex, *sketch.add(list(tips)), vertex)
    return sketch.board()


def _polygon(corners: int) -> list[complex]:
    require_at_most(corners, MOST_VERTICES, "vertices")
    radius = 0.5 / math.sin(math.pi / corners)
    return [cmath.rect(radius, math.tau * corner / corners) for corner in range(corners)]
