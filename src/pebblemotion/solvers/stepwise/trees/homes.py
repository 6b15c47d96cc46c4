"""Where a gap begins and ends, and how far apart its slots are from there."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import as_array
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.limits import Limits
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.solvers.stepwise.trees.trees import subtree_sizes
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges

# A table of costs takes a few seconds for so many ancestors of slots, or arcs searched.
_MOST_ANCESTORS = 3_000_000
_MOST_ARCS_SEARCHED = 1_000_000_000


class Branch(NamedTuple):
    """The `size` vertices that lie from `hub` through its neighbour `first`."""

    size: int
    hub: int
    first: int


def branches_for_a_gap(tree: BoardStructure) -> list[Branch]:
    """Those that hold, with their hub, a gap longer than any isthmus. The smallest come first."""
    sizes, degrees = subtree_sizes(tree.spanning), tree.graph.degrees()
    hubs, firsts = tree.graph.arcs().T
    is_downward = sizes[firsts] < sizes[hubs]
    beyond = np.where(is_downward, sizes[firsts], tree.graph.size - sizes[hubs])
    fit = np.flatnonzero((degrees[hubs] > 2) & (beyond >= tree.isthmus))
    fit = fit[np.argsort(beyond[fit], kind="stable")]
    return [Branch(*each) for each in np.column_stack([beyond, hubs, firsts])[fit].tolist()]


class Home:
    """A gap's `vertices` at rest: a hub and as much of one branch as there are holes for.

    The other branches are the `slots`. What is left of this one is out of the gap's reach.
    """

    def __init__(self, graph: Graph, branch: Branch, holes: int) -> None:
        self.tree = bfs_from(graph, branch.hub)
        self._parent, order = as_array(self.tree.parent), self.tree.order.array()
        inside = np.zeros(graph.size, bool)
        for vertex in order[1:].tolist():
            inside[vertex] = vertex == branch.first or inside[self._parent[vertex]]
        self.slots = order[~inside[order]][1:]
        self.vertices = as_array([branch.hub, *order[inside[order]][: holes - 1]])
        arcs = np.column_stack([self._parent[self.slots], self.slots])
        self.children = graph_from_arcs(graph.size, arcs)

    def clear(self, state: State) -> None:
        """Empty these vertices by filling the nearest holes."""
        order = self.tree.order.array()
        outside = order[~np.isin(order, self.vertices)]
        is_full = as_array(state.at)[outside] >= 0
        filled = outside[~is_full][: len(state.where) - is_full.sum()]
        Transport(state).fill(self.tree, [*outside[is_full], *filled])

    def costs(self, limits: Limits) -> NDArray[np.float32]:
        """At `[goal + 1, slot]`, the square of the fewest exchanges between the two."""
        size, pairs = self.children.size, list[tuple[int, int]]()
        ancestors = as_array(self.tree.depth)[self.slots].clip(max=len(self.vertices) - 1)
        is_too_deep = ancestors.sum(dtype=np.int64) > _MOST_ANCESTORS
        for slot, count in zip(self.slots.tolist(), ancestors.tolist(), strict=True):
            if is_too_deep or 2 * len(pairs) * size > _MOST_ARCS_SEARCHED:
                raise LimitReached("the tree allows too many exchanges to tabulate")
            below = slot
            for _ in range(count):
                hub = self.tree.parent[below]
                pairs += [(slot, each) for each in self.children.neighbours(hub) if each != below]
                below = hub
        search, table = Bfs(graph_from_edges(size, pairs)), np.zeros((size + 1, size), np.float32)
        for slot in self.slots.tolist():
            limits.check()
            search.run(slot, None, -1)
            table[slot + 1] = as_array(search.depth) ** 2
        return table
