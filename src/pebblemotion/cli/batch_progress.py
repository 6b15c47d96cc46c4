"""The progress of many jobs on standard error: a bar on a terminal, and a line a job in a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pebblemotion.cli.output import say
from pebblemotion.formats.parsing.text import inert


@contextmanager
def counting_progress(total: int) -> Iterator[Callable[[int, str, str], None]]:
    """A function of the jobs that are done, the text for the bar, and the line for a log or ""."""
    if not sys.stderr.isatty():
        yield lambda done, _, line: say(f"[{done}/{total}] {line}", sys.stderr) if line else None
        return
    from rich import console, progress

    with progress.Progress(
        progress.BarColumn(bar_width=20),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
        progress.TextColumn("{task.description}", markup=False),
        console=console.Console(stderr=True),
        transient=True,
    ) as bar:
        task = bar.add_task("", total=total)
        yield lambda done, text, _: bar.update(task, completed=done, description=inert(text))
