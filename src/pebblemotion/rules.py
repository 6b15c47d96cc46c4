"""The rules of motion, stated once: a pebble holds resources, and moves along allowed arcs.

The state, the clock, push chains, reservations and exact search ask these, so whatever is built on
them keeps every rule. The verifier has a copy of its own.
"""

from collections.abc import Sequence

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges


class Rules:
    """With only a `graph`, these are the textbook's.

    Attributes
    ----------
    graph, backward
        The arcs that may be taken, and the same reversed.
    holdings
        Joins each vertex to the *resources* that a pebble on it holds, and no other pebble may:
        first the vertex itself, then its exclusive groups. Those are numbered on from the
        vertices, and are joined to their members in turn.
    headway
        The steps from freeing a resource until another pebble may take it: 0 with `following`.
    rotation
        Whether a cycle of pebbles may close, each taking the vertex that the next one frees.
    """

    def __init__(
        self,
        graph: Graph,
        backward: Graph | None = None,
        holdings: Graph | None = None,
        following: bool = True,
        rotation: bool = False,
    ) -> None:
        self.graph = graph
        self.backward = graph if backward is None else backward
        self.holdings = holdings_of(graph.size, ()) if holdings is None else holdings
        self.has_groups = self.holdings.size > graph.size
        self.following = following
        self.headway = 0 if following else 1
        self.rotation = rotation

    def holds(self, vertex: int, resource: int) -> bool:
        """Whether a pebble on `vertex` holds `resource`."""
        return self.holdings.joined(vertex, resource)

    def is_in_a_group(self, vertex: int) -> bool:
        return self.has_groups and self.holdings.degree(vertex) > 1

    def overfull(self, vertices: IntArray) -> IntArray:
        """The resources that pebbles on all the `vertices` would hold more than once."""
        return as_array(np.flatnonzero(np.bincount(self.holdings.arcs_from(vertices)[1]) > 1))

    def reversed(self) -> "Rules":
        """The rules for a plan that is made backwards, from the goal."""
        return Rules(self.backward, self.graph, self.holdings, self.following, self.rotation)

    def stepping(self, following: bool, rotation: bool) -> "Rules":
        """The same arcs and resources under another rule for one time step."""
        return Rules(self.graph, self.backward, self.holdings, following, rotation)

    def closing(self, vertices: IntArray) -> "Rules":
        """Without the arcs to and from `vertices`. Whoever stands there keeps its resources."""
        arcs, size = self.graph.arcs(), self.graph.size
        arcs = arcs[~np.isin(arcs, vertices).any(axis=1)]
        graph, backward = graph_from_arcs(size, arcs), graph_from_arcs(size, np.fliplr(arcs))
        return Rules(graph, backward, self.holdings, self.following, self.rotation)


def holdings_of(size: int, groups: Sequence[IntArray]) -> Graph:
    """`Rules.holdings` for a board of `size` vertices with these exclusive groups."""
    own = np.arange(size + 1, dtype=np.int32)
    if not groups:
        return Graph(own, own[:size])
    numbers = np.repeat(np.arange(size, size + len(groups)), list(map(len, groups)))
    shared = graph_from_edges(size + len(groups), np.column_stack([np.hstack(groups), numbers]))
    indptr, indices = np.asarray(shared.indptr), np.asarray(shared.indices)
    inserted = np.arange(len(indptr), dtype=np.int32).clip(max=size)
    return Graph(indptr + inserted, np.insert(indices, indptr[:size], own[:size]))
