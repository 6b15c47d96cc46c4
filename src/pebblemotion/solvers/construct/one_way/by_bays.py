"""A one-way loop with bays: the shortest ways round with which the bay sort succeeds.

Precondition: one directed cycle, and bays of one vertex beside it. It is given up at about n laps
for each pebble, where a bubble sort would have ended.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import LimitReached
from pebblemotion.limits import checkpoint
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_way.bay_sort import BaySort
from pebblemotion.solvers.goal_choice import fixed_problem

_WORK_A_VERTEX = 3
# The shortest way allowed is tried at so many points of a lap.
_POINTS = 24
# Ways that prove too short grow by this part of themselves, or of a lap.
_GROWTH = 8


def attempt(problem: Problem, context: Context) -> Solution | None:
    problem = context.memo(fixed_problem)
    loop, place = _loop(problem)
    size, sort = len(loop), BaySort(problem, loop, place, context.limits)
    direct = as_array((place[problem.goal] - place[problem.start]) % size)
    # The ways begin within a lap of each other, so that no pebble overtakes another twice.
    least = 0
    while not sort.run(as_array(least + (direct - least) % size)):
        least += max(1, size // _GROWTH, least // _GROWTH)
        if least > size * (len(direct) + 2):
            raise LimitReached("the bay sort has not ended where a bubble sort would have")
    least += context.number % _POINTS * max(1, size // _POINTS)
    ways = as_array(least + (direct - least) % size)
    if is_sorted := sort.run(ways):
        # Long ways first, in an order that differs from attempt to attempt.
        noise = context.rng.permutation(len(ways)) * (2 * size / len(ways))
        order = np.argsort(noise - ways, kind="stable").tolist()
        _spare_laps(sort, ways, order * 2, size, sort.work + int(context.work / _WORK_A_VERTEX))
    context.limits.spend(_WORK_A_VERTEX * sort.work)
    return Solution.logged(sort.state, problem) if is_sorted else None


def _spare_laps(sort: BaySort, ways: IntArray, pebbles: list[int], size: int, work: int) -> None:
    """Take a lap off each pebble's way if the sort still succeeds, and end on a run that does."""
    for pebble in pebbles:
        if ways[pebble] >= size and sort.work < work:
            ways[pebble] -= size
            if not sort.run(ways):
                ways[pebble] += size
    sort.run(ways)


def _loop(problem: Problem) -> tuple[IntArray, IntArray]:
    """The loop along its one-way edges, and each vertex's place on it or beside it."""
    graph, loop = problem.graph, problem.structure.one_way_arcs()[0].tolist()
    while loop[-1] != loop[0]:
        checkpoint()
        around = graph.neighbours(loop[-1])
        loop.append(next(each for each in around if each != loop[-2] and graph.degree(each) > 1))
    place = ints(graph.size)
    place[loop[1:]] = np.arange(len(loop) - 1)
    bays = np.flatnonzero(graph.degrees() == 1)
    place[bays] = place[as_array(graph.indices)[as_array(graph.indptr)[bays]]]
    return as_array(loop[1:]), place
