"""Shortest cycles through an edge or a vertex, and shortest ears, found on demand.

A search visits only the ball that its cycle spans, so short cycles are cheap on any board.
"""

from pebblemotion.buffers import IntList, Marks
from pebblemotion.limits import checkpoint
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

_REMEMBERED_VERTICES = 1 << 24


class Cycles:
    """Shortest cycles of one graph. The lists returned are shared: do not change them."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._search = Bfs(graph)
        self._known: dict[tuple[int, int], IntList] = {}
        self._known_vertices = 0

    def through_edge(self, one: int, other: int) -> IntList:
        """A shortest cycle that starts `one`, `other`; empty for a bridge. It has no chord."""
        cycle = self._known.get((one, other))
        if cycle is None:
            if self._known_vertices > _REMEMBERED_VERTICES:
                self._known.clear()
                self._known_vertices = 0
            cycle = self._known[one, other] = self._find(one, other)
            self._known_vertices += cycle.size + 64
        return cycle

    def through_vertex(self, vertex: int) -> IntList:
        """A shortest cycle that starts at `vertex`; empty if there is none."""
        cycles = [self.through_edge(vertex, other) for other in self._graph.neighbours(vertex)]
        found = [(cycle.size, number) for number, cycle in enumerate(cycles) if cycle.size]
        return cycles[min(found)[1]] if found else IntList()

    def _find(self, one: int, other: int) -> IntList:
        search = self._search
        search.restart()
        search.seen.add(one)
        search.seed(other)
        cycle = IntList()
        rank = 0
        while rank < search.order.size:
            vertex = search.order.items[rank]
            rank += 1
            if rank & 0xFFFF == 0:
                checkpoint()
            # One neighbour at a time, so that a vast degree is not paid for every short cycle.
            for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
                closing = self._graph.indices[arc]
                if search.seen.has(closing):
                    continue
                search.reach(closing, vertex)
                if self._graph.joined(closing, one):
                    search.trace(closing, cycle)
                    cycle.push(one)
                    cycle.reverse()
                    return cycle
        return cycle


def shortest_ear(
    search: Bfs, first: int, second: int, ends: Marks, within: Marks | None, may_close: bool
) -> list[int]:
    """A path along arcs from this one to one of `ends`, which is `first` only if it `may_close`.

    The search goes no farther than the path reaches, and only `within`, if that is given.
    """
    search.restart()
    search.seen.add(first)
    search.seed(second)
    search.expand(within)
    if may_close:
        search.seen.discard(first)
    rank = 1
    while not ends.has(search.order.items[rank]):
        search.expand(within)
        rank += 1
    path = IntList()
    search.trace(search.order.items[rank], path)
    path.push(first)
    path.reverse()
    return [path.items[place] for place in range(path.size)]
