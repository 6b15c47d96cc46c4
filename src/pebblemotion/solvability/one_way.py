"""The test for boards with one-way edges.

Where every edge has a way back, a move against a lane can be made by turning the pebbles round a
directed cycle, so the verdict is that of the board without directions (Ardizzoni, Saccani,
Consolini and Locatelli, "Multi-Agent Path Finding on Strongly Connected Digraphs"). Other boards
are NP-hard, and get only what can be proven quickly.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import has_shared_goals
from pebblemotion.solvability.one_way_reach import lane_text, out_of_reach
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.structure.graph import graph_from_arcs, graph_from_edges
from pebblemotion.structure.strong_components import lanes_of_no_return, strong_components
from pebblemotion.verdict import Verdict

# A lap may run into a pinned pebble or an exclusive group, and cannot turn a full cycle back.
_BEYOND_LAPS = Feature.PINNED | Feature.EXCLUSIVE | Feature.ROTATION


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.is_solved:
        return Verdict(True)
    structure = problem.structure
    component = strong_components(structure.forward)
    lanes = lanes_of_no_return(structure.forward, component)
    two_way = replace(problem, structure=structure.two_way)
    if not len(lanes) and not problem.features & _BEYOND_LAPS:
        return verdict_of(two_way)
    if len(lanes) and (obstacle := out_of_reach(problem, component)) is not None:
        return obstacle
    with suppress(Undecided):
        if not (found := verdict_of(two_way)):
            reason = f"even if every edge ran both ways, {found.reason}"
            return replace(found, reason=reason, holes_needed=None)
    if has_shared_goals(problem) and not problem.features & (Feature.PINNED | Feature.EXCLUSIVE):
        return Verdict(True)  # Any flow of such pebbles can be played.
    if len(lanes):
        return _across_components(problem, component, lanes, verdict_of)
    if problem.rules.rotation:
        with suppress(Undecided):
            if verdict_of(problem.without_rotation()):
                return Verdict(True)
    raise Undecided("no exact test is known for one-way edges under these rules")


def _across_components(
    problem: Problem, component: IntArray, lanes: IntArray, verdict_of: VerdictOf
) -> Verdict:
    """Settles what can be done, or must be done, without taking a lane of no return."""
    fixed = problem.goals.of >= 0
    leaves = component[problem.start[fixed]] != component[problem.goals.of[fixed]]
    if not leaves.any():
        with suppress(Undecided):
            found = verdict_of(replace(problem, structure=_within(problem.structure, component)))
            if found:
                return found
            if fixed.all():
                return _with_lane(found, problem, component, lanes)
    raise Undecided(
        f"{lane_text(problem, lanes[0])} has no way back, and no quick test settles every "
        "board with such a lane"
    )


def _within(structure: BoardStructure, component: IntArray) -> BoardStructure:
    """The board without its lanes of no return."""
    size, arcs = len(component), structure.forward.arcs()
    arcs = arcs[component[arcs[:, 0]] == component[arcs[:, 1]]]
    return BoardStructure(
        graph_from_edges(size, arcs), graph_from_arcs(size, arcs), None, structure.exclusive
    )


def _with_lane(found: Verdict, problem: Problem, component: IntArray, lanes: IntArray) -> Verdict:
    """The verdict on a strong component, with a lane that would have helped were it two-way."""
    obstacle = set(found.vertices)
    beside = [
        vertex for vertex in range(len(component)) if problem.vertex_names[vertex] in obstacle
    ]
    lane = lanes[np.isin(component[lanes], component[beside]).any(axis=1).argmax()]
    reason = (
        f"every pebble must stay in its strong component, as {lane_text(problem, lane)} and any "
        f"like it have no way back. Without them, {found.reason}"
    )
    return replace(found, reason=reason)
