# cython: boundscheck=False
"""Who is where at each step, and the earliest walk that fits in among them.

The search is that of Phillips and Likhachev, "SIPP: Safe Interval Path Planning for Dynamic
Environments". On a tree a pebble has only one way, so one sweep along it will do, with a look into
each side branch for a place to wait. Sets of steps are rows of bits.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.clock import sequence
from pebblemotion.solvers.stepwise.trees.rooted import RootedTree

# A pebble may wait for others in so many vertices beside each hub of its way.
_WAITING_PLACES = 16
# So many steps to a word leave room for a carry in a signed 64-bit integer.
_BITS = 62
_FULL = 0x3FFF_FFFF_FFFF_FFFF


def _bit(step: int) -> int:
    one, place = 1, int(step)  # Uncompiled, it may be a NumPy integer, which is narrow.
    return one << place % _BITS


class Timetable:
    """The walks booked so far, within a `horizon`. After its last, each pebble stays where it is.

    `last[vertex]` is the last step at which a pebble comes or goes there.
    """

    def __init__(self, tree: RootedTree, start: IntArray, following: bool, horizon: int) -> None:
        size, words = tree.graph.size, horizon // _BITS + 1
        self._tree, self._words = tree, words
        self._margin = 0 if following else 1
        self.last: Ints = ints(size)
        self.work = self._steps = 0
        free = np.full((size, words), _FULL, np.int64)
        free[start] = 0
        self._free = free
        self._taken = np.zeros((2 * size, words), np.int64)
        self._arrived: Ints = ints(size)
        self._moves = IntList()
        # Each *stage* of a sweep enters one vertex, and has the steps at which it is then reached.
        self._reached = np.zeros((2 * size, words), np.int64)
        self._vertex: Ints = ints(2 * size)
        self._came_from: Ints = ints(2 * size)
        self._earlier: Ints = ints(2 * size)
        self._places = self._stages = self._first_word = self._end_word = 0
        self._on_way = Marks(size)

    def book(self, way: list[int]) -> bool:
        """Take the pebble on the first vertex to the last. No other may end up on the `way`.

        False if that passes the horizon, and then nothing more may be booked.
        """
        source = way[0]
        since = self._arrived[source]
        self._set_from(source, since, True)
        self._first_word = since // _BITS
        # Nothing else moves after `_steps`, so the walk can end within its length of that.
        self._end_word = min(self._words, (self._steps + len(way) + 1) // _BITS + 1)
        stage = self._sweep(way)
        step = self._end_word * _BITS - 1
        if stage < 0 or not self._is_reached(stage, step):
            return False
        while self._is_reached(stage, step - 1):
            step -= 1
        target = self._vertex[stage]
        self._arrived[target] = self.last[target] = step
        self._steps = max(self._steps, step)
        self._set_from(target, step, False)
        self._reserve(source, since, self._trace(stage, step) + self._margin)
        return True

    def moves(self) -> Moves:
        """All the booked moves, as a plan."""
        table = self._moves.array().reshape(-1, 3)
        table = table[table[:, 0].argsort(kind="stable")]
        return table[sequence(len(self.last), *map(as_array, table.T)), 1:]

    def _sweep(self, way: list[int]) -> int:
        """Returns the stage at the end of the way, or -1."""
        self._on_way.clear()
        for vertex in way:
            self._on_way.add(vertex)
        source = way[0]
        self._vertex[0], self._stages, stage = source, 1, 0
        for word in range(self._first_word, self._end_word):
            self._reached[0, word] = _FULL
        self._reached[0, self._first_word] &= -_bit(self._arrived[source])
        for place in range(1, len(way)):
            self._places = _WAITING_PLACES
            stage = self._enter(self._wait_beside(stage, -1), way[place], -1)
            if stage < 0:
                break
        return stage

    def _wait_beside(self, stage: int, behind: int) -> int:
        """The stage at the same vertex, after looking into its side branches."""
        graph, hub = self._tree.graph, self._vertex[stage]
        for arc in range(graph.indptr[hub], graph.indptr[hub + 1]):
            beside = graph.indices[arc]
            if not self._places:
                break
            if beside != behind and not self._on_way.has(beside):
                aside = self._enter(stage, beside, -1)
                if aside >= 0:
                    self._places -= 1
                    stage = max(stage, self._enter(self._wait_beside(aside, hub), hub, stage))
        return stage

    def _enter(self, came_from: int, target: int, earlier: int) -> int:
        """A stage that adds to the `earlier` one at `target`, if any; -1 if it adds no step."""
        stage, oncoming = self._stages, self._edge(target, self._vertex[came_from])
        shifted = carry = added = 0
        for word in range(self._first_word, self._end_word):
            before, room = self._reached[came_from, word], self._free[target, word]
            entries = ((before & _FULL >> 1) << 1 | shifted) & room & ~self._taken[oncoming, word]
            shifted = before >> _BITS - 1
            # The carry runs from each entry to the end of its free interval.
            total = room + entries + carry
            carry = total >> _BITS
            known = self._reached[earlier, word] if earlier >= 0 else 0
            added |= entries & ~known
            self._reached[stage, word] = known | entries | room & ~total
        self.work += 1 + self._end_word - self._first_word
        if not added:
            return -1
        self._vertex[stage], self._came_from[stage], self._earlier[stage] = (
            target,
            came_from,
            earlier,
        )
        self._stages += 1
        return stage

    def _trace(self, stage: int, step: int) -> int:
        """Book the walk that is at this stage and step. Returns its last step at rest."""
        entry = step
        while stage:
            if self._earlier[stage] >= 0 and self._is_reached(self._earlier[stage], entry):
                stage = self._earlier[stage]
                continue
            target, stage = self._vertex[stage], self._came_from[stage]
            source = self._vertex[stage]
            # Coming as late as will do leaves the most room to others.
            while not self._is_reached(stage, entry - 1) or self._is_taken(target, source, entry):
                entry -= 1
            self._reserve(target, entry - self._margin, step + self._margin)
            self._taken[self._edge(source, target), entry // _BITS] |= _bit(entry)
            self._moves.push(entry)
            self._moves.push(source)
            self._moves.push(target)
            step = entry = entry - 1
            self.last[source] = max(self.last[source], step)
        return step

    def _edge(self, source: int, target: int) -> int:
        return 2 * source if self._tree.parent[source] == target else 2 * target + 1

    def _is_taken(self, source: int, target: int, step: int) -> bool:
        return bool(self._taken[self._edge(source, target), step // _BITS] & _bit(step))

    def _is_reached(self, stage: int, step: int) -> bool:
        if step < self._first_word * _BITS:
            return False
        return bool(self._reached[stage, step // _BITS] & _bit(step))

    def _reserve(self, vertex: int, first: int, last: int) -> None:
        for step in range(first, min(last + 1, self._words * _BITS)):
            self._free[vertex, step // _BITS] &= ~_bit(step)

    def _set_from(self, vertex: int, step: int, is_free: bool) -> None:
        later = _FULL & -_bit(step)
        for word in range(step // _BITS, self._words):
            self._free[vertex, word] = self._free[vertex, word] & ~later | (later if is_free else 0)
            later = _FULL
