"""A fleet as JSON. It holds all that was promised, and nothing that is only planned."""

import os
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from pebblemotion.errors import InputError
from pebblemotion.files import written_whole
from pebblemotion.fleet.placement import PlacedRobot
from pebblemotion.fleet.tasks import SavedTask, Stop, Task, checked_number
from pebblemotion.formats.instances import instance_json, instance_json_writer
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.site_json import read_vehicle, require_known
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.json_document import (
    encoded,
    line_in_json,
    parse_object,
    require_version,
)
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.names import Name, plain
from pebblemotion.model.vehicle import Vehicle

VERSION = 1
_Record = TypeVar("_Record")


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
            text = encoded(_for_json(value))
            if key in ("robots", "tasks") and value:
                text = "[\n  " + ",\n  ".join(encoded(_for_json(each)) for each in value) + "\n ]"
            file.write(f',\n "{key}": {text}'.encode())
        file.write(b',\n "board": ')
        instance_json_writer.write(saved.board, file)
        file.write(b"}\n")
        file.flush()
        os.fsync(file.fileno())


def read(path: Path) -> SavedFleet:
    text = read_text(path)
    root = Node(parse_object(text), partial(line_in_json, text))
    if "fleet" not in root.value:
        raise InputError('this is no saved fleet, as it has no key "fleet"')
    with root.child("fleet").blamed():
        require_version(root.value.pop("fleet"), VERSION)
    return _record(SavedFleet, SavedFleet._fields, root)


def _for_json(value: Any) -> Any:
    match value:
        case SavedTask(task, has_robot, dwells_until):
            return _for_json(vars(task) | {"has_robot": has_robot, "dwells_until": dwells_until})
        case PlacedRobot():
            return _for_json(value._asdict())
        case Stop():
            return _for_json(vars(value))
        case AnyOf():
            return {"any_of": value.vertices}
        case Vehicle():
            return value.stated
        case dict():
            return {key: _for_json(each) for key, each in value.items()}
        case list() | tuple():
            return list(map(_for_json, value))
    return value


def _record(make: Callable[..., _Record], keys: tuple[str, ...], node: Node) -> _Record:
    """Every key is needed, and no other is allowed, as either could lose a promise."""
    require_known(node, keys)
    fields = {key: _READERS[key](node.require(key)) for key in keys}
    with node.blamed():
        return make(**fields)


def _task(has_robot: bool, dwells_until: float | None, **fields: Any) -> SavedTask:
    task = Task(**fields)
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


def _name(node: Node) -> Any:
    try:
        hash(name := plain(node.value))
    except TypeError:
        raise node.expected("a name") from None
    return name


def _place(node: Node) -> Any:
    if isinstance(node.value, dict):
        return _record(lambda any_of: AnyOf(any_of), ("any_of",), node)
    return _name(node)


def _of_type(kind: Any, what: str, least: int | None = None) -> Callable[[Node], Any]:
    def read_value(node: Node) -> Any:
        value: Any = node.value
        if type(node.value) is not kind or (least is not None and value < least):
            raise node.expected(what)
        return node.value

    return read_value


def _number(node: Node) -> float:
    with node.blamed():
        return checked_number(node.value, f'"{node.path[-1]}"')


def _each(read_one: Callable[[Node], Any]) -> Callable[[Node], tuple[Any, ...]]:
    return lambda node: tuple(map(read_one, _is_list(node) and node.members()))


def _or_none(read_one: Callable[[Node], Any]) -> Callable[[Node], Any]:
    return lambda node: None if node.value is None else read_one(node)


_is_list = _of_type(list, "a list")
_TASK_KEYS = (*vars(Task(0, ())), *SavedTask._fields[1:])
_READERS: Mapping[str, Callable[[Node], Any]] = {
    **dict.fromkeys(
        ("rotation", "following", "turning", "is_held", "is_named", "has_robot"),
        _of_type(bool, "true or false"),
    ),
    **dict.fromkeys(
        ("last_task", "id", "served", "driven", "released"), _of_type(int, "a count", 0)
    ),
    **dict.fromkeys(("time", "dwell", "priority", "release_time"), _number),
    **dict.fromkeys(("name", "position", "robot"), _name),
    **dict.fromkeys(("closures", "walks"), _each(_each(_name))),
    **dict.fromkeys(("status", "reason", "heading"), _or_none(_of_type(str, "text"))),
    "seed": _of_type(int, "a whole number"),
    "dwells_until": _or_none(_number),
    "vehicle": read_vehicle,
    "models": _each(read_vehicle),
    "robots": _each(partial(_record, PlacedRobot, PlacedRobot._fields)),
    "tasks": _each(partial(_record, _task, _TASK_KEYS)),
    "stops": _each(partial(_record, Stop, ("at", "dwell"))),
    "at": _place,
    "any_of": _each(_name),
    "board": _board,
}
