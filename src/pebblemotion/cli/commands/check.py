"""`pebblemotion check`."""

from typing import Annotated

import typer

from pebblemotion.cli.inputs import RotationFlag, Source, reads_instance
from pebblemotion.cli.output import JsonFlag, Status, limit_as_json, say, say_json
from pebblemotion.engine.decide import decide


@reads_instance
def command(
    source: Source,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Let any pebble take any goal.")
    ] = False,
    rotation: RotationFlag = False,
    time_limit: Annotated[float | None, typer.Option(help="Give up after these seconds.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Say whether any plan exists, and if not, why."""
    with limit_as_json(as_json):
        verdict = decide(
            source.load(), unlabelled=unlabelled, rotation=rotation, time_limit=time_limit
        )
    if as_json:
        say_json(verdict.as_dict())
    else:
        say(f"The instance is {verdict}.")
    if not verdict:
        raise typer.Exit(Status.NO)
