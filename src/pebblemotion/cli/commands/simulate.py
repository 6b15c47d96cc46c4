"""`pebblemotion simulate`."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from pebblemotion.batch.figures import require_plottable
from pebblemotion.batch.selection import MOST_COUNTS, listed_counts
from pebblemotion.batch.study import Study
from pebblemotion.cli.inputs import FileOptions, RotationFlag, reads_instance
from pebblemotion.cli.output import JsonFlag
from pebblemotion.cli.shifts import run_shift, run_study
from pebblemotion.errors import InputError
from pebblemotion.files import protect_inputs, require_writable
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.formats.instances.table_vertices import TableVertices
from pebblemotion.simulation.options import REPAIR_TIME, ShiftOptions
from pebblemotion.simulation.roster import with_robot_table
from pebblemotion.simulation.scenario import ShiftInputs

_COUNTS = re.compile(r"[-0-9][-0-9 ,:.]*")


@reads_instance
def command(
    reading: FileOptions,
    layout: Annotated[
        Path, typer.Argument(metavar="LAYOUT", help="A layout, a map or a League problem.")
    ],
    robots: Annotated[
        str | None,
        typer.Option(metavar="TABLE|COUNTS", help="A table, or N; N,M,... makes a study."),
    ] = None,
    tasks: Annotated[
        str | None,
        typer.Option(metavar="TABLE|N", help="A table, or N random ones; endless if unset."),
    ] = None,
    seconds: Annotated[float | None, typer.Option(help="Drive vehicles for so long.")] = None,
    steps: Annotated[int | None, typer.Option(help="Make so many steps in lockstep.")] = None,
    step_time: Annotated[
        float | None, typer.Option(metavar="SECONDS", help="Plan each step for so long.")
    ] = None,
    rotation: RotationFlag = False,
    no_following: Annotated[
        bool, typer.Option("--no-following", help="Leave a step between two robots on a vertex.")
    ] = False,
    turning: Annotated[
        bool, typer.Option("--turning", help="On a grid, a quarter turn takes a step.")
    ] = False,
    stations: Annotated[
        str | None, typer.Option(metavar="A,B,...", help="The stops of random tasks.")
    ] = None,
    dwell: Annotated[float, typer.Option(help="The time at each stop of a random task.")] = 0,
    rate: Annotated[
        float | None, typer.Option(help="Random tasks come at so many an hour, or a step.")
    ] = None,
    delays: Annotated[
        float, typer.Option(metavar="SHARE", help="Robots lose this share of their driving.")
    ] = 0,
    breakdown_every: Annotated[
        float | None, typer.Option(metavar="TIME", help="How long a robot runs, on average.")
    ] = None,
    repair_time: Annotated[
        float, typer.Option(metavar="TIME", help="How long it then stands.")
    ] = REPAIR_TIME,
    seed: Annotated[int, typer.Option(help="The same seed gives the same shift.")] = 0,
    seeds: Annotated[
        str | None, typer.Option(metavar="N|S,T,...", help="A study of N seeds, or of these.")
    ] = None,
    compare: Annotated[
        list[Path] | None, typer.Option(metavar="LAYOUT", help="Study this too, on the same tasks.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, help="How many runs at once; all cores if unset."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run a study on this Dask cluster.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Draw throughput against robots to a .png, .svg or .pdf.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the shift's record as it goes.")
    ] = None,
    output_format: Annotated[
        str | None, typer.Option("--format", metavar="NAME", help="Write a record, or league.")
    ] = None,
    table: Annotated[
        Path | None, typer.Option(help="A CSV with a row for each task, or each run of a study.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run a fleet through a shift: how much it does, and where it loses time."""
    (counts, robot_table), given = _robots(robots), _tasks(tasks)
    files = {str(path): fetch(path, **reading.keywords) for path in (layout, *(compare or ()))}
    sources = [path for file in files.values() for path in file.paths]
    _check_outputs([output, table, plot], [*sources, robot_table, given])
    layouts = {name: file.contents for name, file in files.items()}
    if robot_table:
        for name, own in layouts.items():
            layouts[name] = with_robot_table(own, robot_table, reading.encoding)
    options = ShiftOptions(
        seconds=seconds,
        steps=steps,
        step_time=step_time,
        rotation=rotation,
        following=not no_following,
        turning=turning,
        stations=None if stations is None else _stations(stations, layouts[str(layout)]),
        dwell=dwell,
        rate=rate,
        delays=delays,
        breakdown_every=breakdown_every,
        repair_time=repair_time,
    )
    vehicle = files[str(layout)].reading.vehicle
    inputs = {
        n: ShiftInputs(own, given, vehicle, options, reading.encoding) for n, own in layouts.items()
    }
    if not (counts[1:] or seeds or compare or plot or scheduler):
        scenario = inputs[str(layout)].scenario(counts[0], seed)
        run_shift(scenario, output, output_format, table, as_json)
        return
    if output or output_format:
        raise InputError("a study has no record; --table has its runs, and any can be run alone")
    if plot:
        require_plottable(plot)
    run_study(Study(inputs, counts, _seeds(seeds, seed)), jobs, scheduler, plot, table, as_json)


def _robots(text: str | None) -> tuple[Sequence[int | None], Path | None]:
    """The counts, where None is all that are listed, and any table."""
    if text is not None and _COUNTS.fullmatch(text):
        return listed_counts(text, "--robots"), None
    return [None], None if text is None else Path(text)


def _tasks(text: str | None) -> int | Path | None:
    if text is None:
        return None
    return int(text) if re.fullmatch(r"-?[0-9]{1,18}", text) else Path(text)


def _check_outputs(outputs: list[Path | None], inputs: list[object]) -> None:
    paths = [each for each in outputs if each]
    for output in paths:
        require_writable(output)
        protect_inputs(output, inputs)
        if sum(output.resolve() == each.resolve() for each in paths) > 1:
            raise InputError(f"{output}: two outputs cannot go to one file")


def _stations(text: str, layout: Contents) -> list[Any]:
    types = (robot.vehicle.type for robot in layout.pebbles or ())
    try:
        return TableVertices(layout.for_types(types)).stops(text)
    except InputError as error:
        raise InputError(f"in --stations, {error}") from None


def _seeds(text: str | None, first: int) -> list[int]:
    listed = listed_counts(text or "1", "--seeds")
    if text and not text.strip().isdecimal():
        return listed
    if not 1 <= listed[0] <= MOST_COUNTS:
        raise InputError(f"--seeds takes a count from 1 to {MOST_COUNTS:,}, or a list")
    return list(range(first, first + listed[0]))
