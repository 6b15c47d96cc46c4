"""The public `Fleet`: it checks each call, and speaks in the user's names."""

import time
from collections.abc import Iterable, Mapping
from itertools import islice, repeat
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.files import PathLike, blaming
from pebblemotion.fleet import saved
from pebblemotion.fleet.controller import Controller
from pebblemotion.fleet.dispatch import Dispatch
from pebblemotion.fleet.naming import closure_of
from pebblemotion.fleet.network import Network
from pebblemotion.fleet.placement import (
    PlacedRobot,
    closures_of,
    placements_of,
    require_apart,
    require_memory,
    robot_of,
    traffic_of,
)
from pebblemotion.fleet.robot import Robot
from pebblemotion.fleet.saved import SavedFleet
from pebblemotion.fleet.tasks import Task
from pebblemotion.limits import require_time_limit
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import by_pebble
from pebblemotion.model.names import ListedNames, plain, shown
from pebblemotion.model.requests import checked_number, stops_from
from pebblemotion.model.robots import vehicles_by_pebble
from pebblemotion.model.vehicle import POINT, Vehicle, is_number
from pebblemotion.problem.kinds import StepRule
from pebblemotion.randomness import Random
from pebblemotion.records.record import Move
from pebblemotion.records.shift import TaskChange
from pebblemotion.solvers.options import Options

_NO_VERTEX: Any = object()


class Fleet:
    """Robots that do task after task on one board, and never deadlock.

    Drive it in lockstep with `step`, or at the vehicles' own pace with `release` and `reached`.
    A wrong call raises InputError and changes nothing. Call it from one thread at a time.

    Parameters
    ----------
    board
        A `Board`, or anything that `Board` accepts.
    robots
        `{robot: vertex}`, or a sequence of vertices, whose robots are then named 0, 1, 2, ...
    rotation, following
        What one `step` may hold, as for `solve`.
    vehicles
        One `Vehicle` for all robots and those that join, or `{robot: Vehicle}` for some.
    seed
        With no time limit, the same seed and calls give the same moves.
    turning
        On a grid and under `step`: a robot drives only forwards, a quarter turn takes a step, and
        no step serves two of its stops. It faces east at first.

    Examples
    --------
    >>> fleet = Fleet([("a", "b"), ("b", "c")], {"ada": "a"})
    >>> task = fleet.submit(["b"])
    >>> fleet.step(), task.status
    ([Move(pebble='ada', source='a', target='b')], 'done')
    """

    _log: list[TaskChange] | None = None
    _last_id: int
    _time: float
    _clock: float | None  # When `_time` was last so, or None in a simulation.

    def __init__(
        self,
        board: Any,
        robots: Mapping[Any, Any] | Iterable[Any] = (),
        rotation: bool = False,
        following: bool = True,
        vehicles: Vehicle | Mapping[Any, Vehicle] | None = None,
        seed: int = 0,
        *,
        turning: bool = False,
    ) -> None:
        starts = by_pebble(robots, "robots")
        names = ListedNames(starts, "robot")
        given = vehicles_by_pebble(names, vehicles)
        placements = [
            PlacedRobot(name, given.get(name, POINT), start)
            for name, start in zip(names, starts.values(), strict=True)
        ]
        board = board if isinstance(board, Board) else Board(board)
        vehicle = vehicles if isinstance(vehicles, Vehicle) else POINT
        options = rotation, following, bool(turning), Options(seed=seed).seed
        self._restore(SavedFleet(*options, 0, 0, vehicle, (), (), placements, (), board))

    @classmethod
    def load(cls, path: PathLike) -> "Fleet":
        """Go on from `save`, with the same `tasks`, `released` moves and `time`."""
        fleet = cls.__new__(cls)
        with blaming(Path(path)):
            fleet._restore(saved.read(Path(path)))
        return fleet

    @property
    def board(self) -> Board:
        """On a site, it has the lanes of all the robots' types."""
        return self._traffic.roadmap.board

    @property
    def time(self) -> float:
        """From 0: steps under `step`, and seconds under `release`."""
        return self._time

    @property
    def positions(self) -> Mapping[Any, Any]:
        """`{robot: vertex}` now."""
        traffic = self._traffic
        places = self._places[traffic.places()].tolist()
        return MappingProxyType(
            {name: places[each.number] for name, each in traffic.robots.items()}
        )

    @property
    def headings(self) -> Mapping[Any, str]:
        """`{robot: "E", "S", "W" or "N"}` now, if they are turning. South is where y grows."""
        return MappingProxyType(self._traffic.headings())

    @property
    def released(self) -> Mapping[Any, list[Move]]:
        """For each robot, the released moves that it has not reported yet."""
        name, found = self._places.item, {}
        for robot, own in self._traffic.robots.items():
            drives = islice(own.drives, own.released)
            found[robot] = [Move(robot, name(each.source), name(each.target)) for each in drives]
        return MappingProxyType(found)

    @property
    def tasks(self) -> Mapping[int, Task]:
        """Those that are neither done nor cancelled, by `id`."""
        return MappingProxyType(dict(self._dispatch.tasks))

    def submit(
        self,
        stops: Iterable[Any],
        robot: Any = None,
        *,
        priority: float = 0,
        release_time: float = 0,
    ) -> Task:
        """Add a task.

        Parameters
        ----------
        stops
            Each is a vertex, a station, an `AnyOf` or a `Stop`. They are served in order.
        robot
            Who is to do it, after its earlier tasks. By default the fleet chooses.
        priority
            A task with a higher one gets a robot sooner, and counts for more in traffic.
        release_time
            It does not begin before the fleet's `time` is this.
        """
        task = Task(
            self._last_id + 1,
            stops_from(stops, self.board),
            None if robot is None else self._robot(robot).name,
            priority=checked_number(priority, "the priority"),
            release_time=checked_number(release_time, "the release time"),
            is_named=robot is not None,
        )
        self._dispatch.add(task)
        self._last_id = task.id
        return task

    def cancel(self, task: Task) -> None:
        """Its robot still drives what is released."""
        if not isinstance(task, Task):
            raise InputError(f"cancel takes a Task, not {shown(task)}")
        if task.status == "done":
            raise InputError(f"task {task.id} is done, so it cannot be cancelled")
        if task.status != "cancelled":
            if self._dispatch.tasks.get(task.id) is not task:
                raise InputError(f"task {task.id} is another fleet's; see this one's `tasks`")
            task.status = "cancelled"
            self._dispatch.end(task)

    def step(self, time_limit: float | None = None, *, delayed: Iterable[Any] = ()) -> list[Move]:
        """Make one time step, and return its moves.

        Parameters
        ----------
        time_limit
            The seconds in which to seek better ones.
        delayed
            Robots that miss the step, though it was planned with them. Those behind them wait too.
        """
        if isinstance(delayed, str) or not isinstance(delayed, Iterable):
            raise InputError(f"delayed must be a list of robots, not {shown(delayed)}")
        deadline, numbers = _deadline(time_limit), [self._robot(each).number for each in delayed]
        self._traffic.count_seconds(False)
        self._dispatch.update(self._time)
        moves = self._controller(time_limit).step(deadline, numbers)
        self._time += 1
        self._clock = None if self._clock is None else time.monotonic()
        self._dispatch.serve(self._time)
        return self._named(moves)

    def release(
        self, ahead: int = 3, *, time_limit: float | None = None, now: float | None = None
    ) -> list[Move]:
        """The moves that may now be driven besides those released before, each robot's in order.

        Parameters
        ----------
        ahead
            The most moves that a robot may have outstanding.
        time_limit
            The seconds in which to seek better ones.
        now
            The fleet's `time`, for a simulation. Until it is first given, that follows the clock.
        """
        if self._options.turning:
            raise InputError("a turning fleet goes by `step`; a real vehicle turns by itself")
        if not (is_number(ahead) and ahead >= 1 and ahead % 1 == 0):
            raise InputError(f"ahead must be a whole number from 1, not {shown(ahead)}")
        deadline = _deadline(time_limit)
        self._set_time(now)
        self._traffic.count_seconds(True)
        self._dispatch.serve(self._time)
        moves = self._controller(time_limit).release(int(ahead), deadline)
        while self._traffic.refusals:  # Those robots may have other tasks to go on with.
            self._dispatch.serve(self._time)
            more = self._controller(time_limit).release(int(ahead), deadline)
            moves = np.concatenate([moves, more])
        return self._named(moves)

    def reached(self, robot: Any, vertex: Any, *, now: float | None = None) -> None:
        """The robot has driven its next released move, which ends on that vertex."""
        own = self._robot(robot)
        if not own.released:
            raise InputError(f"robot {shown(own.name)} has no released move to report")
        if self.board.vertices.find(vertex) != own.drives[0].target:
            due = shown(self._places[own.drives[0].target])
            raise InputError(f"robot {shown(own.name)} is to reach {due} next, not {shown(vertex)}")
        self._set_time(now)
        self._traffic.drive(own)
        self._dispatch.serve(self._time)

    def close(self, vertex: Any, other: Any = _NO_VERTEX) -> None:
        """Close the lane between two vertices both ways, or one vertex, which may still be left."""
        if (closure := self._closure(vertex, other)) not in self._traffic.closures:
            self._traffic.closures[closure] = None
            self._traffic.disrupt()

    def reopen(self, vertex: Any, other: Any = _NO_VERTEX) -> None:
        """Undo `close`."""
        if (closure := self._closure(vertex, other)) in self._traffic.closures:
            del self._traffic.closures[closure]
            self._traffic.disrupt()

    def hold(self, robot: Any) -> None:
        """It finishes what is released, and then stays. The others go round it."""
        self._set_held(self._robot(robot), True)

    def resume(self, robot: Any) -> None:
        """Undo `hold`."""
        self._set_held(self._robot(robot), False)

    def add(self, robot: Any, vertex: Any, vehicle: Vehicle | None = None) -> None:
        """A robot joins, on a vertex where it is in the way of no other and no released move."""
        traffic, name = self._traffic, ListedNames([robot], "robot")[0]
        if name in traffic.robots:
            raise InputError(f"there is a robot {shown(name)} already")
        if not isinstance(vehicle, Vehicle | None):
            raise InputError(f"the vehicle of {shown(name)} is {shown(vehicle)}, not a Vehicle")
        placement = PlacedRobot(name, vehicle or self._options.vehicle, vertex)
        if (roadmap := traffic.roadmap).network.model_of(placement.vehicle) is None:
            # It has other lanes or conflicts. Unused types stay, as tasks may have their stops.
            state = self._saved()
            present = [*state.robots, placement]
            types = {each.vehicle.type for each in present}
            models = [each for each in state.models if each.type not in types]
            self._restore(state._replace(robots=present, models=models))
            return
        require_memory(roadmap, len(traffic.robots) + 1)
        joining, start = robot_of(roadmap, placement)
        robots, transitions = traffic.holdings()
        robots = np.append(robots, len(traffic.names))
        transitions = np.append(transitions, roadmap.standing(as_array([start])))
        require_apart(roadmap, [*traffic.names, name], robots, transitions)
        traffic.add(joining, start)

    def remove(self, robot: Any) -> None:
        """It is off the floor, and holds nothing. Tasks that need it are blocked until it joins."""
        own = self._robot(robot)
        self._dispatch.interrupt(own.name)
        self._traffic.remove(own)

    def save(self, path: PathLike) -> None:
        """Write it as JSON with its board, whole or not at all."""
        saved.write(self._saved(), Path(path))

    def log_changes(self) -> list[TaskChange]:
        """A list that gets each later change of a task. It is not part of the public interface."""
        self._log = self._dispatch.log = []
        return self._log

    def __repr__(self) -> str:
        robots = counted(len(self._traffic.robots), "robot")
        return f"<Fleet of {robots} with {counted(len(self._dispatch.tasks), 'task')}>"

    def _saved(self) -> SavedFleet:
        traffic = self._traffic
        return self._options._replace(
            time=self._time,
            last_task=self._last_id,
            models=traffic.roadmap.network.models,
            closures=closures_of(traffic),
            robots=placements_of(traffic),
            tasks=self._dispatch.saved(),
        )

    def _restore(self, state: SavedFleet) -> None:
        """Raises InputError, and then changes nothing."""
        vehicles = [*state.models, *(each.vehicle for each in state.robots)] or [state.vehicle]
        rule = StepRule.checked(state.following, state.rotation)
        network = Network(state.board, vehicles, rule, state.turning)
        traffic = traffic_of(network, state.robots, state.closures)
        self._dispatch = Dispatch(traffic, state.tasks, state.time)
        self._dispatch.log = self._log
        self._traffic, self._options = traffic, state._replace(robots=(), tasks=())
        self._time, self._clock = state.time, time.monotonic()
        self._last_id = max([state.last_task, *self._dispatch.tasks])
        self._places = np.fromiter(self.board.vertices, object)
        self._rng = Random(state.seed)
        self._last_controller: Controller | None = None

    def _controller(self, time_limit: float | None) -> Controller:
        if not (self._last_controller and self._last_controller.fits()):
            self._last_controller = Controller(self._traffic, time_limit or 0, self._rng)
        return self._last_controller

    def _robot(self, name: Any) -> Robot:
        try:
            return self._traffic.robots[plain(name)]
        except (KeyError, TypeError):
            raise InputError(f"there is no robot {shown(name)}") from None

    def _closure(self, vertex: Any, other: Any) -> tuple[int, ...]:
        return closure_of(self.board, [vertex] if other is _NO_VERTEX else [vertex, other])

    def _set_held(self, robot: Robot, is_held: bool) -> None:
        if robot.is_held != is_held:
            robot.is_held = is_held
            self._traffic.disrupt()

    def _set_time(self, now: float | None) -> None:
        if now is not None:
            self._time, self._clock = checked_number(now, "now", self._time), None
        elif self._clock is not None:
            before, self._clock = self._clock, time.monotonic()
            self._time += self._clock - before

    def _named(self, moves: IntArray) -> list[Move]:
        robots, (sources, targets) = self._traffic.names[moves[:, 0]], self._places[moves.T[1:]]
        rows = zip(robots.tolist(), sources.tolist(), targets.tolist(), strict=True)
        return list(map(tuple.__new__, repeat(Move), rows))


def _deadline(time_limit: float | None) -> float | None:
    require_time_limit(time_limit)
    return None if time_limit is None else time.perf_counter() + time_limit
