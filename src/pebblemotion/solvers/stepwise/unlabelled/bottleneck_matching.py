# cython: boundscheck=False
"""A bottleneck assignment by augmenting paths, with no table of distances."""

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.structure.graph import Graph


class BottleneckMatching:
    """Gives sources distinct targets, each within a `radius` that rises only when it must.

    `partner[source]` is the number of its target. `work` counts the arcs looked at.
    """

    def __init__(self, graph: Graph, sources: IntArray, targets: IntArray) -> None:
        self.radius = 0
        self.work = 0
        self.partner: Ints = ints(len(sources), -1)
        self._graph = graph
        self._sources: Ints = sources
        target_at = ints(graph.size, -1)
        target_at[targets] = range(len(targets))
        self._target_at: Ints = target_at
        self._holder: Ints = ints(len(targets), -1)
        self._finder: Ints = ints(len(targets))
        # For each vertex seen, the nearest source of the alternating tree, and its distance.
        self._nearest: Ints = ints(graph.size)
        self._depth: Ints = ints(graph.size)
        self._seen = Marks(graph.size)
        self._queue = IntList()
        self._rim = IntList()
        self._fresh = IntList()

    def match(self, root: int) -> bool:
        """Match one more source, moving others on if need be. False if no radius would do."""
        self._seen.clear()
        self._rim.size = self._fresh.size = 0
        self._fresh.push(root)
        free = -1
        while free < 0:
            self._queue.size = 0
            if self._fresh.size:
                for _ in range(self._fresh.size):
                    self._queue.push(self._fresh.pop())
                for index in range(self._queue.size):
                    source = self._queue.items[index]
                    if self._reach(self._sources[source], 0, source):
                        free = self._target_at[self._sources[source]]
                    self._queue.items[index] = self._sources[source]
            elif self._rim.size:
                self.radius += 1
                self._queue, self._rim = self._rim, self._queue
            else:
                return False
            if free < 0:
                free = self._flood()
        while free >= 0:
            source = self._finder[free]
            self._holder[free] = source
            self.partner[source], free = free, self.partner[source]
        return True

    def _flood(self) -> int:
        """Spread from the queue as far as the radius. Returns a free target, or -1."""
        graph, queue = self._graph, self._queue
        head = 0
        while head < queue.size:
            vertex = queue.items[head]
            head += 1
            depth = self._depth[vertex] + 1
            if depth > self.radius:
                self._rim.push(vertex)
                continue
            self.work += 1 + graph.indptr[vertex + 1] - graph.indptr[vertex]
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                other = graph.indices[arc]
                if self._seen.stamps[other] != self._seen.stamp or depth < self._depth[other]:
                    if self._reach(other, depth, self._nearest[vertex]):
                        return self._target_at[other]
                    queue.push(other)
        return -1

    def _reach(self, vertex: int, depth: int, source: int) -> bool:
        """Whether a free target is there. The holder of a taken one joins the tree."""
        is_new = self._seen.stamps[vertex] != self._seen.stamp
        self._seen.stamps[vertex] = self._seen.stamp
        self._depth[vertex] = depth
        self._nearest[vertex] = source
        target = self._target_at[vertex]
        if target < 0 or not is_new:
            return False
        self._finder[target] = source
        if self._holder[target] >= 0:
            self._fresh.push(self._holder[target])
        return self._holder[target] < 0
