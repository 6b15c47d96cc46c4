"""VDMA's Layout Interchange Format. An edge is one-way, and serves the vehicle types it lists.

The draft of version 2 puts the layouts under origins, and says "mobile robot" for "vehicle".
"""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys, Unhonoured
from pebblemotion.formats.layouts.draft import LAYOUT_OPTIONS, Draft
from pebblemotion.formats.layouts.values import line_of, number, speed_limit
from pebblemotion.formats.notes import note_each
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.model.site import Action, Lane, Station, Waypoint

_PROPERTIES = (
    *("vehicleTypeNodeProperties", "mobileRobotTypeNodeProperties"),
    *("vehicleTypeEdgeProperties", "mobileRobotTypeEdgeProperties"),
)
_ACTION_KEYS = Keys(
    read="actionType blockingType actionParameters",
    immaterial="actionDescript*",
    unhonoured={"requirementType": Unhonoured("actions that are not required", ("required",))},
)
_PROPERTY_KEYS = Keys(
    read="vehicleTypeId vehicleTypeIds mobileRobotTypeId mobileRobotTypeIds mobileRobotTypes "
    "maxSpeed maximumSpeed",
    # Robots turn only on nodes, and neither leave an edge nor join one midway.
    immaterial="rotationAllowed reachOrientationBeforeEntering orientationType reentryAllowed "
    "allowedDeviation* corridor",
    unhonoured={
        "theta *Orientation *Orientations": Unhonoured("orientations", idle=()),
        "rotationAt*NodeAllowed max*RotationSpeed": Unhonoured("rotation limits", idle=("both",)),
        "minHeight maxHeight minimum*Height maximum*Height": "height limits",
        "loadRestriction": Unhonoured("load restrictions", idle=("true",)),
        "trajectory physicalLineGuidedProperty": "trajectories (lengths are straight lines)",
    },
    within={"actions": _ACTION_KEYS},
)
_LAYOUT_KEYS = Keys(
    read="layoutId layoutLevelId",
    immaterial="layoutName layoutVersion layoutDescript* backgroundImage",
    within={
        "nodes": Keys(
            read="nodeId mapId",
            immaterial="nodeName nodeDescript*",
            within={
                "nodePosition": Keys("x y mapId", unhonoured={"theta": "orientations"}),
                " ".join(_PROPERTIES): _PROPERTY_KEYS,
            },
            named_by="nodeId",
        ),
        "edges": Keys(
            read="edgeId startNodeId endNodeId",
            immaterial="edgeName edgeDescript*",
            within={" ".join(_PROPERTIES): _PROPERTY_KEYS},
            named_by="edgeId",
        ),
        "stations": Keys(
            read="stationId stationName interactionNodeIds",
            immaterial="stationDescript* stationType stationHeight stationPosition",
            named_by="stationId",
        ),
    },
)
_KEYS = Keys(
    immaterial="metaInformation $schema",
    within={
        "layouts": _LAYOUT_KEYS,
        "origins": Keys(immaterial="originId originDescript*", within={"layouts": _LAYOUT_KEYS}),
    },
)


class _Typed(NamedTuple):
    """A node or an edge, with its properties for each vehicle type."""

    item: Node
    level: Node
    types: dict[str, Node]


@reads("a LIF layout", *LAYOUT_OPTIONS, "graph", keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    origins = (root, *members_of(root, "origins"))
    levels = [level for origin in origins for level in members_of(origin, "layouts")]
    nodes, edges = _typed(levels, "nodes"), _typed(levels, "edges")
    on_nodes = Counter(name for node in nodes for name in node.types)
    on_edges = Counter(name for edge in edges for name in edge.types)
    types = sorted(on_nodes | on_edges, key=lambda name: (-on_nodes[name], -on_edges[name]))
    draft = Draft()
    draft.choose_type("vehicle type", types, reading)
    for node in nodes:
        draft.add_waypoint(_waypoint(node), line_of(node.item))
    for edge in edges:
        _add_lanes(draft, edge)
    for kind, items, name in (("nodes", nodes, _node_name), ("edges", edges, _edge_name)):
        untyped = [name(each.item) for each in items if not each.types]
        note_each(f"{kind} that list no vehicle type are open to all", untyped)
    for station in (each for level in levels for each in members_of(level, "stations")):
        served = tuple(each.text() for each in members_of(station, "interactionNodeIds"))
        label = given.text() if (given := station.get("stationName")) else None
        draft.stations.append(Station(station.require("stationId").text(), served, label))
    return draft.contents(reading)


def _typed(levels: list[Node], key: str) -> list[_Typed]:
    items = ((item, level) for level in levels for item in members_of(level, key))
    return [_Typed(item, level, dict(_types(item))) for item, level in items]


def _types(item: Node) -> Iterator[tuple[str, Node]]:
    """A type of version 2 is called MANUFACTURER.SERIES, as version 1 suggests."""
    for properties in members_of(item, *_PROPERTIES):
        if one := properties.first("vehicleTypeId", "mobileRobotTypeId"):
            yield one.text(), properties
        for each in members_of(properties, "vehicleTypeIds", "mobileRobotTypeIds"):
            yield each.text(), properties
        for each in members_of(properties, "mobileRobotTypes"):
            parts = (each.require(key).text() for key in ("manufacturer", "seriesName"))
            yield ".".join(parts), properties


def _waypoint(node: _Typed) -> Waypoint:
    position, level = node.item.require("nodePosition"), node.level
    map_id = node.item.get("mapId") or position.get("mapId")
    return Waypoint(
        _node_name(node.item),
        number(position.require("x")),
        number(position.require("y")),
        (level.get("layoutLevelId") or level.require("layoutId")).text(),
        map_id.text() if map_id else None,
        types=tuple(node.types),
        actions=tuple(action for each in node.types.items() for action in _required(*each)),
    )


def _add_lanes(draft: Draft, edge: _Typed) -> None:
    """One for each type, as each has a limit and actions of its own."""
    lane = Lane(*_ends(edge.item), given.text() if (given := edge.item.get("edgeId")) else None)
    if not edge.types:
        draft.add_lane(lane, line_of(edge.item), _attributes(edge.item, None))
    for name, properties in edge.types.items():
        own = lane._replace(
            speed_limit=speed_limit(properties.first("maxSpeed", "maximumSpeed")),
            types=(name,),
            actions=tuple(_required(name, properties)),
        )
        draft.add_lane(own, line_of(edge.item), _attributes(edge.item, properties))


def _required(vehicle: str, properties: Node) -> Iterator[Action]:
    for action in members_of(properties, "actions"):
        if (need := action.get("requirementType")) and need.text().upper() == "REQUIRED":
            parameters = {
                each.require("key").text(): each.require("value").value
                for each in members_of(action, "actionParameters")
            }
            blocking = given.text() if (given := action.get("blockingType")) else "HARD"
            yield Action(action.require("actionType").text(), blocking, parameters, (vehicle,))


def _node_name(node: Node) -> str:
    return node.require("nodeId").text()


def _edge_name(edge: Node) -> object:
    return given.value if (given := edge.get("edgeId")) else _ends(edge)


def _ends(edge: Node) -> tuple[str, str]:
    return edge.require("startNodeId").text(), edge.require("endNodeId").text()


def _attributes(edge: Node, properties: Node | None) -> dict[str, Any]:
    guide = properties and properties.get("physicalLineGuidedProperty")
    holders = [each.mapping() for each in (edge, properties, guide) if each]
    return {key: value for holder in holders for key, value in holder.items()}
