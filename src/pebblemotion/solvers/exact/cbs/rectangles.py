# cython: boundscheck=False
"""Barriers for two pebbles whose cheapest paths cross in many ways, and conflict in each.

On a grid these are the rectangles of Li et al., "Pairwise Symmetry Reasoning for Multi-Agent Path
Finding Search". They are found with no geometry, and so on any board and under any rules, after
Zhang et al., "Multi-Agent Path Finding with Mutex Propagation". Two nodes of one step are *mutex*
if any two paths to them conflict. Of two sets of nodes that are mutex pair by pair, one pebble must
avoid its own. That holds for longer paths too, as an MDD has every way to its nodes.
"""

import numpy as np

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvers.exact.cbs.avoidance import Path
from pebblemotion.solvers.exact.cbs.mdd import MddStore

# The pairs of links in one step, past which the search ends.
_MOST_PAIRS = 1 << 15


class _Layer:
    """One step of a path's MDD: its links, its nodes from 0, and which of them the path is on."""

    def __init__(self, store: MddStore) -> None:
        self._store = store
        self.begin = self.end = self.first_tail = self.first_head = 0
        self.width = self.own = 0
        self.vertex: Ints = np.empty(_MOST_PAIRS, np.int32)

    def turn_to(self, path: Path, step: int) -> None:
        store, layer = self._store, path.mdd.layer + step
        self.begin, self.end = store.first_link.items[layer], store.first_link.items[layer + 1]
        self.first_tail = store.first_node.items[layer - 1]
        self.first_head = store.first_node.items[layer]
        self.width = store.first_node.items[layer + 1] - self.first_head

    def locate(self, path: Path, step: int) -> None:
        store = self._store
        for link in range(self.begin, self.end):
            node = store.head[link] - self.first_head
            self.vertex[node] = store.claims.target[store.action[link]]
            self.own = node if store.action[link] == path.actions[step] else self.own


class Rectangles:
    """After `find`, no plan has both pebbles on their `barriers` at the `step`."""

    def __init__(self, store: MddStore) -> None:
        self.work = self.step = 0
        self.barrier, self.other_barrier = IntList(), IntList()
        self._store, self._claimed = store, store.claims.of_action
        self._one, self._other = _Layer(store), _Layer(store)
        self._marks = Marks(store.claims.claimants.size)
        # Whether two nodes are not mutex, for this step and the one before.
        self._fits: Ints = np.empty(_MOST_PAIRS, np.int8)
        self._fitted: Ints = np.empty(_MOST_PAIRS, np.int8)

    def find(self, path: Path, rival: Path, first: int) -> bool:
        """Whether there are barriers that cut both paths, whose first conflict is at that step."""
        one, other = self._one, self._other
        self._store.fetch(path.mdd)
        self._store.fetch(rival.mdd)
        self._store.fetch(path.mdd)
        if path.mdd.generation != rival.mdd.generation:  # The store has no room for both.
            return False
        # An MDD lacks the ways that come to its end too early, and wait there.
        last = min(
            path.mdd.length - path.mdd.arrives_late, rival.mdd.length - rival.mdd.arrives_late
        )
        self.step = mutexes = 0
        for step in range(1, last + 1):
            width_before = other.width
            one.turn_to(path, step)
            other.turn_to(rival, step)
            do_meet = self._do_meet()
            if not (do_meet or mutexes):
                continue
            if (one.end - one.begin) * (other.end - other.begin) > _MOST_PAIRS:
                break
            mutexes = self._propagate(width_before if mutexes else 0, do_meet)
            if step < first:
                continue
            one.locate(path, step)
            other.locate(rival, step)
            if self._fits[one.own * other.width + other.own]:
                break
            if do_meet or mutexes == one.width * other.width:
                self.step = step
                self._choose()
            if mutexes == one.width * other.width:
                break
        return self.step > 0

    def _do_meet(self) -> bool:
        """Whether some links of the two conflict. It marks the resources of the other's."""
        self._marks.clear()
        self.work += self._one.end - self._one.begin + self._other.end - self._other.begin
        for link in range(self._other.begin, self._other.end):
            action = self._store.action[link]
            for claim in range(self._claimed.indptr[action], self._claimed.indptr[action + 1]):
                self._marks.stamps[self._claimed.indices[claim]] = self._marks.stamp
        for link in range(self._one.begin, self._one.end):
            if self._is_contested(self._store.action[link]):
                return True
        return False

    def _is_contested(self, action: int) -> bool:
        for claim in range(self._claimed.indptr[action], self._claimed.indptr[action + 1]):
            if self._marks.stamps[self._claimed.indices[claim]] == self._marks.stamp:
                return True
        return False

    def _propagate(self, width_before: int, do_meet: bool) -> int:
        """Count this step's mutexes. A `width_before` of 0 says that the step before had none."""
        store, one, other = self._store, self._one, self._other
        self._fits, self._fitted = self._fitted, self._fits
        mutexes = one.width * other.width
        for pair in range(mutexes):
            self._fits[pair] = 0
        self.work += (one.end - one.begin) * (other.end - other.begin) // 4
        for link in range(one.begin, one.end):
            action = store.action[link]
            is_contested = do_meet and self._is_contested(action)
            tails = (store.tail[link] - one.first_tail) * width_before - other.first_tail
            heads = (store.head[link] - one.first_head) * other.width - other.first_head
            for rival in range(other.begin, other.end):
                if self._fits[heads + store.head[rival]]:
                    continue
                if width_before and not self._fitted[tails + store.tail[rival]]:
                    continue
                if not is_contested or store.claims.shared(action, store.action[rival]) < 0:
                    self._fits[heads + store.head[rival]] = 1
                    mutexes -= 1
        return mutexes

    def _choose(self) -> None:
        """One barrier is all that is mutex with the other's path: the one that leaves less out."""
        one, other = self._one, self._other
        rows = columns = 0
        for row in range(one.width):
            rows += not self._fits[row * other.width + other.own]
        for column in range(other.width):
            columns += not self._fits[one.own * other.width + column]
        if rows * other.width >= columns * one.width:
            self._list(one, other, other.width, 1, self.barrier, self.other_barrier)
        else:
            self._list(other, one, 1, other.width, self.other_barrier, self.barrier)

    def _list(
        self, one: _Layer, other: _Layer, down: int, across: int, wide: IntList, narrow: IntList
    ) -> None:
        """The nodes of `one` are `down` apart in `_fits`, and those of the `other` `across`."""
        wide.size = narrow.size = 0
        for row in range(one.width):
            if not self._fits[row * down + other.own * across]:
                wide.push(row)
        for column in range(other.width):
            for index in range(wide.size):
                if self._fits[wide.items[index] * down + column * across]:
                    break
            else:
                narrow.push(other.vertex[column])
        for index in range(wide.size):
            wide.items[index] = one.vertex[wide.items[index]]
