"""The most pebbles with which every arrangement of a board reaches every other.

Two or more holes follow the theorem in isthmuses.py. One hole follows Wilson, "Graph Puzzles,
Homotopy, and the Alternating Group".
"""

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.graph import Graph
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.isthmuses import longest_isthmuses
from pebblemotion.structure.search import search_from


def capacity(blocks: Blocks) -> int:
    """The capacity of a connected board."""
    graph = blocks.graph
    if graph.degrees().max(initial=0) <= 2:
        return min(graph.size, 2 if graph.edge_count == graph.size else 1)
    if blocks.block_count == 1 and not _is_bipartite(graph) and not _is_theta_zero(graph):
        return graph.size - 1
    return graph.size - int(longest_isthmuses(blocks)[0]) - 1


def _is_bipartite(graph: Graph) -> bool:
    colours = as_array(search_from(graph, 0).depth)[graph.edges()] % 2
    return bool((colours[:, 0] != colours[:, 1]).all())


def _is_theta_zero(graph: Graph) -> bool:
    """Whether a 2-connected graph is two hubs joined by paths of 1, 2 and 2 inner vertices."""
    if (graph.size, graph.edge_count) != (7, 8):
        return False
    one, other = np.flatnonzero(graph.degrees() == 3).tolist()
    shared = set(graph.neighbours(one)) & set(graph.neighbours(other))
    return len(shared) == 1 and not graph.joined(one, other)
