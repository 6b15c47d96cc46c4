"""Ears of a bridgeless part, and filling them with their tokens, the last ear first.

An *ear* is a path whose two ends, perhaps the same vertex, lie on the ring or on earlier ears. What
is left without the last ear is bridgeless again, so it can still carry any token anywhere. This is
Surynek's Bibox, "A Novel Approach to Path Planning for Multiple Robots in Bi-connected Graphs",
with rotations in place of its holes. It takes O(N^2) turns.
"""

from pebblemotion.buffers import IntList, Marks, listed
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.cycles import shortest_ear


class Bibox:
    """Scratch space for one part after another. `part` marks the vertices of the present one."""

    def __init__(self, mover: TokenMover, part: Marks) -> None:
        graph = mover.state.graph
        self._mover = mover
        self._part = part
        self._open = Marks(graph.size)
        self._outwards = Bfs(graph)
        self._search = Bfs(graph)
        self._path = IntList()

    def begin(self, ring: list[int]) -> None:
        self._open.clear()
        self._outwards.restart()
        for vertex in ring:
            self._open.add(vertex)
            self._outwards.seed(vertex)

    def add_ear(self, first: int, second: int, may_close: bool = True) -> list[int]:
        """A shortest ear that begins with this edge, and ends elsewhere unless it `may_close`."""
        ear = shortest_ear(self._search, first, second, self._open, self._part, may_close)
        for vertex in ear:
            self._open.add(vertex)
        return ear

    def fill(self, ears: list[list[int]], astray: list[int]) -> None:
        """Add to `ears` until they cover the vertices `astray`, and fill all of them."""
        outwards, ears, rank = self._outwards, list(ears), 0
        for vertex in astray:
            while not self._open.has(vertex):
                outwards.expand(self._part)
                nearest = outwards.order.items[rank]
                rank += 1
                if not self._open.has(nearest):
                    self._mover.state.limits.check()
                    ears.append(self.add_ear(outwards.parent[nearest], nearest))
        for ear in reversed(ears):
            self._fill(ear)

    def _fill(self, ear: list[int]) -> None:
        """Feed the tokens in at the ear's first end, by turning a cycle through it."""
        mover, inner = self._mover, ear[1:-1]
        is_filled = all(mover.token[vertex] == vertex for vertex in inner)
        if not is_filled:
            mover.carry(mover.place[inner[-1]], inner[0], self._open)
        for vertex in inner:
            self._open.discard(vertex)
        if is_filled or len(inner) == 1:
            return
        self._search.run(ear[0], self._open, ear[-1])
        self._search.trace(ear[-1], self._path)
        way_back = self._path.array().tolist()
        cycle, index = listed(inner + way_back), {vertex: i for i, vertex in enumerate(inner)}
        for token in inner[-2::-1]:
            if (held := index.get(mover.place[token])) is not None:
                # Out at the far end and off the cycle, which then turns back without it.
                mover.turn_by(cycle, len(inner) - held)
                mover.carry(ear[-1], self._beside(way_back), self._open)
                mover.turn_by(cycle, held - len(inner))
            mover.carry(mover.place[token], ear[0], self._open)
            mover.turn(cycle)

    def _beside(self, path: list[int]) -> int:
        """An open neighbour of a shortest path's first vertex that is not on the path."""
        around = self._mover.state.graph.neighbours(path[0])
        return next(each for each in around if self._open.has(each) and each not in path[:2])
