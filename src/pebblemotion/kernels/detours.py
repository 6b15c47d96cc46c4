# cython: boundscheck=False
"""Dropping detours from a log, in one linear pass.

When a pebble comes back to a vertex that nobody else entered meanwhile, it could have stayed.
Two moves that undo each other are the shortest such detour. Dropping one can expose others,
as when a whole queue steps back and forth; the pass catches those too.

Moves are only ever removed, so one-way edges stay respected. A detour on which the pebble took
part in a rotation stays, since the cycle would not be full without it.
"""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.kernels.state import State, occupants

# Links are kept for this many recent moves only, so the pass needs no memory per move.
_REACH = 1 << 22
_MOVES_BETWEEN_TIDYING = 1 << 20


def drop_detours(state: State, start: Ints, mark: int = 0) -> None:
    """Shorten the log from `mark` on, where the pebbles were on `start`. Later marks go void.

    A pebble that steps out of an exclusive group may be making way, so it still does.
    """
    detours = _Detours(state, mark, start)
    detours.drop()
    state.log.close_gaps(mark, not detours.has_rotations)


def drop_needless_moves(state: State, is_idle: Ints) -> None:
    """Drop idle pebbles' last moves where nothing later needs them. The positions go void."""
    log = state.log
    is_entered: Ints = ints(state.graph.size)
    must_move: Ints = ints(len(is_idle))
    for index in range(log.size - 1, -1, -1):
        source, target = log.source(index), log.target(index)
        pebble = state.at[source] = state.at[target]
        if is_idle[pebble] and not must_move[pebble] and not is_entered[source]:
            log.strike(index)
        else:
            must_move[pebble] = is_entered[target] = 1
    log.close_gaps(0)


class LogCompactor:
    """Keeps a log that is mostly undoing from growing far beyond its plan."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._mark, self._start = state.log.size, state.positions()
        self._patience = _MOVES_BETWEEN_TIDYING + 8 * state.graph.size

    def now_and_then(self) -> None:
        """Drop the newest detours if many moves have piled up. Call it with no mark in use."""
        state = self._state
        if state.log.size - self._mark > self._patience:
            drop_detours(state, self._start, self._mark)
            self._mark, self._start = state.log.size, state.positions()


class _Detours:
    """Each recent move has three entries in `_links`: its pebble (-1 once dropped), and how far
    back lie that pebble's previous move and the previous departure from its source.
    """

    def __init__(self, state: State, mark: int, start: Ints) -> None:
        log, at, pebble_count = state.log, occupants(state.graph.size, start), len(start)
        self._log = log
        self._mark = mark
        self._at: Ints = at
        self._limits = state.limits
        self._rules = state.rules
        self._mask = min(_REACH, 1 << int(log.size - mark).bit_length()) - 1
        self._links: Ints = np.empty(3 * (self._mask + 1), np.int32)
        self._last_of_pebble: Ints = np.full(pebble_count, -1, np.intp)
        self._last_departure: Ints = np.full(len(at), -1, np.intp)
        self._last_leaver: Ints = ints(len(at), -1)
        self.has_rotations = False
        self._last_rotation: Ints = np.zeros(pebble_count, np.intp)  # As a mark after the move.

    def drop(self) -> None:
        log, at, links, mask = self._log, self._at, self._links, self._mask
        last_leaver, last_departure = self._last_leaver, self._last_departure
        last_of_pebble = self._last_of_pebble
        entered = lifted = -1  # In a rotation: the vertex entered first, and who stood there.
        for index in range(self._mark, log.size):
            if index & 0xFFFFF == 0:
                self._limits.check()
            source = log.source(index)
            target = log.target(index)
            pebble = at[source]
            if at[target] >= 0:
                entered, lifted = target, at[target]
                self.has_rotations = True
            if entered < 0:
                at[source] = -1
            else:
                if source == entered:
                    pebble, entered = lifted, -1
                else:
                    at[source] = -1
                self._last_rotation[pebble] = index + 1
            at[target] = pebble
            if last_leaver[target] == pebble and self._may_stay(target):
                departure = last_departure[target]
                if index - departure <= mask and departure >= self._last_rotation[pebble]:
                    log.strike(index)
                    self._drop_since(pebble, departure, index)
                    continue
            slot = 3 * (index & mask)
            links[slot] = pebble
            links[slot + 1] = min(index - last_of_pebble[pebble], mask + 1)
            links[slot + 2] = min(index - last_departure[source], mask + 1)
            last_of_pebble[pebble] = index
            last_departure[source] = index
            last_leaver[source] = pebble

    def _may_stay(self, vertex: int) -> bool:
        return self._rules.may_wait(vertex) and not self._rules.is_in_a_group(vertex)

    def _drop_since(self, pebble: int, departure: int, now: int) -> None:
        index = self._last_of_pebble[pebble]
        while index >= departure:
            slot = 3 * (index & self._mask)
            self._links[slot] = -1
            self._uncover(self._log.source(index), now)
            self._log.strike(index)
            index -= self._links[slot + 1]
        self._last_of_pebble[pebble] = index

    def _uncover(self, vertex: int, now: int) -> None:
        """Find the last departure from `vertex` that still stands, if it is within reach."""
        departure = self._last_departure[vertex]
        leaver = -1
        while departure >= 0 and now - departure <= self._mask:
            slot = 3 * (departure & self._mask)
            leaver = self._links[slot]
            if leaver >= 0:
                break
            departure -= self._links[slot + 2]
        self._last_departure[vertex] = departure
        self._last_leaver[vertex] = leaver
