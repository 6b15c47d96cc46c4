"""Breadth-first search from both ends: the fewest moves where the states are few."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.limits import Limits
from pebblemotion.model.graph import Graph
from pebblemotion.motion.state import State
from pebblemotion.solvability.survey import empty_vertices
from pebblemotion.solvability.wilson import BlockTable
from pebblemotion.solvers.optimal.table import StateTable
from pebblemotion.structure.blocks import Blocks

# Up to this many pebbles, storing them all is cheaper than finding out which ones matter.
_FEW_PEBBLES = 64


def fewest_moves(
    graph: Graph, start: IntArray, goal: IntArray, limits: Limits, budget: int
) -> IntArray | None:
    """A shortest plan, or None if there is none or `budget` stored states do not reach it."""
    if np.array_equal(start, goal):
        return ints(0).reshape(0, 2)
    one_hole = graph.size - len(start) == 1
    ends = _with_hole(graph, start, goal) if one_hole else [start, goal]
    table = StateTable(graph, len(ends[0]), one_hole, limits)
    table.add_root(as_array(ends[0]), 0)
    if table.add_root(as_array(ends[1]), 1) >= 0:
        return None
    states = _meet(table, min(budget, table.capacity))
    if states is None:
        return None
    moves = table.moves_along(states)
    if len(ends[0]) <= len(start) and one_hole:
        state = State(graph, start, limits)
        state.play(moves)
        if not np.array_equal(state.positions(), goal):
            return None
    return moves


def _with_hole(graph: Graph, start: IntArray, goal: IntArray) -> list[IntArray]:
    """The tokens with one hole. Where a pebble off every cycle stands follows from the hole."""
    holes = [empty_vertices(graph.size, each) for each in (start, goal)]
    if len(start) > _FEW_PEBBLES:
        blocks = Blocks(graph, holes[0])
        block = as_array(blocks.block)[start]
        cycling = np.append(BlockTable(blocks).size, 0)[block] > 2
        start, goal = start[cycling], goal[cycling]
    return [np.append(start, holes[0]), np.append(goal, holes[1])]


def _meet(table: StateTable, budget: int) -> list[int] | None:
    """Grow the smaller frontier by a layer at a time. The first contact is a shortest way."""
    begin, end, other_begin, other_end = 0, 1, 1, 2
    while begin < end:
        if end - begin > other_end - other_begin:
            begin, end, other_begin, other_end = other_begin, other_end, begin, end
        side = table.side(begin)
        layer = table.size
        for state in range(begin, end):
            if table.size > budget:
                return None
            table.load(state)
            for move in range(table.movers.size):
                met = table.visit(move)
                if met >= 0 and table.side(met) != side:
                    forward, backward = (met, state) if side else (state, met)
                    return table.lineage(forward)[::-1] + table.lineage(backward)
        begin, end = layer, table.size
    return None
