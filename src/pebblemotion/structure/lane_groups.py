"""Exclusive groups that have lanes among their members."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints


class LaneGroups(NamedTuple):
    """A pebble holds a group while it drives one of its lanes, or is on one of its vertices.

    It holds it for all of each move that does either, so nobody follows another into one. The
    vertices of one are also in a common exclusive group.
    """

    lanes: IntArray = ints(0).reshape(0, 3)
    """Rows of (group, source, target)."""
    vertices: IntArray = ints(0).reshape(0, 2)
    """Rows of (group, vertex)."""

    @property
    def size(self) -> int:
        if not (len(self.lanes) or len(self.vertices)):
            return 0
        return 1 + int(max(self.lanes[:, 0].max(initial=-1), self.vertices[:, 0].max(initial=-1)))

    def numbered_from(self, first: int) -> "LaneGroups":
        return LaneGroups(
            as_array(np.add(self.lanes, [first, 0, 0])), as_array(np.add(self.vertices, [first, 0]))
        )

    def among(self, chosen: IntArray) -> "LaneGroups":
        """What is left on the rising vertices `chosen`, renumbered in that order."""
        if not self.size:
            return self
        lanes, vertices = (rows[np.isin(rows[:, 1:], chosen).all(axis=1)] for rows in self)
        groups = np.union1d(lanes[:, 0], vertices[:, 0])
        for rows in (lanes, vertices):
            rows[:, 0] = groups.searchsorted(rows[:, 0])
            rows[:, 1:] = chosen.searchsorted(rows[:, 1:])
        return LaneGroups(lanes, vertices)


def joined(parts: Sequence[LaneGroups]) -> LaneGroups:
    """The groups of all the `parts`, numbered on from one to the next."""
    firsts = np.cumsum([0, *(each.size for each in parts)])
    moved = map(LaneGroups.numbered_from, parts, firsts.tolist())
    return LaneGroups(*map(np.concatenate, zip(*moved, strict=True)))


NO_LANE_GROUPS = LaneGroups()
