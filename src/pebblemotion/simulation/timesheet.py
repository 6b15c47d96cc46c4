"""What the robots' time goes on, and where they wait."""

from collections import defaultdict
from dataclasses import dataclass

from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name
from pebblemotion.records.record import Move
from pebblemotion.records.shift import Breakdown, TaskChange

ACTIVITIES = ("driving", "dwelling", "waiting", "idle", "broken")


@dataclass
class _RobotTime:
    """A robot's time is counted up to `since`. It has `waited` so long since its last move."""

    vertex: Name
    since: float = 0
    waited: float = 0
    standing: str = "idle"
    is_broken: bool = False


class Timesheet:
    """A robot *waits* while it has a task and neither drives nor dwells.

    That time is lost on its waypoint, and before the lane that it takes next.
    """

    def __init__(self, instance: Instance) -> None:
        self._times = {robot: _RobotTime(vertex) for robot, vertex in instance.start.items()}
        self._robot_of: dict[int, Name] = {}
        self.totals = dict.fromkeys(ACTIVITIES, 0.0)
        self.waypoints = defaultdict[Name, float](float)
        self.lanes = defaultdict[tuple[Name, Name], float](float)

    def drive(self, robot: Name, move: Move | None, begin: float, end: float) -> None:
        """With no `move`, it only turns."""
        own = self._counted(robot, begin)
        self.totals["driving"] += end - begin
        own.since = end
        if move:
            if own.waited:
                self.lanes[move.source, move.target] += own.waited
            own.vertex, own.waited = move.target, 0

    def change(self, change: TaskChange, is_done: bool) -> None:
        if (before := self._robot_of.pop(change.task, None)) is not None:
            self._counted(before, change.time).standing = "idle"
        if change.robot is not None and not is_done:
            self._robot_of[change.task] = change.robot
            standing = "dwelling" if change.kind == "arrived" else "waiting"
            self._counted(change.robot, change.time).standing = standing

    def break_down(self, event: Breakdown) -> None:
        self._counted(event.robot, event.time).is_broken = event.is_broken

    def close(self, time: float) -> None:
        """What is driven after that does not count."""
        for robot in self._times:
            own = self._counted(robot, time)
            self.totals["driving"] -= own.since - time
            own.since = time

    def _counted(self, robot: Name, time: float) -> _RobotTime:
        """Counted up to that time at least."""
        own = self._times[robot]
        if (stood := time - own.since) > 0:
            activity, own.since = "broken" if own.is_broken else own.standing, time
            self.totals[activity] += stood
            if activity == "waiting":
                own.waited += stood
                self.waypoints[own.vertex] += stood
        return own
