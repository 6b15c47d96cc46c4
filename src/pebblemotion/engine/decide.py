"""The public question: the exact test, and where that is silent, a plan as the proof."""

from pebblemotion.engine.run import Run
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.limits import current_limits
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_for_users
from pebblemotion.solvers.options import Options
from pebblemotion.verdict import Verdict


def decide(instance: Instance, *, unlabelled: bool = False, rotation: bool = False) -> Verdict:
    """Whether any plan exists, and if not, why. The answer is exact.

    Parameters
    ----------
    unlabelled
        Let any pebble take any goal.
    rotation
        Let a completely full cycle turn in one step, as standard MAPF does.

    Raises
    ------
    LimitReached
        If the question could not be settled. That cannot happen on a board whose edges run both
        ways, with one goal for each pebble and no exclusive group.

    Examples
    --------
    >>> verdict = decide(Instance([(0, 1), (1, 2)], start=[0, 1], goal=[1, 0]))
    >>> bool(verdict), verdict.kind, verdict.pebbles
    (False, 'corridor', (0, 1))
    """
    if not isinstance(instance, Instance):
        raise InputError(f"decide takes an Instance, not {shown(instance)}; load reads one")
    problem = Problem.of(instance, StepRule(rotation=rotation), unlabelled=unlabelled)
    try:
        return verdict_for_users(problem)
    except Undecided as undecided:
        try:
            Run(problem, Options(effort=0), current_limits()).find_a_plan()
        except LimitReached:
            raise undecided from None
    return Verdict(True)
