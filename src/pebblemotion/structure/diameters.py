"""The middle of a board, and each component's diameter, or bounds on it if it would take long.

After Takes and Kosters, "Determining the Diameter of Small World Networks": a search from one
vertex bounds every other vertex's eccentricity, and a few searches usually close the gap.
"""

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.graph import Graph

WORK = 100_000_000
"""Edge ends to visit before settling for bounds."""


def central_hub(graph: Graph) -> int:
    """The hub nearest the middle of a connected graph, or the middle itself if there is no hub.

    The middle is where the largest distance to four far-apart vertices is least.
    """
    search = bfs_from(graph, 0)
    farthest: Ints = ints(graph.size)
    middle = 0
    for _ in range(2):
        for _ in range(2):
            search.run(search.order.last(), None, -1)
            for vertex in range(graph.size):
                farthest[vertex] = max(farthest[vertex], search.depth[vertex])
        for vertex in range(graph.size):
            if farthest[vertex] < farthest[middle]:
                middle = vertex
        search.run(middle, None, -1)
    for rank in range(graph.size):
        if graph.degree(search.order.items[rank]) >= 3:
            return search.order.items[rank]
    return middle


def diameters(graph: Graph, roots: Ints, work: int = WORK) -> tuple[IntArray, IntArray]:
    """A lower and an upper bound for the component of each root."""
    gauge = _DiameterGauge(graph, work)
    low, high = ints(len(roots)), ints(len(roots))
    for index, root in enumerate(as_array(roots).tolist()):
        low[index], high[index] = gauge.measure(root)
    return low, high


class _DiameterGauge:
    def __init__(self, graph: Graph, work: int) -> None:
        self._graph = graph
        self._search = Bfs(graph)
        self._work = work
        self._least: Ints = ints(graph.size)
        self._most: Ints = ints(graph.size, graph.size)

    def measure(self, root: int) -> tuple[int, int]:
        search = self._search
        search.run(root, None, -1)
        size = search.order.size
        ends = 0
        widest = 0
        for rank in range(size):
            degree = self._graph.degree(search.order.items[rank])
            ends += degree
            widest = max(widest, degree)
        if ends == 2 * size and widest == 2:
            return size // 2, size // 2
        low = self._sweep(search.order.last())
        if ends < 2 * size:
            return low, low
        sweeps = 0
        while True:
            remote = self._most_remote()
            if self._most[remote] <= low or (self._work <= 0 and sweeps >= 6):
                return low, max(low, self._most[remote])
            low = max(low, self._sweep(self._most_central(remote) if sweeps % 2 else remote))
            sweeps += 1
            self._work -= ends

    def _sweep(self, source: int) -> int:
        """Search from `source`, tighten every bound, and return its eccentricity."""
        checkpoint()
        search = self._search
        search.run(source, None, -1)
        reach = search.depth[search.order.last()]
        for rank in range(search.order.size):
            vertex = search.order.items[rank]
            depth = search.depth[vertex]
            self._least[vertex] = max(self._least[vertex], depth, reach - depth)
            self._most[vertex] = min(self._most[vertex], reach + depth)
        return reach

    def _most_remote(self) -> int:
        order = self._search.order
        best = order.last()
        for rank in range(order.size):
            if self._most[order.items[rank]] > self._most[best]:
                best = order.items[rank]
        return best

    def _most_central(self, best: int) -> int:
        """The vertex likeliest to be central, of those whose eccentricity is still unknown."""
        order = self._search.order
        for rank in range(order.size):
            vertex = order.items[rank]
            if self._least[vertex] < min(self._least[best], self._most[vertex]):
                best = vertex
        return best
