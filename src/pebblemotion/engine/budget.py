"""The one budget: how much work a solve spends once it has a plan.

Each solver that suits the problem gets a first attempt. Further ones draw on a *credit*, which
each gain pays back into. So the work ends soon where little is gained, and goes on where it pays.
All of it scales with the caller's effort.
"""

from contextlib import suppress

from pebblemotion.engine.candidate import gain_between
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.run import Run
from pebblemotion.engine.solver import Role
from pebblemotion.errors import LimitReached
from pebblemotion.limits import SECOND, OutOfTime
from pebblemotion.problem.kinds import Objective
from pebblemotion.solvers.options import Options

# The credit is at most this. For time steps and under further rules, attempts differ far more. So
# there it is higher, and grows by a multiple of the first attempts' work, up to a ceiling.
_CREDIT = SECOND / 7
_HIGHER_CREDIT, _TIMES_THE_FIRST, _MOST_CREDIT = 0.3 * SECOND, 3, 0.95 * SECOND
# A plan gets less if a smaller share of its cost lies above the bound, and only so much for each
# move or step that it might still lose.
_WIDE_GAP, _CREDIT_A_MOVE = 0.25, SECOND / 2_000
# What a gain of one percent pays back.
_PAID_A_PERCENT = SECOND / 65
# With more pebbles, a makespan at its bound ends the work, whatever the sum of costs.
_FEW_PEBBLES = 100
# An attempt that can choose takes this share of the credit at first, or of the seconds to improve.
_FIRST_SHARE, _SHARE_OF_SECONDS, _LONGEST_ATTEMPT = 1 / 8, 1 / 16, 5 * SECOND


def run_to_the_end(run: Run) -> None:
    """Find a plan, and spend what the options allow on a better one. Raises LimitReached."""
    incumbent, options = run.incumbent, run.incumbent.options
    named = SOLVER_NAMED.get(options.solver or "")
    needs_proof = options.method == "optimal" or (named and named.role is Role.PROVER)
    if named and named.starts_from_a_plan and not incumbent.problem.is_solved:
        named.require_applicable(incumbent.problem)
        if incumbent.best is None:
            first = Run(incumbent.problem, Options(seed=options.seed, effort=0), run.limits)
            first.find_a_plan()
            incumbent.offer(first.incumbent.solution(), first.incumbent.history[0].solver)
    elif named and incumbent.best and not incumbent.problem.is_solved:
        named.require_applicable(incumbent.problem)
    try:
        run.find_a_plan()
    except OutOfTime:
        raise
    except LimitReached:
        if not needs_proof:
            raise
    else:
        # From here on the deadline only ends the search for a better plan.
        with suppress(OutOfTime):
            _report(run, incumbent.proven_bound)
            if options.effort:
                _spend_credit(run, options.effort)
    if needs_proof:
        _prove(run)
    elif options.improve:
        with suppress(OutOfTime):
            _spend_seconds(run, options.improve)


def _spend_credit(run: Run, effort: float) -> None:
    incumbent, limits = run.incumbent, run.limits
    while run.has_fresh_candidates():
        _report(run, incumbent.bound)
        credit = effort * _worth(incumbent, _most_credit(run))
        run.advance(credit, _FIRST_SHARE * credit)
    if incumbent.is_final:
        return
    most = _most_credit(run)
    credit = effort * _worth(incumbent, most)
    work = _FIRST_SHARE * credit
    while True:
        _report(run, incumbent.bound)
        cost, spent = incumbent.cost, limits.work
        if not run.advance(credit, work):
            return
        credit += effort * _PAID_A_PERCENT * 100 * gain_between(cost, incumbent.cost)
        credit = min(credit - (limits.work - spent), effort * _worth(incumbent, most))


def _most_credit(run: Run) -> float:
    problem = run.incumbent.problem
    if not (problem.objective.is_timed or problem.features):
        return _CREDIT
    return min(_HIGHER_CREDIT + _TIMES_THE_FIRST * run.limits.work, _MOST_CREDIT)


def _worth(incumbent: Incumbent, most: float) -> float:
    """The credit that the gap between the best plan and the bound deserves."""
    cost, pebbles = incumbent.cost, len(incumbent.problem.start)
    gap = 1 - incumbent.bound / cost[0] if cost[0] else 0
    spare = gap * incumbent.fewest_moves
    if incumbent.problem.objective is Objective.SUM_OF_COSTS:
        spare = gap * cost[0]
    elif incumbent.problem.objective is Objective.MAKESPAN:
        spare = gap * cost[0] * pebbles
        if gap or pebbles < _FEW_PEBBLES:
            delays = cost[1] - incumbent.least_cost[1]
            spare, gap = spare + delays, max(gap, delays / cost[1] / 2)
    return min(most * min(gap / _WIDE_GAP, 1), _CREDIT_A_MOVE * spare)


def _spend_seconds(run: Run, seconds: float) -> None:
    run.limits = limits = run.limits.improving(seconds)
    work = min(_SHARE_OF_SECONDS * (limits.time_limit - limits.seconds) * SECOND, _LONGEST_ATTEMPT)
    while run.advance((limits.time_limit - limits.seconds) * SECOND / 2, work):
        _report(run, run.incumbent.bound)


def _prove(run: Run) -> None:
    incumbent = run.incumbent
    run.prove()
    if incumbent.best is None or not incumbent.is_proven:
        objective = incumbent.problem.objective
        bound = f"; no plan costs less than {incumbent.bound:,.12g}"
        advice = '; a plan exists, and the method "auto" finds one' if incumbent.best else ""
        raise LimitReached(
            f'no plan is proven best for "{objective}": {run.failure}{bound}{advice}'
        )


def _report(run: Run, bound: float) -> None:
    incumbent = run.incumbent
    run.limits.note_best(len(incumbent.solution().moves), incumbent.cost[0], bound)
