"""The rules for one robot and one time step, as flat tables."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph, rows_of


class Transitions:
    """A *transition* is an arc of `graph`, or `waits + vertex` for staying there.

    Attributes
    ----------
    held
        The resources that each holds during its step. No two robots hold one in the same step.
    spot
        Each vertex's own resource, which its copies in other layers share. With `following` a move
        does not hold that of its source.
    is_one_way, is_final
        Whether an arc has no reverse, and whether it has no way back at all.
    """

    def __init__(self, rules: Rules, place: IntArray, is_final: IntArray) -> None:
        self.graph = graph = rules.graph
        self.following, self.rotation = rules.following, rules.rotation
        self.waits, self.resources = len(graph.indices), rules.holdings.size
        arcs, vertices = graph.arcs(), as_array(np.arange(graph.size))
        self.source: Ints = np.append(arcs[:, 0], vertices)
        self.target: Ints = np.append(arcs[:, 1], vertices)
        _, first, same = np.unique(place, return_index=True, return_inverse=True)
        self.spot: Ints = as_array(first[same])
        self.held = self._holdings(rules, self._standing(rules))
        self.is_one_way: Ints = as_array(graph.arcs_between(np.fliplr(arcs)) < 0)
        self.is_final: Ints = is_final

    def _standing(self, rules: Rules) -> Graph:
        """What a robot on each vertex holds. The spot stands for the group of its copies."""
        spot, size = as_array(self.spot), self.graph.size
        vertices, resources = rules.holdings.arcs()[: rules.holdings.indptr[size]].T
        some_spot = ints(self.resources)
        some_spot[resources] = spot[vertices]
        spans = np.bincount(resources, some_spot[resources] != spot[vertices], self.resources) > 0
        is_kept = spans[resources] | (resources >= rules.lanes.first_group)
        held = np.where(is_kept, resources, spot[vertices])
        return rows_of(size, vertices, held)

    def _holdings(self, rules: Rules, standing: Graph) -> Graph:
        members = rules.lanes.members()
        left, of_source = standing.arcs_from(as_array(self.source))
        is_held = (of_source >= self.graph.size) | (not self.following)
        entered, of_target = standing.arcs_from(as_array(self.target))
        driven = self.graph.arcs_between(members[:, 1:])
        rows = np.concatenate([left[is_held], entered, driven[driven >= 0]])
        held = np.concatenate([of_source[is_held], of_target, members[driven >= 0, 0]])
        rows, held = np.divmod(np.unique(rows * self.resources + held), max(self.resources, 1))
        return rows_of(len(self.source), rows, held)
