"""The life of a task: who gets it, which stop is next, and when it is blocked or done."""

import heapq
from collections import deque
from collections.abc import Sequence

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.fleet.pool import Pool
from pebblemotion.fleet.prospects import Offer, Prospects
from pebblemotion.fleet.robot import Destination
from pebblemotion.fleet.stepper.routes import STEP
from pebblemotion.fleet.tasks import SavedTask, Task
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.model.names import Name
from pebblemotion.records.shift import ChangeKind, TaskChange

# In traffic each level of priority doubles a robot's weight, for up to so many.
_MOST_LEVELS = 3


class Dispatch:
    """Sends the robots of a `traffic` to the stops of `tasks`, which are the unfinished ones.

    A task that is blocked before its first stop is served lets its robot go; a later one keeps it.
    If there is a `log`, each change of a task is added to it.
    """

    def __init__(self, traffic: Traffic, tasks: Sequence[SavedTask], now: float) -> None:
        """Raises InputError if the tasks do not fit each other or the robots."""
        self._traffic, self._version, self._now = traffic, -1, now
        self._prospects = Prospects(traffic)
        self._pool = Pool(self._prospects)
        self.tasks: dict[int, Task] = {}
        self.log: list[TaskChange] | None = None
        # By robot: the task that has it, when its dwell is over, and the tasks that name it.
        self._current: dict[Name, Task] = {}
        self._dwells_until: dict[Name, float] = {}
        self._own: dict[Name, deque[Task]] = {}
        self._unreleased: list[tuple[float, int]] = []
        # What `update` has yet to look at: tasks without a robot, and robots without a task.
        self._unplaced: dict[Task, None] = {}
        self._freed: dict[Name, None] = {}
        for each in sorted(tasks, key=lambda each: each.task.id):
            self._restore(*each)

    def saved(self) -> list[SavedTask]:
        own = {task: (True, self._dwells_until.get(name)) for name, task in self._current.items()}
        return [SavedTask(task, *own.get(task, (False, None))) for task in self.tasks.values()]

    def add(self, task: Task) -> None:
        """Raises InputError, and then changes nothing."""
        self._prospects.add(task)
        self.tasks[task.id] = task
        if task.is_named:
            self._own.setdefault(task.robot, deque()).append(task)
        if task.release_time > self._now:
            heapq.heappush(self._unreleased, (task.release_time, task.id))
        else:
            self._note_ready(task)

    def end(self, task: Task) -> None:
        """It is done or cancelled."""
        del self.tasks[task.id]
        self._prospects.forget(task)
        self._unplaced.pop(task, None)
        self._pool.discard(task)
        if self._has(task):
            self._let_go(task.robot)
            if task.reason:
                self._review_pool()
        if task.is_named:
            self._own[task.robot].remove(task)
            self._freed[task.robot] = None
            if not self._own[task.robot]:
                del self._own[task.robot]
        task.reason = None

    def interrupt(self, name: Name) -> None:
        """The robot leaves, so a dwell that it has begun does not count."""
        self._dwells_until.pop(name, None)

    def update(self, now: float) -> None:
        """Take note of all that has changed, and give work to the robots that have none."""
        traffic, self._now, self._pool.steps = self._traffic, now, self._traffic.steps
        in_doubt = self._note_refusals()
        if traffic.version != self._version:
            self._version, in_doubt = traffic.version, list(self._current)
            self._prospects.forget_refusals()
            self._freed |= dict.fromkeys([*traffic.robots, *self._own])
            self._review_pool()
        for name in in_doubt:
            self._pursue(name, self._current[name])
        while self._unreleased and self._unreleased[0][0] <= now:
            if task := self.tasks.get(heapq.heappop(self._unreleased)[1]):
                self._note_ready(task)
        if self._freed or self._unplaced or self._pool.has_waited_enough():
            self._start_tasks()
        for robot in traffic.on_stops.values():
            if not robot.drives and robot.name not in self._dwells_until:
                task = self._current[robot.name]
                self._dwells_until[robot.name] = now + task.stops[task.served].dwell
                self._report(task, "arrived")

    def serve(self, now: float) -> None:
        """The same, and go on from the stops whose dwell is over."""
        self.update(now)
        while served := [name for name, until in self._dwells_until.items() if until <= now]:
            for name in served:
                task = self._current[name]
                task.served += 1
                self._report(task, "served")
                self._stop(name)
                if task.served < len(task.stops):
                    self._pursue(name, task)
                else:
                    task.status = "done"
                    self.end(task)
            self.update(now)
            if self._traffic.roadmap.headings.count > 1:  # Its robots do one thing in a step.
                return

    def _restore(self, task: Task, has_robot: bool, dwells_until: float | None) -> None:
        if task.id in self.tasks or (has_robot and task.robot in self._current):
            raise InputError(f"task {task.id} shares its id or its robot with another")
        self.add(task)
        if has_robot:
            self._current[task.robot] = task
        if dwells_until is not None:
            robot, ends = self._traffic.robots.get(task.robot), self._prospects.stops_left(task)[0]
            if not robot or robot.drives or self._traffic.base[robot.number] not in ends:
                raise InputError(f"task {task.id} has a dwell, but no robot stands on its stop")
            self._dwells_until[task.robot] = dwells_until

    def _set_status(self, task: Task, reason: str | None) -> None:
        """It is blocked if there is a `reason`, and otherwise active if it has its robot."""
        before, task.reason = (task.status, task.reason), reason
        task.status = "blocked" if reason else "active" if self._has(task) else "waiting"
        if (task.status, reason) != before:
            self._report(task, task.status)

    def _report(self, task: Task, kind: ChangeKind) -> None:
        if self.log is not None:
            robot = task.robot if self._has(task) else None
            self.log.append(TaskChange(self._now, task.id, kind, robot, task.served, task.reason))

    def _has(self, task: Task) -> bool:
        """Whether its robot is at work on it."""
        return self._current.get(task.robot) is task

    def _note_ready(self, task: Task) -> None:
        if task.is_named:
            self._freed[task.robot] = None
        elif task.robot is None:
            self._unplaced[task] = None

    def _note_refusals(self) -> list[Name]:
        refusals = self._traffic.refusals
        for name, reason in refusals.items():
            self._prospects.refuse(name, self._current[name], reason)
            self._stop(name)
        self._traffic.refusals = {}
        return list(refusals)

    def _review_pool(self) -> None:
        """Look again at whether any robot could do the tasks that have none."""
        for task in self.tasks.values():
            if task.robot is None and task.release_time <= self._now:
                self._unplaced[task] = None

    def _pursue(self, name: Name, task: Task) -> None:
        """Send a robot to the next stop of the task that has it, or else block that."""
        traffic, was_blocked = self._traffic, task.status == "blocked"
        if name in self._dwells_until:
            ends = as_array([traffic.base[traffic.robots[name].number]])
        elif not len(ends := self._prospects.first_ends(name, task)):
            self._stop(name)
            if not task.served:
                self._let_go(name)
                task.robot = name if task.is_named else None
                self._note_ready(task)
            elif not was_blocked:
                self._review_pool()
            self._set_status(task, self._prospects.obstacle(name, task))
            return
        self._set_status(task, None)
        robot = traffic.robots[name]
        if not (robot.destination and np.array_equal(robot.destination.ends, ends)):
            traffic.send(robot, self._destination(task, ends))

    def _destination(self, task: Task, ends: IntArray) -> Destination:
        place, *others = set(self._traffic.roadmap.place[ends].tolist())
        dwell = self._traffic.in_steps(task.stops[task.served].dwell)
        level = round(max(-_MOST_LEVELS, min(task.priority, _MOST_LEVELS)))
        return Destination(ends, None if others else place, dwell, 2**level)

    def _stop(self, name: Name) -> None:
        self._dwells_until.pop(name, None)
        if (robot := self._traffic.robots.get(name)) and robot.destination:
            self._traffic.send(robot, None)

    def _let_go(self, name: Name) -> None:
        del self._current[name]
        self._freed[name] = None
        self._stop(name)

    def _start_tasks(self) -> None:
        """Overdue tasks of the pool come first, then each robot's own, and then the others."""
        self._place()
        if self._pool.overdue():
            self._match(True)
        freed, self._freed = self._freed, {}
        for name in freed:
            if name in self._own and name not in self._current:
                self._start_own(name, self._own[name][0])
        while self._pool and self._match(False):
            pass

    def _start_own(self, name: Name, task: Task) -> None:
        if task.release_time > self._now:
            return
        if len(self._prospects.first_ends(name, task)):
            self._start(name, task)
        else:
            self._set_status(task, self._prospects.obstacle(name, task))

    def _start(self, name: Name, task: Task) -> None:
        self._current[name], task.robot = task, name
        self._pool.discard(task)
        self._pool.begun += 1
        self._pursue(name, task)

    def _place(self) -> None:
        """Put each task that has no robot into the pool, if any robot could do it."""
        if not self._unplaced:
            return
        stuck = {name for name, task in self._current.items() if task.status == "blocked"}
        robots = [each for name, each in self._traffic.robots.items() if name not in stuck]
        teams = self._prospects.teams(robots)
        for task in self._unplaced:
            self._set_status(task, self._prospects.obstacle_to_all(teams, task))
            (self._pool.discard if task.reason else self._pool.add)(task)
        self._unplaced.clear()

    def _match(self, only_overdue: bool) -> bool:
        """Whether any task has got a robot."""
        idle = (each for name, each in self._traffic.robots.items() if name not in self._current)
        free = [Offer(robot, self._traffic.base.item(robot.number)) for robot in idle]
        pairs = self._pool.match(free, self._soon_free, only_overdue)
        for task, robot in pairs:
            self._start(robot.name, task)
        return bool(pairs)

    def _soon_free(self) -> list[Offer]:
        """The robots that are on their way to their last stop, and have no other task."""
        traffic, offers = self._traffic, []
        for name, task in self._current.items():
            robot, has_more = traffic.robots.get(name), len(self._own.get(name, ())) > task.is_named
            if has_more or task.served + 1 < len(task.stops) or not (robot and robot.destination):
                continue
            if robot.number not in traffic.redirected:  # Otherwise its way is not known yet.
                until = self._dwells_until.get(name, self._now + task.stops[-1].dwell)
                cost = traffic.to_go[robot.number] + STEP * (
                    1 + traffic.in_steps(until - self._now)
                )
                offers.append(Offer(robot, traffic.roadmap.onward[robot.destination.ends[0]], cost))
        return offers
