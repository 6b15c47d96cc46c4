"""Which vertices and edges come close to each other on the floor, found through k-d trees."""

from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.limits import checkpoint, library

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complex128]

MAX_METRES = 1e12
"""Coordinates and radii up to this keep a millimetre's precision."""
TOUCHING = 1e-9
"""Discs may touch, so an overlap of less than this many metres is taken for rounding."""
MOST_PAIRS = 20_000_000
"""A query that would look at more is refused."""

_LEVELS_APART = 100 * MAX_METRES
_MOST_PIECES = 2_000_000


class TooDense(InputError):
    """More things lie close together than `MOST_PAIRS` allows."""


class Coordinates(NamedTuple):
    """Each vertex's place in metres, as x + yi, and the number of its level."""

    points: Points
    levels: IntArray

    def of(self, vertices: IntArray) -> "Coordinates":
        return Coordinates(self.points[vertices], self.levels[vertices])


class Close(NamedTuple):
    """Rows of two things, and the distance between those of each."""

    pairs: IntArray
    distances: Floats


def close_vertices(at: Coordinates, reach: float) -> Close:
    """The pairs of vertices that are no more than `reach` apart."""
    tree = _tree(at)
    pairs = _pairs(tree, tree, reach)
    return Close(pairs, np.abs(at.points[pairs[:, 0]] - at.points[pairs[:, 1]]))


class EdgeIndex:
    """The straight `edges` in short pieces. One between two levels is only its ends."""

    def __init__(self, at: Coordinates, edges: IntArray) -> None:
        self._at, self._edges = at, edges
        self._begin, self._end = at.points[edges.T]
        lengths = abs(self._end - self._begin) * np.equal(*at.levels[edges.T])
        usual = float(np.median(lengths[lengths > 0])) if lengths.any() else 1
        # A little more than usual, so that rounding cuts no edge of a grid in two.
        self._piece = max(1.01 * usual, lengths.sum() / _MOST_PIECES)
        self._counts = np.ceil(lengths / self._piece).astype(np.intp)
        self._edge_of = np.repeat(np.arange(len(edges), dtype=np.int32), self._counts)

    def passing(self, reach: float) -> Close:
        """Rows (vertex, edge) where the edge comes within `reach`, and does not end there."""
        pairs = _pairs(_tree(self._at), self._middles, reach + self._piece / 2)
        vertices, edges = pairs[:, 0], self._edge_of[pairs[:, 1]]
        distances = to_segment(self._at.points[vertices], self._begin[edges], self._end[edges])
        is_close = (distances <= reach) & (self._edges[edges] != vertices[:, None]).all(axis=1)
        pairs, first = _distinct(vertices[is_close], edges[is_close])
        return Close(pairs, distances[is_close][first])

    def crossings(self) -> IntArray:
        """The pairs of edges each of which has the other's ends on both its sides."""
        one, other = self._edge_of[_pairs(self._middles, self._middles, self._piece).T]
        for _ in range(2):
            checkpoint()
            begin = self._begin[one]
            way = (self._end[one] - begin).conj()
            sides = [(way * (end[other] - begin)).imag for end in (self._begin, self._end)]
            is_across = sides[0] * sides[1] < 0
            one, other = other[is_across], one[is_across]
        is_apart = (self._edges[one, :, None] != self._edges[other, None, :]).all(axis=(1, 2))
        return _distinct(one[is_apart], other[is_apart])[0]

    @cached_property
    def _middles(self) -> Any:
        edges, counts = self._edge_of, self._counts
        place = np.arange(len(edges)) - (counts.cumsum() - counts)[edges]
        way = (self._end - self._begin)[edges]
        points = self._begin[edges] + way * (place + 0.5) / counts[edges]
        return _tree(Coordinates(points, self._at.levels[self._edges[edges, 0]]))


def to_segment(points: Points, begins: Points, ends: Points) -> Floats:
    """The distance from each point to its segment, whose ends must differ."""
    way = ends - begins
    distances: Floats = abs(begins + ((points - begins) / way).real.clip(0, 1) * way - points)
    return distances


def _tree(at: Coordinates) -> Any:
    rows = np.column_stack([at.points.real, at.points.imag, at.levels * _LEVELS_APART])
    return library("scipy.spatial").KDTree(rows, balanced_tree=False)


def _pairs(one: Any, other: Any, reach: float) -> IntArray:
    """Rows of a point of each tree. Within one tree, each pair comes once."""
    checkpoint()
    if one.n * other.n > MOST_PAIRS and one.count_neighbors(other, reach) > MOST_PAIRS:
        raise TooDense(
            f"more than {MOST_PAIRS:,} pairs of waypoints and lanes lie within {reach:g} m of "
            "each other; is the radius in metres? On an occupancy map, give a larger --cell-size"
        )
    if one is other:
        return as_array(one.query_pairs(reach, output_type="ndarray"))
    found = one.sparse_distance_matrix(other, reach, output_type="ndarray")
    return as_array(np.column_stack([found["i"], found["j"]]))


def _distinct(one: IntArray, other: IntArray) -> tuple[IntArray, NDArray[np.intp]]:
    """The distinct rows in rising order, and where each was found."""
    first = np.unique(one.astype(np.int64) << 32 | other, return_index=True)[1]
    return np.column_stack([one, other])[first], first
