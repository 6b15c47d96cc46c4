"""Taking the hole, or one pebble, anywhere inside a 2-connected set of vertices."""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs


class HoleRouter:
    """Nothing outside `vertices` moves. A method takes the hole's vertex and returns its next."""

    def __init__(self, state: State, vertices: Ints) -> None:
        self.state = state
        self.allowed = Marks(state.graph.size)
        for vertex in vertices:
            self.allowed.add(vertex)
        self._search = Bfs(state.graph)
        self._tree = Bfs(state.graph)
        self._root = -1
        self._path = IntList()

    def steer(self, hole: int, target: int, kept: int) -> int:
        """Bring the hole to `target` without passing the vertex `kept`, which may be -1."""
        search = self._search
        search.restart()
        if kept >= 0:
            search.seen.add(kept)
        search.seed(hole)
        search.spread(self.allowed, target)
        self._pull(search, target)
        return target

    def carry(self, hole: int, pebble: int, target: int) -> int:
        """Bring `pebble` to `target` by a shortest way, the hole going round it for each step."""
        if target != self._root:
            self._root = target
            self._tree.run(target, self.allowed, -1)
        if hole == target:
            # The way out is known, which spares a search over everything in between.
            hole = self._tree.parent[self.state.where[pebble]]
            self._pull(self._tree, hole)
        while self.state.where[pebble] != target:
            hole = self._step(hole, self.state.where[pebble])
        return hole

    def _step(self, hole: int, vertex: int) -> int:
        """Of the ways forward from `vertex`, take the one that the hole reaches first."""
        search = self._search
        search.restart()
        search.seen.add(vertex)
        search.seed(hole)
        rank = 0
        while True:
            ahead = search.order.items[rank]
            nearer = self._tree.depth[ahead] < self._tree.depth[vertex]
            if nearer and self.state.graph.joined(ahead, vertex):
                self._pull(search, ahead)
                self.state.move(vertex, ahead)
                return vertex
            search.expand(self.allowed)
            rank += 1

    def _pull(self, search: Bfs, vertex: int) -> None:
        search.trace(vertex, self._path)
        self.state.shift(self._path)
