# cython: boundscheck=False
"""How many holes lie on each side of every bridge, kept up to date move by move."""

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.structure.blocks import Blocks


class BridgeCounts:
    """Starts from the pebble `at` each vertex, or -1. Later moves must be reported to `note`."""

    def __init__(self, at: Ints, blocks: Blocks) -> None:
        size = len(at)
        self.has_bridges = False
        # For a vertex that hangs by a bridge: the bridge's other end, and the holes on each side.
        self.hangs_from: Ints = ints(size, -1)
        self._below: Ints = as_array(as_array(at) < 0)
        self._above: Ints = ints(size)
        self._count(blocks)

    def note(self, source: int, target: int) -> None:
        if self.hangs_from[target] == source:
            self._below[target] -= 1
            self._above[target] += 1
        elif self.hangs_from[source] == target:
            self._below[source] += 1
            self._above[source] -= 1

    def is_full(self, vertex: int, neighbour: int) -> bool:
        """Whether the edge to `neighbour` is a bridge with no hole beyond it."""
        return self.holes_beyond(vertex, neighbour) == 0

    def holes_beyond(self, vertex: int, neighbour: int) -> int:
        """If the edge is no bridge, the number of vertices."""
        if self.hangs_from[neighbour] == vertex:
            return self._below[neighbour]
        return self._above[vertex] if self.hangs_from[vertex] == neighbour else len(self._above)

    def _count(self, blocks: Blocks) -> None:
        for rank in range(len(self._below) - 1, -1, -1):
            vertex = blocks.order[rank]
            if blocks.parent[vertex] >= 0:
                self._below[blocks.parent[vertex]] += self._below[vertex]
        holes = 0
        for rank in range(len(self._below)):
            vertex = blocks.order[rank]
            if blocks.parent[vertex] < 0:
                holes = self._below[vertex]
            elif blocks.is_bridge(vertex, blocks.parent[vertex]):
                self.hangs_from[vertex] = blocks.parent[vertex]
                self._above[vertex] = holes - self._below[vertex]
                self.has_bridges = True
