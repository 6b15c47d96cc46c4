"""A timed plan as another solver gives it, which may hold what no plan of ours does."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.arrays import IntArray, as_array, ints, inverse
from pebblemotion.bounds.journeys import length_of
from pebblemotion.errors import InputError, InvalidPlan
from pebblemotion.kernels.clock import movers_of, rotations_of, sequence
from pebblemotion.kernels.group_order import through_groups
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import IDLE
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import ListedNames, Name, Names, plain, shown
from pebblemotion.plans.given_waits import lacking_wait
from pebblemotion.plans.plan import Plan
from pebblemotion.records.schedule import Schedule
from pebblemotion.verifier.floor import first_fault, has_floor_rules
from pebblemotion.verifier.legality import bad_step, require_goal, shared_group
from pebblemotion.verifier.timed_moves import Fault, TimedMoves, Unit
from pebblemotion.verifier.timed_replay import Event, Kind, TimedReplay

Subject: TypeAlias = Instance | Board
"""What a timed plan is for. On a board alone, its own first and last steps are start and goal."""

Track: TypeAlias = tuple[IntArray, IntArray]
"""One pebble's rising steps, from 0, and its places then."""

_FAULTS = {
    Kind.ELSEWHERE: "is on {vertex}, not on {source}",
    Kind.TWICE: "moves twice",
    Kind.JUMP: "jumps from {source} to {target}, which no edge joins",
    Kind.PINNED: "is pinned, but goes from {source} to {target}",
    Kind.GROUP: "on {target} and pebble {other} on {vertex} are both in {group}",
    Kind.FOLLOWING_INTO_GROUP: (
        "follows pebble {other} into {group} in the step in which it leaves"
    ),
    Kind.VERTEX: "and pebble {other} are both on {target}",
    Kind.SWAP: "and pebble {other} swap across the edge from {source} to {target}",
    Kind.FOLLOWING: "follows pebble {other} into {target} in the step in which it leaves",
    Kind.ROTATION: "rotates with a full cycle of {length}, from {source} to {target}",
}


class Places:
    """Indices for vertex names. A name that is not on the board gets a negative one."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.board = subject if isinstance(subject, Board) else subject.board
        self._strays: list[Name] = []

    def index(self, name: Name) -> int:
        if (found := self.board.vertices.find(name)) >= 0:
            return found
        self._strays.append(plain(name))
        return -len(self._strays)

    def name(self, index: int) -> Name:
        name: Name = self.board.vertices[index] if index >= 0 else self._strays[-1 - index]
        return name

    def shown(self, index: int) -> str:
        return shown(self.name(index))


class TimedPlan:
    """Moves with given time steps. Making one does not verify it; `verify` does.

    Get one from `load_timed_plan` or `TimedPlan.from_paths`.

    Attributes
    ----------
    makespan, sum_of_costs
        The step of the last move, and the sum of the steps at which the pebbles that have a
        goal last arrive.
    seconds
        If its file gives them, a row (start, end) for each move in order of step. Otherwise None.
    """

    def __init__(
        self,
        places: Places,
        pebbles: Names,
        start: IntArray,
        rows: ArrayLike,
        seconds: ArrayLike | None = None,
        waits: IntArray | None = None,
    ) -> None:
        """`rows` are (step, pebble, source, target), and `waits` are (row, earlier row)."""
        table = np.asarray(rows, np.int32).reshape(-1, 4)
        order = table[:, 0].argsort(kind="stable")
        self.seconds = None if seconds is None else np.asarray(seconds, np.float64)[order]
        self._waits = None if waits is None else inverse(order)[waits]
        self._places, self._names, self._start = places, pebbles, start
        self._columns = np.ascontiguousarray(table[order].T)
        arrivals = ints(len(pebbles))
        np.maximum.at(arrivals, self._columns[1], self._columns[0])
        self.makespan = int(arrivals.max(initial=0))
        self._sum_over_all = int(arrivals.sum(dtype=np.int64))
        if isinstance(places.subject, Instance):
            arrivals = arrivals[places.subject.goal_indices != IDLE]
        self.sum_of_costs = int(arrivals.sum(dtype=np.int64))

    @classmethod
    def from_paths(
        cls, subject: Subject, paths: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]]
    ) -> "TimedPlan":
        """From each pebble's vertex at every step: `{pebble: path}`, or paths in pebble order."""
        places = Places(subject)
        listed = paths.values() if isinstance(paths, Mapping) else paths
        tracks = [at_every_step(as_array(list(map(places.index, path)))) for path in listed]
        return from_tracks(places, tracks, list(paths) if isinstance(paths, Mapping) else None)

    @cached_property
    def instance(self) -> Instance:
        """The instance it is for; on a board alone, the one that its first and last steps make."""
        subject = self._places.subject
        if isinstance(subject, Instance):
            return subject
        self.check()
        start, goal = (
            {pebble: subject.vertices[at] for pebble, at in zip(self._names, ends, strict=True)}
            for ends in (self._start, self._replay.where)
        )
        return Instance(subject, start, goal)

    @property
    def distance(self) -> float:
        """The length of all the legal moves together."""
        if len(self.instance.robots.types) > 1:
            return self.to_plan(rotation=True).distance
        return length_of(self.instance.board.structure, self._columns[2:].T)

    @property
    def needs_following(self) -> bool:
        """Whether a pebble enters a vertex in the step in which another leaves it."""
        return self._replay.first_following is not None

    @property
    def needs_rotation(self) -> bool:
        """Whether a full cycle turns in one step, which pebbles cannot do."""
        return self._replay.first_rotation is not None

    def check(self, following: bool = True, rotation: bool = True) -> None:
        """Raise InvalidPlan at the first step that breaks a rule; the end is not checked."""
        replay = self._replay
        events = [
            replay.fault,
            None if following else replay.first_following,
            None if rotation else replay.first_rotation,
        ]
        if broken := [event for event in events if event]:
            first = min(broken, key=lambda event: self._columns[0, event.move])
            raise self._described(first, self._places.board)
        if isinstance(self._places.subject, Instance):
            self._check_floor(self._places.subject)

    def to_plan(self, rotation: bool = False) -> Plan:
        """The same moves one by one.

        Raises InvalidPlan if they collide, or if they rotate a cycle and `rotation` is not given.
        """
        self.check(rotation=rotation)
        return Plan(self.instance, self._columns[2:].T[self._order], rotation=rotation)

    @cached_property
    def _order(self) -> IntArray:
        """One in which the moves, once checked, can be made one by one."""
        steps, pebbles, sources, targets = self._columns
        board = self._places.board
        order = sequence(len(board), steps, sources, targets)
        if board.structure.exclusive:
            order, stuck = through_groups(board.structure.rules, order, steps, sources, targets)
            if stuck >= 0:
                fault = "and others trade places through an exclusive group, and none can go first"
                raise self._bad_step(int(steps[stuck]), pebbles[stuck], fault)
        if len(board.structure.no_waiting):
            # Each passage goes whole, before the other moves of the step in which it begins.
            table = self._timed_moves(self.instance, order, Unit.STEPS)
            first = table.passage_of
            begins = np.where(first < 0, table.begins, table.begins[first] - table.slack)
            order = order[np.lexsort((first, begins))]
        return order

    def _timed_moves(self, instance: Instance, order: IntArray, unit: Unit) -> TimedMoves:
        """`order` is one in which the moves can be made one by one."""
        (steps, pebbles), moves = self._columns[:2, order], self._columns[2:].T[order]
        rotations = rotations_of(movers_of(len(instance.board), self._start, moves)[1])
        times = steps[:, None] - [1, 0]
        if unit is Unit.SECONDS and self.seconds is not None:
            times = self.seconds[order]
        return TimedMoves(instance, pebbles, moves, rotations, unit, times)

    def _check_floor(self, instance: Instance) -> None:
        """For moves that are legal for points."""
        units = [Unit.STEPS] * has_floor_rules(instance)
        units += [Unit.SECONDS] * (self.seconds is not None)
        if not units:
            return
        steps, _, sources, targets = self._columns
        order = sequence(len(instance.board), steps, sources, targets)
        for unit in units:
            self._refuse(first_fault(self._timed_moves(instance, order, unit)), order)

    def _refuse(self, fault: Fault | None, order: IntArray) -> None:
        """Raise any `fault`, whose move is a place in `order`."""
        if fault:
            step, pebble = self._columns[:2, order[fault.move]].tolist()
            raise self._bad_step(step, pebble, fault.reason)

    def _as_schedule(self) -> Schedule:
        """With its own steps, waits and all, and not the earliest."""
        schedule = self.to_plan(rotation=True).schedule()
        schedule.times = self._columns[0, self._order]
        schedule.makespan, schedule.sum_of_costs = self.makespan, self.sum_of_costs
        return schedule

    def _with_axes_exchanged(self) -> "TimedPlan":
        """As if each (x, y) that was read were (y, x)."""
        subject, rows = self._places.subject, self._columns.T.copy()
        places = Places(subject)

        def exchanged(indices: IntArray) -> IntArray:
            distinct, which = np.unique(indices.reshape(-1), return_inverse=True)
            names = map(self._places.name, distinct.tolist())
            found = [
                places.index(name[::-1] if isinstance(name, tuple) else name) for name in names
            ]
            return as_array(found)[which].reshape(indices.shape)

        rows[:, 2:] = exchanged(rows[:, 2:])
        was_read = not (isinstance(subject, Instance) and self._start is subject.start_indices)
        start = exchanged(self._start) if was_read else self._start
        return TimedPlan(places, self._names, start, rows, self.seconds)

    def __getstate__(self) -> dict[str, Any]:
        # The replay is compiled, and is made again on demand.
        return {key: value for key, value in vars(self).items() if key != "_replay"}

    def __len__(self) -> int:
        return len(self._columns[0])

    def __repr__(self) -> str:
        return f"<TimedPlan of {counted(len(self), 'move')} in {counted(self.makespan, 'step')}>"

    def check_ends(self, instance: Instance, unlabelled: bool) -> None:
        """Raise unless it begins and ends as `instance` asks, which may be a copy of its own."""
        own, board = self.instance, instance.board
        if instance is not own and not (
            instance.pebbles == own.pebbles
            and board.vertices == own.board.vertices
            and np.array_equal(board.graph.edges(), own.board.graph.edges())
        ):
            raise InputError("the timed plan was read for another board or other pebbles")
        replay = self._replay if instance is own else self._replayed(instance)
        if replay.fault:
            raise self._described(replay.fault, board)
        if instance is not self._places.subject:
            self._check_floor(instance)
        if self._waits is not None:
            order = self._order
            plan = Plan(instance, self._columns[2:].T[order], rotation=True)
            self._refuse(lacking_wait(plan, as_array(inverse(order)[self._waits])), order)
        require_goal(instance, as_array(replay.where), unlabelled, self.makespan)

    @cached_property
    def _replay(self) -> TimedReplay:
        return self._replayed(self._places.subject)

    def _replayed(self, subject: Subject) -> TimedReplay:
        board, pinned = Places(subject).board, ints(0)
        if isinstance(subject, Instance):
            self._require_start(subject)
            pinned = subject.start_indices[subject.pinned_indices]
        first_on: dict[int, int] = {}
        for pebble, vertex in enumerate(self._start.tolist()):
            if vertex < 0 or (other := first_on.setdefault(vertex, pebble)) != pebble:
                where = self._places.shown(vertex)
                if vertex < 0:
                    raise self._bad_step(0, pebble, f"is on {where}, which is not on the board")
                name = shown(self._names[other])
                raise self._bad_step(0, pebble, f"and pebble {name} are both on {where}")
        graph, groups = board.structure.forward, board.structure.exclusive
        for group in groups:
            if len(inside := [vertex for vertex in group.tolist() if vertex in first_on]) > 1:
                one, two = inside[:2]
                fault = (
                    f"and pebble {shown(self._names[first_on[one]])} are both in "
                    f"{shared_group(board, one, two)}"
                )
                raise self._bad_step(0, first_on[two], fault)
        replay = TimedReplay(graph.indptr, graph.indices, self._start, pinned, groups)
        replay.run(*self._columns)
        return replay

    def _require_start(self, instance: Instance) -> None:
        for pebble in np.flatnonzero(self._start != instance.start_indices)[:1].tolist():
            given, wanted = map(
                self._places.shown, (self._start[pebble], instance.start_indices[pebble])
            )
            raise self._bad_step(0, pebble, f"is on {given}, not on its start {wanted}")

    def _described(self, event: Event, board: Board) -> InvalidPlan:
        step, pebble, source, target = self._columns[:, event.move].tolist()
        place, text = self._places.shown, _FAULTS[event.kind]
        if event.kind is Kind.JUMP and target < 0:
            text = "goes from {source} to {target}, which is not on the board"
        elif event.kind is Kind.JUMP and board.graph.joined(source, target):
            text = "goes from {source} to {target}, but that lane runs only the other way"
        fault = text.format(
            source=place(source),
            target=place(target),
            vertex=place(event.vertex) if "{vertex}" in text else "",
            group=shared_group(board, event.vertex, target) if "{group}" in text else "",
            other=shown(self._names[event.other]) if "{other}" in text else "",
            length=event.other,
        )
        return self._bad_step(step, pebble, fault)

    def _bad_step(self, step: int, pebble: int, fault: str) -> InvalidPlan:
        return bad_step(step, self._names[pebble], fault)


def at_every_step(vertices: IntArray) -> Track:
    return np.arange(len(vertices), dtype=np.int32), vertices


def from_tracks(places: Places, tracks: Sequence[Track], names: Sequence[Name] | None) -> TimedPlan:
    """A timed plan from a track for each pebble: by `names`, or else in the pebbles' order."""
    subject = places.subject
    pebbles: Names = ListedNames(range(len(tracks)) if names is None else names, "pebble")
    if isinstance(subject, Instance):
        if len(tracks) != len(subject.pebbles):
            hint = f"; for the first of them give --agents {len(tracks)}"
            raise InputError(
                f"the plan has {counted(len(tracks), 'pebble')}, but the instance has "
                f"{len(subject.pebbles):,}{hint if len(tracks) < len(subject.pebbles) else ''}"
            )
        if names is not None:
            for pebble in subject.pebbles:
                if pebble not in pebbles:
                    raise InputError(f"the plan has no path for pebble {shown(pebble)}")
            tracks = [tracks[pebbles.find(pebble)] for pebble in subject.pebbles]
        pebbles = subject.pebbles
    rows = [ints(0).reshape(0, 4)]
    for pebble, (steps, vertices) in enumerate(tracks):
        if not len(vertices):
            raise InputError(f"the path of pebble {shown(pebbles[pebble])} is empty")
        left = np.flatnonzero(vertices[1:] != vertices[:-1])
        movers = ints(len(left), pebble)
        rows.append(np.column_stack([steps[left + 1], movers, vertices[left], vertices[left + 1]]))
    start = as_array([vertices[0] for _, vertices in tracks])
    return TimedPlan(places, pebbles, start, np.concatenate(rows))
