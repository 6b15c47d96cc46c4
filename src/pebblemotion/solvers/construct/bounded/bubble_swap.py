"""The bubble swap: sort by exchanging the pebble at a home hub with one pebble after another.

A bubble of q holes carries the courier from hub to hub, the two pebbles trade places at the
last hub, and the whole way there is undone by vertex, which puts everything else back.

Precondition: a connected board with a hub, and q >= max(2, k + 1) holes. Only that many are
used. Bound: O(nD(q + CL)) moves with CL taken over edges, and so O(knD) on trees. That
proves the paper's Lemma 18, the knD arm of its Theorem 2, and its Theorem 4 as repaired. A cycle
turns only for a corridor that the holes cannot span, as in Theorem 23.
"""

import numpy as np

from pebblemotion.arrays import Ints, as_array
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.alignment import aligned
from pebblemotion.kernels.detours import LogCompactor
from pebblemotion.kernels.ring import Ring
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.cycles import Cycles

# Crossing an edge by a ring is charged as so many turns, which keeps its target well ahead.
_CROSSING_COST = 4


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


def solve_by_bubble(state: State, goal: Ints, tree: Bfs, holes: int) -> None:
    """Pack the pebbles around the hub at the root of `tree`, sort them there, and unpack."""
    if not len(goal):
        return
    packed = np.delete(tree.order.array()[: holes + len(goal)], range(1, holes + 1))
    with aligned(state, goal, tree, packed) as packed_goal:
        BubbleSwap(state, tree, holes).sort(packed_goal)


class BubbleSwap:
    """Swaps with the root of `tree`, a hub, whose next `holes` vertices must be empty."""

    def __init__(self, state: State, tree: Bfs, holes: int) -> None:
        self._state = state
        self._graph = state.graph
        self._tree = tree
        self._holes = holes
        self._home = tree.order.items[0]
        self._home_bubble = IntList()
        for rank in range(holes + 1):
            self._home_bubble.push(tree.order.items[rank])
        self._bubble = Bubble(state)
        self._cycles = Cycles(state.graph)
        self._path = IntList()
        self._sides = IntList()

    def sort(self, goal: Ints) -> None:
        """Reach `goal`, which occupies the same vertices, in at most 1.5 n swaps."""
        state = self._state
        compactor = LogCompactor(state)
        for pebble in np.flatnonzero(state.positions() != as_array(goal)).tolist():
            while state.where[pebble] != goal[pebble]:
                target = goal[state.at[self._home]]
                self.swap(state.where[pebble] if target == self._home else target)
                compactor.now_and_then()

    def swap(self, target: int) -> None:
        """Exchange the pebbles on the home and on `target`, and move nothing else."""
        self._state.limits.check()
        begin = self._state.log.size
        path = self._path
        self._tree.trace(target, path)
        path.reverse()
        self._bubble.reset(self._home_bubble, self._state.at[self._home])
        pebble, here, turned = self._state.at[target], 0, 0
        while True:
            ahead = here + 1
            while ahead < path.size - 1 and self._graph.degree(path.items[ahead]) == 2:
                ahead += 1
            arriving = ahead == path.size - 1
            hub = path.items[here]
            # The bubble spans the stretch and two more neighbours of this hub, and also the
            # stretch's far end unless that is the target.
            longest_stretch = self._holes - 1 if arriving else self._holes - 2
            if ahead - here <= longest_stretch:
                self._cross_stretch(here, ahead, arriving)
                if arriving:
                    self._bubble.bring_courier(self._sides.items[0])
                    self._swap_and_undo(begin, self._sides.items[1], here)
                    return
            else:
                ring = Ring(self._state, self._cycles.through_edge(hub, path.items[here + 1]))
                place = ring.place(self._state.where[pebble])
                # Turning the ring brings a target on it to the hub, but from afar it is cheaper to
                # cross and crawl after it. That is tried until it has cost about as much.
                turned += _CROSSING_COST * (ahead - here + 2)
                if place >= 0 and not turned < place <= ring.size // 2:
                    self._meet_on_ring(begin, ring, place)
                    return
                self._cross_by_ring(ring, ahead - here)
                if place >= 0:
                    self._follow(ring, ahead - here, ring.place(self._state.where[pebble]))
                    ahead = 0
            here = ahead

    def _follow(self, ring: Ring, first: int, last: int) -> None:
        """Make the path those places of the ring."""
        self._path.size = 0
        for place in range(first, last + 1):
            self._path.push(ring.vertex(place))

    def _cross_stretch(self, here: int, ahead: int, arriving: bool) -> None:
        """Grow from one hub to the next, keeping the first as the place to make way."""
        path = self._path
        hub = path.items[here]
        self._choose_sides(hub, path.items[here + 1], path.items[here + 1], 2)
        one = self._sides.items[0]
        other = self._sides.items[1]
        self._surround(hub, one, other)
        for step in range(here + 1, ahead if arriving else ahead + 1):
            self._absorb_beyond(here, step, path.items[step], one, other)
        if not arriving:
            # Two neighbours inside make the next hub a place to make way in its turn.
            self._choose_sides(path.items[ahead], path.items[ahead - 1], path.items[ahead + 1], 1)
            self._absorb_beyond(here, ahead, self._sides.items[0], one, other)

    def _absorb_beyond(self, here: int, step: int, vertex: int, one: int, other: int) -> None:
        if self._bubble.inside.has(vertex):
            return
        keep = self._bubble.keep
        keep.size = 0
        keep.push(vertex)
        for index in range(step, here - 1, -1):
            keep.push(self._path.items[index])
        keep.push(one)
        keep.push(other)
        self._bubble.absorb(vertex, None, 0)

    def _cross_by_ring(self, ring: Ring, length: int) -> None:
        """Crawl along a stretch too long for the holes, to one vertex past its far hub."""
        self._surround(ring.vertex(0), ring.vertex(-1), ring.vertex(1))
        for place in range(2, length + 2):
            self._keep_three(ring.vertex(place), ring.vertex(place - 1), ring.vertex(place - 2))
            self._bubble.absorb(ring.vertex(place), ring, place)

    def _meet_on_ring(self, begin: int, ring: Ring, place: int) -> None:
        """Wait beside the ring while it shifts the target's pebble to the hub."""
        hub = ring.vertex(0)
        self._choose_sides(hub, ring.vertex(1), ring.vertex(-1), 1)
        self._surround(hub, self._sides.items[0], ring.vertex(1))
        self._bubble.bring_courier(self._sides.items[0])
        direction = -1 if 2 * place <= ring.size else 1
        while ring.vertex(place + direction) != hub:
            ring.push(place, direction)
            place += direction
        ring.push(direction, direction)
        ring.push(0, direction)
        ring.push(direction, direction)
        self._path.size = 0
        self._path.push(hub)
        self._path.push(ring.vertex(place))
        self._swap_and_undo(begin, ring.vertex(direction), 0)

    def _swap_and_undo(self, begin: int, spare: int, here: int) -> None:
        """Exchange the courier with the pebble that ends the path, then undo the way there."""
        state = self._state
        path = self._path
        end = state.log.size
        hub = path.items[here]
        waiting = state.where[self._bubble.courier]
        for step in range(path.size - 1, here, -1):
            state.move(path.items[step], path.items[step - 1])
        state.move(hub, spare)
        state.move(waiting, hub)
        for step in range(here, path.size - 1):
            state.move(path.items[step], path.items[step + 1])
        state.move(spare, hub)
        state.move(hub, waiting)
        state.undo(begin, end)

    def _surround(self, hub: int, one: int, other: int) -> None:
        """Get two given neighbours inside, of a hub that has two inside already."""
        bubble = self._bubble
        self._keep_three(hub, one, other if bubble.inside.has(other) else one)
        bubble.absorb(one, None, 0)
        self._keep_three(hub, one, other)
        bubble.absorb(other, None, 0)

    def _keep_three(self, one: int, second: int, third: int) -> None:
        keep = self._bubble.keep
        keep.size = 0
        keep.push(one)
        keep.push(second)
        keep.push(third)

    def _choose_sides(self, hub: int, barred: int, also_barred: int, count: int) -> None:
        """Pick `count` other neighbours of `hub`, those inside the bubble first."""
        self._sides.size = 0
        for inside in range(1, -1, -1):
            for arc in range(self._graph.indptr[hub], self._graph.indptr[hub + 1]):
                side = self._graph.indices[arc]
                if side not in (barred, also_barred) and self._bubble.inside.has(side) == inside:
                    self._sides.push(side)
                    if self._sides.size == count:
                        return
