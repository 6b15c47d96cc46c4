"""A batch from end to end: what is to do, what is done already, and a row for the rest."""

import hashlib
import inspect
import os
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pebblemotion.batch.job import Row, Runner
from pebblemotion.batch.plan_file import PlanFile, plan_file
from pebblemotion.batch.results import appending, as_cells, read_results
from pebblemotion.batch.task import BatchTask
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.formats.instances.instance_file import InstanceFile, fetch, require_known
from pebblemotion.formats.instances.load_save import load
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.notes import note
from pebblemotion.limits import require_time_limit
from pebblemotion.model.instance import Instance
from pebblemotion.solving import solve

_TRIAL_SECONDS = 0.1
_OPTIONS_WITH_A_COLUMN = ("method", "objective", "seed")
_TIMING = ("speed", "turn_rate")


@dataclass(frozen=True)
class Batch:
    """Every file at every count. `reading` holds `fetch`'s keywords and `options` `solve`'s."""

    paths: Sequence[Path]
    counts: Sequence[int | None]
    reading: Mapping[str, Any]
    options: Mapping[str, Any]
    start_from: Path | None = None
    """A folder with a plan for each instance, under the same name but for its extension."""

    def __post_init__(self) -> None:
        # A mistake in the options should be one message, and not an error in every row.
        if self.start_from and not self.start_from.is_dir():
            raise InputError(f"{self.start_from}: a batch starts from a folder of plans")
        require_time_limit(self.options.get("time_limit"))
        with suppress(LimitReached):
            solve(Instance([(0, 1)], [0], [0]), **{**self.options, "time_limit": _TRIAL_SECONDS})
        require_known(self.reading.get("input_format"), self.reading.get("encoding"))
        checked = ("names", "cell_size", *_TIMING, "radius")
        Reading(**{name: self.reading[name] for name in checked if name in self.reading})
        if board := self.reading.get("board"):
            fetch(board, encoding=self.reading.get("encoding"), is_board=True)

    def __len__(self) -> int:
        return len(self.paths) * len(self.counts)


@dataclass
class Tally:
    """How a batch stands. `statuses` counts its rows, those `resumed` from the file included."""

    statuses: Counter[str]
    resumed: int
    latest: Row | None = None


def run_batch(batch: Batch, output: Path, runner: Runner, report: Callable[[Tally], None]) -> Tally:
    """Add the missing rows to `output` as they finish. `report` hears of the start and of each."""
    common = _option_fields(batch)
    kept, done = _sift(batch, common, read_results(output))
    if len(kept) > len(done):
        note(f"{output} keeps {len(kept) - len(done):,} rows for other instances or options")
    tally = Tally(Counter(row["status"] for row in done.values()), len(done))

    def record(row: Row) -> None:
        append(row)
        tally.statuses[row["status"]] += 1
        tally.latest = row
        report(tally)

    def tasks() -> Iterator[BatchTask]:
        for path in batch.paths:
            rows: list[Row] = [
                common | {"instance": path, "agents": count} for count in batch.counts
            ]
            if rows := [row for row in rows if _identity(row) not in done]:
                file, start, fields = _fetched(path, batch)
                for row in rows:
                    if file:
                        yield BatchTask(file, row["agents"], batch.options, row | fields, start)
                    else:
                        record(row | fields)

    has_lengths = any(map(batch.reading.get, _TIMING))
    has_lengths |= batch.options.get("objective") in ("distance", "seconds")
    with appending(output, kept, has_lengths, len(done) < len(batch)) as append:
        report(tally)
        for row in runner(tasks()):
            record(row)
    return tally


def _sift(
    batch: Batch, common: Row, earlier: Sequence[Row]
) -> tuple[list[Row], dict[tuple[str, ...], Row]]:
    """The earlier rows to keep, and those among them that answer a task of this batch.

    A row goes only to be made again: its files have changed, or its worker was lost.
    """
    path_of = {
        _identity(common | {"instance": path, "agents": count}): path
        for path in batch.paths
        for count in batch.counts
    }
    states: dict[Path, Row] = {}
    kept, done = [], {}
    for row in earlier:
        if path := path_of.get(identity := _identity(row)):
            if path not in states:
                states[path] = _fetched(path, batch)[-1]
            # An answer outlives a file that cannot be read just now.
            outlives = "reason" in states[path] and row["status"] != "error"
            if row["digest"] != states[path]["digest"] and not outlives:
                continue
            done[identity] = row
        kept.append(row)
    return kept, done


def _identity(row: Row) -> tuple[str, ...]:
    cells = as_cells(row)
    keys = ("agents", *_OPTIONS_WITH_A_COLUMN, "options")
    return os.path.realpath(cells["instance"]), *(cells[key] for key in keys)


def _fetched(path: Path, batch: Batch) -> tuple[InstanceFile | None, PlanFile | None, Row]:
    """The files with the fields that describe them, or None with those of the error."""
    try:
        file = fetch(path, **batch.reading)
        start = plan_file(batch.start_from, path) if batch.start_from else None
    except InputError as error:
        return (
            None,
            None,
            {"status": "error", "reason": str(error), "digest": _digest([str(error)])},
        )
    board = file.chain[-1].path.name
    texts = [each.text for each in file.chain]
    companions = [data.hex() for each in file.chain for data in each.reading.companions.values()]
    companions += [start.data.hex()] if start else []
    return file, start, {"board": board, "digest": _digest(texts + companions)}


def _digest(texts: Sequence[str]) -> str:
    data = "\0".join(texts).encode(errors="backslashreplace")
    return f"sha256:{hashlib.sha256(data).hexdigest()[:16]}"


def _option_fields(batch: Batch) -> Row:
    """The options that have columns, and in one more the others that were changed."""
    defaults = inspect.signature(solve).parameters | inspect.signature(load).parameters
    chosen = {**batch.options, **batch.reading}
    fields = {name: chosen.pop(name, None) for name in _OPTIONS_WITH_A_COLUMN}
    changed = [name for name, value in chosen.items() if value != defaults[name].default]
    changed.sort(key=lambda name: (name == "speed", name))  # As in the results saved so far.
    options = [f"{name}={chosen[name]}" for name in changed]
    options += [] if batch.start_from is None else [f"start_from={batch.start_from}"]
    return fields | {"options": " ".join(options)}
