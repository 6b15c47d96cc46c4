"""A fleet as JSON. It holds all that was promised, and nothing that is only planned."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.files import written_whole
from pebblemotion.fleet.placement import PlacedRobot
from pebblemotion.fleet.tasks import SavedTask, Task
from pebblemotion.formats.instances import instance_json, instance_json_writer
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.parsing import json_fields as fields
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.json_document import (
    encoded,
    json_root,
    require_version,
)
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.board import Board
from pebblemotion.model.names import Name
from pebblemotion.model.vehicle import Vehicle

VERSION = 1


class SavedFleet(NamedTuple):
    """`vehicle` is for robots that join, and `models` has those that the layers are made for."""

    rotation: bool
    following: bool
    turning: bool
    seed: int
    time: float
    last_task: int
    vehicle: Vehicle
    models: Sequence[Vehicle]
    closures: Sequence[Sequence[Name]]
    robots: Sequence[PlacedRobot]
    tasks: Sequence[SavedTask]
    board: Board


def write(saved: SavedFleet, path: Path) -> None:
    """A line for each robot and each task. It is on the disk before it replaces the old file."""
    with written_whole(path) as file:
        file.write(f'{{\n "fleet": {VERSION}'.encode())
        for key, value in list(saved._asdict().items())[:-1]:
            rows = fields.for_json(list(map(_flat, value)) if key == "tasks" else value)
            text = encoded(rows)
            if key in ("robots", "tasks") and value:
                text = "[\n  " + ",\n  ".join(map(encoded, rows)) + "\n ]"
            file.write(f',\n "{key}": {text}'.encode())
        file.write(b',\n "board": ')
        instance_json_writer.write(saved.board, file)
        file.write(b"}\n")
        file.flush()
        os.fsync(file.fileno())


def read(path: Path) -> SavedFleet:
    text = read_text(path)
    root = json_root(text)
    if "fleet" not in root.value:
        raise InputError('this is no saved fleet, as it has no key "fleet"')
    with root.child("fleet").blamed():
        require_version(root.value.pop("fleet"), VERSION)
    found: SavedFleet = _read_fleet(root)
    return found


def _flat(saved: SavedTask) -> dict[str, Any]:
    return vars(saved.task) | {"has_robot": saved.has_robot, "dwells_until": saved.dwells_until}


def _task(has_robot: bool, dwells_until: float | None, **own: Any) -> SavedTask:
    task = Task(**own)
    if task.status not in ("waiting", "active", "blocked"):
        raise InputError("the status of a saved task is waiting, active or blocked")
    if task.served >= len(task.stops):
        raise InputError("the task has no stop left")
    needs_robot = task.served or dwells_until is not None or task.status == "active"
    if (needs_robot and not has_robot) or (task.robot is None) == (has_robot or task.is_named):
        raise InputError("the task's robot does not fit its state")
    return SavedTask(task, has_robot, dwells_until)


def _board(node: Node) -> Board:
    inner = Node(node.mapping(), lambda path: node.find_line((*node.path, *path)))
    return instance_json.read(inner, Reading()).board


_read_walks = fields.each_of(fields.each_of(fields.read_name))
_read_robot = fields.record_of(
    PlacedRobot,
    name=fields.read_name,
    vehicle=fields.read_vehicle,
    position=fields.read_name,
    is_held=fields.read_flag,
    walks=_read_walks,
    driven=fields.read_count,
    released=fields.read_count,
    heading=fields.or_none(fields.read_text_value),
)
_read_task = fields.record_of(
    _task,
    id=fields.read_count,
    stops=fields.read_stops,
    robot=fields.read_name,
    status=fields.read_text_value,
    reason=fields.or_none(fields.read_text_value),
    served=fields.read_count,
    priority=fields.read_number,
    release_time=fields.read_number,
    is_named=fields.read_flag,
    has_robot=fields.read_flag,
    dwells_until=fields.or_none(fields.read_number),
)
_read_fleet = fields.record_of(
    SavedFleet,
    rotation=fields.read_flag,
    following=fields.read_flag,
    turning=fields.read_flag,
    seed=fields.of_type(int, "a whole number"),
    time=fields.read_number,
    last_task=fields.read_count,
    vehicle=fields.read_vehicle,
    models=fields.each_of(fields.read_vehicle),
    closures=_read_walks,
    robots=fields.each_of(_read_robot),
    tasks=fields.each_of(_read_task),
    board=_board,
)
