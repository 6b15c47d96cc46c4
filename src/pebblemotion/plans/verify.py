"""Judging a plan."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.errors import InputError
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.shift_checks import check_shift
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.records.shift import ShiftRecord


def verify(
    instance: Instance,
    plan: Plan | TimedPlan | ShiftRecord | Iterable[Any],
    *,
    unlabelled: bool = False,
    following: bool = True,
    rotation: bool = True,
    seconds: ArrayLike | None = None,
) -> None:
    """Replay `plan` from the start, and return quietly if it is legal and reaches the goal.

    Parameters
    ----------
    plan
        A `Plan`, a `TimedPlan`, or (pebble, source, target) triples of names. Or a `ShiftRecord`
        with its own `instance`, whose tasks then stand for the goal.
    unlabelled
        Accept any pebble on any goal.
    following
        For a `TimedPlan`: accept a pebble entering a vertex as another leaves it.
    rotation
        Accept a full cycle turning in one step, in a `TimedPlan` or in a `Plan` that was made
        with `rotation=True`.
    seconds
        A row (start, end) for each move of a `Plan`, to be checked too: the robots must be able to
        drive and turn so quickly, and stay apart. A `TimedPlan` brings its own.

    Raises
    ------
    InvalidPlan
        Naming the first bad move or step, or a pebble that ends astray.
    """
    if isinstance(plan, ShiftRecord):
        if instance is not plan.instance or seconds is not None:
            raise InputError("a ShiftRecord is verified with its own `instance` and times")
        check_shift(plan, following, rotation)
        return
    if isinstance(plan, TimedPlan):
        if seconds is not None:
            raise InputError("a TimedPlan has seconds of its own; these are for a Plan")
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
    walkthrough = plan.check_moves()
    if seconds is not None:
        plan._check_floor(walkthrough.rotations, _checked(seconds, len(plan)))
    walkthrough.require_goal(unlabelled)


def _checked(seconds: ArrayLike, count: int) -> ArrayLike:
    with suppress(TypeError, ValueError):
        rows = np.asarray(seconds, np.float64)
        if (rows.shape == (count, 2) or rows.size == count == 0) and np.isfinite(rows).all():
            return rows
    raise InputError(f"seconds must be a finite start and end for each of the {count:,} moves")
