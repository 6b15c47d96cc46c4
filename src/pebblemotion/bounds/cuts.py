"""A lower bound on the makespan from cuts: how many pebbles must pass how few vertices.

A vertex holds one pebble a step, under every rule. So m pebbles that must each stand on one of c
vertices take ceil(m / c) turns at it, after the first has come and before the last has gone on to
its goal. The cuts tried are cut vertices, and the levels of a *height*: a number for each vertex
that changes by at most 1 along an edge.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.bounds.cut_vertices import CutVertices
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

# Each takes a pass over the board, and more rarely find a better cut.
_FAR_VERTICES = 4
_CUT_VERTICES = 3
# Each takes a sort of the pebbles.
_LEVELS_A_HEIGHT = 4
# A queue adds two steps a pebble at most, which for fewer pebbles does not repay the passes.
_VERTICES_A_PEBBLE = 10_000


def cut_bound(
    graph: Graph, start: IntArray, goals: Goals, following: bool, heights: Iterable[IntArray] = ()
) -> int:
    """No schedule has fewer steps. `heights` are more to try, such as a grid's x and y."""
    unmet = np.concatenate([start[goals.astray(start)], goals.unfilled(start)])
    if len(unmet) < 2 or len(unmet) * _VERTICES_A_PEBBLE < graph.size:
        return min(len(unmet), 1)
    # Without following, a vertex stays empty for a step between two pebbles.
    turn, search, best = 1 if following else 2, Bfs(graph), 0
    for height in (*heights, *_distances_from_afar(search, int(unmet[0]))):
        by_levels = _net_flow_bound if len(goals.filled) else _level_bound
        best = max(best, by_levels(height, start, goals, turn))
    moving = (goals.of >= 0) & (goals.of != start)
    sources, targets = start[moving], goals.of[moving]
    for vertex, passing in CutVertices(graph, sources, targets).busiest(_CUT_VERTICES):
        away = _distances_from(search, vertex)
        best = max(best, _queue(away[sources[passing]], away[targets[passing]], 1, turn))
    return best


def _distances_from(search: Bfs, root: int) -> IntArray:
    """With 0 in other components, which leaves it a height."""
    search.run(root, None, -1)
    reached, distances = search.order.array(), ints(search.graph.size)
    distances[reached] = as_array(search.depth)[reached]
    return distances


def _distances_from_afar(search: Bfs, root: int) -> Iterator[IntArray]:
    nearest = _distances_from(search, root)
    for _ in range(_FAR_VERTICES):
        yield (distances := _distances_from(search, int(nearest.argmax())))
        nearest = np.minimum(nearest, distances)


def _level_bound(height: IntArray, start: IntArray, goals: Goals, turn: int) -> int:
    begin = height[start]
    end = np.where(goals.of >= 0, height[goals.of.clip(min=0)], begin)
    if goals.sets:
        ranges = np.array([(height[each].min(), height[each].max()) for each in goals.sets])
        in_a_set = np.flatnonzero(goals.of <= FIRST_SET)
        end[in_a_set] = begin[in_a_set].clip(*ranges[FIRST_SET - goals.of[in_a_set]].T)
    begin, end = begin[goals.of != IDLE], end[goals.of != IDLE]
    low, high, widths = np.minimum(begin, end), np.maximum(begin, end), np.bincount(height)
    counts = np.bincount(low, minlength=len(widths)).cumsum()
    counts -= np.bincount(high + 1, minlength=len(widths) + 1).cumsum()[:-1]
    best = 0
    for level in (-counts / widths.clip(min=1)).argsort(kind="stable")[:_LEVELS_A_HEIGHT].tolist():
        passing = (low <= level) & (level <= high)
        before, after = abs(begin[passing] - level), abs(end[passing] - level)
        best = max(best, _queue(before, after, max(1, widths[level]), turn))
    return best


def _net_flow_bound(height: IntArray, start: IntArray, goals: Goals, turn: int) -> int:
    """Where more vertices must be filled on one side than pebbles start there, the rest enter."""
    best = 0
    for each in (height, height.max() - height):
        widths = np.bincount(each)
        wanted, there = (
            np.bincount(each[ends], minlength=len(widths)) for ends in (goals.filled, start)
        )
        turns = int((-(-(wanted - there).cumsum() // widths.clip(min=1))).max())
        best = max(best, 1 + turn * (turns - 1))
    return best


def _queue(before: IntArray, after: IntArray, width: int, turn: int) -> int:
    """The steps for pebbles to come `before` edges, pass a cut, and go on `after` edges.

    Any subset gives a bound, so those that come last are tried, and those that go farthest.
    """
    best, waits = 0, turn * (np.arange(len(before)) // width)
    for one, other in ((before, after), (after, before)):
        order = (-one).argsort(kind="stable")
        steps = one[order] + waits + np.minimum.accumulate(other[order])
        best = max(best, int(steps.max(initial=0)))
    return best
