"""A plan for every solvable problem under the rotation rule, with any number of holes.

1. Transport fills the goal's vertices, whoever lands where.
2. In each zone with a cycle, transpositions take every pebble to the bridgeless part of its goal.
3. Each part is sorted by turning its cycles.
4. What is left lies in zones without a cycle, where the default rule can do as much.

A board without a bridge takes O(N^2) turns and O(N^3) moves. Any other takes polynomially many.
"""

from collections import defaultdict

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.kernels.state import State, empty_vertices
from pebblemotion.kernels.transport import Transport
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.rotation_parts import BridgelessParts
from pebblemotion.solvability.zones import Zones
from pebblemotion.solvers.attempt import Context, Solution, completed
from pebblemotion.solvers.construct.rotation.part_sort import PartSort
from pebblemotion.solvers.construct.rotation.part_tree import PartTree
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.solvers.construct.rotation.transpositions import transpose
from pebblemotion.structure.bfs import Bfs

_WORK_A_MOVE = 30


def attempt(problem: Problem, context: Context) -> Solution:
    return sort_from(problem, State(problem.rules, problem.start, context.limits), context)


def sort_from(problem: Problem, state: State, context: Context) -> Solution:
    """The whole plan, of which `state` has made the first moves."""
    blocks, goal = problem.structure.blocks, problem.goal
    _fill_goals(problem, state)
    mover, parts = TokenMover(state), BridgelessParts(blocks)
    if (parts.of[state.positions()] != parts.of[goal]).any():
        _fill_parts(problem, mover, parts)
    busy = np.unique(parts.of[goal[state.positions() != goal]])
    sorter = PartSort(mover, blocks, parts, goal)
    for part in busy[parts.size[busy] > 1].tolist():
        state.limits.check()
        sorter.sort(part)
    state.limits.spend(_WORK_A_MOVE * state.log.size)
    return completed(
        problem, Solution.logged(state, problem).moves, context, problem.without_rotation()
    )


def _fill_goals(problem: Problem, state: State) -> None:
    """Along a breadth-first forest that grows from a hole of each component."""
    if not problem.holes:
        return
    order = np.append(empty_vertices(problem.graph.size, problem.goal), problem.goal)
    _, firsts = np.unique(as_array(problem.structure.blocks.component)[order], return_index=True)
    forest = Bfs(problem.graph)
    for root in order[firsts].tolist():
        forest.seed(root)
    forest.spread(None, -1)
    Transport(state).fill(forest, problem.goal)


def _fill_parts(problem: Problem, mover: TokenMover, parts: BridgelessParts) -> None:
    blocks, state = problem.structure.blocks, mover.state
    holes = as_array(blocks.component)[empty_vertices(problem.graph.size, problem.goal)]
    zones = Zones(blocks, as_array(np.bincount(holes, minlength=blocks.component_count)), True)
    tags = zones.tags(problem.goal)
    # The zone of each part that has a cycle.
    zone = np.full(len(parts.size), -1)
    zone[parts.of] = np.where(parts.size[parts.of] > 1, as_array(zones.zone), -1)
    home, now = parts.of[problem.goal], parts.of[state.positions()]
    astray = np.flatnonzero((home != now) & np.isin(tags, zone[zone >= 0])).tolist()
    tree = PartTree(mover, blocks, parts)

    def nearest_cycle(part: int, tag: int) -> int:
        return tree.way(part, lambda each: zone[each] == tag)[-1]

    # The pebbles that must leave each part, by the part that they must reach.
    leaving: defaultdict[int, dict[int, list[int]]] = defaultdict(dict)
    for pebble in astray:
        leaving[now[pebble]].setdefault(home[pebble], []).append(pebble)
    for first in list(leaving):
        while leaving[first]:
            pebble = _take(leaving[first])
            while (target := int(home[pebble])) != first:
                state.limits.check()
                other = _take(leaving[target], first)
                transpose(tree, other, pebble, nearest_cycle(target, tags[pebble]))
                pebble = other


def _take(by_home: dict[int, list[int]], preferred: int = -1) -> int:
    home = preferred if preferred in by_home else next(iter(by_home))
    pebble = by_home[home].pop()
    if not by_home[home]:
        del by_home[home]
    return pebble
