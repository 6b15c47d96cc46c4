"""Open-RMF navigation graphs. A waypoint without a name is called LEVEL:INDEX."""

import math
from collections import defaultdict

from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.draft import LAYOUT_OPTIONS, Draft
from pebblemotion.formats.layouts.rmf_doors import in_doorways
from pebblemotion.formats.layouts.rmf_parameters import (
    LANE_KEYS,
    VERTEX_KEYS,
    add_lane,
    graph_of,
    text_of,
    vertex_indices,
    with_parameters,
)
from pebblemotion.formats.layouts.values import line_of, real
from pebblemotion.formats.notes import note_each, remark
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.model.site import Waypoint

_KEYS = Keys(
    # A lane names its door and a waypoint its lift, so only their shapes are here.
    immaterial="building_name name doors lifts crs_name offset",
    within={
        "levels": Keys(within={"*": Keys(within={"vertices": VERTEX_KEYS, "lanes": LANE_KEYS})})
    },
)


@reads("an Open-RMF navigation graph", *LAYOUT_OPTIONS, "ignore_exclusive", keys=_KEYS)
def read(root: Node, reading: Reading) -> Contents:
    draft, lifts, in_no_lift = Draft(), defaultdict(list), []
    levels = dict(root.require("levels").items())
    graphs = {graph_of(lane) for level in levels.values() for lane in members_of(level, "lanes")}
    for level_name, level in levels.items():
        level.refuse_misspelt("vertices", "lanes")
        vertices, lanes, names = members_of(level, "vertices"), members_of(level, "lanes"), []
        doorways = in_doorways(lanes, len(vertices))
        for index, entry in enumerate(vertices):
            x, y = _position(entry)
            names.append(name := text_of(entry, "name") or f"{level_name}:{index}")
            if lift := text_of(entry, "lift"):
                lifts[lift].append(len(draft.waypoints))
            elif text_of(entry, "lift_cabin"):
                in_no_lift.append(name)
            waypoint = Waypoint(name, x, y, level_name, may_wait=index not in doorways)
            draft.add_waypoint(with_parameters(waypoint, entry), line_of(entry))
        for entry in lanes:
            ends = [names[each] for each in vertex_indices(entry, len(names))]
            add_lane(draft, entry, ends, (graph_of(entry),) if len(graphs) > 1 else ())
    note_each("waypoints with a 'lift_cabin' and no 'lift' are in no lift", in_no_lift)
    note_each(
        "a robot with no type uses the lanes of several graphs",
        sorted(graphs) if len(graphs) > 1 else (),
    )
    if lifts:
        remark("each lift joins its stops in the order of the levels, and its rides have no height")
    draft.add_lifts(lifts)
    return draft.contents(reading)


def _position(entry: Node) -> tuple[float | None, float | None]:
    match entry.sequence():
        case [x, y] | [x, y, dict()]:
            return (None, None) if math.isnan(real(x) + real(y)) else (real(x), real(y))
    raise entry.expected("two numbers and {options}")
