"""Tasks for which the fleet is to choose the robot, and that choice."""

import bisect
from collections.abc import Callable
from itertools import chain, islice, takewhile

import numpy as np

from pebblemotion.fleet.prospects import Offer, Prospects
from pebblemotion.fleet.robot import Robot
from pebblemotion.fleet.tasks import Task
from pebblemotion.solvers.goal_choice import assignment

# Free robots choose among so many tasks and two for each, but among no more than the second.
_CHOICE, _MOST_CHOICE = 32, 512
# A task is overdue once so many more have begun than were in the pool before it.
_MOST_OVERTAKEN = 200
# The steps for which a task may wait for a busy robot while another is free.
_LONGEST_WAIT = 40
# Above any cost, and above what any task gains by its rank.
_A_RANK, _NEVER = 1e9, 1e13


class Pool:
    """Higher priorities come first, but no task is passed over for ever.

    `begun` counts all the fleet's tasks that have, and `steps` its time. Its owner keeps both.
    """

    def __init__(self, prospects: Prospects) -> None:
        self._prospects = prospects
        self._ranked: list[Task] = []
        self._overdue_at: dict[Task, int] = {}
        self._waits_until: dict[Task, int] = {}
        self.begun = self.steps = self._matched_at = 0

    def __len__(self) -> int:
        return len(self._ranked)

    def add(self, task: Task) -> None:
        if task not in self._overdue_at:
            self._overdue_at[task] = self.begun + len(self) + _MOST_OVERTAKEN
            bisect.insort(self._ranked, task, key=_rank)

    def discard(self, task: Task) -> None:
        if self._overdue_at.pop(task, None) is not None:
            del self._ranked[bisect.bisect_left(self._ranked, _rank(task), key=_rank)]
            self._waits_until.pop(task, None)

    def overdue(self) -> list[Task]:
        due = self._overdue_at
        return list(takewhile(lambda task: due[task] <= self.begun, due))

    def has_waited_enough(self) -> bool:
        """Whether a task has stopped waiting for a busy robot since the last `match`."""
        return any(self._matched_at < each <= self.steps for each in self._waits_until.values())

    def match(
        self, free: list[Offer], busy: Callable[[], list[Offer]], only_overdue: bool
    ) -> list[tuple[Task, Robot]]:
        """Pairs of the least cost in all. With robots to spare, a task may wait for a busy one."""
        overdue, self._matched_at = self.overdue(), self.steps
        if not free:
            return []
        offers = free + (busy() if len(self) <= len(free) and not overdue else [])
        costs = self._prospects.costs(offers)
        tasks = overdue if only_overdue else dict.fromkeys(chain(overdue, self._ranked))
        lines = ((task, costs(task)) for task in tasks)
        able = (each for each in lines if np.isfinite(each[1][: len(free)]).any())
        if not (chosen := dict(islice(able, min(_CHOICE + 2 * len(free), _MOST_CHOICE)))):
            return []
        table, listed = np.array(list(chosen.values())), list(chosen)
        has_waited = [self._waits_until.get(each, np.inf) <= self.steps for each in listed]
        table[has_waited, len(free) :] = np.inf
        ranks = np.unique([each.priority for each in listed], return_inverse=True)[1]
        count = len(chosen.keys() & overdue)
        ranks[:count] = len(ranks) + np.arange(count, 0, -1)
        rows, columns = assignment(np.minimum(table - _A_RANK * ranks[:, None], _NEVER))
        pairs = []
        for row, column in np.column_stack([rows, columns])[table[rows, columns] < np.inf].tolist():
            if column < len(free):
                pairs.append((listed[row], free[column].robot))
            else:
                self._waits_until.setdefault(listed[row], self.steps + _LONGEST_WAIT)
        return pairs


def _rank(task: Task) -> tuple[float, int]:
    return -task.priority, task.id
