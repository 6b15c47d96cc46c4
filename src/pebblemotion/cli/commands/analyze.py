"""`pebblemotion analyze`."""

from typing import Annotated

import typer

from pebblemotion.analysis import analyze
from pebblemotion.cli.inputs import Source, reads_instance
from pebblemotion.cli.output import JsonFlag, say, say_json


@reads_instance
def command(
    source: Source,
    pebbles: Annotated[
        int | None,
        typer.Option(min=0, help="Suppose this many pebbles, and look at the board alone."),
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Say what makes a board easy or hard, and what would help."""
    has_goal = pebbles is None and source.has_pebbles
    analysis = analyze(source.load() if has_goal else source.load_board(), pebbles)
    if as_json:
        say_json(analysis.as_dict())
    else:
        say(str(analysis))
