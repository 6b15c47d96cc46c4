"""What restricts the moves on a board, as a picture marks it."""

from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.model.board import Board
from pebblemotion.model.names import Name
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import graph_from_edges
from pebblemotion.viewer.tree_layout import Points

# A group's edge across more than this share of the drawing, such as a lift's ride between levels,
# is dashed and gets no band, which would seem to take in all that it crosses.
_LONGEST_BAND = 0.2
# In pebble widths: an edge that always gets a band, and how far a name reaches from its middle.
_SHORT_EDGE = 4
_NAME_REACH = 2
# Each separate piece of a group is named, up to as many as a tall building has levels.
_MOST_TAGS = 30


class MarkedGroup(NamedTuple):
    """An exclusive group, with a band along `edges`. Its name goes beside each vertex of `tags`."""

    name: Name
    vertices: IntArray
    edges: IntArray
    far_edges: IntArray
    tags: list[tuple[int, int]]
    """A vertex, and -1 for above it or 1 for below."""


def marked_groups(board: Board, points: Points, extent: complex) -> list[MarkedGroup]:
    marked = []
    of_lanes = board.part.group_lanes if board.part else {}
    for name in dict.fromkeys([*board.exclusive, *of_lanes]):
        members = as_array(sorted(map(board.vertices.find, board.exclusive.get(name, ()))))
        driven = np.unique(np.sort(of_lanes.get(name, ints(0).reshape(0, 2))), axis=0)
        if not len(vertices := np.union1d(members, driven)):
            continue
        between = members[board.graph.induced(members).edges()]
        one, other = points[between.T]
        is_near = np.abs(one - other) <= max(_SHORT_EDGE, _LONGEST_BAND * abs(extent))
        near = np.concatenate([between[is_near], driven])
        piece = as_array(
            Blocks(graph_from_edges(len(vertices), vertices.searchsorted(near))).component
        )
        downwards = np.argsort(points[vertices].imag, kind="stable")
        tops = vertices[downwards[np.unique(piece[downwards], return_index=True)[1]]]
        tags: list[tuple[int, int]] = []
        for top in tops[np.argsort(points[tops].imag, kind="stable")][:_MOST_TAGS].tolist():
            if all(abs(points[top] - points[named]) > _NAME_REACH for named, _ in tags):
                tags.append((top, _freer_side(points, top)))
        marked.append(MarkedGroup(name, members, near, between[~is_near], tags))
    return marked


def _freer_side(points: Points, vertex: int) -> int:
    offsets = points - points[vertex]
    rises = offsets.imag[np.abs(offsets) < _NAME_REACH]
    return 1 if (rises < -0.5).sum() > (rises > 0.5).sum() else -1
