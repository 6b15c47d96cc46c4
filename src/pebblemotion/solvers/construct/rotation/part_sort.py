"""Sorting a bridgeless part that already holds the right pebbles.

Its ears are filled, and the ring that they grew from is sorted last. The ring is chosen where
something beside it lets tokens change their order, and amid the misplaced tokens, so that a small
job stays in a small place.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvability.rotation_parts import BridgelessParts
from pebblemotion.solvability.wilson import Shape
from pebblemotion.solvers.construct.rotation.bibox import Bibox
from pebblemotion.solvers.construct.rotation.ring_sort import RingSort
from pebblemotion.solvers.construct.rotation.short_ears import edge_block
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks

# A block is a good home for the ring if it has a chord or an ear, or else if it is an even cycle.
_NOT_A_CYCLE, _EVEN_CYCLE, _ODD_CYCLE, _BRIDGE = range(4)


class PartSort:
    """Brings the pebbles of a part to `goal`, and leaves the other parts as they were."""

    def __init__(
        self, mover: TokenMover, blocks: Blocks, parts: BridgelessParts, goal: IntArray
    ) -> None:
        self._mover, self._state, self._graph = mover, mover.state, blocks.graph
        self._blocks, self._parts, self._goal = blocks, parts, goal
        self._inside = Marks(self._graph.size)
        self._ears = Bibox(mover, self._inside)
        self._search = Bfs(self._graph)
        self._path = IntList()
        table = parts.table
        self._kind = np.where(
            table.shape == Shape.CYCLE, _EVEN_CYCLE + table.size % 2, _NOT_A_CYCLE
        )
        self._kind[table.shape == Shape.BRIDGE] = _BRIDGE
        self._best_kind = np.full(len(parts.size), _BRIDGE)
        np.minimum.at(self._best_kind, parts.of[table.top], self._kind)
        component = as_array(blocks.component)
        self._sizes = np.bincount(component)
        self._holes = self._sizes - np.bincount(component[goal], minlength=len(self._sizes))

    def sort(self, part: int) -> None:
        vertices, kind = self._parts.vertices(part), self._best_kind[part]
        self._inside.clear()
        for vertex in vertices.tolist():
            self._inside.add(vertex)
        component = self._blocks.component[vertices[0]]
        if (
            kind != _NOT_A_CYCLE
            and self._holes[component]
            and len(vertices) < self._sizes[component]
        ):
            self._sort_by_siding(vertices, self._holes[component])
            return
        self._name_tokens(vertices)
        if self._parts.is_cycle[part]:
            RingSort(self._mover, vertices.tolist()).by_turning()
            return
        if kind == _ODD_CYCLE:
            self._make_even(vertices)
        if astray := self._astray(vertices):
            self._sort_by_cycles(astray, kind)

    def _sort_by_cycles(self, astray: list[int], kind: int) -> None:
        edges = self._edges_from([self._middle(astray)])
        edge = next(each for each in edges if self._kind[edge_block(self._blocks, *each)] == kind)
        ring = self._ring(*edge)
        on_ring, block = set(ring), edge_block(self._blocks, *edge)
        first, second = next(
            (one, other)
            for one, other in self._edges_from(ring)
            if other not in on_ring and self._inside.has(other)
            if kind != _NOT_A_CYCLE or edge_block(self._blocks, one, other) == block
        )
        ear = self._ears.add_ear(first, second, may_close=kind != _NOT_A_CYCLE)
        self._mover.keeps_parity = kind == _ODD_CYCLE
        self._ears.fill([ear], astray)
        self._mover.keeps_parity = False
        sort = RingSort(self._mover, ring[ring.index(first) :] + ring[: ring.index(first)])
        if kind == _NOT_A_CYCLE:
            sort.by_ear(ear)
        else:
            sort.by_loop(ear[:-1])

    def _sort_by_siding(self, vertices: IntArray, holes: int) -> None:
        is_self_contained = np.count_nonzero(as_array(self._state.at)[vertices] < 0) == holes
        with (self._siding_from_inside if is_self_contained else self._siding)(vertices) as bridge:
            gate, siding = bridge
            ring = self._ring(gate, next(filter(self._inside.has, self._graph.neighbours(gate))))
            self._ears.fill([], self._astray(vertices))
            RingSort(self._mover, ring).by_siding(siding)

    @contextmanager
    def _siding(self, vertices: IntArray) -> Iterator[tuple[int, int]]:
        """Lend the nearest hole outside the part to the far end of a bridge, which is yielded."""
        state, path = self._state, self._path
        hole = next(
            other
            for _, other in self._edges_from(vertices.tolist(), everywhere=True)
            if state.at[other] < 0 and not self._inside.has(other)
        )
        self._search.trace(hole, path)
        gate, begin = path.pop(), state.log.size
        path.reverse()
        siding = path.items[0]
        state.shift(path)
        end = state.log.size
        self._name_tokens(vertices)
        yield gate, siding
        state.undo(begin, end)

    @contextmanager
    def _siding_from_inside(self, vertices: IntArray) -> Iterator[tuple[int, int]]:
        """The same where the part has all the holes. The siding's pebble stays inside meanwhile."""
        state, mover = self._state, self._mover
        edges = self._edges_from(vertices.tolist())
        gate, siding = next(edge for edge in edges if not self._inside.has(edge[1]))
        mover.carry(self._way_to(gate, as_array(state.at)[vertices] < 0, vertices)[-1], gate, None)
        held = as_array(state.at)[vertices]
        is_spare = ~np.isin(vertices, self._goal[held[held >= 0]])
        way = [siding, *self._way_to(gate, is_spare, vertices)]
        state.move(siding, gate)
        # The guest's own goal need not be the siding, which may lie in a part still to be sorted.
        guest_goal = int(self._goal[state.at[gate]])
        self._name_tokens(vertices, dict(pairwise([guest_goal, *way[1:]])))
        yield gate, siding
        for target, source in pairwise(way):
            state.move(source, target)

    def _way_to(self, source: int, is_end: np.ndarray, vertices: IntArray) -> list[int]:
        """A shortest path to one of the `vertices` that `is_end`."""
        self._search.restart()
        for vertex in vertices[is_end].tolist():
            self._search.seed(vertex)
        self._search.spread(self._inside, source)
        self._search.trace(source, self._path)
        return list(self._path.array().tolist())

    def _name_tokens(self, vertices: IntArray, instead: dict[int, int] | None = None) -> None:
        """Each pebble's token is its goal, or what stands for it. A hole stays, if it may."""
        held = as_array(self._state.at)[vertices]
        full, empty = vertices[held >= 0], vertices[held < 0]
        goals = self._goal[held[held >= 0]]
        if instead:
            goals = as_array([instead.get(each, each) for each in goals.tolist()])
        token = as_array(self._mover.token)
        token[full], token[empty] = goals, empty
        token[empty[np.isin(empty, goals)]] = full[~np.isin(full, goals)]
        as_array(self._mover.place)[token[vertices]] = vertices

    def _make_even(self, vertices: IntArray) -> None:
        """Odd cycles make only even permutations, and one slide makes an odd one even."""
        rising = np.sort(vertices)
        if exchanges(as_array(rising.searchsorted(as_array(self._mover.token)[rising]))).sum() & 1:
            hole = int(vertices[as_array(self._state.at)[vertices].argmin()])
            self._mover.exchange(hole, self._graph.neighbours(hole)[0])

    def _astray(self, vertices: IntArray) -> list[int]:
        return list(vertices[as_array(self._mover.token)[vertices] != vertices].tolist())

    def _middle(self, vertices: list[int]) -> int:
        """Halfway between two of `vertices` that are far apart."""
        search, far = self._search, vertices[0]
        for _ in range(2):
            search.run(far, self._inside, -1)
            far = vertices[int(as_array(search.depth)[vertices].argmax())]
        search.trace(far, self._path)
        return self._path.items[self._path.size // 2]

    def _edges_from(
        self, sources: list[int], everywhere: bool = False
    ) -> Iterator[tuple[int, int]]:
        """The edges at each vertex of the part, or of its component, from the nearest on."""
        search, rank = self._search, 0
        search.restart()
        for vertex in sources:
            search.seed(vertex)
        while search.expand(None if everywhere else self._inside):
            vertex = search.order.items[rank]
            rank += 1
            yield from ((vertex, other) for other in self._graph.neighbours(vertex))

    def _ring(self, one: int, other: int) -> list[int]:
        self._mover.find_cycle(one, other, self._inside, self._path)
        ring = list(self._path.array().tolist())
        self._ears.begin(ring)
        return ring
