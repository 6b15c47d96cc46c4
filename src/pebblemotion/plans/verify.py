"""Judging a plan."""

from collections.abc import Iterable
from typing import Any

from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan


def verify(instance: Instance, plan: Plan | Iterable[Any], *, unlabelled: bool = False) -> None:
    """Replay `plan` from the start, and return quietly if it is legal and reaches the goal.

    Parameters
    ----------
    plan
        A `Plan`, or (pebble, source, target) triples of names.
    unlabelled
        Accept any pebble on any goal.

    Raises
    ------
    InvalidPlan
        Naming the first bad move, or a pebble that ends astray.
    """
    if not isinstance(plan, Plan):
        plan = Plan.from_moves(instance, plan)
    elif plan.instance is not instance:
        same_indices = plan.instance.board.vertices == instance.board.vertices
        plan = Plan(instance, plan.moves) if same_indices else Plan.from_moves(instance, plan)
    plan.check_moves().require_goal(unlabelled)
