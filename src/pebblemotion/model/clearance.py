"""The groups that keep discs apart.

Two segments come too close where they cross, or else at an end of one. A moving robot holds both
its ends, so it is enough to keep apart two vertices, a vertex and an edge, and edges that cross.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.limits import checkpoint
from pebblemotion.structure.geometry import (
    TOUCHING,
    Coordinates,
    EdgeIndex,
    Floats,
    TooDense,
    close_vertices,
)
from pebblemotion.structure.graph import Graph, rows_of
from pebblemotion.structure.lane_groups import LaneGroups, joined

MOST_CONFLICTS, _MOST_RADII = 2_000_000, 2_000


class Users(NamedTuple):
    """What robots of one `radius` use: for each vertex some vertices, for each edge some arcs."""

    radius: float
    vertices: Graph
    arcs: Graph


class Clearance:
    """All that comes close enough to matter to discs of up to this `radius`."""

    def __init__(self, at: Coordinates, edges: IntArray, radius: float) -> None:
        index = EdgeIndex(at, edges)
        self._beside = close_vertices(at, 2 * radius)
        self._passing = index.passing(2 * radius)
        self._crossing = index.crossings()
        vertices, passed = self._passing.pairs.T
        self._to_an_end = abs(at.points[edges[passed]] - at.points[vertices, None]).min(axis=1)

    def sizes(self, radii: Floats) -> tuple[Floats, IntArray]:
        """One radius for all that have the same conflicts, and which that is for each."""
        distinct, which = np.unique(radii, return_inverse=True)
        if len(distinct) > _MOST_RADII:
            raise InputError(f"there are more than {_MOST_RADII:,} different radii; round them up")
        crossing = np.zeros(min(len(self._crossing), 1))
        gaps = np.sort(np.concatenate([self._beside.distances, self._passing.distances, crossing]))
        counts = gaps.searchsorted(distinct[:, None] + distinct - TOUCHING)
        is_new = np.append(True, (counts[1:] != counts[:-1]).any(axis=1))
        return distinct[is_new], as_array(is_new.cumsum() - 1)[which]

    def groups(self, users: Sequence[Users], arcs: IntArray) -> tuple[list[IntArray], LaneGroups]:
        """A group for each conflict. `arcs` has the (source, target) of those that are used."""
        exclusive, of_lanes, count = [], [], 0
        for one, other in product(users, repeat=2):
            checkpoint()
            beside, passing, crossing = self._conflicts(one.radius + other.radius - TOUCHING)
            if (count := count + len(beside) + len(passing) + len(crossing)) > MOST_CONFLICTS:
                raise TooDense(
                    f"the robots' bodies make more than {MOST_CONFLICTS:,} conflicts; "
                    "is the radius in metres, and are the waypoints far enough apart for it?"
                )
            exclusive += _split(np.concatenate(_members(beside, one.vertices, other.vertices)))
            standing, driven = _members(passing, one.vertices, other.arcs)
            of_lanes.append(LaneGroups(_with_ends(driven, arcs), standing))
            driven = np.concatenate(_members(crossing, one.arcs, other.arcs))
            of_lanes.append(LaneGroups(_with_ends(driven, arcs)))
        return exclusive, joined(of_lanes)

    def _conflicts(self, reach: float) -> Iterator[IntArray]:
        yield self._beside.pairs[self._beside.distances < reach]
        yield self._passing.pairs[(self._passing.distances < reach) & (self._to_an_end >= reach)]
        yield self._crossing if reach > 0 else self._crossing[:0]


def _members(pairs: IntArray, first: Graph, second: Graph) -> list[IntArray]:
    """For either side, rows of (group, member). Each pair that has both sides in use is a group."""
    pairs = pairs[(first.degrees()[pairs[:, 0]] > 0) & (second.degrees()[pairs[:, 1]] > 0)]
    sides = first.arcs_from(pairs[:, 0]), second.arcs_from(pairs[:, 1])
    return [as_array(np.column_stack(each)) for each in sides]


def _with_ends(members: IntArray, arcs: IntArray) -> IntArray:
    return np.column_stack([members[:, 0], arcs[members[:, 1]]])


def _split(members: IntArray) -> list[IntArray]:
    """The rising members of each group."""
    return rows_of(members[:, 0].max(initial=-1) + 1, members[:, 0], members[:, 1]).rows()
