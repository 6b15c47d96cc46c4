"""A batch from end to end: what is to do, what is done already, and a row for the rest."""

import hashlib
import inspect
import os
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from pebblemotion.batch.job import Row, Runner
from pebblemotion.batch.plan_file import PlanFile, plan_file
from pebblemotion.batch.plan_folder import PlanFolder
from pebblemotion.batch.results import appending, as_cells, read_results
from pebblemotion.batch.task import BatchTask
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.formats.instances.instance_file import InstanceFile, fetch, require_known
from pebblemotion.formats.instances.load_save import load
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.notes import note
from pebblemotion.formats.plans.tracker_scenario import scenario_for
from pebblemotion.limits import require_time_limit
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.solving import solve

_TRIAL_SECONDS = 0.1
_OPTIONS_WITH_A_COLUMN = ("method", "objective", "seed")
_TIMING = ("speed", "turn_rate")
_Identity: TypeAlias = tuple[str, ...]


@dataclass(frozen=True)
class Batch:
    """Every file at every count. `reading` holds `fetch`'s keywords and `options` `solve`'s."""

    paths: Sequence[Path]
    counts: Sequence[int | None]
    reading: Mapping[str, Any]
    options: Mapping[str, Any]
    start_from: Path | None = None
    """A folder of plans, named as a batch saves them or as the instances are."""
    plans: PlanFolder | None = None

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
        if self.plans and self.plans.is_for_tracker:
            for path in self.paths:
                try:
                    file = fetch(path, **self.reading)
                except InputError:
                    continue  # Its rows will say so.
                scenario_for(file, self.plans.format)

    def __len__(self) -> int:
        return len(self.paths) * len(self.counts)


@dataclass
class Tally:
    """How a batch stands. `statuses` counts its rows, those `resumed` from the file included."""

    statuses: Counter[str]
    resumed: int
    latest: Row | None = None


class _Fetched(NamedTuple):
    """The files with the fields that describe them, or None with those of the error."""

    file: InstanceFile | None
    start: PlanFile | None
    fields: Row


def run_batch(batch: Batch, output: Path, runner: Runner, report: Callable[[Tally], None]) -> Tally:
    """Add the missing rows to `output` as they finish. `report` hears of the start and of each."""
    common, earlier = _option_fields(batch), read_results(output)
    if batch.plans:
        others = (*batch.paths, output, batch.start_from, batch.reading.get("board"))
        batch.plans.claim(common, filter(None, others))
    kept, done, unsaved = _sift(batch, common, earlier)
    if foreign := len(kept) - len(done) - len(unsaved):
        note(f"{output} keeps {foreign:,} rows for other instances or options")
    if unsaved:
        note(f"{counted(len(unsaved), 'row')} with no saved plan will be solved again")
    tally = Tally(Counter(row["status"] for row in done.values()), len(done))

    def record(row: Row) -> None:
        if batch.plans:  # First, so that a run that is killed loses no row's plan.
            batch.plans.keep(row)
        append(row)
        tally.statuses[row["status"]] += 1
        tally.latest = row
        report(tally)

    def tasks() -> Iterator[BatchTask]:
        plan_format = batch.plans.format if batch.plans else None
        for path in batch.paths:
            rows: list[Row] = [
                common | {"instance": path, "agents": count} for count in batch.counts
            ]
            if rows := [row for row in rows if _identity(row) not in done]:
                fetched = _fetched(path, [row["agents"] for row in rows], batch)
                for row, (file, start, fields) in zip(rows, fetched, strict=True):
                    row |= fields
                    if file:
                        yield BatchTask(file, row["agents"], batch.options, row, start, plan_format)
                    else:
                        record(row)

    has_lengths = any(map(batch.reading.get, _TIMING))
    has_lengths |= batch.options.get("objective") in ("distance", "seconds")
    with appending(output, kept, has_lengths, len(done) < len(batch)) as append:
        report(tally)
        for row in runner(tasks()):
            record(row)
    if unsaved:
        with appending(output, _latest(read_results(output), unsaved), has_lengths):
            pass  # That leaves out the rows that have now been made again.
    return tally


def _sift(
    batch: Batch, common: Row, earlier: Sequence[Row]
) -> tuple[list[Row], dict[_Identity, Row], set[_Identity]]:
    """The earlier rows to keep, those that answer a task of this batch, and those that lack a plan.

    A row goes only to be made again: its files have changed, or its worker was lost. One that only
    lacks its saved plan is still true, so it stays until the new row is there.
    """
    task_of = {
        _identity(common | {"instance": path, "agents": count}): (path, place)
        for path in batch.paths
        for place, count in enumerate(batch.counts)
    }
    states: dict[Path, list[Row]] = {}
    kept, done, unsaved = [], {}, set()
    for row in _latest(earlier, task_of) if batch.plans else earlier:
        if (identity := _identity(row)) in task_of:
            path, place = task_of[identity]
            if path not in states:
                states[path] = [each.fields for each in _fetched(path, batch.counts, batch)]
            state = states[path][place]
            # An answer outlives a file that cannot be read just now.
            outlives = "reason" in state and row["status"] != "error"
            if row["digest"] != state["digest"] and not outlives:
                continue
            if batch.plans and batch.plans.lacks(row) and not outlives:
                unsaved.add(identity)
            else:
                done[identity] = row
        kept.append(row)
    return kept, done, unsaved


def _latest(rows: Sequence[Row], among: Container[_Identity]) -> list[Row]:
    """Without the rows `among` these that a later one replaces."""
    last = {_identity(row): row for row in rows}
    return [row for row in rows if (own := _identity(row)) not in among or last[own] is row]


def _identity(row: Row) -> _Identity:
    cells = as_cells(row)
    keys = ("agents", *_OPTIONS_WITH_A_COLUMN, "options")
    return os.path.realpath(cells["instance"]), *(cells[key] for key in keys)


def _fetched(path: Path, counts: Sequence[int | None], batch: Batch) -> Iterator[_Fetched]:
    """For each count in turn, as each may have a plan of its own to start from."""
    try:
        file = fetch(path, **batch.reading)
    except InputError as error:
        yield from [_unreadable(error)] * len(counts)
        return
    texts = [each.text for each in file.chain]
    texts += [data.hex() for each in file.chain for data in each.reading.companions.values()]
    fields = {"board": file.chain[-1].path.name, "digest": _digest(texts)}
    if not batch.start_from:
        yield from [_Fetched(file, None, fields)] * len(counts)
        return
    for count in counts:
        try:
            start = plan_file(batch.start_from, path, count)
            yield _Fetched(file, start, fields | {"digest": _digest([*texts, start.data.hex()])})
        except InputError as error:
            yield _unreadable(error)


def _unreadable(error: InputError) -> _Fetched:
    fields = {"status": "error", "reason": str(error), "digest": _digest([str(error)])}
    return _Fetched(None, None, fields)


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
