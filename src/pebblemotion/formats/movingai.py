"""MovingAI maps and scenarios, read as 4-neighbour grids."""

from pathlib import Path, PureWindowsPath

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.formats.files import blaming
from pebblemotion.formats.text import read_text
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown

_PASSABLE = ".GSE"
_BLOCKED = "@OTW"


def parse_map(text: str) -> Board:
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line]
    words = [line.lower() for _, line in lines[:5]]
    if "map" not in words:
        raise InputError('the line "map" that ends the header is missing')
    rows = lines[words.index("map") + 1 :]
    header = dict(line.split(maxsplit=1) for line in words[: words.index("map")] if " " in line)
    if not (header.get("height", "").isdecimal() and header.get("width", "").isdecimal()):
        raise InputError("the header needs a height and a width")
    height, width = int(header["height"]), int(header["width"])
    if len(rows) != height:
        raise InputError(f"the header says {height} rows, but there are {len(rows)}")
    for number, row in rows:
        if len(row) != width:
            raise InputError(f"line {number}: the row has {len(row)} cells, not {width}")
        if unknown := row.strip(_PASSABLE + _BLOCKED):
            raise InputError(f"line {number}: unknown terrain {shown(unknown[0])}")
    cells = np.frombuffer("".join(row for _, row in rows).encode(), np.uint8)
    return Board.from_grid(np.isin(cells, list(_PASSABLE.encode())).reshape(height, width))


def parse_scenario(text: str, folder: Path, agents: int | None) -> Instance:
    """The first `agents` lines of a scenario whose map lies in `folder`."""
    rows = [
        (number, line.strip().split("\t") if "\t" in line.strip() else line.split())
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not line.strip().lower().startswith("version")
    ]
    if not rows:
        raise InputError("the scenario lists no agents")
    if agents is not None and not 0 <= agents <= len(rows):
        raise InputError(f"{agents} agents were asked for, but the scenario has {len(rows)}")
    for number, row in rows:
        if len(row) < 8 or not all(value.strip().isdecimal() for value in row[4:8]):
            raise InputError(f"line {number}: {shown(' '.join(row))} is not a scenario line")
    map_path = folder / PureWindowsPath(rows[0][1][1]).name
    if not map_path.is_file():
        raise InputError(f"its map {shown(map_path.name)} is not in the folder {folder}")
    with blaming(map_path):
        board = parse_map(read_text(map_path))
    start = [(int(row[4]), int(row[5])) for _, row in rows[:agents]]
    goal = [(int(row[6]), int(row[7])) for _, row in rows[:agents]]
    return Instance(board, start, goal)
