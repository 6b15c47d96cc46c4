"""A bubble: a connected set of vertices, empty but for one pebble, that crawls over the board."""

from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.ring import Ring
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs


class Bubble:
    """The set, and the *courier* that moves freely inside it.

    `keep` lists a connected part that the next `absorb` must not drop; if it lists every
    vertex, its last entry goes.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.inside = Marks(state.graph.size)
        self.keep = IntList()
        self.courier = -1
        self._search = Bfs(state.graph)
        self._route = IntList()
        self._walk = IntList()
        self._on_route = Marks(state.graph.size)

    def reset(self, vertices: IntList, courier: int) -> None:
        """Start again as `vertices`."""
        self.inside.clear()
        for index in range(vertices.size):
            self.inside.add(vertices.items[index])
        self.courier = courier

    def absorb(self, vertex: int, ring: Ring | None, place: int) -> None:
        """Take in the adjacent `vertex`, listed in `keep`, and drop the one farthest from `keep`.

        The pebble on `vertex` walks to the dropped vertex, in O(size) moves. On a bare path
        the courier cannot make way; the pebble then goes round `ring` from `place` instead.
        """
        if self.inside.has(vertex):
            return
        self.inside.add(vertex)
        search = self._search
        search.restart()
        for index in range(self.keep.size):
            search.seed(self.keep.items[index])
        search.spread(self.inside, -1)
        size = search.order.size
        dropped = search.order.last()
        search.run(dropped, self.inside, vertex)
        search.trace(vertex, self._route)
        if self._route.size < size or ring is None:
            if self.state.at[vertex] >= 0:
                self._make_way(vertex)
                self.state.walk(self._route)
            elif self.state.at[dropped] >= 0:
                self.bring_courier(self._route.items[self._route.size - 2])
        else:
            self.bring_courier(self._route.items[1])
            filled = ring.push(place, 1)
            if filled >= 0 and self.inside.has(filled):
                self.carry(filled, dropped)
        self.inside.discard(dropped)

    def bring_courier(self, target: int) -> None:
        self.carry(self.state.where[self.courier], target)

    def carry(self, source: int, target: int) -> None:
        """Walk the pebble on `source` by a shortest way inside, which must be clear."""
        self._search.run(target, self.inside, source)
        self._search.trace(source, self._walk)
        self.state.walk(self._walk)

    def _make_way(self, entering: int) -> None:
        """Step the courier to the nearest vertex off the route."""
        self._on_route.clear()
        for index in range(self._route.size):
            self._on_route.add(self._route.items[index])
        search = self._search
        search.restart()
        search.seen.add(entering)
        search.seed(self.state.where[self.courier])
        rank = 0
        while self._on_route.has(search.order.items[rank]):
            search.expand(self.inside)
            rank += 1
        search.trace(search.order.items[rank], self._walk)
        self._walk.reverse()
        self.state.walk(self._walk)
