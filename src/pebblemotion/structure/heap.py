# cython: boundscheck=False
"""Priority queues of vertices."""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.structure.graph import Graph


class BucketQueue:
    """Dial's queue, for searches in which an edge costs 0, 1 or 2: vertices by least key, and among
    equals the latest first. `key` is that of the last popped.

    Between restarts there is room for one push for each vertex and each arc of the graph.
    """

    def __init__(self, graph: Graph) -> None:
        self.key = 0
        # Three stacks in one array, of which only the pages in use take memory.
        self._room = graph.size + len(graph.indices)
        self._vertices: Ints = ints(3 * self._room)
        self._sizes: Ints = np.zeros(3, np.intp)
        self._current = 0

    def restart(self, key: int) -> None:
        self.key = key
        self._sizes[0] = self._sizes[1] = self._sizes[2] = 0

    def push(self, rise: int, vertex: int) -> None:
        """Add `vertex` with a key that is `rise` above the current one."""
        bucket = self._current + rise
        bucket -= 3 * (bucket >= 3)
        self._vertices[bucket * self._room + self._sizes[bucket]] = vertex
        self._sizes[bucket] += 1

    def pop(self) -> int:
        """The next vertex, or -1 if none is left."""
        while not self._sizes[self._current]:
            if not (self._sizes[0] or self._sizes[1] or self._sizes[2]):
                return -1
            self._current = (self._current + 1) % 3
            self.key += 1
        self._sizes[self._current] -= 1
        return self._vertices[self._current * self._room + self._sizes[self._current]]


class Heap:
    """Vertices by least key. Nothing checks that it holds at most `room` of them."""

    def __init__(self, room: int) -> None:
        self.size = 0
        self._keys: Ints = np.zeros(room + 1, np.longlong)
        self._vertices: Ints = ints(room + 1)

    def least(self) -> int:
        return self._keys[0]

    def push(self, key: int, vertex: int) -> None:
        node = self.size
        self.size += 1
        while node and self._keys[(node - 1) >> 1] > key:
            self._keys[node] = self._keys[(node - 1) >> 1]
            self._vertices[node] = self._vertices[(node - 1) >> 1]
            node = (node - 1) >> 1
        self._keys[node] = key
        self._vertices[node] = vertex

    def pop(self) -> int:
        self.size -= 1
        return self._replace_top(self._keys[self.size], self._vertices[self.size])

    def exchange(self, key: int, vertex: int) -> int:
        """Push and then pop, which costs nothing if `vertex` would come straight back."""
        if not self.size or key <= self._keys[0]:
            return vertex
        return self._replace_top(key, vertex)

    def _replace_top(self, key: int, vertex: int) -> int:
        top = self._vertices[0]
        self._keys[self.size] = key  # So that a missing last child is never the better one.
        node = 0
        while 2 * node + 1 < self.size:
            child = 2 * node + 1
            child += self._keys[child + 1] < self._keys[child]
            if self._keys[child] >= key:
                break
            self._keys[node] = self._keys[child]
            self._vertices[node] = self._vertices[child]
            node = child
        self._keys[node] = key
        self._vertices[node] = vertex
        return top
