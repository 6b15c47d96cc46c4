"""Which waypoints of Open-RMF stand in a doorway, where nobody may wait."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from pebblemotion.formats.layouts.rmf_coordinates import Projection, point
from pebblemotion.formats.layouts.rmf_parameters import text_of, vertex_indices
from pebblemotion.formats.parsing.document import Node, members_of
from pebblemotion.structure.geometry import to_segment

# A waypoint within so many metres of a door is in its way.
_DOORWAY = 0.25


class Doors:
    """Those of a building's level, each a line between two of its vertices."""

    def __init__(self, level: Node, projection: Projection) -> None:
        vertices = members_of(level, "vertices")
        ends = [
            [projection(point(vertices[end])) for end in vertex_indices(door, len(vertices))]
            for door in members_of(level, "doors")
        ]
        self._ends = np.array([each for each in ends if each[0] != each[1]], complex).reshape(-1, 2)

    def are_clear_of(self, place: complex) -> bool:
        return bool((to_segment(np.array(place), *self._ends.T) > _DOORWAY).all())


def in_doorways(lanes: Sequence[Node], count: int) -> set[int]:
    """In a navigation graph, those with several neighbours, and all lanes through one door."""
    beyond = defaultdict(set)
    for lane in lanes:
        if door := text_of(lane, "door_name"):
            one, other = vertex_indices(lane, count)
            beyond[one, door].add(other)
            beyond[other, door].add(one)
    neighbours = defaultdict(set)
    for one, other in (vertex_indices(lane, count) for lane in lanes if beyond):
        neighbours[one].add(other)
        neighbours[other].add(one)
    return {
        vertex for (vertex, _), own in beyond.items() if len(own) > 1 and own == neighbours[vertex]
    }
