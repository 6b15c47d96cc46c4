"""The vertices that the cells of a table of pebbles mean, by any of their names."""

import copy
import re
from collections.abc import Container, Iterable, Iterator

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.notes import listed, note, note_each
from pebblemotion.formats.parsing.cells import names_spelled, numeric_name
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import ListedNames, Name, shown

_PREFIXES = dict.fromkeys(("node", "point", "vertex", "waypoint", "id"), "node")
_PREFIXES |= {"station": "station", "location": "station", "label": "label"}
_ARROW = re.compile(r"\s*(?:[-=]*>|\u2192)\s*")
_IDLE = ("*", "anywhere")
# In order of preference, each outside of any brackets.
_MEMBERS = {
    separator: re.compile(rf"(?:\([^()]*\)|\[[^][]*\]|[^{separator}])+") for separator in "|;, "
}


class TableVertices:
    """Reads the cells of one table. `board` has the names that they use.

    Ids and labels may look alike, so the table as a whole chooses between them.
    """

    def __init__(self, layout: Contents, cells: Iterable[str] = ()) -> None:
        self.board = layout.board
        self._aliases, self._alias_kind = layout.aliases, layout.alias_kind
        self._barred = layout.barred
        self._others = ListedNames(layout.other_names or (), "vertex")
        self._goals: dict[str, Name] = {}
        self._listed: dict[str, list[Name]] = {}
        if self._others:
            self._choose_names(list(dict.fromkeys(cells)))

    def find(self, cell: str) -> Name | None:
        """A vertex's own name outranks a station's, unless a prefix such as "station:" says."""
        if (name := self._own(cell)) is not None or (name := self._aliased(cell)) is not None:
            return name
        kind, rest = self._prefixed(cell)
        return self._own(rest) if kind == "node" else self._aliased(rest) if kind else None

    def start(self, cell: str, vehicle_type: str | None) -> Name:
        if not isinstance(vertex := self._checked(self.find(cell), cell, "start"), AnyOf):
            return vertex
        if len(own := self.board.open_to(vehicle_type, vertex.vertices)) != 1:
            raise InputError(
                f"the start {shown(cell)} stands for {listed(vertex.vertices)}; name one of them"
            )
        return own[0]

    def goal(self, cell: str) -> Name:
        """A vertex, ANYWHERE or an AnyOf. A vertex's own name outranks the other meanings."""
        if cell not in self._goals:
            self._goals[cell] = self._goal(cell)
        return self._goals[cell]

    def stops(self, cell: str) -> list[Name]:
        """Those that it lists in order. Each is a vertex, a station or an AnyOf."""
        if cell not in self._listed:
            self._listed[cell] = self._stops(cell.strip())
        return self._listed[cell]

    def _stops(self, cell: str) -> list[Name]:
        ways = [[cell], _ARROW.split(cell), *(own for mark, own in _lists(cell) if mark != "|")]
        # So that a name which is misspelt is the one that is blamed.
        best = max(ways, key=lambda way: sum(map(self._is_stop, way)) / len(way))
        return list(map(self._stop, best))

    def _is_stop(self, cell: str) -> bool:
        parts = cell.split("|") if self.find(cell) is None else [cell]
        return all(self.find(each) is not None or self._why_barred(each) for each in parts)

    def _stop(self, cell: str) -> Name:
        if self.find(cell) is None and "|" not in cell:
            stop = self._checked(None, cell, "stop")
        elif (stop := self.goal(cell)) == self._aliased(cell) and self._alias_kind == "station":
            stop = self._station(cell)
        stop_places(self.board, stop)
        return stop

    def _station(self, cell: str) -> Name:
        """Its own name, which says more than its waypoints do."""
        name = str(_among(self._aliases, cell))
        return name if self._own(name) is None else self._aliases[name]

    def _goal(self, cell: str) -> Name:
        if (name := self.find(cell)) is not None or self._why_barred(cell):
            return self._checked(name, cell, "goal")
        if cell.strip().lower() in _IDLE:
            return ANYWHERE
        for separator, members in _lists(cell):
            if separator == "|" or all(self.find(member) is not None for member in members):
                if separator in ", " and cell.strip()[0] not in "[{(":
                    note(f"a goal such as {shown(cell)} is read as a choice of vertices")
                usable = [member for member in members if not self._why_barred(member)]
                barred = [member for member in members if member not in usable]
                note_each("goals that cannot be used are left out of a choice", usable and barred)
                choices = (self._checked(self.find(m), m, "goal") for m in usable or members)
                return AnyOf(
                    v for each in choices for v in (each if isinstance(each, AnyOf) else [each])
                )
        return self._checked(None, cell, "goal")

    def _checked(self, name: Name | None, cell: str, role: str) -> Name:
        """The `name` that was found for the cell, or else the one that an error should show."""
        # A pebble may well stand where none may be sent.
        if (name is None or role != "start") and (why := self._why_barred(cell)):
            raise InputError(f"the {role} {shown(cell)} {why}")
        if name is None:
            return numeric if isinstance(numeric := numeric_name(cell), tuple) else cell.strip()
        if (other := self._aliased(cell)) not in (None, name):
            note(
                f"{shown(text := cell.strip())} is both a node and a {self._alias_kind} at "
                f"{shown(other)}, and is read as the node; write node:{text} or "
                f"{self._alias_kind}:{text} to say which"
            )
        return name

    def _why_barred(self, cell: str) -> str | None:
        if not self._barred:
            return None
        kind, rest = self._prefixed(cell)
        if self._own(rest if kind == "node" else cell) is not None:
            return None
        return self._barred.get(_among(self._barred, cell) or _among(self._barred, rest))

    def _own(self, cell: str) -> Name | None:
        if (name := _among(self.board.vertices, cell)) is not None:
            return name
        if (name := _among(self._others, cell)) is not None:
            own: Name = self.board.vertices[self._others.find(name)]
            return own
        return None

    def _aliased(self, cell: str) -> Name | None:
        return self._aliases.get(str(_among(self._aliases, cell) or "")) if self._aliases else None

    def _prefixed(self, cell: str) -> tuple[str | None, str]:
        """The kind of name that a cell says it holds, if any, and that name."""
        word, colon, rest = cell.partition(":")
        kind = _PREFIXES.get(word.strip().lower())
        return (kind, rest) if colon and kind in ("node", self._alias_kind) else (None, cell)

    def _choose_names(self, cells: list[str]) -> None:
        own, others = self.board.vertices, self._others
        indices = []
        for cell in cells:
            is_whole = _among(own, cell) is not None or _among(others, cell) is not None
            for text in [cell] if is_whole else next(_lists(cell), ("", []))[1]:
                one, other = (names.find(_among(names, text)) for names in (own, others))
                indices.append((text, one, other))
        if any(one < 0 for _, one, _ in indices) and all(other >= 0 for *_, other in indices):
            self.board, self._others = _renamed(self.board, others), ListedNames(own, "vertex")
            return
        for text, one, other in indices:
            if 0 <= one != other >= 0:
                note(
                    f"{shown(text.strip())} is both an id and a label, of two vertices; it is read "
                    f"as the one also called {shown(others[one])}. --names ids or --names labels "
                    "chooses"
                )
                return


def _among(names: Container[Name], cell: str) -> Name | None:
    return next((name for name in names_spelled(cell) if name in names), None)


def _lists(cell: str) -> Iterator[tuple[str, list[str]]]:
    """Each separator that would make a list of the cell, with that list."""
    text = cell.strip()
    is_bracketed = text[:1] + text[-1:] in ("[]", "{}")
    for inside in (text[1:-1], text) if is_bracketed else (text,):
        for separator, pattern in _MEMBERS.items():
            members = [each.strip().strip("'\"") for each in pattern.findall(inside)]
            if len(members := list(filter(None, members))) > 1:
                yield separator, members
    if is_bracketed:
        yield ";", [text[1:-1].strip().strip("'\"")]


def _renamed(board: Board, names: ListedNames) -> Board:
    renamed = copy.copy(board)
    renamed.vertices = names
    return renamed
