"""What a reader finds in a file, and how the model's complaints get their line numbers."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.instance import Instance
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.names import ListedNames, Name
from pebblemotion.model.vehicle import POINT, Vehicle

LineOf: TypeAlias = Callable[[str, int], int]
"""From the `part` and `index` of an ItemError to a line number."""


class Pebble(NamedTuple):
    name: Name
    start: Name
    goal: Name
    """A vertex, `ANYWHERE` or an `AnyOf`."""
    is_pinned: bool = False
    vehicle: Vehicle = POINT


@dataclass(frozen=True)
class Contents:
    """A board, and its pebbles in the file's order; None if the format has no pebbles.

    Attributes
    ----------
    aliases, alias_kind
        The vertex for each other name that a table of pebbles may call one by, and what those are.
    other_names
        A whole second naming, in index order: ids beside labels.
    barred
        For each name in the file that no pebble may be sent to, why not, as in "is locked".
    notes
        What was guessed or left out in reading pebbles for a board, which has its own.
    league
        The robots and tasks of a problem of the League of Robot Runners.
    """

    board: Board
    pebbles: Sequence[Pebble] | None = None
    line_of: LineOf = lambda part, index: 1
    aliases: Mapping[str, Name] = field(default_factory=dict)
    alias_kind: str = "label"
    other_names: Sequence[Name] | None = None
    barred: Mapping[Name, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    league: LeagueProblem | None = None

    def for_types(self, types: Iterable[str | None]) -> "Contents":
        """On a site: with the board for these types, and its stations as the aliases."""
        board = self.board.for_types(types)
        if board.part is None:
            return self
        stations, site = board.stations, board.part.site
        aliases = {n: AnyOf(own) if len(own) > 1 else own[0] for n, own in stations.items() if own}
        elsewhere = (name for name in site.waypoints if name not in board.vertices)
        closed = dict.fromkeys(stations.keys() - aliases, "is a station with no usable node")
        closed |= {n: str(board.part.why_missing(n)) for n in elsewhere if n not in aliases}
        closed |= {n: "is a locked location" for n, each in site.stations.items() if each.is_locked}
        own = {name: why for name, why in self.barred.items() if name not in stations}
        return replace(
            self, board=board, aliases=aliases, alias_kind="station", barred=own | closed
        )

    def instance(self, agents: int | None = None, vehicle: Vehicle = POINT) -> Instance:
        """That of the first `agents` pebbles, or of all. `vehicle` has what theirs do not say."""
        pebbles = self.pebbles or []
        if agents is not None and agents > len(pebbles):
            raise InputError(f"{agents} agents were asked for, but there are {len(pebbles)}")
        pebbles, is_given = pebbles[:agents], vehicle != POINT
        with located(self.line_of):
            names = ListedNames((pebble.name for pebble in pebbles), "pebble")
            start = {name: pebble.start for name, pebble in zip(names, pebbles, strict=True)}
            goal = {name: pebble.goal for name, pebble in zip(names, pebbles, strict=True)}
            pinned = [pebble.name for pebble in pebbles if pebble.is_pinned]
            vehicles = {
                pebble.name: pebble.vehicle.or_else(vehicle)
                for pebble in pebbles
                if pebble.vehicle is not POINT or is_given
            }
            instance = Instance(self.board, start, goal, pinned=pinned, vehicles=vehicles)
        instance.notes += self.notes
        return instance


@contextmanager
def located(line_of: LineOf) -> Iterator[None]:
    """Put the line before an ItemError."""
    try:
        yield
    except ItemError as error:
        line = line_of(error.part, error.index)
        earlier = line if error.earlier is None else line_of(error.part, error.earlier)
        also = "" if earlier == line else f" (see line {earlier} too)"
        raise InputError(f"line {line}: {error}{also}") from None


def by_row(lines: Sequence[int]) -> LineOf:
    """For a format that gives all of item `index` on line `lines[index]`."""
    return lambda part, index: lines[index]
