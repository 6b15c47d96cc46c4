"""Judging the record of a shift: its moves by the verifier, and then its turns and its tasks."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import ints
from pebblemotion.errors import InvalidPlan
from pebblemotion.model.compass import COMPASS, headings_along
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import Name, shown
from pebblemotion.plans.errands import Errands
from pebblemotion.plans.timed import Places, TimedPlan
from pebblemotion.records.shift import (
    RELEASED_AHEAD,
    Breakdown,
    Release,
    ShiftRecord,
    TaskChange,
    finished_in,
)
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
        raise _error(record, table.ends[move], instance.pebbles[table.movers[move]], reason, move)
    for event, reason in Errands(record, table).false_claims():
        claim = f"cannot have served stop {event.served} of task {event.task}: {reason}"
        raise _error(record, event.time, event.robot, claim)
    if record.done not in (None, done := len(finished_in(record.events))):
        raise InvalidPlan(f"it claims {record.done:,} finished tasks, and has {done:,}")


def _halts(record: ShiftRecord, table: TimedMoves) -> NDArray[np.bool_]:
    """A robot may stay on a stop of its tasks, and the shift may end within a passage."""
    board, size = record.instance.board, len(record.instance.board)
    stops, keys = dict[int, list[int]](), set[int]()
    for event in record.events if len(board.structure.no_waiting) else ():
        if isinstance(event, Release):
            stops[event.task] = [v for s in event.request.stops for v in stop_places(board, s.at)]
        elif isinstance(event, TaskChange) and event.robot is not None:
            robot = record.instance.pebbles.find(event.robot)
            keys |= {robot * size + vertex for vertex in stops.get(event.task, ())}
    return (table.onward < 0) | np.isin(table.movers * np.int64(size) + table.targets, list(keys))


def _faults(record: ShiftRecord, table: TimedMoves) -> Iterator[Fault]:
    """Only the first counts, as each check relies on those before it."""
    for move in first_of(record.instance.board.structure.forward.arcs_between(table.moves) < 0):
        source, target = map(table.vertex, table.moves[move])
        yield Fault(move, f"cannot go from {source} to {target}: no lane leads that way")
    is_on_a_floor = record.rules.in_seconds or has_floor_rules(record.instance)
    if is_on_a_floor and (fault := first_fault(table)):
        yield fault
    if record.rules.turning:
        yield from _sideways(record, table)
    yield from _while_broken(record, table)


def _sideways(record: ShiftRecord, table: TimedMoves) -> Iterator[Fault]:
    """Raises for a wrong turn, which is no move."""
    steps, robots, headings = record.turns[np.lexsort(record.turns.T[:2])].T
    span = np.int64(record.duration + 1)
    turns, moves = robots * span + steps, table.movers * span + table.ends.astype(np.int64)
    is_quarter = (np.diff(turns, prepend=0) > 0) & (np.diff(headings, prepend=0) % 2 == 1)
    for turn in first_of((steps > 0) & ~is_quarter):
        robot = record.instance.pebbles[robots[turn]]
        raise bad_step(int(steps[turn]), robot, "does not turn by one quarter")
    last = turns.searchsorted(moves, "right") - 1
    is_turning, along = turns[last] == moves, headings_along(record.instance.board, table.moves)
    for move in first_of(is_turning | (headings[last] != along)):
        how = "turns" if is_turning[move] else f"faces {COMPASS[headings[last[move]]]}"
        yield Fault(move, f"{how}, and drives {COMPASS[along[move]]}")


def _while_broken(record: ShiftRecord, table: TimedMoves) -> Iterator[Fault]:
    """A robot that breaks down still ends its released moves, and any passage."""
    spans, repairs = list[tuple[Name, float, float]](), dict[Name, float]()
    for event in reversed([each for each in record.events if isinstance(each, Breakdown)]):
        if event.is_broken:
            spans.append((event.robot, event.time, repairs.pop(event.robot, np.inf)))
        else:
            repairs[event.robot] = event.time
    no_waiting = record.instance.board.structure.no_waiting
    for robot, broken, repaired in reversed(spans):
        own = table.moves_of[record.instance.pebbles.find(robot)]
        first, end = table.begins[own].searchsorted(np.subtract([broken, repaired], table.slack))
        made = own[first:end][~np.isin(table.sources[own[first:end]], no_waiting)]
        for move in made[RELEASED_AHEAD * record.rules.in_seconds :][:1].tolist():
            yield Fault(move, "drives on, though it has broken down")


def _error(
    record: ShiftRecord, time: float, robot: Name, reason: str, move: int | None = None
) -> InvalidPlan:
    if record.rules.in_seconds:
        return InvalidPlan(f"at {time:,.6g} s: pebble {shown(robot)} {reason}", move)
    return bad_step(int(time), robot, reason)
