"""One instance to solve, and the fields of the row that comes of it."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pebblemotion.batch.job import Row, Stage, failure
from pebblemotion.batch.plan_file import PlanFile
from pebblemotion.formats.instances.instance_file import InstanceFile
from pebblemotion.plans.summary import cost_and_bound, costs, sizes
from pebblemotion.solving import solve


@dataclass(frozen=True)
class BatchTask:
    """A `Job`. `options` are `solve`'s keywords."""

    file: InstanceFile
    agents: int | None
    options: Mapping[str, Any]
    row: Row
    start: PlanFile | None = None

    @property
    def time_limit(self) -> float | None:
        return self.options.get("time_limit")

    def perform(self, progress: Callable[..., None]) -> Iterator[tuple[Stage, Row]]:
        began, options = None, self.options
        try:
            instance = self.file.instance(self.agents, options.get("seed", 0))
            given = self.start and self.start.plan(instance, options.get("rotation", False))
            yield "solving", sizes(instance)
            began = time.perf_counter()
            plan = solve(instance, **options, start_from=given, progress=progress)
            yield "measuring", {"seconds": time.perf_counter() - began}
            fields = costs(plan, options.get("following", True))
            yield "done", {"status": "solved"} | fields | cost_and_bound(plan)
        except Exception as error:
            seconds = None if began is None else time.perf_counter() - began
            yield "done", failure(error) | {"seconds": seconds}
