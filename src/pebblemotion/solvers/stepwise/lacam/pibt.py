# cython: boundscheck=False
"""One time step for all pebbles, by priority inheritance with backtracking.

Okumura, Machida, Défago and Tamura, "Priority Inheritance with Backtracking for Iterative
Multi-agent Path Finding", with the swap of `SwapDetection`.

Here a pebble claims resources, not a vertex, so it may have to push several others. Steps are made
with following, as the clock can space any plan's moves afterwards. So a lane is claimed only until
its move is chosen, and only to keep the pebbles that are pushed off it.
"""

import numpy as np

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.swap_detection import SwapDetection
from pebblemotion.structure.heap import Heap

_UNASKED, _ASKING, _MOVED, _STAYED = 0, 1, 2, 3
# From the lowest bit on, a choice's key has noise, a tie-break, the cost to go and the depth.
_NOISE_BITS, _DEPTH_SHIFT = 8, 32
# Above any cost to go. It is also that of being pushed on where one must get back past the pusher.
_WORST = 1 << 17


class Pibt:
    """Chooses steps from a `state`, whose moves must be reported to `bridges`, and makes none.

    `order` has the pebbles by priority, and `moves` the last step: source, target, source, ...
    `work` counts the pebbles and arcs looked at.
    """

    def __init__(
        self, state: State, table: DistanceTable, bridges: BridgeCounts, rng: Random
    ) -> None:
        count, self._graph, self._holdings = len(state.where), state.graph, state.rules.holdings
        self._is_directed = state.rules.backward is not state.graph
        self._state, self._table, self._rng = state, table, rng
        self._lanes = state.rules.lanes
        self._at, self._where = state.at, state.where
        self._swaps = SwapDetection(state, table, bridges, self._is_directed)
        self._first_order: Ints = as_array(np.argsort(-table.costs(state.where), kind="stable"))
        self.order: Ints = as_array(self._first_order).copy()
        self.moves = IntList()
        self.work = 0
        self._status: Ints = ints(count)
        self._target: Ints = ints(count, -1)
        self._is_forced: Ints = ints(count)
        self._claimant: Ints = ints(self._holdings.size, -1)
        self._stack = IntList()
        # The choices that are left to all on the stack. The deepest pebble's come first.
        self._choices = Heap(len(self._graph.indices) + count)

    def update_priorities(self) -> None:
        """Those that have been off their goals for longest come first."""
        place = 0
        for rank in range(len(self.order)):
            if not self._is_home(self.order[rank]):
                self.order[place] = self.order[rank]
                place += 1
        for rank in range(len(self.order)):
            if self._is_home(self._first_order[rank]):
                self.order[place] = self._first_order[rank]
                place += 1

    def step(self, forced: IntList) -> bool:
        """Choose a step in which the first pebbles go to the `forced` vertices. It may fail."""
        self.moves.size = 0
        is_legal = True
        for rank in range(forced.size):
            self._is_forced[self.order[rank]] = 1
            is_legal = is_legal and self._claim(self.order[rank], forced.items[rank])
        for rank in range(len(self.order)):
            pebble = self.order[rank]
            if is_legal and self._status[pebble] == _UNASKED:
                is_resting = not self._is_forced[pebble] and self._is_home(pebble)
                is_legal = is_resting or self._lead(pebble)
        for pebble in range(len(self.order)):
            self._release(pebble)
            self._status[pebble] = self._is_forced[pebble] = 0
        self.work += len(self.order) + self._swaps.work
        self._swaps.work = 0
        return is_legal

    def _lead(self, pebble: int) -> bool:
        """Settle a pebble that nobody pushes, and all that it does. False if a forced one fails."""
        vertex = self._where[pebble]
        partner = -1 if self._is_forced[pebble] else self._swap_partner(pebble)
        self._stack.size = self._choices.size = 0
        self._ask(pebble, -1, partner >= 0)
        while self._stack.size:
            if not self._go_on(self._stack.last()):
                return False
        if partner >= 0 and self._status[pebble] == _MOVED:
            self._pull(self._at[partner], vertex)
        return True

    def _swap_partner(self, pebble: int) -> int:
        """The vertex of a pebble with which it must trade places at a fork, or -1."""
        vertex = ahead = self._where[pebble]
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            if self._table.cost(pebble, self._graph.indices[arc]) < self._table.cost(pebble, ahead):
                ahead = self._graph.indices[arc]
        partner = -1 if ahead == vertex else self._swaps.partner(vertex, ahead)
        return -1 if partner == ahead and self._status[self._at[ahead]] != _UNASKED else partner

    def _pull(self, pebble: int, target: int) -> None:
        is_free = self._status[pebble] == _UNASKED and not self._is_forced[pebble]
        may_follow = is_free and self._swaps.may_go(self._where[pebble], target)
        if may_follow and self._lane_blocker(pebble, target) < 0 and self._claim(pebble, target):
            self._move(pebble)

    def _ask(self, pebble: int, pusher: int, retreats: bool) -> None:
        """Put a pebble on the stack with its choices. If it `retreats`, the farthest is best."""
        self._status[pebble] = _ASKING
        self._stack.push(pebble)
        if self._is_forced[pebble]:
            return
        vertex = self._where[pebble]
        here = self._table.cost(pebble, vertex)
        self._offer(pebble, vertex, _WORST - here if retreats else here)
        self.work += 1 + self._graph.indptr[vertex + 1] - self._graph.indptr[vertex]
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            target = self._graph.indices[arc]
            if self._is_directed and self._table.is_lost(pebble, target):
                continue
            there = self._table.cost(pebble, target)
            if pusher >= 0 and self._swaps.wants(pusher, vertex, target):
                is_trap = self._swaps.must_trade(pusher, pebble, vertex, target)
                there = _WORST if is_trap else there
            self._offer(pebble, target, _WORST - there if retreats else there)

    def _offer(self, pebble: int, vertex: int, cost: int) -> None:
        """Among equals it would rather stay, and else take a hole."""
        key = 4 * cost + (0 if self._at[vertex] == pebble else 1 if self._at[vertex] < 0 else 2)
        key = key << _NOISE_BITS | self._rng.below(1 << _NOISE_BITS)
        depth = self._stack.size
        self._choices.push(key - (depth << _DEPTH_SHIFT), vertex)

    def _has_choice(self) -> bool:
        """Whether the pebble on top of the stack has one left."""
        is_any = self._choices.size > 0
        return is_any and self._choices.least() >> _DEPTH_SHIFT == -self._stack.size

    def _go_on(self, pebble: int) -> bool:
        """The next thing for the pebble on top of the stack to do. False if a forced one fails."""
        while self._target[pebble] < 0 and self._has_choice():
            self._claim(pebble, self._choices.pop())
        target = self._target[pebble]
        if target < 0 or target == self._where[pebble]:
            return self._stay(pebble)
        blocker = self._blocker(pebble, target)
        if blocker < 0:
            self._move(pebble)
            self._leave_stack()
        elif self._status[blocker] == _UNASKED:
            self._ask(blocker, pebble, False)
        else:
            self._release(pebble)
            return not self._is_forced[pebble]
        return True

    def _blocker(self, pebble: int, target: int) -> int:
        """Another pebble that holds a resource which the move needs and keeps it, or -1."""
        if (other := self._lane_blocker(pebble, target)) >= 0:
            return other
        for link in range(self._holdings.indptr[target], self._holdings.indptr[target + 1]):
            vertex = self._state.held_from(self._holdings.indices[link])
            other = self._at[vertex] if vertex >= 0 else pebble
            if other != pebble and self._status[other] != _MOVED:
                is_first = other == self._stack.items[0] and vertex == target
                return -1 if is_first and self._closes_rotation() else other
        return -1

    def _lane_blocker(self, pebble: int, target: int) -> int:
        held, row = self._lanes.held, self._lanes.row(self._where[pebble], target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            vertex = self._state.held_from(held.indices[link])
            if vertex >= 0 and self._status[self._at[vertex]] != _MOVED:
                return self._at[vertex]
            newcomer = self._claimant[held.indices[link]]
            if newcomer >= 0 and self._status[newcomer] == _MOVED:
                return newcomer
        return -1

    def _closes_rotation(self) -> bool:
        """Whether the stack may turn: each of its pebbles takes the very vertex of the next."""
        if not self._state.rotation or self._stack.size < 3:
            return False
        for place in range(self._stack.size - 1 if self._state.rules.has_groups else 0):
            if self._target[self._stack.items[place]] != self._where[self._stack.items[place + 1]]:
                return False
        for place in range(self._stack.size if self._state.rules.has_lane_groups else 0):
            if not self._has_lane_to_itself(self._stack.items[place]):
                return False
        return True

    def _has_lane_to_itself(self, pebble: int) -> bool:
        held, row = self._lanes.held, self._lanes.row(self._where[pebble], self._target[pebble])
        for link in range(held.indptr[row], held.indptr[row + 1]):
            if self._claimant[held.indices[link]] != pebble:
                return False
        return not self._state.rules.is_in_a_lane_group(self._where[pebble])

    def _stay(self, pebble: int) -> bool:
        """It keeps its resources, and whoever pushed it backtracks."""
        vertex = self._where[pebble]
        for link in range(self._holdings.indptr[vertex], self._holdings.indptr[vertex + 1]):
            rival = self._claimant[self._holdings.indices[link]]
            if rival >= 0 and rival != pebble:
                if self._is_forced[rival]:
                    return False
                self._release(rival)
        self._claim(pebble, vertex)
        self._status[pebble] = _STAYED
        self._leave_stack()
        return True

    def _move(self, pebble: int) -> None:
        self._status[pebble] = _MOVED
        self._hand_lane(pebble, self._target[pebble], pebble, -1)
        self.moves.push(self._where[pebble])
        self.moves.push(self._target[pebble])

    def _leave_stack(self) -> None:
        while self._has_choice():
            self._choices.pop()
        self._stack.size -= 1

    def _claim(self, pebble: int, vertex: int) -> bool:
        first, end = self._holdings.indptr[vertex], self._holdings.indptr[vertex + 1]
        for link in range(first, end):
            if self._claimant[self._holdings.indices[link]] >= 0:
                return False
        for link in range(first, end):
            self._claimant[self._holdings.indices[link]] = pebble
        self._hand_lane(pebble, vertex, -1, pebble)
        self._target[pebble] = vertex
        return True

    def _hand_lane(self, pebble: int, target: int, giver: int, taker: int) -> None:
        """Give `taker` what `giver` has claimed of the pebble's lane to `target`."""
        held, row = self._lanes.held, self._lanes.row(self._where[pebble], target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            if self._claimant[held.indices[link]] == giver:
                self._claimant[held.indices[link]] = taker

    def _release(self, pebble: int) -> None:
        vertex, self._target[pebble] = self._target[pebble], -1
        if vertex >= 0:
            self._hand_lane(pebble, vertex, pebble, -1)
            for link in range(self._holdings.indptr[vertex], self._holdings.indptr[vertex + 1]):
                self._claimant[self._holdings.indices[link]] = -1

    def _is_home(self, pebble: int) -> bool:
        return self._table.cost(pebble, self._where[pebble]) == 0
