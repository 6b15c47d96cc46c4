"""What `simulate` returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from pebblemotion.model.counting import counted
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.names import Name
from pebblemotion.model.requests import Stop
from pebblemotion.simulation.options import HOUR
from pebblemotion.simulation.summary import summary


@dataclass
class TaskOutcome:
    """What became of one task.

    Attributes
    ----------
    status
        As a `Task`'s at the end, or "unreleased".
    released, started, finished
        When it was due, when its `robot` set out for it, and when that served its last stop.
    blocked_for, reason
        How long it was blocked in all, and why that was last so.
    """

    name: Name
    stops: Sequence[Stop]
    status: str
    released: float
    robot: Name | None = None
    started: float | None = None
    finished: float | None = None
    blocked_for: float = 0
    reason: str | None = None

    @property
    def waiting(self) -> float | None:
        return None if self.started is None else self.started - self.released

    @property
    def service(self) -> float | None:
        return None if self.finished is None else self.finished - self.released


class Spread(NamedTuple):
    median: float
    p95: float
    worst: float


@dataclass(frozen=True, repr=False)
class Shift:
    """The answers of a simulated shift. `print` it for a summary.

    Attributes
    ----------
    unit, duration
        Every time is in "steps" or in "seconds".
    tasks
        In order of release.
    shares
        Of the robots' time: driving, dwelling, lost, idle and broken.
    waypoints, lanes, stops
        The time that robots with a task have stood on each, before each, and on the way to each.
        The most comes first.
    """

    unit: str
    duration: float
    robots: int
    tasks: Sequence[TaskOutcome]
    shares: Mapping[str, float]
    waypoints: Mapping[Any, float]
    lanes: Mapping[tuple[Any, Any], float]
    stops: Mapping[Any, float]
    breakdowns: int

    @property
    def done(self) -> int:
        return len(self._with("done"))

    @property
    def blocked(self) -> list[TaskOutcome]:
        """The tasks that are so at the end."""
        return self._with("blocked")

    @property
    def throughput(self) -> float:
        """Tasks an hour, or in steps tasks a step."""
        period = HOUR if self.unit == "seconds" else 1
        return self.done * period / self.duration if self.duration else 0

    @property
    def waiting(self) -> Spread | None:
        """From its release until a robot set out, over the tasks that are done."""
        return _spread([each.waiting for each in self._with("done")])

    @property
    def service(self) -> Spread | None:
        """The same until its last stop was served."""
        return _spread([each.service for each in self._with("done")])

    def as_dict(self) -> dict[str, Any]:
        """All but the `tasks`, as `simulate --json` prints it."""
        in_seconds, unfinished = self.unit == "seconds", self._with("waiting", "active", "blocked")
        return {
            "unit": self.unit,
            "duration": self.duration,
            "robots": self.robots,
            "done": self.done,
            "unfinished": len(unfinished),
            "unreleased": len(self._with("unreleased")),
            "tasks_per_hour": self.throughput if in_seconds else None,
            "tasks_per_step": None if in_seconds else self.throughput,
            "waiting": (waiting := self.waiting) and waiting._asdict(),
            "service": (service := self.service) and service._asdict(),
            "oldest_unfinished": max(
                (self.duration - e.released for e in unfinished), default=None
            ),
            "shares": dict(self.shares),
            "breakdowns": self.breakdowns,
            "ever_blocked": sum(each.reason is not None for each in self.tasks),
            "blocked": [{"task": each.name, "reason": each.reason} for each in self.blocked],
            "waypoints": [{"at": at, "lost": lost} for at, lost in self.waypoints.items()],
            "lanes": [{"source": a, "target": b, "lost": t} for (a, b), t in self.lanes.items()],
            "stops": [{"at": _named(at), "lost": lost} for at, lost in self.stops.items()],
        }

    def __str__(self) -> str:
        return summary(self.as_dict())

    def __repr__(self) -> str:
        robots, tasks = counted(self.robots, "robot"), counted(self.done, "task")
        return f"<Shift of {robots} with {tasks} done; print it for more>"

    def _with(self, *statuses: str) -> list[TaskOutcome]:
        return [each for each in self.tasks if each.status in statuses]


def _named(stop: Any) -> Any:
    return list(stop) if isinstance(stop, AnyOf) else stop


def _spread(times: Sequence[Any]) -> Spread | None:
    return Spread(*np.percentile(times, [50, 95, 100]).tolist()) if times else None
