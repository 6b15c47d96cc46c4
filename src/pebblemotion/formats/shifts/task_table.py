"""A table with a row for each task: its stops, and any name, dwell, robot, priority and time."""

import re
from collections.abc import Collection
from itertools import count, takewhile
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.table_columns import RoleColumns
from pebblemotion.formats.instances.table_rows import cell_text, split_table
from pebblemotion.formats.instances.table_vertices import TableVertices
from pebblemotion.formats.parsing.cells import names_spelled, real_number
from pebblemotion.formats.parsing.table import TableRow
from pebblemotion.formats.shifts.task_columns import TASKS, stop_role
from pebblemotion.model.counting import counted
from pebblemotion.model.names import Name, shown
from pebblemotion.model.requests import Stop, TaskRequest

_ANY_ROBOT = ("", "*")


def read_tasks(text: str, layout: Contents, robots: Collection[Name]) -> list[TaskRequest]:
    vertices = TableVertices(layout)
    columns, _, rows = split_table(text, vertices, TASKS)
    if not rows:
        raise InputError("the table has a header and no task")
    tasks, lines = [], dict[Name, int]()
    for row in rows:
        try:
            task = _Row(row, columns).task(vertices, robots)
            if task.name is not None and lines.setdefault(task.name, row.line) != row.line:
                raise InputError(
                    f"task {shown(task.name)} is on line {lines[task.name]} too; "
                    "give all of a task's stops in one row"
                )
        except InputError as error:
            where = f"line {row.line}: "
            raise InputError(where + str(error).removeprefix(where)) from None
        tasks.append(task)
    return tasks


class _Row:
    def __init__(self, row: TableRow, columns: RoleColumns) -> None:
        self._row, self._columns = row, columns

    def task(self, vertices: TableVertices, robots: Collection[Name]) -> TaskRequest:
        return TaskRequest(
            self._stops(vertices),
            self._robot(robots),
            priority=_number(self._cell("priority"), "the priority"),
            release_time=_number(self._cell("release time"), "the release time"),
            name=self._cell("task") or None,
        )

    def _cell(self, role: str) -> str:
        return cell_text(self._row, self._columns, role, may_lack=True).strip()

    def _stops(self, vertices: TableVertices) -> tuple[Stop, ...]:
        """A column's own dwell outranks the row's."""
        places, own = list[Name](), list[float | None]()
        for role in takewhile(self._columns.__contains__, map(stop_role, count())):
            listed = vertices.stops(cell) if (cell := self._cell(role)) else []
            places += listed
            own += self._dwells(f"dwell at {role}", len(listed))
        if not places:
            raise InputError(f"the row {shown(self._row.cells)} has no stop")
        dwells = zip(places, own, self._dwells("dwell", len(places)), strict=True)
        return tuple(Stop(at, (usual if one is None else one) or 0) for at, one, usual in dwells)

    def _dwells(self, role: str, stops: int) -> list[Any]:
        if not (cell := self._cell(role)):
            return [None] * stops
        words = (
            [cell] if real_number(cell) is not None else re.split(r"\s*(?:[;|>\s]|,\s)\s*", cell)
        )
        words = words[0].split(",") if real_number(words[0]) is None and not words[1:] else words
        dwells = [_number(word.strip("[]"), "the dwell") for word in words]
        if len(dwells) not in (1, stops):
            raise InputError(f"there are {len(dwells)} dwells for {counted(stops, 'stop')}")
        return dwells * stops if len(dwells) == 1 else dwells

    def _robot(self, robots: Collection[Name]) -> Name | None:
        if (cell := self._cell("robot")) in _ANY_ROBOT:
            return None
        for name in names_spelled(cell):
            if name in robots:
                return name
        raise InputError(f"there is no robot {shown(cell)}")


def _number(cell: str, what: str) -> float:
    if (number := real_number(cell or "0")) is None:
        hint = "; times are steps or seconds from the start of the shift" * (":" in cell)
        raise InputError(f"{what} is {shown(cell)}, not a number{hint}")
    return int(number) if number.is_integer() else number
