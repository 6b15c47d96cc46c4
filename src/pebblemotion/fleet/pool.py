"""Tasks for which the fleet is to choose the robot, and that choice."""

import bisect
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.fleet.robot import Robot
from pebblemotion.fleet.tasks import Task
from pebblemotion.solvers.goal_choice import assignment

# Free robots choose among so many tasks and two for each, but among no more than the second.
_CHOICE, _MOST_CHOICE = 32, 512
# A task is overdue once so many more have begun than were before it.
_MOST_OVERTAKEN = 200
# Above any cost, and above what any task gains by its rank.
_A_RANK, _NEVER = 1e9, 1e13


class Offer(NamedTuple):
    """A robot that will be free on `vertex` after a way of this `cost`, if it is `busy` now."""

    robot: Robot
    vertex: int
    cost: float = 0
    busy: Task | None = None


Costs = Callable[[Task, Sequence[Offer]], NDArray[np.float64]]
"""What each offer would cost for a task, or infinity."""


class Pool:
    """Higher priorities come first, but no task is passed over for ever."""

    def __init__(self) -> None:
        self._ranked: list[Task] = []
        self._overdue_at: dict[Task, int] = {}
        self._waits_for: dict[Task, Task] = {}
        self.begun = 0

    def __len__(self) -> int:
        return len(self._ranked)

    def add(self, task: Task) -> None:
        if task not in self._overdue_at:
            self._overdue_at[task] = self.begun + len(self) + _MOST_OVERTAKEN
            bisect.insort(self._ranked, task, key=_rank)

    def discard(self, task: Task) -> None:
        if self._overdue_at.pop(task, None) is not None:
            del self._ranked[bisect.bisect_left(self._ranked, _rank(task), key=_rank)]
            self._waits_for.pop(task, None)

    def overdue(self) -> list[Task]:
        due = self._overdue_at
        return list(takewhile(lambda task: due[task] <= self.begun, due))

    def match(
        self, free: list[Offer], busy: Callable[[], list[Offer]], costs: Costs, only_overdue: bool
    ) -> Iterator[tuple[Task, Robot]]:
        """Pairs of the least cost in all. With robots to spare, a task may wait for a busy one."""
        overdue = self.overdue()
        tasks = overdue if only_overdue else dict.fromkeys(chain(overdue, self._ranked))
        offers = free + (busy() if len(self) <= len(free) and not overdue else [])
        lines = ((task, costs(task, offers)) for task in tasks)
        able = (each for each in lines if np.isfinite(each[1][: len(free)]).any())
        if not (chosen := dict(islice(able, min(_CHOICE + 2 * len(free), _MOST_CHOICE)))):
            return
        table = np.array(list(chosen.values())).clip(max=_NEVER)
        for line, task in zip(table, chosen, strict=True):
            if other := self._waits_for.get(task):  # It waits only once.
                line[len(free) :][[each.busy is not other for each in offers[len(free) :]]] = _NEVER
        priorities = [task.priority for task in chosen]
        ranks = np.unique(priorities, return_inverse=True)[1].astype(np.float64)
        count = len(chosen.keys() & overdue)
        ranks[:count] = len(ranks) + np.arange(count, 0, -1)
        pairs = assignment(np.where(table < _NEVER, table - _A_RANK * ranks[:, None], _NEVER))
        for line, column in zip(*(each.tolist() for each in pairs), strict=True):
            task, offer = list(chosen)[line], offers[column]
            if table[line, column] < _NEVER and offer.busy:
                self._waits_for[task] = offer.busy
            elif table[line, column] < _NEVER:
                yield task, offer.robot


def _rank(task: Task) -> tuple[float, int]:
    return -task.priority, task.id
