"""Moves kept as narrow integers, read as a sequence in the user's names."""

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self, overload

import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.arrays import IntArray, Moves, as_array, ints, narrowest
from pebblemotion.bounds.journeys import least_length, least_moves, length_of
from pebblemotion.errors import InputError, InvalidPlan
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import Goals
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import GridNames, Name, shown
from pebblemotion.problem.kinds import Objective
from pebblemotion.records.history import Outcome
from pebblemotion.verifier.floor import first_fault, has_floor_rules
from pebblemotion.verifier.legality import Walkthrough, bad_move
from pebblemotion.verifier.timed_moves import TimedMoves, Unit, rotation_of

_NO_MOVES = ints(0).reshape(0, 2)


class Move(NamedTuple):
    """One pebble sliding to an adjacent hole."""

    pebble: Name
    source: Name
    target: Name


class PlanRecord(Sequence[Move]):
    """A `Plan` without what is made from one, so that schedules and the viewer can take it."""

    rotation = False
    _rotations = _NO_MOVES
    _outcome: Outcome | None = None

    def __init__(
        self,
        instance: Instance,
        moves: ArrayLike,
        *,
        unlabelled: bool = False,
        rotation: bool = False,
        lower_bound: int = 0,
        solvers: Sequence[str] = (),
    ) -> None:
        self.instance = instance
        self.unlabelled = unlabelled
        self.rotation = rotation
        self.solvers = _solver_names(solvers)
        self._known_bound = lower_bound
        self._moves = _narrow_rows(moves, len(instance.board), copy=True)
        self._claimed: Moves | None = None
        self._checked = False

    @classmethod
    def from_moves(
        cls, instance: Instance, moves: Iterable[Any], *, rotation: bool = False
    ) -> Self:
        """A plan from (pebble, source, target) triples of names."""
        rows: list[int] = []
        for index, move in enumerate(moves):
            try:
                rows += _indices(instance, move, index)
            except InvalidPlan:
                # An earlier move may be bad in another way, and the first is the one to name.
                earlier = cls._from_indices(instance, rows, rotation)
                for _ in earlier._walk(is_whole=False):
                    pass
                raise
        return cls._from_indices(instance, rows, rotation)

    @classmethod
    def _adopting(cls, instance: Instance, moves: Moves, **options: Any) -> Self:
        """One that keeps `moves` without a copy, for a caller that will not change them."""
        plan = cls(instance, _NO_MOVES, **options)
        plan._moves = _narrow_rows(moves, len(instance.board), copy=False)
        return plan

    @classmethod
    def _from_indices(cls, instance: Instance, triples: list[int], rotation: bool) -> Self:
        table = as_array(triples).reshape(-1, 3)
        plan = cls(instance, table[:, 1:], rotation=rotation)
        plan._claimed = table[:, 0].astype(narrowest(len(instance.pebbles)))
        return plan

    @property
    def moves(self) -> Moves:
        """A read-only (length, 2) view of source and target indices."""
        view = self._moves.view()
        view.flags.writeable = False
        return view

    @property
    def rotations(self) -> IntArray:
        """A row for each rotation: the index of its first move, and of the move after its last."""
        return (self._legal() if self.rotation else self)._rotations.copy()

    @property
    def rotates(self) -> bool:
        """Whether a full cycle turns somewhere in the plan."""
        return self.rotation and len(self._legal()._rotations) > 0

    @property
    def distances(self) -> IntArray:
        """For each pebble, a lower bound on its moves: its distance to go."""
        count = len(self.instance.pebbles)
        return self._journeys if len(self._journeys) == count else ints(count)

    @property
    def lower_bound(self) -> int:
        """No plan for this instance has fewer moves."""
        if self._outcome and self._outcome.proves(Objective.MOVES):
            return len(self)
        return max(self._known_bound, int(self._journeys.sum(dtype=np.int64)))

    @cached_property
    def distance(self) -> float:
        """The length of all the moves together. An edge without a length counts 1."""
        if len(self.instance.robots.types) > 1:
            return length_of(self.instance.layers.structure, self._in_layers)
        return length_of(self.instance.board.structure, self._legal()._moves)

    @cached_property
    def distance_lower_bound(self) -> float:
        """No plan for this instance travels less far."""
        return least_length(*self._job)

    @property
    def optimal(self) -> bool:
        """Whether the plan is legal, reaches the goal, and is proven to have the fewest moves."""
        if len(self) != self.lower_bound:
            return False
        try:
            self.check_moves().require_goal(self.unlabelled)
        except InvalidPlan:
            return False
        return True

    def check_moves(self) -> Walkthrough:
        """Replay every move, raising InvalidPlan at the first bad one; the end is not checked."""
        walkthrough = Walkthrough(self.instance, self.rotation)
        for _ in walkthrough.follow(self._moves, self._claimed):
            pass
        if has_floor_rules(self.instance):
            self._check_floor(walkthrough.rotations)
        self._checked, self._rotations = True, walkthrough.rotations
        return walkthrough

    @property
    def _goals(self) -> Goals:
        return self.instance.goals.unlabelled() if self.unlabelled else self.instance.goals

    def _cut_bound(self, following: bool) -> int:
        from pebblemotion.bounds.cuts import cut_bound

        board, axes = self.instance.board, []
        if isinstance(board.vertices, GridNames):
            axes = [*map(as_array, np.divmod(board.vertices.cells, board.vertices.table.shape[1]))]
        by_cuts = cut_bound(board.graph, self.instance.start_indices, self._goals, following, axes)
        return max(by_cuts, int(self._journeys.max(initial=0)))

    @cached_property
    def _journeys(self) -> IntArray:
        return least_moves(*self._job)

    @property
    def _job(self) -> tuple[BoardStructure, IntArray, Goals]:
        """What distances are measured on: each robot's own lanes, where the goals are its own."""
        instance = self.instance
        if self.unlabelled or len(instance.robots.types) == 1:
            return instance.board.structure, instance.start_indices, self._goals
        return instance.layers.structure, instance.layers.start, instance.layers.goals()

    @cached_property
    def _in_layers(self) -> Moves:
        """The legal moves, as the rules have them."""
        layers = self._legal().instance.layers
        return self._moves if layers.place is None else layers.in_layers(self._moves, self.movers)

    def _check_floor(self, rotations: IntArray, seconds: ArrayLike | None = None) -> None:
        """Without `seconds`, the moves take turns, and those of a rotation share one."""
        unit, times = Unit.SECONDS, seconds
        if times is None:
            unit, times = Unit.TURNS, rotation_of(rotations, np.arange(len(self)))[:, None] + [0, 1]
        table = TimedMoves(self.instance, self.movers, self._moves, rotations, unit, times)
        if fault := first_fault(table):
            raise bad_move(fault.move, f"{table.pebble(table.movers[fault.move])} {fault.reason}")

    def _walk(self, is_whole: bool = True) -> Iterator[tuple[IntArray, IntArray]]:
        walkthrough = Walkthrough(self.instance, self.rotation)
        return walkthrough.follow(self._moves, self._claimed, is_whole)

    def _legal(self) -> Self:
        if not self._checked:
            self.check_moves()
        return self

    def __len__(self) -> int:
        return len(self._moves)

    @overload
    def __getitem__(self, index: int) -> Move: ...
    @overload
    def __getitem__(self, index: slice) -> list[Move]: ...
    def __getitem__(self, index: int | slice) -> Move | list[Move]:
        if isinstance(index, slice):
            return list(self._named(self.movers[index], self._moves[index]))
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"there is no move {index} in a plan of {len(self)}")
        return next(self._named(self.movers[[index]], self._moves[[index]]))

    def __iter__(self) -> Iterator[Move]:
        for movers, rows in self._walk():
            yield from self._named(movers, rows)

    def __repr__(self) -> str:
        pebbles = counted(len(self.instance.pebbles), "pebble")
        return f"<Plan of {counted(len(self), 'move')} for {pebbles}>"

    @cached_property
    def movers(self) -> Moves:
        """The index of the pebble that makes each move, worked out on first use."""
        movers = np.empty(len(self), narrowest(len(self.instance.pebbles)))
        done = 0
        for chunk, _ in self._walk():
            movers[done : done + len(chunk)] = chunk
            done += len(chunk)
        movers.flags.writeable = False
        return movers

    def _named(self, movers: Moves, rows: Moves) -> Iterator[Move]:
        pebbles, vertices = self.instance.pebbles, self.instance.board.vertices
        for pebble, source, target in zip(movers.tolist(), *rows.T.tolist(), strict=True):
            yield Move(pebbles[pebble], vertices[source], vertices[target])


def _indices(instance: Instance, move: Any, index: int) -> list[int]:
    try:
        pebble, source, target = [] if isinstance(move, str | dict) else list(move)
    except (TypeError, ValueError):
        raise InputError(f"move {index} is {shown(move)}, not [pebble, source, target]") from None
    vertices = instance.board.vertices
    found = [instance.pebbles.find(pebble), vertices.find(source), vertices.find(target)]
    if -1 in found:
        field = found.index(-1)
        name = shown((pebble, source, target)[field])
        raise bad_move(index, f"there is no {'vertex' if field else 'pebble'} {name}")
    return found


def _solver_names(solvers: Iterable[str]) -> tuple[str, ...]:
    if isinstance(solvers, Iterable) and not isinstance(solvers, str):
        names = tuple(solvers)
        if all(isinstance(name, str) for name in names):
            return names
    raise InputError(f"solvers must be a sequence of names, not {shown(solvers)}")


def _narrow_rows(moves: ArrayLike, vertex_count: int, copy: bool) -> Moves:
    try:
        rows = np.asarray(moves)
    except ValueError:
        raise InputError("moves must be rows of two vertex indices each") from None
    narrow = narrowest(vertex_count)
    if rows.size == 0:
        return np.zeros((0, 2), narrow)
    if rows.ndim != 2 or rows.shape[1] != 2 or rows.dtype.kind not in "iu":
        raise InputError(
            f"moves must be rows of two vertex indices each, not {rows.dtype} of shape {rows.shape}"
        )
    if rows.dtype != narrow and not 0 <= rows.min() <= rows.max() < vertex_count:
        # Narrowing must not wrap a bad index round to a good one.
        return rows.astype(np.float64).clip(-(2**31), 2**31 - 1).astype(np.int32)
    return rows.astype(narrow, order="C", copy=copy)
