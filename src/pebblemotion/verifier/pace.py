"""Whether moves can be driven in the seconds that are given for them."""

import math
from collections.abc import Iterator

import numpy as np

from pebblemotion.structure.geometry import Floats, Points
from pebblemotion.verifier.timed_moves import Fault, TimedMoves, first_of


def too_quick(table: TimedMoves) -> Iterator[Fault]:
    """A vehicle with no speed or turn rate may be as quick as it likes, within the limits."""
    robots, movers, slack = table.instance.robots, table.movers, table.slack
    ways, lengths = _ways(table)
    least = lengths / np.minimum(robots.column("speed", math.inf)[movers], _limits(table))
    taken = table.ends - table.begins
    for move in first_of(taken < least - slack):
        yield Fault(move, f"that takes {least[move]:.6g} s, and it is given {taken[move]:.6g}")
    for move in first_of(table.begins < 0):
        yield Fault(move, f"it sets out at {table.begins[move]:.6g} s, before the start")
    arrived, turning = np.zeros(len(movers)), _angles(table, ways)
    arrived[table.onward[table.onward >= 0]] = table.ends[table.onward >= 0]
    turning /= robots.column("turn_rate", math.inf)[movers]
    for move in first_of(table.begins < arrived + turning - slack):
        turned = f" and needs {turning[move]:.6g} s to turn" * bool(turning[move])
        early = f"it sets out at {table.begins[move]:.6g} s"
        yield Fault(move, f"{early}, but arrives only at {arrived[move]:.6g} s{turned}")


def _ways(table: TimedMoves) -> tuple[Points, Floats]:
    """Each move's direction, or 0, and its length."""
    robots, ways = table.instance.robots, np.zeros(len(table.moves), np.complex128)
    lengths = robots.lengths_of(table.moves, table.movers)
    if robots.knows_distances:
        points, levels = robots.floor
        ways = (points[table.targets] - points[table.sources]) * np.equal(*levels[table.moves.T])
        lengths = abs(ways) if robots.measures_lanes else lengths
    return ways, lengths


def _limits(table: TimedMoves) -> Floats:
    robots, limits = table.instance.robots, np.full(len(table.moves), math.inf)
    if part := robots.board.part:
        types = robots.type_of[table.movers].tolist()
        for move, (source, target) in enumerate(table.moves.tolist()):
            graph, lanes = part.lanes_of(robots.types[types[move]])
            limits[move] = lanes[graph.arc(source, target)].speed_limit or math.inf
    return limits


def _angles(table: TimedMoves, ways: Points) -> Floats:
    """How far each pebble turns before each move. One that goes nowhere keeps its heading."""
    order, angles = table.by_pebble[ways[table.by_pebble] != 0], np.zeros(len(ways))
    earlier, later = order[:-1], order[1:]
    is_same = table.movers[earlier] == table.movers[later]
    angles[later] = abs(np.angle(ways[later] * ways[earlier].conj())) * is_same
    return angles
