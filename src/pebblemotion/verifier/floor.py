"""The rules of a real floor, for moves that are legal for points on a graph."""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.verifier.discs import Discs
from pebblemotion.verifier.holding import clashes
from pebblemotion.verifier.pace import too_quick
from pebblemotion.verifier.timed_moves import Fault, TimedMoves, Unit, first_of


def floor_rules(board: Board, instance: Instance | None) -> tuple[str, ...]:
    """Those that apply, in words."""
    applies = {
        "lanes that conflict": board.structure.lane_groups.size,
        "waypoints where nobody waits": len(board.structure.no_waiting),
        "vehicle types": instance and len(instance.robots.types) > 1,
        "bodies": instance and instance.robots.has_bodies,
    }
    return tuple(filter(applies.get, applies))


def has_floor_rules(instance: Instance) -> bool:
    return bool(floor_rules(instance.board, instance))


def first_fault(table: TimedMoves) -> Fault | None:
    """Its reason is a whole clause, which begins after the pebble's name."""
    if not len(table.moves):
        return None
    faults = [*_off_their_lanes(table), *_bad_rotations(table), *_waits(table)]
    if table.unit is Unit.SECONDS and not faults:
        faults += too_quick(table)
    if not (faults and table.unit is Unit.SECONDS):  # Times that run backwards have no order.
        faults += [*_collisions(table), *clashes(table)]
    if not faults:
        return None
    move, reason = min(faults, key=lambda fault: table.begins[fault.move])
    source, target = map(table.vertex, table.moves[move])
    return Fault(move, f"cannot go from {source} to {target}: {reason}")


def _off_their_lanes(table: TimedMoves) -> Iterator[Fault]:
    robots = table.instance.robots
    for number, graph in enumerate(robots.graphs if len(robots.types) > 1 else ()):
        is_own = robots.type_of[table.movers] == number
        for move in first_of(is_own & (graph.arcs_between(table.moves) < 0)):
            yield Fault(move, f"that lane is not open to its type {shown(robots.types[number])}")


def _bad_rotations(table: TimedMoves) -> Iterator[Fault]:
    robots, rotates = table.instance.robots, table.rotation_of >= 0
    for move in first_of(rotates) if robots.has_bodies else ():
        yield Fault(move, "robots with bodies cannot rotate")
    lanes = robots.lanes_of[table.movers]
    for move in first_of(rotates & (lanes != lanes[table.rotation_of])):
        yield Fault(move, "only robots that have the same lanes can rotate together")
    for move in first_of(rotates & np.isin(table.targets, robots.board.structure.no_waiting)):
        yield Fault(move, "no rotation may pass where nobody may wait")


def _waits(table: TimedMoves) -> Iterator[Fault]:
    """In seconds, slow driving cannot be told from waiting. A clear way is all that is asked."""
    instance = table.instance
    closed = np.setdiff1d(instance.board.structure.no_waiting, instance.goals.vertices)
    is_late = (
        table.passes & (table.begins[table.onward] > table.ends) & (table.unit != Unit.SECONDS)
    )
    for move in first_of(
        is_late | (np.isin(table.targets, closed) & (table.onward < 0) & ~table.halts)
    ):
        yield Fault(move, "nobody may wait there, and it does not go straight on")


def _collisions(table: TimedMoves) -> Iterator[Fault]:
    robots = table.instance.robots
    if not robots.has_bodies:
        return
    begins = table.begins + table.slack
    times = np.column_stack([begins, np.maximum(table.ends, begins)])
    events = as_array(np.argsort(times.reshape(-1), kind="stable"))
    longest = abs(np.subtract(*robots.floor.points[table.moves.T])).max()
    discs = Discs(robots.floor, robots.radii, table.instance.start_indices, longest)
    if (move := discs.run(events, table.movers, table.targets)) >= 0:
        reach = robots.radii[table.movers[move]] + robots.radii[discs.other]
        yield Fault(move, f"it would come within {reach:g} m of {table.pebble(discs.other)}")
