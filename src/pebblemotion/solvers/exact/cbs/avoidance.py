# cython: boundscheck=False
"""Paths that may conflict, and the path of an MDD that does so least."""

import numpy as np

from pebblemotion.arrays import Ints
from pebblemotion.kernels.reservations import RowPool
from pebblemotion.solvers.exact.cbs.constraints import NEVER
from pebblemotion.solvers.exact.cbs.mdd import Mdd, MddStore

# An entry of a row: the first step of a claim, its last, and the pebble.
_FIRST, _LAST, _PEBBLE, _ENTRY = 0, 1, 2, 3
# Among paths with as few conflicts, one with the fewest moves is taken.
_MOVES_A_CONFLICT = 1 << 16
_NEVER = NEVER


class Path:
    """One of an MDD's: an action for each step from 0, and last the wait that goes on for ever."""

    def __init__(self, mdd: Mdd, actions: Ints) -> None:
        self.mdd, self.actions = mdd, actions

    def at(self, step: int) -> int:
        return self.actions[min(step, len(self.actions) - 1)]


class AvoidanceTable:
    """Each resource's claims by the paths that it shows. Unlike reservations, they may overlap."""

    def __init__(self, store: MddStore, pebbles: int) -> None:
        self.work = 0
        self._store, self._claimed = store, store.claims.of_action
        self._rows = RowPool(store.claims.claimants.size)
        self._shown: list[Path | None] = [None] * pebbles
        self._price: Ints = np.empty(0, np.longlong)
        self._via: Ints = np.empty(0, np.int32)

    def show(self, pebble: int, path: Path) -> None:
        """Replace the pebble's path."""
        old = self._shown[pebble]
        if old is not path:
            if old is not None:
                self._book(pebble, old, False)
            self._book(pebble, path, True)
            self._shown[pebble] = path

    def rivals(self, pebble: int, path: Path) -> list[int]:
        """The other pebbles with which that path conflicts."""
        found, rows, final = list[int](), self._rows, len(path.actions) - 1
        self.work += final
        for step in range(1, final + 1):
            action, last = path.actions[step], _NEVER if step == final else step
            for claim in range(self._claimed.indptr[action], self._claimed.indptr[action + 1]):
                resource = self._claimed.indices[claim]
                for entry in range(rows.first[resource], rows.end[resource], 3):
                    is_met = self._meets(entry, pebble, step, last)
                    if is_met and rows.items[entry + _PEBBLE] not in found:
                        found.append(rows.items[entry + _PEBBLE])
        return found

    def best_path(self, pebble: int, mdd: Mdd) -> Path:
        """That of an exact MDD with the fewest conflicts, by dynamic programming."""
        store, claims = self._store, self._store.claims
        store.fetch(mdd)
        nodes = store.first_node.items[mdd.layer + mdd.length + 1]
        if nodes > len(self._via):
            self._price, self._via = np.empty(2 * nodes, np.longlong), np.empty(2 * nodes, np.int32)
        for node in range(nodes):
            self._price[node], self._via[node] = 0, -1
        for step in range(1, mdd.length + 1):
            layer = mdd.layer + step
            for link in range(store.first_link.items[layer], store.first_link.items[layer + 1]):
                self._relax(pebble, link, step, step == mdd.length)
        best = store.first_node.items[mdd.layer + mdd.length]
        for node in range(best, nodes):
            best = node if self._price[node] < self._price[best] else best
        actions: Ints = np.empty(mdd.length + 2, np.int32)
        for step in range(mdd.length, 0, -1):
            actions[step], best = store.action[self._via[best]], store.tail[self._via[best]]
        actions[0] = claims.wait[mdd.start]
        actions[mdd.length + 1] = claims.wait[claims.target[actions[mdd.length]]]
        return Path(mdd, actions)

    def _relax(self, pebble: int, link: int, step: int, is_last: bool) -> None:
        action, head = self._store.action[link], self._store.head[link]
        wait = self._store.claims.wait[self._store.claims.target[action]]
        price = self._price[self._store.tail[link]] + (action != wait)
        self.work += 1
        if self._via[head] >= 0 and price >= self._price[head]:
            return
        price += _MOVES_A_CONFLICT * self._conflicts(pebble, action, step, step)
        if is_last:
            price += _MOVES_A_CONFLICT * self._conflicts(pebble, wait, step + 1, _NEVER)
        if self._via[head] < 0 or price < self._price[head]:
            self._price[head], self._via[head] = price, link

    def _conflicts(self, pebble: int, action: int, first: int, last: int) -> int:
        count = 0
        for claim in range(self._claimed.indptr[action], self._claimed.indptr[action + 1]):
            resource = self._claimed.indices[claim]
            for entry in range(self._rows.first[resource], self._rows.end[resource], 3):
                count += self._meets(entry, pebble, first, last)
        return count

    def _meets(self, entry: int, pebble: int, first: int, last: int) -> bool:
        """Whether it is another pebble's claim on one of those steps."""
        return (
            (self._rows.items[entry + _FIRST] <= last)
            & (self._rows.items[entry + _LAST] >= first)
            & (self._rows.items[entry + _PEBBLE] != pebble)
        )

    def _book(self, pebble: int, path: Path, is_added: bool) -> None:
        final = len(path.actions) - 1
        self.work += 2 * final
        for step in range(1, final + 1):
            action = path.actions[step]
            for claim in range(self._claimed.indptr[action], self._claimed.indptr[action + 1]):
                if is_added:
                    entry = self._rows.grow(self._claimed.indices[claim], _ENTRY)
                    self._rows.items[entry + _FIRST] = step
                    self._rows.items[entry + _LAST] = _NEVER if step == final else step
                    self._rows.items[entry + _PEBBLE] = pebble
                else:
                    self._remove(self._claimed.indices[claim], pebble)

    def _remove(self, resource: int, pebble: int) -> None:
        """Take out one of the pebble's entries."""
        self._rows.end[resource] -= _ENTRY
        entry = last = self._rows.end[resource]
        while self._rows.items[entry + _PEBBLE] != pebble:
            entry -= _ENTRY
        for field in range(_ENTRY):
            self._rows.items[entry + field] = self._rows.items[last + field]
