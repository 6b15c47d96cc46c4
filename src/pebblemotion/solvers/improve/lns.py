# cython: boundscheck=False
"""Lowering a plan's cost by replanning a few pebbles at a time around all the others.

After Li, Chen, Harabor, Stuckey and Koenig, "Anytime Multi-Agent Path Finding via Large
Neighborhood Search".
"""

from functools import partial

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array
from pebblemotion.distances.goal_rows import WORK_A_VERTEX, GoalRows
from pebblemotion.distances.lengths import LengthRows
from pebblemotion.distances.time_rows import TimeRows
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.kernels.safe_intervals import SafeIntervalSearch
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import Cost
from pebblemotion.solvers.improve.neighbourhoods import Neighbourhoods

# One neighbourhood in this many is built around a pebble that arrives last, for the makespan.
_LAST_PEBBLE_ODDS = 4
# Getting one pebble off the last step is worth this many steps of the others.
_LAST_STEP_PRICE = 8
# For the sum of costs, the makespan may grow to this many times what it was.
_GROWTH = 2
# A pebble may cost this many steps more than the gains so far allow, if the next may make it up.
_CREDIT = 5
_WORK_A_NEIGHBOURHOOD = 150
# In seconds, a turn or a wait comes with most moves.
_MOVES_A_STEP = 2
# Rounding to ticks adds less than one part in so many of a move to a path.
_ROUNDING = 10_000
# The longest edge's length has so many bits, so that a path's leaves room in the search's keys.
_LENGTH_BITS = 22


class Lns:
    """One thread's search from the paths in `table`, towards `goals`.

    `horizon` is as for `SafeIntervalSearch`. `is_measured` marks the pebbles whose rows are paid
    for. Under the makespan objective the makespan never rises. A change that adds d to the sum of
    costs is accepted with the chance `tolerance` ** d, as in simulated annealing. With `times` the
    makespan is in seconds, and what is said of a step holds for the ticks of two usual moves.
    """

    def __init__(
        self,
        problem: Problem,
        goals: Goals,
        table: ReservationTable,
        horizon: int,
        rows: GoalRows,
        is_measured: IntArray,
        rng: Random,
        times: TimeRows | None = None,
    ) -> None:
        graph, is_timed = problem.rules.graph, horizon == 0
        goal = goals.numbered_by(rows)
        lengths = lengths_for(problem, goals) if _has_lengths(problem) else None
        self.table = table
        self.tolerance = 0.0
        self.work = 0
        self._rng = rng
        self._counts: Ints = as_array(problem.goals.counted | (not is_timed))
        self._counted: Ints = as_array(np.flatnonzero(self._counts))
        self._is_measured: Ints = is_measured
        self._row_work = int(WORK_A_VERTEX * graph.size)
        self._is_makespan = problem.objective in (Objective.MAKESPAN, Objective.SECONDS)
        self._scale: float = times.scale if times else 1
        self._step: int = _MOVES_A_STEP * times.usual_ticks() if times else 1
        self._credit = _CREDIT * self._step if is_timed else 0
        self.measure()
        self._dearest = _GROWTH * self.makespan if is_timed else 1 << 44
        self._search = SafeIntervalSearch(graph, table, rows, goal, rng, horizon, lengths, times)
        self.choice = Neighbourhoods(graph, table, rows, goal, is_timed, self._step, rng)
        self._old: Ints = np.zeros(len(self.choice.pebbles), np.longlong)
        self._hoped: Ints = np.zeros(len(self.choice.pebbles), np.longlong)
        self._shortest: Ints = np.full(len(goal), -1, np.longlong)

    def measure(self) -> None:
        """Bring `makespan` up to date with the table."""
        self.makespan = 0
        for pebble in range(len(self._counts)):
            self.makespan = max(self.makespan, self.table.arrival(pebble))

    def has_reached(self, least: Cost) -> bool:
        """Whether the paths cost no more than `least`."""
        if self.table.in_seconds:
            return self.makespan <= least[0] * self._scale + self._step // _ROUNDING
        total = 0
        for index in range(len(self._counted)):
            total += self.table.cost(self._counted[index])
        return total <= least[len(least) - 1] and (
            self.makespan <= least[0] or not self._is_makespan
        )

    def adopt(self, change: Ints) -> bool:
        """Make a change that was found on other paths, if it still does no harm to the rules."""
        before = self.makespan
        if not self.table.apply(change, True):
            return False
        self.measure()
        if self._is_makespan and self.makespan > before:
            self.table.undo()
            self.makespan = before
            return False
        return True

    def search(self, work: float, until_changed: bool) -> bool:
        """Try neighbourhoods for so much `work`. Whether the last was changed."""
        limit, is_changed = self.work + work, False
        with cython.nogil:
            while self.work < limit and not (is_changed and until_changed):
                is_changed = self._try_neighbourhood()
        return is_changed

    def _try_neighbourhood(self) -> bool:
        before = self._search.work + self.table.work
        self.choice.choose(self._choose_seed())
        self._shuffle()
        gain = self._cut()
        is_changed = self._replan()
        for rank in range(self.choice.size):
            pebble = self.choice.pebbles[rank]
            gain -= self._price(pebble, self.table.cost(pebble))
        work = self._search.work + self.table.work - before + _WORK_A_NEIGHBOURHOOD
        self.choice.reward(gain // self._step, work)
        self.work += work
        if is_changed and self._is_makespan:
            self.measure()
        return is_changed

    def _choose_seed(self) -> int:
        """Now and then a pebble that arrives last, and else the more delayed of two."""
        if self._is_makespan and self._rng.below(_LAST_PEBBLE_ODDS) == 0:
            pebble = self._rng.below(len(self._counts))
            while self.table.arrival(pebble) <= self.makespan - self._step:
                pebble = (pebble + 1) % len(self._counts)
            return pebble
        one = self._counted[self._rng.below(len(self._counted))]
        other = self._counted[self._rng.below(len(self._counted))]
        return one if self._delay(one) >= self._delay(other) else other

    def _delay(self, pebble: int) -> int:
        if self._shortest[pebble] < 0:
            self._shortest[pebble] = self._least_cost(pebble, 0)
        return self.table.cost(pebble) - self._shortest[pebble]

    def _least_cost(self, pebble: int, tick: int) -> int:
        self.work += 0 if self._is_measured[pebble] else self._row_work
        self._is_measured[pebble] = 1
        return self._search.least_cost(pebble, tick)

    def _shuffle(self) -> None:
        """Half of the time the seed stays first. Those that cost nothing go last, to give way."""
        for rank in range(self._rng.below(2), self.choice.size):
            self._exchange(rank, rank + self._rng.below(self.choice.size - rank))
        front = 0
        for rank in range(self.choice.size):
            if self._counts[self.choice.pebbles[rank]]:
                self._exchange(rank, front)
                front += 1

    def _exchange(self, one: int, other: int) -> None:
        pebble = self.choice.pebbles[one]
        self.choice.pebbles[one] = self.choice.pebbles[other]
        self.choice.pebbles[other] = pebble

    def _cut(self) -> int:
        """Cut the chosen paths, note what each could gain at best, and return their price."""
        total, tick = 0, self.choice.tick
        self.table.begin()
        for rank in range(self.choice.size):
            pebble = self.choice.pebbles[rank]
            self._old[rank] = self._price(pebble, self.table.cost(pebble))
            total += self._old[rank]
            self.table.cut(pebble, tick)
            least = self._least_cost(pebble, tick)
            self._hoped[rank] = self._old[rank] - self._price(pebble, least)
        return total

    def _replan(self) -> bool:
        """Finish the paths in order, and keep the result unless it costs too much."""
        allowance = hoped = 0
        while self._rng.uniform() < self.tolerance:
            allowance += self._step
        for rank in range(self.choice.size):
            hoped += self._hoped[rank]
        for rank in range(self.choice.size):
            pebble = self.choice.pebbles[rank]
            hoped -= self._hoped[rank]
            allowance += self._old[rank]
            ceiling = self._ceiling(pebble, allowance + min(hoped, self._credit))
            if not self._search.finish(pebble, self.choice.tick, ceiling, self.choice.patience):
                self.table.undo()
                return False
            allowance -= self._price(pebble, self.table.cost(pebble))
        return True

    def _price(self, pebble: int, cost: int) -> int:
        lateness = max(cost - (self.makespan - self._step), 0) if self._is_makespan else 0
        return (cost if self._counts[pebble] else 0) + _LAST_STEP_PRICE * lateness

    def _ceiling(self, pebble: int, allowance: int) -> int:
        """The highest cost whose price is within the allowance."""
        dearest = self.makespan if self._is_makespan else self._dearest
        if self._price(pebble, dearest) <= allowance:
            return dearest
        early = dearest - self._step
        if (spare := allowance - self._price(pebble, early)) < 0:
            return allowance
        return early + spare // (_LAST_STEP_PRICE + (1 if self._counts[pebble] else 0))


def lengths_for(problem: Problem, goals: Goals) -> LengthRows:
    """What the moves cost where waiting is free, and each pebble's cost to go."""
    lengths = problem.structure.lengths if _has_lengths(problem) else None
    return LengthRows(
        problem.rules, problem.graph, lengths, _LENGTH_BITS, partial(_ends, problem, goals)
    )


def times_for(problem: Problem, goals: Goals) -> TimeRows | None:
    """The same in seconds, if those are the objective."""
    ends = partial(_ends, problem, goals)
    return TimeRows(problem.rules.graph, problem.timing, ends) if problem.timing else None


def _has_lengths(problem: Problem) -> bool:
    return problem.objective is Objective.DISTANCE and problem.structure.lengths is not None


def _ends(problem: Problem, goals: Goals, pebble: int) -> IntArray:
    is_idle = goals.of[pebble] == IDLE
    return as_array(np.arange(problem.graph.size)) if is_idle else goals.vertices_of(pebble)
