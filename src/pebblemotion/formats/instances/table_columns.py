"""Which columns of a table of pebbles hold the name, start, goal, pin and vehicle."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from pebblemotion.formats.parsing.headings import PLACES, Vocabulary, mentioning
from pebblemotion.formats.parsing.table import heading

RoleColumns: TypeAlias = dict[str, list[int]]
"""For each role its column, or the columns of its x and y."""

# In order of preference, where a table has several.
_PEBBLES = ("pebble", "agent", "robot", "vehicle", "agv", "amr", "tile", "bot", "shuttle", "cart")
_PLAIN_NAMES = ("pebble", "agent", "robot", "name", "id")
_ENDS = {
    "start": (
        *("start", "from", "source", "origin", "src", "initial", "current", "starting", "begin"),
        *("init", "pickup", "pick", "starts", "departure", "old", "before", "now"),
    ),
    "goal": (
        *("goal", "to", "target", "goals", "destination", "dest", "dst", "end", "ending"),
        *("finish", "final", "dropoff", "delivery", "targets", "drop", "next", "stop"),
        *("ends", "arrival", "new", "after", "sink"),
    ),
}
_INITIALS = {"start": ("s",), "goal": ("g", "t")}
_NUMBERS = ("0", "1", "2")
_AXES = (("x", "y"), ("col", "row"), ("column", "row"), ("c", "r"))
_VOCABULARY = Vocabulary(
    *_PEBBLES,
    *(word for words in (*_ENDS.values(), *_INITIALS.values(), *_AXES) for word in words),
    *(*_NUMBERS, "pinned", "is"),
)
# The headings of a vehicle's fields, in the units that they are in.
VEHICLE_COLUMNS = {
    "type": re.compile("(vehicle|robot|agv|amr)?type(id|name)?|graph(idx)?"),
    "radius": re.compile("(vehicle|robot)?radius(m|metres|meters)?"),
    "speed": re.compile("(max|top)?(speed|velocity)(ms|mps)?"),
    "turn_rate": re.compile("(max)?turn(ing)?(rate|speed)(rads)?"),
}
_NO_ROBOTS = ("goal", "pinned")
_Meanings: TypeAlias = Sequence[tuple[str, ...] | None]


class TableKind(NamedTuple):
    """A row is an `item`, which is also the role of its name. Every header has the `places`.

    `known` gives the roles whose headings are wholly in words that we know. If it `is_listed`, a
    cell may list several places, and so the table needs a header.
    """

    item: str
    places: tuple[str, ...]
    known: Callable[[Sequence[str]], RoleColumns]
    is_listed: bool = False

    @property
    def usual(self) -> RoleColumns:
        """The columns of a table that has no header."""
        return {role: [column] for column, role in enumerate((self.item, *self.places))}


def end_columns(cells: Sequence[str]) -> RoleColumns:
    """Those of the start and of the goal, either of which may have none."""
    meanings, found = list(map(_VOCABULARY.meaning, cells)), {}
    # As in x1, y1, x2, y2.
    numbers = [number for number in _NUMBERS if ("x", number) in meanings]
    numbered = dict(zip(_ENDS, numbers, strict=True)) if len(numbers) == len(_ENDS) else {}
    for role, words in _ENDS.items():
        words += (numbered[role],) if numbered else ()
        found[role] = _place_columns(meanings, words) or _place_columns(meanings, _INITIALS[role])
    return found


def _pebble_columns(cells: Sequence[str], needs_goal: bool = True) -> RoleColumns:
    meanings = list(map(_VOCABULARY.meaning, cells))
    found = {"pebble": _name_column(cells, meanings), **end_columns(cells)}
    found["pinned"] = _first(meanings, [("pinned",), ("is", "pinned")])
    for role, pattern in VEHICLE_COLUMNS.items():
        found[role] = [n for n, cell in enumerate(cells) if pattern.fullmatch(heading(cell))][:1]
    if (found["goal"] or not needs_goal) and not found["start"]:  # It is where the pebble is.
        headings = [(heading(cell),) for cell in cells]
        found["start"] = _first(headings, [(word,) for word in PLACES]) or _axes(meanings)
    return {role: columns for role, columns in found.items() if columns}


def _robot_columns(cells: Sequence[str]) -> RoleColumns:
    found = _pebble_columns(cells, needs_goal=False).items()
    return {role.replace("pebble", "robot"): own for role, own in found if role not in _NO_ROBOTS}


PEBBLES = TableKind("pebble", tuple(_ENDS), _pebble_columns)
ROBOTS = TableKind("robot", ("start",), _robot_columns)


def guessed_columns(cells: Sequence[str], known: RoleColumns, kind: TableKind) -> RoleColumns:
    """The start or the goal, where `known` lacks it and one other heading mentions it."""
    found: RoleColumns = {}
    for role in (role for role in _ENDS if role in kind.places and role not in known):
        taken = {column for each in (known | found).values() for column in each}
        free = ["" if column in taken else cell for column, cell in enumerate(cells)]
        if (column := mentioning(free, _ENDS[role])) is not None:
            found[role] = [column]
    return found


def rejoined(cells: Sequence[str]) -> list[str]:
    """The headings of a table that spaces separate, with "Start Point" as one again.

    NumPy and others write a "#" before them.
    """
    joined: list[str] = []
    for cell in cells[cells[0] == "#" :]:
        if joined and _VOCABULARY.meaning(cell) == ():
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined


def _name_column(cells: Sequence[str], meanings: _Meanings) -> list[int]:
    plain = _first([(heading(cell),) for cell in cells], [(word,) for word in _PLAIN_NAMES])
    return plain or _first(meanings, [(word,) for word in _PEBBLES])


def _place_columns(meanings: _Meanings, words: Sequence[str]) -> list[int]:
    present = {word for meaning in meanings for word in meaning or ()}
    for word in filter(present.__contains__, words):
        whole = [(word,), *((word, *axes) for axes in _AXES)]
        if found := _first(meanings, whole) or _axes(meanings, word):
            return found
    return []


def _axes(meanings: _Meanings, *word: str) -> list[int]:
    """The columns of an x and a y."""
    for axes in _AXES:
        x, y = (_first(meanings, [(*word, axis), (axis, *word)]) for axis in axes)
        if x and y:
            return x + y
    return []


def _first(meanings: _Meanings, wanted: Sequence[tuple[str, ...]]) -> list[int]:
    """The column with the earliest of these meanings, or none."""
    return next(([meanings.index(each)] for each in wanted if each in meanings), [])
