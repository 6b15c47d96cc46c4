"""Sorting a theta (three paths between two hubs) by turning its cycles.

One path is filled like a stack from the ring that the other two make. The ring is then sorted by
short walks that exchange a few pebbles at the hubs, and is never turned back between them.

Precondition: one hole, and a goal that can be reached. Bound: O(n^3) moves, as for 3-cycles.
"""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_hole.ring_sort import sort_ring
from pebblemotion.solvers.construct.one_hole.sort import is_odd, solve_one_hole
from pebblemotion.solvers.construct.one_hole.theta_cycles import Theta
from pebblemotion.solvers.construct.one_hole.walks import Walk, hole_of, walk_hole, way_back
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.graph import Graph


def attempt(problem: Problem, context: Context) -> Solution:
    """The longest path is the stack, as a pebble costs less there than on the ring."""
    return _sort(problem, Theta(*sorted(_paths(problem.graph), key=len)), context.limits)


def _paths(graph: Graph) -> Iterator[Walk]:
    hub = int(graph.degrees().argmax())
    for first in graph.neighbours(hub):
        path = [hub, first]
        while graph.degree(path[-1]) == 2:
            path.append(graph.onward(path[-2], path[-1]))
        yield path


def _sort(problem: Problem, theta: Theta, limits: Limits) -> Solution:
    state = State(problem.rules, problem.start, limits)
    from_goal = State(problem.rules, problem.goal, limits)
    for each in (state, from_goal):
        walk_hole(each, way_back(bfs_from(problem.graph, theta.short[0]), hole_of(each)))
    goal, mark = from_goal.positions(), state.log.size
    _fill_stack(state, goal, theta)
    if is_odd(state.positions(), goal) and len(theta.ring) % 2:
        # No turn of this ring changes the parity, so a turn through the stack has to.
        state.rewind(mark)
        state.play(theta.push)
        _fill_stack(state, goal, theta)
    sort_ring(state, goal, theta)
    is_sorted = np.array_equal(state.positions(), goal)
    if not is_sorted:
        solve_one_hole(state, goal)
    state.play_backwards(from_goal.log.take())
    return Solution.logged(state, problem)._replace(solvers=() if is_sorted else ("three-cycles",))


def _fill_stack(state: State, goal: IntArray, theta: Theta) -> None:
    """Push the pebbles of the stack in turn, each when the ring has brought it to the hub."""
    inner = theta.stack[1:-1]
    pebble_for = dict(zip(goal.tolist(), range(len(goal)), strict=True))
    for vertex in inner[::-1]:
        pebble = pebble_for[vertex]
        if state.where[pebble] in inner:
            # Out at the far end, and aside while those already pushed come back.
            pushes = len(inner) - inner.index(state.where[pebble])
            _repeat(state, theta.push, pushes)
            theta.bring(state, pebble, theta.long[-2])
            _repeat(state, np.flip(theta.push), pushes)
        theta.bring(state, pebble, theta.short[1])
        state.play(theta.push)


def _repeat(state: State, moves: Moves, times: int) -> None:
    state.play(np.tile(moves, (times, 1)))
