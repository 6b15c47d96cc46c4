"""Exchanging two adjacent pebbles at a hub nearby, and moving nothing else.

This is the swap of Luna and Bekris, "Push and Swap". It can fail where a plan exists, but it
stays local, so that a schedule runs many of them at once.
"""

from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.push_chains import nearest_hole
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs

# Past this many hubs a swap is no longer local. Once one serves, a few more may do it cheaper.
_HUBS_TO_TRY = 40
_HUBS_AFTER_SUCCESS = 3


class PushAndSwap:
    """Swaps on one state. `work` counts the vertices searched so far."""

    def __init__(self, state: State) -> None:
        self.work = 0
        self._state = state
        self._graph = state.graph
        self._hubs = Bfs(state.graph)
        self._holes = Bfs(state.graph)
        self._route = IntList()
        self._path = IntList()
        self._nothing = Marks(state.graph.size)
        # Where the pair stands, and two empty neighbours of the hub.
        self._lead = self._trail = self._left = self._right = -1

    def swap(self, one: int, other: int) -> bool:
        """Exchange the pebbles on two adjacent vertices. On failure nothing has changed."""
        state, hubs = self._state, self._hubs
        begin = state.log.size
        hubs.restart()
        hubs.seed(one)
        hubs.seed(other)
        best = -1
        fewest = 0
        tries: int = _HUBS_TO_TRY
        rank = 0
        while tries and hubs.expand(None):
            hub = hubs.order.items[rank]
            rank += 1
            self.work += 1
            if best >= 0 and 3 * hubs.depth[hub] >= fewest:
                break
            if self._graph.degree(hub) >= 3:
                tries = tries - 1 if best < 0 else min(tries - 1, _HUBS_AFTER_SUCCESS)
                if self._prepare(hub, one, other) and (best < 0 or state.log.size - begin < fewest):
                    best = hub
                    fewest = state.log.size - begin
                state.rewind(begin)
        if best < 0:
            return False
        self._prepare(best, one, other)
        state.move(best, self._left)
        state.move(self._trail, best)
        state.move(best, self._right)
        state.move(self._left, best)
        state.move(best, self._trail)
        state.move(self._right, best)
        state.undo(begin, begin + fewest)
        return True

    def _prepare(self, hub: int, one: int, other: int) -> bool:
        """Bring the pair's lead onto `hub`, and empty two more of its neighbours."""
        route = self._route
        self._hubs.trace(hub, route)
        self._lead = route.pop()
        self._trail = one + other - self._lead
        while route.size:
            if not self._advance(route.pop()):
                return False
        return self._open_two() or self._open_through_hub()

    def _open_two(self) -> bool:
        graph, hub = self._graph, self._lead
        self._left = -1
        for must_be_empty in range(1, -1, -1):
            for arc in range(graph.indptr[hub], graph.indptr[hub + 1]):
                side = graph.indices[arc]
                if side == self._trail or side == self._left:
                    continue
                if not (must_be_empty and self._state.at[side] >= 0) and self._clear(
                    side, self._left, -1
                ):
                    if self._left >= 0:
                        self._right = side
                        return True
                    self._left = side
        return False

    def _open_through_hub(self) -> bool:
        """With one side empty, back the pair off so that another side can drain across the hub."""
        graph, hub, behind = self._graph, self._lead, self._trail
        if self._left < 0:
            return False
        for arc in range(graph.indptr[hub], graph.indptr[hub + 1]):
            if graph.indices[arc] != behind and graph.indices[arc] != self._left:
                self._right = graph.indices[arc]
        self._lead, self._trail = behind, hub
        for arc in range(graph.indptr[behind], graph.indptr[behind + 1]):
            back = graph.indices[arc]
            if back != hub and back != self._left and back != self._right and self._advance(back):
                self._lead, self._trail = behind, back
                return (
                    self._clear(self._right, -1, -1)
                    and self._clear(self._left, self._right, -1)
                    and self._clear_hub(hub)
                    and self._advance(hub)
                )
        return False

    def _clear_hub(self, hub: int) -> bool:
        """Empty `hub` and keep both sides empty: by another branch, or else through the left."""
        return self._clear(hub, self._left, self._right) or (
            self._clear(hub, self._right, -1) and self._clear(self._left, self._right, hub)
        )

    def _advance(self, target: int) -> bool:
        if not self._clear(target, -1, -1):
            return False
        self._state.move(self._lead, target)
        self._state.move(self._trail, self._lead)
        self._trail = self._lead
        self._lead = target
        return True

    def _clear(self, vertex: int, kept: int, also_kept: int) -> bool:
        """Empty `vertex` from the nearest hole, passing neither the pair nor the kept vertices."""
        if self._state.at[vertex] < 0:
            return True
        holes = self._holes
        holes.restart()
        holes.seen.add(self._lead)
        holes.seen.add(self._trail)
        if kept >= 0:
            holes.seen.add(kept)
        if also_kept >= 0:
            holes.seen.add(also_kept)
        is_found = nearest_hole(holes, vertex, self._state.at, -1, self._nothing, self._path)
        self.work += holes.order.size
        if is_found:
            self._state.shift(self._path)
        return is_found
