"""Moves with the times at which they begin and end, whether in turn, in steps or in seconds."""

from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown


class Unit(Enum):
    TURNS = auto()
    STEPS = auto()
    SECONDS = auto()


class Fault(NamedTuple):
    """Why a move cannot be made."""

    move: int
    reason: str


class TimedMoves:
    """Moves along arcs, each pebble's in order. `times` has a row (begin, end) for each.

    `rotations` has the first move of each, and that after its last. Times that differ by less than
    the `slack` count as equal. After one of the `halts`, its pebble may wait anywhere.
    """

    def __init__(
        self,
        instance: Instance,
        movers: Moves,
        moves: Moves,
        rotations: IntArray,
        unit: Unit,
        times: ArrayLike,
    ) -> None:
        self.instance, self.unit = instance, unit
        self.movers, self.moves = as_array(movers), as_array(moves)
        self.sources, self.targets = map(as_array, self.moves.T)
        self.begins, self.ends = np.asarray(times, np.float64).reshape(-1, 2).T
        self.slack = 1e-5 if unit is Unit.SECONDS else 0.25
        self.rotation_of = rotation_of(rotations, ints(len(moves), -1))
        self.halts = np.zeros(len(moves), np.bool_)

    @cached_property
    def by_pebble(self) -> NDArray[np.intp]:
        """The moves of one pebble after those of another."""
        return np.argsort(self.movers, kind="stable")

    @cached_property
    def moves_of(self) -> list[NDArray[np.intp]]:
        """Those of each pebble."""
        counts = np.bincount(self.movers, minlength=len(self.instance.pebbles))
        return np.split(self.by_pebble, counts.cumsum()[:-1])

    @cached_property
    def onward(self) -> IntArray:
        """The next move of the same pebble, or -1."""
        order, onward = self.by_pebble, ints(len(self.movers), -1)
        is_same = self.movers[order[1:]] == self.movers[order[:-1]]
        onward[order[:-1][is_same]] = order[1:][is_same]
        return onward

    @cached_property
    def passes(self) -> NDArray[np.bool_]:
        """Whether each move enters a vertex where nobody waits, and its pebble has more to make."""
        goes_on = (self.onward >= 0) & ~self.halts
        return np.isin(self.targets, self.instance.board.structure.no_waiting) & goes_on

    @cached_property
    def passage_of(self) -> IntArray:
        """For a move of a passage, the first move of that, and for any other -1."""
        order, first = self.by_pebble, ints(len(self.movers), -1)
        goes_on = np.append(False, self.passes[order[:-1]])[: len(order)]
        heads = order[np.maximum.accumulate(np.arange(len(order)) * ~goes_on)]
        first[order] = np.where(goes_on | self.passes[order], heads, -1)
        return first

    def pebble(self, index: int) -> str:
        return f"pebble {shown(self.instance.pebbles[int(index)])}"

    def vertex(self, index: int) -> str:
        return shown(self.instance.board.vertices[int(index)])


def rotation_of(rotations: IntArray, otherwise: ArrayLike) -> IntArray:
    """For each move of a rotation, the first move of that; for any other, its `otherwise`."""
    firsts = np.array(otherwise, np.int32)
    for first, end in rotations.tolist():
        firsts[first:end] = first
    return firsts


def first_of(is_bad: NDArray[np.bool_]) -> list[int]:
    """The first move that is marked, if any."""
    return list(np.flatnonzero(is_bad)[:1].tolist())
