"""A batch's progress on standard error: a bar on a terminal, and a line a row in a log."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pebblemotion.batch.results import STATUSES
from pebblemotion.batch.run import Tally
from pebblemotion.cli.output import say


def status_counts(tally: Tally) -> str:
    return ", ".join(f"{tally.statuses[status]:,} {status}" for status in STATUSES)


@contextmanager
def batch_progress(total: int) -> Iterator[Callable[[Tally], None]]:
    if not sys.stderr.isatty():
        yield lambda tally: _log(tally, total)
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
        yield lambda tally: bar.update(
            task, completed=tally.statuses.total(), description=status_counts(tally)
        )


def _log(tally: Tally, total: int) -> None:
    if row := tally.latest:
        agents = "" if row["agents"] is None else f", {row['agents']} agents"
        done = tally.statuses.total()
        say(f"[{done}/{total}] {row['status']}: {row['instance']}{agents}", sys.stderr)
