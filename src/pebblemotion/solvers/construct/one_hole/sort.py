"""The complete solver for one hole on a block.

Two pebbles wait in a buffer. A third is carried to its entry, the three trade places, and the
carrying is undone by vertex: a 3-cycle that puts one pebble on its goal and disturbs no other.

Precondition: a 2-connected board that is not a cycle, one hole, and a goal that can be reached.
Bound: with m pebbles misplaced, O(m) 3-cycles, plus one for each vertex of an odd cycle if the
permutation is odd. Each costs O(N^2) moves at worst and O(D) on a grid.
"""

import math

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array
from pebblemotion.errors import InternalError
from pebblemotion.kernels.detours import LogCompactor, drop_detours
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Problem
from pebblemotion.rules import Rules
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvability.wilson import BlockTable, Shape
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_hole.buffer import Buffer, find_ears
from pebblemotion.solvers.construct.one_hole.conjugate import conjugated_three_cycle
from pebblemotion.solvers.construct.one_hole.walks import hole_of, walk_hole, way_back
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import Graph

# Blocks this small, θ0 among them, have at most 40,320 states and are simply searched.
_SEARCHED_SIZE = 8
_WORK_A_MOVE = 50


def solve_one_hole(state: State, goal: Ints) -> None:
    """Reach `goal` from `state`, wherever the hole is in each."""
    graph, limits = state.graph, state.limits
    if graph.size <= _SEARCHED_SIZE:
        state.play(_solve_block(graph, state.positions(), as_array(goal), limits))
        return
    hole = hole_of(state)
    from_goal = State(Rules(graph), goal, limits)
    walk_hole(from_goal, way_back(bfs_from(graph, hole), hole_of(from_goal)))
    start, aligned = state.positions(), from_goal.positions()
    if (start != aligned).any():
        whole = Problem(BoardStructure(graph), start, Goals(aligned))
        part = whole.restrict(_smallest_block(graph, start, aligned, hole))
        block = part.problem
        moves = _solve_block(block.graph, block.start, block.goal, limits)
        limits.spend(_WORK_A_MOVE * len(moves))
        state.play(part.lift(moves))
    state.play_backwards(from_goal.log.take())


def _smallest_block(graph: Graph, start: IntArray, goal: IntArray, hole: int) -> IntArray:
    """A block around the hole, of nearly the least radius, that has room to do the job."""
    depth = as_array(bfs_from(graph, hole).depth)
    misplaced = start[start != goal]
    shapes = [Shape.FREE] if is_odd(start, goal) else [Shape.FREE, Shape.BIPARTITE]
    radius, margin = int(depth[misplaced].max()), 1
    while radius < depth.max():
        ball = as_array(np.flatnonzero(depth <= radius))
        blocks = Blocks(graph.induced(ball), [int(ball.searchsorted(hole))])
        numbers = np.unique(as_array(blocks.block)[ball.searchsorted(misplaced)])
        table = BlockTable(blocks)
        number = numbers[0]
        if len(numbers) == 1 and ball[table.top[number]] == hole and table.shape[number] in shapes:
            return np.sort(ball[table.vertices(number)])
        radius, margin = radius + margin, 2 * margin
    return np.arange(graph.size, dtype=np.int32)


def _solve_block(graph: Graph, start: IntArray, goal: IntArray, limits: Limits) -> Moves:
    if graph.size > _SEARCHED_SIZE:
        return sort_by_three_cycles(graph, start, goal, limits)
    moves = fewest_moves(graph, start, goal, limits, math.factorial(_SEARCHED_SIZE))
    if moves is None:
        raise InternalError("a small block with one hole has no plan")
    return moves


def sort_by_three_cycles(graph: Graph, start: IntArray, goal: IntArray, limits: Limits) -> Moves:
    """Moves between arrangements with the same hole, on a block of 6 vertices or more, not θ0."""
    state, from_goal = State(Rules(graph), start, limits), State(Rules(graph), goal, limits)
    if is_odd(start, goal):
        walk_hole(state, _odd_loop(graph, hole_of(state)))
    ears = find_ears(graph, _middle(graph, start[start != goal]), limits)
    buffer = Buffer(state, ears)
    buffer.rest()
    Buffer(from_goal, ears).rest()
    _sort(
        state, from_goal.positions().tolist(), buffer, conjugated_three_cycle(graph, buffer, limits)
    )
    state.play_backwards(from_goal.log.take())
    drop_detours(state, start)
    return state.log.take()


def _sort(state: State, goal: list[int], buffer: Buffer, cycle: list[int]) -> None:
    """Send a pebble home from the buffer, or else take a misplaced one in, until none is left."""
    first, second = buffer.places
    compactor = LogCompactor(state)
    for pebble, home in enumerate(goal):
        while home not in buffer.places and state.where[pebble] != home:
            if goal[state.at[second]] not in buffer.places:
                vertex, walk = goal[state.at[second]], cycle
            elif goal[state.at[first]] not in buffer.places:
                vertex, walk = goal[state.at[first]], cycle[::-1]
            else:
                vertex, walk = state.where[pebble], cycle
            begin = state.log.size
            buffer.present(state.at[vertex])
            end = state.log.size
            buffer.walk(walk)
            state.undo(begin, end)
            buffer.hole = buffer.entry
            compactor.now_and_then()


def _middle(graph: Graph, vertices: IntArray) -> int:
    """The vertex nearest to a sample of `vertices`, by the sum of squares."""
    sample = np.sort(vertices)[as_array(np.linspace(0, len(vertices) - 1, min(len(vertices), 9)))]
    depths = (as_array(bfs_from(graph, vertex).depth) for vertex in sample.tolist())
    return int(np.argmin(sum(np.square(depth, dtype=np.int64) for depth in depths)))


def _odd_loop(graph: Graph, hole: int) -> list[int]:
    """A walk to the nearest odd cycle, around it and back, which makes an odd permutation."""
    search = bfs_from(graph, hole)
    edges = graph.edges()
    depths = as_array(search.depth)[edges]
    level = np.flatnonzero(depths[:, 0] == depths[:, 1])
    one, other = edges[level[depths[level, 0].argmin()]]
    return way_back(search, one)[::-1] + way_back(search, other)


def is_odd(start: IntArray, goal: IntArray) -> bool:
    permutation = np.arange(len(start) + 1, dtype=np.int32)
    permutation[start] = goal
    return bool(exchanges(permutation).sum() & 1)


def attempt(problem: Problem, context: Context) -> Solution:
    state = State(problem.rules, problem.start, context.limits)
    solve_one_hole(state, problem.goal)
    return Solution.logged(state, problem)
