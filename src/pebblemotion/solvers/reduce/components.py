"""Parts of the board that no pebble can leave, each of which is a problem of its own."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.problem.component_parts import component_parts
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvability.pinned import without_pinned
from pebblemotion.solvers.attempt import Context, Reduction, Relation
from pebblemotion.solvers.part_verdicts import may_be_solvable
from pebblemotion.structure.strong_components import strong_components


def around_pins(problem: Problem, context: Context) -> Reduction:
    """Pinned pebbles are walls."""
    return Reduction([without_pinned(problem)], Relation.EQUIVALENT)


def by_components(problem: Problem, context: Context) -> Reduction:
    """A set of goals may span components, but each pebble can only use those in its own."""
    blocks = problem.structure.linked_blocks
    parts = _parts(problem, as_array(blocks.component), as_array(blocks.order))
    return Reduction(parts, Relation.EQUIVALENT)


def by_strong_components(problem: Problem, context: Context) -> Reduction | None:
    """A pebble with a choice of goals might do better to leave its own."""
    component = strong_components(problem.structure.forward)
    is_spanned = any(len(set(component[each].tolist())) > 1 for each in problem.structure.exclusive)
    if is_spanned or (parts := strong_parts(problem, component)) is None:
        return None
    return Reduction(
        parts, Relation.EQUIVALENT if problem.goals.are_fixed else Relation.RESTRICTION
    )


def strong_parts(problem: Problem, component: IntArray) -> list[Part] | None:
    """A part for each component with a pebble astray, or None if they cannot all be solved."""
    start, goals = problem.start, problem.goals
    fixed = goals.of >= 0
    if (component[start[fixed]] != component[goals.of[fixed]]).any():
        return None
    parts = _parts(problem, component, as_array(np.argsort(component, kind="stable")))
    return parts if all(may_be_solvable(part.problem) for part in parts) else None


def _parts(problem: Problem, component: IntArray, order: IntArray) -> list[Part]:
    astray = problem.start[problem.goals.astray(problem.start)]
    return list(component_parts(problem, component, order, astray))
