"""Boards on which not everything is reachable, solved region by region.

The holes gather in the region with most to do, in start and goal alike, and that region is
solved. From then on both have the same holes, so the same moves can take them into a further
region in both, and be undone by vertex once it is solved too. Only regions with misplaced
pebbles are visited, in one tour of the tree of regions.

Precondition: a solvable problem on a connected board with a hub. The tour adds O(ND) moves.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.state import State, empty_vertices
from pebblemotion.kernels.transport import Transport
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Context, Reduction, Solution
from pebblemotion.solvers.reduce.regions import Regions, regions_of
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.nearest_first import nearest_first


def attempt(problem: Problem, context: Context) -> Solution | Reduction:
    # The regions take turns, so few moves are few steps too.
    problem = replace(problem, objective=Objective.MOVES)
    graph, start, goal, limits = problem.graph, problem.start, problem.goal, context.limits
    holes = empty_vertices(graph.size, goal)
    trial = State(problem.rules, start, limits)
    Transport(trial).fill(bfs_from(graph, holes[0]), goal)
    astray = trial.positions() != goal
    if not astray.any():
        moves = trial.log.take()
        # Nothing beats transport along a tree, nor the hole's shortest way.
        is_shortest = len(holes) == 1 or not problem.structure.has_cycle
        return Solution.shortest(moves) if is_shortest else Solution(moves)

    regions = regions_of(Blocks(graph, holes), len(holes))
    busiest = regions.vertices(int(np.bincount(regions.of_pebbles(goal)[astray]).argmax()))
    state, from_goal = State(problem.rules, start, limits), State(problem.rules, goal, limits)
    for each in (state, from_goal):
        _Gatherer(each).gather(empty_vertices(graph.size, each.positions()).tolist(), busiest)
    segments = [*_hand_over(problem, state, from_goal, busiest), *_tour(problem, state, from_goal)]
    return Reduction([*segments, state.log.take(), np.flip(from_goal.log.take())])


def _hand_over(
    problem: Problem, state: State, target: State, vertices: IntArray
) -> tuple[Moves, Part]:
    """The moves so far, and the part that makes `state` agree with `target` on `vertices`.

    `state` is then set as if that part had been solved.
    """
    at, where = as_array(state.at), as_array(state.where)
    part = problem.between(where, as_array(target.where)).restrict(vertices, at)
    at[vertices] = as_array(target.at)[vertices]
    full = vertices[at[vertices] >= 0]
    where[at[full]] = full
    return state.log.take(), part


def _tour(problem: Problem, state: State, from_goal: State) -> Iterator[Moves | Part]:
    """Make two states with the same holes agree. `from_goal` ends as it began."""
    goal = from_goal.positions()
    astray = state.positions() != goal
    if not astray.any():
        return
    holes = empty_vertices(state.graph.size, goal)
    regions = regions_of(Blocks(state.graph, holes), len(holes))
    busy = set(regions.of_pebbles(goal)[astray].tolist())
    children = _children(regions, busy)
    gatherer, log = _Gatherer(from_goal), from_goal.log
    # For each region on the way down: those left to visit below, its holes, and its way in.
    stack = [(children[-1], holes.tolist(), log.size)]
    while stack:
        waiting, here, mark = stack[-1]
        if not waiting:
            stack.pop()
            for index in range(log.size - 1, mark - 1, -1):
                state.move(log.target(index), log.source(index))
            from_goal.rewind(mark)
            continue
        state.limits.check()
        region, mark = waiting.pop(), log.size
        vertices = regions.vertices(region)
        stack.append((children[region], gatherer.gather(here, vertices), mark))
        for index in range(mark, log.size):
            state.move(log.source(index), log.target(index))
        if region in busy:
            yield from _hand_over(problem, state, from_goal, vertices)


def _children(regions: Regions, busy: set[int]) -> defaultdict[int, list[int]]:
    """The tree that joins the busy regions to the root, which is called -1."""
    children: defaultdict[int, list[int]] = defaultdict(list)
    joined = {-1}
    for region in sorted(busy):
        while region not in joined:
            joined.add(region)
            parent = regions.parent(region)
            children[parent].append(region)
            region = parent
    return children


class _Gatherer:
    """Brings holes into a region, no farther than they must go."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._inside = Marks(state.graph.size)
        self._ways = Bfs(state.graph)
        self._nearby = Bfs(state.graph)
        self._path = IntList()

    def gather(self, holes: list[int], vertices: IntArray) -> list[int]:
        """Move all of `holes` onto `vertices`, and return where they are then."""
        state, ways, path = self._state, self._ways, self._path
        self._inside.clear()
        ways.restart()
        for vertex in vertices.tolist():
            self._inside.add(vertex)
            ways.seed(vertex)
        for hole in holes:
            if not self._inside.has(hole):
                ways.spread(None, hole)
                ways.trace(hole, path)
                path.reverse()
                self._occupy(path.items[0])
                state.shift(path)
        return list(vertices[as_array(state.at)[vertices] < 0].tolist())

    def _occupy(self, gate: int) -> None:
        """Bring the region's nearest pebble to `gate`."""
        around, path = nearest_first(self._nearby, gate, self._inside), IntList()
        self._nearby.trace(next(each for each in around if self._state.at[each] >= 0), path)
        self._state.walk(path)
