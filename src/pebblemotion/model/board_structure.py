"""What is known about a board whatever stands on it, each fact worked out at most once."""

import threading
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.distances.pairs import Distances, Landmarks
from pebblemotion.rules import Rules, holdings_of, lane_holdings_of
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.blocks import Blocks, longest_isthmuses
from pebblemotion.structure.diameters import central_hub
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges
from pebblemotion.structure.lane_groups import NO_LANE_GROUPS, LaneGroups
from pebblemotion.structure.locality import breadth_first_copy, is_scattered

_NONE = ints(0)


class Renumbered(NamedTuple):
    """A copy of a board, each old vertex's `number` in it, and each new vertex's `original`."""

    structure: "BoardStructure"
    number: IntArray
    original: IntArray


class BoardStructure:
    """A `Board` keeps one, so all its solves share it. Nothing here may be changed.

    Attributes
    ----------
    graph
        Every edge, both ways. All the facts below are about this graph.
    forward
        The arcs that a pebble may take. It is `graph` itself unless some edge is one-way.
    lengths
        The length of each arc of `graph`, or None if all are 1.
    exclusive
        The rising vertices of each exclusive group, which holds one pebble at most.
    cells
        The (row, column) of each vertex if the graph is a grid's, or else None.
    lane_groups, no_waiting
        The groups that lanes hold, and the rising vertices on which nobody waits.
    """

    def __init__(
        self,
        graph: Graph,
        forward: Graph | None = None,
        lengths: NDArray[np.float64] | None = None,
        exclusive: tuple[IntArray, ...] = (),
        cells: IntArray | None = None,
        lane_groups: LaneGroups = NO_LANE_GROUPS,
        no_waiting: IntArray = _NONE,
    ) -> None:
        self.graph = graph
        self.is_directed = forward is not None and len(forward.indices) < len(graph.indices)
        self.forward = forward if forward is not None and self.is_directed else graph
        self.lengths = lengths
        self.exclusive = exclusive
        self.cells = cells
        self.lane_groups = lane_groups
        self.no_waiting = no_waiting
        self._own_thread = threading.local()

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return BoardStructure, tuple(self._given.values())

    def lengths_of(self, arcs: Moves) -> NDArray[np.float64]:
        """That of each (source, target) row."""
        if self.lengths is None:
            return np.ones(len(arcs))
        return self.lengths[self.graph.arcs_between(arcs)]

    def changed(self, **changes: Any) -> "BoardStructure":
        """The same board, but for these attributes."""
        return BoardStructure(**self._given | changes)

    def one_way_arcs(self) -> IntArray:
        """A row (source, target) for each one-way edge."""
        if not self.is_directed:
            return ints(0).reshape(0, 2)
        arcs = self.forward.arcs()
        return as_array(arcs[self.forward.arcs_between(np.fliplr(arcs)) < 0])

    def without_arcs(self, closed: IntArray) -> "BoardStructure":
        """The board without these (source, target) rows."""
        if not len(closed):
            return self
        arcs = self.forward.arcs()[~self.forward.is_among(closed)]
        graph, lengths = graph_from_edges(self.graph.size, arcs), self.lengths
        return self.changed(
            graph=graph,
            forward=graph_from_arcs(graph.size, arcs),
            lengths=None if lengths is None else self.lengths_of(graph.arcs()),
            cells=None,
        )

    @property
    def _given(self) -> dict[str, Any]:
        names = "graph", "forward", "lengths", "exclusive", "cells", "lane_groups", "no_waiting"
        return {name: getattr(self, name) for name in names}

    def induced(self, vertices: IntArray) -> "BoardStructure":
        """The board on the rising `vertices`, renumbered in that order."""
        graph, lengths = self.graph.induced(vertices), self.lengths
        lengths = None if lengths is None else self.lengths_of(vertices[graph.arcs()])
        forward = self.forward.induced(vertices) if self.is_directed else None
        cells = None if self.cells is None else self.cells[vertices]
        groups, lane_groups = self._groups_among(vertices), self.lane_groups.among(vertices)
        no_waiting = self.no_waiting
        if len(no_waiting):
            no_waiting = as_array(np.flatnonzero(np.isin(vertices, no_waiting)))
        return BoardStructure(graph, forward, lengths, groups, cells, lane_groups, no_waiting)

    def _groups_among(self, vertices: IntArray) -> tuple[IntArray, ...]:
        """At a cost that does not depend on the other groups."""
        if not self.exclusive:
            return ()
        places, resources = self.rules.holdings.arcs_from(vertices)
        count = np.count_nonzero(resources < self.rules.lanes.first_group)
        order = np.argsort(resources, kind="stable")[len(vertices) : count]
        groups = np.split(as_array(places[order]), np.flatnonzero(np.diff(resources[order])) + 1)
        return tuple(group for group in groups if len(group) > 1)

    @cached_property
    def backward(self) -> Graph:
        """`forward` with every arc reversed."""
        if not self.is_directed:
            return self.graph
        return graph_from_arcs(self.graph.size, np.fliplr(self.forward.arcs()))

    @cached_property
    def rules(self) -> Rules:
        """The board's arcs and resources, under the default rule for a time step."""
        holdings = holdings_of(self.graph.size, self.exclusive, self.lane_groups)
        lanes = lane_holdings_of(holdings, self.graph.size, self.lane_groups)
        return Rules(self.forward, self.backward, holdings, True, False, lanes, self.no_waiting)

    @property
    def goal_rows(self) -> GoalRows:
        """Distances along `forward`. Each thread has its own, as they fill without the GIL."""
        if not hasattr(self._own_thread, "rows"):
            self._own_thread.rows = GoalRows(self.forward, self.backward)
        rows: GoalRows = self._own_thread.rows
        return rows

    @cached_property
    def two_way(self) -> "BoardStructure":
        """The same board with no one-way edge."""
        return self.changed(forward=None, cells=None) if self.is_directed else self

    @cached_property
    def blocks(self) -> Blocks:
        return Blocks(self.graph)

    @cached_property
    def linked_blocks(self) -> Blocks:
        """Its components do not interact at all, as those that share a group are joined."""
        if self.is_connected or not self.rules.has_groups:
            return self.blocks
        members = self.rules.holdings.arcs()
        members = np.concatenate(
            [members[members[:, 0] >= self.graph.size], self.rules.lanes.members()[:, :2]]
        )
        groups, vertices = members[np.argsort(members[:, 0], kind="stable")].T
        links = np.column_stack([vertices[1:], vertices[:-1]])[groups[1:] == groups[:-1]]
        edges = np.concatenate([self.graph.edges(), links])
        return Blocks(graph_from_edges(self.graph.size, edges))

    @property
    def is_connected(self) -> bool:
        return self.blocks.component_count == 1

    @property
    def has_cycle(self) -> bool:
        return self.graph.edge_count > self.graph.size - self.blocks.component_count

    @cached_property
    def has_hub(self) -> bool:
        return bool(self.graph.degrees().max(initial=0) > 2)

    @cached_property
    def isthmus(self) -> int:
        """k, the vertices in the longest isthmus."""
        return int(longest_isthmuses(self.blocks).max(initial=1))

    def is_feasible(self, holes: int) -> bool:
        """Whether two holes or more let every arrangement of a board with a hub reach any other."""
        return self.is_connected and self.has_hub and holes > self.isthmus

    @cached_property
    def hub(self) -> int:
        """A central hub of a connected board."""
        return central_hub(self.graph)

    @cached_property
    def spanning(self) -> Bfs:
        """A breadth-first tree from that hub."""
        return bfs_from(self.graph, self.hub)

    @cached_property
    def distances(self) -> Distances:
        return Distances(self.graph)

    @property
    def landmarks(self) -> Landmarks:
        return self.distances.landmarks

    @cached_property
    def renumbered(self) -> Renumbered | None:
        """A copy of `graph` with neighbours near each other in memory, unless they already are."""
        if not is_scattered(self.graph):
            return None
        graph, number, original = breadth_first_copy(self.graph)
        return Renumbered(BoardStructure(graph), number, original)


def structure_from_arcs(
    size: int, arcs: object, exclusive: tuple[IntArray, ...] = ()
) -> BoardStructure:
    """A board on which pebbles may take exactly these (source, target) pairs."""
    return BoardStructure(
        graph_from_edges(size, arcs), graph_from_arcs(size, arcs), None, exclusive
    )
