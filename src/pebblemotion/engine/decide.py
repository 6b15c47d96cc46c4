"""The public question: the exact test, and where that is silent, a plan as the proof."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from pebblemotion.arrays import Moves
from pebblemotion.engine.run import Run
from pebblemotion.errors import InputError, LimitReached, Unsolvable
from pebblemotion.limits import Limits, OutOfTime
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_for_users, verdict_of
from pebblemotion.solvers.options import Options
from pebblemotion.verdict import Verdict


def decide(
    instance: Instance,
    *,
    unlabelled: bool = False,
    rotation: bool = False,
    time_limit: float | None = None,
) -> Verdict:
    """Whether any plan exists, and if not, why. The answer is exact.

    Parameters
    ----------
    unlabelled
        Let any pebble take any goal.
    rotation
        Let a completely full cycle turn in one step, as standard MAPF does.
    time_limit
        Seconds past which to give up.

    Raises
    ------
    LimitReached
        If the question could not be settled. Short of the time limit, that cannot happen on a board
        whose edges run both ways, with one goal for each pebble, no group and no vehicles.

    Examples
    --------
    >>> verdict = decide(Instance([(0, 1), (1, 2)], start=[0, 1], goal=[1, 0]))
    >>> bool(verdict), verdict.kind, verdict.pebbles
    (False, 'corridor', (0, 1))
    """
    if not isinstance(instance, Instance):
        raise InputError(f"decide takes an Instance, not {shown(instance)}; load reads one")
    limits = Limits(time_limit)
    with limits.in_force():
        problem = Problem.of(instance, StepRule(rotation=rotation), unlabelled=unlabelled)
        ask = partial(verdict_for_users, instance, problem, unlabelled)
        try:
            return ask(False)
        except Undecided as undecided:
            try:
                Run(problem, Options(effort=0), limits).find_a_plan()
            except LimitReached as failure:
                return settle(ask, undecided, failure)
    return Verdict(True)


def first_plan(problem: Problem, options: Options, limits: Limits, is_only_way: bool) -> Moves:
    """Raises Unsolvable or LimitReached. It gives up sooner unless this `is_only_way`."""
    with limits.in_force():
        run = Run(problem, options, limits)
        find = partial(run.find_a_plan, is_only_way)
        try:
            unless_unsolvable(partial(verdict_of, problem), find, lambda: not is_only_way)
        except LimitReached:
            limits.check()  # So that a limit of the caller's is raised as itself.
            raise
        return run.incumbent.solution().moves


def unless_unsolvable(
    ask: Callable[[bool], Verdict], solve: Callable[[], None], is_settled: Callable[[], object]
) -> None:
    """Solve, or raise Unsolvable. A failure is searched for a no, unless it `is_settled`."""
    try:
        verdict = ask(False)
    except Undecided as undecided:
        try:
            return solve()
        except LimitReached as failure:
            if is_settled() or (verdict := settle(ask, undecided, failure)):
                raise
    if not verdict:
        raise Unsolvable(verdict)
    solve()


def settle(ask: Callable[[bool], Verdict], undecided: Undecided, failure: LimitReached) -> Verdict:
    """Where the solvers have failed, a search of every state may say no. Raises Undecided."""
    if not isinstance(failure, OutOfTime):
        with suppress(Undecided):
            return ask(True)
    raise Undecided(f"{undecided}; {failure}") from None
