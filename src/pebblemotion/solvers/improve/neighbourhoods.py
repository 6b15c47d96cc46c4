# cython: boundscheck=False
"""Choosing which pebbles to replan together, from which tick on, and how patiently.

Each choice is drawn by what it has lately gained for its work, after Phan, Huang, Dilkina and
Koenig, "Adaptive Anytime Multi-Agent Path Finding Using Bandit-Based Large Neighborhood Search".
"""

from collections.abc import Sequence

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.randomness import Random
from pebblemotion.structure.graph import Graph

if not cython.compiled:
    from pebblemotion.kernels.reservations import LAST, PEBBLE, STOP, TICK, VERTEX, VISIT

# Each choice has three options, with these odds at equal gains: for time steps, and where waiting
# is free. For steps the middle ones also reshape paths at no gain, which makes room for later ones.
# Neighbourhoods have up to 2, 4 or 8 pebbles. Larger ones seldom find paths for them all.
_SIZES = {True: (1, 8, 1), False: (16, 1, 0.1)}
# Paths are replanned whole, or from the latest of 1 or 3 random ticks of the seed's.
_CUTS = {True: (2, 6, 1), False: (1, 2, 3)}
# A search may add 16, 64 or 256 nodes for each edge to go. In a crowd most long ones fail.
_PATIENCES = {True: (1, 2, 2), False: (1, 4, 6)}
_MOST_PEBBLES = 8
# The weight that an option's earlier results keep at each new one. Gains are rare, so it is high.
_MEMORY = 0.9997
# Each option gets at least this share of the best one's work, so that it is tried again.
_LEAST_SHARE = 0.02


class Roulette:
    """An option's share of the work follows its prior times the square of its rate of gain."""

    def __init__(self, priors: Sequence[float], rng: Random) -> None:
        self._rng = rng
        self._drawn = 0
        self._gains, self._works, self._tries, self._odds = np.ones((4, len(priors)))
        self._priors = np.array(priors, float)

    def draw(self) -> int:
        best = total = 0.0
        for option in range(len(self._odds)):
            best = max(best, self._gains[option] / self._works[option])
        for option in range(len(self._odds)):
            rate = self._gains[option] / self._works[option] / best
            share = self._priors[option] * max(rate * rate, _LEAST_SHARE)
            total += share * self._tries[option] / self._works[option]
            self._odds[option] = total
        total *= self._rng.uniform()
        self._drawn = 0
        while self._odds[self._drawn] < total:
            self._drawn += 1
        return self._drawn

    def reward(self, gain: int, work: int) -> None:
        """Count what came of the last draw. With no gain anywhere, the options even out."""
        option = self._drawn
        self._gains[option] = max(_MEMORY * self._gains[option] + max(gain, 0), 1)
        self._works[option] = _MEMORY * self._works[option] + work
        self._tries[option] = _MEMORY * self._tries[option] + 1


class Neighbourhoods:
    """`choose` leaves the first `size` pebbles of `pebbles` to be replanned from `tick`.

    They are the seed and some that delay it. The size, the tick and the `patience` are each drawn
    by what they have gained. A move takes about `step` ticks.
    """

    def __init__(
        self,
        graph: Graph,
        table: ReservationTable,
        rows: GoalRows,
        goal: IntArray,
        is_timed: bool,
        step: int,
        rng: Random,
    ) -> None:
        self.pebbles: Ints = ints(_MOST_PEBBLES)
        self.size = self.tick = self.patience = self._room = 0
        self._indptr = graph.indptr
        self._indices = graph.indices
        self._table = table
        self._rows = rows
        self._goal: Ints = goal
        self._is_timed, self._step = is_timed, step
        self._rng = rng
        self._sizes = Roulette(_SIZES[is_timed], rng)
        self._cuts = Roulette(_CUTS[is_timed], rng)
        self._patiences = Roulette(_PATIENCES[is_timed], rng)

    def choose(self, seed: int) -> None:
        """Choose some around the pebble `seed`, which comes first in it."""
        most = 2 << self._sizes.draw()
        self.patience = 16 << 2 * self._patiences.draw()
        self._room = most - self._rng.below(max(most // 2, 2))
        self.tick = 0
        for _ in range((1 << self._cuts.draw()) - 1):
            self.tick = max(self.tick, self._tick_up_to(self._table.arrival(seed)))
        self.size = 0
        self._join(seed)
        for _ in range(2 * self._room):
            if self.size == self._room:
                break
            pebble = self.pebbles[self._rng.below(self.size)]
            if self._rng.below(2):
                self._add_crosser(pebble)
            if self._is_timed:
                self._add_blockers(pebble)
            if self._table.in_seconds or not self._is_timed:
                self._add_neighbour(pebble)

    def reward(self, gain: int, work: int) -> None:
        """Count what came of the last choice."""
        self._sizes.reward(gain, work)
        self._cuts.reward(gain, work)
        self._patiences.reward(gain, work)

    def _add_crosser(self, pebble: int) -> None:
        """The last one to pass where the pebble ends."""
        vertex = self._table.place(pebble, self._table.arrival(pebble))
        visit = self._table.visits.end[vertex] - 2 * VISIT
        if (
            visit >= self._table.visits.first[vertex]
            and self._table.visits.items[visit + LAST] >= self.tick
        ):
            self._join(self._table.visits.items[visit + PEBBLE])

    def _add_blockers(self, pebble: int) -> None:
        """Whoever it would meet on a straight way home from somewhere on its path."""
        row, arrival = self._rows.row(self._goal[pebble]), self._table.arrival(pebble)
        step = self.tick + self._tick_up_to(max(arrival - self.tick, 0))
        vertex = self._table.place(pebble, step)
        while step < arrival and self.size < self._room:
            target, choices = vertex, 0
            for arc in range(self._indptr[vertex], self._indptr[vertex + 1]):
                if self._rows.items[row + self._indices[arc]] < self._rows.items[row + vertex]:
                    choices += 1
                    target = target if self._rng.below(choices) else self._indices[arc]
            if target == vertex:
                return
            self._join(self._table.blocker(target, step + self._step * self._rng.below(2)))
            vertex = target
            step += self._step

    def _add_neighbour(self, pebble: int) -> None:
        """One that comes just before or after it somewhere on its path."""
        first = self._table.stop_at(pebble, self.tick)
        stop = first + STOP * self._rng.below((self._table.paths.end[pebble] - first) // STOP)
        vertex = self._table.paths.items[stop + VERTEX]
        visit = self._table.visit_from(vertex, self._table.paths.items[stop + TICK])
        visit += VISIT if self._rng.below(2) else -VISIT
        if self._table.visits.first[vertex] <= visit < self._table.visits.end[vertex]:
            self._join(self._table.visits.items[visit + PEBBLE])

    def _tick_up_to(self, last: int) -> int:
        tick = self._rng.uniform() * (last + 1)
        return int(tick)

    def _join(self, pebble: int) -> None:
        if pebble < 0 or self.size == self._room:
            return
        for rank in range(self.size):
            if self.pebbles[rank] == pebble:
                return
        self.pebbles[self.size] = pebble
        self.size += 1
