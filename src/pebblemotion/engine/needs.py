"""The solvers' preconditions, each with the words in which a user is told of it."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.kinds import Feature, Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import has_shared_goals
from pebblemotion.solvers.construct.bounded.window_sizes import piece_size
from pebblemotion.structure.strong_components import has_way_back, is_strongly_connected


class Need(NamedTuple):
    text: str
    test: Callable[[Problem], bool]
    feature: Feature = Feature.NONE
    """One that it implies, so that other problems are spared the test."""


def having(feature: Feature, text: str) -> Need:
    return Need(text, lambda problem: feature in problem.features, feature)


def at_most(vertices: int) -> Need:
    return Need(f"at most {vertices:,} vertices", lambda problem: problem.graph.size <= vertices)


def is_feasible(problem: Problem) -> bool:
    return problem.structure.is_feasible(problem.holes)


def _is_one_hole_block(problem: Problem) -> bool:
    structure = problem.structure
    is_block = structure.is_connected and structure.blocks.block_count == 1
    return problem.holes == 1 and is_block and structure.has_hub


def is_one_region(problem: Problem) -> bool:
    return is_feasible(problem) or _is_one_hole_block(problem)


def _is_theta(problem: Problem) -> bool:
    graph = problem.graph
    return graph.edge_count == graph.size + 1 and graph.size > 8 and _is_one_hole_block(problem)


def _has_regions(problem: Problem) -> bool:
    structure = problem.structure
    return structure.is_connected and structure.has_hub and not is_one_region(problem)


def _is_one_strong_component(problem: Problem) -> bool:
    structure = problem.structure
    return structure.is_directed and problem.holes > 0 and is_strongly_connected(structure.forward)


def _is_loop_with_bays(problem: Problem) -> bool:
    graph = problem.graph
    is_leaf = graph.degrees() == 1
    if graph.edge_count != graph.size or not is_leaf.any():
        return False
    loop = graph.induced(as_array(np.flatnonzero(~is_leaf)))
    return bool((loop.degrees() == 2).all()) and _is_one_strong_component(problem)


def _is_rectangle(problem: Problem) -> bool:
    from pebblemotion.solvers.construct.rotation.rectangle import rectangle

    return problem.graph.size > 4 and rectangle(problem.graph) is not None


def _has_room_for_windows(problem: Problem) -> bool:
    return piece_size(problem.graph, problem.holes - 1) >= 1


def _may_be_roomy(problem: Problem) -> bool:
    """The roomy sort often succeeds with less than it is sure to, but not with half of that."""
    return 2 * problem.graph.size >= 3 * len(problem.start)


def _has_one_load(problem: Problem) -> bool:
    return problem.holes == 1 and bool(np.count_nonzero(problem.goals.of != IDLE) == 1)


def _has_grouped_vertices(problem: Problem) -> bool:
    return len(problem.structure.rules.holdings.indices) > problem.graph.size


def _has_kinds(problem: Problem) -> bool:
    return problem.copies is not None and len(set(abs(problem.copies[problem.start, 1]))) > 1


def _is_not_a_puzzle(problem: Problem) -> bool:
    return bool(problem.features) or problem.objective is not Objective.MOVES or problem.holes > 1


@cache
def _is_installed(package: str) -> bool:
    return find_spec(package) is not None


CONNECTED = Need("a connected board", lambda problem: problem.structure.is_connected)
DISCONNECTED = Need(
    "several components that share no group",
    lambda problem: problem.structure.linked_blocks.component_count > 1,
)
HUB = Need("a hub", lambda problem: problem.structure.has_hub)
LOW_DEGREES = Need(
    "at most 32 neighbours at a vertex", lambda problem: problem.graph.degrees().max() <= 32
)
NO_HUB = Need("a path or a cycle", lambda problem: not problem.structure.has_hub)
HOLE = Need("a hole", lambda problem: problem.holes > 0)
ONE_HOLE = Need("exactly one hole", lambda problem: problem.holes == 1)
NO_PUZZLE = Need("two holes or more, or a further rule", _is_not_a_puzzle)
FEASIBLE = Need("a hub, and more holes than the longest isthmus has vertices", is_feasible)
ONE_HOLE_BLOCK = Need("one hole, a hub, and no cut vertex", _is_one_hole_block)
ONE_REGION = Need("a hub, and holes enough for every pebble to get everywhere", is_one_region)
REGIONS = Need("a hub, and too few holes for every pebble to get everywhere", _has_regions)
ROOM = Need("about three vertices for each pebble", _may_be_roomy)
WINDOWS = Need("8 holes or more on a tree, and 12 on other boards", _has_room_for_windows)
THETA = Need("one hole on three paths between two hubs, with 9 vertices or more", _is_theta)
RECTANGLE = Need("a rectangular grid larger than 2 x 2", _is_rectangle)
ONE_LOAD = Need("one hole, and one pebble that is not idle", _has_one_load, Feature.GOAL_SETS)
SAT_SOLVER = Need("the package python-sat", lambda problem: _is_installed("pysat"))
SHARED_GOALS = Need("the same goals for all pebbles", has_shared_goals)
PINS = having(Feature.PINNED, "a pinned pebble")
GROUPS = having(Feature.EXCLUSIVE, "an exclusive group")
GROUPED_VERTICES = Need("a group of vertices", _has_grouped_vertices)
LANE_GROUPS = having(Feature.LANE_GROUPS, "lanes that conflict")
NO_WAITING = having(Feature.NO_WAITING, "a waypoint where nobody waits")
KINDS = Need("robots that differ in their lanes or conflicts", _has_kinds, Feature.EXCLUSIVE)
COVERING = having(Feature.COVERING, "unlabelled robots of several kinds, and fewer goals")
CHOICES = having(Feature.GOAL_SETS, "an idle pebble or a set of goals")
LANES = having(Feature.ONE_WAY, "a one-way edge")
ROTATION = having(Feature.ROTATION, "rotation, and three labelled pebbles on a board with a cycle")
STRONG = Need(
    "a one-way edge, a hole, and a way between any two vertices",
    _is_one_strong_component,
    Feature.ONE_WAY,
)
NOT_STRONG = Need(
    "vertices with no way between them",
    lambda problem: not is_strongly_connected(problem.structure.forward),
)
WAY_BACK = Need("a way back for each edge", lambda problem: has_way_back(problem.structure.forward))
NO_WAY_BACK = Need("an edge with no way back", lambda problem: not WAY_BACK.test(problem))
LOOP_WITH_BAYS = Need(
    "a one-way loop with bays of one vertex, and a hole", _is_loop_with_bays, Feature.ONE_WAY
)
