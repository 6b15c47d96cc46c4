"""Choosing from each set as many vertices as it has pebbles, by bipartite matching."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import Unsolvable
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import FIRST_SET, IDLE
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvability.flows import MaximumFlow
from pebblemotion.solvability.wording import pebbles_in_words, unsolvable, vertex_in_words
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.graph import graph_from_arcs


class Colouring(NamedTuple):
    """Interchangeable pebbles share a *colour* with the vertices that they must fill.

    A colour stays within one component. Idle pebbles and the other vertices have IDLE.
    """

    of_pebble: IntArray
    of_vertex: IntArray
    has_choice: NDArray[np.bool_]
    """Whether each pebble's set has vertices to spare."""

    def without_choices(self) -> "Colouring":
        """With such pebbles idle. What cannot be reached then is out of reach for any choice."""
        freed = np.isin(self.of_vertex, self.of_pebble[self.has_choice])
        return Colouring(
            np.where(self.has_choice, IDLE, self.of_pebble),
            np.where(freed, IDLE, self.of_vertex),
            np.zeros_like(self.has_choice),
        )


def colouring_of(
    problem: Problem, region: IntArray | None = None, rng: Random | None = None
) -> Colouring:
    """Raises Unsolvable if the goals cannot all be met at once.

    A pebble chooses within the `region` of its start, by default its component. Without `rng`,
    those already in their sets stay where they are, as far as the others allow.
    """
    goals, start, size = problem.goals, problem.start, problem.graph.size
    component = as_array(problem.structure.blocks.component)
    of_pebble, of_vertex = np.maximum(goals.of, IDLE), ints(size, IDLE)
    fixed, choosers = np.flatnonzero(goals.of >= 0), np.flatnonzero(goals.of <= FIRST_SET)
    for pebble in fixed[component[start[fixed]] != component[goals.of[fixed]]][:1]:
        raise _cut_off(problem, pebble)
    of_vertex[goals.of[fixed]] = goals.of[fixed]
    has_choice = np.zeros(len(start), bool)
    if not len(choosers):
        return Colouring(of_pebble, of_vertex, has_choice)

    region = component if region is None else region
    keys = (FIRST_SET - goals.of[choosers]).astype(np.int64) << 32 | region[start[choosers]]
    groups, group_of, need = np.unique(keys, return_inverse=True, return_counts=True)
    of_pebble[choosers] = size + group_of
    # One *offer* for each group and each vertex that it may take.
    vertex = np.concatenate(goals.sets)
    keys = np.repeat(np.arange(len(goals.sets)) << 32, list(map(len, goals.sets))) | region[vertex]
    group = groups.searchsorted(keys).clip(max=len(groups) - 1)
    offered = np.flatnonzero((groups[group] == keys) & (of_vertex[vertex] == IDLE))
    if rng:
        offered = offered[rng.permutation(len(offered))]
    group, vertex = group[offered], vertex[offered]
    standing = ints(size, IDLE)
    if not rng:
        standing[start] = of_pebble
    kept = standing[vertex] == size + group
    is_shared = np.bincount(vertex).max(initial=0) > 1
    taken, short = (_match if is_shared else _take_first)(group, vertex, kept, as_array(need))
    if len(short):
        pebbles = as_array(choosers[np.isin(group_of, short)])
        raise _too_few(problem, pebbles, np.unique(vertex[np.isin(group, short)]))
    of_vertex[vertex[taken]] = size + group[taken]
    has_choice[choosers] = (np.bincount(group, minlength=len(need)) > need)[group_of]
    return Colouring(of_pebble, of_vertex, has_choice)


def _take_first(
    group: IntArray, vertex: IntArray, kept: NDArray[np.bool_], need: IntArray
) -> tuple[IntArray, IntArray]:
    """For disjoint sets: the offers taken, and a group that has too few, if any."""
    order = np.lexsort((~kept, group))
    place = np.arange(len(order)) - group[order].searchsorted(group[order])
    short = np.flatnonzero(np.bincount(group, minlength=len(need)) < need)
    return as_array(order[place < need[group[order]]]), as_array(short[:1])


def _match(
    group: IntArray, vertex: IntArray, kept: NDArray[np.bool_], need: IntArray
) -> tuple[IntArray, IntArray]:
    """The offers taken by a maximum flow from those `kept`, and groups that fail Hall's test."""
    # A vertex's node is numbered by its first offer, so that their order breaks ties.
    _, first, number = np.unique(vertex, return_index=True, return_inverse=True)
    groups, node = np.arange(len(need)), len(need) + first[number]
    source, sink = len(need) + len(vertex), len(need) + len(vertex) + 1
    tail, head = np.where(kept, node, group), np.where(kept, group, node)
    empty = np.setdiff1d(node, node[kept])
    tails = as_array(np.concatenate([tail, empty, np.full(len(need), source)]))
    heads = as_array(np.concatenate([head, np.full(len(empty), sink), groups]))
    lacking = need - np.bincount(group[kept], minlength=len(need))
    room = as_array(np.concatenate([np.ones(len(tail) + len(empty)), lacking]))
    flow = MaximumFlow(sink + 1, np.column_stack([tails, heads]), room, source, sink)
    taken = as_array(np.flatnonzero(kept != (flow.along(tail, head) > 0)))
    for short in np.flatnonzero(np.bincount(group[taken], minlength=len(need)) < need)[:1]:
        is_taken = np.isin(np.arange(len(group)), taken)
        ends = np.where(is_taken, node, group), np.where(is_taken, group, node)
        alternating = graph_from_arcs(sink + 1, np.column_stack(ends))
        rivals = bfs_from(alternating, short).order.array()
        return taken, as_array(rivals[rivals < len(need)])
    return taken, ints(0)


def _cut_off(problem: Problem, pebble: int) -> Unsolvable:
    component, start = as_array(problem.structure.blocks.component), problem.start[pebble]
    reason = (
        f"no path leads {pebbles_in_words(problem, [pebble])} from "
        f"{vertex_in_words(problem, start)} to its goal, which lies in another component of "
        "the board"
    )
    own = np.flatnonzero(component == component[start])
    return Unsolvable(unsolvable(problem, "component", reason, [pebble], own))


def _too_few(problem: Problem, pebbles: IntArray, vertices: IntArray) -> Unsolvable:
    component = as_array(problem.structure.blocks.component)
    members = problem.goals.vertices_of(pebbles[0])
    if (component[members] != component[problem.start[pebbles[0]]]).all():
        return _cut_off(problem, pebbles[0])
    reason = (
        f"for {pebbles_in_words(problem, pebbles)} there "
        f"{'is' if len(vertices) == 1 else 'are'} only {counted(len(vertices), 'goal')} "
        "within reach that no other pebble must have"
    )
    return Unsolvable(unsolvable(problem, "too-few-goals", reason, pebbles, vertices))
