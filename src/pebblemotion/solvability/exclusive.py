"""The verdict on a board with exclusive groups. It is exact where all of them can be contracted."""

from dataclasses import replace

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.names import shown
from pebblemotion.problem.contraction import contract
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.verdict import Verdict

_CONTRACTED = "Each exclusive group counts here as one vertex, since it holds one pebble at a time"


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.is_solved:
        return Verdict(True)
    if (clash := _goals_in_one_group(problem)) is not None:
        return clash
    if contraction := contract(problem):
        found = verdict_of(contraction.problem.without_rotation())
        if found:
            return found
        if not problem.rules.rotation:
            return replace(found, reason=f"{found.reason}. {_CONTRACTED}")
    structure = problem.structure
    free = replace(problem, structure=BoardStructure(structure.graph, structure.forward))
    if not (found := verdict_of(free)):
        return found
    raise Undecided(
        "the goal can be reached if the exclusive groups are ignored, but no exact test is known "
        "for groups that overlap, fall apart or are turned through"
    )


def _goals_in_one_group(problem: Problem) -> Verdict | None:
    goals = problem.goals
    holdings, wanted = problem.rules.holdings, np.union1d(goals.of[goals.of >= 0], goals.filled)
    if not len(overfull := problem.rules.overfull(wanted)):
        return None
    group = as_array(holdings.neighbours(overfull[0]))
    inside = group[np.isin(group, wanted)]
    one, other = (shown(problem.vertex_names[each]) for each in inside[:2].tolist())
    pebbles = np.flatnonzero(np.isin(goals.of, inside)).tolist()
    return Verdict(
        False,
        f"the goals {one} and {other} lie in one exclusive group, which holds one pebble at a time",
        "exclusive",
        tuple(problem.pebble_names[each] for each in pebbles),
        tuple(problem.vertex_names[each] for each in group.tolist()),
    )
