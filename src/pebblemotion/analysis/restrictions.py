"""What pinned pebbles, one-way edges, groups and a floor's rules change in an analysis."""

import numpy as np

from pebblemotion.analysis.bounds import by_laps, ignoring, least
from pebblemotion.analysis.facts import Facts
from pebblemotion.analysis.findings import Bound, OneWay
from pebblemotion.arrays import IntArray, ints
from pebblemotion.model.board import Board
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import ListedNames
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.pinned import without_pinned
from pebblemotion.structure.strong_components import lanes_of_no_return, strong_components


def unpinned(instance: Instance) -> tuple[Board, IntArray]:
    """The board that pinned pebbles leave to the others, and where those start on it."""
    if not len(instance.pinned_indices):
        return instance.board, instance.start_indices
    # A goal may lie under a pinned pebble, and so off that board.
    aimless = Problem(
        instance.board.structure,
        instance.start_indices,
        Goals(ints(len(instance.pebbles), IDLE)),
        pinned=instance.pinned_indices,
        vertex_names=instance.board.vertices,
    )
    rest, board = without_pinned(aimless).problem, Board([])
    board.vertices, board.structure = ListedNames(rest.vertex_names, "vertex"), rest.structure
    return board, rest.start


def one_way(board: Board) -> OneWay | None:
    if not board.structure.is_directed:
        return None
    forward, name = board.structure.forward, board.vertices.__getitem__
    component = strong_components(forward)
    lanes = lanes_of_no_return(forward, component)
    left, entered = component[lanes.T]
    members = np.split(np.argsort(component, kind="stable"), np.cumsum(np.bincount(component)))
    return OneWay(
        lanes=len(board.graph.indices) - len(forward.indices),
        strong_components=int(component.max()) + 1,
        lanes_of_no_return=tuple((name(one), name(other)) for one, other in lanes.tolist()),
        traps=tuple(
            tuple(map(name, members[trap].tolist())) for trap in np.setdiff1d(entered, left)
        ),
    )


def has_no_return(facts: Facts) -> bool:
    """Whether a component with pebbles has a lane of no return."""
    structure = facts.board.structure
    if not structure.is_directed:
        return False
    lanes = lanes_of_no_return(structure.forward, strong_components(structure.forward))
    return bool(facts.occupied[facts.component[lanes[:, 0]]].any())


def restricted(
    plain: tuple[Bound, ...], facts: Facts, no_return: bool, rules: tuple[str, ...]
) -> tuple[Bound, ...]:
    """What remains of the bounds for two-way edges and no exclusive group or floor `rules`."""
    structure = facts.board.structure
    if aside := ("exclusive groups",) * bool(structure.exclusive) + rules:
        return ignoring(aside[0], plain)
    if not structure.is_directed:
        return plain
    proven = [each for each in plain if each.name != "general_refined"]
    laps = () if no_return else (by_laps(least(proven), int(facts.sizes.max())),)
    return (*ignoring("one-way lanes", plain), *laps)
