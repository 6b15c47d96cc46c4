"""A table with a row for each task: its stops, and any name, dwell, robot, priority and time."""

import re
from collections.abc import Collection
from itertools import count, takewhile
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.table_rows import cell_text, split_table
from pebblemotion.formats.instances.table_vertices import TableVertices
from pebblemotion.formats.notes import note_each
from pebblemotion.formats.parsing.cells import names_spelled, real_number
from pebblemotion.formats.parsing.table import TableRow, delimiter_of
from pebblemotion.formats.shifts.task_columns import TASKS, stop_role
from pebblemotion.model.counting import counted
from pebblemotion.model.names import Name, shown
from pebblemotion.model.requests import LONGEST_SHIFT, Stop, TaskRequest, checked_number

_ANY_ROBOT = ("", "*")
_MAY_BE_THOUSANDS = re.compile("[1-9][0-9]{0,2}[.,][0-9]{3}")


def read_tasks(text: str, layout: Contents, robots: Collection[Name]) -> list[TaskRequest]:
    table = _TaskTable(text, TableVertices(layout), robots)
    if not table.rows:
        raise InputError("the table has a header and no task")
    tasks = list(map(table.task, table.rows))
    note_each("a mark before three digits is read as a decimal point", table.doubtful)
    note_each("rows with an empty cell of stops have only their other stops", table.with_gaps)
    return tasks


class _TaskTable:
    """Where commas part the cells, a comma is no decimal point."""

    def __init__(self, text: str, vertices: TableVertices, robots: Collection[Name]) -> None:
        self._columns, _, self.rows = split_table(text, vertices, TASKS)
        self._vertices, self._robots = vertices, robots
        self._has_commas = delimiter_of(text) == ","
        self._stop_roles = list(takewhile(self._columns.__contains__, map(stop_role, count())))
        self._lines: dict[str, int] = {}
        self.doubtful: list[str] = []
        self.with_gaps: list[str] = []

    def task(self, row: TableRow) -> TaskRequest:
        cells = {role: cell_text(row, self._columns, role, True).strip() for role in self._columns}
        try:
            if (name := cells.get("task")) and self._lines.setdefault(name, row.line) != row.line:
                raise InputError(
                    f"task {shown(name)} is on line {self._lines[name]} too; "
                    "give all of a task's stops in one row"
                )
            return TaskRequest(
                self._stops(row, cells),
                self._robot(cells.get("robot", "")),
                priority=self._number(cells.get("priority"), "the priority"),
                release_time=self._number(cells.get("release time"), "the release time"),
                name=name or None,
            )
        except InputError as error:
            raise InputError(f"line {row.line}: {error}") from None

    def _stops(self, row: TableRow, cells: dict[str, str]) -> tuple[Stop, ...]:
        """A column's own dwell outranks the row's."""
        places, own = list[Name](), list[float | None]()
        for role in filter(cells.get, self._stop_roles):
            places += (listed := self._vertices.stops(cells[role]))
            own += self._dwells(cells.get(f"dwell at {role}"), len(listed))
        if not places:
            raise InputError(f"the row {shown(row.cells)} has no stop")
        if not all(map(cells.get, self._stop_roles)):
            self.with_gaps.append(f"line {row.line}")
        dwells = zip(places, own, self._dwells(cells.get("dwell"), len(places)), strict=True)
        return tuple(Stop(at, (usual if one is None else one) or 0) for at, one, usual in dwells)

    def _dwells(self, cell: str | None, stops: int) -> list[Any]:
        if not cell:
            return [None] * stops
        is_list = self._has_commas and not _MAY_BE_THOUSANDS.fullmatch(cell)
        words = re.split(r"[,;|>\s]+" if is_list else r",?[;|>\s]+", cell.strip("[ ]"))
        numbers = (self._number(word, "the dwell") for word in words)
        dwells = [checked_number(each, "the dwell", 0, LONGEST_SHIFT) for each in numbers]
        if len(dwells) not in (1, stops):
            raise InputError(f"there are {len(dwells)} dwells for {counted(stops, 'stop')}")
        return dwells * stops if len(dwells) == 1 else dwells

    def _robot(self, cell: str) -> Name | None:
        if cell in _ANY_ROBOT:
            return None
        for name in names_spelled(cell):
            if name in self._robots:
                return name
        raise InputError(f"there is no robot {shown(cell)}")

    def _number(self, cell: str | None, what: str) -> float:
        if not cell:
            return 0
        if self._has_commas and "," in cell:
            raise InputError(f"{what} is {shown(cell)}, which is ambiguous; write it with no comma")
        if (number := real_number(cell)) is None:
            hint = "; times are steps or seconds from the start of the shift" * (":" in cell)
            raise InputError(f"{what} is {shown(cell)}, not a number{hint}")
        if not self._has_commas and _MAY_BE_THOUSANDS.fullmatch(cell):
            self.doubtful.append(cell)
        return int(number) if number.is_integer() else number
