"""A strongly connected board as a directed cycle with ears, grown outwards.

An ear is a directed path that leaves what was there before and comes back to it. So the board
stays strongly connected when ears are taken off, the last first.
"""

import heapq

from pebblemotion.limits import Limits
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.randomness import Random
from pebblemotion.structure.bfs import bfs_from


class EarDecomposition:
    """Grown from the shortest directed cycle through a one-way edge near `root`.

    Attributes
    ----------
    ears
        The vertices of the cycle, and then the inner vertices of each ear, along the lanes.
    ear_of
        Each vertex's place in `ears`.
    radius
        Each vertex's distance from the cycle, were all edges two-way.
    beside
        For each ear, the earlier ones that an edge joins it to.
    """

    def __init__(self, structure: BoardStructure, root: int, rng: Random, limits: Limits) -> None:
        forward, graph = structure.forward, structure.graph
        self._out = [forward.neighbours(vertex) for vertex in range(graph.size)]
        search = bfs_from(graph, root)
        last, first = next(
            (vertex, other)
            for vertex in search.order.array().tolist()
            for other in self._out[vertex]
            if not forward.joined(other, vertex)
        )
        self.ear_of = [-1] * graph.size
        self.ear_of[last] = 0
        self.ears = [[*self._way_in(first), last]]
        search.restart()
        for vertex in self.ears[0]:
            search.seed(vertex)
        search.spread(None, -1)
        self.radius: list[int] = list(search.depth)
        self._grow(rng, limits)
        self.beside: list[list[int]] = []
        for number, ear in enumerate(self.ears):
            limits.check()
            around = {self.ear_of[other] for vertex in ear for other in graph.neighbours(vertex)}
            self.beside.append(sorted(each for each in around if each < number))

    def _grow(self, rng: Random, limits: Limits) -> None:
        """Add ears, those that are short and stay near the cycle first."""
        waiting: list[tuple[float, int]] = []
        for number, ear in enumerate(self.ears):
            limits.check()
            for vertex in ear:
                self.ear_of[vertex] = number
            for first in {other for vertex in ear for other in self._out[vertex]}:
                if path := self._way_in(first):
                    reach = max(self.radius[vertex] for vertex in path)
                    heapq.heappush(waiting, (reach + len(path) / 2 + rng.uniform(), first))
            while waiting and self.ear_of[waiting[0][1]] >= 0:
                heapq.heappop(waiting)
            if waiting:
                self.ears.append(self._way_in(heapq.heappop(waiting)[1]))

    def _way_in(self, first: int) -> list[int]:
        """A shortest path from `first` up to just before a vertex that has its ear."""
        parent, queue = {first: -1}, [first]
        for vertex in queue:
            if self.ear_of[vertex] >= 0:
                break
            for other in self._out[vertex]:
                if other not in parent:
                    parent[other] = vertex
                    queue.append(other)
        path = []
        while (vertex := parent[vertex]) >= 0:
            path.append(vertex)
        return path[::-1]
