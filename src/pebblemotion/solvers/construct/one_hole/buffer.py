"""A buffer: two vertices whose pebbles stay put while any third pebble is carried next to them.

Carrying needs a 2-connected board, so the buffer lies in *ears*: paths whose removal leaves the
rest 2-connected. By Whitney's ear decomposition, a block of 6 vertices or more that is not a
cycle has an ear with two vertices, or two single ones in a row.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.errors import InternalError
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.solvers.construct.one_hole.hole_routing import HoleRouter
from pebblemotion.solvers.construct.one_hole.walks import hole_of, walk_hole
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.graph import Graph

# Near vertices make shorter plans, but far ones are nearly always removable.
_NEAR_TRIES = 32


class Ear(NamedTuple):
    """A path whose two ends, and nothing else of it, lie in the 2-connected `rest`."""

    path: list[int]
    rest: IntArray


def find_ears(graph: Graph, home: int, limits: Limits) -> list[Ear]:
    """One or two ears near `home` with two inner vertices or more between them."""
    order = bfs_from(graph, home).order.array()
    for ear in _ears(graph, order, limits):
        if len(ear.path) > 3:
            return [ear]
        for second in _ears(graph, order[order != ear.path[1]], limits):
            return [ear, second]
    raise InternalError("a block has no buffer")


def _ears(graph: Graph, order: IntArray, limits: Limits) -> Iterator[Ear]:
    """The ears of the block on the vertices in `order`: single hubs, or whole runs between hubs."""
    vertices = np.sort(order)
    block = graph.induced(vertices)
    if block.edge_count == block.size:
        return
    tried: set[int] = set()
    local = vertices.searchsorted(order).tolist()
    for vertex in local[:_NEAR_TRIES] + local[_NEAR_TRIES:][::-1]:
        if vertex in tried:
            continue
        limits.check()
        one, other, *more = block.neighbours(vertex)
        path = [one, vertex, other]
        for _ in range(0 if more else 2):
            while block.degree(path[-1]) == 2:
                path.append(block.onward(path[-2], path[-1]))
            path.reverse()
        tried.update(path[1:-1])
        rest = np.delete(vertices, path[1:-1])
        blocks = Blocks(graph.induced(rest))
        if len(rest) > 2 and blocks.block_count == blocks.component_count == 1:
            yield Ear(vertices[path].tolist(), rest)


class Buffer:
    """The `places` of the two pebbles, and the `entry` vertex to which the third is brought.

    The 3-cycle begins and ends with the hole on `base`, a neighbour of `entry`.
    `hole` follows the state's hole as long as only this class moves it.
    """

    def __init__(self, state: State, ears: list[Ear]) -> None:
        self._state = state
        self.ears = ears
        self._routers = [HoleRouter(state, ear.rest) for ear in ears]
        self.hole = hole_of(state)
        last = ears[-1].path
        self.places = (ears[0].path[1], last[1]) if len(ears) == 2 else (last[2], last[1])
        self.entry = last[0]
        self.base = self._beside(self.entry, -1, -1)

    def gather(self, first: int, second: int, third: int) -> None:
        """Put two pebbles in the buffer, from wherever they and the hole are, and `present` one."""
        for level, pebble in ((0, first), (len(self.ears) - 1, second)):
            self._leave(level)
            self._free(pebble, level)
            path, router = self.ears[level].path, self._routers[level]
            self.hole = router.carry(self.hole, pebble, path[0])
            self.hole = router.steer(self.hole, path[-1], path[0])
            self.walk(path[::-1])
        self.present(third)

    def rest(self) -> None:
        """Bring the hole to the entry, from where `present` is quickest."""
        for level in range(len(self.ears)):
            self._leave(level)
        self.hole = self._routers[-1].steer(self.hole, self.entry, -1)

    def present(self, pebble: int) -> None:
        """Bring a pebble to the entry and the hole beside it, keeping the two in the buffer."""
        self._free(pebble, -1)
        self.hole = self._routers[-1].carry(self.hole, pebble, self.entry)
        self.hole = self._routers[-1].steer(self.hole, self.base, self.entry)

    def walk(self, path: list[int]) -> None:
        """Take the hole along a path that starts at it."""
        walk_hole(self._state, path)
        self.hole = path[-1]

    def _leave(self, level: int) -> None:
        path = self.ears[level].path
        if self.hole in path[1:-1]:
            self.walk(path[path.index(self.hole) :: -1])

    def _free(self, pebble: int, level: int) -> None:
        """Get a pebble out of an ear. Those nearer the ear's first end finish where they were."""
        state, path, router = self._state, self.ears[level].path, self._routers[level]
        if router.allowed.has(state.where[pebble]):
            return
        shifts = len(path) - 1 - path.index(state.where[pebble])
        for _ in range(shifts):
            router.steer(self.hole, path[-1], -1)
            self.walk(path[::-1])
        self.hole = router.carry(self.hole, pebble, self._beside(path[-1], path[0], level))
        for _ in range(shifts):
            router.steer(self.hole, path[0], state.where[pebble])
            self.walk(path)

    def _beside(self, vertex: int, barred: int, level: int) -> int:
        allowed = self._routers[level].allowed
        neighbours = self._state.graph.neighbours(vertex)
        return next(each for each in neighbours if each != barred and allowed.has(each))
