# cython: boundscheck=False
"""A* for the fewest moves or the least distance, under every rule."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.lengths import NO_WAY
from pebblemotion.limits import Limits
from pebblemotion.search.chain_listing import ChainListing
from pebblemotion.search.frontier import Frontier
from pebblemotion.search.space import Space
from pebblemotion.search.state_table import StateTable
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph, graph_from_arcs

# Among states of equal f-value the one nearest a goal goes first. Lengths seldom tie.
_TIE_BITS = 20


class MoveSearch:
    """A state is the rising vertices of each group but the largest, which fills the rest.

    So one load and one hole in a full store are two tokens. With a `weight` of 1 the plan is a
    cheapest one, and none costs less than `bound`. A greater weight finds some plan sooner.
    """

    def __init__(self, space: Space, work: float, limits: Limits, weight: int = 1) -> None:
        problem, graph = space.problem, space.problem.rules.graph
        at = ints(graph.size)
        at[problem.start] = space.group
        self._implied = int(space.counts.argmax())
        listed = np.flatnonzero(at != self._implied)
        self._tokens: Ints = as_array(listed[np.argsort(at[listed], kind="stable")])
        self._group: Ints = at[as_array(self._tokens)]
        self._first: Ints = as_array(
            np.searchsorted(as_array(self._group), np.arange(len(space.counts) + 1))
        )
        self._child: Ints = as_array(self._tokens).copy()
        table = StateTable(graph, max(1, len(listed)), False, limits)
        self._frontier = Frontier(table, work, limits)
        self._rotation = problem.rules.rotation and problem.structure.has_cycle
        self._chains = ChainListing(
            _without_bridges(space) if self._rotation else graph,
            problem.rules,
            self._frontier,
            ends_in_hole=False,
            pushes=True,
            rotation=True,
        )
        is_lone = self._implied > 0 and len(listed) == problem.holes + 1
        are_arcs_alike = not (space.has_lengths or problem.rules.has_lane_groups)
        self._is_lone = self._rotation and is_lone and are_arcs_alike
        if self._is_lone:
            arcs = self._chains.graph.arcs()
            self._search_back = Bfs(graph_from_arcs(graph.size, np.fliplr(arcs)))
        self._chains.group_at = ints(graph.size, self._implied)
        self._chains.filler = self._implied if are_arcs_alike else 0
        self._no_waiting: Ints = problem.rules.no_waiting
        self._forward, self._backward = graph, problem.rules.backward
        self._costs: Ints = space.costs
        self._distances = space.distances
        self._tie_bits = 0 if space.has_lengths else _TIE_BITS
        self._weight = weight
        self._no_way = self._ceiling = NO_WAY
        self._state = 0
        self._move = IntList()
        estimate = min(NO_WAY, sum(space.distances[at, np.arange(graph.size)].tolist()))
        self.bound = estimate
        if estimate < NO_WAY:
            self._frontier.offer(self._child, 0, self._move, 0, estimate, 0)
        self._tokens = table.tokens

    def run(self, ceiling: int = NO_WAY) -> IntArray | None:
        """A plan, or None if none costs less than `ceiling`. Raises SearchTooLarge."""
        self._ceiling = ceiling
        goal = self._search() if self.bound < ceiling else -1
        return None if goal < 0 else self._frontier.moves_to(goal)

    def _search(self) -> int:
        frontier = self._frontier
        while (state := frontier.pop()) >= 0:
            self.bound = frontier.cost[state] + frontier.estimate[state]
            self._state = state
            for token in range(len(self._group)):
                self._chains.group_at[self._tokens[token]] = self._group[token]
            if (vertex := self._in_a_passage()) >= 0:
                for arc in range(self._forward.indptr[vertex], self._forward.indptr[vertex + 1]):
                    self._slide(vertex, self._forward.indices[arc])
            elif frontier.estimate[state] == 0:
                return state
            else:
                self._expand()
            for token in range(len(self._group)):
                self._chains.group_at[self._tokens[token]] = self._implied
                self._chains.held[self._tokens[token]] = 0
        return -1

    def _in_a_passage(self) -> int:
        """The vertex of the pebble that must go on before any other moves, or -1."""
        self._frontier.spend(len(self._no_waiting))
        for index in range(len(self._no_waiting)):
            if self._chains.group_at[self._no_waiting[index]]:
                return self._no_waiting[index]
        return -1

    def _expand(self) -> None:
        chains = self._chains
        # Moves are found from the pebbles if the holes are implied, and else from the holes.
        graph = self._backward if self._implied else self._forward
        for token in range(self._first[1] if self._implied else len(self._group)):
            vertex = self._tokens[token]
            self._frontier.spend(1 + graph.indptr[vertex + 1] - graph.indptr[vertex])
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                if self._implied:
                    self._slide(graph.indices[arc], vertex)
                else:
                    self._slide(vertex, graph.indices[arc])
        if self._is_lone:
            self._rotate_lone_pebble(self._tokens[self._first[1]])
        elif self._rotation:
            # A cycle is listed from its first token. One with no token would change nothing.
            for token in range(self._first[1], len(self._group)):
                chains.begin(self._tokens[token])
                while chains.advance():
                    self._offer(chains.chain)
                chains.held[self._tokens[token]] = 1

    def _rotate_lone_pebble(self, vertex: int) -> None:
        """All the other pebbles are alike, so only the shortest cycle through each arc matters."""
        graph, search, cycle = self._chains.graph, self._search_back, self._move
        for first in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            onward = graph.indices[first]
            if not self._chains.group_at[onward]:
                continue
            search.restart()
            search.seed(vertex)
            head = 0
            while head < search.order.size and not search.seen.has(onward):
                later = search.order.items[head]
                self._frontier.spend(1 + search.graph.degree(later))
                for arc in range(search.graph.indptr[later], search.graph.indptr[later + 1]):
                    earlier = search.graph.indices[arc]
                    if self._chains.group_at[earlier] and (head or earlier != onward):
                        search.reach(earlier, later)
                head += 1
            if search.seen.has(onward):
                search.trace(onward, cycle)
                cycle.push(onward)
                self._offer(cycle)

    def _slide(self, source: int, target: int) -> None:
        chains = self._chains
        if chains.group_at[source] and not chains.group_at[target]:
            self._move.size = 0
            self._move.push(source)
            self._move.push(target)
            if chains.admits(source, target):
                self._offer(self._move)

    def _offer(self, chain: IntList) -> None:
        """Offer the state after one move, or after a rotation."""
        cost = self._frontier.cost[self._state]
        estimate = self._frontier.estimate[self._state]
        for token in range(len(self._child)):
            self._child[token] = self._tokens[token]
        for index in range(chain.size - (chain.size > 2)):
            source = chain.items[index]
            target = chain.items[index + 1] if index + 1 < chain.size else chain.items[0]
            group = self._chains.group_at[source]
            if self._distances[group, target] == self._no_way:
                return
            estimate += self._distances[group, target] - self._distances[group, source]
            if group:
                cost += 1 if self._tie_bits else self._costs[self._forward.arc(source, target)]
            if group != self._implied:
                self._relocate(group, source, target)
        if cost + estimate < self._ceiling:
            key = (cost + self._weight * estimate) << self._tie_bits
            key += min(estimate, (1 << self._tie_bits) - 1)
            self._frontier.offer(self._child, self._state, chain, cost, estimate, key)

    def _relocate(self, group: int, source: int, target: int) -> None:
        token = self._first[group]
        while self._child[token] != source:
            token += 1
        self._child[token] = target
        self._frontier.settle(self._child, token, self._first[group], self._first[group + 1])


def _without_bridges(space: Space) -> Graph:
    """The arcs that a rotation might use."""
    blocks, arcs = space.problem.structure.blocks, space.problem.rules.graph.arcs()
    block, parent = as_array(blocks.block), as_array(blocks.parent)
    below = np.flatnonzero(parent >= 0)
    alone = below[np.bincount(block[below])[block[below]] == 1]
    across = ints(len(parent), -1)
    across[alone] = parent[alone]
    is_bridge = (across[arcs] == np.fliplr(arcs)).any(axis=1)
    return graph_from_arcs(len(parent), arcs[~is_bridge])
