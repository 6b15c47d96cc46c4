# cython: boundscheck=False
"""One time step for all pebbles, by priority and by push chains.

As in PIBT, pebbles choose in order of priority, and one that is pushed moves in its pusher's turn.
But a best-first search finds the cheapest *push chain*, a path of pebbles that ends at a hole or
closes into a rotation, and a pebble waits rather than take a long detour of its own accord. One
that lingers near its goal gives up, so the caller must finish what is left.

Pushes go only along the allowed arcs, and never to where the pushed pebble's goal is out of reach.
Neighbours with the same set of goals trade them when that shortens their ways, as in Okumura and
Défago, "Solving Simultaneous Target Assignment and Path Planning Efficiently with Time-Independent
Execution".
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State
from pebblemotion.limits import checkpoint
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.chains.ranking import Ranking
from pebblemotion.solvers.stepwise.swap_detection import SwapDetection
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.heap import Heap

# Prices. A move's *detour cost* is what it adds to its pebble's way.
_EDGE = 64  # An edge with no traffic.
_WORST_DETOUR = 112  # A pebble would rather wait than take this detour unpushed.
_LARGEST_DETOUR = 1024  # Clips the jump in costs at the border of a table's sector.
# A pushed pebble's detour counts once for each edge that it has to go, up to this many. That makes
# chains lower the sum of the squared distances, so that no straggler is left for the end.
# Without following it counts once, since the longer chains that this brings would be slow.
_HEAVIEST_PUSH = 64
# A pebble's own detour counts this many times, with following and without.
_OWN_WEIGHT, _OWN_WEIGHT_WITHOUT_FOLLOWING = 512, 32
_LINK = 2  # Each pebble in a chain.
_OFF_GOAL = 12  # One that stood on its goal.
_IDLE_LINK = 8  # One that is idle, whose detours cost nothing.
_IN_THE_WAY = 64  # One that goes where its pusher wants to go next.
_TRAPPED = 1000  # One that would then have to get back past its pusher, times the heaviest push.
_DEEP_IN_GROUP = 256  # Likewise, each move that it still needs to leave an exclusive group.
_NOISE = 12  # Random, and below this: enough to break ties.
_DEAREST_CHAIN = 1 << 30  # Keeps the cost of a very long chain within 32 bits.

# A pebble that has spent this many steps this near its goal stops trying, to end a livelock.
_PATIENCE_NEAR_GOAL = 12
_NEAR_EDGES = 2
_SLOWDOWN_WITHOUT_FOLLOWING = 3

# A search for a rotation enters this many vertices from which earlier searches found no hole.
_JAMMED_VERTICES = 16

_LOOKS_PER_WORK = 8  # Looking at this many vertices takes as long as pushing one pebble.
_VAST_DEGREE, _WORK_BETWEEN_CHECKS = 64, 1 << 15


class ChainStepper:
    """Steps a state on the problem's allowed arcs towards the table's goal.

    `order` is the priority to begin with; a pebble that is pushed off its goal comes last.
    Without following, a chain advances by one pebble a step.

    After a step, `astray` pebbles are off their goals, with `remaining` cost to go in all,
    and `active` of them tried to move. `work` counts the pebbles looked at so far.
    """

    def __init__(
        self, problem: Problem, state: State, table: DistanceTable, order: IntArray, rng: Random
    ) -> None:
        structure, following = problem.structure, problem.rules.following
        count, size = len(state.where), state.graph.size
        self.steps = self.astray = self.active = self.work = self.remaining = 0
        self._following = following
        self._patience = _PATIENCE_NEAR_GOAL * (1 if following else _SLOWDOWN_WITHOUT_FOLLOWING)
        self._heaviest = _HEAVIEST_PUSH if following else 1
        self._own_weight = _OWN_WEIGHT if following else _OWN_WEIGHT_WITHOUT_FOLLOWING
        self._state = state
        self._table = table
        self._bridges = BridgeCounts(state.at, structure.blocks)
        self._swaps = SwapDetection(state, table, self._bridges, structure.is_directed)
        self._is_directed = structure.is_directed
        self._has_groups = state.rules.has_groups
        if self._has_groups:
            self._depth_in_groups: Ints = _depths_in_groups(structure)
        self._has_sets = bool(problem.goals.sets)
        self._kind: Ints = problem.goals.of
        self._rotates = problem.rules.rotation and not self._has_groups
        self._cycle = IntList()
        # A chain that comes back to its `_origin` ends at a vertex of its own, `_closed`.
        self._origin = -1
        self._closed = size
        self._at = state.at
        self._where = state.where
        self._indptr = state.graph.indptr
        self._indices = state.graph.indices
        self._scale = _EDGE // table.base_weight
        self._queue: Ints = ints(count)
        self._queued: Ints = ints(count)
        self._busy: Ints = ints(count)
        self._lingered: Ints = ints(count)
        self._rng = rng
        self._seen: Ints = ints(size + 1)
        self._vacated: Ints = ints(size)
        self._jammed: Ints = ints(size)
        self._expanded: Ints = ints(size)
        self._cost: Ints = ints(size + 1)
        self._parent: Ints = ints(size + 1)
        self._heap = Heap(len(self._indices) + size)
        self._search = self._next_check = 0
        for pebble in order.tolist():
            self._enqueue(pebble)
        self._update_queue()
        self._ranking = Ranking(state, table, structure.has_cycle)
        self._ranking.begin(self._queue, self.astray, 0)

    def step(self) -> None:
        """Move each pebble at most once."""
        if self._following:
            self._ranking.renew_if_due(self._queue, self.astray, self.steps)
        self.steps += 1
        self.active = 0
        for rank in range(self.astray):
            pebble = self._queue[rank]
            if self._lingered[pebble] >= 0:
                self.active += 1
                if self._has_sets and self._kind[pebble] < 0:
                    self._trade_goals(pebble)
                if self._busy[pebble] != self.steps:
                    self._advance(pebble)
                self._check_now_and_then(pebble)
        self._update_queue()

    def _check_now_and_then(self, pebble: int) -> None:
        """One step is long if the holes are far, or if the pebbles have many neighbours."""
        is_vast = self._state.graph.degree(self._where[pebble]) > _VAST_DEGREE
        if is_vast or self.work + self._swaps.work > self._next_check:
            self._next_check = self.work + self._swaps.work + _WORK_BETWEEN_CHECKS
            self._state.limits.check()

    def _update_queue(self) -> None:
        """Drop the pebbles that are home from the queue. `_lingered` is negated while one rests."""
        self.work += self.astray + self._swaps.work // _LOOKS_PER_WORK
        self._swaps.work = 0
        self.remaining = kept = 0
        for rank in range(self.astray):
            pebble = self._queue[rank]
            cost = self._table.cost(pebble, self._where[pebble])
            if cost == 0:
                self._queued[pebble] = 0
                continue
            self._queue[kept] = pebble
            kept += 1
            self.remaining += cost
            lingered = max(self._lingered[pebble], -self._lingered[pebble])
            if cost <= _NEAR_EDGES * self._table.base_weight:
                lingered = lingered + 1 if lingered < self._patience else -lingered
            self._lingered[pebble] = lingered
        self.astray = kept

    def _enqueue(self, pebble: int) -> None:
        if not self._queued[pebble]:
            self._queued[pebble] = 1
            self._queue[self.astray] = pebble
            self.astray += 1

    def _trade_goals(self, pebble: int) -> None:
        """With each neighbour of its kind for which that lowers the sum of their squared costs."""
        table, vertex = self._table, self._where[pebble]
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            beside = self._indices[arc]
            other = self._at[beside]
            if other < 0 or self._kind[other] != self._kind[pebble]:
                continue
            own, others = table.cost(pebble, vertex), table.cost(other, beside)
            taken, given = table.cost(other, vertex), table.cost(pebble, beside)
            if taken * taken + given * given < own * own + others * others:
                table.exchange_goals(pebble, other)
                self._lingered[pebble] = self._lingered[other] = 0
                self._enqueue(other)

    def _advance(self, pebble: int) -> None:
        vertex = self._where[pebble]
        here = self._table.cost(pebble, vertex)
        if here == 0:
            return
        ahead = -1
        least = 0
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            detour_cost = self._detour_cost(pebble, here, arc)
            if ahead < 0 or detour_cost < least:
                ahead = self._indices[arc]
                least = detour_cost
        if ahead < 0:
            return
        partner = self._swaps.partner(vertex, ahead)
        if partner == ahead and self._has_moved(ahead):
            partner = -1
        if partner >= 0 and self._retreat(vertex, ahead, partner):
            return
        self._begin(vertex)
        if self._rotates:
            self._origin = vertex
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            detour_cost = self._detour_cost(pebble, here, arc)
            if detour_cost < _WORST_DETOUR and not self._has_moved(self._indices[arc]):
                self._offer(vertex, self._indices[arc], detour_cost * self._own_weight)
        if self._run_chain(self._following) or self._at[ahead] < 0 or self._has_moved(ahead):
            return
        if self._swaps.wants(self._at[ahead], ahead, vertex):
            # They meet head on, with no hole in reach on the far side: let one in.
            self._retreat(vertex, ahead, ahead)

    def _retreat(self, vertex: int, ahead: int, partner: int) -> bool:
        """Step aside from `vertex`, and pull the pebble on `partner` after."""
        self._begin(vertex)
        self._seen[partner] = self._search
        self._cost[partner] = -1
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            target = self._indices[arc]
            if target != ahead and not (self._has_moved(target) or self._strands(vertex, target)):
                self._offer(vertex, target, 0)
        if not self._run_chain(True):
            return False
        if not self._has_moved(partner) and self._is_open(partner, vertex):
            self._move(partner, vertex)
        return True

    def _begin(self, vertex: int) -> None:
        """Start a search for a chain whose last pebble is the one on `vertex`."""
        self._search += 1
        self._heap.size = 0
        self._origin = -1
        self._seen[vertex] = self._search
        self._cost[vertex] = self._parent[vertex] = -1

    def _run_chain(self, at_once: bool) -> bool:
        """Search on from the offers made, cheapest first, and move the first chain found."""
        expanded = 0
        spare = _JAMMED_VERTICES if self._origin >= 0 else 0
        while self._heap.size:
            cost = self._heap.least() >> 32
            vertex = self._heap.pop()
            if cost > self._cost[vertex]:
                continue
            if vertex == self._closed:
                self._rotate()
                return True
            if self._at[vertex] < 0:
                blocker = self._blocker(self._parent[vertex], vertex)
                if blocker < 0:
                    self._send(vertex, at_once)
                    return True
                if not self._has_moved(blocker):
                    self._offer(vertex, blocker, cost)
            elif self._jammed[vertex] != self.steps:
                self._expanded[expanded] = vertex
                expanded += 1
                self._offer_pushes(vertex)
            elif spare:
                spare -= 1
                self._offer_pushes(vertex)
        # Searching the same jam again for each pebble in it would take quadratic time.
        for rank in range(expanded):
            self._jammed[self._expanded[rank]] = self.steps
        return False

    def _send(self, hole: int, at_once: bool) -> None:
        """Move the chain that ends at `hole`. If not `at_once`, all but its head wait.

        An empty vertex inside a chain was shut by the holder of its group, which comes next.
        """
        while self._parent[hole] >= 0:
            source = self._parent[hole]
            if self._at[source] >= 0:
                if self._is_open(source, hole) and (at_once or self._vacated[hole] != self.steps):
                    self._move(source, hole)
                else:
                    self._busy[self._at[source]] = self.steps
            hole = source

    def _rotate(self) -> None:
        """Turn the chain that has come back to its origin."""
        self._cycle.size = 0
        vertex = self._parent[self._closed]
        while vertex >= 0:
            self._cycle.push(vertex)
            self._busy[self._at[vertex]] = self.steps
            self._enqueue(self._at[vertex])
            vertex = self._parent[vertex]
        self._cycle.reverse()
        self._state.rotate(self._cycle)

    def _offer_pushes(self, vertex: int) -> None:
        self.work += 1 + (self._indptr[vertex + 1] - self._indptr[vertex]) // _LOOKS_PER_WORK
        pebble = self._at[vertex]
        pusher = self._at[self._parent[vertex]]
        here = self._table.cost(pebble, vertex)
        so_far = min(self._cost[vertex], _DEAREST_CHAIN) + _LINK
        if self._table.goal[pebble] < 0:
            so_far += _IDLE_LINK
        elif here == 0:
            so_far += _OFF_GOAL
        for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
            target = self._indices[arc]
            if target == self._origin and self._parent[vertex] != target:
                if not self._strands(vertex, target):
                    self._offer(vertex, self._closed, so_far + self._push_cost(pebble, here, arc))
                continue
            if self._is_beaten(target, so_far) or self._has_moved(target):
                continue
            if self._strands(vertex, target):
                continue
            cost = so_far + self._push_cost(pebble, here, arc)
            if pusher < 0:
                cost += _DEEP_IN_GROUP * self._heaviest * self._depth_in_groups[target]
            elif self._swaps.wants(pusher, vertex, target):
                cost += _IN_THE_WAY
                if self._swaps.must_trade(pusher, pebble, vertex, target):
                    cost += _TRAPPED * self._heaviest
            self._offer(vertex, target, cost)

    def _move(self, source: int, target: int) -> None:
        self._busy[self._at[source]] = self.steps
        self._enqueue(self._at[source])
        self._vacated[source] = self.steps
        self._bridges.note(source, target)
        self._state.move(source, target)

    def _blocker(self, source: int, target: int) -> int:
        return self._state.blocker(source, target) if self._has_groups else -1

    def _is_open(self, source: int, target: int) -> bool:
        return self._at[target] < 0 and self._blocker(source, target) < 0

    def _strands(self, source: int, target: int) -> bool:
        """Whether the pebble on `source` could never get from `target` to its goal."""
        return self._is_directed and self._table.is_lost(self._at[source], target)

    def _push_cost(self, pebble: int, here: int, arc: int) -> int:
        there = self._table.cost(pebble, self._indices[arc])
        edges = min((here + there) * self._scale // (2 * _EDGE), self._heaviest)
        if not self._following and self._table.goal[pebble] >= 0:
            edges = 1
        return edges * self._rise_cost(here, there, arc)

    def _detour_cost(self, pebble: int, here: int, arc: int) -> int:
        return self._rise_cost(here, self._table.cost(pebble, self._indices[arc]), arc)

    def _rise_cost(self, here: int, there: int, arc: int) -> int:
        weight = self._table.weight(here, arc)
        return max(0, min((weight + there - here) * self._scale, _LARGEST_DETOUR))

    def _has_moved(self, vertex: int) -> bool:
        return self._at[vertex] >= 0 and self._busy[self._at[vertex]] == self.steps

    def _is_beaten(self, target: int, cost: int) -> bool:
        return self._seen[target] == self._search and self._cost[target] <= cost

    def _offer(self, source: int, target: int, cost: int) -> None:
        cost += self._rng.below(_NOISE)
        if self._is_beaten(target, cost):
            return
        self._seen[target] = self._search
        self._cost[target] = cost
        self._parent[target] = source
        key, tie_break = int(cost), int(target)
        self._heap.push(key << 32 | tie_break, target)


def _depths_in_groups(structure: BoardStructure) -> IntArray:
    """For each vertex, the moves that take a pebble out of its exclusive groups."""
    depth, degrees = ints(structure.graph.size), structure.forward.degrees()
    for group in structure.exclusive:
        checkpoint()
        search, inside = Bfs(structure.backward.induced(group)), structure.forward.induced(group)
        for place in np.flatnonzero(inside.degrees() < degrees[group]).tolist():
            search.seed(place)
        search.spread(None, -1)
        depth[group] = np.maximum(depth[group], as_array(search.depth) + 1)
    return depth
