"""`pebblemotion view`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from pebblemotion.cli.inputs import RotationFlag, Source, reads_instance
from pebblemotion.cli.output import say
from pebblemotion.cli.progress import progress_bar
from pebblemotion.errors import InputError, Unsolvable
from pebblemotion.files import require_writable
from pebblemotion.formats.plans.load_save import holds_shift, is_timed, load_plan
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.verify import verify
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solving import OBJECTIVES, solve
from pebblemotion.viewer.page import PAGE, save_page
from pebblemotion.viewer.scene import MoveRange
from pebblemotion.viewer.svg import SVG, save_svg

_KINDS = {".html": (save_page, PAGE), ".htm": (save_page, PAGE), ".svg": (save_svg, SVG)}


@reads_instance
def command(
    source: Source,
    output: Annotated[Path, typer.Option("--output", "-o", help="An .html page, or an .svg.")],
    plan_path: Annotated[
        Path | None, typer.Argument(metavar="[PLAN]", help="Without one, the instance is solved.")
    ] = None,
    moves: Annotated[
        str | None, typer.Option(metavar="FIRST:END", help="Show only this slice of the plan.")
    ] = None,
    title: Annotated[str | None, typer.Option(help="By default, the instance's name.")] = None,
    no_solve: Annotated[
        bool, typer.Option("--no-solve", help="Without a PLAN, show only the start and the goals.")
    ] = False,
    no_following: Annotated[
        bool, typer.Option("--no-following", help="Keep a step between one pebble and the next.")
    ] = False,
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Let any pebble take any goal.")
    ] = False,
    objective: Annotated[
        str, typer.Option(help=f"What to solve for: {', '.join(OBJECTIVES)}.")
    ] = "moves",
    rotation: RotationFlag = False,
    seed: Annotated[int, typer.Option(help="The same seed gives the same plan.")] = 0,
    time_limit: Annotated[float | None, typer.Option(help="Seconds allowed for solving.")] = None,
) -> None:
    """Write a page that plays a plan or a shift, or that shows why there is no plan."""
    if output.suffix.lower() not in _KINDS:
        raise InputError(f"{output}: the output's name must end in .html or .svg")
    save, capacity = _KINDS[output.suffix.lower()]
    chosen = None if moves is None else _range(moves)
    require_writable(output)
    source.protect(output)
    title = source.path.stem if title is None else title
    if plan_path and holds_shift(plan_path, None):
        save(shift := source.load_shift(plan_path), output, moves=chosen, title=title)
        say(f"Saved {output}.")
        verify(shift.instance, shift)
        return
    if plan_path and is_timed(plan_path) and not source.has_pebbles:
        instance = (timed := source.load_timed(plan_path)).instance
    else:
        timed = None
        instance = source.load() if source.has_pebbles else Instance(source.load_board(), [], [])
    capacity.require_board(instance)

    subject: Plan | Instance = instance
    undecided = None
    if timed is not None:
        subject = timed.to_plan(rotation=True)
    elif plan_path:
        subject = load_plan(plan_path, instance, encoding=source.encoding, rotation=True)
    elif source.has_pebbles and not no_solve:
        try:
            with progress_bar(time_limit) as progress:
                subject = solve(
                    instance,
                    objective=objective,
                    seed=seed,
                    following=not no_following,
                    rotation=rotation,
                    time_limit=time_limit,
                    unlabelled=unlabelled,
                    progress=progress,
                )
        except Unsolvable as error:
            say(f"The instance is unsolvable: {error}")
        except Undecided as error:
            undecided = error
    save(
        subject,
        output,
        moves=chosen,
        title=title,
        following=not no_following,
        unlabelled=unlabelled,
        rotation=rotation,
    )
    say(f"Saved {output}.")
    if undecided:
        raise undecided
    if plan_path and isinstance(subject, Plan):
        verify(subject.instance, subject, unlabelled=unlabelled)


def _range(text: str) -> MoveRange:
    if not (match := re.fullmatch(r"(-?\d{1,18})?:(-?\d{1,18})?", re.sub(r"[,_ ]", "", text))):
        raise InputError(f"--moves takes FIRST:END, such as 0:5000, not {shown(text)}")
    first, end = (None if each is None else int(each) for each in match.groups())
    return first, end
