"""The `.building.yaml` of Open-RMF's traffic editor.

A vertex is [x, y, z, name, {parameters}], and a lane is [from, to, {parameters}]. As in the
navigation graphs made from it, only the vertices on lanes are kept. A graph's number is a type.
"""

from collections import Counter, defaultdict
from typing import TypeAlias

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.draft import LAYOUT_OPTIONS, Draft
from pebblemotion.formats.layouts.rmf_coordinates import frames_of, point
from pebblemotion.formats.layouts.rmf_doors import Doors
from pebblemotion.formats.layouts.rmf_lifts import LIFT_KEYS, lift_stops
from pebblemotion.formats.layouts.rmf_parameters import (
    DOOR_TIMES,
    LANE_KEYS,
    VERTEX_KEYS,
    add_lane,
    graph_of,
    text_of,
    vertex_indices,
    with_parameters,
)
from pebblemotion.formats.layouts.values import line_of, number_at
from pebblemotion.formats.notes import note_each
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.model.site import Waypoint

_Vertex: TypeAlias = tuple[str, int]
"""A level, and a place in its list of vertices."""

_LEVEL_KEYS = Keys(
    read="elevation fiducials measurements",
    immaterial="drawing layers features constraints walls floors holes models human_lanes "
    "flattened_*_offset *_meters",
    unhonoured={"doors": DOOR_TIMES},
    within={"vertices": VERTEX_KEYS, "lanes": LANE_KEYS},
)
_KEYS = Keys(
    read="coordinate_system reference_level_name",
    immaterial="name building_name map_version graphs parameters crowd_sim",
    within={"levels": Keys(within={"*": _LEVEL_KEYS}), "lifts": Keys(within={"*": LIFT_KEYS})},
)


@reads("an Open-RMF building", *LAYOUT_OPTIONS, "ignore_exclusive", "graph", keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    levels, draft = dict(root.require("levels").items()), Draft()
    vertices = {name: members_of(level, "vertices") for name, level in levels.items()}
    graphs = _graphs_at(levels, vertices)
    numbers = {graph for own in graphs.values() for graph in own}
    draft.choose_type("graph", sorted(numbers, key=lambda graph: (len(graph), graph)), reading)
    names, frames, labels = _names(draft, vertices, graphs), frames_of(root, levels), []
    doors = {name: Doors(level, frames.projections[name]) for name, level in levels.items()}
    for (level, index), name in names.items():
        vertex = vertices[level][index]
        place = frames.projections[level](point(vertex))
        waypoint = Waypoint(
            name,
            place.real,
            place.imag,
            level,
            elevation=number_at(levels[level], "elevation", 0),
            types=graphs[level, index],
            may_wait=doors[level].are_clear_of(place),
        )
        draft.add_waypoint(with_parameters(waypoint, vertex), line_of(vertex))
        labels.append(text_of(vertex, "lift") or text_of(vertex, "lift_cabin"))
    for level in levels:
        for lane in members_of(levels[level], "lanes"):
            ends = [names[level, each] for each in vertex_indices(lane, len(vertices[level]))]
            add_lane(draft, lane, ends, (graph_of(lane),))
    draft.add_lifts(lift_stops(root, levels, frames, draft, labels))
    return draft.contents(reading)


def _graphs_at(
    levels: dict[str, Node], vertices: dict[str, list[Node]]
) -> dict[_Vertex, tuple[str, ...]]:
    """The graphs of each vertex that is on a lane, in the vertices' order."""
    found: dict[_Vertex, tuple[str, ...]] = {}
    for name, level in levels.items():
        own = defaultdict(set)
        for lane in members_of(level, "lanes"):
            for index in vertex_indices(lane, len(vertices[name])):
                own[index].add(graph_of(lane))
        found |= {(name, index): tuple(sorted(own[index])) for index in sorted(own)}
    if not found:
        for level in levels.values():
            level.refuse_misspelt("lanes")
        raise InputError("the building has no lanes, and robots need them; draw some in the editor")
    return found


def _names(
    draft: Draft, vertices: dict[str, list[Node]], graphs: dict[_Vertex, tuple[str, ...]]
) -> dict[_Vertex, str]:
    """A name is kept by its only bearer, or else by its only one in the default graph."""
    given = {(level, index): _name(vertices[level][index]) for level, index in graphs}
    is_default = {vertex: draft.default_type in own for vertex, own in graphs.items()}
    uses = Counter(name for name in given.values() if name)
    default_uses = Counter(name for vertex, name in given.items() if is_default[vertex])
    names = {}
    for vertex, name in given.items():
        is_kept = name and (default_uses if is_default[vertex] else uses)[name] == 1
        names[vertex] = name if is_kept else "{}:{}".format(*vertex)
    shared = [name for name, count in uses.items() if count > 1]
    note_each("waypoints that share a name are called LEVEL:INDEX", shared)
    draft.barred |= dict.fromkeys(shared, "names several waypoints; write LEVEL:INDEX")
    for name in (_name(vertex) for own in vertices.values() for vertex in own):
        if name and name not in uses:
            draft.leave_out("named vertices on no lane", name)
            draft.barred[name] = "is on no lane"
    return names


def _name(vertex: Node) -> str:
    match vertex.sequence():
        case [_, _, _, str() | int() | float() as name, *_]:
            return str(name).strip()
    return text_of(vertex, "name")
