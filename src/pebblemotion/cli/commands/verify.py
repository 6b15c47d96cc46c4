"""`pebblemotion verify`."""

from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import Source, reads_instance
from pebblemotion.cli.output import JsonFlag, Status, say, say_json
from pebblemotion.errors import InvalidPlan
from pebblemotion.formats.plans import load_plan
from pebblemotion.plans.summary import cost_table, costs, sizes
from pebblemotion.plans.verify import verify


@reads_instance
def command(
    source: Source,
    plan_path: Annotated[Path, typer.Argument(metavar="PLAN", help="The plan file.")],
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Accept any pebble on any goal.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Replay a plan, and say whether it is legal and reaches the goal."""
    instance = source.load()
    try:
        plan = load_plan(plan_path, instance)
        plan.unlabelled = unlabelled
        verify(instance, plan, unlabelled=unlabelled)
    except InvalidPlan as fault:
        if as_json:
            say_json({"valid": False, "reason": str(fault), "move": fault.index})
        else:
            say(f"The plan is invalid: {fault}.")
        raise typer.Exit(Status.NO) from None
    if as_json:
        say_json({"valid": True} | sizes(instance) | costs(plan))
    else:
        say(f"The plan is valid.\n{cost_table(costs(plan))}")
