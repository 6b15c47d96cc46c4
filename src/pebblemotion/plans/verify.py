"""Judging a plan."""

from collections.abc import Iterable
from typing import Any

from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.timed import TimedPlan


def verify(
    instance: Instance,
    plan: Plan | TimedPlan | Iterable[Any],
    *,
    unlabelled: bool = False,
    following: bool = True,
    rotation: bool = True,
) -> None:
    """Replay `plan` from the start, and return quietly if it is legal and reaches the goal.

    Parameters
    ----------
    plan
        A `Plan`, a `TimedPlan`, or (pebble, source, target) triples of names.
    unlabelled
        Accept any pebble on any goal.
    following
        For a `TimedPlan`: accept a pebble entering a vertex as another leaves it.
    rotation
        Accept a full cycle turning in one step, in a `TimedPlan` or in a `Plan` that was made
        with `rotation=True`.

    Raises
    ------
    InvalidPlan
        Naming the first bad move or step, or a pebble that ends astray.
    """
    if isinstance(plan, TimedPlan):
        plan.check(following, rotation)
        plan.check_ends(instance, unlabelled)
        return
    if not isinstance(plan, Plan):
        plan = Plan.from_moves(instance, plan)
    elif plan.instance is not instance or (plan.rotation and not rotation):
        may_rotate = plan.rotation and rotation
        if plan.instance.board.vertices == instance.board.vertices:
            claimed = plan._claimed if plan.instance is instance else None
            plan = Plan._adopting(instance, plan.moves, rotation=may_rotate)
            plan._claimed = claimed
        else:
            plan = Plan.from_moves(instance, plan, rotation=may_rotate)
    plan.check_moves().require_goal(unlabelled)
