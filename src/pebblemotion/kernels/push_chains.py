# cython: boundscheck=False
"""Emptying a vertex by a *push chain*: a path of pebbles that each move on, up to a hole."""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.heap import Heap

_UNPRICED = 1 << 60
# A search that need not be exact goes on as A* once it has expanded this many vertices.
_BLIND_VERTICES = 96
_WORK_BETWEEN_CHECKS = 1 << 18


def nearest_hole(
    search: Bfs, vertex: int, at: Ints, empty: int, spared: Marks, path: IntList
) -> bool:
    """Make `path` a shortest way from `vertex` to one for which `at` has `empty`.

    It ends on none of the `spared`, and passes none that `search` has seen since its restart.
    """
    search.seed(vertex)
    rank = 0
    while rank < search.order.size:
        reached = search.order.items[rank]
        rank += 1
        # One neighbour at a time, so that a vast degree is not paid for every short chain.
        for arc in range(search.graph.indptr[reached], search.graph.indptr[reached + 1]):
            onward = search.graph.indices[arc]
            if not search.seen.has(onward):
                search.reach(onward, reached)
                if at[onward] == empty and not spared.has(onward):
                    search.trace(onward, path)
                    path.reverse()
                    return True
    return False


class PushChain:
    """Finds cheap chains along the arcs that a state's rules allow. A subclass sets the prices.

    A chain goes on through the holes that are `kept`. Each move costs `least_price` at least.
    Unless it `is_exact`, a vertex keeps the first way to it, which is quicker. `work` counts arcs.
    """

    def __init__(self, state: State, least_price: int, is_exact: bool) -> None:
        self.state = state
        self.graph = graph = state.graph
        self.work = self._next_check = 0
        self.kept = Marks(graph.size)
        self.chain = IntList()
        self._least_price, self._is_exact = least_price, is_exact
        self._hole = -1
        self._open = Heap(len(graph.indices) + 1)
        self._seen = Marks(graph.size)
        self._spent: Ints = np.zeros(graph.size, np.longlong)
        self._behind: Ints = ints(graph.size)

    def move_price(self, source: int, target: int) -> int:
        """Of one move in a chain, or -1 if it is barred."""
        return self._least_price

    def price_to_go(self, vertex: int) -> int:
        """A guess at what a chain costs from `vertex` on."""
        return 0

    def cheapest(self, first: int, vacated: int, patience: int, most: int) -> int:
        """The price of emptying `first`, or -1 if that cannot be done for `most`.

        `vacated` counts as a hole. After `patience` vertices, if above 0, a guess is returned.
        """
        state, graph, seen = self.state, self.graph, self._seen
        self._hole, self._behind[first], self._spent[first] = first, -1, 0
        if state.at[first] < 0 or first == vacated:
            return 0
        if self.work > self._next_check:
            self._next_check = self.work + _WORK_BETWEEN_CHECKS
            state.limits.check()
        seen.clear()
        seen.add(first)
        self._open.size = 0
        self._open.push(0, first)
        best = _UNPRICED
        while self._open.size:
            spent = self._open.least()
            if spent + self._least_price >= min(best, most + 1):
                break
            patience -= 1
            if patience == 0:
                return best if best < _UNPRICED else spent + 32
            source = self._open.pop()
            if self._is_exact and spent > self._spent[source]:
                continue
            spent = self._spent[source]
            self.work += graph.indptr[source + 1] - graph.indptr[source]
            for arc in range(graph.indptr[source], graph.indptr[source + 1]):
                target = graph.indices[arc]
                is_seen = seen.stamps[target] == seen.stamp
                if is_seen and not (self._is_exact and self._spent[target] > spent):
                    continue
                price = self.move_price(source, target)
                if price < 0 or (is_seen and spent + price >= self._spent[target]):
                    continue
                if state.rules.has_groups and self._is_held(source, target):
                    continue
                is_full = state.at[target] >= 0 and target != vacated
                if is_full or self.kept.stamps[target] == self.kept.stamp:
                    seen.stamps[target] = seen.stamp
                    self._spent[target], self._behind[target] = spent + price, source
                    is_blind = self._is_exact or patience > -_BLIND_VERTICES
                    to_go = 0 if is_blind else self.price_to_go(target)
                    self._open.push(spent + price + to_go, target)
                elif spent + price < best:
                    best, self._hole, self._behind[target] = spent + price, target, source
        return best if best <= most else -1

    def _is_held(self, source: int, target: int) -> bool:
        """A kept hole in a group is barred too, as the chain's head may have entered that group."""
        if self.kept.has(target) and self.state.rules.is_in_a_group(target):
            return True
        return self.state.blocker(source, target) >= 0

    def ends_on(self, vertex: int) -> bool:
        """Whether the chain that was last priced would fill `vertex`."""
        return self._hole == vertex

    def push(self) -> None:
        """Make the chain that was last priced, and leave its vertices in `chain`."""
        vertex, self.chain.size = self._hole, 0
        if self._behind[vertex] >= 0:
            while vertex >= 0:
                self.chain.push(vertex)
                vertex = self._behind[vertex]
            self.chain.reverse()
            self.state.shift(self.chain)
