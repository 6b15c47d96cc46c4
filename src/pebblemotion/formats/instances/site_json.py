"""A site, a map's frame and vehicles in our instance format: records without their defaults."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.layouts.draft import Draft
from pebblemotion.formats.layouts.values import line_of, number
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.formats.parsing.json_fields import require_known
from pebblemotion.model.map_frame import MapFrame
from pebblemotion.model.names import plain, shown
from pebblemotion.model.site import Action, Lane, Site, Station, Waypoint

_Record = TypeVar("_Record", Action, Lane, MapFrame, Station, Waypoint)
_SITE_KEYS = ("waypoints", "lanes", "stations", "default_type", "has_lengths")


def site_fields(site: Site) -> dict[str, Any]:
    lists = site.waypoints.values(), site.lanes, site.stations.values()
    values = *([*map(record_fields, each)] for each in lists), site.default_type, site.has_lengths
    return dict(zip(_SITE_KEYS, values, strict=True))


def record_fields(record: Any) -> dict[str, Any]:
    defaults = record._field_defaults
    return {
        key: list(map(record_fields, value)) if key == "actions" else value
        for key, value in record._asdict().items()
        if key not in defaults or value != defaults[key]
    }


def read_site(site: Node, reading: Reading) -> Contents:
    require_known(site, _SITE_KEYS)
    draft = Draft()
    for each in members_of(site, "waypoints"):
        draft.add_waypoint(read_record(Waypoint, each), line_of(each))
    for each in members_of(site, "lanes"):
        draft.add_lane(read_record(Lane, each), line_of(each))
    draft.stations = [read_record(Station, each) for each in members_of(site, "stations")]
    draft.default_type = reading.graph or _value(site, "default_type")
    return draft.contents(reading, _value(site, "has_lengths") is not False)


def read_record(kind: type[_Record], node: Node) -> _Record:
    require_known(node, kind._fields)
    for key in (key for key in kind._fields if key not in kind._field_defaults):
        if node.value.get(key) is None:
            raise node.error(f"the key {shown(key)} is missing")
    return kind(
        **{key: _value(node, key) for key, value in node.value.items() if value is not None}
    )


def _value(holder: Node, key: str) -> Any:
    return None if holder.value.get(key) is None else _READERS[key](holder.child(key))


def _name(node: Node) -> Any:
    parts = node.value if isinstance(node.value, list) else [node.value]
    if any(part is None or isinstance(part, bool | dict) for part in parts):
        raise node.expected("a name")
    return plain(node.value)


def _text(node: Node) -> str:
    return node.value if isinstance(node.value, str) else node.text()


def _each(read: Callable[[Node], Any]) -> Callable[[Node], tuple[Any, ...]]:
    return lambda node: tuple(map(read, node.members()))


_READERS: Mapping[str, Callable[[Node], Any]] = {
    **dict.fromkeys(("name", "source", "target", "id"), _name),
    **dict.fromkeys(("level", "map_id", "label", "type", "blocking", "default_type"), _text),
    **dict.fromkeys(("x", "y", "elevation", "length", "speed_limit", "yaw", "cell_size"), number),
    **dict.fromkeys(("may_wait", "is_locked", "has_lengths"), Node.flag),
    **dict.fromkeys(("types", "groups"), _each(_text)),
    "waypoints": _each(_name),
    "actions": _each(lambda node: read_record(Action, node)),
    "parameters": Node.mapping,
}
