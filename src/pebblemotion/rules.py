"""The rules of motion, stated once: a pebble holds resources, and moves along allowed arcs.

The state, the clock, push chains, reservations and exact search ask these, so whatever is built on
them keeps every rule. The verifier has a copy of its own.
"""

from collections.abc import Sequence

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges, rows_of
from pebblemotion.structure.lane_groups import NO_LANE_GROUPS, LaneGroups


class LaneHoldings:
    """The resources that a move holds besides those of its two ends: its `row` in `held`.

    Row 0 is empty, and each further one is that of an arc of `arcs`. The lane groups are the
    resources from `first_group` on.
    """

    def __init__(self, arcs: Graph, held: Graph, first_group: int) -> None:
        self.arcs = arcs
        self.held = held
        self.first_group = first_group

    def row(self, source: int, target: int) -> int:
        return 1 + self.arcs.arc(source, target) if self.held.size > 1 else 0

    def members(self) -> IntArray:
        """Rows of (resource, source, target)."""
        rows, resources = self.held.arcs().T
        return np.column_stack([resources, self.arcs.arcs()[rows - 1]])


class Rules:
    """With only a `graph`, these are the textbook's.

    Attributes
    ----------
    graph, backward
        The arcs that may be taken, and the same reversed.
    holdings
        Joins each vertex to the *resources* that a pebble on it holds, and no other pebble may:
        first the vertex itself, then its exclusive groups, then its lane groups. Groups are
        numbered on from the vertices, and are joined to their vertices in turn.
    lanes
        What a move holds on its way.
    headway
        The steps from freeing a resource until another pebble may take it: 0 with `following`.
        For a lane group it is 1 in any case.
    rotation
        Whether a cycle of pebbles may close, each taking the vertex that the next one frees.
    no_waiting
        The rising vertices on which nobody waits. A *passage* is a pebble's moves from any other
        vertex through these to the next other one. No move comes between them, and they begin
        only when all that they need is free.
    """

    def __init__(
        self,
        graph: Graph,
        backward: Graph | None = None,
        holdings: Graph | None = None,
        following: bool = True,
        rotation: bool = False,
        lanes: LaneHoldings | None = None,
        no_waiting: IntArray | None = None,
    ) -> None:
        self.graph = graph
        self.backward = graph if backward is None else backward
        self.holdings = holdings_of(graph.size, ()) if holdings is None else holdings
        self.lanes = lane_holdings_of(self.holdings) if lanes is None else lanes
        self.has_groups = self.holdings.size > graph.size
        self.has_lane_groups = self.holdings.size > self.lanes.first_group
        self.following = following
        self.headway = 0 if following else 1
        self.rotation = rotation
        self.no_waiting = ints(0) if no_waiting is None else no_waiting
        self.has_passages = len(self.no_waiting) > 0
        if self.has_passages:
            self._is_no_waiting: Ints = as_array(np.bincount(self.no_waiting, None, graph.size))

    def holds(self, vertex: int, resource: int) -> bool:
        """Whether a pebble on `vertex` holds `resource`."""
        return self.holdings.joined(vertex, resource)

    def is_in_a_group(self, vertex: int) -> bool:
        return self.has_groups and self.holdings.degree(vertex) > 1

    def is_in_a_lane_group(self, vertex: int) -> bool:
        return self.holdings.indices[self.holdings.indptr[vertex + 1] - 1] >= self.lanes.first_group

    def may_wait(self, vertex: int) -> bool:
        return not (self.has_passages and self._is_no_waiting[vertex])

    def headway_of(self, resource: int) -> int:
        return 1 if resource >= self.lanes.first_group else self.headway

    def overfull(self, vertices: IntArray) -> IntArray:
        """The resources that pebbles on all the `vertices` would hold more than once."""
        return as_array(np.flatnonzero(np.bincount(self.holdings.arcs_from(vertices)[1]) > 1))

    def lanes_blocked_from(self, vertices: IntArray) -> IntArray:
        """Rows (source, target) of the lanes that a pebble on one of `vertices` shuts to others."""
        members = self.lanes.members()
        return as_array(members[np.isin(members[:, 0], self.holdings.arcs_from(vertices)[1]), 1:])

    def reversed(self) -> "Rules":
        """The rules for a plan that is made backwards, from the goal."""
        lanes = _indexed(
            self.graph.size, self.lanes.members()[:, [0, 2, 1]], self.lanes.first_group
        )
        step = self.following, self.rotation
        return Rules(self.backward, self.graph, self.holdings, *step, lanes, self.no_waiting)

    def stepping(self, following: bool, rotation: bool) -> "Rules":
        """The same arcs and resources under another rule for one time step."""
        step = following, rotation
        return Rules(self.graph, self.backward, self.holdings, *step, self.lanes, self.no_waiting)

    def closing(self, vertices: IntArray) -> "Rules":
        """Without the arcs to and from `vertices`, nor the lanes that pebbles there block.

        Whoever stands there keeps its resources.
        """
        arcs, size = self.graph.arcs(), self.graph.size
        is_open = ~np.isin(arcs, vertices).any(axis=1)
        arcs = arcs[is_open & ~self.graph.is_among(self.lanes_blocked_from(vertices))]
        graph, backward = graph_from_arcs(size, arcs), graph_from_arcs(size, np.fliplr(arcs))
        step = self.following, self.rotation
        return Rules(graph, backward, self.holdings, *step, self.lanes, self.no_waiting)


def holdings_of(
    size: int, groups: Sequence[IntArray], lane_groups: LaneGroups = NO_LANE_GROUPS
) -> Graph:
    """`Rules.holdings` for a board of `size` vertices with these groups."""
    own, first = np.arange(size + 1, dtype=np.int32), size + len(groups)
    if not (groups or lane_groups.size):
        return Graph(own, own[:size])
    numbers = np.repeat(np.arange(size, first), list(map(len, groups)))
    members = np.column_stack([numbers, np.concatenate([ints(0), *groups])])
    shared = graph_from_edges(
        first + lane_groups.size,
        np.concatenate([members, lane_groups.numbered_from(first).vertices]),
    )
    indptr, indices = np.asarray(shared.indptr), np.asarray(shared.indices)
    inserted = np.arange(len(indptr), dtype=np.int32).clip(max=size)
    return Graph(indptr + inserted, np.insert(indices, indptr[:size], own[:size]))


def lane_holdings_of(
    holdings: Graph, size: int = 0, lane_groups: LaneGroups = NO_LANE_GROUPS
) -> LaneHoldings:
    """`Rules.lanes` for a board of `size` vertices, whose `holdings` have the same groups."""
    first = holdings.size - lane_groups.size
    members = lane_groups.numbered_from(first).lanes
    for end in (1, 2) if len(members) else ():
        members = members[holdings.arcs_between(members[:, [end, 0]]) < 0]
    return _indexed(size, members, first)


def _indexed(size: int, members: IntArray, first_group: int) -> LaneHoldings:
    """From rows of (resource, source, target)."""
    if not len(members):
        return LaneHoldings(_NO_ARCS, _EMPTY_ROW, first_group)
    arcs = graph_from_arcs(size, members[:, 1:])
    # A lane that passes two waypoints of one group is named twice.
    keys = np.unique((1 + arcs.arcs_between(members[:, 1:]).astype(np.int64)) << 32 | members[:, 0])
    held = rows_of(1 + len(arcs.indices), as_array(keys >> 32), as_array(keys & 0xFFFFFFFF))
    return LaneHoldings(arcs, held, first_group)


_NO_ARCS, _EMPTY_ROW = Graph(ints(1), ints(0)), Graph(ints(2), ints(0))
