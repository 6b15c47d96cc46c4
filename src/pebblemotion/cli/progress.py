"""A progress bar for long solves: on a terminal only, and only once the work proves long."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from pebblemotion.limits import Progress

if TYPE_CHECKING:
    import rich.progress

_PATIENCE_SECONDS = 0.7


@contextmanager
def progress_bar(time_limit: float | None = None) -> Iterator[Callable[[Progress], None] | None]:
    """A progress callback that draws on standard error, or None if that is not a terminal.

    The bar fills towards `time_limit`, and without one it pulses. It is erased at the end.
    """
    if not sys.stderr.isatty():
        yield None
        return
    bar: rich.progress.Progress | None = None

    def draw(progress: Progress) -> None:
        nonlocal bar
        if progress.seconds < _PATIENCE_SECONDS:
            return
        if bar is None:
            bar = _new_bar()
            bar.add_task("", total=time_limit)
            bar.start()
        moves = f"{progress.moves:,} moves, " if progress.moves else ""
        if progress.cost is not None:
            moves += f"cost {progress.cost:,.10g}, bound {progress.bound:,.10g}, "
        text = f"{progress.stage}: {moves}{progress.seconds:.0f} s"
        bar.update(bar.task_ids[0], description=text, completed=progress.seconds, refresh=True)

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
