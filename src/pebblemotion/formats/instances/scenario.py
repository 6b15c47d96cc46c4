"""MovingAI scenarios: one agent a line, on a map that is a file of its own."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.errors import InputError
from pebblemotion.files import file_named
from pebblemotion.formats.instances.contents import Contents, Pebble, by_row
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.text import read_text, uncommented_lines, whole_number
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown

_NUMBERS = ("width", "height", "start x", "start y", "goal x", "goal y")
_VERSION = re.compile(r"version\b[\s:=;,]*(.*)", re.I)
# A row as the benchmark sets write it, which needs no cleaning.
_USUAL_ROW = re.compile(r'[0-9]+\t([^\s"]+)' + r"\t([0-9]{1,9})" * 6 + r"\t[0-9.]+")
_MAP_FOLDERS = ("", "maps", "map", "mapf-map")
_FOLDERS_UP = 2
# Cells to expand for the lengths, which no MAPF solver reads: a few seconds' worth.
_LENGTH_EFFORT = 20_000_000


class _AgentRow(NamedTuple):
    line: int
    map_name: str
    size: tuple[int, int]
    start: tuple[int, int]
    goal: tuple[int, int]


def read(text: str, reading: Reading, layout: Contents) -> Contents:
    board = layout.board
    if (grid := board.grid) is None:
        raise InputError("a scenario needs a grid, and the board given is not one")
    height, width = grid.shape
    rows = list(_rows(text))
    for row in rows:
        if row.map_name != rows[0].map_name:
            raise InputError(
                f"line {row.line}: the map is {shown(row.map_name)} here, but "
                f"{shown(rows[0].map_name)} on line {rows[0].line}"
            )
        # Either order passes: a map's own header gives the height first, and writers follow it.
        if row.size not in ((0, 0), (width, height), (height, width)):
            raise InputError(
                f"line {row.line}: this is for a map of {row.size[0]} x {row.size[1]}, "
                f"but the map is {width} x {height}"
            )
    pebbles = [Pebble(number, row.start, row.goal) for number, row in enumerate(rows)]
    return Contents(board, pebbles, by_row([row.line for row in rows]))


def find_map(text: str, path: Path) -> Path:
    """The map that the scenario at `path` names, where the benchmark sets keep it."""
    first = next(_rows(text), None)
    if first is None:
        raise InputError("the scenario lists no agents, and so names no map")
    return map_named(first.map_name or f"{path.stem}.map", first.line, path)


def map_named(given: str, line: int, path: Path) -> Path:
    """The map that has the name `given` on this line of the file at `path`."""
    named = PureWindowsPath(given)
    name = named.name if named.suffix.lower() == ".map" else f"{named.name}.map"
    if found := file_named(name, _map_folders(path, named)):
        return found
    raise InputError(
        f"line {line}: the map {shown(name)} is not beside the scenario, nor in a folder "
        f"{', '.join(filter(None, _MAP_FOLDERS))} near it; give it with --map"
    )


def scenarios_on(map_path: Path) -> list[Path]:
    """The scenarios beside a map that name it."""
    found = []
    for path in map_path.parent.iterdir():
        with suppress(InputError, OSError):
            if path.suffix.lower() == ".scen" and find_map(read_text(path), path) == map_path:
                found.append(path)
    return found


def scenario_text(instance: Instance, map_name: str, grid: NDArray[np.bool_]) -> bytes:
    """The length is MovingAI's own, with diagonal steps.

    All agents share one bucket, as some tools sort by it and would take other agents first.
    """
    from pebblemotion.distances.octile import OctileDistances

    distances = OctileDistances(grid, _LENGTH_EFFORT)
    rows, unknown = ["version 1"], 0
    for start, goal in zip(instance.start.values(), instance.goal.values(), strict=True):
        if (length := distances.between(*start, *goal)) < 0:
            length, unknown = 0, unknown + 1
        fields = (0, map_name, *grid.shape[::-1], *start, *goal, f"{length:.8f}")
        rows.append("\t".join(map(str, fields)))
    if unknown:
        note(
            f"the length is written as 0 for {unknown:,} of the agents: no way leads to the goal, "
            "or measuring them all would take too long"
        )
    return "\n".join([*rows, ""]).encode()


def _map_folders(path: Path, named: PureWindowsPath) -> Iterator[Path]:
    bases = [path.parent, *path.resolve().parents[: _FOLDERS_UP + 1]]
    if len(named.parts) > 1 and not named.anchor:
        yield path.parent.joinpath(*named.parts[:-1])
    for base in bases:
        yield from (base / folder for folder in _MAP_FOLDERS)
        if not named.anchor:
            yield base.joinpath(*named.parts[:-1])
        if "scen" in base.name:
            yield base.with_name(base.name.replace("scen", "map"))


def _rows(text: str) -> Iterator[_AgentRow]:
    lines = list(uncommented_lines(text))
    if lines and (version := _VERSION.fullmatch(lines[0][1])):
        if whole_number(version[1].rstrip(";,")) not in (0, 1):
            raise InputError(f"line {lines[0][0]}: unknown scenario version {shown(version[1])}")
        del lines[0]
    if lines and (count := whole_number(lines[0][1])) is not None:
        yield from _counted_rows(count, lines)
        return
    columns = 0
    for number, line in lines:
        if columns == 9 and (usual := _USUAL_ROW.fullmatch(line)):
            width, height, x, y, goal_x, goal_y = map(int, usual.groups()[1:])
            yield _AgentRow(number, usual[1], (width, height), (x, y), (goal_x, goal_y))
            continue
        fields = _fields(line)
        columns = columns or len(fields)
        if len(fields) != columns or columns not in (8, 9):
            raise InputError(
                f"line {number}: {shown(line)} has {len(fields)} columns; a scenario has bucket, "
                f"map, {', '.join(_NUMBERS)} and length"
            )
        width, height, x, y, goal_x, goal_y = (
            _number(value, what, number) for value, what in zip(fields[2:8], _NUMBERS, strict=True)
        )
        yield _AgentRow(number, fields[1], (width, height), (x, y), (goal_x, goal_y))


def _counted_rows(count: int, lines: list[tuple[int, str]]) -> Iterator[_AgentRow]:
    """The form that EECBS also reads: a count, then "row,column,row,column" for each agent."""
    if count != len(lines) - 1:
        raise InputError(f"line {lines[0][0]}: the count is {count}, but {len(lines) - 1} follow")
    for number, line in lines[1:]:
        fields = line.rstrip(",").split(",")
        if len(fields) != 4:
            raise InputError(f"line {number}: {shown(line)} is not row,column,row,column")
        y, x, goal_y, goal_x = (_number(value, "coordinate", number) for value in fields)
        yield _AgentRow(number, "", (0, 0), (x, y), (goal_x, goal_y))


def _fields(line: str) -> list[str]:
    for separator in "\t;,":
        if len(fields := line.split(separator)) in (8, 9):
            return [field.strip().strip('"') for field in fields]
    fields = line.split()
    if len(fields) > 9 and fields[-8].lower().endswith(".map"):
        fields[1:-7] = [" ".join(fields[1:-7])]
    return fields


def _number(value: str, what: str, line: int) -> int:
    if (number := whole_number(value)) is None:
        raise InputError(f"line {line}: the {what} is {shown(value)}, not a whole number")
    return number
