"""Which stalled robot gets a clearing, and when. The fleet's guarantee rests on this order."""

import os
from collections.abc import Sequence

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.clearing import Clearing, ClearingSearch
from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.fleet.stepper.pending_moves import PendingMoves
from pebblemotion.model.names import Name

E = lambda name, default: type(default)(os.environ.get(name, default))
# A robot is stalled after so many steps if those near it are too, and else after far more.
_IN_A_JAM, _IN_A_QUEUE, _NEAR = E("JAM", 16), E("QUEUE", 200), E("NEAR", 24)
# Its first clearing for a stop takes it so many arcs on, and each further one twice as far.
_FIRST_REACH = E("REACH", 16)
# So many robots are looked at in a step.
_LOOKS = 4
# A robot lets others finish standing so often, before it has a clearing wait for them.
_DEFERRALS = 2


class Jams:
    """`pending` has the moves of the clearings. The planner has each robot where those end."""

    def __init__(self, roadmap: Roadmap, planner: Planner, names: Sequence[Name]) -> None:
        room = len(planner.where)
        self._roadmap, self._planner = roadmap, planner
        self._search = ClearingSearch(roadmap, planner, names)
        self.pending = PendingMoves(room)
        self._clearings, self._deferrals = ints(room), ints(room)
        self._waits_for: dict[int, int] = {}
        self._under_way: set[int] = set()
        self._queued = -1
        self.count = 0

    def forget(self, robot: int) -> None:
        """It has another stop, or none."""
        self._clearings[robot] = self._deferrals[robot] = 0
        self._waits_for.pop(robot, None)

    def drop(self, vertices: IntArray) -> None:
        """Give up the moves that are left. The robots are on these `vertices` without them."""
        robots = as_array(np.flatnonzero(as_array(self.pending.counts)))
        self._planner.ahead.stand(robots, vertices[robots])
        self.pending = PendingMoves(len(vertices))

    def due(self, standing: set[int], is_urgent: bool) -> int | None:
        """The robot to clear a way for now. If it `is_urgent`, nothing else would happen."""
        planner, counts = self._planner, self.pending.counts
        self._under_way = {robot for robot in self._under_way if counts[robot]}
        self._waits_for = {one: other for one, other in self._waits_for.items() if other in standing}
        for robot in self._under_way:
            planner.stalled[robot] = 0
        stalled = list(planner.ends) if is_urgent else np.flatnonzero(planner.stalled >= _IN_A_JAM)
        stalled = as_array(stalled)
        stalled = stalled[np.argsort(-planner.age[stalled], kind="stable")].tolist()
        stalled = [each for each in stalled if each not in standing and each not in self._waits_for]
        if stalled and self._queued not in self._under_way:
            if is_urgent or planner.stalled[stalled[0]] >= _IN_A_QUEUE or self._is_jammed(stalled[0], True):
                self._queued = stalled[0]
                return stalled[0]
        first = planner.steps * _LOOKS
        others = (stalled[(first + look) % len(stalled)] for look in range(min(_LOOKS, len(stalled))))
        return next((robot for robot in others if self._is_jammed(robot, False)), None)

    def clear(self, robot: int, standing: set[int], is_closed: IntArray) -> None:
        """Raises Unsolvable, or LimitReached if neither a plan nor an obstacle is known."""
        planner = self._planner
        reach = _FIRST_REACH << min(int(self._clearings[robot]), 24)
        clearing = self._search.find(robot, reach, is_closed, planner.steps)
        slow = standing.intersection(clearing.robots.tolist())
        if slow and self._deferrals[robot] < _DEFERRALS:
            self._deferrals[robot] += 1
            self._waits_for[robot] = min(slow)
            return
        self.count += 1
        self._clearings[robot] += 1
        self._under_way.add(robot)
        self._begin(clearing)

    def _begin(self, clearing: Clearing) -> None:
        planner, roadmap = self._planner, self._roadmap
        robots, last = np.unique(clearing.robots[::-1], return_index=True)
        ends = as_array(roadmap.graph.indices)[clearing.arcs[::-1][last]]
        planner.ahead.stand(robots, roadmap.onward[ends])
        self.pending.extend(*clearing)

    def _is_jammed(self, robot: int, may_queue: bool) -> bool:
        """Whether all near it are stalled or idle. Unless it `may_queue`, no clearing is near."""
        planner, ahead, waits = self._planner, self._planner.ahead, len(self._roadmap.graph.indices)
        spot = ahead.transitions.spot
        for vertex in self._search.around([planner.where[robot]], _NEAR).tolist():
            if not may_queue and self.pending.size and ahead.is_reserved(waits + vertex):
                return False
            other = ahead.holder(spot[vertex], 0)
            if other in planner.ends and planner.stalled[other] < _IN_A_JAM * E("SHARE", 0.5):
                return False
        return True
