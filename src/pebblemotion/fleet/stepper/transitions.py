"""The rules for one robot and one step, as flat tables."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.fleet.headings import Headings
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph, rows_of


class Transitions:
    """A *transition* is an arc of `graph`, or `waits + vertex` for staying there.

    Steps are always planned with following, so that a robot can push a whole row of others. If the
    rules have no `following`, a step's moves are then made one after another.

    Attributes
    ----------
    held
        The resources that each has to itself in its step.
    spot
        Each vertex's own resource, which its copies in other layers and headings share.
    is_one_way, is_final
        Whether an arc's lane has no reverse, and whether it has no way back at all.
    headings, to_leave
        The ways that a robot may face, and the most steps that it needs to leave its place.
    """

    def __init__(
        self, rules: Rules, headings: Headings, spot: IntArray, is_final: IntArray
    ) -> None:
        self.graph = graph = headings.graph
        self.headings, self.to_leave = headings.count, 1 + headings.count // 2
        self.following, self.rotation = rules.following, rules.rotation and not rules.has_groups
        self.waits, self.resources = len(graph.indices), rules.holdings.size
        ends = ends_of_transitions(graph)
        self.source: Ints = ends[0]
        self.target: Ints = ends[1]
        self.spot: Ints = spot.repeat(headings.count)
        first_kept = rules.lanes.first_group if rules.following else self.resources
        self.held = headings.by_transition(holdings(rules, spot, first_kept))
        is_one_way = ints(self.waits)
        is_one_way[headings.arc_of] = rules.graph.arcs_between(np.fliplr(rules.graph.arcs())) < 0
        self.is_one_way: Ints = is_one_way
        self.is_final: Ints = is_final


def ends_of_transitions(graph: Graph) -> IntArray:
    """A row of their sources, and one of their targets."""
    return as_array(np.append(graph.arcs().T, np.tile(np.arange(graph.size), (2, 1)), axis=1))


def holdings(rules: Rules, spot: IntArray, first_kept: int) -> Graph:
    """The resources of each transition's target and lane, and its source's from `first_kept` on."""
    standing, members = _standing(rules, spot), rules.lanes.members()
    (left, of_source), (entered, of_target) = map(
        standing.arcs_from, ends_of_transitions(rules.graph)
    )
    driven, count = rules.graph.arcs_between(members[:, 1:]), max(rules.holdings.size, 1)
    is_kept, is_driven = of_source >= first_kept, driven >= 0
    rows = np.concatenate([left[is_kept], entered, driven[is_driven]])
    held = np.concatenate([of_source[is_kept], of_target, members[is_driven, 0]])
    return rows_of(
        len(rules.graph.indices) + len(spot), *np.divmod(np.unique(rows * count + held), count)
    )


def _standing(rules: Rules, spot: IntArray) -> Graph:
    """What a robot on each vertex holds. The spot stands for the group of its copies."""
    vertices, resources = rules.holdings.arcs()[: rules.holdings.indptr[len(spot)]].T
    some_spot = ints(rules.holdings.size)
    some_spot[resources] = spot[vertices]
    has_others = np.bincount(resources, some_spot[resources] != spot[vertices], len(some_spot)) > 0
    is_kept = has_others[resources] | (resources >= rules.lanes.first_group)
    return rows_of(len(spot), vertices, np.where(is_kept, resources, spot[vertices]))
