"""Which stalled robot gets a clearing, and when. The fleet's guarantee rests on this order."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.clearing import ClearingSearch
from pebblemotion.fleet.headings import OrderedMoves
from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.standings import STUCK
from pebblemotion.fleet.stepper.pending_moves import PendingMoves
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.limits import SECOND, WorkSpent

# A clearing stops all in its way, so the look-ahead has some steps first: so many, and more for
# each robot that is stuck on the vertices around, up to a limit.
_LEAST_PATIENCE, _PATIENCE_A_ROBOT, _MOST_PATIENCE, _AROUND = 12, 20, 320, 160
# While a robot on so many nearest vertices gets on, this is a queue and no jam. It may last longer.
_NEAREST, _PATIENCE_IN_A_QUEUE = 24, 640
# So many robots are looked at in a step.
_LOOKS = 2
# A robot lets others finish standing so often, before it has a clearing wait for them.
_DEFERRALS = 2
# The fleet waits for the solvers, so one region gets only so much work, and four times that at a
# robot's second try. With no answer then, its task is blocked for so many steps. After that the
# steps and the work double, the work up to so many times.
_WORK, _FIRST_RETRY, _MOST_DOUBLINGS = SECOND / 20, 100, 5


class Jams:
    """`pending` has the moves of the clearings. The planner has each robot where those end."""

    def __init__(self, traffic: Traffic, planner: Planner) -> None:
        room = len(planner.where)
        self._traffic, self._planner, self._stalled = traffic, planner, planner.standings.stalled
        self._search = ClearingSearch(traffic.roadmap, planner, traffic.names)
        self._router, self._ahead = planner.router, planner.ahead
        self.pending = PendingMoves(room)
        self._clearings, self._deferrals, self._has_failed = ints(3 * room).reshape(3, room)
        self._waits_for: dict[int, int] = {}
        self._under_way: set[int] = set()
        # One robot at a time may have a clearing that waits for others' to pass.
        self._queued = -1
        self._retry_at, self._retries = -1, 0

    def forget(self, robot: int) -> None:
        """It has another stop, or none."""
        self._clearings[robot] = self._deferrals[robot] = self._has_failed[robot] = 0
        self._waits_for.pop(robot, None)

    def drop(self) -> list[int]:
        """Give up the moves that are left. Returns whose they were."""
        robots: list[int] = np.flatnonzero(as_array(self.pending.counts)).tolist()
        self.pending, self._retry_at, self._retries = PendingMoves(len(self._stalled)), -1, 0
        return robots

    def clear(self, standing: set[int]) -> None:
        """Once a step: plan a clearing if one is due. Those `standing` may do so for long."""
        if self._router.steps == self._retry_at:
            self._traffic.version += 1
            self._retry_at, self._retries = -1, self._retries + 1
        self._under_way = {robot for robot in self._under_way if self.pending.counts[robot]}
        self._stalled[list(self._under_way)] = 0
        is_due = self._stalled >= _LEAST_PATIENCE + _PATIENCE_A_ROBOT
        is_due &= self._router.is_trying()
        stalled = self._oldest_first(as_array(np.flatnonzero(is_due)), standing)
        if not stalled:
            return
        if self._queued not in self._under_way:
            overdue = (robot for robot in stalled if self._stalled[robot] >= _PATIENCE_IN_A_QUEUE)
            robot = stalled[0] if self._is_jammed(stalled[0], True) else next(overdue, -1)
            if robot >= 0:
                self._queued = robot
                self._clear_for(robot, standing)
                return
        for look in range(min(_LOOKS, len(stalled))):
            robot = stalled[(self._router.steps * _LOOKS + look) % len(stalled)]
            if self._is_jammed(robot, False):
                self._clear_for(robot, standing)
                return

    def clear_any(self) -> bool:
        """With nobody driving or dwelling: plan one at once. Whether any robot can get on."""
        while not self.pending.size:
            if not (robots := self._oldest_first(as_array(list(self._router.ends)), set())):
                return False
            self._clear_for(robots[0], set())
        return True

    def _oldest_first(self, robots: IntArray, standing: set[int]) -> list[int]:
        waiting = self._waits_for = {a: b for a, b in self._waits_for.items() if b in standing}
        ordered = robots[np.argsort(-self._planner.standings.age[robots], kind="stable")]
        return [each for each in ordered.tolist() if each not in standing and each not in waiting]

    def _is_jammed(self, robot: int, may_queue: bool) -> bool:
        """Whether it has waited enough in a jam, and no clearing is near unless it `may_queue`."""
        nearest = self._search.around(robot, _NEAREST)
        if self.pending.size and not may_queue and any(map(self._ahead.is_reserved, nearest)):
            return False
        if min(self._stalls_on(nearest), default=0) < STUCK:
            return False
        around = self._search.around(robot, _AROUND)
        stuck = sum(steps >= STUCK for steps in self._stalls_on(around))
        patience = min(_LEAST_PATIENCE + _PATIENCE_A_ROBOT * stuck, _MOST_PATIENCE)
        return bool(self._stalled[robot] >= patience)

    def _stalls_on(self, vertices: list[int]) -> list[int]:
        """Those of the robots there that have a stop."""
        ahead, spot = self._ahead, self._ahead.transitions.spot
        robots = {ahead.holder(spot[vertex], 0) for vertex in vertices}
        return [self._stalled.item(robot) for robot in robots if robot in self._router.ends]

    def _clear_for(self, robot: int, standing: set[int]) -> None:
        work = _WORK * 2 ** (2 * self._has_failed.item(robot) + min(self._retries, _MOST_DOUBLINGS))
        is_closed, earlier = self._traffic.access.is_closed, self._clearings.item(robot)
        try:
            clearing = self._search.find(robot, is_closed, earlier, work)
        except Unsolvable as obstacle:
            self._refuse(robot, str(obstacle))
        except LimitReached as failure:
            if isinstance(failure, WorkSpent) and not self._has_failed[robot]:
                self._has_failed[robot], self._stalled[robot] = 1, 0
                return
            self._refuse(robot, f"no way is known yet, as {failure}")
            if self._retry_at < 0:
                self._retry_at = self._router.steps + (_FIRST_RETRY << self._retries)
        else:
            slow = standing.intersection(clearing.robots.tolist())
            if slow and self._deferrals[robot] < _DEFERRALS:
                self._deferrals[robot] += 1
                self._waits_for[robot] = min(slow)
            else:
                self._begin(robot, clearing)

    def _begin(self, robot: int, clearing: OrderedMoves) -> None:
        roadmap = self._traffic.roadmap
        robots, last = np.unique(clearing.robots[::-1], return_index=True)
        ends = as_array(roadmap.graph.indices)[clearing.arcs[::-1][last]]
        self._ahead.stand(robots, roadmap.onward[ends])
        self.pending.extend(*clearing)
        self._clearings[robot] += 1
        self._under_way.add(robot)

    def _refuse(self, robot: int, reason: str) -> None:
        traffic, besides = self._traffic, self._traffic.access.in_words()
        reason += f". Besides, {besides}" if besides else ""
        traffic.refusals[traffic.names[robot]] = reason
        self._planner.rest(robot)
