"""Writing a result as the League's Start-Kit does, for its PlanViz and its referees."""

import json
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from pebblemotion.files import require_writable, written_whole
from pebblemotion.model.compass import COMPASS
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.names import Name
from pebblemotion.records.shift import Release, ShiftEvent, TaskChange, TimeStep

_NO_TASK = -1


class ResultWriter:
    """It holds the shift until `close`. The names of robots and tasks are their numbers."""

    def __init__(self, path: Path, problem: LeagueProblem) -> None:
        require_writable(path)
        self._path, self._problem, robots = path, problem, range(problem.team_size)
        self._actions: list[Any] = []
        self._seconds: list[float] = []
        self._headings: dict[Name, int] = dict.fromkeys(robots, 0)
        self._releases: dict[int, Release] = {}
        self._served: list[TaskChange] = []
        # Each robot's task, and its changes as (step, id), of which the last of a step counts.
        self._robot_of: dict[int, Name] = {}
        self._schedules: dict[Name, dict[int, int]] = {each: {1: _NO_TASK} for each in robots}

    def note(self, events: Sequence[ShiftEvent]) -> None:
        # A change counts from the next step on, unless it lies between a step and its errands.
        is_early = False
        for event in events:
            match event:
                case Release():
                    self._releases[event.task] = event
                case TimeStep():
                    self._note_step(event)
                    is_early = True
                case TaskChange():
                    is_early &= event.kind != "served"
                    self._served += [event] * (event.kind == "served")
                    self._schedule(event, event.time + (not is_early))

    def close(self, time: float, done: int) -> None:
        robots, steps = self._problem.team_size, int(time)
        self._wait_until(steps)
        actions = np.frombuffer(b"".join(self._actions), np.uint8).reshape(-1, robots).T
        paths = [",".join(each.tobytes().decode()) for each in actions]
        starts = map(self._problem.board.vertices.__getitem__, self._problem.starts[:robots])
        result = {
            "actionModel": "MAPF_T",
            "teamSize": robots,
            "numTaskFinished": done,
            "start": [[y, x, COMPASS[0]] for x, y in starts],
            "actualPaths": paths,
            "plannerPaths": paths,
            "plannerTimes": self._seconds,
            "errors": [],
        }
        of_its_year = self._of_2024 if self._problem.assignment == "pool" else self._of_2023
        result |= of_its_year(steps)
        lines = (f" {json.dumps(key)}: {json.dumps(value)}" for key, value in result.items())
        with written_whole(self._path) as file:
            file.write(("{\n" + ",\n".join(lines) + "\n}\n").encode())

    def _note_step(self, step: TimeStep) -> None:
        self._wait_until(int(step.time) + 1)
        actions, self._seconds[-1] = self._actions[-1], step.seconds
        for robot, _, _ in step.moves:
            actions[robot] = ord("F")
        for robot, heading in step.turns.items():
            before, self._headings[robot] = self._headings[robot], COMPASS.index(heading)
            actions[robot] = ord("R" if COMPASS[(before + 1) % len(COMPASS)] == heading else "C")

    def _wait_until(self, step: int) -> None:
        while len(self._actions) < step:
            self._actions.append(bytearray(b"W" * self._problem.team_size))
            self._seconds.append(0)

    def _schedule(self, change: TaskChange, step: float) -> None:
        request = self._releases[change.task].request
        if (before := self._robot_of.pop(change.task, None)) is not None:
            self._schedules[before][int(step)] = _NO_TASK
        if change.robot is not None and change.served < len(request.stops):
            self._robot_of[change.task] = robot = change.robot
            self._schedules[robot][int(step)] = request.name

    def _of_2023(self, steps: int) -> dict[str, Any]:
        events: dict[Name, list[Any]] = {robot: [] for robot in self._headings}
        for each in self._served:
            events[each.robot].append([self._id(each), each.time, "finished"])
        for time, _, request in self._releases.values():
            events[request.robot].append([request.name, time, "assigned"])
        ordered = [sorted(own, key=lambda event: event[1]) for own in events.values()]
        costs = [_steps_with_a_goal(own, steps) for own in ordered]
        return {
            "AllValid": "Yes",
            "sumOfCost": sum(costs),
            "makespan": max(costs),
            "events": ordered,
            "tasks": [[each.request.name, *_cells(each)] for each in self._releases.values()],
        }

    def _of_2024(self, steps: int) -> dict[str, Any]:
        schedules = [_changes(own, steps) for own in self._schedules.values()]
        return {
            "version": "2024 LoRR",
            "makespan": steps,
            **dict.fromkeys(("numPlannerErrors", "numScheduleErrors", "numEntryTimeouts"), 0),
            "actualSchedule": schedules,
            "plannerSchedule": schedules,
            "scheduleErrors": [],
            "events": sorted([e.time, e.robot, self._id(e), e.served] for e in self._served),
            "tasks": [[e.request.name, e.time, _cells(e)] for e in self._releases.values()],
        }

    def _id(self, change: TaskChange) -> Any:
        return self._releases[change.task].request.name


def _changes(schedule: dict[int, int], steps: int) -> str:
    firsts = (next(run) for _, run in groupby(schedule.items(), lambda entry: entry[1]))
    return ",".join(f"{step}:{task}" for step, task in firsts if step <= steps)


def _steps_with_a_goal(events: Sequence[Any], steps: int) -> int:
    ends: list[int] = [time for _, time, kind in events if kind == "finished"]
    return steps if 2 * len(ends) < len(events) else max(ends, default=0)


def _cells(release: Release) -> list[int]:
    """The row and the column of each errand."""
    return [each for stop in release.request.stops for each in stop.at[::-1]]
