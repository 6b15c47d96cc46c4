"""A table with a row for each move: step, pebble, source, target; and what each waits for."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any, BinaryIO, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.formats.parsing.cells import real_number
from pebblemotion.formats.parsing.spreadsheet import guarded, unguarded
from pebblemotion.formats.parsing.table import TableRow, heading, parse_table
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.formats.plans import tracker
from pebblemotion.formats.plans.vertex_names import Spellings, spelled
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import GridNames, ListedNames, Name, Names, shown
from pebblemotion.plans.timed import Places, Subject, TimedPlan
from pebblemotion.records.precedence import Precedence
from pebblemotion.records.schedule import Schedule
from pebblemotion.structure.geometry import Floats
from pebblemotion.verifier.timed_moves import rotation_of

_COLUMNS = ["step", "pebble", "source", "target"]
_PRECEDENCE_COLUMNS = ["move", "after_own_move", "after_other_move"]
_SECONDS_COLUMNS = ["start_seconds", "end_seconds"]
_ROWS_AT_A_TIME = 1 << 16
# What reading a table changes or refuses, even in quotes.
_UNREADABLE = re.compile(r"[\0\r\ud800-\udfff]| \n")
_NEEDS_QUOTES = re.compile(r'[\s",;|]')

_Further: TypeAlias = dict[str, NDArray[Any]]
"""More columns by heading: a number or a row of them for each move, where -1 is none."""


def parse(text: str, subject: Subject) -> TimedPlan:
    headings, rows_below = _below_header(parse_table(text))
    if not set(headings).issuperset(_COLUMNS):
        return tracker.parse(headings, rows_below, subject)
    places = Places(subject)
    blank = next(iter(_blank_names(places.board.vertices)), None)
    vertices = Spellings(places.board.vertices)
    vertex = cache(lambda cell: places.index(vertices.name(unguarded(cell))))
    known = subject.pebbles if isinstance(subject, Instance) else ListedNames([], "pebble")
    spellings = Spellings(known)
    pebble = cache(lambda cell: spellings.name(unguarded(cell)))
    indices: dict[Name, int] = {name: index for index, name in enumerate(known)}
    moves, seconds = [], []
    for line, (when, who, source, target, *times) in _records(headings, rows_below, blank):
        seconds.append([_second(line, cell) for cell in times])
        step = whole_number(when)
        if step is None or not 0 < step < 1 << 31:
            raise InputError(f"line {line}: the step is {shown(when)}, not a whole number from 1")
        if isinstance(subject, Instance) and pebble(who) not in indices:
            raise InputError(f"line {line}: the instance has no pebble {shown(who)}")
        mover = indices.setdefault(pebble(who), len(indices))
        moves.append((step, mover, vertex(source), vertex(target)))
    rows = np.array(moves, np.int32).reshape(-1, 4)
    rows = rows[order := rows[:, 0].argsort(kind="stable")]
    if isinstance(subject, Instance):
        start = subject.start_indices
    else:
        start = as_array(rows[np.unique(rows[:, 1], return_index=True)[1], 2])
    is_move = rows[:, 2] != rows[:, 3]
    return TimedPlan(
        places,
        ListedNames(indices, "pebble"),
        start,
        rows[is_move],
        np.array(seconds)[order[is_move]] if any(seconds) else None,
        _waits(headings, map(rows_below.__getitem__, order[is_move])),
    )


def _waits(headings: list[str], moves: Iterable[TableRow]) -> IntArray | None:
    """Pairs of places among the `moves`, if the table has the columns of `precedence`."""
    columns = [n for n, each in enumerate(headings) if each.startswith("after")]
    if not (columns and "move" in headings):
        return None
    rows, own = list(moves), headings.index("move")
    padded = [[*cells, *[""] * len(headings)] for _, cells in rows]
    numbers = (whole_number(cells[own]) for cells in padded)
    place_of = {number: place for place, number in enumerate(numbers) if number is not None}
    pairs = []
    for place, cells in enumerate(padded):
        for word in " ".join(cells[column] for column in columns).split():
            if (number := whole_number(word)) is None or number not in place_of:
                raise InputError(
                    f"line {rows[place].line}: there is no move {shown(word)} to wait for"
                )
            pairs.append((place, place_of[number]))
    return as_array(pairs).reshape(-1, 2)


def _second(line: int, cell: str) -> float:
    if (value := real_number(cell)) is None or not 0 <= value < math.inf:
        raise InputError(f"line {line}: {shown(cell)} is not a finite number of seconds from 0")
    return value


def _below_header(rows: list[TableRow]) -> tuple[list[str], list[TableRow]]:
    """The headings, ours or the MAPF Tracker's, and the rows below them."""
    for place, row in enumerate(rows):
        headings = [heading(cell) for cell in row.cells]
        if set(headings).issuperset(_COLUMNS) or tracker.PLAN_HEADING in headings:
            return headings, rows[place + 1 :]
    raise InputError(f"there is no header with the columns {', '.join(_COLUMNS)}")


def _blank_names(names: Names) -> list[str]:
    listed = () if isinstance(names, GridNames) else names
    return [name for name in listed if isinstance(name, str) and not name.strip()]


def _records(headings: list[str], rows: list[TableRow], blank: str | None) -> Iterator[TableRow]:
    """Each row's four cells and any seconds. A table drops last blank cells, which may be names."""
    timed = [each for each in map(heading, _SECONDS_COLUMNS) if each in headings]
    if len(timed) == 1:
        raise InputError(f"a table of seconds needs both {' and '.join(_SECONDS_COLUMNS)}")
    columns = [headings.index(each) for each in _COLUMNS + timed]
    for line, cells in rows:
        if blank is not None:
            cells += [blank] * (len(headings) - len(cells))
        if not max(columns) < len(cells) <= len(headings):
            hint = '; a cell such as "(1,2)" needs its quotes' if len(cells) > len(headings) else ""
            raise InputError(
                f"line {line}: the row {shown(cells)} has {counted(len(cells), 'cell')}, "
                f"not {len(headings)}{hint}"
            )
        yield TableRow(line, [cells[column] for column in columns])


def require_suitable(instance: Instance) -> None:
    for names in (instance.board.vertices, instance.pebbles):
        Spellings(names).require_distinct()
        listed = () if isinstance(names, GridNames) else names
        unfit = [name for name in listed if _UNREADABLE.search(spelled(name))]
        for name in unfit + (_blank_names(names)[1:] if names is instance.board.vertices else []):
            raise InputError(f"a table cannot hold the name {shown(name)}; save as .json or .npz")


def write(schedule: Schedule, file: BinaryIO, seconds: Floats | None = None) -> None:
    """The moves in order of step. Within a step, they can be made one by one as listed."""
    _write_table(schedule, file, schedule.times.argsort(kind="stable"), _timed(seconds))


def write_precedence(schedule: Schedule, file: BinaryIO, seconds: Floats | None = None) -> None:
    """The moves in the plan's order, each with those that it waits for."""
    precedence, order = Precedence(schedule.plan), np.arange(len(schedule.plan))
    waits, others = np.hsplit(precedence.waits_for, [precedence._named_columns])
    groups = ["after_group_move", *(f"after_group_move_{n}" for n in range(2, len(waits.T) - 1))]
    further: _Further = dict(zip(_PRECEDENCE_COLUMNS + groups, [order, *waits.T], strict=False))
    if others.shape[1]:
        further["after_further_moves"] = others
    if len(precedence.rotations):
        further["rotation"] = rotation_of(precedence.rotations, ints(len(order), -1))
    _write_table(schedule, file, order, further | _timed(seconds))


def _timed(seconds: Floats | None) -> _Further:
    return {} if seconds is None else dict(zip(_SECONDS_COLUMNS, seconds.round(6).T, strict=True))


def _cells(numbers: NDArray[Any]) -> list[object]:
    if numbers.ndim == 1:
        return [each if each >= 0 else "" for each in numbers.tolist()]
    return [" ".join(str(each) for each in row if each >= 0) for row in numbers.tolist()]


def _write_table(
    schedule: Schedule, file: BinaryIO, order: NDArray[np.intp], further: _Further
) -> None:
    _write_rows(file, [[*_COLUMNS, *further]])
    plan = schedule.plan
    pebble, vertex = _cell_of(plan.instance.pebbles), _cell_of(plan.instance.board.vertices)
    for begin in range(0, len(order), _ROWS_AT_A_TIME):
        moves = order[begin : begin + _ROWS_AT_A_TIME]
        ends = [map(vertex, side) for side in plan.moves[moves].T.tolist()]
        movers = map(pebble, plan.movers[moves].tolist())
        numbers = [_cells(column[moves]) for column in further.values()]
        _write_rows(file, zip(schedule.times[moves].tolist(), movers, *ends, *numbers, strict=True))


def _cell_of(names: Names) -> Callable[[int], str]:
    return cache(lambda index: _quoted(guarded(spelled(names[index]))))


def _quoted(cell: str) -> str:
    """Unlike `csv.writer`, this also keeps spaces and other delimiters from lenient readers."""
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def _write_rows(file: BinaryIO, rows: Iterable[Iterable[object]]) -> None:
    text = "".join(",".join(map(str, row)) + "\n" for row in rows)
    file.write(text.encode(errors="backslashreplace"))
