"""Where a shift's tasks come from. Each is used up by one run."""

import math
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.requests import Stop, TaskRequest
from pebblemotion.randomness import Random
from pebblemotion.records.shift import TaskChange

# So many tasks wait besides the one that each robot has. With far more, the fleet could always
# take one that begins where its robot stands.
_BACKLOG = 10


class Demand:
    """Its tasks are numbered from 1 as they are taken. Those `listed` wait only for their time.

    If it `goes_on`, more would come after the end of the shift.
    """

    def __init__(self, listed: Iterable[TaskRequest] = (), goes_on: bool = False) -> None:
        self._goes_on = goes_on
        named = (
            replace(each, name=number) if each.name is None else each
            for number, each in enumerate(listed, 1)
        )
        self.listed = deque(sorted(named, key=lambda each: each.release_time))

    @property
    def has_more(self) -> bool:
        """Whether some will come though none finishes."""
        return self._goes_on or bool(self.listed)

    @property
    def next_time(self) -> float:
        return self.listed[0].release_time if self.listed else math.inf

    def take(self, now: float, finished: Sequence[TaskChange]) -> list[TaskRequest]:
        """Those that are due, where these have `finished` since the last call."""
        due = []
        while self.next_time <= now:
            due.append(self.listed.popleft())
        return due


class Team(NamedTuple):
    """So many `robots` of one type, and the stops that they can drive between."""

    robots: int
    stops: Sequence[Any]

    def task(self, rng: Random, dwell: float, time: float, name: int) -> TaskRequest:
        first = rng.below(len(self.stops))
        second = (first + 1 + rng.below(len(self.stops) - 1)) % len(self.stops)
        stops = Stop(self.stops[first], dwell), Stop(self.stops[second], dwell)
        return TaskRequest(stops, release_time=time, name=name)


def random_tasks(
    teams: Sequence[Team], dwell: float, rng: Random, count: float, gap: float, until: float
) -> Demand:
    """Up to so many, in a Poisson process with this mean `gap`, which may be 0."""
    by_robot = [each for each in teams for _ in range(each.robots)]
    tasks, time = list[TaskRequest](), 0.0
    while len(tasks) < count and (time := gap and time + rng.exponential(gap)) < until:
        tasks.append(rng.choice(by_robot).task(rng, dwell, time, len(tasks) + 1))
    return Demand(tasks, len(tasks) < count)


class EndlessTasks(Demand):
    """A new one for each that is finished, so that no team is ever out of work."""

    def __init__(self, teams: Sequence[Team], dwell: float, rng: Random) -> None:
        super().__init__()
        self._dwell, self._rng, self._taken = dwell, rng, 0
        self._due = [each for each in teams for _ in range(each.robots + _BACKLOG)]
        self._team_of: dict[int, Team] = {}

    def take(self, now: float, finished: Sequence[TaskChange]) -> list[TaskRequest]:
        teams, self._due = self._due + [self._team_of.pop(each.task) for each in finished], []
        new = dict(enumerate(teams, self._taken + 1))
        self._team_of |= new
        self._taken += len(new)
        return [team.task(self._rng, self._dwell, now, number) for number, team in new.items()]


class LeagueTasks(Demand):
    """As the League reveals them. Each is named by its id, which counts from 0."""

    def __init__(self, problem: LeagueProblem) -> None:
        super().__init__()
        self._problem, self._taken, robots = problem, 0, range(problem.team_size)
        self._given = [0 for _ in robots]
        # Whom the next tasks are for, where None is any robot.
        self._due: list[Any] = [None] * int(problem.reveal * problem.team_size)
        if problem.assignment != "pool":
            self._due = [robot for robot in robots for _ in range(int(problem.reveal))]

    def take(self, now: float, finished: Sequence[TaskChange]) -> list[TaskRequest]:
        problem, tasks, is_pool = self._problem, [], self._problem.assignment == "pool"
        freed: list[Any] = [each.robot for each in finished]
        robots, self._due = self._due + ([None] * len(freed) if is_pool else sorted(freed)), []
        for robot in robots:
            line = self._taken
            if problem.assignment.startswith("roundrobin"):
                line = self._given[robot] * problem.team_size + robot
                self._given[robot] += 1
            if line < len(problem.tasks) or problem.assignment in ("roundrobin", "pool"):
                stops = problem.stops(line)
                tasks.append(TaskRequest(stops, robot, release_time=now, name=self._taken))
                self._taken += 1
        return tasks
