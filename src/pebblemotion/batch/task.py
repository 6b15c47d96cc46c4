"""One instance to solve, and the fields of the row that comes of it."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from pebblemotion.batch.plan_file import PlanFile
from pebblemotion.errors import InputError, InvalidPlan, LimitReached, Unsolvable
from pebblemotion.formats.instances.instance_file import InstanceFile
from pebblemotion.limits import Progress
from pebblemotion.plans.summary import cost_and_bound, costs, sizes
from pebblemotion.solving import solve

Row: TypeAlias = dict[str, Any]
Stage: TypeAlias = Literal["solving", "measuring", "done"]


@dataclass(frozen=True)
class BatchTask:
    """All that a worker needs, the files' text included. `options` are `solve`'s keywords."""

    file: InstanceFile
    agents: int | None
    options: Mapping[str, Any]
    row: Row
    """The fields that are known beforehand."""
    start: PlanFile | None = None


Runner: TypeAlias = Callable[[Iterable[BatchTask]], Iterator[Row]]
"""Gives a row for each task, in the order they finish."""


def lost(reason: str) -> Row:
    """The fields for a task that got no answer. Without a digest, the next run tries it again."""
    return {"status": "error", "reason": reason, "digest": None}


def perform(task: BatchTask, progress: Callable[[Progress], None]) -> Iterator[tuple[Stage, Row]]:
    """Each stage as it begins, with the fields learned since the last."""
    began = None
    try:
        instance = task.file.instance(task.agents, task.options.get("seed", 0))
        given = task.start and task.start.plan(instance, task.options.get("rotation", False))
        yield "solving", sizes(instance)
        began = time.perf_counter()
        plan = solve(instance, **task.options, start_from=given, progress=progress)
        yield "measuring", {"seconds": time.perf_counter() - began}
        fields = costs(plan, task.options.get("following", True))
        yield "done", {"status": "solved"} | fields | cost_and_bound(plan)
    except Exception as error:
        seconds = None if began is None else time.perf_counter() - began
        yield "done", _failure(error) | {"seconds": seconds}


def _failure(error: Exception) -> Row:
    match error:
        case Unsolvable():
            return {"status": "unsolvable", "reason": str(error)}
        case LimitReached():
            return {"status": "limit", "reason": str(error)}
        case MemoryError():
            return {"status": "limit", "reason": "out of memory"}
        case InputError() | InvalidPlan():
            return {"status": "error", "reason": str(error)}
    return lost(f"this is a defect of ours; please report it: {error!r}")
