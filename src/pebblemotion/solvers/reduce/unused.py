"""Leaving the lanes or the groups unused, for the solvers that know of none."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import as_array
from pebblemotion.limits import checkpoint
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Context, Reduction
from pebblemotion.solvers.part_verdicts import may_be_solvable


def without_one_way_edges(problem: Problem, context: Context) -> Reduction | None:
    structure = problem.structure
    two_way = replace(problem, structure=structure.without_arcs(structure.one_way_arcs()))
    return Reduction([Part(two_way)]) if may_be_solvable(two_way) else None


def without_groups(problem: Problem, context: Context) -> Reduction | None:
    """Close the groups' vertices that nobody starts or ends on, or else all but one of each.

    A group with one vertex left forbids nothing.
    """
    goals, groups = problem.goals, problem.structure.exclusive
    is_open = np.ones(problem.graph.size, np.bool_)
    is_open[np.concatenate(groups)] = False
    is_open[np.concatenate([problem.start, goals.of[goals.of >= 0], goals.filled])] = True
    if not is_open.all() and (part := _on(problem, is_open)):
        return Reduction([part])
    is_barred = np.zeros(problem.graph.size, np.bool_)
    for group in groups:
        checkpoint()
        is_barred[group] |= is_open[group].any()
    degrees, holdings = problem.graph.degrees(), problem.rules.holdings
    for group in groups:
        checkpoint()
        if len(free := group[~is_barred[group]]):
            is_open[hub := free[degrees[free].argmax()]] = True
            for resource in holdings.neighbours(hub)[1:]:
                is_barred[holdings.neighbours(resource)] = True
    part = None if is_open.all() else _on(problem, is_open)
    return part and Reduction([part])


def _on(problem: Problem, is_open: NDArray[np.bool_]) -> Part | None:
    part = problem.restrict(as_array(np.flatnonzero(is_open)))
    is_of_use = not part.problem.structure.exclusive and may_be_solvable(part.problem)
    return part if is_of_use else None
