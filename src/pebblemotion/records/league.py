"""The tasks that the League's rules reveal to the robots of a result.

A simulation has its own copy of these rules, so that this one can judge it.
"""

import heapq
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import count, groupby, islice

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.requests import TaskRequest
from pebblemotion.records.shift import Release, TaskChange, TaskEvent


def events_of_2023(problem: LeagueProblem, paths: Sequence[IntArray]) -> list[TaskEvent]:
    """From each robot's vertex at every step. A goal counts at the first later step on it."""
    events, team, total = list[TaskEvent](), problem.team_size, len(problem.tasks)
    lines = [count(robot, team) for robot in range(team)]
    if problem.assignment == "greedy":
        lines = [count()] * team
    goals, numbers = [deque[tuple[int, int]]() for _ in range(team)], count()
    arrivals = [(0, robot) for robot in range(team)]
    while arrivals:
        step, robot = heapq.heappop(arrivals)
        if step:
            events.append(TaskChange(step, goals[robot].popleft()[0], "served", robot, 1))
        while len(goals[robot]) < problem.reveal:
            if (line := next(lines[robot])) >= total and problem.assignment != "roundrobin":
                break
            goals[robot].append((number := next(numbers), problem.tasks[line % total][0]))
            events.append(_release(problem, step, number, line, robot))
        if goals[robot]:
            for later in np.flatnonzero(paths[robot][step + 1 :] == goals[robot][0][1])[:1]:
                heapq.heappush(arrivals, (step + 1 + int(later), robot))
    return events


def events_of_2024(problem: LeagueProblem, errands: Iterable[tuple[int, ...]]) -> list[TaskEvent]:
    """From the rows (step, robot, task, errands done) that the result claims."""
    numbers, tasks = count(), problem.tasks

    def revealed(step: int, many: int) -> list[TaskEvent]:
        return [_release(problem, step, each, each, None) for each in islice(numbers, many)]

    events = revealed(0, int(problem.reveal * problem.team_size))
    for step, rows in groupby(sorted(errands), lambda row: row[0]):
        served = [TaskChange(step, task, "served", robot, done) for _, robot, task, done in rows]
        ends = sum(each.served == len(tasks[each.task % len(tasks)]) for each in served)
        events += [*served, *revealed(step, ends)]
    return events


def _release(problem: LeagueProblem, step: int, task: int, line: int, robot: int | None) -> Release:
    request = TaskRequest(problem.stops(line), robot, release_time=step, name=task)
    return Release(step, task, request)
