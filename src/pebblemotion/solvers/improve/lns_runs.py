"""One attempt of LNS on the incumbent: on one thread for counted work, on two by the clock."""

import math
import os
from contextlib import suppress

import numpy as np

from pebblemotion.arrays import Moves, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.distances.time_rows import TimeRows
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.clock import earliest_times, movers_of, rotations_of
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.kernels.waits import Waits
from pebblemotion.limits import SECOND, Limits, OutOfTime
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import times_of
from pebblemotion.solvers.improve.lns import Lns, lengths_for, times_for
from pebblemotion.solvers.improve.lns_threads import LnsThreads
from pebblemotion.solvers.options import Options

_WORK_BETWEEN_CHECKS = SECOND // 1_000
_THREADS = 2
# The paths become a plan again before the deadline.
_SECONDS_A_MOVE, _SECONDS_A_MOVE_IN_GROUPS = 5e-7, 5e-6
# Booking a visit shifts the later ones of its vertex. A path may take this many shifts at most.
_MOST_SHIFTS = 4_000_000
# In steps of the sum of costs. It falls from this to nothing as the time of `improve` runs out.
_FIRST_TEMPERATURE = 2.0
_TOLERANCE_IN_SECONDS = 0.6
# Making a table and reading it takes so much work for each move. Where waiting is free a new one
# orders the moves in another way, which pays once the search has taken so many times that work.
_WORK_A_MOVE, _SEARCH_A_TABLE = 50, 12


def attempt(problem: Problem, context: Context) -> Solution:
    return context.memo(_LnsRuns).attempt(context)


class _LnsRuns:
    """For time steps the searches go on from attempt to attempt, unless the incumbent changed."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._threads = LnsThreads([])
        # The incumbent before the last attempt, and what that offered.
        self._known: tuple[Moves, ...] = ()
        self._spare_rows: GoalRows | None = None
        self._times: dict[int, TimeRows | None] = {}
        self._is_measured = ints(len(problem.start))
        self._began: float | None = None

    def attempt(self, context: Context) -> Solution:
        problem, best = self._problem, context.best
        a_move = _SECONDS_A_MOVE_IN_GROUPS if problem.rules.has_groups else _SECONDS_A_MOVE
        limits = context.limits.leaving(a_move * len(best.moves))
        if limits.is_out_of_time:
            raise LimitReached("too little time is left to replan so long a plan")
        is_by_clock, work = limits.is_by_clock, context.work
        visits = np.bincount(best.moves[:, 1]).max()
        if visits * len(best.moves) > _MOST_SHIFTS * len(problem.start):
            raise LimitReached("the plan's paths are too long and crowded to be replanned")
        count = min(_THREADS, os.cpu_count() or 1) if is_by_clock else 1
        set_up = _WORK_A_MOVE * (len(best.moves) + len(problem.start))
        if len(self._threads.searches) != count or not any(best.moves is it for it in self._known):
            self._threads = LnsThreads([self._search(context, number) for number in range(count)])
            limits.spend(set_up)
        work = max(work, set_up)
        if not problem.objective.is_timed:
            work = min(work, max(_SEARCH_A_TABLE * set_up, SECOND / 100))
        lns = self._threads.searches[0]
        if problem.timing:  # Few changes leave a time exactly as it was, so none would make room.
            lns.tolerance = _TOLERANCE_IN_SECONDS
        before, least = lns.work, context.least_cost
        with suppress(OutOfTime):  # What has been gained by then is still wanted.
            if is_by_clock:
                self._search_by_clock(limits, work / SECOND)
            while not is_by_clock and lns.work < before + work and not lns.has_reached(least):
                limits.check()
                lns.search(min(work, _WORK_BETWEEN_CHECKS), until_changed=False)
        limits.spend(lns.work - before)
        found = Solution.joined(problem, [moves_of(lns.table, problem.rules)], limits)
        self._known = (best.moves, found.moves) if problem.objective.is_timed else ()
        return found._replace(solvers=best.solvers)

    def _search_by_clock(self, limits: Limits, seconds: float) -> None:
        began = self._began = limits.seconds if self._began is None else self._began
        end, is_timed = limits.seconds + seconds, self._problem.objective.is_timed
        is_timed |= self._problem.timing is not None

        def goes_on() -> bool:
            limits.check()
            share_left = 1 - (limits.seconds - began) / (limits.time_limit - began)
            temperature = _FIRST_TEMPERATURE * share_left * is_timed
            for lns in self._threads.searches:
                lns.tolerance = math.exp(-1 / temperature) if temperature > 0 else 0
            return limits.seconds < end

        self._threads.run(goes_on)

    def _search(self, context: Context, number: int) -> Lns:
        """Vertices that must be filled are left to the pebbles that fill them now."""
        problem, moves, rules = self._problem, context.best.moves, self._problem.rules
        goals = Goals(problem.goals_reached(moves)) if len(problem.goals.filled) else problem.goals
        rows = problem.goal_rows
        if number:
            rows = self._spare_rows = self._spare_rows or GoalRows(rules.graph, rules.backward)
        # The threads must begin with the same paths, so their times have the same seed.
        timing, rng = (
            Random(context.options.seed + context.number),
            Random(context.rng.below(1 << 30)),
        )
        if self._times.get(number) is None or goals is not problem.goals:
            self._times[number] = times_for(problem, goals)
        times = self._times[number]
        table, horizon = (
            (_in_seconds(problem, moves, times), 0) if times else _table(problem, moves, timing)
        )
        return Lns(problem, goals, table, horizon, rows, self._is_measured, rng, times)


def _in_seconds(problem: Problem, moves: Moves, times: TimeRows) -> ReservationTable:
    """The paths of a plan, each move as early as may be. The first begin at tick 1."""
    assert problem.timing is not None
    movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
    if goes_on.any():
        raise LimitReached("a plan with a rotation cannot be replanned in seconds")
    driving, turning = np.floor(np.multiply(problem.timing.of_moves(moves, movers), times.scale))
    begins = Waits(problem.rules, moves, rotations_of(goes_on)).seconds(driving + 1, turning)[:, 0]
    return table_of(problem.rules, problem.start, moves, movers, begins + 1, driving + 1, True)


# Where waiting is free, a step has so many ticks that many moves fit between any two.
_TICKS = 1 << 20


def _table(problem: Problem, moves: Moves, rng: Random) -> tuple[ReservationTable, int]:
    """The paths of a plan, and if waiting is free, a tick that is well after them all.

    Then they lie somewhere between their earliest and latest times.
    """
    start, rules = problem.start, problem.rules
    movers = movers_of(problem.graph.size, start, moves)[0]
    if problem.objective.is_timed:
        return table_of(rules, start, moves, movers, times_of(problem, moves)), 0
    apart, share = rules.stepping(False, rules.rotation), rng.below(5)
    early = earliest_times(apart, start, moves).astype(np.longlong)
    late = earliest_times(apart.reversed(), problem.after(moves), np.flip(moves))[::-1]
    times = share * early + (4 - share) * (1 + late.max() - late.astype(np.longlong))
    margin = int(times.max()) // 4 + 1
    prices = lengths_for(problem, problem.goals).costs_of(moves)
    table = table_of(
        rules.stepping(True, rules.rotation),
        start,
        moves,
        movers,
        (times + margin) * _TICKS,
        prices,
    )
    return table, 6 * margin * _TICKS
