"""Dropping detours from a log, in one linear pass.

When a pebble comes back to a vertex that nobody else entered meanwhile, it could have stayed.
Two moves that undo each other are the shortest such detour. Dropping one can expose others,
as when a whole queue steps back and forth; the pass catches those too.
"""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.limits import Limits
from pebblemotion.motion.log import MoveLog
from pebblemotion.motion.state import State, occupants

# Links are kept for this many recent moves only, so the pass needs no memory per move.
_REACH = 1 << 22


def drop_detours(state: State, start: Ints) -> None:
    """Shorten the log of `state`, whose pebbles began on `start`. Earlier marks become void."""
    _Detours(state.log, occupants(state.graph.size, start), len(start), state.limits).drop()


class _Detours:
    """Moves are linked by their distance back in the log; a dropped move has target -1."""

    def __init__(self, log: MoveLog, at: Ints, pebble_count: int, limits: Limits) -> None:
        self._log = log
        self._at = at
        self._limits = limits
        self._mask = min(_REACH, 1 << int(log.size).bit_length()) - 1
        self._last_of_pebble: Ints = np.full(pebble_count, -1, np.intp)
        self._last_departure: Ints = np.full(len(at), -1, np.intp)
        self._pebble: Ints = ints(self._mask + 1)
        self._to_previous_move: Ints = ints(self._mask + 1)
        self._to_previous_departure: Ints = ints(self._mask + 1)

    def drop(self) -> None:
        log = self._log
        for index in range(log.size):
            if index & 0xFFFFF == 0:
                self._limits.check()
            source = log.source(index)
            target = log.target(index)
            pebble = self._at[source]
            self._at[source] = -1
            self._at[target] = pebble
            departure = self._live_departure(target, index)
            if departure >= 0 and self._pebble[departure & self._mask] == pebble:
                log.replace(index, source, -1)
                self._drop_since(pebble, departure)
                continue
            slot = index & self._mask
            self._pebble[slot] = pebble
            self._to_previous_move[slot] = self._link(index, self._last_of_pebble[pebble])
            self._to_previous_departure[slot] = self._link(index, self._last_departure[source])
            self._last_of_pebble[pebble] = index
            self._last_departure[source] = index
        self._close_gaps()

    def _live_departure(self, vertex: int, now: int) -> int:
        """The last move out of `vertex` that still stands, or -1 if none is within reach."""
        departure = self._last_departure[vertex]
        while departure >= 0 and now - departure <= self._mask:
            if self._log.target(departure) >= 0:
                self._last_departure[vertex] = departure
                return departure
            departure -= self._to_previous_departure[departure & self._mask]
        self._last_departure[vertex] = -1
        return -1

    def _drop_since(self, pebble: int, departure: int) -> None:
        index = self._last_of_pebble[pebble]
        while index >= departure:
            self._log.replace(index, self._log.source(index), -1)
            index -= self._to_previous_move[index & self._mask]
        self._last_of_pebble[pebble] = index

    def _link(self, index: int, earlier: int) -> int:
        return min(index - earlier, self._mask + 1)

    def _close_gaps(self) -> None:
        log = self._log
        kept = 0
        for index in range(log.size):
            if index & 0xFFFFFF == 0:
                self._limits.check()
            source = log.source(index)
            target = log.target(index)
            if target < 0:
                continue
            if kept and log.source(kept - 1) == target and log.target(kept - 1) == source:
                kept -= 1
            else:
                log.replace(kept, source, target)
                kept += 1
        log.size = kept
