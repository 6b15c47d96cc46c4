"""One instance to solve, and the fields of the row that comes of it."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pebblemotion.batch.job import Row, Stage, failure
from pebblemotion.batch.plan_file import PlanFile
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.formats.instances.instance_file import InstanceFile
from pebblemotion.formats.plans.load_save import plan_bytes
from pebblemotion.formats.plans.tracker_scenario import scenario_for
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.summary import cost_and_bound, costs, sizes
from pebblemotion.solving import best_plan


@dataclass(frozen=True)
class BatchTask:
    """A `Job`. `options` are `solve`'s keywords. With a `plan_format`, the plan comes back too."""

    file: InstanceFile
    agents: int | None
    options: Mapping[str, Any]
    row: Row
    start: PlanFile | None = None
    plan_format: str | None = None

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
            plan, shortfall = best_plan(instance, **options, start_from=given, progress=progress)
            yield "measuring", {"seconds": time.perf_counter() - began}
            outcome = failure(shortfall) if shortfall else {"status": "solved"}
            yield "done", outcome | self._fields_of(plan)
        except Exception as error:
            seconds = None if began is None else time.perf_counter() - began
            yield "done", failure(error) | {"seconds": seconds}

    def _fields_of(self, plan: Plan) -> Row:
        """Its costs, and for a `PlanFolder` its file or why it has none."""
        following = self.options.get("following", True)
        fields = costs(plan, following) | cost_and_bound(plan)
        if self.plan_format:
            try:
                scenario = scenario_for(self.file, self.plan_format)
                fields["plan"] = plan_bytes(plan, self.plan_format, following, scenario)
            except (InputError, LimitReached) as error:
                fields["plan_fault"] = str(error)
        return fields
