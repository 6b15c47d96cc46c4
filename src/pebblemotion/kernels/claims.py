# cython: boundscheck=False
"""The rules of one time step, as the resources that each pebble's action claims in it."""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array
from pebblemotion.buffers import IntList
from pebblemotion.kernels.group_order import rings
from pebblemotion.kernels.paths import in_order
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph, rows_of


class Claims:
    """An *action* is a wait or a move, from its `source` to its `target`.

    A step is legal if no two actions claim the same resource, and there are no `rings`.
    Besides the rules' resources there is one for each edge, so that nobody swaps.

    Attributes
    ----------
    wait
        Each vertex's wait, which its moves follow. The last entry is the number of actions.
    of_action, claimants
        The resources of each action, and the actions of each resource.
    leaving, entering
        The actions that begin on each vertex, and those that end there.
    """

    def __init__(self, rules: Rules) -> None:
        graph = rules.graph
        first_arcs, vertices = as_array(graph.indptr), np.arange(graph.size, dtype=np.int32)
        self._rules = rules
        self.wait: Ints = as_array(first_arcs + np.arange(graph.size + 1))
        self.source: Ints = vertices.repeat(graph.degrees() + 1)
        self.target: Ints = np.insert(as_array(graph.indices), first_arcs[: graph.size], vertices)
        self.is_move = as_array(self.source) != as_array(self.target)
        actions = np.arange(len(self.source), dtype=np.int32)
        self.leaving = Graph(self.wait, actions)
        self.entering = rows_of(graph.size, as_array(self.target), actions)
        first, claimed = IntList(), IntList()
        first.push(0)
        for action in range(len(self.source)):
            self._list(self.source[action], self.target[action], claimed)
            first.push(claimed.size)
        self.of_action = Graph(first.array(), claimed.array())
        resources = rules.holdings.size + len(graph.indices)
        self.claimants = rows_of(resources, claimed.array(), self.of_action.arcs()[:, 0])

    def move(self, source: int, target: int) -> int:
        """The action along an arc, or -1 if there is none."""
        arc = self._rules.graph.arc(source, target)
        return arc + source + 1 if arc >= 0 else -1

    def shared(self, one: int, other: int) -> int:
        """A resource that both actions claim, or -1."""
        for own in range(self.of_action.indptr[one], self.of_action.indptr[one + 1]):
            for rival in range(self.of_action.indptr[other], self.of_action.indptr[other + 1]):
                if self.of_action.indices[own] == self.of_action.indices[rival]:
                    return self.of_action.indices[own]
        return -1

    def rings(self, steps: IntArray, actions: IntArray) -> Iterator[list[int]]:
        """Among moves that are sorted by step and share no claim, those of each illegal cycle."""
        return rings(self._rules, steps, *self._ends(actions))

    def in_order(self, steps: IntArray, actions: IntArray) -> Moves:
        """The plan of legal moves that are sorted by step."""
        return in_order(self._rules, steps, *self._ends(actions), self._rules.following)

    def _ends(self, actions: IntArray) -> tuple[IntArray, IntArray]:
        return as_array(self.source)[actions], as_array(self.target)[actions]

    def _list(self, source: int, target: int, claimed: IntList) -> None:
        rules, holdings, lanes = self._rules, self._rules.holdings, self._rules.lanes
        for link in range(holdings.indptr[target], holdings.indptr[target + 1]):
            claimed.push(holdings.indices[link])
        if source == target:
            return
        for link in range(holdings.indptr[source], holdings.indptr[source + 1]):
            resource = holdings.indices[link]
            if rules.headway_of(resource) and not rules.holds(target, resource):
                claimed.push(resource)
        row = lanes.row(source, target)
        for link in range(lanes.held.indptr[row], lanes.held.indptr[row + 1]):
            claimed.push(lanes.held.indices[link])
        back = rules.graph.arc(target, source)
        if rules.following and back >= 0:
            claimed.push(holdings.size + min(back, rules.graph.arc(source, target)))
