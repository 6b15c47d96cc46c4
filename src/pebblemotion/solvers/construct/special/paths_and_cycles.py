"""Paths and cycles, on which no pebble can pass another."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, ints, inverse
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.rules import Rules
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.structure.graph import Graph


def solve_path_or_cycle(graph: Graph, start: IntArray, goal: IntArray, limits: Limits) -> Moves:
    """The fewest moves on a path or a cycle, to a `goal` that keeps the pebbles' order."""
    state = State(Rules(graph), start, limits)
    line = _line(graph)
    size = len(line)
    place = inverse(line)
    order = np.argsort(place[start], kind="stable")
    now, wanted = place[start[order]], place[goal[order]]
    if graph.edge_count == size:
        # Unroll the cycle, then take the number of whole laps that costs least.
        wanted = wanted + size * (wanted < wanted[0])
        laps = int(np.median(now - wanted) // size)
        costs = [np.abs(wanted + size * lap - now).sum() for lap in (laps, laps + 1)]
        wanted = wanted + size * (laps + int(np.argmin(costs)))
    # Two laps more keep every place above 0, where C and Python agree on remainders.
    _slide(state, line, as_array(now + 2 * size), as_array(wanted + 2 * size))
    return state.log.take()


def _line(graph: Graph) -> IntArray:
    """The vertices in order along the path or cycle."""
    line: Ints = ints(graph.size)
    line[0] = int(graph.degrees().argmin())
    line[1] = graph.neighbours(line[0])[0]
    for place in range(2, graph.size):
        line[place] = graph.onward(line[place - 2], line[place - 1])
    return as_array(line)


def _slide(state: State, line: Ints, now: Ints, wanted: Ints) -> None:
    """Step every pebble towards its place. One that is blocked waits for its neighbour's step."""
    size, count = len(line), len(now)
    ready = IntList()
    for pebble in range(count):
        ready.push(pebble)
    while ready.size:
        pebble = ready.pop()
        place = now[pebble]
        direction = 1 if wanted[pebble] > place else -1
        while place != wanted[pebble] and state.at[line[(place + direction) % size]] < 0:
            state.move(line[place % size], line[(place + direction) % size])
            place += direction
        if place != now[pebble]:
            now[pebble] = place
            ready.push((pebble + count - direction) % count)


def attempt(problem: Problem, context: Context) -> Solution:
    ends = problem.start, problem.goal
    return Solution.shortest(solve_path_or_cycle(problem.graph, *ends, context.limits))
