"""What conflicts for robots of any size: waypoints on one spot, and lanes through a waypoint."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.geometry import Coordinates, EdgeIndex, close_vertices
from pebblemotion.structure.graph import Graph, graph_from_edges, rows_of
from pebblemotion.structure.lane_groups import LaneGroups

SAME_PLACE = 0.01
"""Within so many metres, two waypoints are one place, and a lane runs through a waypoint."""


class SharedPlaces:
    """`of` is the number of each vertex's place."""

    def __init__(self, at: Coordinates) -> None:
        self._at = at
        rows = np.column_stack([at.points.real, at.points.imag, at.levels])
        _, first, same = np.unique(rows, axis=0, return_index=True, return_inverse=True)
        pairs = close_vertices(at.of(as_array(first)), SAME_PLACE).pairs
        self.of = as_array(Blocks(graph_from_edges(len(first), pairs)).component)[same.reshape(-1)]
        self._members = rows_of(len(first), self.of, as_array(np.arange(len(self.of))))

    def shared(self) -> list[IntArray]:
        """The vertices of each place that has several."""
        return [each for each in self._members.rows() if len(each) > 1]

    def run_through(self, graph: Graph, forward: Graph) -> tuple[LaneGroups, IntArray]:
        """A group for each place with the lanes that run through it, and a vertex at each."""
        edges = graph.edges()
        vertices, passing = EdgeIndex(self._at, edges).passing(SAME_PLACE).pairs.T
        is_midway = (self.of[edges[passing]] != self.of[vertices, None]).all(axis=1)
        vertices, edges = vertices[is_midway], edges[passing[is_midway]]
        places, first, group = np.unique(self.of[vertices], return_index=True, return_inverse=True)
        lanes = np.column_stack([np.tile(group, 2), np.concatenate([edges, np.fliplr(edges)])])
        lanes = lanes[forward.arcs_between(lanes[:, 1:]) >= 0]
        held = np.column_stack(self._members.arcs_from(as_array(places)))
        return LaneGroups(as_array(lanes), as_array(held)), vertices[first]
