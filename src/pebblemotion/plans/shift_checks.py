"""Judging the record of a shift: its moves by the verifier, and then its turns and its tasks."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import as_array, ints
from pebblemotion.errors import InvalidPlan
from pebblemotion.model.compass import COMPASS, headings_along
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import Name, shown
from pebblemotion.plans.timed import Places, TimedPlan
from pebblemotion.records.shift import Release, ShiftRecord, TaskChange, finished_in
from pebblemotion.structure.graph import rows_of
from pebblemotion.verifier.floor import first_fault, has_floor_rules
from pebblemotion.verifier.legality import bad_step
from pebblemotion.verifier.timed_moves import Fault, TimedMoves, Unit, first_of


def check_shift(record: ShiftRecord, following: bool, rotation: bool) -> None:
    """Raise InvalidPlan. Following and rotation must be allowed by the record too."""
    instance, rules = record.instance, record.rules
    unit, no_rotations = Unit.SECONDS if rules.in_seconds else Unit.STEPS, ints(0).reshape(0, 2)
    table = TimedMoves(instance, record.movers, record.moves, no_rotations, unit, record.times)
    table.halts = _halts(record, table)
    if not rules.in_seconds:
        rows = np.column_stack([table.ends, record.movers, record.moves])
        timed = TimedPlan(Places(instance.board), instance.pebbles, instance.start_indices, rows)
        timed.check(following and rules.following, rotation and rules.rotation)
    for move, reason in _faults(record, table):
        raise _fault(record, table.ends[move], instance.pebbles[table.movers[move]], reason, move)
    _check_turns(record)
    _Errands(record, table).check()
    if record.done not in (None, done := len(finished_in(record.events))):
        raise InvalidPlan(f"it claims {record.done:,} finished tasks, and has {done:,}")


def _halts(record: ShiftRecord, table: TimedMoves) -> NDArray[np.bool_]:
    """A robot may stay on a stop of its tasks, and the shift may end within a passage."""
    instance, halts = record.instance, table.onward < 0
    stops, own = dict[int, list[int]](), set[tuple[int, int]]()
    for event in record.events if len(instance.board.structure.no_waiting) else ():
        if isinstance(event, Release):
            places = (stop_places(instance.board, stop.at) for stop in event.request.stops)
            stops[event.task] = [vertex for each in places for vertex in each]
        elif isinstance(event, TaskChange) and event.robot is not None:
            own |= {(instance.pebbles.find(event.robot), v) for v in stops.get(event.task, ())}
    key = [len(instance.board), 1]
    return halts | np.isin(
        np.column_stack([table.movers, table.targets]) @ key, [*own] and [*own] @ np.array(key)
    )


def _faults(record: ShiftRecord, table: TimedMoves) -> Iterator[Fault]:
    for move in first_of(record.instance.board.structure.forward.arcs_between(table.moves) < 0):
        source, target = map(table.vertex, table.moves[move])
        yield Fault(move, f"cannot go from {source} to {target}: no lane leads that way")
    is_on_a_floor = record.rules.in_seconds or has_floor_rules(record.instance)
    if is_on_a_floor and (fault := first_fault(table)):
        yield fault


def _check_turns(record: ShiftRecord) -> None:
    if not record.rules.turning:
        return
    span, names = int(record.duration) + 1, record.instance.pebbles
    steps, robots, headings = record.turns[np.lexsort(record.turns.T[:2])].T.astype(np.int64)
    turns = robots * span + steps
    for turn in first_of(
        (steps > 0) & ((np.diff(turns, prepend=0) == 0) | (np.diff(headings, prepend=0) % 2 == 0))
    ):
        raise bad_step(int(steps[turn]), names[robots[turn]], "does not turn by one quarter")
    moves = record.movers * np.int64(span) + record.times[:, 1].astype(np.int64)
    last, along = (
        turns.searchsorted(moves, "right") - 1,
        headings_along(record.instance.board, record.moves),
    )
    for move in first_of((turns[last] == moves) | (headings[last] != along)):
        how = (
            "turns"
            if turns[last[move]] == moves[move]
            else f"faces {COMPASS[headings[last[move]]]}"
        )
        reason = f"{how}, and drives {COMPASS[along[move]]}"
        raise bad_step(int(record.times[move, 1]), names[record.movers[move]], reason)


class _Errands:
    """Each stop is served in turn, by one robot that has stood on it for its dwell."""

    def __init__(self, record: ShiftRecord, table: TimedMoves) -> None:
        self._record, self._table, count = record, table, len(table.movers)
        self._moves_of = rows_of(
            len(record.instance.pebbles), table.movers, as_array(np.arange(count))
        ).rows()
        self._ends_of = [table.ends[own] for own in self._moves_of]
        self._releases: dict[int, Release] = {}
        # By task, the stops that are served. By robot, the task that it carries and its last stop.
        self._served: dict[int, int] = {}
        self._carries: dict[Name, int] = {}
        self._last_served: dict[Name, float] = {}

    def check(self) -> None:
        for event in self._record.events:
            if isinstance(event, Release):
                if self._releases.setdefault(event.task, event) is not event:
                    raise InvalidPlan(f"task {event.task} is released twice")
            elif isinstance(event, TaskChange) and event.kind == "served":
                if reason := self._out_of_turn(event) or self._elsewhere(event):
                    claim = f"cannot have served stop {event.served} of task {event.task}: {reason}"
                    raise _fault(self._record, event.time, event.robot, claim)
                self._note(event)

    def _out_of_turn(self, event: TaskChange) -> str | None:
        if (release := self._releases.get(event.task)) is None:
            return "that task is not released yet"
        request, served = release.request, self._served.get(event.task, 0)
        if event.served != served + 1 or served == len(request.stops):
            return f"{served} of its {len(request.stops)} are served"
        if self._carries.get(event.robot, event.task) != event.task:
            return f"it has not finished task {self._carries[event.robot]}"
        if request.robot not in (None, event.robot) or (
            served and event.robot not in self._carries
        ):
            return "that is another robot's"
        return None

    def _elsewhere(self, event: TaskChange) -> str | None:
        instance, table, release = self._record.instance, self._table, self._releases[event.task]
        stop, robot = release.request.stops[event.served - 1], instance.pebbles.find(event.robot)
        own, made = (
            self._moves_of[robot],
            self._ends_of[robot].searchsorted(event.time + table.slack),
        )
        if made < len(own) and table.begins[own[made]] < event.time - table.slack:
            return "it is driving"
        vertex = table.targets[own[made - 1]] if made else instance.start_indices[robot]
        if vertex not in stop_places(instance.board, stop.at):
            return f"it is on {table.vertex(vertex)}, and not on {shown(stop.at)}"
        free = max(
            release.time, release.request.release_time, self._last_served.get(event.robot, 0)
        )
        if self._record.rules.turning and event.time <= free:
            return "a stop takes a step of its own"
        stood = event.time - max(free, table.ends[own[made - 1]] if made else 0)
        return (
            f"it has stood there for {stood:g}, and not {stop.dwell:g}"
            * bool(stood < stop.dwell - 1e-5)
            or None
        )

    def _note(self, event: TaskChange) -> None:
        self._served[event.task], self._last_served[event.robot] = event.served, event.time
        self._carries[event.robot] = event.task
        if event.served == len(self._releases[event.task].request.stops):
            del self._carries[event.robot]


def _fault(
    record: ShiftRecord, time: float, robot: Name, reason: str, move: int | None = None
) -> InvalidPlan:
    if record.rules.in_seconds:
        return InvalidPlan(f"at {time:,.6g} s: pebble {shown(robot)} {reason}", move)
    return bad_step(int(time), robot, reason)
