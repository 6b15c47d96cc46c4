"""A copy of each vertex for each way that a robot there may face, so that a turn is an arc."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.model.compass import COMPASS
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph, graph_from_arcs, rows_of


class OrderedMoves(NamedTuple):
    """Each move's robot and arc, and whether it goes on with a rotation."""

    robots: IntArray
    arcs: IntArray
    goes_on: IntArray


class Headings:
    """Vertex v of the *plain* graph of the `rules` becomes `count * v + heading` of `graph`.

    Robots drive the plain arcs with the headings `along`. If that is None, they face no way, and
    `graph` is the plain one.

    Attributes
    ----------
    arc_of
        For each plain arc, the one that drives it.
    is_turn
        For each arc, whether it is none of those.
    """

    def __init__(self, rules: Rules, along: IntArray | None) -> None:
        self._plain = plain = rules.graph
        self.count, self.graph, self.backward = 1, plain, rules.backward
        self.arc_of = as_array(np.arange(len(plain.indices)))
        if along is not None:
            self.count = count = len(COMPASS)
            drives, own = count * plain.arcs() + along[:, None], np.arange(count * plain.size)
            right = np.column_stack([own, own - own % count + (own + 1) % count])
            arcs = np.concatenate([drives, right, np.fliplr(right)])
            self.graph = graph_from_arcs(len(own), arcs)
            self.backward = graph_from_arcs(len(own), np.fliplr(arcs))
            self.arc_of = self.graph.arcs_between(drives)
        self.is_turn = np.bincount(self.arc_of, minlength=len(self.graph.indices)) == 0

    def copies(self, vertices: IntArray) -> IntArray:
        """All those of these plain ones."""
        if self.count == 1:
            return vertices
        return as_array(np.ravel(self.count * vertices[:, None] + np.arange(self.count)))

    def plain_arcs(self, arcs: list[int]) -> list[int]:
        """Those that these drive."""
        if self.count == 1:
            return arcs
        ends = self.graph.arcs()[[arc for arc in arcs if not self.is_turn[arc]]]
        return list(self._plain.arcs_between(ends // self.count).tolist())

    def by_arc(self, rows: Graph) -> Graph:
        """The rows of the plain arcs, and an empty one for each turn."""
        if self.count == 1:
            return rows
        arcs, items = rows.arcs().T
        return rows_of(len(self.is_turn), self.arc_of[arcs], items)

    def by_transition(self, rows: Graph) -> Graph:
        """The rows of the plain transitions. A turn has that of staying where it is made."""
        if self.count == 1:
            return rows
        sources = np.append(self.graph.arcs()[:, 0], np.arange(self.graph.size))
        plain = as_array(len(self.arc_of) + sources // self.count)
        plain[self.arc_of] = np.arange(len(self.arc_of))
        transitions, items = rows.arcs_from(plain)
        return rows_of(len(plain), as_array(transitions), items)

    def with_turns(self, moves: OrderedMoves, where: IntArray) -> OrderedMoves:
        """Moves on plain arcs, each after the turns that it needs. The robots begin `where`."""
        if self.count == 1:
            return moves
        ends, at, found = self.graph.arcs(), where.tolist(), []
        rows = np.column_stack([moves.robots, self.arc_of[moves.arcs], moves.goes_on])
        for together in np.split(rows, np.flatnonzero(moves.goes_on == 0)[1:]):
            for robot, arc, _ in together.tolist():
                found += [(robot, turn, 0) for turn in self._turns(at[robot], ends.item(arc, 0))]
                at[robot] = ends.item(arc, 1)
            found += together.tolist()
        return OrderedMoves(*map(as_array, as_array(found).T))

    def _turns(self, vertex: int, wanted: int) -> Iterator[int]:
        """The fewest arcs from one copy to another."""
        if vertex != wanted and (arc := self.graph.arc(vertex, wanted)) >= 0:
            yield arc
        elif vertex != wanted:
            yield from (self.graph.arc(vertex, vertex ^ 1), self.graph.arc(vertex ^ 1, wanted))
