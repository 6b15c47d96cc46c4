"""The verdict on a board with lane groups.

Pebbles move one at a time, so a lane group matters only if a pebble can hold it standing still.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.structure.lane_groups import NO_LANE_GROUPS
from pebblemotion.verdict import Verdict


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.is_solved:
        return Verdict(True)
    narrower, is_exact = on_open_lanes(problem)
    if is_exact:
        return verdict_of(narrower)
    with suppress(Undecided):
        if found := verdict_of(narrower):
            return found
    wider = replace(problem, structure=problem.structure.changed(lane_groups=NO_LANE_GROUPS))
    if not (found := verdict_of(wider)):
        return found
    raise Undecided(
        "the goal can be reached if no robot ever blocks a lane beside it, but no exact test is "
        "known for lanes that can be blocked"
    )


def on_open_lanes(problem: Problem) -> tuple[Problem, bool]:
    """With no lane group, no rotation and no lane that can be blocked; and if no plan is lost."""
    blocked = problem.rules.lanes_blocked_from(as_array(np.arange(problem.graph.size)))
    structure = problem.structure.without_arcs(blocked).changed(lane_groups=NO_LANE_GROUPS)
    narrower = replace(problem, structure=structure)
    return narrower.without_rotation(), not (len(blocked) or problem.rules.rotation)
