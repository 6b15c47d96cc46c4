"""What the robots' time goes on, and where they lose it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name
from pebblemotion.model.requests import Stop
from pebblemotion.records.record import Move
from pebblemotion.records.shift import Breakdown, TaskChange

ACTIVITIES = ("driving", "dwelling", "lost", "idle", "broken")


@dataclass
class _RobotTime:
    """It is counted up to `since`, and so much was `lost` after the robot's last move."""

    vertex: Name
    since: float = 0
    lost: float = 0
    next_stop: Stop | None = None
    is_dwelling: bool = False
    is_broken: bool = False


class Timesheet:
    """A robot *loses* time while it has a task and neither drives nor dwells.

    That counts for its waypoint, for the lane that it takes next, and for the stop it is bound for.
    """

    def __init__(self, instance: Instance) -> None:
        self._times = {robot: _RobotTime(vertex) for robot, vertex in instance.start.items()}
        self._robot_of: dict[int, Name] = {}
        self.totals = dict.fromkeys(ACTIVITIES, 0.0)
        self.waypoints, self.lanes, self.stops = (defaultdict[Any, float](float) for _ in range(3))

    def drive(self, robot: Name, move: Move | None, begin: float, end: float) -> None:
        """With no `move`, it only turns."""
        own = self._counted(robot, begin)
        self.totals["driving"] += end - begin
        own.since = end
        if move:
            if own.lost:
                self.lanes[move.source, move.target] += own.lost
            own.vertex, own.lost = move.target, 0

    def change(self, change: TaskChange, next_stop: Stop | None) -> None:
        if (before := self._robot_of.pop(change.task, None)) is not None:
            self._counted(before, change.time).next_stop = None
        if change.robot is not None and next_stop:
            self._robot_of[change.task] = change.robot
            own = self._counted(change.robot, change.time)
            own.next_stop, own.is_dwelling = next_stop, change.kind == "arrived"

    def break_down(self, event: Breakdown) -> None:
        self._counted(event.robot, event.time).is_broken = event.is_broken

    def close(self, time: float) -> None:
        """What is driven after that does not count."""
        for robot in self._times:
            self.totals["driving"] -= self._counted(robot, time).since - time

    def _counted(self, robot: Name, time: float) -> _RobotTime:
        """Up to that time at least."""
        own = self._times[robot]
        if (stood := time - own.since) <= 0:
            return own
        own.since = time
        if own.is_broken or own.next_stop is None:
            self.totals["broken" if own.is_broken else "idle"] += stood
        elif own.is_dwelling:
            self.totals["dwelling"] += stood
        else:
            self.totals["lost"] += stood
            own.lost += stood
            self.waypoints[own.vertex] += stood
            self.stops[own.next_stop.at] += stood
        return own
