"""The linear passes over a plan: who makes each move, and from their order to steps and back.

The same rows can be a rotation or a pebble's lap behind a hole, so only a pass that is given the
`start` sees rotations.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints
from pebblemotion.buffers import IntList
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


def rotations_of(goes_on: NDArray[np.bool_]) -> IntArray:
    """From what `movers_of` gives, each rotation's first move and that after its last."""
    borders = np.flatnonzero(np.diff(goes_on, prepend=False, append=False)).reshape(-1, 2)
    return as_array(borders - [1, 0])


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
        # The vertices of a passage that has not ended yet.
        self._passage = IntList()
        if start is not None:
            self.at: Ints = occupants(rules.graph.size, start)
            self._cycle: Ints = ints(len(start))

    def advance(self, flat_moves: Ints, times: Ints, offset: int = 0) -> None:
        """Write the steps to `times` from `offset` on; before it, for moves that began earlier."""
        headway, has_groups = self._rules.headway, self._rules.has_groups
        has_passages = self._rules.has_passages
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
            if has_passages and (self._passage.size or not self._rules.may_wait(target)):
                self._pass(source, target, times, offset + index)
                continue
            step = max(self.arrived[source] + 1, self._freed[target] + headway)
            if has_groups:
                step = max(step, self._groups_free(source, target, headway))
                self._free_groups(source, target, step)
            times[offset + index] = self._freed[source] = step
            self.arrived[source] = 0
            self.arrived[target] = step

    def _groups_free(self, source: int, target: int, headway: int) -> int:
        """The first step at which a move may take the groups that it needs."""
        rules, holdings, step = self._rules, self._rules.holdings, self._lane_free(source, target)
        for link in range(holdings.indptr[target] + 1, holdings.indptr[target + 1]):
            group = holdings.indices[link]
            if not rules.holds(source, group):
                step = max(step, self._freed[group] + max(headway, rules.headway_of(group)))
        return step

    def _lane_free(self, source: int, target: int) -> int:
        held, row, step = self._rules.lanes.held, self._rules.lanes.row(source, target), 0
        for link in range(held.indptr[row], held.indptr[row + 1]):
            step = max(step, self._freed[held.indices[link]] + 1)
        return step

    def _free_groups(self, source: int, target: int, step: int) -> None:
        holdings, held = self._rules.holdings, self._rules.lanes.held
        for link in range(holdings.indptr[source] + 1, holdings.indptr[source + 1]):
            self._freed[holdings.indices[link]] = step
        row = self._rules.lanes.row(source, target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            self._freed[held.indices[link]] = step

    def _pass(self, source: int, target: int, times: Ints, index: int) -> None:
        """Note a move of a passage. At its last, make them all from when the whole way is clear."""
        way = self._passage
        if not way.size:
            way.push(source)
        way.push(target)
        if not self._rules.may_wait(target):
            return
        step = self.arrived[way.items[0]] + 1
        for place in range(1, way.size):
            source, target = way.items[place - 1], way.items[place]
            step = max(step, self._freed[target] + 1, self._groups_free(source, target, 1))
        self.arrived[way.items[0]] = 0
        for place in range(1, way.size):
            self._freed[way.items[place - 1]] = step
            self._free_groups(way.items[place - 1], way.items[place], step)
            if index + place + 1 >= way.size:
                times[index + place + 1 - way.size] = step
            step += 1
        self.arrived[target], way.size = step - 1, 0

    def _turn(self, source: int, times: Ints, index: int) -> None:
        """Note a move of a rotation; at its last, turn the cycle once all have arrived on it."""
        self._cycle[self._turned] = source
        self._turned += 1
        if source != self._pivot:
            return
        step, ahead = 0, source
        for place in range(self._turned):
            vertex = self._cycle[place]
            step = max(step, self.arrived[vertex] + 1, self._lane_free(vertex, ahead))
            ahead = vertex
        behind = self.at[self._cycle[0]]
        for place in range(self._turned - 1, -1, -1):
            vertex = self._cycle[place]
            self._free_groups(vertex, self._cycle[place - 1] if place else source, step)
            self.at[vertex], behind = behind, self.at[vertex]
            self.arrived[vertex] = step
            if index - place >= 0:
                times[index - place] = step
        self._turned = 0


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
