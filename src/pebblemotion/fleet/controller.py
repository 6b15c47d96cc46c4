"""The robots' next moves, in lockstep or at any pace: from the look-ahead, and from clearings."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.fleet.jams import Jams
from pebblemotion.fleet.planner import Planner, seconds_until
from pebblemotion.fleet.queues import Queues
from pebblemotion.fleet.robot import Robot
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.randomness import Random


class Controller:
    """Plans for a `traffic` while it `fits`. It keeps no promise, so another may take over."""

    def __init__(self, traffic: Traffic, seconds: float, rng: Random) -> None:
        self._traffic, self._access, self._in_seconds = traffic, traffic.access, traffic.in_seconds
        self._roadmap = traffic.roadmap
        self._planner = Planner(self._access, traffic.in_seconds, traffic.to_go, seconds, rng)
        self._ahead = self._planner.ahead
        self._jams, self._queues = Jams(traffic, self._planner), Queues(self._planner)
        self._disruptions, self._delayed = traffic.disruptions, list[int]()
        traffic.redirected |= dict.fromkeys(traffic.numbered)
        traffic.replaced |= traffic.redirected

    def fits(self) -> bool:
        traffic = self._traffic
        is_same = traffic.access.roadmap is self._roadmap
        has_room = len(traffic.base) == len(self._planner.where)
        return is_same and has_room and traffic.in_seconds == self._in_seconds

    def step(self, deadline: float | None, delayed: list[int]) -> IntArray:
        """Make one time step. Returns a row (robot, source place, target place) for each move.

        The `delayed` robots begin none.
        """
        traffic, self._delayed = self._traffic, delayed
        self._plan(1, [], True, deadline)
        for number in delayed:
            self._ahead.pause(number, 1)
        if self._ahead.transitions.following:
            moves = self._ahead.advance()
        else:
            moves = self._ahead.make_free_moves(self._readiness(1))
        if self._roadmap.network.problem.rules.has_passages:
            self._begin(moves)
            moves = moves[:0]
        made = self._make(moves)
        driven = [(n, *traffic.drive(each)[1:]) for n, each in list(traffic.driving.items())]
        return np.append(made, as_array(driven).reshape(-1, 3), axis=0)

    def release(self, most: int, deadline: float | None) -> IntArray:
        """Hand out what can be driven now, up to so many for a robot, in rows as `step` does."""
        traffic, late = self._traffic, self._traffic.late()
        self._plan(most, late, traffic.pace.call(), deadline)
        self._begin_free_moves(most, late)
        # A caller that waits for reports must not be left with none to wait for.
        if not (traffic.driving or traffic.on_stops) and self._jams.clear_any():
            self._begin_free_moves(most, late)
        moves = []
        for number, robot in traffic.driving.items():
            robot.since = robot.since if robot.released else traffic.pace.calls
            while robot.released < min(most, len(robot.drives)):
                moves.append((number, *robot.drives[robot.released][1:]))
                robot.released += 1
        return as_array(moves).reshape(-1, 3)

    def _plan(self, most: int, late: list[Robot], is_a_step: bool, deadline: float | None) -> None:
        self._catch_up()
        self._queues.update({each.number for each in late})
        if is_a_step:
            self._traffic.steps += 1
            self._planner.router.tick(seconds_until(deadline))
            self._help_the_stalled(late)
        self._reserve(late)
        if self._jams.pending.size:
            self._begin(self._jams.pending.take(self._ahead, self._readiness(most)))
        self._planner.improve(deadline)

    def _help_the_stalled(self, late: list[Robot]) -> None:
        standing = {each.number for each in late} | self._traffic.on_stops.keys()
        if standing:
            waits = self._roadmap.standing(self._traffic.base[list(standing)])
            arcs = as_array([drive.arc for each in late for drive in each.drives])
            self._planner.router.pass_by(np.append(waits, arcs), self._ahead.depth)
        self._jams.clear(standing)

    def _catch_up(self) -> None:
        """Tell the planner of all that has happened since it last planned."""
        traffic = self._traffic
        if traffic.disruptions != self._disruptions:
            self._disruptions = traffic.disruptions
            traffic.replaced |= dict.fromkeys(self._jams.drop())
        moved = as_array(list(traffic.replaced))
        self._ahead.stand(moved, traffic.base[moved])
        for number in traffic.redirected:
            self._queues.withdraw(number)
            self._jams.forget(number)
        if traffic.access is not self._access:
            self._access = traffic.access
            self._ahead.halt_before(self._access.is_closed)
            self._planner.router.follow(self._access)
        for number in traffic.redirected:
            if (robot := traffic.numbered.get(number)) and robot.destination:
                self._queues.send(number, robot.destination)
        traffic.redirected.clear()
        traffic.replaced.clear()

    def _reserve(self, late: list[Robot]) -> None:
        """Tell the look-ahead who stands and what is held, and for how long that is expected."""
        ahead, traffic = self._ahead, self._traffic
        ahead.clear()
        for number in traffic.on_stops:
            ahead.pause(number, ahead.depth)
        # A robot that is on time is expected to make a move in each step. Without following, the
        # one that it is making keeps no plan off, as nothing behind it is free before its report.
        first, longest, are_late = int(ahead.transitions.following), ahead.depth // 2, set(late)
        for number, robot in traffic.driving.items():
            for steps, drive in enumerate(robot.drives, first):
                expected = ahead.depth if robot in are_late else min(steps, longest)
                ahead.reserve_move(number, drive.arc, expected)

    def _readiness(self, most: int) -> IntArray:
        """Whether each robot may get another move."""
        traffic = self._traffic
        is_ready = as_array(traffic.base >= 0)
        is_ready[[*traffic.on_stops, *self._delayed]] = 0
        is_ready[[n for n, each in traffic.driving.items() if len(each.drives) >= most]] = 0
        return is_ready

    def _make(self, moves: IntArray) -> IntArray:
        """Begin and drive rows (robot, arc) of single moves. Most are made so, hence no loop."""
        traffic, (robots, arcs), component = self._traffic, moves.T, self._access.component
        sources, targets = traffic.base[robots], self._planner.where[robots]
        traffic.base[robots] = targets
        traffic.version += bool((component[sources] != component[targets]).any())
        for number in self._planner.router.on_stops(robots) + self._queues.waiting():
            traffic.note_base(traffic.numbered[number])
        place, is_turn = self._roadmap.place, self._roadmap.headings.is_turn
        return as_array(np.column_stack([robots, place[sources], place[targets]])[~is_turn[arcs]])

    def _begin_free_moves(self, most: int, late: list[Robot]) -> None:
        """Give each robot its next moves, for as long as they are free and it has room."""
        ahead, pending = self._ahead, self._jams.pending
        while True:
            is_ready = self._readiness(most)
            if pending.size:
                self._reserve(late)
            cleared = pending.take(ahead, is_ready)
            moves = np.append(cleared, ahead.make_free_moves(is_ready), axis=0)
            if not len(moves):
                return
            self._begin(moves)

    def _begin(self, moves: IntArray) -> None:
        """Make these rows (robot, arc) the robots' drives."""
        base, counts = self._traffic.base, self._jams.pending.counts
        for number, arc in moves.tolist():
            self._traffic.begin(number, arc)
            # After a move to where nobody waits, it goes on from another copy.
            if self._ahead.where[number] != base.item(number) and not counts[number]:
                self._ahead.stand(as_array([number]), base[[number]])
