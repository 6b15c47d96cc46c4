"""Turns at a stop that many robots want, so that they do not wall in the one that is served."""

from collections import deque
from collections.abc import Container
from dataclasses import dataclass, field

from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.robot import Destination

# A robot asks for its turn so many arcs before the stop. A turn is the dwell and so many steps.
_APPROACH, _CHANGEOVER = 6, 2


@dataclass
class _Queue:
    """Robots that are still `far`, those `waiting` as idle ones do, and those that are `called`."""

    far: dict[int, None] = field(default_factory=dict)
    waiting: deque[int] = field(default_factory=deque)
    called: set[int] = field(default_factory=set)

    def __len__(self) -> int:
        return len(self.far) + len(self.waiting) + len(self.called)


class Queues:
    """Sends robots through a `planner`. At one place they have their turns in order of arrival."""

    def __init__(self, planner: Planner) -> None:
        self._planner = planner
        self._destinations: dict[int, Destination] = {}
        self._queues: dict[int, _Queue] = {}
        self._contested: dict[int, _Queue] = {}

    def send(self, robot: int, destination: Destination) -> None:
        self._planner.aim(robot, destination)
        if (place := destination.place) is not None:
            self._destinations[robot] = destination
            queue = self._queues.setdefault(place, _Queue())
            queue.far[robot] = None
            if len(queue) > 2:
                self._contested[place] = queue

    def withdraw(self, robot: int) -> None:
        self._planner.rest(robot)
        if (destination := self._destinations.pop(robot, None)) and destination.place is not None:
            queue = self._queues[destination.place]
            queue.far.pop(robot, None)
            queue.called.discard(robot)
            if robot in queue.waiting:
                queue.waiting.remove(robot)
            if not queue:
                del self._queues[destination.place]
                self._contested.pop(destination.place, None)

    def waiting(self) -> list[int]:
        return [robot for queue in self._contested.values() for robot in queue.waiting]

    def update(self, late: Container[int]) -> None:
        """Call enough robots to keep each stop busy. Nobody waits for one that is `late`."""
        planner = self._planner
        for queue in self._contested.values():
            near = [robot for robot in queue.far if planner.router.is_within(robot, _APPROACH)]
            for robot in sorted(near, key=planner.standings.to_go.item):
                del queue.far[robot]
                queue.waiting.append(robot)
            while queue.waiting and self._has_room(queue, late):
                queue.called.add(robot := queue.waiting.popleft())
                if robot not in near:
                    planner.aim(robot, self._destinations[robot])
            for robot in near:
                if robot not in queue.called:
                    planner.rest(robot)

    def _has_room(self, queue: _Queue, late: Container[int]) -> bool:
        """Whether the stop could fall idle before one more robot has come."""
        dwells = [self._destinations[each].dwell for each in queue.called if each not in late]
        return sum(dwells[1:]) + _CHANGEOVER * (len(dwells) - 1) < _APPROACH
