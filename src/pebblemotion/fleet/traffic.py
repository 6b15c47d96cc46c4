"""The state of the floor: where the robots are, what they hold, and what is closed."""

from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.fleet.access import Access
from pebblemotion.fleet.pace import Pace
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.fleet.robot import Destination, Drive, Robot
from pebblemotion.fleet.stepper.routes import STEP
from pebblemotion.model.compass import COMPASS
from pebblemotion.model.names import Name


class Traffic:
    """Robots on a `roadmap`, by name and by number. It checks nothing, and knows of no task.

    Attributes
    ----------
    names, base, to_go
        By number: a robot's name, the vertex on which its drives end or -1, and what the way to
        its stop was last thought to cost.
    driving, on_stops
        The robots that have drives, and those whose base is their stop, who get no more for now.
    version
        Rises whenever a robot may get somewhere that it could not, or the reverse.
    disruptions, steps
        Count the closures, holds, joins and their ends, and the times of a usual move.
    redirected, replaced
        The numbers that have a new destination, and a new robot or none. Their reader empties them.
    refusals
        Robots that the others keep from their stops, and why. Their reader empties it too.
    """

    def __init__(self, roadmap: Roadmap, robots: int) -> None:
        self.roadmap = roadmap
        self.robots: dict[Name, Robot] = {}
        self.numbered: dict[int, Robot] = {}
        self.names: NDArray[Any] = np.empty(0, object)
        self.base = self.to_go = ints(0)
        self.driving: dict[int, Robot] = {}
        self.on_stops: dict[int, Robot] = {}
        self.closures: dict[tuple[int, ...], None] = {}
        self.version = self.disruptions = self.steps = 0
        self.redirected: dict[int, None] = {}
        self.replaced: dict[int, None] = {}
        self.refusals: dict[Name, str] = {}
        self.in_seconds = False
        self.pace = Pace()
        self._access: Access | None = None
        self._make_room(robots)

    @property
    def access(self) -> Access:
        """It may replace the `roadmap`, to lead passages round what is shut."""
        if self._access is None:
            held = {
                n: self.base.item(each.number) for n, each in self.robots.items() if each.is_held
            }
            if self.roadmap.has_choice:
                closed = self.roadmap.network.closed_by(self.closures)
                under_way = {drive.arc for each in self.driving.values() for drive in each.drives}
                self.roadmap = self.roadmap.avoiding(closed, as_array([*held.values()]), under_way)
            self._access = Access(self.roadmap, list(self.closures), held)
        return self._access

    def places(self) -> IntArray:
        """Where each robot is, by its number."""
        places = self.roadmap.place[self.base] if self.robots else ints(0)
        for number, robot in self.driving.items():
            places[number] = robot.drives[0].source
        return places

    def headings(self) -> dict[Name, str]:
        """The way that each robot faces, if they are turning."""
        if (count := self.roadmap.headings.count) == 1:
            return {}
        own = (self.base % count).tolist()
        return {name: COMPASS[own[robot.number]] for name, robot in self.robots.items()}

    def holdings(self) -> tuple[IntArray, IntArray]:
        """Robots' numbers, and for each a transition whose resources it holds."""
        driven = [(n, drive.arc) for n, each in self.driving.items() for drive in each.drives]
        numbers, arcs = as_array(driven).reshape(-1, 2).T
        present = as_array(np.flatnonzero(self.base >= 0))
        standing = self.roadmap.standing(self.base[present])
        return np.append(present, numbers), np.append(standing, arcs)

    def add(self, robot: Robot, vertex: int) -> None:
        """Its drives, if it has any, end on that vertex."""
        if len(self.robots) == len(self.base):
            self._make_room(len(self.robots))
        robot.number = number = int(self.base.argmin())
        self.robots[robot.name] = self.numbered[number] = robot
        self.names[number], self.base[number] = robot.name, vertex
        if robot.drives:
            self.driving[number] = robot
        self.replaced[number] = None
        self.disrupt(robot.is_held)

    def remove(self, robot: Robot) -> None:
        self.send(robot, None)
        del self.robots[robot.name], self.numbered[robot.number]
        self.base[robot.number], self.replaced[robot.number] = -1, None
        self.disrupt(bool(self.driving.pop(robot.number, None)) or robot.is_held)

    def disrupt(self, changes_access: bool = True) -> None:
        self._access = None if changes_access else self._access
        self.version += 1
        self.disruptions += 1

    def count_seconds(self, in_seconds: bool) -> None:
        """Or else steps, in which robots may rotate."""
        self.version += in_seconds != self.in_seconds
        self.in_seconds = in_seconds

    def in_steps(self, time: float) -> float:
        """In seconds, a step is the time of a usual move."""
        return time / self.roadmap.network.usual_seconds if self.in_seconds else time

    def send(self, robot: Robot, destination: Destination | None) -> None:
        robot.destination, self.redirected[robot.number] = destination, None
        self.note_base(robot)

    def begin(self, number: int, arc: int) -> None:
        """Add the moves of an arc from a robot's base to its drives. A turn is made at once."""
        roadmap, robot = self.roadmap, self.numbered[number]
        robot.drives.extend(Drive(arc, *lane) for lane in pairwise(roadmap.places_of(arc)))
        source, target = self.base.item(number), roadmap.onward.item(roadmap.graph.indices[arc])
        self.base[number] = target
        if robot.drives:
            self.driving[number] = robot
        self.version += self.access.component.item(source) != self.access.component.item(target)
        self.note_base(robot)

    def drive(self, robot: Robot) -> Drive:
        """It has made its next move."""
        if robot.released:
            self.pace.note(robot.since, self._steps_for(robot))
            robot.released, robot.since = robot.released - 1, self.pace.calls
        if len(robot.drives) == 1:
            del self.driving[robot.number]
        drive = robot.drives.popleft()
        if self.roadmap.has_choice and self.access.is_closed[drive.arc] and not robot.drives:
            self.disrupt()  # That passage may now take another way.
        return drive

    def late(self) -> list[Robot]:
        """Those that are far longer over a released move than is usual."""
        waited = (each for each in self.driving.values() if each.released)
        return [each for each in waited if self.pace.is_late(each.since, self._steps_for(each))]

    def _steps_for(self, robot: Robot) -> float:
        arc = robot.drives[0].arc
        return self.roadmap.prices(True).item(arc) / (STEP * self.roadmap.walks.degree(arc))

    def note_base(self, robot: Robot) -> None:
        """Its base or its stop has changed."""
        if robot.destination and self.base.item(robot.number) in robot.destination.ends.tolist():
            self.on_stops[robot.number] = robot
        else:
            self.on_stops.pop(robot.number, None)

    def _make_room(self, count: int) -> None:
        """With some to spare, as more room means planning anew."""
        more = count + count // 8 + 4 - len(self.base)
        self.names = np.append(self.names, np.empty(more, object))
        self.base, self.to_go = np.append(self.base, ints(more, -1)), ints(len(self.names))
