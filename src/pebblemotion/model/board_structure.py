"""What is known about a board whatever stands on it, each fact worked out at most once."""

import threading
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.distances.pairs import Distances, Landmarks
from pebblemotion.rules import Rules, holdings_of
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.blocks import Blocks, longest_isthmuses
from pebblemotion.structure.diameters import central_hub
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges
from pebblemotion.structure.locality import breadth_first_copy, is_scattered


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
    """

    def __init__(
        self,
        graph: Graph,
        forward: Graph | None = None,
        lengths: NDArray[np.float64] | None = None,
        exclusive: tuple[IntArray, ...] = (),
        cells: IntArray | None = None,
    ) -> None:
        self.graph = graph
        self.is_directed = forward is not None and len(forward.indices) < len(graph.indices)
        self.forward = forward if forward is not None and self.is_directed else graph
        self.lengths = lengths
        self.exclusive = exclusive
        self.cells = cells
        self._own_thread = threading.local()

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return BoardStructure, (self.graph, self.forward, self.lengths, self.exclusive, self.cells)

    def induced(self, vertices: IntArray) -> "BoardStructure":
        """The board on the rising `vertices`, renumbered in that order."""
        graph, lengths = self.graph.induced(vertices), self.lengths
        if lengths is not None:
            sources, targets = map(as_array, vertices[graph.arcs()].T)
            lengths = lengths[self.graph.find_arcs(sources, targets)]
        forward = self.forward.induced(vertices) if self.is_directed else None
        cells = None if self.cells is None else self.cells[vertices]
        return BoardStructure(graph, forward, lengths, self._groups_among(vertices), cells)

    def _groups_among(self, vertices: IntArray) -> tuple[IntArray, ...]:
        """At a cost that does not depend on the other groups."""
        if not self.exclusive:
            return ()
        places, resources = self.rules.holdings.arcs_from(vertices)
        order = np.argsort(resources, kind="stable")[len(vertices) :]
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
        return Rules(self.forward, self.backward, holdings_of(self.graph.size, self.exclusive))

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
        if not self.is_directed:
            return self
        return BoardStructure(self.graph, None, self.lengths, self.exclusive)

    @cached_property
    def blocks(self) -> Blocks:
        return Blocks(self.graph)

    @cached_property
    def linked_blocks(self) -> Blocks:
        """Its components do not interact at all, as those that share a group are joined."""
        if self.is_connected or not self.exclusive:
            return self.blocks
        links = [np.column_stack([each[1:], each[:-1]]) for each in self.exclusive]
        edges = np.concatenate([self.graph.edges(), *links])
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
