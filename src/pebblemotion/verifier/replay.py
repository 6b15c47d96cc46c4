# cython: boundscheck=False
"""Replaying raw moves. It shares no code with the solvers, so that it can judge them."""

from collections.abc import Sequence

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints


class Replay:
    """Pebbles on a board given as bare arrays: `at[vertex]` is a pebble or -1.

    While a rotation is under way, `turned` counts its moves so far, `lifted` is the pebble that
    has yet to leave `pivot`, and `gap` is the vertex that the next move must enter. `rotations`
    lists the first move of each finished one, and the move after its last.
    """

    def __init__(self, indptr: Ints, indices: Ints, start: Ints) -> None:
        self._indptr = indptr
        self._indices = indices
        self.at: Ints = ints(len(indptr) - 1, -1)
        as_array(self.at)[as_array(start)] = np.arange(len(start))
        self.rotations: list[int] = []
        self.turned = 0
        self.lifted = self.pivot = self.gap = -1
        self._done = 0
        self._may_rotate = self._has_pinned = self.has_groups = False

    def allow_rotation(self) -> None:
        self._may_rotate = True
        # By vertex, the number from 1 of the latest rotation to leave it.
        self._left_in: Ints = ints(len(self.at))

    def enforce(self, pinned: IntArray, groups: Sequence[IntArray]) -> None:
        """Hold the pebbles on the `pinned` vertices still, and each group to one pebble."""
        self._has_pinned = len(pinned) > 0
        self.has_groups = len(groups) > 0
        if self._has_pinned:
            self._pinned: Ints = ints(len(self.at))
            as_array(self._pinned)[pinned] = 1
        if not self.has_groups:
            return
        # Groups may overlap, so each vertex has a linked list of its memberships.
        members: Ints = as_array(np.concatenate(groups))
        self._group: Ints = as_array(np.repeat(np.arange(len(groups)), list(map(len, groups))))
        self._first: Ints = ints(len(self.at), -1)
        self._next: Ints = ints(len(members))
        self._held: Ints = ints(len(groups), -1)
        for link in range(len(members)):
            vertex = members[link]
            self._next[link] = self._first[vertex]
            self._first[vertex] = link
            if self.at[vertex] >= 0:
                self._held[self._group[link]] = vertex

    def run(self, flat_moves: Ints, movers: Ints) -> int:
        """Make the moves up to the first illegal one, noting who moves. Returns how many."""
        at, indptr, indices = self.at, self._indptr, self._indices
        count = min(len(flat_moves) // 2, len(movers))
        # The edges have a loop of their own with few branches, so its waits for memory overlap.
        for index in range(count):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            if not (0 <= source < len(at) and 0 <= target < len(at)):
                count = index
                break
            first, last = indptr[source], indptr[source + 1] - 1
            if first < last and (
                (indices[first] == target)
                | (indices[first + 1] == target)
                | (indices[last - 1] == target)
                | (indices[last] == target)
            ):
                continue
            if not self.is_edge(source, target):
                count = index
                break
        is_plain = not (self._may_rotate or self._has_pinned or self.has_groups)
        for index in range(count):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            pebble = at[source]
            if pebble < 0:
                return index
            if is_plain:
                if at[target] >= 0:
                    return index
                movers[index] = at[target] = pebble
                at[source] = -1
            else:
                movers[index] = self._move(source, target)
                if movers[index] < 0:
                    return index
                self._done += 1
        return count

    def is_edge(self, source: int, target: int) -> bool:
        """Whether an arc leads that way. Neighbours are in rising order."""
        if not 0 <= source < len(self.at):
            return False
        low = self._indptr[source]
        high = self._indptr[source + 1]
        while high - low > 8:
            middle = (low + high) >> 1
            if self._indices[middle] > target:
                high = middle
            else:
                low = middle
        for arc in range(low, high):
            if self._indices[arc] == target:
                return True
        return False

    def is_pinned(self, vertex: int) -> bool:
        return self._has_pinned and self._pinned[vertex] != 0

    def rival(self, source: int, target: int) -> int:
        """The vertex of a pebble, not on `source`, that holds a group of `target`; or -1."""
        link = self._first[target] if self.has_groups else -1
        while link >= 0:
            held = self._held[self._group[link]]
            if held >= 0 and held != source:
                return held
            link = self._next[link]
        return -1

    def hold(self, vertex: int, held: int) -> None:
        """Note for each group of `vertex` where its pebble stands: on `held`, or -1 for none."""
        link = self._first[vertex] if self.has_groups else -1
        while link >= 0:
            self._held[self._group[link]] = held
            link = self._next[link]

    def _move(self, source: int, target: int) -> int:
        """Make a move along an arc under all the rules. Returns who moved, or -1 if none may."""
        if self.is_pinned(source):
            return -1
        if self.turned or self.at[target] >= 0:
            return self._turn(source, target) if self._may_rotate else -1
        if self.rival(source, target) >= 0:
            return -1
        self.hold(source, -1)
        self.hold(target, target)
        self.at[target] = self.at[source]
        self.at[source] = -1
        return self.at[target]

    def _turn(self, source: int, target: int) -> int:
        """One move of a rotation. The same vertices are full after it, so no group is crowded."""
        number = len(self.rotations) // 2 + 1
        if not self.turned:
            self.pivot = target
            self.lifted = self.at[target]
        elif target != self.gap or self._left_in[source] == number:
            return -1
        elif source == self.pivot:
            if self.turned < 2:
                return -1
            self.rotations += [self._done - self.turned, self._done + 1]
            self.at[target] = self.lifted
            self.turned = 0
            return self.lifted
        self.at[target] = self.at[source]
        self.at[source] = -1
        self._left_in[source] = number
        self.gap = source
        self.turned += 1
        return self.at[target]
