"""Splitting an instance into parts that are solved on their own."""

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.limits import Limits
from pebblemotion.model.graph import Graph
from pebblemotion.model.instance import Instance
from pebblemotion.motion.state import State
from pebblemotion.solvability.decide import decide
from pebblemotion.solvers.choose import solve_feasible
from pebblemotion.solvers.hubless import solve_hubless
from pebblemotion.solvers.options import Options, Solved
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.isthmuses import longest_isthmuses


def solve_parts(instance: Instance, options: Options, limits: Limits) -> Solved:
    """Moves that solve each connected component in turn."""
    if not (verdict := decide(instance, unlabelled=options.unlabelled)):
        raise Unsolvable(verdict)
    graph, start, goal = instance.board.graph, instance.start_indices, instance.goal_indices
    blocks = Blocks(graph)
    component, isthmuses = as_array(blocks.component), longest_isthmuses(blocks).tolist()
    if (component[start] != component[goal]).any():
        raise _unsupported("a pebble's start and goal lie in different components")
    state = State(graph, start, limits)
    for number in np.unique(component[start[start != goal]]):
        if blocks.component_count == 1:
            return Solved(_solve_connected(graph, start, goal, isthmuses[0], options, limits))
        vertices = as_array(np.flatnonzero(component == number))
        own = component[start] == number
        own_start, own_goal = (as_array(vertices.searchsorted(each[own])) for each in (start, goal))
        part = graph.induced(vertices)
        moves = _solve_connected(part, own_start, own_goal, isthmuses[number], options, limits)
        state.play(moves, vertices)
    return Solved(state.log.take())


def _solve_connected(
    graph: Graph, start: IntArray, goal: IntArray, isthmus: int, options: Options, limits: Limits
) -> Moves:
    holes = graph.size - len(start)
    if holes <= isthmus:
        raise _unsupported(f"it has {holes} holes, and the solver needs {isthmus + 1} here")
    if graph.degrees().max() > 2:
        return solve_feasible(graph, start, goal, options, limits)
    state = State(graph, start, limits)
    if not solve_hubless(state, goal):
        raise _unsupported("the order of the pebbles around a cycle changes")
    return state.log.take()


def _unsupported(why: str) -> LimitReached:
    return LimitReached(f"this instance is not supported yet: {why}")
