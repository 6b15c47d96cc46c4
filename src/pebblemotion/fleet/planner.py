"""The look-ahead from step to step: who is bound where, who comes first, and the work to spend."""

import os
import time

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import FLAT, OWN, PARKING, STEP, Routes
from pebblemotion.fleet.stepper.window_lns import WindowLns
from pebblemotion.problem.kinds import StepRule
from pebblemotion.randomness import Random

E = lambda name, default: type(default)(os.environ.get(name, default))
# Each route is counted once in so many steps, and then this share of the earlier ones is kept.
_PERIOD, _KEPT_SHARE = 8, E("KEPT", 0.8)
# The weights of an idle robot, of one that has just set out, and of any.
_IDLE_WEIGHT, _WEIGHT, _HEAVIEST = 2, 16, 1 << 17
# What each step since it set out adds to that, times its luck, which a long stall draws anew.
_WEIGHT_A_STEP, _BEST_LUCK, _REDRAWN_AFTER = E("WAGE", 0.32), 1000, E("REROLL", 30)
_MOST_DETOURS = 16
# With no time limit, a step gets this work for each robot, and at least so much.
_WORK_A_ROBOT, _LEAST_WORK = E("WORK", 6), E("LEAST", 2000)
# With one, the clock is read after each such piece of work, and so many without a gain end it.
_PIECE, _FRUITLESS_PIECES = 1000, E("FRUIT", 30)
# The idle robots' row is measured about once for so many vertices and robots' routes a step.
_PARKING_WORK, _USUAL_ROUTE = 20_000, 50
_MOST_SLOTS = 1 << 25


class Planner:
    """Plans for robots numbered below `room`, by one `step` rule.

    Attributes
    ----------
    stalled
        For how many steps each has come no nearer to its stop than before.
    age
        The steps since it set out for that stop.
    """

    def __init__(
        self, roadmap: Roadmap, step: StepRule, prices: IntArray, room: int, rng: Random
    ) -> None:
        transitions, rules = roadmap.transitions(step), roadmap.problem.rules
        self._roadmap, self._rng = roadmap, rng
        self.ahead = LookAhead(transitions, room, _depth(room, transitions.resources))
        self.routes = Routes(rules.graph, rules.backward, prices.copy(), room, rng)
        self.where, self._row_of = as_array(self.ahead.where), as_array(self.routes.row_of)
        self._rows = np.asarray(self.routes.rows)
        self.stalled, self.age, self._record, self._detours = ints(4 * room).reshape(4, room)
        self._weights, self._stays = ints(room, _IDLE_WEIGHT), ints(room)
        self._luck, self._urgency = np.ones(room), np.ones(room)
        self._lns = WindowLns(self.ahead, self.routes, self._weights, self._stays, rng)
        self.ends: dict[int, IntArray] = {}
        self.steps = self._parked_at = 0
        self._fresh: list[int] = []
        self._outdated: list[int] = []
        self._has_new_routes = False

    def aim(self, robot: int, ends: IntArray, stays: bool, urgency: float) -> None:
        """Send a robot to the nearest of the `ends`. It `stays` there if it is to dwell."""
        self.ends[robot] = ends
        self._stays[robot], self._urgency[robot] = stays, urgency
        self.stalled[robot] = self.age[robot] = self._detours[robot] = 0
        self._measure(robot)
        self._draw_luck(robot)
        if not self.steps and len(self.ends).bit_count() == 1:
            self.routes.reprice(1, len(self.ends))

    def rest(self, robot: int) -> None:
        if self.ends.pop(robot, None) is not None:
            self._row_of[robot], self._has_new_routes = FLAT, True
            self.stalled[robot] = self.age[robot] = 0

    def restart(self, robot: int) -> None:
        """Count its progress from where it is now."""
        self._record[robot] = self.routes.cost(robot, self.where[robot])
        self.stalled[robot] = 0

    def reprice(self, prices: IntArray) -> None:
        """After a closure, a hold or their end."""
        base = as_array(self.routes.base)
        if (base > prices).any():
            self._outdated = list(self.ends)
        base[:] = prices
        self.ahead.halt_before(as_array(prices == CLOSED))
        self.routes.reprice(1, len(self.ends))
        self._announce(as_array(list(self.ends)))
        self._has_new_routes = True

    def route(self, robot: int, most: int) -> list[int]:
        """The next arcs on its way, up to so many."""
        arcs, vertex = list[int](), self.where[robot]
        while len(arcs) < most and (arc := self.routes.next_arc(robot, vertex)) >= 0:
            arcs.append(arc)
            vertex = self._roadmap.graph.indices[arc]
        return arcs

    def tick(self) -> None:
        """A step has passed: note each robot's progress, and let the prices follow the traffic."""
        self.steps += 1
        costs, is_bound = self._rows[self._row_of, self.where], self._row_of >= OWN
        self.stalled += 1
        self.stalled *= is_bound & (costs >= self._record) & (costs > 0)
        np.minimum(self._record, costs, out=self._record)
        self.age += is_bound
        for robot in np.flatnonzero(self.stalled % _REDRAWN_AFTER == _REDRAWN_AFTER - 1).tolist():
            self._draw_luck(robot)
        self._announce(as_array(np.flatnonzero(is_bound[self.steps % _PERIOD :: _PERIOD]) * _PERIOD + self.steps % _PERIOD))
        if self.steps % _PERIOD == 0:
            self.routes.reprice(_KEPT_SHARE, len(self.ends))
        for _ in range(min(len(self._outdated), 1 + len(self.ends) // 64)):
            if (robot := self._outdated.pop()) in self.ends:
                self._measure(robot)

    def pass_by(self, standing: IntArray) -> None:
        """Send robots that wait for these transitions round, by no more than they have waited."""
        stalled, prices = self.stalled, None
        is_due = (stalled > 1) & (stalled & (stalled - 1) == 0) & (self._detours < _MOST_DETOURS)
        for robot in np.flatnonzero(is_due).tolist():
            if prices is None:
                is_shut = self._roadmap.sharing(standing)[: len(self.routes.base)]
                guidance = self.routes.guidance
                prices = guidance.inwards(as_array(np.where(is_shut, CLOSED, guidance.outward)))
            if is_shut[self.route(robot, self.ahead.depth)].any():
                most = self.routes.cost(robot, self.where[robot]) + 2 * STEP * int(stalled[robot])
                self._detours[robot] += self._measure(robot, prices, most)

    def improve(self, deadline: float | None, is_rolling: bool) -> None:
        """Make the look-ahead better. If it `is_rolling`, its last step is new."""
        self._park()
        weights = self._urgency * (_WEIGHT + _WEIGHT_A_STEP * self._luck * self.age)
        self._weights[:] = np.where(self._row_of >= OWN, weights.clip(max=_HEAVIEST), _IDLE_WEIGHT)
        lns = self._lns
        for robot in self._fresh:
            lns.replan(robot, 0)
        self._fresh.clear()
        lns.replan_all(self.ahead.depth - 1 if is_rolling else 0)
        if deadline is None:
            lns.improve(max(_WORK_A_ROBOT * len(self.ends), min(_LEAST_WORK, 100 * len(self.where))))
            return
        fruitless, gains = 0, lns.gains
        while fruitless < _FRUITLESS_PIECES and time.perf_counter() < deadline:
            if not lns.improve(_PIECE):
                return
            fruitless, gains = (fruitless + 1) * (lns.gains == gains), lns.gains

    def _measure(self, robot: int, prices: IntArray | None = None, most: int = CLOSED) -> bool:
        vertex, inward = self.where[robot], self.routes.guidance.inward
        if not self.routes.measure(robot, vertex, self.ends[robot], inward if prices is None else prices, most):
            return False
        self._record[robot] = self.routes.cost(robot, vertex)
        self.routes.announce(robot, vertex)
        self._fresh.append(robot)
        self._has_new_routes = True
        return True

    def _announce(self, robots: IntArray) -> None:
        for robot in self.routes.announce_all(robots, self.where):
            self._measure(robot)

    def _draw_luck(self, robot: int) -> None:
        self._luck[robot] = _BEST_LUCK / (1 + self._rng.below(_BEST_LUCK))

    def _park(self) -> None:
        """Send idle robots off the others' routes, and off vertices where nobody waits."""
        is_idle = (self._row_of < OWN) & (self.where >= 0)
        roadmap, since = self._roadmap, self.steps - self._parked_at
        work = roadmap.graph.size + _USUAL_ROUTE * len(self.ends)
        is_due = since >= work // _PARKING_WORK + (0 if self._has_new_routes else 2)
        if not (is_due and is_idle.any() and (self.ends or self._has_new_routes)):
            return
        used = as_array(np.flatnonzero(self.routes.arcs_in_use(self.where)))
        is_quiet = ~roadmap.sharing(used)[len(self.routes.base) :] & roadmap.may_wait
        self.routes.measure_parking(as_array(np.flatnonzero(is_quiet)))
        self._row_of[is_idle] = PARKING
        self._parked_at, self._has_new_routes = self.steps, False


def _depth(robots: int, resources: int) -> int:
    """Few robots have the time to look further."""
    if E("DEPTH", 0):
        return E("DEPTH", 0)
    depth = 31 if robots <= 50 else 15 if robots <= 200 else 7
    while depth > 7 and depth * resources > _MOST_SLOTS:
        depth //= 2
    return depth
