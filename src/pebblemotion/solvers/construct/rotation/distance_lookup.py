"""How far every vertex is from every pebble's goal, in a form that is quick to look up."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.sizes import rows_pay
from pebblemotion.errors import LimitReached
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.construct.rotation.rectangle import coordinates, rectangle
from pebblemotion.solvers.options import Options

_HIGHEST_LEVEL = np.iinfo(np.int16).max
# Enough to tell a diagonal from a straight way.
_LEVELS_PER_EDGE = 16


class DistanceLookup(NamedTuple):
    """A pebble on a vertex is `levels[row[pebble] + column[vertex]] / scale` from its goal."""

    levels: NDArray[np.int16]
    row: IntArray
    column: IntArray
    scale: int

    def distances(self, positions: IntArray) -> NDArray[np.float64]:
        return np.asarray(self.levels[self.row + self.column[positions]] / self.scale)


def distance_lookup_of(problem: Problem, options: Options) -> DistanceLookup:
    """For `Context.memo`, on a connected board. Raises LimitReached if that is too large."""
    graph, vertices = problem.graph, as_array(np.arange(problem.graph.size))
    if (table := rectangle(graph)) is not None and (plane := _in_the_plane(table, problem.goal)):
        return plane
    if not rows_pay(len(problem.goal), graph.size):
        raise LimitReached("the board is too large for the auctions' table of distances")
    levels = problem.structure.goal_rows.table(problem.goal, vertices)
    return DistanceLookup(
        levels.ravel(), as_array(np.arange(len(levels)) * graph.size), vertices, 1
    )


def _in_the_plane(table: IntArray, goal: IntArray) -> DistanceLookup | None:
    """Straight lines. They keep pebbles on diagonals, where two of four steps are forward."""
    (height, width), (y, x) = table.shape, coordinates(table)
    scale = min(_LEVELS_PER_EDGE, _HIGHEST_LEVEL // (height + width))
    if not scale:
        return None
    down, across = np.arange(1 - height, height)[:, None], np.arange(1 - width, width)
    lengths = np.sqrt(down**2 + across**2)
    column = as_array(y * lengths.shape[1] + x)
    levels = np.rint(scale * lengths).astype(np.int16).ravel()
    return DistanceLookup(levels, lengths.size // 2 - column[goal], column, scale)
