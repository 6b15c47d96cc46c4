"""The one budget: how much work a run spends once it has a plan.

Each solver that suits the problem gets a first attempt. Further ones draw on a *credit*, which
each gain pays back into. So the work ends soon where little is gained, and goes on where it pays.
All of it scales with the caller's effort. A part has a budget of its own, so that it gets the very
plan that it would get alone, unless it must `share` with other parts.
"""

from typing import NamedTuple

from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.kinds import Objective

# The credit is at most this. For time steps and under further rules, attempts differ far more. So
# there it is higher, and grows by a multiple of the first attempts' work, up to a ceiling.
_CREDIT = SECOND / 7
_HIGHER_CREDIT, _TIMES_THE_FIRST, _MOST_CREDIT = 0.3 * SECOND, 3, 0.95 * SECOND
# A plan gets less if a smaller share of its cost lies above the bound, and only so much for each
# move or step that it might still lose.
_WIDE_GAP, _CREDIT_A_MOVE = 0.25, SECOND / 2_000
# What a gain of one percent pays back.
_PAID_A_PERCENT = SECOND / 65
# An attempt that can choose takes this share of the credit at first, or of the seconds to improve.
_FIRST_SHARE, _SHARE_OF_SECONDS, _LONGEST_ATTEMPT = 1 / 8, 1 / 16, 5 * SECOND


class Allowance(NamedTuple):
    credit: float
    """For all further attempts."""
    work: float
    """For one that can choose."""


class Budget:
    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent = incumbent
        self._first_work: float = 0
        self._left: Allowance | None = None

    def allowance(self, limits: Limits, share: float, is_first: bool) -> Allowance:
        """The credit is opened for the first attempt that is not a solver's first."""
        if limits.is_by_clock:
            seconds = min(self._incumbent.options.improve, limits.time_limit)
            work = min(_SHARE_OF_SECONDS * seconds * SECOND, _LONGEST_ATTEMPT)
            return Allowance(
                share * (limits.time_limit - limits.seconds) * SECOND / 2, share * work
            )
        worth = self._incumbent.options.effort * self._worth(share) if share else 0
        credit, work = self._left or Allowance(worth, _FIRST_SHARE * worth)
        allowance = Allowance(min(credit, worth), work)
        if self._left or not is_first:
            self._left = allowance
        return allowance

    def charge(self, work: float, gain: float) -> None:
        """`gain` is the share by which the attempt lowered the cost of the whole solve."""
        if self._left:
            paid = self._incumbent.options.effort * _PAID_A_PERCENT * 100 * gain
            self._left = self._left._replace(credit=self._left.credit + paid - work)
        else:
            self._first_work += work

    def _worth(self, share: float) -> float:
        """The credit that the gap between the best plan and the bound deserves."""
        incumbent, problem = self._incumbent, self._incumbent.problem
        most, cost = share * _CREDIT, incumbent.cost
        if problem.objective.is_timed or problem.features or problem.timing:
            higher = share * _HIGHER_CREDIT + _TIMES_THE_FIRST * self._first_work
            most = min(higher, share * _MOST_CREDIT)
        gap = 1 - incumbent.bound / cost[0]
        spare = gap * incumbent.fewest_moves
        if problem.objective is Objective.SUM_OF_COSTS:
            spare = gap * cost[0]
        elif problem.objective is Objective.SECONDS:
            spare *= len(problem.start)
        elif problem.objective is Objective.MAKESPAN:
            delays = cost[1] - incumbent.least_cost[1]
            spare = gap * cost[0] * len(problem.start) + delays
            gap = max(gap, delays / max(cost[1], 1) / 2)
        return min(most * min(gap / _WIDE_GAP, 1), _CREDIT_A_MOVE * spare)
