"""How long each pebble takes to drive an arc, and to turn between two."""

from dataclasses import dataclass, replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.structure.geometry import Floats, Points
from pebblemotion.structure.graph import Graph, rows_of

NO_HEADING = -9.0
"""Stands for the heading of a pebble that has not moved, and of an arc that keeps it."""

_DIGITS = 10


@dataclass(frozen=True, eq=False)
class Timing:
    """An arc of `graph` is made of straight `pieces`: mostly one, and for a passage several."""

    graph: Graph
    pieces: Graph
    lengths: Floats
    """Of each piece."""
    limits: Floats
    """For each type, the speed limit on each piece, or infinity."""
    headings: Floats
    """Of each arc: the first, the last, and the sum of the turns between its pieces."""
    type_of: IntArray
    speeds: Floats
    """Of each pebble. One that is infinite drives at the limits, and at 1 where there is none."""
    turn_rates: Floats

    def driving(self, arcs: IntArray, pebbles: Moves) -> Floats:
        """The seconds that each of the `pebbles` takes for its arc."""
        places, pieces = self.pieces.arcs_from(arcs)
        own = pebbles[places]
        speeds = np.minimum(self.speeds[own], self.limits[self.type_of[own], pieces])
        seconds = self.lengths[pieces] / np.where(np.isinf(speeds), 1, speeds)
        total: Floats = self.headings[arcs, 2] / self.turn_rates[pebbles]
        return total + np.bincount(places, seconds, len(arcs))

    def of_moves(self, moves: Moves, movers: Moves) -> tuple[Floats, Floats]:
        """The seconds of each move's drive, and of the turn before it."""
        arcs = self.graph.arcs_between(moves)
        turning = _turns(self.headings[arcs], movers) / self.turn_rates[movers]
        return self.driving(arcs, movers), turning

    def joining(self, graph: Graph, walks: Graph) -> "Timing":
        """For a `graph` each of whose arcs stands for its row of `walks`: these arcs in order."""
        walk, arcs = map(as_array, walks.arcs().T)
        places, pieces = self.pieces.arcs_from(arcs)
        own = self.headings[arcs]
        headings = np.full((walks.size, 3), NO_HEADING)
        headed = np.flatnonzero(own[:, 0] != NO_HEADING)
        for column, order in enumerate((headed, headed[::-1])):
            numbers, first = np.unique(walk[order], return_index=True)
            headings[numbers, column] = own[order[first], column]
        headings[:, 2] = np.bincount(walk, own[:, 2] + _turns(own, walk), walks.size)
        joined = rows_of(walks.size, walk[places], pieces)
        return replace(self, graph=graph, pieces=joined, headings=headings)


def headings_of(ways: Points) -> Floats:
    """`Timing.headings` for straight arcs. They are rounded to be the same on every processor."""
    angles = np.where(ways == 0, NO_HEADING, np.angle(ways).round(12))
    return np.column_stack([angles, angles, np.zeros(len(ways))])


def rounded(total: float, digits: int = _DIGITS) -> float:
    """So that sums of the same times or lengths in another order agree."""
    return float(f"{total:.{digits}g}")


def _turns(headings: Floats, movers: Moves) -> Floats:
    """The angle before each of some arcs, from the last that its mover has driven."""
    headed = np.flatnonzero(headings[:, 0] != NO_HEADING)
    order = headed[np.argsort(movers[headed], kind="stable")]
    later, earlier = order[1:], order[:-1]
    angles, turns = abs(headings[later, 0] - headings[earlier, 1]), np.zeros(len(movers))
    turns[later] = np.minimum(angles, abs(2 * np.pi - angles)) * (movers[later] == movers[earlier])
    return turns
