"""Everything that a picture of a plan or a shift needs, whatever draws it."""

import numbers
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, ints
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.structure.edges import edge_keys
from pebblemotion.viewer.colours import colours
from pebblemotion.viewer.layout import Layout, lay_out
from pebblemotion.viewer.marks import MarkedGroup, marked_groups

MoveRange: TypeAlias = tuple[int | None, int | None]
"""The moves to show, as in a slice: from the first number up to but without the second."""


class Capacity(NamedTuple):
    """The most that one kind of picture holds."""

    kind: str
    moves: int
    grid_vertices: int
    other_vertices: int

    def admits(self, instance: Instance) -> bool:
        return len(instance.board) <= self._most_vertices(instance)

    def require_board(self, instance: Instance) -> None:
        if not self.admits(instance):
            raise LimitReached(
                f"{self.kind} draws at most {self._most_vertices(instance):,} vertices of such "
                f"a board, and this one has {len(instance.board):,}"
            )

    def require_moves(self, count: int) -> None:
        if count > self.moves:
            raise LimitReached(
                f"{self.kind} holds at most {self.moves:,} moves, not {count:,}; choose a range, "
                f"such as --moves 0:{self.moves} or moves=(0, {self.moves})"
            )

    def _most_vertices(self, instance: Instance) -> int:
        return self.other_vertices if instance.board.grid is None else self.grid_vertices


class Notice(NamedTuple):
    """Why there is no plan, or no good one; with the indices of what is to blame."""

    heading: str
    text: str
    pebbles: list[int]
    vertices: list[int]


class Scene:
    """So many of the `total` moves on the board of an `instance`, from `start` on.

    They have `movers`, `targets` and `times`, which are rows (begin, end) within the `duration`.
    `skipped` moves come before them. `rotations` has a row for each among them: its first move, and
    the move after its last.
    """

    movers: IntArray
    targets: IntArray
    times: NDArray[Any]
    duration: float
    skipped: int
    has_plan = True
    notice: Notice | None = None
    rotations = ints(0).reshape(0, 2)

    def __init__(self, instance: Instance, capacity: Capacity, total: int, count: int) -> None:
        capacity.require_board(instance)
        capacity.require_moves(count)
        self.instance, self.total = instance, total
        self.start, self.goals = instance.start_indices, instance.goals

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.instance.board)

    @cached_property
    def colours(self) -> NDArray[np.uint8]:
        return colours(self.layout.points, self.goals, self.instance.pebbles)

    @cached_property
    def exclusive(self) -> list[MarkedGroup]:
        return marked_groups(self.instance.board, self.layout.points, self.layout.extent)

    @cached_property
    def edges(self) -> tuple[IntArray, IntArray]:
        """Those drawn solid, and those drawn dashed."""
        graph = self.instance.board.graph
        edges = graph.edges()
        far = np.concatenate([edges[:0], *(group.far_edges for group in self.exclusive)])
        is_far = np.isin(edge_keys(edges, graph.size), edge_keys(far, graph.size))
        return edges[~is_far], edges[is_far]


def label(name: object) -> str:
    """A name as a picture shows it: unquoted, with control characters spelled out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(name))


def bounds_of(moves: MoveRange | None, length: int) -> tuple[int, int]:
    match moves:
        case None:
            return 0, length
        case (numbers.Integral() | None as first, numbers.Integral() | None as last):
            begin, end, _ = slice(first, last).indices(length)
            if begin < end or not length:
                return begin, end
            raise InputError(f"that range holds none of the plan's {counted(length, 'move')}")
    raise InputError(f"a range of moves is (first, end), not {shown(moves)}")


def advance(positions: IntArray, movers: IntArray, targets: IntArray) -> None:
    """Put each of the `movers` on the last of its `targets`."""
    latest = np.full(len(positions), -1)
    np.maximum.at(latest, movers, np.arange(len(movers)))
    positions[latest >= 0] = targets[latest[latest >= 0]]
