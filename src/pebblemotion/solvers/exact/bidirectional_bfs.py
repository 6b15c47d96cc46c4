"""Breadth-first search from both ends: the fewest moves where the states are few."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import State, empty_vertices
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules
from pebblemotion.search.state_table import StateTable
from pebblemotion.solvability.wilson import BlockTable
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import Graph

# Up to this many pebbles, storing them all is cheaper than finding out which ones matter.
_FEW_PEBBLES = 64
_WORK_A_STATE = 20


def fewest_moves(
    graph: Graph, start: IntArray, goal: IntArray, limits: Limits, most_states: int
) -> IntArray | None:
    """A shortest plan, or None if there is none or `most_states` stored states do not reach it."""
    if not len(start):
        return ints(0).reshape(0, 2)
    if graph.size - len(start) != 1:
        return _search(
            StateTable(graph, len(start), False, limits), start, goal, limits, most_states
        )
    begin, end = _with_hole(graph, start, goal)
    moves = fewest_hole_moves(graph, begin, end, limits, most_states)
    if moves is not None and len(begin) <= len(start):
        state = State(Rules(graph), start, limits)
        state.play(moves)
        if not np.array_equal(state.positions(), goal):
            return None
    return moves


def fewest_hole_moves(
    graph: Graph, start: IntArray, goal: IntArray, limits: Limits, most_states: int
) -> IntArray | None:
    """The same for some pebbles and, listed last, the only hole. The others may end anywhere."""
    return _search(StateTable(graph, len(start), True, limits), start, goal, limits, most_states)


def _search(
    table: StateTable, start: IntArray, goal: IntArray, limits: Limits, most_states: int
) -> IntArray | None:
    table.add_root(as_array(start), 0)
    known = table.add_root(as_array(goal), 1) >= 0
    states = [0] if known else _meet(table, min(most_states, table.capacity))
    limits.spend(_WORK_A_STATE * table.size)
    return None if states is None else table.moves_along(states)


def _with_hole(graph: Graph, start: IntArray, goal: IntArray) -> list[IntArray]:
    """The tokens with one hole. Where a pebble off every cycle stands follows from the hole."""
    holes = [empty_vertices(graph.size, each) for each in (start, goal)]
    if len(start) > _FEW_PEBBLES:
        blocks = Blocks(graph, holes[0])
        block = as_array(blocks.block)[start]
        cycling = np.append(BlockTable(blocks).size, 0)[block] > 2
        start, goal = start[cycling], goal[cycling]
    return [np.append(start, holes[0]), np.append(goal, holes[1])]


def _meet(table: StateTable, most_states: int) -> list[int] | None:
    """Grow the smaller frontier by a layer at a time. The first contact is a shortest way."""
    begin, end, other_begin, other_end = 0, 1, 1, 2
    while begin < end:
        if end - begin > other_end - other_begin:
            begin, end, other_begin, other_end = other_begin, other_end, begin, end
        side = table.side(begin)
        layer = table.size
        for state in range(begin, end):
            if table.size > most_states:
                return None
            table.load(state)
            for move in range(table.movers.size):
                met = table.visit(move)
                if met >= 0 and table.side(met) != side:
                    forward, backward = (met, state) if side else (state, met)
                    return table.lineage(forward)[::-1] + table.lineage(backward)
        begin, end = layer, table.size
    return None
