"""The most pebbles with which every arrangement of a board reaches every other.

Two or more holes follow the theorem in isthmuses.py. One hole follows Wilson, "Graph Puzzles,
Homotopy, and the Alternating Group".
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks, longest_isthmuses
from pebblemotion.structure.graph import Graph


def capacities(blocks: Blocks) -> IntArray:
    """Each component's capacity."""
    graph, component = blocks.graph, as_array(blocks.component)
    degrees, count = graph.degrees(), blocks.component_count
    sizes = np.bincount(component)
    edge_counts = np.bincount(component, degrees) // 2
    roots = as_array(np.flatnonzero(as_array(blocks.parent) < 0))

    # The search numbers blocks as it goes, so a component's blocks are a run of numbers.
    last_block = np.full(count, -1)
    np.maximum.at(last_block, component, as_array(blocks.block))
    one_block = np.diff(np.maximum.accumulate(last_block), prepend=-1) == 1
    one_hole = one_block & (np.bincount(component[_on_odd_cycles(graph, roots)], None, count) > 0)
    for suspect in np.flatnonzero(one_hole & (sizes == 7) & (edge_counts == 8)).tolist():
        vertices = as_array(blocks.order)[blocks.rank[roots[suspect]] :][:7]
        one_hole[suspect] = not is_theta0(graph, vertices.tolist())

    with_hub = sizes - np.where(one_hole, 1, longest_isthmuses(blocks) + 1)
    has_hub = np.bincount(component[degrees > 2], None, count) > 0
    return as_array(np.where(has_hub, with_hub, np.where(edge_counts == sizes, 2, 1)))


def _on_odd_cycles(graph: Graph, roots: IntArray) -> IntArray:
    """Some vertices of each component that is not bipartite."""
    search = Bfs(graph)
    for root in roots.tolist():
        search.seed(root)
    search.spread(None, -1)
    one, other = graph.edges().T
    depth = as_array(search.depth)
    return as_array(one[depth[one] == depth[other]])


def is_theta0(graph: Graph, block: list[int]) -> bool:
    """Whether the vertices of a block with 7 vertices and 8 edges form Wilson's exception θ0.

    Such a block is three paths between two hubs. In θ0 they have 1, 2 and 2 inner vertices.
    """
    around = {one: {other for other in block if graph.joined(one, other)} for one in block}
    one, other = (vertex for vertex in block if len(around[vertex]) == 3)
    return len(around[one] & around[other]) == 1 and other not in around[one]
