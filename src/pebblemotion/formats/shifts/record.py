"""Reading the record of a shift."""

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, get_args

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.errors import InputError, InvalidPlan
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing import json_fields as fields
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.json_document import parse_lines, require_version
from pebblemotion.formats.shifts.record_writer import VERSION
from pebblemotion.model.board import Board
from pebblemotion.model.compass import COMPASS
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import Instance
from pebblemotion.model.lookup import stop_places, why_missing
from pebblemotion.model.names import ListedNames, Name, plain, shown
from pebblemotion.model.requests import LONGEST_SHIFT, TaskRequest, checked_number
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.records.shift import (
    Breakdown,
    ChangeKind,
    Release,
    ShiftRecord,
    ShiftRules,
    TaskChange,
    TaskEvent,
    finished_in,
)

_read_header = fields.record_of(
    dict,
    shift=fields.read_count,
    **dict.fromkeys(ShiftRules._fields, fields.read_flag),
    robots=fields.each_of(
        fields.record_of(
            dict, name=fields.read_name, start=fields.read_name, vehicle=fields.read_vehicle
        )
    ),
)


def read_record(text: str, board: Board, vehicle: Vehicle) -> ShiftRecord:
    """`vehicle` has what the robots' own do not say."""
    whole, _, last = text.rstrip().rpartition("\n")
    if whole and not (text.endswith("\n") or last.endswith("}")):
        note("the record's last line is cut short, and is not read")
        text = whole
    nodes = (Node(value, partial(_on, line)) for line, value in parse_lines(text))
    if not (header := next(nodes, None)) or "shift" not in header.value:
        raise InputError('this is no record of a shift, as its first line has no key "shift"')
    reader = _Events(*_robots_and_rules(header, board, vehicle))
    for node in nodes:
        reader.read(node)
    return reader.record()


def _on(line: int, path: object) -> int:
    return line


def _robots_and_rules(node: Node, board: Board, vehicle: Vehicle) -> tuple[Instance, ShiftRules]:
    with node.blamed():
        require_version(node.value["shift"], VERSION)
    header = _read_header(node)
    rules = ShiftRules(*map(header.get, ShiftRules._fields))
    with node.blamed():
        if rules.turning and (rules.in_seconds or board.grid is None):
            raise InputError("robots turn by quarters only on a grid, and in steps")
        names = ListedNames((each["name"] for each in header["robots"]), "robot")
        start = {each["name"]: each["start"] for each in header["robots"]}
        vehicles = {each["name"]: each["vehicle"].or_else(vehicle) for each in header["robots"]}
        return Instance(board, start, dict.fromkeys(names, ANYWHERE), vehicles=vehicles), rules


class _Events:
    """Takes the lines after the first, in order."""

    def __init__(self, instance: Instance, rules: ShiftRules) -> None:
        self._instance, self._rules = instance, rules
        self._where: list[int] = instance.start_indices.tolist()
        self._moves, self._times = array("i"), array("d")
        self._turns = [(0, robot, 0) for robot in range(len(self._where)) if rules.turning]
        self._events: list[TaskEvent | Breakdown] = []
        self._time: float = 0
        self._done: int | None = None
        self._readers = self._readers_by_event()

    def read(self, node: Node) -> None:
        if self._done is not None:
            raise node.error("the record goes on after its end")
        if (kind := fields.read_text_value(node.require("event"))) not in self._readers:
            raise node.error(f"a record in {self._rules.unit} has no event {shown(kind)}")
        time = fields.read_number(node.require("time"))
        with node.blamed():
            self._time = checked_number(time, "the time", self._time, LONGEST_SHIFT)
            if time % 1 and not self._rules.in_seconds:
                raise InputError(f"the time is {time}, which is no whole step")
        self._readers[kind](node)

    def record(self) -> ShiftRecord:
        if self._done is None:
            note("the record has no end, as its run was killed; it is read as far as it goes")
        rows, times = as_array(self._moves).reshape(-1, 3), np.array(self._times).reshape(-1, 2)
        return ShiftRecord(
            self._instance,
            self._rules,
            as_array(rows[:, 0]),
            as_array(rows[:, 1:]),
            times,
            as_array(self._turns).reshape(-1, 3),
            self._events,
            self._time,
            len(finished_in(self._events)) if self._done is None else self._done,
        )

    def _readers_by_event(self) -> dict[str, fields.FieldReader]:
        def event(take: Callable[..., None], **own: fields.FieldReader) -> fields.FieldReader:
            return fields.record_of(take, event=fields.read_name, time=fields.read_number, **own)

        name, number, count = fields.read_name, fields.read_number, fields.read_count
        request = {"stops": fields.read_stops, "priority": number, "release_time": number}
        reason = fields.or_none(fields.read_text_value)
        change = event(self._change, task=count, robot=name, served=count, reason=reason)
        readers = {
            "release": event(self._release, task=count, robot=name, name=name, **request),
            **dict.fromkeys(get_args(ChangeKind), change),
            **dict.fromkeys(("breakdown", "repair"), event(self._breakdown, robot=name)),
            "end": event(self._end, done=count),
        }
        if self._rules.in_seconds:
            return readers | {
                "move": event(self._leg, robot=name, target=name, begin=number, end=number)
            }
        return readers | {"step": event(self._step, moves=_read_pairs, turns=_read_pairs)}

    def _release(self, event: str, time: float, task: int, **request: Any) -> None:
        if not request["stops"]:
            raise InputError("a task needs at least one stop")
        for stop in request["stops"]:
            stop_places(self._instance.board, stop.at)
        self._events.append(Release(time, task, TaskRequest(**request)))

    def _change(self, event: ChangeKind, time: float, task: int, robot: Name, **more: Any) -> None:
        if robot is not None or event in ("active", "arrived", "served"):
            self._robot(robot)
        self._events.append(TaskChange(time, task, event, robot, **more))

    def _breakdown(self, event: str, time: float, robot: Name) -> None:
        self._robot(robot)
        self._events.append(Breakdown(time, robot, event == "breakdown"))

    def _end(self, event: str, time: float, done: int) -> None:
        self._done = done

    def _leg(
        self, event: str, time: float, robot: Name, target: Name, begin: float, end: float
    ) -> None:
        self._move(robot, target, begin, checked_number(end, "the end", 0, 2 * LONGEST_SHIFT))

    def _step(self, event: str, time: float, moves: list[Any], turns: list[Any]) -> None:
        self._time = time + 1
        for robot, target in moves:
            self._move(robot, target, time, time + 1)
        for robot, heading in turns:
            if not (self._rules.turning and heading in COMPASS):
                raise InputError(f"robot {shown(robot)} cannot turn to {shown(heading)}")
            self._turns.append((int(time) + 1, self._robot(robot), COMPASS.index(heading)))

    def _move(self, name: Name, target: Any, begin: float, end: float) -> None:
        robot, board = self._robot(name), self._instance.board
        # A grid finds a tuple far more quickly than a list.
        if (vertex := board.vertices.find(tuple(target) if type(target) is list else target)) < 0:
            where = f"{shown(plain(target))}, which {why_missing(board, target)}"
            raise InvalidPlan(f"pebble {shown(plain(name))} goes to {where}", len(self._moves) // 3)
        self._moves.extend((robot, self._where[robot], vertex))
        self._times.extend((begin, end))
        self._where[robot] = vertex

    def _robot(self, name: Name) -> int:
        if (robot := self._instance.pebbles.find(name)) < 0:
            raise InputError(f"there is no robot {shown(name)}")
        return robot


def _read_pairs(node: Node) -> Sequence[Any]:
    pairs: list[Any] = fields.read_list(node)
    if not all(type(each) is list and len(each) == 2 for each in pairs):
        raise node.expected("pairs")
    return pairs
