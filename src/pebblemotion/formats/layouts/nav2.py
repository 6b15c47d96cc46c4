"""The route graphs of Nav2, in GeoJSON: a Point for each node, and a line for each one-way edge."""

from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.draft import LAYOUT_OPTIONS, Draft
from pebblemotion.formats.layouts.values import leading, line_of, number, speed_limit
from pebblemotion.formats.notes import listed, note
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.model.names import plain, shown
from pebblemotion.model.site import Lane, Waypoint

_LINES = ("LineString", "MultiLineString")
_COSTS = "costs, unless --lengths names them"
_METADATA_KEYS = Keys(
    read="abs_speed_limit", unhonoured={"speed_limit": "speed limits in percent", "penalty": _COSTS}
)
_PROPERTY_KEYS = Keys(
    read="id startid endid frame",
    immaterial="overridable fid",
    unhonoured={"cost": _COSTS, "operations": "operations"},
    within={"metadata": _METADATA_KEYS},
    named_by="id",
)
_KEYS = Keys(
    immaterial="type name crs bbox date_generated",
    within={
        "features": Keys(
            immaterial="type id bbox",
            within={
                "geometry": Keys("type coordinates", immaterial="bbox"),
                "properties": _PROPERTY_KEYS,
            },
        )
    },
)


@reads("a Nav2 route graph", *LAYOUT_OPTIONS, keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    draft = Draft()
    for index, feature in enumerate(root.require("features").members()):
        geometry = feature.get("geometry")
        kind = given.text() if geometry and (given := geometry.get("type")) else None
        if geometry and kind == "Point":
            properties = feature.require("properties")
            x, y = map(number, leading(geometry.require("coordinates"), 2, "[x, y]"))
            frame = given.text() if (given := properties.get("frame")) else "map"
            draft.add_waypoint(
                Waypoint(_id(properties, "id"), x, y, frame, frame), line_of(feature)
            )
        elif kind in _LINES:
            _add_lane(draft, feature)
        else:
            which = f"features of type {shown(kind)}" if kind else "features with no geometry"
            draft.leave_out(which, _feature_name(feature, index))
    if len(frames := {each.level for each in draft.waypoints}) > 1:
        note(
            f"the frames {listed(sorted(frames))} are taken for levels, so lengths between them "
            "may be wrong, and robots are kept apart only within each"
        )
    return draft.contents(reading)


def _add_lane(draft: Draft, feature: Node) -> None:
    """Nav2 too goes straight from node to node, whatever line is drawn."""
    properties = feature.require("properties")
    name = plain(given.value) if (given := properties.get("id")) else None
    lane = Lane(_id(properties, "startid"), _id(properties, "endid"), name)
    attributes = properties.value
    if (metadata := properties.get("metadata")) and isinstance(metadata.value, dict):
        lane = lane._replace(speed_limit=speed_limit(metadata.get("abs_speed_limit")))
        attributes = metadata.value | attributes
    draft.add_lane(lane, line_of(feature), attributes)


def _feature_name(feature: Node, index: int) -> str:
    own = (properties := feature.get("properties")) and properties.value and properties.get("id")
    return f"id {own.value}" if own else f"features[{index}]"


def _id(properties: Node, key: str) -> int:
    if not properties.has(key):
        raise properties.error(f"a feature of a Nav2 route graph needs the property {shown(key)}")
    value = properties.require(key)
    if (found := whole_number(str(value.value))) is None:
        raise value.expected("a whole number")
    return found
