# cython: boundscheck=False
"""A* with operator decomposition, for the least makespan or sum of costs under every rule.

After Standley, "Finding Optimal Solutions to Cooperative Pathfinding Problems". Here one operator
moves a whole chain, so each step can be made move by move and no state holds a collision.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.lengths import NO_WAY
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE
from pebblemotion.search.chain_listing import ChainListing
from pebblemotion.search.frontier import Frontier
from pebblemotion.search.space import Space
from pebblemotion.search.state_table import StateTable

# A pebble's status: yet to act in this step, done with it, or never to move or pay again.
_UNDECIDED = 0
_DECIDED = 1
_FINISHED = 2
# Below the sum of costs these bits count the moves of idle pebbles, which would otherwise wander.
_IDLE_BITS = 16
# Below the f-value these bits put first the state that is nearest a goal.
_TIE_BITS = 20


class StepSearch:
    """A pebble's token is 4 x its vertex + its status, and a group's tokens are in rising order.

    Where it matters, as many more hold 1 + each vertex left in this step, and as many again the
    row of each lane taken. The last token is the step, if the sum of costs is sought within a
    `deadline`. No plan costs less than `bound`.
    """

    def __init__(
        self, space: Space, work: float, limits: Limits, is_makespan: bool, deadline: int = 0
    ) -> None:
        problem, graph = space.problem, space.problem.rules.graph
        order = np.argsort(space.group, kind="stable")
        self._group: Ints = space.group[order]
        self._first: Ints = as_array(np.searchsorted(space.group[order], space.group[order]))
        self._pays: Ints = as_array((space.goal != IDLE) | (len(problem.goals.filled) > 0))
        self._count = len(order)
        self._following = problem.rules.following
        self._is_makespan = is_makespan
        self._shift = 0 if is_makespan else _IDLE_BITS
        self._deadline = deadline
        has_lanes = problem.rules.has_lane_groups
        width = self._count * (3 if has_lanes else 1 if self._following else 2) + 1
        most = max(deadline, 2 * problem.rules.lanes.held.size // graph.size)
        table = StateTable(graph, width, False, limits, max(2, int(most).bit_length()))
        self._tokens: Ints = table.tokens
        self._frontier = Frontier(table, work, limits)
        self._rules = problem.rules
        self._chains = ChainListing(
            graph,
            problem.rules,
            self._frontier,
            ends_in_hole=True,
            pushes=self._following,
            rotation=problem.rules.rotation,
        )
        self._distances = space.distances
        self._hole_distances: Ints = space.distances[0].clip(max=graph.size)
        self._all_holes = int(np.sum(self._hole_distances))
        self._token_at: Ints = ints(graph.size)
        self._no_chain = IntList()
        self._no_way = self._ceiling = NO_WAY
        self._state = 0
        self.bound = 0
        first = ints(width)
        first[: self._count] = 4 * problem.start[order] + _FINISHED * np.isin(order, problem.pinned)
        first[width - 1] = deadline > 0
        self._child: Ints = first

    def run(self, ceiling: int = NO_WAY) -> IntArray | None:
        """A best plan, or None if none costs less than `ceiling`. Raises SearchTooLarge."""
        self._ceiling = ceiling
        self._offer(self._no_chain, 1 if self._is_makespan else 0)
        goal = self._search()
        return None if goal < 0 else self._frontier.moves_to(goal)

    def _search(self) -> int:
        frontier = self._frontier
        while (state := frontier.pop()) >= 0:
            self.bound = frontier.key >> (_TIE_BITS + self._shift)
            if frontier.estimate[state] == 0:
                return state
            self._state = state
            self._place(1)
            self._expand()
            self._place(0)
        return -1

    def _place(self, is_on: int) -> None:
        """Put the state's pebbles on the board, or take them off."""
        chains = self._chains
        for token in range(self._count):
            vertex = self._tokens[token] >> 2
            chains.group_at[vertex] = is_on
            chains.held[vertex] = is_on if self._tokens[token] & 3 else 0
            self._token_at[vertex] = token
        for token in range(self._count, len(self._tokens) - 1):
            if token >= 2 * self._count:
                chains.take(-1, self._tokens[token], 2 * is_on - 1)
            elif self._following:
                chains.take(self._tokens[token] - 1, 0, 2 * is_on - 1)
            elif self._tokens[token]:
                chains.group_at[self._tokens[token] - 1] = is_on

    def _expand(self) -> None:
        """The first undecided pebble acts. One in an exclusive group may make way before it."""
        first = -1
        for token in range(self._count):
            if self._tokens[token] & 3 != _UNDECIDED:
                continue
            vertex = self._tokens[token] >> 2
            if first < 0:
                first = token
                self._stay(token, _DECIDED)
                group = self._group[token]
                if self._shift and self._pays[group] and self._distances[group, vertex] == 0:
                    self._stay(token, _FINISHED)
                self._move(vertex)
            elif self._following and self._rules.is_in_a_group(vertex):
                self._move(vertex)

    def _stay(self, token: int, status: int) -> None:
        cost = self._frontier.cost[self._state]
        if self._shift and status == _DECIDED:
            cost += self._pays[self._group[token]] << _IDLE_BITS
        self._copy()
        self._child[token] += status
        self._offer(self._no_chain, cost)

    def _move(self, vertex: int) -> None:
        chain = self._chains.chain
        self._chains.begin(vertex)
        while self._chains.advance():
            cost = self._frontier.cost[self._state]
            self._copy()
            for index in range(chain.size - 1):
                token = self._token_at[chain.items[index]]
                self._child[token] = 4 * chain.items[index + 1] + _DECIDED
                if self._shift:
                    cost += 1 << (_IDLE_BITS * self._pays[self._group[token]])
                self._note_move(chain.items[index], chain.items[index + 1])
            self._offer(chain, cost)

    def _note_move(self, source: int, target: int) -> None:
        """Keep in `_child` what no other pebble may take in this step."""
        count, lane = self._count, self._rules.lanes.row(source, target)
        if not self._following or self._rules.is_in_a_lane_group(source):
            self._child[count] = source + 1
            self._frontier.settle(self._child, count, count, 2 * count)
        if lane:
            self._child[2 * count] = lane
            self._frontier.settle(self._child, 2 * count, 2 * count, 3 * count)

    def _copy(self) -> None:
        for token in range(len(self._child)):
            self._child[token] = self._tokens[token]

    def _offer(self, chain: IntList, cost: int) -> None:
        """Offer `_child`. For the makespan, its `cost` is the step under way."""
        child = self._child
        self._frontier.spend(self._count)
        remaining = self._all_holes
        farthest = undecided = unpaid = 0
        for token in range(self._count):
            distance = self._distances[self._group[token], child[token] >> 2]
            if distance == self._no_way:
                return
            is_undecided = child[token] & 3 == _UNDECIDED
            undecided += is_undecided
            remaining += distance - self._hole_distances[child[token] >> 2]
            farthest = max(farthest, distance - is_undecided)
            unpaid += 0 if self._pays[self._group[token]] else distance
        step = child[len(child) - 1]
        least = cost + (farthest if self._is_makespan else (remaining - unpaid) << _IDLE_BITS)
        if least >> self._shift >= self._ceiling or (step and step + farthest > self._deadline):
            return
        if remaining and not undecided:
            if step and step == self._deadline:
                return
            self._begin_step()
            if self._is_makespan:
                cost += 1
                least = max(least, cost)
        if least >> self._shift < self._ceiling:
            for token in range(self._count):
                if self._first[token] < token:
                    self._frontier.settle(child, token, self._first[token], token + 1)
            tie = min(remaining * (self._count + 1) + undecided, (1 << _TIE_BITS) - 1)
            least = least << _TIE_BITS | tie
            self._frontier.offer(child, self._state, chain, cost, remaining, least)

    def _begin_step(self) -> None:
        for token in range(self._count):
            self._child[token] &= ~_DECIDED
        for token in range(self._count, len(self._child) - 1):
            self._child[token] = 0
        self._child[len(self._child) - 1] += self._deadline > 0
