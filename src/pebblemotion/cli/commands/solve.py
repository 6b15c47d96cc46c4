"""`pebblemotion solve`."""

import time
from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import Source, reads_instance
from pebblemotion.cli.output import JsonFlag, say, say_json
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.formats.plans import require_savable, save_plan
from pebblemotion.limits import DEFAULT_MAX_MOVES
from pebblemotion.plans.summary import cost_table, costs, sizes
from pebblemotion.solvers.options import METHODS
from pebblemotion.solvers.solve import solve


@reads_instance
def command(
    source: Source,
    method: Annotated[str, typer.Option(help=f"One of {', '.join(METHODS)}.")] = "auto",
    seed: Annotated[int, typer.Option(help="The same seed gives the same plan.")] = 0,
    theta: Annotated[int | None, typer.Option(help="The window size of `bounded`.")] = None,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Let any pebble take any goal.")
    ] = False,
    time_limit: Annotated[float | None, typer.Option(help="Give up after these seconds.")] = None,
    max_moves: Annotated[int, typer.Option(help="Give up past this length.")] = DEFAULT_MAX_MOVES,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Save the plan.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Find a plan, verify it, and print its costs."""
    if output:
        require_savable(output)
        source.protect(output)
    instance = source.load()
    began = time.perf_counter()
    try:
        plan = solve(
            instance,
            method,
            seed=seed,
            time_limit=time_limit,
            max_moves=max_moves,
            theta=theta,
            unlabelled=unlabelled,
        )
    except (LimitReached, Unsolvable) as error:
        if as_json:
            seconds = time.perf_counter() - began
            status = "unsolvable" if isinstance(error, Unsolvable) else "limit"
            outcome = {"status": status, "reason": str(error), "seconds": seconds}
            say_json(outcome | sizes(instance) | costs(None))
        raise
    seconds = time.perf_counter() - began
    if output:
        save_plan(plan, output)
    if as_json:
        say_json({"status": "solved", "seconds": seconds} | sizes(instance) | costs(plan))
        return
    pebbles, vertices = len(instance.pebbles), len(instance.board)
    say(f"Solved {pebbles:,} pebbles on {vertices:,} vertices in {seconds:.2f} s.")
    say(cost_table(costs(plan)))
    if output:
        say(f"Saved the verified plan to {output}.")
