"""The entry point: check the request, run the solvers, verify what they made."""

from collections.abc import Callable

from pebblemotion.errors import InputError, InternalError, InvalidPlan
from pebblemotion.limits import DEFAULT_MAX_MOVES, Limits, Progress
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.verify import verify
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.parts import solve_parts


def solve(
    instance: Instance,
    method: str = "auto",
    *,
    seed: int = 0,
    time_limit: float | None = None,
    theta: int | None = None,
    unlabelled: bool = False,
    max_moves: int = DEFAULT_MAX_MOVES,
    progress: Callable[[Progress], object] | None = None,
) -> Plan:
    """Find a plan, and verify it before returning it.

    Parameters
    ----------
    method
        "auto" for short plans, "bounded" for the paper's algorithms.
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

    Raises
    ------
    LimitReached
        If a limit ends the work.
    """
    if not isinstance(instance, Instance):
        raise InputError(f"solve takes an Instance, not {shown(instance)}; load reads one")
    limits = Limits(time_limit, max_moves, progress)
    solved = solve_parts(instance, Options(method, seed, theta, unlabelled), limits)
    plan = Plan(instance, solved.moves, unlabelled=unlabelled, lower_bound=solved.lower_bound)
    limits.admit(len(plan))
    try:
        verify(instance, plan, unlabelled=unlabelled)
    except InvalidPlan as fault:
        raise InternalError(f"a solver made a bad plan: {fault}") from fault
    return plan
