"""`pebblemotion convert`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import ScenarioOption, Source, reads_instance
from pebblemotion.cli.output import say
from pebblemotion.errors import InputError
from pebblemotion.files import is_same_file, is_standard_output
from pebblemotion.formats.instances.detection import holds_plan
from pebblemotion.formats.instances.load_save import saved_format, write_instance
from pebblemotion.formats.plans import load_save as plans
from pebblemotion.model.board import Board
from pebblemotion.plans.verify import verify


@reads_instance
def command(
    source: Source,
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The new file, or - for standard output.")
    ],
    output_format: Annotated[
        str | None,
        typer.Option("--format", metavar="NAME", help="Save as json, scen, map or a plan format."),
    ] = None,
    scenario: ScenarioOption = None,
) -> None:
    """Write an instance or a board as our JSON or as MovingAI, or a plan in another format.

    For a plan, --board is its instance, or its map alone.
    """
    if holds_plan(source.path, source.input_format, source.encoding):
        report = _plan(source, output, output_format, scenario)
    elif scenario is None:
        report = _instance(source, output, output_format)
    else:
        raise InputError(f"{source.path}: --scenario is for a plan, and this is not one")
    if not is_standard_output(output):
        say(report)


def _instance(source: Source, output: Path, output_format: str | None) -> str:
    chosen = saved_format(output, output_format)
    source.protect(output)
    subject = source.load() if source.has_pebbles else source.load_board()
    write_instance(subject, output, chosen)
    if isinstance(subject, Board):
        return f"Saved a board of {len(subject):,} vertices to {output}."
    count, vertices = len(subject.pebbles), len(subject.board)
    report = f"Saved {count:,} pebble{'s' * (count != 1)} on {vertices:,} vertices to {output}."
    if chosen == "scen":
        report += f"\nIts map is {output.with_suffix('.map')}. The pebbles are now numbered from 0."
    return report


def _plan(source: Source, output: Path, output_format: str | None, scenario: str | None) -> str:
    """A plan keeps its time steps wherever both formats have them."""
    if source.board is None:
        raise InputError(f"{source.path}: this is a plan; give its instance or map with --board")
    if is_same_file(output, source.path):
        raise InputError(f"{output}: writing there would replace the plan being read")
    plans.require_savable(output, output_format)
    setting = replace(source, path=source.board, board=None, input_format=None)
    setting.protect(output)
    named = setting.scenario(output_format, scenario)
    path, given = source.path, source.input_format
    if plans.is_timed(path, given):
        timed = setting.load_timed(path, given)
        verify(timed.instance, timed, unlabelled=source.unlabelled)
        plans.save_plan(timed, output, output_format, scenario=named)
    else:
        plan = plans.load_plan(path, setting.load(), given)
        plan.unlabelled = source.unlabelled
        verify(plan.instance, plan, unlabelled=source.unlabelled)
        plans.save_plan(plan, output, output_format, scenario=named)
    return f"Saved the verified plan to {output}."
