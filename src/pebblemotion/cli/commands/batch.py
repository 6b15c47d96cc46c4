"""`pebblemotion batch`."""

from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.batch.cluster import cluster_runner
from pebblemotion.batch.figures import require_plottable, save_figure
from pebblemotion.batch.local import local_runner
from pebblemotion.batch.plan_folder import PlanFolder
from pebblemotion.batch.plot import draw
from pebblemotion.batch.results import STATUSES, read_results
from pebblemotion.batch.run import Batch, Tally, run_batch
from pebblemotion.batch.selection import instance_paths, listed_counts
from pebblemotion.batch.submission import SUBMISSION, save_submission
from pebblemotion.cli.batch_progress import counting_progress
from pebblemotion.cli.inputs import FileOptions, RotationFlag, SuboptimalityOption, reads_instance
from pebblemotion.cli.output import say
from pebblemotion.errors import InputError
from pebblemotion.formats.plans.load_save import FORMATS
from pebblemotion.limits import DEFAULT_MAX_MOVES
from pebblemotion.model.counting import counted
from pebblemotion.solvers.options import METHODS
from pebblemotion.solving import OBJECTIVES


@reads_instance
def command(
    reading: FileOptions,
    paths: Annotated[list[Path], typer.Argument(metavar="INSTANCE...", help="Files and folders.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", help="The CSV of results. A second run resumes it.")
    ],
    agents: Annotated[
        str | None, typer.Option(metavar="COUNTS", help="N, or N,M,..., or FIRST:LAST:STEP.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, help="How many at once; all cores if unset."),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(help="Draw success and cost to a .png, .svg or .pdf.")
    ] = None,
    plans: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Save each row's plan here.")
    ] = None,
    plan_format: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="NAME", help=f"Save as {', '.join(FORMATS)}; npz if unset."
        ),
    ] = None,
    method: Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")] = "auto",
    objective: Annotated[str, typer.Option(help=f"One of {', '.join(OBJECTIVES)}.")] = "moves",
    no_following: Annotated[
        bool, typer.Option("--no-following", help="Leave a step between two pebbles on a vertex.")
    ] = False,
    rotation: RotationFlag = False,
    seed: Annotated[int, typer.Option(help="The same seed gives the same plans.")] = 0,
    theta: Annotated[int | None, typer.Option(help="The window size of `bounded`.")] = None,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Let any pebble take any goal.")
    ] = False,
    time_limit: Annotated[float | None, typer.Option(help="Seconds for each instance.")] = None,
    effort: Annotated[float, typer.Option(help="Work on a better plan: 0 for the first.")] = 1,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="Run this one alone; see `solvers`.")
    ] = None,
    start_from: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Improve the plans here, such as saved ones."),
    ] = None,
    suboptimality: SuboptimalityOption = None,
    improve: Annotated[float, typer.Option(help="Seconds to spend on each better plan.")] = 0,
    max_moves: Annotated[int, typer.Option(help="Give up past this length.")] = DEFAULT_MAX_MOVES,
) -> None:
    """Solve many instances, on all cores or on a Dask cluster, with a CSV row for each."""
    if plot:
        require_plottable(plot)
    if plan_format and not plans:
        raise InputError("--format is that of the saved plans, so it needs --plans")
    batch = Batch(
        instance_paths(
            paths, filter(None, (output, plot, reading.board)), reading.board is not None
        ),
        [None] if agents is None else listed_counts(agents, "--agents"),
        reading.keywords,
        {
            "method": method,
            "objective": objective,
            "following": not no_following,
            "rotation": rotation,
            "effort": effort,
            "solver": solver,
            "suboptimality": suboptimality,
            "improve": improve,
            "seed": seed,
            "theta": theta,
            "unlabelled": unlabelled,
            "time_limit": time_limit,
            "max_moves": max_moves,
        },
        start_from,
        PlanFolder(plans, plan_format or "npz") if plans else None,
    )
    place = local_runner(jobs) if scheduler is None else cluster_runner(scheduler, jobs)
    with place as runner, counting_progress(len(batch)) as count:
        tally = run_batch(batch, output, runner, lambda tally: count(*_standing(tally)))
    say(f"{len(batch):,} instances: {_status_counts(tally)}.")
    added = len(batch) - tally.resumed
    say(f"Added {added:,} rows to {output}; {tally.resumed:,} were there already.")
    if batch.plans:
        say(f"The plans are in {plans}.")
    if batch.plans and batch.plans.is_for_tracker:
        joined = counted(save_submission(batch.plans, read_results(output)), "plan")
        say(f"Saved a submission of {joined} to {batch.plans.path / SUBMISSION}.")
    if plot:
        save_figure(draw(read_results(output), objective.replace("-", "_")), plot)
        say(f"Saved the plot to {plot}.")


def _standing(tally: Tally) -> tuple[int, str, str]:
    line = ""
    if row := tally.latest:
        agents = "" if row["agents"] is None else f", {row['agents']} agents"
        line = f"{row['status']}: {row['instance']}{agents}"
    return tally.statuses.total(), _status_counts(tally), line


def _status_counts(tally: Tally) -> str:
    return ", ".join(f"{tally.statuses[status]:,} {status}" for status in STATUSES)
