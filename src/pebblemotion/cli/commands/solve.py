"""`pebblemotion solve`."""

import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import (
    RotationFlag,
    ScenarioOption,
    Source,
    SuboptimalityOption,
    reads_instance,
)
from pebblemotion.cli.output import (
    JsonFlag,
    limit_as_json,
    reason_for,
    report_stream,
    say,
    say_json,
    warnings_as_notes,
)
from pebblemotion.cli.progress import progress_bar
from pebblemotion.errors import InputError, LimitReached, Unsolvable
from pebblemotion.formats.notes import note
from pebblemotion.formats.plans.load_save import (
    FORMATS,
    holds_seconds,
    load_plan,
    require_savable,
    save_plan,
)
from pebblemotion.limits import DEFAULT_MAX_MOVES
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.plans.summary import cost_and_bound, cost_table, costs, sizes, solvers_line
from pebblemotion.problem.kinds import Objective
from pebblemotion.solvers.options import METHODS
from pebblemotion.solving import OBJECTIVES, best_plan


@reads_instance
def command(
    source: Source,
    method: Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")] = "auto",
    objective: Annotated[str, typer.Option(help=f"One of {', '.join(OBJECTIVES)}.")] = "moves",
    no_following: Annotated[
        bool, typer.Option("--no-following", help="Leave a step between two pebbles on a vertex.")
    ] = False,
    rotation: RotationFlag = False,
    seed: Annotated[int, typer.Option(help="The same seed gives the same plan.")] = 0,
    theta: Annotated[int | None, typer.Option(help="The window size of `bounded`.")] = None,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Let any pebble take any goal.")
    ] = False,
    time_limit: Annotated[float | None, typer.Option(help="Give up after these seconds.")] = None,
    effort: Annotated[float, typer.Option(help="Work on a better plan: 0 for the first.")] = 1,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="Run this one alone; see `solvers`.")
    ] = None,
    start_from: Annotated[
        Path | None, typer.Option(metavar="PLAN", help="Improve this plan.")
    ] = None,
    suboptimality: SuboptimalityOption = None,
    improve: Annotated[float, typer.Option(help="Seconds to spend on a better plan.")] = 0,
    max_moves: Annotated[int, typer.Option(help="Give up past this length.")] = DEFAULT_MAX_MOVES,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Save the plan; - prints it.")
    ] = None,
    plan_format: Annotated[
        str | None, typer.Option("--format", metavar="NAME", help=f"Save as {', '.join(FORMATS)}.")
    ] = None,
    scenario: ScenarioOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Find a plan, verify it, and print its costs."""
    if plan_format and not output:
        raise InputError("--format is that of the saved plan, so it needs -o; see --input-format")
    report = report_stream(output)
    with limit_as_json(as_json, report):
        instance = source.load()
        given = load_plan(start_from, instance, rotation=rotation) if start_from else None
    if output:
        require_savable(output, plan_format, instance)
        source.protect(output)
    named = source.scenario(plan_format, scenario)
    if objective == Objective.SECONDS or instance.robots.have_pace:
        _note_on_seconds(instance, output is None or holds_seconds(output, plan_format))
    began = time.perf_counter()
    try:
        with warnings_as_notes(), progress_bar(time_limit) as progress:
            plan, shortfall = best_plan(
                instance,
                method,
                objective,
                seed,
                time_limit,
                following=not no_following,
                rotation=rotation,
                effort=effort,
                improve=improve,
                solver=solver,
                start_from=given,
                suboptimality=suboptimality,
                theta=theta,
                unlabelled=unlabelled,
                max_moves=max_moves,
                progress=progress,
            )
        seconds = time.perf_counter() - began
        fields = costs(plan, not no_following)
        if output:
            save_plan(plan, output, plan_format, following=not no_following, scenario=named)
    except (LimitReached, MemoryError, Unsolvable) as error:
        if as_json:
            seconds = time.perf_counter() - began
            status = "unsolvable" if isinstance(error, Unsolvable) else "limit"
            outcome = {"status": status, "reason": reason_for(error), "seconds": seconds}
            say_json(
                outcome | sizes(instance) | costs(None) | {"solvers": None} | cost_and_bound(None),
                report,
            )
        raise
    if as_json:
        ending = {"status": "limit", "reason": str(shortfall)} if shortfall else {}
        outcome = {"status": "solved"} | ending | {"seconds": seconds} | sizes(instance) | fields
        say_json(outcome | {"solvers": plan.solvers} | cost_and_bound(plan), report)
    else:
        pebbles = counted(len(instance.pebbles), "pebble")
        vertices = counted(len(instance.board), "vertex", "vertices")
        doubt = ", unproven" if shortfall else ""
        lines = [f"Solved {pebbles} on {vertices} in {seconds:.2f} s{doubt}."]
        lines += [cost_table(fields, plan), solvers_line(plan)]
        if output and report is sys.stdout:
            lines.append(f"Saved the verified plan to {output}.")
        say("\n".join(lines), report)
    if shortfall:
        raise shortfall


def _note_on_seconds(instance: Instance, is_saved: bool) -> None:
    robots = instance.robots
    if not is_saved:
        note("each move's seconds are saved only in the formats csv and precedence")
    if not robots.column("speed", 0).all():
        note("a robot with no speed drives at each lane's limit, or else at 1; see --speed")
    if instance.board.structure.lengths is None and not robots.measures_lanes:
        note("the board has no lengths, so --speed counts edges a second")
