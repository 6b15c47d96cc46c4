"""Maximum flows, by SciPy."""

from functools import partial

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import interruptibly, library
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.graph import graph_from_arcs


class MaximumFlow:
    """From `source` to `sink`, along distinct (tail, head) `arcs` that have so much `room`."""

    def __init__(self, nodes: int, arcs: IntArray, room: IntArray, source: int, sink: int) -> None:
        sparse, graphs = library("scipy.sparse"), library("scipy.sparse.csgraph")
        self._network = sparse.csr_array((room, tuple(arcs.T)), shape=(nodes, nodes))
        self._source = source
        found = interruptibly(partial(graphs.maximum_flow, self._network, source, sink))
        self.value: int = found.flow_value
        self._flow = found.flow

    def along(self, tails: IntArray, heads: IntArray) -> IntArray:
        return as_array(self._flow[tails, heads])

    def reached(self) -> IntArray:
        """The nodes to which the source could still send more: its side of a least cut."""
        spare = np.column_stack((self._network - self._flow > 0).nonzero())
        return bfs_from(graph_from_arcs(self._network.shape[0], spare), self._source).order.array()
