"""Where the robots are and what they hold, and their next moves in lockstep or at any pace."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.access import Access
from pebblemotion.fleet.jams import Jams
from pebblemotion.fleet.pace import Pace
from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.fleet.robot import Destination, Drive, Robot
from pebblemotion.fleet.stepper.routes import OWN, STEP
from pebblemotion.model.names import Name
from pebblemotion.problem.kinds import StepRule
from pebblemotion.randomness import Random

# Where the solvers gave no answer, they are asked again after so many steps, and then twice as many.
_FIRST_RETRY = 100


class Traffic:
    """Robots on a `roadmap`. It checks nothing, and knows their next stops but no tasks.

    Attributes
    ----------
    base
        By its number, the vertex on which each robot's drives end, or -1.
    version
        Rises whenever a robot may get somewhere that it could not, or the reverse.
    on_stops
        The robots whose base is their stop. They get no further move until they have another.
    refusals
        Robots that the others keep from their stops for good, and why. The reader empties it.
    """

    def __init__(self, roadmap: Roadmap, rng: Random) -> None:
        self.roadmap, self._rng = roadmap, rng
        self.robots: dict[Name, Robot] = {}
        self.names = np.empty(0, object)
        self.base = ints(0)
        self.closures: dict[tuple[int, ...], None] = {}
        self.version = 0
        self.in_seconds = False
        self.on_stops: dict[int, Robot] = {}
        self.refusals: list[tuple[Robot, str]] = []
        self._numbered: list[Robot | None] = []
        self._driving: dict[int, Robot] = {}
        self._redirected: dict[int, Robot] = {}
        self._access: Access | None = None
        self._priced_by: Access | None = None
        self._planner: Planner | None = None
        self._pace = Pace()
        self._retry_at, self._retry_after = -1, _FIRST_RETRY

    @property
    def access(self) -> Access:
        if self._access is None:
            held = {n: int(self.base[each.number]) for n, each in self.robots.items() if each.is_held}
            self._access = Access(self.roadmap, list(self.closures), held)
        return self._access

    def place_of(self, robot: Robot) -> int:
        return robot.drives[0].source if robot.drives else self.roadmap.place.item(self.base[robot.number])

    def places(self) -> IntArray:
        """Where each robot is, by its number."""
        places = self.roadmap.place[self.base] if self.robots else self.base[:0]
        for number, robot in self._driving.items():
            places[number] = robot.drives[0].source
        return places

    def holdings(self) -> tuple[IntArray, IntArray]:
        """Robots' numbers, and for each a transition whose resources it holds."""
        driven = [(n, drive.arc) for n, each in self._driving.items() for drive in each.drives]
        numbers, arcs = as_array(driven).reshape(-1, 2).T
        present = as_array(np.flatnonzero(self.base >= 0))
        return np.append(present, numbers), np.append(self.roadmap.standing(self.base[present]), arcs)

    def cost_to_go(self, robot: Robot) -> int | None:
        """To its stop in the present traffic, if that is known."""
        if self._planner is None or robot.number in self._redirected:
            return None
        return self._planner.routes.cost(robot.number, self.base[robot.number])

    def add(self, robot: Robot, vertex: int) -> None:
        """Its drives, if it has any, end on that vertex."""
        if len(self.robots) == len(self._numbered):
            self.make_room(len(self.robots) + 1)
        robot.number = number = int(self.base.argmin())
        self.robots[robot.name] = self._numbered[number] = robot
        self.names[number], self.base[number] = robot.name, vertex
        if robot.drives:
            self._driving[number] = robot
        self._replace(robot)

    def make_room(self, count: int) -> None:
        more = count + count // 8 + 4 - len(self._numbered)
        self._numbered += [None] * more
        self.names = np.append(self.names, np.empty(more, object))
        self.base, self._planner = np.append(self.base, ints(more, -1)), None

    def remove(self, robot: Robot) -> None:
        self.send(robot, None)
        del self.robots[robot.name]
        self._driving.pop(robot.number, None)
        self._redirected.pop(robot.number)
        self._numbered[robot.number], self.base[robot.number] = None, -1
        self._replace(robot)

    def disrupt(self) -> None:
        """After a change to the closures or holds."""
        self._access = None
        self._give_up_clearings()

    def send(self, robot: Robot, destination: Destination | None) -> None:
        robot.destination = destination
        self._redirected[robot.number] = robot
        self._note_base(robot)

    def step(self, deadline: float | None) -> IntArray:
        """Make one time step. Returns a row (robot, source place, target place) for each move."""
        planner = self._prepared(False)
        standing = self._reserve(planner, ())
        self._clear_a_jam(planner, standing)
        is_ready = self._readiness(1)
        self._begin(self._jams.pending.take(planner.ahead, is_ready))
        planner.improve(deadline, True)
        moves = planner.ahead.advance()
        if self.roadmap.has_passages:
            self._begin(moves)
            moves = moves[:0]
        robots, arcs = moves.T
        self.base[robots] = planner.where[robots]
        rows, row_of = np.asarray(planner.routes.rows), as_array(planner.routes.row_of)[robots]
        for number in robots[(row_of >= OWN) & (rows[row_of, self.base[robots]] == 0)].tolist():
            self.on_stops[number] = self._numbered[number]
        self.version += bool(self.access.is_crossing[arcs].any())
        driven = [(n, *self.drive(each)[1:]) for n, each in list(self._driving.items())]
        planner.tick()
        made = np.column_stack([robots, self.roadmap.lanes[arcs]])
        return np.concatenate([made, driven], dtype=np.int32) if driven else made

    def release(self, ahead: int, deadline: float | None) -> IntArray:
        """Hand out what can be driven now, up to so many `ahead`. Returns rows as `step` does."""
        planner = self._prepared(True)
        is_tick = self._pace.call()
        late = [each for each in self._driving.values() if self._is_late(each)]
        standing = self._reserve(planner, late)
        if is_tick:
            planner.tick()
            self._clear_a_jam(planner, standing)
        self._begin(self._jams.pending.take(planner.ahead, self._readiness(ahead)))
        planner.improve(deadline, False)
        self._commit(planner, ahead, late)
        # A caller that waits for reports must not be left with none to wait for.
        if not self._driving and self._clear_a_jam(planner, standing, True):
            self._commit(planner, ahead, late)
        moves = []
        for number, robot in self._driving.items():
            while robot.released < min(ahead, len(robot.drives)):
                robot.since = robot.since if robot.released else self._pace.calls
                moves.append((number, *robot.drives[robot.released][1:]))
                robot.released += 1
        return as_array(moves).reshape(-1, 3)

    def drive(self, robot: Robot) -> Drive:
        """It has made its next move."""
        if robot.released and self._planner and self.in_seconds:
            self._pace.note(robot.since, self._steps_for(robot.drives[0]))
        robot.released, robot.since = max(robot.released - 1, 0), self._pace.calls
        if len(robot.drives) == 1:
            del self._driving[robot.number]
        return robot.drives.popleft()

    def _prepared(self, in_seconds: bool) -> Planner:
        """The planner, told of all that has happened since it last planned."""
        access, planner = self.access, self._planner
        if planner is None or in_seconds != self.in_seconds:
            step = StepRule(following=False) if in_seconds else self.roadmap.step
            room, prices = len(self.base), access.prices(in_seconds)
            planner = self._planner = Planner(self.roadmap, step, prices, room, self._rng)
            planner.ahead.stand(as_array(np.arange(room)), self.base)
            self._jams = Jams(self.roadmap, planner, self.names)
            self._redirected = {each.number: each for each in self.robots.values()}
            self.version += in_seconds != self.in_seconds
            self.in_seconds, self._priced_by = in_seconds, access
            self._lane_steps = self.roadmap.prices(in_seconds) / STEP / self.roadmap.walks.degrees()
        for number in self._redirected:
            planner.rest(number)
            self._jams.forget(number)
        if access is not self._priced_by:
            planner.reprice(access.prices(in_seconds))
            self._priced_by = access
        for number, robot in self._redirected.items():
            if goal := robot.destination:
                planner.aim(number, goal.ends, goal.stays or in_seconds, goal.urgency)
        self._redirected.clear()
        if planner.steps == self._retry_at:
            self.version, self._retry_at = self.version + 1, -1
        return planner

    def _reserve(self, planner: Planner, late: Iterable[Robot]) -> set[int]:
        """Tell the look-ahead what is held. Returns the robots that may stand for long."""
        ahead = planner.ahead
        ahead.clear()
        standing = {each.number for each in late} | self.on_stops.keys()
        for number in self.on_stops:
            ahead.pause(number, ahead.depth)
        longest = ahead.depth // 2
        for number, robot in self._driving.items():
            is_late = number in standing and robot in late
            for steps, drive in enumerate(robot.drives, 1):
                ahead.reserve(number, drive.arc, ahead.depth if is_late else min(steps, longest))
        return standing

    def _clear_a_jam(self, planner: Planner, standing: set[int], is_urgent: bool = False) -> bool:
        """Whether it has planned any moves."""
        if standing and not is_urgent:
            held = [drive.arc for n in standing for drive in self._numbered[n].drives]
            planner.pass_by(np.append(self.roadmap.standing(self.base[list(standing)]), as_array(held)))
        while (number := self._jams.due(standing, is_urgent)) is not None:
            robot = self._numbered[number]
            try:
                self._jams.clear(number, standing, self.access.is_closed)
            except Unsolvable as obstacle:
                self._refuse(robot, str(obstacle))
            except LimitReached as failure:
                self._refuse(robot, f"no way is known yet: {failure}")
                self._retry_at = planner.steps + self._retry_after
                self._retry_after *= 2
            if self._jams.pending.size or not is_urgent:
                break
        return self._jams.pending.size > 0

    def _refuse(self, robot: Robot, reason: str) -> None:
        besides = self.access.in_words()
        self.refusals.append((robot, f"{reason}{besides and f'. Besides, {besides}'}"))
        self._planner.rest(robot.number)

    def _readiness(self, most: int) -> IntArray:
        """Whether each robot may get another move."""
        is_ready = as_array(self.base >= 0)
        is_ready[list(self.on_stops)] = 0
        is_ready[[n for n, each in self._driving.items() if len(each.drives) >= most]] = 0
        return is_ready

    def _commit(self, planner: Planner, most: int, late: list[Robot]) -> None:
        """Give each robot its planned moves, for as long as they are free and it has room."""
        ahead = planner.ahead
        while True:
            is_ready = self._readiness(most)
            if self._jams.pending.size:
                self._reserve(planner, late)
            moves = self._jams.pending.take(ahead, is_ready).tolist()
            for number in np.flatnonzero(is_ready).tolist():
                if (arc := ahead.next_free_move(number)) >= 0:
                    ahead.make_next_move(number)
                    ahead.reserve(number, arc, 1)
                    moves.append((number, arc))
            if not moves:
                return
            self._begin(as_array(moves))

    def _begin(self, moves: IntArray) -> None:
        """Make these rows (robot, arc) the robots' drives."""
        roadmap, planner = self.roadmap, self._planner
        for number, arc in moves.tolist():
            robot, target = self._numbered[number], roadmap.graph.indices[arc]
            robot.drives.extend(Drive(arc, *lane) for lane in pairwise(roadmap.walk(arc)))
            self._driving[number], self.base[number] = robot, roadmap.onward[target]
            if planner.where[number] == target != self.base[number]:
                planner.ahead.stand(as_array([number]), self.base[number : number + 1])
            self.version += self.access.is_crossing.item(arc)
            self._note_base(robot)

    def _note_base(self, robot: Robot) -> None:
        if robot.destination and self.base[robot.number] in robot.destination.ends:
            self.on_stops[robot.number] = robot
        else:
            self.on_stops.pop(robot.number, None)

    def _replace(self, robot: Robot) -> None:
        """It has joined or left."""
        if robot.is_held:
            self._access = None
        self._give_up_clearings()
        if self._planner:
            self._planner.rest(robot.number)
            self._planner.ahead.stand(as_array([robot.number]), self.base[[robot.number]])

    def _give_up_clearings(self) -> None:
        self.version += 1
        if self._planner and self._jams.pending.size:
            self._jams.drop(self.base)

    def _steps_for(self, drive: Drive) -> float:
        return self._lane_steps.item(drive.arc)

    def _is_late(self, robot: Robot) -> bool:
        return robot.released > 0 and self._pace.is_late(robot.since, self._steps_for(robot.drives[0]))
