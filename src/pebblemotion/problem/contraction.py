"""Making one vertex of each exclusive group within which a pebble can get everywhere.

A pebble in such a group has it to itself, so where it stands there makes no difference to anyone.
The contracted problem is therefore solvable exactly when the original is, short of rotations.
"""

from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import checkpoint
from pebblemotion.model.board_structure import structure_from_arcs
from pebblemotion.model.goals import Goals
from pebblemotion.model.names import SelectedNames
from pebblemotion.problem.problem import Problem
from pebblemotion.structure.graph import graph_from_arcs
from pebblemotion.structure.strong_components import strong_components


class Contraction(NamedTuple):
    """The smaller problem, and the vertex in it of each vertex of the original."""

    problem: Problem
    number: IntArray


def contract(problem: Problem) -> Contraction | None:
    """None if no group allows it. No two single goals may lie in one group."""
    structure, goals = problem.structure, problem.goals
    groups = _maximal(structure.exclusive)
    sizes, members = as_array(list(map(len, groups))), np.concatenate(groups)
    firsts = sizes.cumsum() - sizes
    leader = np.arange(problem.graph.size, dtype=np.int32)
    leader[members] = members[firsts].repeat(sizes)
    arcs = structure.forward.arcs()
    within = graph_from_arcs(len(leader), arcs[leader[arcs[:, 0]] == leader[arcs[:, 1]]])
    component = strong_components(within)
    is_apart = (np.bincount(members)[members] > 1) | (
        component[members] != component[leader[members]]
    )
    is_left = np.logical_or.reduceat(is_apart, firsts)
    if is_left.all():
        return None
    left, unmerged = list(compress(groups, is_left)), members[is_left.repeat(sizes)]
    leader[unmerged] = unmerged
    kept, inverse = np.unique(leader, return_inverse=True)
    number = as_array(inverse)
    smaller = replace(
        problem,
        structure=structure_from_arcs(
            len(kept), number[arcs], tuple(number[each] for each in left)
        ),
        start=number[problem.start],
        goals=Goals(
            as_array(np.where(goals.of < 0, goals.of, number[goals.of.clip(0)])),
            tuple(np.unique(number[each]) for each in goals.sets),
            number[goals.filled],
        ),
        vertex_names=SelectedNames(problem.vertex_names, kept),
        copies=None,
    )
    return Contraction(smaller, number)


def _maximal(groups: tuple[IntArray, ...]) -> list[IntArray]:
    """A group inside another forbids nothing more."""
    kept: list[IntArray] = []
    holders: dict[int, set[int]] = {}
    for group in sorted(groups, key=len, reverse=True):
        checkpoint()
        around = [holders.setdefault(vertex, set()) for vertex in group.tolist()]
        if not set.intersection(*around):
            for each in around:
                each.add(len(kept))
            kept.append(group)
    return kept
