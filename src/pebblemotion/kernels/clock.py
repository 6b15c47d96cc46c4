"""The linear passes over a plan: who makes each move, and from their order to steps and back.

The same rows can be a rotation or a pebble's lap behind a hole, so only a pass that is given the
`start` sees rotations.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.rules import Rules


def movers_of(
    vertex_count: int, start: IntArray, moves: Moves
) -> tuple[IntArray, NDArray[np.bool_]]:
    """The pebble of each legal move, and whether it goes on with a rotation begun before it."""
    at: Ints = occupants(vertex_count, start)
    flat: Ints = moves.astype(np.int32, order="C").reshape(-1)
    movers: Ints = ints(len(moves))
    goes_on: Ints = ints(len(moves))
    pivot = lifted = -1
    for index in range(len(movers)):
        source = flat[2 * index]
        target = flat[2 * index + 1]
        if pivot >= 0:
            goes_on[index] = 1
        elif at[target] >= 0:
            pivot = target
            lifted = at[target]
        if source == pivot:
            at[target] = lifted
            pivot = -1
        else:
            at[target] = at[source]
            at[source] = -1
        movers[index] = at[target]
    return as_array(movers), as_array(goes_on) > 0


def cut_points(rules: Rules, start: IntArray, moves: Moves) -> Callable[[int], int]:
    """Gives the first index, from a given one on, where a cut of `moves` splits no rotation."""
    if not rules.rotation:
        return partial(min, len(moves))
    return partial(_next_cut, movers_of(rules.graph.size, start, moves)[1])


def _next_cut(goes_on: NDArray[np.bool_], index: int) -> int:
    while index < len(goes_on) and goes_on[index]:
        index += 1
    return min(index, len(goes_on))


class Clock:
    """Gives legal moves their earliest steps. `arrived[vertex]` is when its pebble came, or 0.

    With a `start`, `at[vertex]` is that pebble or -1.
    """

    def __init__(self, rules: Rules, start: IntArray | None = None) -> None:
        self.arrived: Ints = ints(rules.graph.size)
        self._rules = rules
        self._freed: Ints = ints(rules.holdings.size)
        self._follows_pebbles = start is not None
        self._turned = 0
        self._pivot = -1
        if start is not None:
            self.at: Ints = occupants(rules.graph.size, start)
            self._cycle: Ints = ints(len(start))

    def advance(self, flat_moves: Ints, times: Ints, offset: int = 0) -> None:
        """Write the steps to `times` from `offset` on; before it, for a rotation begun earlier."""
        headway, has_groups = self._rules.headway, self._rules.has_groups
        # A move waits only for earlier moves, so no step holds a swap or a rotation unasked.
        for index in range(len(flat_moves) // 2):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            if self._follows_pebbles:
                if self._turned or self.at[target] >= 0:
                    self._pivot = self._pivot if self._turned else target
                    self._turn(source, times, offset + index)
                    continue
                self.at[target] = self.at[source]
                self.at[source] = -1
            step = max(self.arrived[source] + 1, self._freed[target] + headway)
            if has_groups:
                step = self._pass_groups(source, target, step)
            times[offset + index] = self._freed[source] = step
            self.arrived[source] = 0
            self.arrived[target] = step

    def _pass_groups(self, source: int, target: int, step: int) -> int:
        """The step of a move that also waits for the groups that it enters."""
        rules, holdings = self._rules, self._rules.holdings
        for link in range(holdings.indptr[target] + 1, holdings.indptr[target + 1]):
            if not rules.holds(source, holdings.indices[link]):
                step = max(step, self._freed[holdings.indices[link]] + rules.headway)
        for link in range(holdings.indptr[source] + 1, holdings.indptr[source + 1]):
            self._freed[holdings.indices[link]] = step
        return step

    def _turn(self, source: int, times: Ints, index: int) -> None:
        """Note a move of a rotation; at its last, turn the cycle once all have arrived on it."""
        self._cycle[self._turned] = source
        self._turned += 1
        if source != self._pivot:
            return
        step = 0
        for place in range(self._turned):
            step = max(step, self.arrived[self._cycle[place]] + 1)
        behind = self.at[self._cycle[0]]
        for place in range(self._turned - 1, -1, -1):
            vertex = self._cycle[place]
            self.at[vertex], behind = behind, self.at[vertex]
            self.arrived[vertex] = step
            if index - place >= 0:
                times[index - place] = step
        self._turned = 0


class Waits:
    """Finds, for each legal move, the last earlier moves to touch its source and its target.

    With groups, further columns hold the last move to leave each group that it enters.
    """

    def __init__(self, rules: Rules) -> None:
        self._rules = rules
        self._latest: Ints = ints(rules.holdings.size, -1)
        self.columns = 1 + int(rules.holdings.degrees()[: rules.graph.size].max(initial=1))

    def advance(self, flat_moves: Ints, flat_waits: Ints, first: int) -> None:
        """Fill the rows from move `first` on, which hold -1 so far."""
        rules, holdings = self._rules, self._rules.holdings
        for index in range(len(flat_moves) // 2):
            source = flat_moves[2 * index]
            target = flat_moves[2 * index + 1]
            row = self.columns * (first + index)
            flat_waits[row] = self._latest[source]
            for link in range(holdings.indptr[target], holdings.indptr[target + 1]):
                if not (rules.has_groups and rules.holds(source, holdings.indices[link])):
                    column = 1 + link - holdings.indptr[target]
                    flat_waits[row + column] = self._latest[holdings.indices[link]]
            for link in range(holdings.indptr[source], holdings.indptr[source + 1]):
                self._latest[holdings.indices[link]] = first + index
            self._latest[target] = first + index

    def rotate(self, flat_moves: Ints, flat_waits: Ints, first: int) -> None:
        """As `advance` for one whole rotation, whose moves wait only for their own pebbles."""
        for index in range(len(flat_moves) // 2):
            flat_waits[self.columns * (first + index)] = self._latest[flat_moves[2 * index]]
        for index in range(len(flat_moves) // 2):
            self._latest[flat_moves[2 * index + 1]] = first + index


def earliest_seconds(
    flat_waits: Ints, ends: Ints, durations: NDArray[np.float64]
) -> NDArray[np.float64]:
    """A row (start, end) for each move. Those from move m up to `ends[m]` go together."""
    count = len(ends)
    columns = len(flat_waits) // max(count, 1)
    seconds = np.zeros((count, 2))
    first = 0
    while first < count:
        begin = duration = 0.0
        for place in range(columns * first, columns * ends[first]):
            if flat_waits[place] >= 0:
                begin = max(begin, seconds[flat_waits[place], 1])
        for move in range(first, ends[first]):
            duration = max(duration, durations[move])
        for move in range(first, ends[first]):
            seconds[move, 0] = begin
            seconds[move, 1] = begin + duration
        first = ends[first]
    return np.asarray(seconds)


def time_costs(
    rules: Rules, start: IntArray, moves: Moves, counted: NDArray[np.bool_]
) -> tuple[int, int]:
    """Makespan and sum of costs of legal moves, without keeping a time for each.

    `counted` marks the pebbles of `start` whose costs are summed.
    """
    counts_all = counted.all()
    clock = Clock(rules, None if counts_all and not rules.rotation else start)
    for chunk in chunks(moves):
        clock.advance(chunk, ints(len(chunk) // 2))
    arrivals = as_array(clock.arrived)
    makespan = int(arrivals.max(initial=0))
    if not counts_all:
        moved = np.flatnonzero(arrivals)
        arrivals = arrivals[moved[counted[as_array(clock.at)[moved]]]]
    return makespan, int(arrivals.sum(dtype="int64"))


def earliest_times(rules: Rules, start: IntArray, moves: Moves) -> IntArray:
    """The earliest step, from 1, of each of the legal moves."""
    clock = Clock(rules, start if rules.rotation else None)
    times, done = ints(len(moves)), 0
    for chunk in chunks(moves):
        clock.advance(chunk, times, done)
        done += len(chunk) // 2
    return times


def sequence(vertex_count: int, steps: Ints, sources: Ints, targets: Ints) -> IntArray:
    """An order in which moves, sorted by step, can be made one by one.

    A rotation's moves come out together and head first, as a plan writes them.
    """
    count = len(steps)
    leaver: Ints = ints(vertex_count, -1)
    placed: Ints = ints(count)
    chain: Ints = ints(vertex_count)
    order: Ints = ints(count)
    begin = 0
    done = 0
    while begin < count:
        end = begin
        while end < count and steps[end] == steps[begin]:
            leaver[sources[end]] = end
            end += 1
        for last in range(begin, end):
            # Walk to the head of the train that this move ends, and send the head first.
            length = 0
            move = last
            while move >= begin and not placed[move]:
                placed[move] = 1
                chain[length] = move
                length += 1
                move = leaver[targets[move]]
            for link in range(length - 1, -1, -1):
                order[done] = chain[link]
                done += 1
        begin = end
    return as_array(order)
