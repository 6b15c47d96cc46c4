"""The exact test where a full cycle may rotate, in linear time and for any number of holes.

With no hole, each pebble stays in its bridgeless part. With one or more, the zones and queues of
the default rule decide, and every zone allows every order unless its component is a cycle: the
parity, theta0 and cut-vertex obstacles of one hole all go. After Yu and Rus, "Pebble Motion on
Graphs with Rotations: Efficient Feasibility Tests and Planning Algorithms".
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import Unsolvable
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.fixed_goals import out_of_order
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvability.reasons import Reasons
from pebblemotion.solvability.rotation_parts import BridgelessParts
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.solvability.zones import Zones
from pebblemotion.structure.graph import graph_from_edges
from pebblemotion.verdict import Verdict

_NO_BRIDGES = (
    "with no hole in reach, no pebble can take an edge that is on no cycle. Without those,"
)


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.features is Feature.ROTATION:
        return _for_fixed_goals(problem)
    if not problem.may_gain_by_rotation:
        return verdict_of(problem.without_rotation())
    with suppress(Undecided):
        if verdict_of(problem.without_rotation()):
            return Verdict(True)
    if problem.features in Feature.ROTATION | Feature.GOAL_SETS:
        try:
            if with_reachable_goal(problem) is not None:
                return Verdict(True)
        except Unsolvable as obstacle:
            return obstacle.verdict
    raise Undecided(
        "no plan is known without rotation, and with it no exact test is known for such goals"
    )


def with_reachable_goal(problem: Problem) -> Problem | None:
    """Sets of goals narrowed to one vertex each, if a choice is found that rotation can reach.

    Raises Unsolvable if no choice even keeps the pebbles where they are confined.
    """
    from pebblemotion.solvability.goal_sets import matched_goal

    goal, blocks = matched_goal(problem), problem.structure.blocks
    component, bridgeless = as_array(blocks.component), BridgelessParts(blocks)
    is_full = ~np.isin(component, component[problem.occupants < 0])
    edges = problem.graph.edges()
    is_shut = is_full[edges[:, 0]] & (bridgeless.of[edges[:, 0]] != bridgeless.of[edges[:, 1]])
    if is_shut.any():
        apart = BoardStructure(graph_from_edges(problem.graph.size, edges[~is_shut]))
        try:
            goal = matched_goal(replace(problem, structure=apart))
        except Unsolvable as obstacle:
            reason = f"{_NO_BRIDGES} {obstacle.verdict.reason}"
            raise Unsolvable(replace(obstacle.verdict, reason=reason, kind="no-hole")) from None
    # Two pebbles of one group may exchange their goals, which mends the parity of their part.
    for part in _odd_parts(bridgeless, is_full, problem.start, goal).tolist():
        pebbles = problem.occupants[bridgeless.vertices(part)]
        pebbles = pebbles[np.argsort(problem.goals.of[pebbles], kind="stable")]
        for first in np.flatnonzero(np.diff(problem.goals.of[pebbles]) == 0)[:1]:
            pair = pebbles[first : first + 2]
            goal[pair] = goal[pair[::-1]]
    fixed = problem.between(problem.start, goal)
    return fixed if _for_fixed_goals(fixed) else None


def _for_fixed_goals(problem: Problem) -> Verdict:
    renumbered = problem.structure.renumbered
    structure = renumbered.structure if renumbered else problem.structure
    if problem.holes > 1 and structure.is_feasible(problem.holes):
        return Verdict(True)
    parts = Components(problem)
    parts.zones = Zones(parts.blocks, parts.holes, True)
    start, goal, reasons = parts.start, parts.goal, Reasons(parts)
    cut_off = np.flatnonzero(parts.component[start] != parts.component[goal])
    if len(cut_off):
        return reasons.cut_off(as_array(cut_off))

    bridgeless = BridgelessParts(parts.blocks)
    part, is_full = bridgeless.of, parts.holes[parts.component] == 0
    for pebble in np.flatnonzero(is_full[start] & (part[start] != part[goal]))[:1]:
        return reasons.bridge(pebble)

    before, after = parts.zones.tags(start), parts.zones.tags(goal)
    changed = np.flatnonzero(~is_full[start] & (before != after))
    for pebble in changed[before[changed] < 0][:1]:
        return reasons.queued(pebble, before[pebble])
    for pebble in changed[:1]:
        return reasons.uncrossable(pebble, before[pebble], after[pebble])

    # A hole and an edge that leaves a cycle let a pebble step off it, and back on elsewhere.
    is_alone = bridgeless.size[part] == np.bincount(parts.component)[parts.component]
    ring = np.where(bridgeless.is_cycle[part] & (is_full | is_alone), part, -1)
    if (ring >= 0).any() and (late := out_of_order(parts, ring, goal)) is not None:
        return reasons.cycle(bridgeless.vertices(part[start[late]]), late, goal)

    for odd in _odd_parts(bridgeless, is_full, start, goal)[:1]:
        return reasons.odd_cycles(bridgeless.vertices(odd))
    return Verdict(True)


def _odd_parts(
    parts: BridgelessParts, is_full: NDArray[np.bool_], start: IntArray, goal: IntArray
) -> IntArray:
    """The full parts with no even cycle whose pebbles must make an odd permutation."""
    judged = (is_full & parts.is_odd_only[parts.of])[start]
    origin = np.arange(len(is_full), dtype=np.int32)
    origin[goal[judged]] = start[judged]
    return as_array(np.flatnonzero(np.bincount(parts.of[exchanges(origin) & 1 == 1]) & 1))
