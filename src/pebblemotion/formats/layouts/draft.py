"""A site as a reader collects it, and how it becomes a board under the user's options."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents, located
from pebblemotion.formats.instances.edge_attributes import chosen_key
from pebblemotion.formats.instances.graphs import require_modest
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.layouts.stations import merged_stations
from pebblemotion.formats.notes import listed, note, note_each
from pebblemotion.formats.parsing.cells import is_blank, real_number
from pebblemotion.model.board import Board
from pebblemotion.model.names import Name, shown
from pebblemotion.model.site import Lane, Site, Station, Waypoint, is_open

Line: TypeAlias = Callable[[], int]
"""Finds an item's line, which is slow and needed only for an error."""

LAYOUT_OPTIONS = ("two_way", "lengths")
"""Those that a `Draft` applies for every format."""


class _ReadLane(NamedTuple):
    lane: Lane
    line: Line
    attributes: Mapping[str, Any]


class Draft:
    """A reader fills this in, and ends with `contents`."""

    def __init__(self) -> None:
        self.waypoints: list[Waypoint] = []
        self.stations: list[Station] = []
        self.default_type: str | None = None
        self.barred: dict[Name, str] = {}
        """Why no robot may be sent to each of these names, as in "is on no lane"."""
        self._lines: list[Line] = []
        self._lanes: list[_ReadLane] = []
        self._left_out: defaultdict[str, list[Name]] = defaultdict(list)

    def add_waypoint(self, waypoint: Waypoint, line: Line) -> None:
        self.waypoints.append(waypoint)
        self._lines.append(line)

    def add_lane(self, lane: Lane, line: Line, attributes: Mapping[str, Any] = {}) -> None:
        """`--lengths` may name one of the `attributes`."""
        self._lanes.append(_ReadLane(lane, line, attributes))

    def add_lifts(self, lifts: Mapping[str, list[int]]) -> None:
        """Each has its stops in order, as places in `waypoints`. A type rides between its own."""
        taken = {name for each in self.waypoints for name in each.groups}
        taken |= {name for each in self._lanes for name in each.lane.groups}
        level_rides = []
        for name, stops in lifts.items():
            for stop in stops:
                groups = *self.waypoints[stop].groups, f"lift {name}" if name in taken else name
                self.waypoints[stop] = self.waypoints[stop]._replace(groups=groups, may_wait=False)
            own = [(self.waypoints[stop], self._lines[stop]) for stop in stops]
            for types in dict.fromkeys((t,) for each, _ in own for t in each.types) or [()]:
                served = [stop for stop in own if is_open(stop[0], types)]
                for (one, _), (other, line) in pairwise(served):
                    self.add_lane(Lane(one.name, other.name, types=types), line)
                    self.add_lane(Lane(other.name, one.name, types=types), line)
                    level_rides += [(one.name, other.name)] * (one.level == other.level)
        note_each("waypoints in one lift on one level are joined", level_rides)

    def choose_type(self, kind: str, offered: Iterable[str], reading: Reading) -> None:
        """Make the default type that which `--graph` names, or else the first, with a note."""
        choices = list(dict.fromkeys(offered))
        names = listed(choices) or "none"
        if reading.graph is not None and reading.graph not in choices:
            raise InputError(f"there is no {kind} {shown(reading.graph)}; the file has {names}")
        if reading.graph is None and len(choices) > 1:
            note(
                f"the file has the {kind}s {names}; a robot with no type uses the first, and "
                "--graph chooses another"
            )
        self.default_type = reading.graph or next(iter(choices), None)

    def leave_out(self, which: str, name: Name) -> None:
        """Count an item among those `which`, such as "locked paths", are not on the board."""
        self._left_out[which].append(name)

    def contents(self, reading: Reading, has_lengths: bool = True) -> Contents:
        for which, names in self._left_out.items():
            note_each(f"{which} are left out", names)
        if not self.waypoints:
            raise InputError("the layout has no waypoints and no lanes")
        if not self._lanes:
            note("the layout has no lanes")
        read = self._lanes
        if (chosen := reading.chosen_lengths) is not None:
            read = _with_chosen_lengths(read, chosen)
        if reading.two_way:
            read = _both_ways(read)
        waypoints, lanes = self.waypoints, [each.lane for each in read]
        if reading.ignore_exclusive:
            waypoints = [each._replace(groups=()) for each in waypoints]
            lanes = [each._replace(groups=()) for each in lanes]
        with located(lambda part, n: read[n].line() if part == "edge" else self._lines[n]()):
            require_modest(len(waypoints))
            site = Site(
                waypoints,
                lanes,
                merged_stations(self.stations, {each.name for each in waypoints}),
                default_type=self.default_type,
                has_lengths=has_lengths and not reading.drops_lengths,
            )
        board = Board.from_site(site)
        _note_what_is_lacking(site, board)
        return Contents(board, barred=self.barred).for_types([None])


def _note_what_is_lacking(site: Site, board: Board) -> None:
    if not site.has_coordinates:
        note("some waypoints have no position, so no lane has a length of its own")
    elif board.floor is None:
        note("all waypoints have the same position, so it is not used to keep robots apart")
    others: defaultdict[str, list[Name]] = defaultdict(list)
    for kind, items in (("nodes", site.waypoints.values()), ("edges", site.lanes)):
        for item in (each for each in items if not is_open(each, [site.default_type])):
            name = item.name if isinstance(item, Waypoint) else item.id or item[:2]
            others[f"{kind} for {listed(sorted(item.types))}"].append(name)
    for which, names in others.items():
        note_each(f"{which} are closed to {shown(site.default_type)}", names)
    note_each(
        "a name of both a station and a node that is closed means the station",
        [name for name in board.stations if name in site.waypoints and name not in board.vertices],
    )


def _with_chosen_lengths(lanes: list[_ReadLane], chosen: str) -> list[_ReadLane]:
    keys = dict.fromkeys(key for each in lanes for key in each.attributes)
    key = chosen_key(keys, chosen, "attribute of the lanes")
    kept, lacking, closed = [], [], []
    for each in lanes:
        if is_blank(value := each.attributes.get(key)):
            lacking.append(each.lane[:2])
            kept.append(each)
        elif str(value).lower() in ("inf", "infinity"):
            closed.append(each.lane[:2])
        elif (length := real_number(value)) is not None:
            kept.append(each._replace(lane=each.lane._replace(length=length)))
        else:
            raise InputError(f"line {each.line()}: the {key} {shown(value)} is not a length")
    note_each(f"lanes with no {shown(key)} keep their own length", lacking)
    note_each(f"lanes with an infinite {shown(key)} are left out", closed)
    return kept


def _both_ways(lanes: list[_ReadLane]) -> list[_ReadLane]:
    ways = {(*each.lane[:2], each.lane.types) for each in lanes}
    backs = (each._replace(lane=reversed_lane(each.lane)) for each in lanes)
    return [*lanes, *(each for each in backs if (*each.lane[:2], each.lane.types) not in ways)]


def reversed_lane(lane: Lane) -> Lane:
    return lane._replace(source=lane.target, target=lane.source)
