"""The life of a task: who gets it, which stop is next, and when it is blocked or done."""

import heapq
from collections import deque
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.fleet.access import NO_LANES
from pebblemotion.fleet.naming import ends_of
from pebblemotion.fleet.pool import Offer, Pool
from pebblemotion.fleet.robot import Destination, Robot
from pebblemotion.fleet.stepper.routes import STEP
from pebblemotion.fleet.tasks import SavedTask, Task
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.model.names import Name, shown

# In traffic each level of priority doubles a robot's weight, for up to so many.
_MOST_LEVELS = 3


class Dispatch:
    """Sends the robots of a `traffic` to the stops of `tasks`, which are the unfinished ones.

    A task that is blocked before its first stop is served lets its robot go; a later one keeps it.

    Attributes
    ----------
    current
        By robot, the task that has it.
    dwells_until
        When the stop is served, for each robot that stands on its own.
    """

    def __init__(self, traffic: Traffic, tasks: Sequence[SavedTask], now: float) -> None:
        self._traffic, self._version, self._now = traffic, -1, now
        self._ends: dict[Task, list[IntArray]] = {}
        self.tasks: dict[int, Task] = {}
        self.current: dict[Name, Task] = {}
        self.dwells_until: dict[Name, float] = {}
        self._own: dict[Name, deque[Task]] = {}
        self._pool = Pool()
        self._unreleased: list[tuple[float, int]] = []
        self._refusals: dict[Task, dict[Name, str]] = {}
        # What `update` has yet to look at: tasks without a robot, and robots without a task.
        self._unplaced: dict[Task, None] = {}
        self._freed: dict[Name, None] = {}
        for task, has_robot, until in sorted(tasks, key=lambda each: each.task.id):
            if task.id in self.tasks or (has_robot and task.robot in self.current):
                raise InputError(f"task {task.id} shares its id or its robot with another")
            self.add(task, has_robot)
            if until is not None:
                robot = traffic.robots.get(task.robot)
                if (
                    not robot
                    or robot.drives
                    or traffic.base[robot.number] not in self._ends[task][task.served]
                ):
                    raise InputError(f"task {task.id} has a dwell, but no robot stands on its stop")
                self.dwells_until[task.robot] = until

    def saved(self) -> list[SavedTask]:
        states = {task: (True, self.dwells_until.get(name)) for name, task in self.current.items()}
        return [SavedTask(task, *states.get(task, (False, None))) for task in self.tasks.values()]

    def add(self, task: Task, has_robot: bool = False) -> None:
        """Raises InputError, and then changes nothing."""
        self._ends[task] = [ends_of(self._traffic.roadmap, stop.at) for stop in task.stops]
        self.tasks[task.id] = task
        if task.is_named:
            self._own.setdefault(task.robot, deque()).append(task)
            self._freed[task.robot] = None
        if has_robot:
            self.current[task.robot] = task
        elif task.release_time > self._now:
            heapq.heappush(self._unreleased, (task.release_time, task.id))
        elif not task.is_named:
            self._unplaced[task] = None

    def end(self, task: Task) -> None:
        """It is done or cancelled."""
        del self.tasks[task.id], self._ends[task]
        self._refusals.pop(task, None)
        self._unplaced.pop(task, None)
        self._pool.discard(task)
        if self.current.get(task.robot) is task:
            self._let_go(task.robot)
        if task.is_named:
            self._own[task.robot].remove(task)
            self._freed[task.robot] = None
            if not self._own[task.robot]:
                del self._own[task.robot]
        task.reason = None

    def update(self, now: float) -> None:
        """Take note of all that has changed, and give work to the robots that have none."""
        traffic, self._now = self._traffic, now
        refused = self._note_refusals()
        if traffic.version != self._version:
            self._version = traffic.version
            self._refusals.clear()
            refused = list(self.current)
            self._freed |= dict.fromkeys([*traffic.robots, *self._own])
            self._note_pool()
        for name in refused:
            self._pursue(name, self.current[name])
        while self._unreleased and self._unreleased[0][0] <= now:
            if task := self.tasks.get(heapq.heappop(self._unreleased)[1]):
                self._freed |= {task.robot: None} if task.is_named else {}
                self._unplaced |= {} if task.is_named else {task: None}
        if self._freed or self._unplaced:
            self._start_tasks()
        for robot in traffic.on_stops.values():
            if not robot.drives and robot.name not in self.dwells_until:
                task = self.current[robot.name]
                self.dwells_until[robot.name] = now + task.stops[task.served].dwell

    def serve(self, now: float) -> None:
        """The same, and go on from the stops whose dwell is over."""
        self.update(now)
        while served := [name for name, until in self.dwells_until.items() if until <= now]:
            for name in served:
                task = self.current[name]
                del self.dwells_until[name]
                task.served += 1
                self._traffic.send(self._traffic.robots[name], None)
                if task.served < len(task.stops):
                    self._pursue(name, task)
                else:
                    task.status = "done"
                    self.end(task)
            self.update(now)

    def _note_refusals(self) -> list[Name]:
        refused = dict.fromkeys(robot.name for robot, _ in self._traffic.refusals)
        for robot, reason in self._traffic.refusals:
            task = self.current[robot.name]
            stop = shown(task.stops[task.served].at)
            reason = f"robot {shown(robot.name)} cannot get past the others to {stop}: {reason}"
            self._refusals.setdefault(task, {})[robot.name] = reason
            self._traffic.send(robot, None)
        self._traffic.refusals.clear()
        return list(refused)

    def _note_pool(self) -> None:
        """Look again at whether any robot could do the tasks that have none."""
        for task in self.tasks.values():
            if task.robot is None and task.release_time <= self._now:
                self._unplaced[task] = None

    def _pursue(self, name: Name, task: Task) -> None:
        """Send a robot to the next stop of the task that has it, or else block that."""
        traffic, robot = self._traffic, self._traffic.robots.get(name)
        if robot and len(ends := self._first_ends(robot, task)):
            task.status, task.reason = "active", None
            if not (robot.destination and np.array_equal(robot.destination.ends, ends)):
                traffic.send(robot, self._destination(task, ends))
            return
        was_blocked = task.status == "blocked"
        task.status, task.reason = "blocked", self._obstacle(name, task)
        if not task.served:
            self._let_go(name)
            self._freed.pop(name) if task.is_named and was_blocked else None
            if not task.is_named:
                task.robot, self._unplaced[task] = None, None
            return
        self.dwells_until.pop(name, None)
        if robot:
            traffic.send(robot, None)
        if not was_blocked:
            self._note_pool()

    def _destination(self, task: Task, ends: IntArray) -> Destination:
        place, *others = set(self._traffic.roadmap.place[ends].tolist())
        dwell = self._traffic.in_steps(task.stops[task.served].dwell)
        level = round(max(-_MOST_LEVELS, min(task.priority, _MOST_LEVELS)))
        return Destination(ends, None if others else place, dwell, 2**level)

    def _let_go(self, name: Name) -> None:
        if self.current.pop(name).status != "done":
            self._note_pool()
        self.dwells_until.pop(name, None)
        self._freed[name] = None
        if robot := self._traffic.robots.get(name):
            self._traffic.send(robot, None)

    def _start_tasks(self) -> None:
        """Overdue tasks of the pool come first, then each robot's own, and then the others."""
        self._place()
        if self._pool.overdue():
            self._match(True)
        freed, self._freed = self._freed, {}
        for name in freed:
            if name in self._own and name not in self.current:
                self._start_own(name, self._own[name][0])
        while self._pool and self._match(False):
            pass

    def _start_own(self, name: Name, task: Task) -> None:
        if task.release_time > self._now:
            return
        robot = self._traffic.robots.get(name)
        if robot and len(self._first_ends(robot, task)):
            self._start(name, task)
        else:
            task.status, task.reason = "blocked", self._obstacle(name, task)

    def _start(self, name: Name, task: Task) -> None:
        self.current[name], task.robot = task, name
        self._pool.discard(task)
        self._pool.begun += 1
        self._pursue(name, task)

    def _place(self) -> None:
        """Put each task that has no robot into the pool, if any robot could do it."""
        if not self._unplaced:
            return
        traffic, teams = self._traffic, dict[int, list[Robot]]()
        component = traffic.access.component[traffic.base].tolist()
        for name, robot in traffic.robots.items():
            if name not in self.current or self.current[name].status != "blocked":
                teams.setdefault(component[robot.number], []).append(robot)
        for task in self._unplaced:
            refused = self._refusals.get(task, {})
            robots = [
                next((each for each in team if each.name not in refused), team[0])
                for team in teams.values()
            ]
            if any(len(self._first_ends(each, task)) for each in robots):
                task.status, task.reason = "waiting", None
                self._pool.add(task)
                continue
            reasons = (self._obstacle(each.name, task) for each in robots)
            nobody = "every robot has a blocked task" if traffic.robots else "there is no robot"
            task.status = "blocked"
            task.reason = min(reasons, key=lambda each: each.endswith(NO_LANES), default=nobody)
            self._pool.discard(task)
        self._unplaced.clear()

    def _match(self, only_overdue: bool) -> bool:
        """Whether any task has got a robot."""
        base = self._traffic.base
        idle = (each for name, each in self._traffic.robots.items() if name not in self.current)
        free = [Offer(robot, base.item(robot.number)) for robot in idle]
        pairs = (
            list(self._pool.match(free, self._soon_free, self._costs, only_overdue)) if free else []
        )
        for task, robot in pairs:
            self._start(robot.name, task)
        return bool(pairs)

    def _soon_free(self) -> list[Offer]:
        """The robots that are on their way to their last stop."""
        traffic, offers = self._traffic, []
        for name, task in self.current.items():
            robot = traffic.robots.get(name)
            is_last = (
                task.served + 1 == len(task.stops) and len(self._own.get(name, ())) <= task.is_named
            )
            if is_last and robot and robot.destination and robot.number not in traffic.redirected:
                cost = traffic.to_go.item(robot.number)
                dwell = self.dwells_until.get(name, self._now + task.stops[-1].dwell) - self._now
                end = traffic.roadmap.onward.item(robot.destination.ends[0])
                offers.append(Offer(robot, end, cost + STEP * (1 + traffic.in_steps(dwell)), task))
        return offers

    def _costs(self, task: Task, offers: Sequence[Offer]) -> NDArray[np.float64]:
        traffic, stops = self._traffic, self._ends[task]
        access, vertices = traffic.access, as_array([each.vertex for each in offers])
        costs = np.full(len(offers), np.inf)
        parts, some = np.unique(access.component[vertices], return_index=True)
        for part, vertex in zip(parts.tolist(), vertices[some].tolist(), strict=True):
            if len(ends := access.first_ends(vertex, stops)):
                is_there = access.component[vertices] == part
                costs[is_there] = access.costs(ends, traffic.in_seconds)[vertices[is_there]]
        if traffic.in_seconds:
            costs *= [traffic.roadmap.network.slowness(each.robot.vehicle) for each in offers]
        if refused := self._refusals.get(task):
            costs[[each.robot.name in refused for each in offers]] = np.inf
        costs += [each.cost for each in offers]
        return costs

    def _first_ends(self, robot: Robot, task: Task) -> IntArray:
        """Where it may serve the next stop, if it could do all the task."""
        vertex, stops = self._traffic.base.item(robot.number), self._ends[task][task.served :]
        if robot.name in self._refusals.get(task, ()):
            return stops[0][:0]
        if robot.name in self.dwells_until and self.current[robot.name] is task:
            return as_array([vertex])
        return self._traffic.access.first_ends(vertex, stops)

    def _obstacle(self, name: Name, task: Task) -> str:
        """If there are no `_first_ends`."""
        traffic = self._traffic
        if (robot := traffic.robots.get(name)) is None:
            return f"robot {shown(name)} has left the fleet"
        if reason := self._refusals.get(task, {}).get(name):
            return reason
        stops = self._ends[task][task.served :]
        number, causes = traffic.access.obstacle(traffic.base.item(robot.number), stops)
        stop = shown(task.stops[task.served + number].at)
        return f"robot {shown(name)} cannot get to {stop}: {causes}"
