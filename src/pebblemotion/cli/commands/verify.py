"""`pebblemotion verify`."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import Source, reads_instance
from pebblemotion.cli.output import JsonFlag, Status, say, say_json
from pebblemotion.errors import InvalidPlan
from pebblemotion.formats.foreign import SHIFTS
from pebblemotion.formats.plans.load_save import (
    FORMATS,
    holds_shift,
    is_timed,
    load_plan,
    refuse_foreign_plan,
)
from pebblemotion.formats.plans.vertex_names import is_grid
from pebblemotion.model.instance import Instance
from pebblemotion.plans.summary import cost_table, costs, rules_needed, sizes, timed_costs
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.plans.verify import verify
from pebblemotion.records.shift import ShiftRecord
from pebblemotion.verifier.legality import InvalidStep


@reads_instance
def command(
    source: Source,
    plan_path: Annotated[
        Path, typer.Argument(metavar="PLAN", help="A plan, or the record of a shift.")
    ],
    plan_format: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="NAME", help=f"Read PLAN as {', '.join([*FORMATS, *SHIFTS])}."
        ),
    ] = None,
    no_following: Annotated[
        bool, typer.Option("--no-following", help="Want a step between two pebbles on a vertex.")
    ] = False,
    no_rotation: Annotated[
        bool, typer.Option("--no-rotation", help="Reject a full cycle that turns in one step.")
    ] = False,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Accept any pebble on any goal.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Replay a plan, and say whether it is legal and reaches the goal.

    A timed plan may be another solver's. For one of those, INSTANCE may be a map alone.
    For a shift, it is the layout or the League problem.
    """
    following, rotation = not no_following, not no_rotation
    subject = "shift" if holds_shift(plan_path, plan_format) else "plan"
    try:
        if subject == "shift":
            shift = source.load_shift(plan_path, plan_format)
            verify(shift.instance, shift, following=following, rotation=rotation)
            _report_shift(shift, as_json)
            return
        if is_timed(plan_path, plan_format):
            timed = source.load_timed(plan_path, plan_format)
            _verify_timed(timed, unlabelled, following, rotation)
            fields = sizes(timed.instance) | timed_costs(timed, unlabelled, following)
            remarks = [rules_needed(fields)]
            if not source.has_pebbles:
                is_stated = isinstance(timed._places.subject, Instance)
                origin = "its header" if is_stated else "its first and last steps"
                origin = "the plan" if timed.instance.vehicles else origin
                remarks.append(f"Start and goal were taken from {origin}.")
        else:
            if not source.has_pebbles:  # Another tool's plan may well come with its map alone.
                refuse_foreign_plan(plan_path)
            plan = load_plan(plan_path, source.load(), plan_format)
            plan.unlabelled = unlabelled
            verify(plan.instance, plan, unlabelled=unlabelled, rotation=rotation and following)
            fields, remarks = sizes(plan.instance) | costs(plan, following), []
            if plan.rotates:
                rules = {"needs_following": True, "needs_rotation": True}
                fields, remarks = fields | rules, [rules_needed(rules)]
    except InvalidPlan as fault:
        if as_json:
            when = (
                {"step": fault.step, "pebble": fault.pebble}
                if isinstance(fault, InvalidStep)
                else {}
            )
            say_json({"valid": False, "reason": str(fault), "move": fault.index} | when)
        else:
            say(f"The {subject} is invalid: {fault}.")
        raise typer.Exit(Status.NO) from None
    if as_json:
        say_json({"valid": True} | fields)
    else:
        say("\n".join(["The plan is valid.", cost_table(fields), *remarks]))


def _report_shift(shift: ShiftRecord, as_json: bool) -> None:
    if as_json:
        length = {"unit": shift.rules.unit, "duration": shift.duration, "moves": len(shift)}
        say_json({"valid": True} | sizes(shift.instance) | length | {"done": shift.done})
    else:
        say(f"The shift is valid: {shift}.")


def _verify_timed(timed: TimedPlan, unlabelled: bool, following: bool, rotation: bool) -> None:
    """As `verify`, and say if a plan that fails would pass when read another way."""

    def judge(plan: TimedPlan, as_unlabelled: bool) -> None:
        verify(
            plan.instance, plan, unlabelled=as_unlabelled, following=following, rotation=rotation
        )

    try:
        judge(timed, unlabelled)
    except InvalidPlan as fault:
        readings = [] if unlabelled else [(timed, True, "--unlabelled")]
        if is_grid(timed._places.board):
            readings.insert(0, (timed._with_axes_exchanged(), unlabelled, "the axes exchanged"))
        for plan, as_unlabelled, difference in readings:
            with suppress(InvalidPlan):
                judge(plan, as_unlabelled)
                fault.args = (f"{fault}; it would be valid with {difference}", *fault.args[1:])
                break
        raise
