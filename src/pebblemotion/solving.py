"""The entry point: check the request, run the solvers, verify what they made."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pebblemotion.engine.catalogue import require_solver
from pebblemotion.engine.decide import unless_unsolvable
from pebblemotion.engine.run import Run
from pebblemotion.engine.stages import run_to_the_end
from pebblemotion.errors import InputError, InternalError, InvalidPlan, LimitReached
from pebblemotion.limits import DEFAULT_MAX_MOVES, Limits, Progress
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.plans.verify import verify
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.records.history import Outcome
from pebblemotion.solvability.verdicts import verdict_for_users
from pebblemotion.solvers.attempt import Solution
from pebblemotion.solvers.options import Options
from pebblemotion.verdict import Verdict

OBJECTIVES = tuple(each.value for each in Objective)


def solve(
    instance: Instance,
    method: str = "auto",
    objective: str = "moves",
    seed: int = 0,
    time_limit: float | None = None,
    *,
    following: bool = True,
    rotation: bool = False,
    effort: float = 1,
    improve: float = 0,
    solver: str | None = None,
    start_from: Plan | TimedPlan | None = None,
    suboptimality: float | None = None,
    theta: int | None = None,
    unlabelled: bool = False,
    max_moves: int = DEFAULT_MAX_MOVES,
    progress: Callable[[Progress], object] | None = None,
) -> Plan:
    """Find a plan, and verify it before returning it.

    Parameters
    ----------
    method
        "auto" for short plans, "bounded" for the paper's algorithms, "optimal" for a plan that
        is proven best.
    objective
        "moves" for few moves, "distance" for a short way in all by the edges' lengths, "makespan"
        for few time steps, "sum-of-costs" for early arrivals, "seconds" for an early last arrival
        by the vehicles' speeds and turns.
    following
        The rule of the schedule that a timed objective aims at; see `Plan.schedule`.
    rotation
        Let a completely full cycle turn in one step, as standard MAPF does.
    effort
        The work to spend on a better plan than the first: 0 for none, 10 for ten times the usual.
    improve
        Seconds to spend on lowering the objective further, within the time limit.
    solver
        The name of the one algorithm to run; `pebblemotion solvers` lists them.
    start_from
        A plan to improve. The result is never worse.
    suboptimality
        Go on until the cost is within this factor of a proven bound, and no longer.
    seed
        The same instance and seed give the same plan.
    time_limit, max_moves
        Seconds of work, and moves in the plan, past which to give up.
    theta
        The size of the paper's windows, k <= theta < q. Chosen for you by default.
    unlabelled
        Let any pebble take any goal.
    progress
        Called with a `Progress` about ten times a second.

    Returns
    -------
    Plan
        With its `cost`, `bound` and `history`, and the algorithms that made it in `solvers`.

    Raises
    ------
    Unsolvable
        If no plan exists.
    InvalidPlan
        If `start_from` is no plan for the instance under these rules.
    LimitReached
        If a limit ends the work before there is a plan, or solvability could not be settled. If it
        ends a proof, the error has the best `plan` and `bound`.

    Examples
    --------
    >>> plan = solve(Instance([(0, 1), (1, 2), (1, 3)], start=[0, 2], goal=[2, 0]))
    >>> len(plan), plan.optimal, plan.solvers
    (6, True, ('bidirectional-bfs',))
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve takes an Instance, not {shown(instance)}; load reads one")
    options = Options(method, seed, theta, improve, effort, solver, suboptimality)
    require_solver(solver)
    if objective not in OBJECTIVES:
        raise InputError(f"unknown objective {shown(objective)}; use {', '.join(OBJECTIVES)}")
    step, limits = StepRule.checked(following, rotation), Limits(time_limit, max_moves, progress)
    with limits.in_force():
        problem = Problem.of(instance, step, Objective(objective), unlabelled)
        run = Run(problem, options, limits)
        if start_from is not None:
            run.incumbent.offer(_given(instance, start_from, problem, unlabelled), "start")
        shortfall = _solve(run, partial(verdict_for_users, instance, problem, unlabelled))
    plan = _verified(instance, run, unlabelled, rotation)
    del run  # Or else the error would hold on to the searches' memory.
    # The plan may know of a cut that the run did not.
    if shortfall and plan.cost > options.factor * plan.bound:
        raise _with_plan(shortfall, plan)
    return plan


def best_plan(instance: Instance, *more: Any, **options: Any) -> tuple[Plan, LimitReached | None]:
    """As `solve`, for a command that reports an unproven plan too, with the limit that it met."""
    try:
        return solve(instance, *more, **options), None
    except LimitReached as limit:
        if limit.plan is None:
            raise
        return limit.plan, limit


def _solve(run: Run, ask: Callable[[bool], Verdict]) -> LimitReached | None:
    """Leaves the run with a plan, or raises. Returns the limit that ended a proof, if any did."""
    incumbent = run.incumbent

    def checked_run() -> None:
        _check_theta(incumbent.options.theta, incumbent.problem)
        run_to_the_end(run)

    try:
        if incumbent.best is None:
            unless_unsolvable(ask, checked_run, lambda: incumbent.best)
        else:
            run_to_the_end(run)
    except LimitReached as failure:
        if incumbent.best is None:
            raise
        return type(failure)(*failure.args)
    return None


def _with_plan(failure: LimitReached, plan: Plan) -> LimitReached:
    found = f"the best plan found costs {plan.cost:,.12g}"
    error = type(failure)(f"{failure}; {found}, and no plan costs less than {plan.bound:,.12g}")
    error.plan = plan
    return error


def _verified(instance: Instance, run: Run, unlabelled: bool, rotation: bool) -> Plan:
    problem = run.incumbent.problem
    found = run.incumbent.solution()
    plan = Plan._adopting(
        instance,
        instance.layers.on_the_board(found.moves),
        unlabelled=unlabelled,
        rotation=rotation,
        lower_bound=found.lower_bound,
        solvers=found.solvers,
    )
    plan._outcome = Outcome(
        problem.objective.value, problem.step.following, tuple(run.incumbent.history)
    )
    try:
        verify(instance, plan, unlabelled=unlabelled)
    except InvalidPlan as fault:
        raise InternalError(f"{' and '.join(found.solvers)} made a bad plan: {fault}") from fault
    return plan


def _given(instance: Instance, plan: object, problem: Problem, unlabelled: bool) -> Solution:
    """The caller's plan in this instance's indices. Raises InvalidPlan if it is none for it."""
    if not isinstance(plan, Plan | TimedPlan):
        raise InputError(f"start_from takes a Plan or a TimedPlan, not {shown(plan)}")
    following, rotation = problem.step
    verify(instance, plan, unlabelled=unlabelled, following=following, rotation=rotation)
    if isinstance(plan, TimedPlan):
        plan = plan.to_plan(rotation)
    names = plan.solvers
    if plan.instance.board.vertices != instance.board.vertices:
        plan = Plan.from_moves(instance, plan, rotation=rotation)
    elif plan.instance is not instance:
        plan = Plan._adopting(instance, plan.moves, rotation=plan.rotation)
    is_kept = np.ones(len(plan), np.bool_)
    if not problem.may_gain_by_rotation:  # The solvers then know of none, and none is needed.
        for first, end in plan.rotations.tolist():
            is_kept[first:end] = False
    return Solution(plan._in_layers[is_kept], solvers=names)


def _check_theta(theta: int | None, problem: Problem) -> None:
    """A problem that is solved in parts has no one range, so each part takes the nearest value."""
    if theta is None or problem.features or problem.objective is not Objective.MOVES:
        return
    isthmus, holes = problem.structure.isthmus, problem.holes
    if problem.structure.is_connected and isthmus < holes and not isthmus <= theta < holes:
        raise InputError(
            f"theta must be from {isthmus:,} (the longest isthmus) to {holes - 1:,} "
            f"(one less than the holes), not {theta:,}"
        )
