"""Whether two pebbles ever hold one vertex or group at once.

A pebble holds what it stands on from when it sets out for there until it has arrived elsewhere,
and a lane's groups while it drives. Where it may follow another, it takes hold only on arrival.
A passage takes hold of all its way as it begins.
"""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints, inverse
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.structure.geometry import Floats
from pebblemotion.structure.graph import Graph, rows_of
from pebblemotion.verifier.legality import group_name
from pebblemotion.verifier.timed_moves import Fault, TimedMoves, Unit


def clashes(table: TimedMoves) -> Iterator[Fault]:
    """The earliest move that takes what another pebble still holds."""
    resources, pebbles, moves, begins, ends = _holds(table)
    order = np.lexsort((moves, begins, resources))
    # Ranks that rise with the resource, so that one running maximum serves all resources.
    by_end = np.lexsort((ends, resources))
    later, longest = order[1:], by_end[np.maximum.accumulate(inverse(by_end)[order])][:-1]
    is_clash = (resources[later] == resources[longest]) & (pebbles[later] != pebbles[longest])
    is_clash &= begins[later] + table.slack < ends[longest]
    if is_clash.any():
        first = np.flatnonzero(is_clash)[begins[later][is_clash].argmin()]
        move, other = int(moves[later[first]]), table.pebble(pebbles[longest[first]])
        reason = f"{other} holds {group_name(table.instance.board, resources[later[first]])}"
        if table.passage_of[move] >= 0:
            reason += ", and the whole way must be clear before it enters where nobody may wait"
        yield Fault(move, reason)


def _holds(table: TimedMoves) -> tuple[IntArray, IntArray, IntArray, Floats, Floats]:
    """For each time that a resource is held: which, by whom, by which move, from and until when."""
    instance, count = table.instance, len(table.movers)
    structure, start = instance.board.structure, instance.start_indices
    of_vertex, of_arc, first_lane_group = _resources(structure)
    # The stays on the start come after those of the moves. Index -1 is before and after all time.
    sets_out = np.append(
        np.where(table.passage_of < 0, table.begins, table.begins[table.passage_of]), -np.inf
    )
    arrives, first_move = np.append(table.ends, np.inf), ints(len(start), -1)
    first_move[table.movers[::-1]] = np.arange(count)[::-1]
    may_follow = table.unit is not Unit.SECONDS and not instance.robots.has_bodies
    follows = np.append((table.passage_of < 0) & (may_follow | (table.rotation_of >= 0)), False)
    stays, stood = of_vertex.arcs_from(np.append(table.targets, start))
    coming = as_array(np.where(stays < count, stays, -1))
    taken = np.where(
        follows[coming] & (stood < first_lane_group), arrives[coming], sets_out[coming]
    )
    drives, driven = of_arc.arcs_from(structure.graph.arcs_between(table.moves))
    return (
        np.append(stood, driven),
        np.append(np.append(table.movers, np.arange(len(start)))[stays], table.movers[drives]),
        as_array(np.append(coming, drives)),
        np.append(taken, sets_out[drives]),
        np.append(arrives[np.append(table.onward, first_move)[stays]], arrives[drives]),
    )


def _resources(structure: BoardStructure) -> tuple[Graph, Graph, int]:
    """Those of each vertex and each arc, as `group_name` numbers them; and the first of lanes."""
    size, (lanes, held) = structure.graph.size, structure.lane_groups
    first, own = size + len(structure.exclusive), np.arange(size)
    groups = np.repeat(np.arange(size, first), list(map(len, structure.exclusive)))
    vertices = np.concatenate([own, *structure.exclusive, held[:, 1]])
    of_vertex = rows_of(size, vertices, np.concatenate([own, groups, first + held[:, 0]]))
    arcs = structure.graph.arcs_between(lanes[:, 1:])
    return of_vertex, rows_of(len(structure.graph.indices), arcs, first + lanes[:, 0]), first
