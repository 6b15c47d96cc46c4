# cython: boundscheck=False
"""The filler of every distance table: a row for one goal, or a tile for `COLUMNS` goals at once.

A weight belongs to an arc. `outward` prices the arcs of the graph, and `inward` prices them again
in the order of `backward`, which lists the ways into each vertex. Weights are from 1 to
`MAX_WEIGHT`. `run` also takes CLOSED.
"""

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

if not cython.compiled:  # The .pxd repeats these as C constants, so that loops are vectorised.
    COLUMNS = 32  # The goals in a tile: a vertex's costs fill one cache line.
    MAX_WEIGHT = 255  # One less than a power of two, to index the ring of buckets by a mask.
    FAR = 32_500  # What a table holds for any cost from here up. A weight more still fits 16 bits.

CLOSED = _UNREACHED = 1 << 30
# A tile is swept this many edges further at a time, so that errors do not travel.
_SWEPT_EDGES = 4
# Relaxing a vertex of a tile takes as long as this many visits of a search for one goal.
_BFS_VISITS = 6
_DIJKSTRA_VISITS = 3
# Sweeps are not judged slower than searches until they are this many vertices behind.
_HEAD_START = 256
# On a larger board a whole tile would take too long to wait for.
_CHECKED_VERTICES, _RELAXED_BETWEEN_CHECKS = 20_000, 1 << 17


def clustered_order(graph: Graph, vertices: Ints, run: int) -> IntArray:
    """Indices into the distinct `vertices`, of which each `run` in turn lie close together."""
    wanted: Ints = ints(graph.size, -1)
    as_array(wanted)[as_array(vertices)] = np.arange(len(vertices))
    order: Ints = ints(len(vertices))
    search = Bfs(graph)
    done = 0
    for seed in range(graph.size):
        if wanted[seed] < 0:
            continue
        search.restart()
        search.seed(seed)
        rank = 0
        while done < len(vertices) and search.expand(None):
            vertex = search.order.items[rank]
            rank += 1
            if wanted[vertex] >= 0:
                order[done] = wanted[vertex]
                wanted[vertex] = -1
                done += 1
                if done % run == 0:
                    break
    return as_array(order)


def nearest_centres(graph: Graph, centres: Ints) -> IntArray:
    """For each vertex, the index of its nearest centre, or `len(centres)` if it reaches none."""
    nearest: Ints = ints(graph.size, len(centres))
    search = Bfs(graph)
    for index in range(len(centres)):
        search.seed(centres[index])
        nearest[centres[index]] = index
    search.spread(None, -1)
    for rank in range(len(centres), search.order.size):
        vertex = search.order.items[rank]
        nearest[vertex] = nearest[search.parent[vertex]]
    return as_array(nearest)


class Dijkstra:
    """Working space for one thread. A directed `graph` needs `backward`, its reverse."""

    def __init__(self, graph: Graph, backward: Graph | None = None) -> None:
        if backward is None:
            backward = graph
        self.cost: Ints = ints(graph.size)
        self.order: Ints = ints(graph.size)
        self._rank: Ints = ints(graph.size)
        self._source: Ints = ints(1)
        self.reached = self._lowest = self._relaxed = 0
        self._indptr = graph.indptr
        self._indices = graph.indices
        self._back_indptr = backward.indptr
        self._back_indices = backward.indices
        self._buckets: Ints = ints(MAX_WEIGHT + 1)
        self._entries: Ints = ints(2 * (len(graph.indices) + graph.size + 1))
        self._row: Ints = np.empty(graph.size, np.int16)
        self._stale: Ints = np.zeros(graph.size, np.int8)

    def run(self, sources: Ints, inward: Ints, target: int) -> None:
        """Find each vertex's `cost` to the nearest source, until `target` is reached."""
        self._run(sources, inward, target, len(self.cost))

    def run_nearby(self, sources: Ints, inward: Ints, count: int) -> None:
        """The same for about so many vertices. They are the first `reached` of `order`."""
        self._run(sources, inward, -1, count)

    def _run(self, sources: Ints, inward: Ints, target: int, count: int) -> None:
        """Dijkstra's algorithm with Dial's ring of buckets, each a linked list of entries."""
        for vertex in range(len(self.cost)):
            self.cost[vertex] = _UNREACHED
        for level in range(MAX_WEIGHT + 1):
            self._buckets[level] = 0
        used = 2
        for index in range(len(sources)):
            self.cost[sources[index]] = 0
            self._entries[used] = sources[index]
            self._entries[used + 1] = used - 2
            self._buckets[0] = used
            used += 2
        waiting = len(sources)
        level = reached = 0
        while waiting and reached < count and (target < 0 or self.cost[target] > level):
            entry = self._buckets[level & MAX_WEIGHT]
            self._buckets[level & MAX_WEIGHT] = 0
            while entry:
                vertex = self._entries[entry]
                entry = self._entries[entry + 1]
                waiting -= 1
                if self.cost[vertex] < level:
                    continue
                self.order[reached] = vertex
                reached += 1
                for arc in range(self._back_indptr[vertex], self._back_indptr[vertex + 1]):
                    neighbour = self._back_indices[arc]
                    total = level + inward[arc]
                    if total < self.cost[neighbour]:
                        self.cost[neighbour] = total
                        self._entries[used] = neighbour
                        self._entries[used + 1] = self._buckets[total & MAX_WEIGHT]
                        self._buckets[total & MAX_WEIGHT] = used
                        used += 2
                        waiting += 1
            level += 1
        self.reached = reached

    def has_reached(self, vertex: int) -> bool:
        return self.cost[vertex] < _UNREACHED

    def fill_row(self, row: Ints, source: int) -> None:
        """Set `row[vertex]` to the number of edges to `source`, by a breadth-first search."""
        self._source[0] = source
        self.fill_nearest(row, self._source)

    def fill_nearest(self, row: Ints, sources: Ints) -> None:
        """Set `row[vertex]` to the number of edges to the nearest of the distinct `sources`."""
        for vertex in range(len(row)):
            row[vertex] = FAR
        head, tail = 0, len(sources)
        for index in range(tail):
            row[sources[index]] = 0
            self._entries[index] = sources[index]
        while head < tail:
            vertex = self._entries[head]
            head += 1
            level = row[vertex] + 1
            for arc in range(self._back_indptr[vertex], self._back_indptr[vertex + 1]):
                neighbour = self._back_indices[arc]
                # Without a branch, which on all but open grids is often mispredicted.
                known = row[neighbour]
                row[neighbour] = min(known, level)
                self._entries[tail] = neighbour
                tail += known > level

    def fill_tile(
        self, tile: Ints, sources: Ints, outward: Ints, inward: Ints, base_weight: int
    ) -> None:
        """Set `tile[COLUMNS * vertex + column]` to the cost from each vertex to `sources[column]`.

        All columns are relaxed together, which compilers turn into vector instructions. If the
        sources lie close, the order of one search nearly suits them all. It is taken a few edges
        at a time, and swept until nothing changes. `base_weight` is that of an edge with no
        traffic, and 1 means that every weight is 1.
        """
        with cython.nogil:
            self.run(sources, inward, -1)
            for index in range(len(tile)):
                tile[index] = FAR
            for column in range(len(sources)):
                tile[COLUMNS * sources[column] + column] = 0
            for rank in range(self.reached):
                self._rank[self.order[rank]] = rank
                self._stale[rank] = 1
            front = checked = self._lowest = self._relaxed = 0
            visits = _BFS_VISITS if base_weight == 1 else _DIJKSTRA_VISITS
            while front < self.reached:
                if self._relaxed > len(sources) * (front + _HEAD_START) // visits:
                    self._fill_by_columns(tile, sources, inward, base_weight)
                    break
                level = self.cost[self.order[front]] + _SWEPT_EDGES * base_weight
                while front < self.reached and self.cost[self.order[front]] < level:
                    front += 1
                while self._lowest < front:
                    self._sweep(tile, outward, front)
                    if self._relaxed > checked + _RELAXED_BETWEEN_CHECKS:
                        checked = self._relaxed
                        with cython.gil:
                            checkpoint()

    def _fill_by_columns(self, tile: Ints, sources: Ints, inward: Ints, base_weight: int) -> None:
        """Quicker where the sources are few, or so far apart that no order suits them all."""
        for column in range(len(sources)):
            if len(self._row) > _CHECKED_VERTICES:
                with cython.gil:
                    checkpoint()
            if base_weight == 1:
                self.fill_row(self._row, sources[column])
                for vertex in range(len(self._row)):
                    tile[COLUMNS * vertex + column] = self._row[vertex]
            else:
                self._source[0] = sources[column]
                self.run(self._source, inward, -1)
                for vertex in range(len(self.cost)):
                    tile[COLUMNS * vertex + column] = min(self.cost[vertex], FAR)

    def _sweep(self, tile: Ints, outward: Ints, front: int) -> None:
        """Relax the stale vertices behind `front`, outwards and then inwards."""
        lowest = self._lowest
        self._lowest = front
        for rank in range(lowest, front):
            if self._stale[rank]:
                self._relax(tile, outward, rank)
        lowest = self._lowest
        self._lowest = front
        rank = front - 1
        while rank >= min(lowest, self._lowest):
            if self._stale[rank]:
                self._relax(tile, outward, rank)
            rank -= 1

    def _relax(self, tile: Ints, outward: Ints, rank: int) -> None:
        """Lower a vertex's costs by way of its neighbours; if any fell, theirs are stale."""
        if not cython.compiled:
            # Compiled, it is an array on the stack, which nothing can alias.
            best = [0] * COLUMNS
        self._stale[rank] = 0
        self._relaxed += 1
        vertex = self.order[rank]
        for column in range(COLUMNS):
            best[column] = tile[COLUMNS * vertex + column]
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            neighbour = self._indices[arc]
            weight = outward[arc]
            for column in range(COLUMNS):
                total = tile[COLUMNS * neighbour + column] + weight
                best[column] = min(best[column], total)
        change = 0
        for column in range(COLUMNS):
            change |= best[column] ^ tile[COLUMNS * vertex + column]
        if change:
            for column in range(COLUMNS):
                tile[COLUMNS * vertex + column] = best[column]
            for arc in range(self._back_indptr[vertex], self._back_indptr[vertex + 1]):
                rank = self._rank[self._back_indices[arc]]
                self._stale[rank] = 1
                self._lowest = min(self._lowest, rank)
