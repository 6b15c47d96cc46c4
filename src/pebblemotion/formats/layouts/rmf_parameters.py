"""The parameters of vertices and lanes, in Open-RMF's buildings and navigation graphs alike.

They close an entry's list, as {key: value}, or in a building as {key: [type, value]}.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.draft import Draft, reversed_lane
from pebblemotion.formats.layouts.values import leading, line_of, speed_limit
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.model.site import Lane, Waypoint


def _pairs(parameters: dict[str, Any]) -> Iterable[tuple[str, Any]]:
    return ((k, v[1] if isinstance(v, list) and len(v) > 1 else v) for k, v in parameters.items())


DOOR_TIMES = "the time that doors take to open"
VERTEX_KEYS = Keys(
    read="name mutex lift lift_cabin is_passthrough_point",
    immaterial="is_charger is_parking_spot is_holding_point is_cleaning_zone merge_radius "
    "spawn_robot_* pickup_dispenser dropoff_ingestor workcell_name human_goal_set_name",
    unhonoured={"dock_name": "docks"},
    pairs=_pairs,
)
LANE_KEYS = Keys(
    read="bidirectional is_bidirectional graph_idx mutex speed_limit",
    unhonoured={
        "door_name": DOOR_TIMES,
        "dock_name undock_name": "docks",
        "orientation orientation_constraint": "orientations",
        "demo_mock_*": "mock lifts",
    },
    pairs=_pairs,
)


def parameter(entry: Node, key: str) -> Node | None:
    """The value of a parameter, if it is there and not blank."""
    if not (parameters := _parameters(entry)) or not (value := parameters.get(key)):
        return None
    if isinstance(value.value, list):
        value = leading(value, 2, "[type, value]")[1]
    return None if value.value in ("", None) else value


def text_of(entry: Node, key: str) -> str:
    return value.text() if (value := parameter(entry, key)) else ""


def vertex_indices(entry: Node, count: int) -> list[int]:
    """The two ends of a lane or a measurement, among the `count` vertices of its level."""
    indices = []
    for end in leading(entry, 2, "two vertex indices"):
        index = whole_number(str(end.value))
        if index is None or not 0 <= index < count:
            raise end.expected(f"the index of one of the level's {count} vertices")
        indices.append(index)
    return indices


def graph_of(lane: Node) -> str:
    return text_of(lane, "graph_idx") or "0"


def with_parameters(waypoint: Waypoint, entry: Node) -> Waypoint:
    passes = parameter(entry, "is_passthrough_point")
    may_wait = waypoint.may_wait and not (passes and passes.flag())
    return waypoint._replace(map_id=waypoint.level, groups=_mutex(entry), may_wait=may_wait)


def add_lane(draft: Draft, entry: Node, ends: Sequence[str], types: tuple[str, ...]) -> None:
    if len(entry.value) > 2 and not (len(entry.value) == 3 and _parameters(entry)):
        raise entry.expected("two vertex indices and {parameters}")
    attributes = dict(_pairs(given.value)) if (given := _parameters(entry)) else {}
    limit = speed_limit(parameter(entry, "speed_limit"))
    lane = Lane(ends[0], ends[1], speed_limit=limit, types=types, groups=_mutex(entry))
    draft.add_lane(lane, line_of(entry), attributes)
    marks = (parameter(entry, key) for key in ("bidirectional", "is_bidirectional"))
    if any(mark.flag() for mark in marks if mark):
        draft.add_lane(reversed_lane(lane), line_of(entry), attributes)


def _mutex(entry: Node) -> tuple[str, ...]:
    return (name,) if (name := text_of(entry, "mutex")) else ()


def _parameters(entry: Node) -> Node | None:
    values = entry.sequence()
    return entry.child(len(values) - 1) if values and isinstance(values[-1], dict) else None
