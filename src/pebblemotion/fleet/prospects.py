"""Whether a robot could do a task, what it would cost, and if it could not, why."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.fleet.access import NO_LANES
from pebblemotion.fleet.robot import Robot
from pebblemotion.fleet.tasks import Task
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import Name, shown


class Offer(NamedTuple):
    """A robot that is free on `vertex`, or will be after a way of this `cost`."""

    robot: Robot
    vertex: int
    cost: float = 0


class Prospects:
    """For the robots of a `traffic` as it stands."""

    def __init__(self, traffic: Traffic) -> None:
        self._traffic = traffic
        self._ends: dict[Task, list[IntArray]] = {}
        self._refusals: dict[Task, dict[Name, str]] = {}

    def add(self, task: Task) -> None:
        """Raises InputError, and then changes nothing."""
        roadmap = self._traffic.roadmap
        self._ends[task] = [roadmap.ends(stop_places(roadmap.board, s.at)) for s in task.stops]

    def forget(self, task: Task) -> None:
        del self._ends[task]
        self._refusals.pop(task, None)

    def refuse(self, name: Name, task: Task, reason: str) -> None:
        """The other robots keep it from the next stop, until the floor changes."""
        stop = shown(task.stops[task.served].at)
        reason = f"robot {shown(name)} cannot get past the others to {stop}: {reason}"
        self._refusals.setdefault(task, {})[name] = reason

    def forget_refusals(self) -> None:
        self._refusals.clear()

    def stops_left(self, task: Task) -> list[IntArray]:
        """The vertices of each."""
        return self._ends[task][task.served :]

    def first_ends(self, name: Name, task: Task) -> IntArray:
        """Where a robot may serve the next stop. Nowhere, unless it could do all the task."""
        robot, stops = self._traffic.robots.get(name), self.stops_left(task)
        if robot is None or name in self._refusals.get(task, ()):
            return stops[0][:0]
        return self._traffic.access.first_ends(self._traffic.base.item(robot.number), stops)

    def obstacle(self, name: Name, task: Task) -> str:
        """If there are no `first_ends`."""
        traffic = self._traffic
        if (robot := traffic.robots.get(name)) is None:
            return f"robot {shown(name)} has left the fleet"
        if reason := self._refusals.get(task, {}).get(name):
            return reason
        vertex = traffic.base.item(robot.number)
        number, causes = traffic.access.obstacle(vertex, self.stops_left(task))
        stop = shown(task.stops[task.served + number].at)
        return f"robot {shown(name)} cannot get to {stop}: {causes}"

    def teams(self, robots: Sequence[Robot]) -> list[list[Name]]:
        """Their names, by where they can get to."""
        traffic, teams = self._traffic, dict[int, list[Name]]()
        for robot in robots:
            part = traffic.access.component.item(traffic.base[robot.number])
            teams.setdefault(part, []).append(robot.name)
        return list(teams.values())

    def obstacle_to_all(self, teams: list[list[Name]], task: Task) -> str | None:
        """None if one of those robots could do it. Otherwise that which may go away, if any."""
        refused = self._refusals.get(task, {})
        names = [next((each for each in team if each not in refused), team[0]) for team in teams]
        if any(len(self.first_ends(name, task)) for name in names):
            return None
        reasons = (self.obstacle(name, task) for name in names)
        nobody = "every robot has a blocked task" if self._traffic.robots else "there is no robot"
        return min(reasons, key=lambda each: each.endswith(NO_LANES), default=nobody)

    def costs(self, offers: Sequence[Offer]) -> Callable[[Task], NDArray[np.float64]]:
        """Gives what each offer costs up to a task's first stop, or infinity."""
        traffic, access = self._traffic, self._traffic.access
        vertices = as_array([each.vertex for each in offers])
        _, some, part = np.unique(access.component[vertices], True, True)
        before, slowness = np.array([each.cost for each in offers]), np.ones(len(offers))
        if traffic.in_seconds:
            slowness[:] = [traffic.roadmap.network.slowness(each.robot.vehicle) for each in offers]

        def costs_for(task: Task) -> NDArray[np.float64]:
            costs = np.full(len(offers), np.inf)
            for number, vertex in enumerate(vertices[some].tolist()):
                if len(ends := access.first_ends(vertex, self._ends[task])):
                    row = access.costs(ends, traffic.in_seconds)
                    costs[part == number] = row[vertices[part == number]]
            if refused := self._refusals.get(task):
                costs[[each.robot.name in refused for each in offers]] = np.inf
            return np.asarray(before + slowness * costs)

        return costs_for
