# cython: boundscheck=False
"""Fitting every pebble's path within a horizon, by letting each displace those that it crosses.

After the conflict optimizer of Crombez, da Fonseca, Gerard, Gonzalez-Lorenzo, Lafourcade and
Libralesso, "Shadoks Approach to Low-Makespan Coordinated Motion Planning". Places grow dearer with
their conflicts too, as in McMurchie and Ebeling, "PathFinder: A Negotiation-Based
Performance-Driven Router for FPGAs". A pebble that is home and in nobody's way is never looked at.
"""

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.distances.goal_rows import WORK_A_VERTEX, GoalRows
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.limits import Limits
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.conflicts.crossing_search import CrossingSearch
from pebblemotion.structure.graph import Graph

# A tight horizon leaves few wrong ways. So it grows only after many turns that leave no fewer
# pebbles waiting: this many for each pebble that took one of them, and this many besides.
_PATIENCE_EACH, _PATIENCE = 100, 1_000
# It grows by one step. A pebble may need a whole lap, so the nth growth in vain adds n² / this.
_SLOW_GROWTH = 10
# Prices fade after this many turns for each pebble that ever took one, and this many besides.
_MEMORY_EACH, _MEMORY = 4, 400
_WORK_A_NODE, _WORK_A_PATH, _WORK_BETWEEN_CHECKS = 3, 60, 1 << 16


class ConflictOptimizer:
    """The paths in `table` never conflict. The pebbles that have none are `waiting`.

    There were never fewer than `fewest` of them. Since then it has taken `fruitless_work`, and the
    horizon has had so many `growths`.
    """

    def __init__(
        self, graph: Graph, table: ReservationTable, rows: GoalRows, goal: IntArray, rng: Random
    ) -> None:
        self.table = table
        self.waiting = IntList()
        self._search = CrossingSearch(graph, table, rows, goal, rng)
        self._rng = rng
        self._is_measured: Ints = ints(len(goal))
        self._row_work = int(WORK_A_VERTEX * graph.size)
        self._in_trouble = Marks(len(goal))
        self._troubled = self._measured = self._turns = self.growths = 0
        self._until_fading = self._record = self._work = 0

    def begin(self, pebbles: Ints, horizon: int) -> None:
        """Take the paths of these away. Each must be within `horizon` edges of its goal."""
        for index in range(len(pebbles)):
            self._displace(pebbles[index])
        self.fewest, self.fruitless_work = len(pebbles), 0
        self._search.restart(horizon)
        self._note_record()

    def advance(self, limits: Limits) -> None:
        """Go on for about a millisecond."""
        limits.check()
        before, fewest = self._all_work(), self.fewest
        while self.waiting.size and self._all_work() < before + _WORK_BETWEEN_CHECKS:
            self._place(self._take_waiting())
            self._end_turn()
        work = self._all_work() - before
        limits.spend(work)
        self.fruitless_work = 0 if self.fewest < fewest else self.fruitless_work + work

    def _all_work(self) -> int:
        return self._work + self.table.work + _WORK_A_NODE * self._search.work

    def _take_waiting(self) -> int:
        place = self._rng.below(self.waiting.size)
        pebble = self.waiting.items[place]
        self.waiting.items[place] = self.waiting.pop()
        self._work += _WORK_A_PATH
        if not self._is_measured[pebble]:
            self._is_measured[pebble] = 1
            self._measured += 1
            self._work += self._row_work
        self._troubled += not self._in_trouble.has(pebble)
        self._in_trouble.add(pebble)
        return pebble

    def _place(self, pebble: int) -> None:
        table, path = self.table, self._search.path
        table.lift(pebble)
        self._search.find(pebble, table.place(pebble, 0))
        for step in range(1, path.size):
            source, target = path.items[step - 1], path.items[step]
            while (other := self._in_the_way(source, target, step)) >= 0:
                self._search.note_conflict(other, target, step)
                self._displace(other)
        for step in range(1, path.size):
            if path.items[step] != path.items[step - 1]:
                table.extend(pebble, path.items[step], step, step)
        table.land(pebble, 0, table.never)

    def _in_the_way(self, source: int, target: int, step: int) -> int:
        table = self.table
        if (other := table.blocker(target, step)) >= 0:
            return other
        if table.has_lanes and (other := table.lane_blocker(source, target, step)) >= 0:
            return other
        is_cycle = source != target and table.closes_cycle(source, target, step)
        return table.leaver(target, step) if is_cycle else -1

    def _displace(self, pebble: int) -> None:
        self.table.begin()
        self.table.cut(pebble, 0)
        self.waiting.push(pebble)

    def _end_turn(self) -> None:
        self._turns += 1
        self._until_fading -= 1
        if self._until_fading < 0:
            self._until_fading = _MEMORY_EACH * self._measured + _MEMORY
            self._search.fade()
        if self.waiting.size < self.fewest:
            self.fewest, self.growths = self.waiting.size, 0
        if self.waiting.size < self._record:
            self._note_record()
        elif self._turns > _PATIENCE_EACH * self._troubled + _PATIENCE:
            self.growths += 1
            growth = 1 + self.growths * self.growths // _SLOW_GROWTH
            self._search.restart(self._search.horizon + growth)
            self._note_record()

    def _note_record(self) -> None:
        """The fewest that have waited under this horizon."""
        self._record = self.waiting.size
        self._in_trouble.clear()
        self._troubled = self._turns = 0
