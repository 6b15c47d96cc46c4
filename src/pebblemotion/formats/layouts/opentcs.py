"""The plant models of openTCS. Their millimetres become metres."""

from bisect import bisect
from collections import defaultdict
from itertools import pairwise
from typing import Any

from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys, Unhonoured
from pebblemotion.formats.layouts.draft import LAYOUT_OPTIONS, Draft
from pebblemotion.formats.layouts.values import line_of, number, number_at
from pebblemotion.formats.notes import note_each, remark
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.model.names import shown
from pebblemotion.model.site import Lane, Station, Waypoint

_MILLIMETRES = 1000
# A level begins where no point lies within so many metres below.
_STOREY = 2
_COSTS = "routing costs, unless --lengths names them"


def _named_value(element: dict[str, Any]) -> list[tuple[str, Any]]:
    return [(str(element.get("name")), element.get("value"))]


_PROPERTY_KEYS = Keys(
    read="vda5050:mapId",
    immaterial="tcs:*Symbol tcs:modelFile* tcs:parkingPositionPriority *loopback*",
    unhonoured={
        "tcs:routingCost*": Unhonoured(_COSTS, idle=()),
        "tcs:blockEntryDirection": "directions of entry to blocks",
        "vda5050:*": "VDA 5050 settings",
    },
    pairs=_named_value,
)
_POINT_KEYS = Keys(
    read="name positionX positionY positionZ xPosition yPosition zPosition type",
    immaterial="outgoingPath pointLayout",
    unhonoured={
        "vehicleOrientationAngle": Unhonoured("orientations", idle=("nan",)),
        "maxVehicleBoundingBox": "bounding boxes",
        "vehicleEnvelope": "vehicle envelopes",
    },
    within={"property": _PROPERTY_KEYS},
    named_by="name",
)
_PATH_KEYS = Keys(
    read="name sourcePoint destinationPoint length locked maxVelocity maxReverseVelocity",
    immaterial="pathLayout",
    unhonoured={
        "routingCost": Unhonoured(_COSTS, idle=(1,)),
        "peripheralOperation": "peripheral operations",
        "vehicleEnvelope": "vehicle envelopes",
    },
    within={"property": _PROPERTY_KEYS},
    named_by="name",
)
_LOCATION_KEYS = Keys(
    read="name locked",
    immaterial="type position* *Position locationLayout",
    within={"property": _PROPERTY_KEYS, "link": Keys(read="point", immaterial="allowedOperation")},
    named_by="name",
)
_BLOCK_KEYS = Keys(
    read="name type",
    immaterial="blockLayout",
    within={"property": _PROPERTY_KEYS, "member": Keys(read="name")},
    named_by="name",
)
_KEYS = Keys(
    immaterial="name version locationType visualLayout xmlns* xsi:*",
    unhonoured={"vehicle": "the model's own vehicles"},
    within={
        "point": _POINT_KEYS,
        "path": _PATH_KEYS,
        "location": _LOCATION_KEYS,
        "block": _BLOCK_KEYS,
        "property": _PROPERTY_KEYS,
    },
)


@reads("an openTCS plant model", *LAYOUT_OPTIONS, "ignore_exclusive", keys=_KEYS)
def read(model: Node, reading: Reading) -> Contents:
    draft, blocks, paths = Draft(), _blocks(model), set()
    points = members_of(model, "point")
    heights = sorted({_coordinate(point, "z") for point in points})
    floors = [above for below, above in pairwise(heights) if above - below > _STOREY]
    for point in points:
        x, y, z = (_coordinate(point, axis) for axis in "xyz")
        waypoint = Waypoint(
            _name(point),
            x,
            y,
            str(bisect(floors, z)) if floors else "",
            _properties(point).get("vda5050:mapId"),
            z,
            groups=blocks[_name(point)],
            may_wait=not ((kind := point.get("type")) and kind.text().upper() == "REPORT_POSITION"),
        )
        draft.add_waypoint(waypoint, line_of(point))
    for path in members_of(model, "path"):
        if (name := _name(path)) in paths:
            raise path.error(f"two paths are named {shown(name)}")
        paths.add(name)
        if _is_locked(path):
            draft.leave_out("locked paths", name)
        else:
            _add_lanes(draft, path, blocks[name])
    for location in members_of(model, "location"):
        links = tuple(link.require("point").text() for link in members_of(location, "link"))
        draft.stations.append(Station(_name(location), links, is_locked=_is_locked(location)))
    return draft.contents(reading)


def _name(element: Node) -> str:
    return element.require("name").text()


def _is_locked(element: Node) -> bool:
    return (locked := element.get("locked")) is not None and locked.flag()


def _coordinate(point: Node, axis: str) -> float:
    if value := point.first(f"position{axis}", f"{axis}Position"):
        return number(value) / _MILLIMETRES
    if axis != "z":
        raise point.error(f"this <point> has no position{axis.upper()}")
    return 0


def _properties(element: Node) -> dict[str, Any]:
    return dict(
        pair for each in members_of(element, "property") for pair in _named_value(each.value)
    )


def _add_lanes(draft: Draft, path: Node, groups: tuple[str, ...]) -> None:
    """A path may be driven each way in which its speed is not 0."""
    ends = path.require("sourcePoint").text(), path.require("destinationPoint").text()
    length = number(given) / _MILLIMETRES if (given := path.get("length")) else None
    speeds = number(path.require("maxVelocity")), number_at(path, "maxReverseVelocity", 0)
    if not any(speeds):
        draft.leave_out("paths with no speed", _name(path))
    own = _properties(path)
    # Driven in reverse, a path's forward cost is its reverse cost.
    back = {key: own.get(key.replace("Forward", "Reverse")) for key in own}
    for way, speed, properties in zip((ends, ends[::-1]), speeds, (own, back), strict=True):
        if speed:
            lane = Lane(*way, _name(path), length, abs(speed) / _MILLIMETRES, groups=groups)
            draft.add_lane(lane, line_of(path), path.value | properties | {"length": length})


def _blocks(model: Node) -> defaultdict[str, tuple[str, ...]]:
    """The single-vehicle blocks of each point and path, by its name."""
    kinds = ("location", "path", "point")
    kind_of = {_name(each): kind for kind in kinds for each in members_of(model, kind)}
    blocks: defaultdict[str, tuple[str, ...]] = defaultdict(tuple)
    unknown = defaultdict(list)
    for block in members_of(model, "block"):
        name = _name(block)
        if (kind := block.get("type")) and kind.text().upper() == "SAME_DIRECTION_ONLY":
            remark(f"plans do not honour the same-direction block {shown(name)}")
        elif kind and kind.text().upper() != "SINGLE_VEHICLE_ONLY":
            unknown[kind.text()].append(name)
        else:
            for member in members_of(block, "member"):
                if (item := _name(member)) not in kind_of:
                    raise member.error(f"block {shown(name)} has the unknown member {shown(item)}")
                if kind_of[item] == "location":
                    remark(f"plans do not honour the location {shown(item)} in block {shown(name)}")
                blocks[item] += (name,)
    for kind_name, names in unknown.items():
        note_each(f"blocks of the unknown type {shown(kind_name)} are left out", names)
    return blocks
