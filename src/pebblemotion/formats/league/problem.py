"""A problem: JSON that names a map, a file of agents and a file of tasks."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar, get_args

from pebblemotion.errors import InputError
from pebblemotion.files import blaming
from pebblemotion.formats.instances import movingai
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.values import number
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.text import text_of, uncommented_lines, whole_number
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.league import Assignment, LeagueProblem
from pebblemotion.model.names import GridNames, shown

_Read = TypeVar("_Read")
_KEYS = Keys("mapFile agentFile taskFile teamSize numTasksReveal taskAssignmentStrategy version")
_MOST_REVEALED = 1_000_000


@reads("a problem of the League of Robot Runners", "passable", keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    def companion(key: str, parse: Callable[[str], _Read]) -> _Read:
        path = Path(name := root.require(key).text())
        with blaming(path):
            return parse(text_of(path, reading.companions[name]))

    assignment, terrain = _assignment(root), Reading(passable=reading.passable)
    board = companion("mapFile", lambda text: movingai.read(text, terrain).board)
    starts = companion("agentFile", lambda text: _starts(_rows(text, board, 1)))
    most = None if assignment == "pool" else 1
    tasks = companion("taskFile", lambda text: list(_rows(text, board, most).values()))
    size = root.require("teamSize")
    if not 1 <= (count := whole_number(str(size.value)) or 0) <= len(starts):
        raise size.expected(f"a count from 1 to the {counted(len(starts), 'agent')} of its file")
    problem = LeagueProblem(board, starts, count, tasks, 1, assignment)
    return Contents(board, league=problem._replace(reveal=_reveal(root, problem)))


def _assignment(root: Node) -> Assignment:
    if version := root.get("version"):
        if not version.text().strip().startswith("2024"):
            raise version.error(
                f"the League's rules of {shown(version.value)} are not ours; we keep those of "
                "2023 and 2024"
            )
        return "pool"
    strategy = root.require("taskAssignmentStrategy")
    known: list[Assignment] = list(get_args(Assignment))[:-1]
    for each in known:
        if each == strategy.text().lower().replace("_", "-"):
            return each
    raise strategy.expected(" or ".join(known))


def _reveal(root: Node, problem: LeagueProblem) -> float:
    if not (node := root.get("numTasksReveal")):
        return 1
    reveal, is_pool = number(node), problem.assignment == "pool"
    if not (1 <= reveal * problem.team_size <= _MOST_REVEALED and (is_pool or reveal % 1 == 0)):
        kind = "a number" if is_pool else "a whole number"
        raise node.expected(f"{kind} that reveals from 1 to {_MOST_REVEALED:,} tasks in all")
    return reveal


def _rows(text: str, board: Board, most: int | None) -> dict[int, list[int]]:
    """By line, the vertices of each row below the count. A row has at `most` so many."""
    lines = uncommented_lines(text)
    first, count = next(lines, (1, ""))
    cells, rows = board.vertices, {}
    assert isinstance(cells, GridNames)
    width = cells.table.shape[1]
    vertices = {str(x + y * width): index for index, (x, y) in enumerate(cells)}
    for line, row in lines:
        words = row.replace(",", " ").split()
        rows[line] = [vertices.get(word, -1) for word in words]
        if not 1 <= len(words) <= (most or len(words)):
            raise InputError(f"line {line}: expected one location, not {shown(row)}")
        if -1 in rows[line]:
            raise InputError(f"line {line}: {_why_not(words[rows[line].index(-1)], cells)}")
    if not rows or whole_number(count.rstrip(", ")) != len(rows):
        found = f"{counted(len(rows), 'row')} follow{'s' * (len(rows) == 1)}"
        raise InputError(f"line {first}: the count is {shown(count)}, and {found}")
    return rows


def _why_not(word: str, cells: GridNames) -> str:
    if (location := whole_number(word)) is None or str(location) != word:
        return f"{shown(word)} is no location, which is a whole number: row * width + column"
    cell = divmod(location, cells.table.shape[1])[::-1]
    return f"the location {word} is {cell}, which {cells.why_no_cell(*cell)}"


def _starts(rows: dict[int, list[int]]) -> list[int]:
    lines: dict[int, int] = {}
    for line, (vertex,) in rows.items():
        if lines.setdefault(vertex, line) != line:
            raise InputError(f"line {line}: the agent of line {lines[vertex]} starts there too")
    return list(lines)
