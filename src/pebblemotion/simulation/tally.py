"""From a shift's events to its answers."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from pebblemotion.distances.timing import rounded
from pebblemotion.model.instance import Instance
from pebblemotion.model.requests import Stop, TaskRequest
from pebblemotion.records.shift import (
    Breakdown,
    Leg,
    Release,
    ShiftEvent,
    TaskChange,
    TimeStep,
)
from pebblemotion.simulation.answers import Shift, TaskOutcome
from pebblemotion.simulation.timesheet import Timesheet


class ShiftTally:
    """`active` has the numbers of such tasks. The reader of `finished` empties it."""

    def __init__(self, instance: Instance, unit: str) -> None:
        self._robots, self._unit, self._timesheet = len(instance.pebbles), unit, Timesheet(instance)
        self._tasks: dict[int, TaskOutcome] = {}
        self._blocked_since: dict[int, float] = {}
        self.active: set[int] = set()
        self.finished: list[TaskChange] = []
        self.done = self._breakdowns = 0

    @property
    def unfinished(self) -> int:
        return len(self._tasks) - self.done

    def next_stop(self, change: TaskChange) -> Stop | None:
        """That of its task after it."""
        stops = self._tasks[change.task].stops
        return stops[change.served] if change.served < len(stops) else None

    def note(self, events: Sequence[ShiftEvent]) -> None:
        timesheet = self._timesheet
        for event in events:
            match event:
                case Release(_, task, request):
                    self._tasks[task] = _outcome(request, "waiting")
                case TaskChange():
                    self._change(event, self._tasks[event.task])
                case Breakdown():
                    timesheet.break_down(event)
                    self._breakdowns += event.is_broken
                case Leg(time, move, _, end):
                    timesheet.drive(move.pebble, move, time, end)
                case TimeStep(time, moves, turns):
                    for move in moves:
                        timesheet.drive(move.pebble, move, time, time + 1)
                    for robot in turns:
                        timesheet.drive(robot, None, time, time + 1)

    def close(self, time: float, unreleased: Iterable[TaskRequest]) -> Shift:
        timesheet = self._timesheet
        timesheet.close(time)
        for task, since in self._blocked_since.items():
            self._tasks[task].blocked_for += time - since
        total = self._robots * time or 1
        return Shift(
            self._unit,
            time,
            self._robots,
            [*self._tasks.values(), *(_outcome(each, "unreleased") for each in unreleased)],
            {key: round(own / total, 9) for key, own in timesheet.totals.items()},
            _most_first(timesheet.waypoints),
            _most_first(timesheet.lanes),
            _most_first(timesheet.stops),
            self._breakdowns,
        )

    def _change(self, change: TaskChange, outcome: TaskOutcome) -> None:
        time, task, kind, robot, served, reason = change
        outcome.blocked_for += time - self._blocked_since.pop(task, time)
        outcome.status = "active" if kind in ("arrived", "served") else kind
        if robot is None:
            outcome.started = None
        elif outcome.started is None:
            outcome.robot, outcome.started = robot, time
        if reason:
            outcome.reason, self._blocked_since[task] = reason, time
        if served == len(outcome.stops):
            outcome.status, outcome.finished = "done", time
            self.finished.append(change)
            self.done += 1
        (self.active.add if outcome.status == "active" else self.active.discard)(task)
        self._timesheet.change(change, self.next_stop(change))


def _outcome(request: TaskRequest, status: str) -> TaskOutcome:
    return TaskOutcome(request.name, request.stops, status, request.release_time, request.robot)


def _most_first(losses: Mapping[Any, float]) -> dict[Any, float]:
    return {key: rounded(lost) for key, lost in sorted(losses.items(), key=lambda each: -each[1])}
