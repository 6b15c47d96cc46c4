"""A site: all that a layout says about a floor, for every type of vehicle."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import repeat
from types import MappingProxyType
from typing import Any, NamedTuple, TypeVar

from pebblemotion.errors import InputError
from pebblemotion.model.attributes import MAX_LENGTH, bad_length
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.names import ListedNames, Name, shown
from pebblemotion.model.vehicle import checked_rate, is_number
from pebblemotion.structure.geometry import MAX_METRES


class Action(NamedTuple):
    """What a vehicle of one of the `types`, or of any if there are none, must do at a place."""

    type: str
    blocking: str = "HARD"
    parameters: Mapping[str, Any] = {}
    types: tuple[str, ...] = ()


class Waypoint(NamedTuple):
    """A place for a robot, open to the vehicle `types`, or to all if there are none."""

    name: Name
    x: float | None = None
    y: float | None = None
    """Both in metres, on the map `map_id`."""
    level: str = ""
    map_id: str | None = None
    elevation: float = 0
    types: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    """The exclusive groups that a robot here holds."""
    may_wait: bool = True
    actions: tuple[Action, ...] = ()


class Lane(NamedTuple):
    """One direction of an edge, open to the vehicle `types`, or to all if there are none."""

    source: Name
    target: Name
    id: Name | None = None
    length: float | None = None
    """In metres. By default, the straight line."""
    speed_limit: float | None = None
    types: tuple[str, ...] = ()
    groups: tuple[str, ...] = ()
    """The exclusive groups that a robot holds while it drives here."""
    actions: tuple[Action, ...] = ()


class Station(NamedTuple):
    """It is served from any of its `waypoints`. Several may share a `label`."""

    name: str
    waypoints: tuple[Name, ...]
    label: str | None = None
    is_locked: bool = False


_Item = TypeVar("_Item", Waypoint, Lane, Station)
_Named = TypeVar("_Named", Waypoint, Station)


class Site:
    """What `Board.site` holds, and `Board.from_site` takes. Nothing here may be changed.

    Parameters
    ----------
    default_type
        That of a robot whose vehicle names none. Without one, such a robot may use every lane.
    has_lengths
        Whether the lanes' lengths count. If not, each counts 1.

    Attributes
    ----------
    waypoints, stations
        Each by its name.
    lanes, types, levels
        Each in the order of first mention. A lane's length is filled in where it can be measured.
    """

    def __init__(
        self,
        waypoints: Iterable[Waypoint],
        lanes: Iterable[Lane],
        stations: Iterable[Station] = (),
        *,
        default_type: str | None = None,
        has_lengths: bool = True,
    ) -> None:
        places = _checked(waypoints, Waypoint, "vertex")
        self._places = _by_name(places, "vertex")
        self.has_coordinates = all(each.x is not None and each.y is not None for each in places)
        self.lanes = tuple(map(self._measured, _checked(lanes, Lane, "edge", self._places)))
        self.has_lengths = has_lengths and any(each.length is not None for each in self.lanes)
        self._stations = _by_name(_checked(stations, Station, "station", self._places), "station")
        self.levels = tuple(dict.fromkeys(each.level for each in places))
        typed = dict.fromkeys(each.types for items in (places, self.lanes) for each in items)
        self.types = tuple(dict.fromkeys(name for each in typed for name in each))
        self.default_type = default_type
        self.require_type(default_type)

    @property
    def waypoints(self) -> Mapping[Any, Waypoint]:
        return MappingProxyType(self._places)

    @property
    def stations(self) -> Mapping[str, Station]:
        return MappingProxyType(self._stations)

    def type_or_default(self, name: str | None) -> str | None:
        return self.default_type if name is None else str(name)

    def require_type(self, name: str | None) -> None:
        """A site that names no type is open to all."""
        if name is not None and self.types and name not in self.types:
            known = ", ".join(map(shown, self.types))
            raise InputError(f"there is no vehicle type {shown(name)}; the site has {known}")

    def lanes_for(self, name: str | None) -> list[Lane]:
        """Those that a vehicle of this type may drive; for None, all."""
        if name is None:
            return list(self.lanes)
        barred = {key for key, each in self._places.items() if not is_open(each, [name])}
        return [
            lane
            for lane in self.lanes
            if (name in lane.types or not lane.types) and barred.isdisjoint(lane[:2])
        ]

    def served(self) -> dict[str, tuple[Name, ...]]:
        """The waypoints that each station's name or label stands for. A name outranks a label."""
        by_label: defaultdict[str, tuple[Name, ...]] = defaultdict(tuple)
        for station in self._stations.values():
            if station.label is not None:
                by_label[station.label] += station.waypoints
        return by_label | {name: each.waypoints for name, each in self._stations.items()}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Site) and vars(self) == vars(other)

    def __repr__(self) -> str:
        return f"<Site of {len(self._places):,} waypoints and {len(self.lanes):,} lanes>"

    def _measured(self, lane: Lane) -> Lane:
        if lane.length is not None or not self.has_coordinates:
            return lane
        one, other = self._places[lane.source], self._places[lane.target]
        ends = (
            (one.x or 0, one.y or 0, one.elevation),
            (other.x or 0, other.y or 0, other.elevation),
        )
        return lane._replace(length=math.dist(*ends))


def is_open(item: Waypoint | Lane, types: Collection[str | None]) -> bool:
    """Whether a vehicle of one of the `types` may use it. That of None may use all."""
    return not item.types or None in types or any(map(item.types.__contains__, types))


def _by_name(items: list[_Named], kind: str) -> dict[Any, _Named]:
    return dict(zip(ListedNames((each.name for each in items), kind), items, strict=True))


def _checked(
    items: Iterable[_Item], kind: type[_Item], part: str, names: Collection[Name] = ()
) -> list[_Item]:
    found = list(items)
    for index, item in enumerate(found):
        try:
            if not isinstance(item, kind):
                raise InputError(f"{shown(item)} is not a {kind.__name__}")
            _check(item, names)
        except (InputError, TypeError) as error:
            raise ItemError(str(error), part, index) from None
    return found


def _check(item: Waypoint | Lane | Station, names: Collection[Name]) -> None:
    if isinstance(item, Station):
        if not (isinstance(item.name, str) and isinstance(item.waypoints, tuple)):
            raise InputError(
                f"station {shown(item.name)} needs text for a name, and a tuple of waypoints"
            )
        for name in (name for name in item.waypoints if name not in names):
            raise InputError(f"station {shown(item.name)} has {shown(name)}, which is no waypoint")
        return
    name = item.name if isinstance(item, Waypoint) else item[:2]
    if not (_are(item.types, str) and _are(item.groups, str) and _are(item.actions, Action)):
        raise InputError(
            f"the types and groups of {shown(name)} must be tuples of text, "
            "and its actions of Action"
        )
    if isinstance(item, Waypoint):
        for value in (item.x or 0, item.y or 0, item.elevation):
            if not (is_number(value) and abs(value) <= MAX_METRES):
                limit = f"a length from {-MAX_METRES:g} to {MAX_METRES:g}"
                raise InputError(f"a coordinate of {shown(name)} is {shown(value)}, not {limit}")
        return
    if item.source not in names or item.target not in names:
        end = item.target if item.source in names else item.source
        raise InputError(
            f"edge {shown(name)} ends at {shown(end)}, which is not a vertex of the board"
        )
    if item.length is not None and not (is_number(item.length) and 0 <= item.length <= MAX_LENGTH):
        raise InputError(bad_length(name, item.length))
    if item.speed_limit is not None:
        checked_rate(item.speed_limit, f"speed limit of {shown(name)}")


def _are(values: object, kind: type) -> bool:
    return type(values) is tuple and (not values or all(map(isinstance, values, repeat(kind))))
