"""Which move waits for which, and the seconds that follow from that."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints
from pebblemotion.buffers import IntList
from pebblemotion.rules import Rules
from pebblemotion.structure.geometry import Floats
from pebblemotion.structure.graph import Graph, rows_of


class Waits:
    """For each of the legal `moves`, the earlier ones that must have ended before it begins.

    `own` is its pebble's previous move, or -1. `others` has rows of (move, place, earlier move):
    the last to give up each resource that it takes, where the target itself has place 0, and then
    come its groups and the lane's. `rotations` has the first move of each, and that after its last.
    """

    def __init__(self, rules: Rules, moves: Moves, rotations: IntArray) -> None:
        self._rules = rules
        self._latest: Ints = ints(rules.holdings.size, -1)
        self._own: Ints = ints(len(moves), -1)
        self._found = IntList()
        done = 0
        for first, end in [*rotations.tolist(), (len(moves), len(moves))]:
            for chunk in chunks(moves[done:first]):
                self._advance(chunk, done)
                done += len(chunk) // 2
            self._rotate(moves[first:end].astype(np.int32).reshape(-1), first)
            done = end
        self.own = as_array(self._own)
        self.others = self._found.array().reshape(-1, 3)
        self._ends = np.arange(1, len(moves) + 1, dtype=np.int32)
        self._ends[rotations[:, 0]] = rotations[:, 1]
        self._goes_on = np.isin(moves[:, 0], rules.no_waiting)

    def at_the_outset(self) -> IntArray:
        """Rows of (move, earlier move), with all that a passage waits for at its first move."""
        numbers = np.arange(len(self.own), dtype=np.int32)
        first = np.maximum.accumulate(numbers * ~self._goes_on)
        pairs = np.column_stack([first[self.others[:, 0]], self.others[:, 2]])
        return as_array(pairs[pairs[:, 1] < pairs[:, 0]])

    def seconds(self, driving: Floats, turning: Floats) -> Floats:
        """A row (start, end) for each move, which needs a turn and a drive of so many seconds.

        A pebble turns as soon as it has arrived. A rotation goes at the pace of its slowest move.
        """
        waits = rows_of(len(self.own), *map(as_array, self.at_the_outset().T))
        return _earliest(self._own, waits, self._ends, driving, turning)

    def _advance(self, flat_moves: Ints, first: int) -> None:
        rules, holdings = self._rules, self._rules.holdings
        for index in range(len(flat_moves) // 2):
            source, target, move = flat_moves[2 * index], flat_moves[2 * index + 1], first + index
            self._own[move] = self._latest[source]
            for link in range(holdings.indptr[target], holdings.indptr[target + 1]):
                if not (rules.has_groups and rules.holds(source, holdings.indices[link])):
                    self._wait(move, link - holdings.indptr[target], holdings.indices[link])
            self._take_lane(move, source, target)
            for link in range(holdings.indptr[source], holdings.indptr[source + 1]):
                self._latest[holdings.indices[link]] = move
            self._latest[target] = move

    def _rotate(self, flat_moves: Ints, first: int) -> None:
        """The moves of a rotation wait only for their own pebbles and lanes."""
        for index in range(len(flat_moves) // 2):
            self._own[first + index] = self._latest[flat_moves[2 * index]]
            self._take_lane(first + index, flat_moves[2 * index], flat_moves[2 * index + 1])
        for index in range(len(flat_moves) // 2):
            self._latest[flat_moves[2 * index + 1]] = first + index

    def _take_lane(self, move: int, source: int, target: int) -> None:
        held, row = self._rules.lanes.held, self._rules.lanes.row(source, target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            place = self._rules.holdings.degree(target) + link - held.indptr[row]
            self._wait(move, place, held.indices[link])
            self._latest[held.indices[link]] = move

    def _wait(self, move: int, place: int, resource: int) -> None:
        if self._latest[resource] >= 0:
            self._found.push(move)
            self._found.push(place)
            self._found.push(self._latest[resource])


def _earliest(
    own: Ints, waits: Graph, ends: Ints, driving: Floats, turning: Floats
) -> NDArray[np.float64]:
    """The moves from m up to `ends[m]` go together."""
    seconds = np.zeros((len(own), 2))
    first = 0
    while first < len(own):
        begin = duration = 0.0
        for move in range(first, ends[first]):
            duration = max(duration, driving[move])
            if own[move] >= 0:
                begin = max(begin, seconds[own[move], 1] + turning[move])
            for link in range(waits.indptr[move], waits.indptr[move + 1]):
                begin = max(begin, seconds[waits.indices[link], 1])
        for move in range(first, ends[first]):
            seconds[move, 0] = begin
            seconds[move, 1] = begin + duration
        first = ends[first]
    return np.asarray(seconds)
