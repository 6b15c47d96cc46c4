"""Whether a problem plainly has too many states to search, judged from a part of its board.

Every count here is a lower bound on the arrangements that the start reaches, with interchangeable
pebbles merged. So `has_many_states` never turns away an instance that is small enough.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.wilson import BlockTable, Shape
from pebblemotion.solvability.zones import Zones
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.strong_components import strong_components

FEW_STATES = 100_000
"""Searching this many takes no longer than starting the program."""

_HOLE = np.iinfo(np.int32).min
# This many pebbles that can each move on their own already reach a million states.
_SEEDS = 20
# Most large instances show it in the first window, and the last one costs more than all before.
_FIRST_WINDOW = 256
_GROWTH = 8
# Counts are kept as logarithms, whose rounding must not turn an instance away.
_ROUNDING = 1e-6
# Among groups, there may be this many arrangements for each that can be reached.
_UNREACHED = 30


def has_few_arrangements(problem: Problem, most: int) -> bool:
    """Whether the pebbles can be placed in at most `most` ways, reachable or not."""
    holes = _log_choices(problem.graph.size, problem.holes)
    room = math.log(most) + _ROUNDING
    return holes <= room and holes + _log_orders(problem.goals.of) <= room


def seems_to_have_many_states(problem: Problem, most: int) -> bool:
    """As `has_many_states`, which sees little where all is in groups. There this is a guess."""
    if problem.rules.has_groups and 2 * len(np.unique(_barred(problem))) > problem.graph.size:
        places = problem.graph.size if problem.copies is None else len(set(problem.copies[:, 0]))
        arrangements = _log_choices(places, len(problem.start)) + _log_orders(problem.goals.of)
        if arrangements > math.log(_UNREACHED * most):
            return True
    return has_many_states(problem, most)


def has_many_states(problem: Problem, most: int) -> bool:
    """True only if the start reaches more than `most` states."""
    if not len(problem.start) or has_few_arrangements(problem, most):
        return False
    enough = math.log(most) + _ROUNDING
    for window in _windows(problem):
        pebbles = problem.occupants[window]
        goal_at = as_array(np.where(pebbles < 0, _HOLE, problem.goals.of[pebbles]))
        graph = problem.structure.forward.induced(window)
        if _log_disjoint_moves(graph, goal_at) > enough:
            return True
        count = 0.0
        for vertices in _lively_parts(graph, goal_at, problem.rules.rotation):
            holes = np.count_nonzero(goal_at[vertices] == _HOLE)
            if _log_choices(len(vertices), int(holes)) > enough:
                return True
            inside = problem.graph.induced(window[vertices])
            count += _log_states(inside, goal_at[vertices])
            if count > enough:
                return True
        # Few pebbles on a vast board would need a vast window.
        if _is_open(problem) and _log_choices(problem.graph.size, problem.holes) > enough:
            return True
    return False


def _is_open(problem: Problem) -> bool:
    """Whether every hole can get everywhere."""
    structure = problem.structure
    is_barred = structure.is_directed or len(_barred(problem))
    return not is_barred and structure.is_connected


def _barred(problem: Problem) -> IntArray:
    """Where pebbles may not be free to move: at pins and groups, and where nobody waits."""
    structure = problem.structure
    lanes, vertices = structure.lane_groups
    others = lanes[:, 1], vertices[:, 1], structure.no_waiting
    return np.concatenate([problem.start[problem.pinned], *structure.exclusive, *others])


def _windows(problem: Problem) -> Iterator[IntArray]:
    """Ever more vertices around some pebbles, but for the barred ones."""
    barred = _barred(problem)
    astray = problem.start[problem.goals.astray(problem.start)]
    search, size = Bfs(problem.graph), _FIRST_WINDOW
    for vertex in (astray if len(astray) else problem.start)[:_SEEDS].tolist():
        search.seed(vertex)
    is_growing = True
    while is_growing:
        if 2 * size > problem.graph.size:
            window, is_growing = np.arange(problem.graph.size), False
        else:
            while search.order.size < size and search.expand(None):
                pass
            window = np.sort(as_array(search.order.items)[: min(size, search.order.size)])
        yield as_array(window[~np.isin(window, barred)])
        size *= _GROWTH


def _log_disjoint_moves(graph: Graph, goal_at: IntArray) -> float:
    """Give each hole to one pebble beside it. Each pebble then stays, or enters one of its own."""
    sources, targets = graph.arcs().T
    is_move = (goal_at[sources] != _HOLE) & (goal_at[targets] == _HOLE)
    first = np.unique(targets[is_move], return_index=True)[1]
    return float(np.log1p(np.bincount(sources[is_move][first])).sum())


def _lively_parts(graph: Graph, goal_at: IntArray, rotation: bool) -> Iterator[IntArray]:
    """The largest strong components in which a pebble can move.

    In each, the pebbles reach all that they would if its edges ran both ways.
    """
    component = strong_components(graph)
    sizes = np.bincount(component)
    holes = np.bincount(component[goal_at == _HOLE], minlength=len(sizes))
    lively = np.flatnonzero((holes < sizes) & ((holes > 0) | (rotation & (sizes > 2))))
    for number in lively[np.argsort(-sizes[lively], kind="stable")[:_SEEDS]].tolist():
        yield as_array(np.flatnonzero(component == number))


def _log_states(graph: Graph, goal_at: IntArray) -> float:
    """On a connected board the holes can go anywhere, and leave the same number of orders."""
    holes, start = (as_array(np.flatnonzero(each)) for each in (goal_at == _HOLE, goal_at != _HOLE))
    count, blocks = _log_choices(graph.size, len(holes)), Blocks(graph, holes[:1])
    if len(holes) > 1:
        if len(start) and graph.degrees().max() > 2:
            tags = Zones(blocks, ints(1, len(holes))).tags(start)
            count += _log_orders(goal_at[start][tags >= 0], tags[tags >= 0])
        return count
    # One hole, or rotations with none, permute each block's own vertices.
    table = BlockTable(blocks)
    for number in np.flatnonzero(table.shape != Shape.BRIDGE)[:_SEEDS].tolist():
        goals = goal_at[table.vertices(number)[1:]]
        if table.shape[number] in (Shape.CYCLE, Shape.THETA0):
            count += math.log(len(np.unique(goals)))
        else:
            count += max(0.0, _log_orders(goals) - math.log(2))
    return count


def _log_choices(size: int, chosen: int) -> float:
    return math.lgamma(size + 1) - math.lgamma(chosen + 1) - math.lgamma(size - chosen + 1)


def _log_orders(goals: IntArray, zones: IntArray | None = None) -> float:
    """The orders of pebbles that keep their zones, where those with one goal are alike."""
    keys = np.zeros(len(goals), np.int64) if zones is None else zones.astype(np.int64) << 33
    return _log_factorials(keys) - _log_factorials(keys + goals)


def _log_factorials(keys: NDArray[np.int64]) -> float:
    sizes, times = np.unique(np.unique(keys, return_counts=True)[1], return_counts=True)
    return float(times @ [math.lgamma(size + 1) for size in sizes.tolist()])
