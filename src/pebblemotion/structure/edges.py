"""Questions about many edges at once. Edges are rows of two vertex indices."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.structure.blocks import Blocks


def edge_keys(edges: IntArray, size: int) -> NDArray[np.int64]:
    """A number for each edge, whichever way round. They rise along `graph.edges()`."""
    one, other = edges.astype(np.int64).T
    keys: NDArray[np.int64] = np.minimum(one, other) * size + np.maximum(one, other)
    return keys


def edge_blocks(blocks: Blocks, edges: IntArray) -> IntArray:
    """Each edge's block: that of the end which the depth-first search reached later."""
    one, other = edges.T
    rank = as_array(blocks.rank)
    return as_array(as_array(blocks.block)[np.where(rank[one] > rank[other], one, other)])


def are_bridges(blocks: Blocks, edges: IntArray) -> NDArray[np.bool_]:
    """Whether each edge is a block of its own."""
    tree_edges = np.bincount(as_array(blocks.block) + 1)[1:]
    bridges: NDArray[np.bool_] = tree_edges[edge_blocks(blocks, edges)] == 1
    return bridges
