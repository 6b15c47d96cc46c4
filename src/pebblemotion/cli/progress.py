"""A progress bar for long work: on a terminal only, and only once the work proves long."""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pebblemotion.limits import Progress

if TYPE_CHECKING:
    import rich.progress

_PATIENCE_SECONDS, _SECONDS_BETWEEN_FRAMES = 0.7, 0.08


@contextmanager
def progress_bar(time_limit: float | None = None) -> Iterator[Callable[[Progress], None] | None]:
    """A progress callback for a solve, or None with no terminal. It fills towards `time_limit`."""

    def show(progress: Progress) -> None:
        moves = f"{progress.moves:,} moves, " if progress.moves else ""
        if progress.cost is not None:
            moves += f"cost {progress.cost:,.10g}, bound {progress.bound:,.10g}, "
        text = f"{progress.stage}: {moves}{progress.seconds:.0f} s"
        draw(progress.seconds, progress.seconds, text)

    with late_bar(time_limit) as draw:
        yield show if sys.stderr.isatty() else None


@contextmanager
def late_bar(total: float | None) -> Iterator[Callable[[float, float, str], None]]:
    """A function of the seconds so far, a part of the `total` and a text. It draws on stderr.

    Without a total the bar pulses. It is erased at the end.
    """
    bar: rich.progress.Progress | None = None
    due = _PATIENCE_SECONDS if sys.stderr.isatty() else math.inf

    def draw(seconds: float, completed: float, text: str) -> None:
        nonlocal bar, due
        if seconds < due:
            return
        due = seconds + _SECONDS_BETWEEN_FRAMES
        if bar is None:
            bar = _new_bar()
            bar.add_task("", total=total)
            bar.start()
        bar.update(bar.task_ids[0], description=text, completed=completed, refresh=True)

    try:
        yield draw
    finally:
        if bar is not None:
            bar.stop()


def _new_bar() -> "rich.progress.Progress":
    import rich.console
    import rich.progress

    # Compiled loops hold the interpreter lock, so the callback redraws, not a thread.
    return rich.progress.Progress(
        rich.progress.BarColumn(),
        rich.progress.TextColumn("{task.description}", markup=False),
        console=rich.console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
    )
