"""The look-ahead from step to step: who is bound where, who comes first, and the work to spend."""

import os
import time

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED
from pebblemotion.fleet.progress import Advances
from pebblemotion.fleet.access import Access
from pebblemotion.fleet.robot import Destination
from pebblemotion.fleet.stepper.dead_ends import give_way
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import FLAT, OWN, PARKING, STEP, Routes
from pebblemotion.fleet.stepper.transitions import Transitions
from pebblemotion.fleet.stepper.window_lns import WindowLns
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import occupants
from pebblemotion.problem.kinds import StepRule
from pebblemotion.randomness import Random

E = lambda name, default: type(default)(os.environ.get(name, default))
# Each route is counted once in a period of at least so many steps, in which no step counts more
# routes than the second. Then this share of the earlier ones is kept.
_LEAST_PERIOD, _ROUTES_A_STEP, _KEPT_SHARE = 8, E("RS", 250), 0.7
# On the way to one stop. With no limit, a robot could seem to make progress for ever.
_MOST_DETOURS = 16
# Whole rows are measured up to so many vertices in the first step, when lanes form. Later a step has
# so many, or so many for each robot or for each second of its time limit. Further robots borrow.
_MEASURED_AT_FIRST, _MEASURED_A_STEP = 10_000_000, E("MS", 30_000)
_MEASURED_A_ROBOT, _MEASURED_A_SECOND = E("MR", 15), 15_000_000
# When a way opens, this share of the robots looks for a better route in each step.
_REROUTED_SHARE = 1 / 64
# With no time limit, a step gets so much work for each robot. A small fleet gets more: up to so much
# for each, and so much in all.
_WORK_A_ROBOT, _MORE_A_ROBOT, _MOST_MORE = E("WORK", 4), 100, 2500
# With one, the clock is read after each such piece of work, and so many without a gain end it.
_PIECE, _FRUITLESS_PIECES, _WORK_A_SECOND = 1000, E("FRUIT", 30), 3_000_000
# The idle robots' row is measured once for so many steps' work, in vertices and arcs of routes.
_PARKING_WORK, _USUAL_ROUTE = 20_000, 50
# The steps of the look-ahead: on open floor, more for each corridor's share of it, and at most.
_LEAST_DEPTH, _DEPTH_IN_CORRIDORS, _GREATEST_DEPTH = E("LD", 5), E("CD", 16), 31
_FEW_ROBOTS, _MOST_SLOTS = 64, 1 << 25


class Planner:
    """Plans in steps or `in_seconds`, and keeps each robot's cost `to_go`. `ends` are their stops'."""

    def __init__(
        self, access: Access, in_seconds: bool, to_go: IntArray, rng: Random
    ) -> None:
        roadmap, self._in_seconds = access.roadmap, in_seconds
        step = StepRule(following=False) if in_seconds else roadmap.network.step
        transitions, rules, room = roadmap.transitions(step), roadmap.problem.rules, len(to_go)
        self._roadmap = roadmap
        self.ahead = LookAhead(transitions, room, _depth(transitions, room))
        self.where = as_array(self.ahead.where)
        self.progress = Advances(to_go, rng)
        self.ends: dict[int, IntArray] = {}
        self.steps = self._parked_at = 0
        self._routes = Routes(rules.graph, rules.backward, access.prices(in_seconds).copy(), room, rng)
        as_array(self._routes.is_crossing)[:] = access.is_crossing
        self._rows, self._row_of = np.asarray(self._routes.rows), as_array(self._routes.row_of)
        self._weights, self._stays, self._detours = ints(3 * room).reshape(3, room)
        self._lns = WindowLns(self.ahead, self._routes, self._weights, self._stays, rng)
        self._rerouted: list[int] = []
        self._outdated: list[int] = []
        self._has_new_routes, self._to_measure = False, _MEASURED_AT_FIRST
        self._period = max(_LEAST_PERIOD, room // _ROUTES_A_STEP)
        self._measured_a_step = self._least_measured = max(_MEASURED_A_STEP, _MEASURED_A_ROBOT * room)
        self._blocks = blocks = roadmap.problem.structure.blocks
        self._has_bridges = BridgeCounts(ints(blocks.graph.size), blocks).has_bridges

    def aim(self, robot: int, destination: Destination) -> None:
        self.ends[robot], self._detours[robot] = destination.ends, 0
        self._stays[robot] = destination.dwell > 0 or self._in_seconds
        self.progress.set_out(robot, destination.urgency)
        self._measure(robot)
        if not self.steps and len(self.ends).bit_count() == 1:
            self._reprice(1)

    def rest(self, robot: int) -> None:
        if self.ends.pop(robot, None) is not None:
            self._row_of[robot], self._has_new_routes = FLAT, True
            self.progress.stalled[robot] = 0

    def reprice(self, access: Access) -> None:
        """After a closure, a hold or their end."""
        base, prices = as_array(self._routes.base), access.prices(self._in_seconds)
        as_array(self._routes.is_crossing)[:] = access.is_crossing
        if (base > prices).any():
            self._outdated = list(self.ends)
        base[:], self._has_new_routes = prices, True
        self._routes.stop_sharing()
        self.ahead.halt_before(access.is_closed)
        self._reprice(1)
        self._announce(as_array(list(self.ends)))

    def route(self, robot: int, most: int) -> list[int]:
        """The next arcs on its way, up to so many."""
        arcs, vertex = list[int](), self.where.item(robot)
        while len(arcs) < most and (arc := self._routes.next_arc(robot, vertex)) >= 0:
            arcs.append(arc)
            vertex = self._roadmap.graph.indices[arc]
        return arcs

    def is_within(self, robot: int, arcs: int) -> bool:
        """Whether its route has no more than so many."""
        return self._routes.is_within(robot, self.ahead.where[robot], arcs)

    def on_stops(self, robots: IntArray) -> IntArray:
        rows = self._row_of[robots]
        return robots[(rows >= OWN) & (self._rows[rows, self.where[robots]] == 0)]

    def tick(self) -> None:
        """A step has passed: note each robot's progress, and let the prices follow the traffic."""
        self.steps, self._to_measure = self.steps + 1, self._measured_a_step
        is_bound, turn = self._row_of >= OWN, self.steps % self._period
        if not self.ends:
            return
        self.progress.note(self._rows[self._row_of, self.where], is_bound)
        self._announce(as_array(turn + self._period * np.flatnonzero(is_bound[turn :: self._period])))
        if turn == 0:
            self._reprice(_KEPT_SHARE)
        for _ in range(min(len(self._outdated), 1 + int(_REROUTED_SHARE * len(self.ends)))):
            if (robot := self._outdated.pop()) in self.ends:
                self._measure(robot)

    def pass_by(self, standing: IntArray) -> None:
        """Send robots that wait behind these transitions round, by about what they have waited."""
        stalled, guidance = self.progress.stalled, self._routes.guidance
        is_due = (stalled > 1) & (stalled & (stalled - 1) == 0) & (self._detours < _MOST_DETOURS)
        if not is_due.any():
            return
        is_shut = self._roadmap.sharing(standing)[: len(self._routes.base)]
        prices = guidance.inwards(as_array(np.where(is_shut, CLOSED, guidance.outward)))
        for robot in np.flatnonzero(is_due).tolist():
            is_behind = is_shut[self.route(robot, self.ahead.depth)].any()
            most = self.progress.to_go[robot] + 2 * STEP * stalled[robot]
            if is_behind and self._routes.measure(robot, self.where[robot], self.ends[robot], prices, most):
                self._detours[robot] += 1
                self._follow_route(robot)

    def improve(self, deadline: float | None) -> None:
        """Make the look-ahead better, up to a time or else for counted work."""
        lns, seconds = self._lns, max(0, (deadline or 0) - time.perf_counter())
        self._measured_a_step = max(self._least_measured, _MEASURED_A_SECOND * seconds)
        self._park()
        self._weigh()
        if not self.ahead.transitions.following:
            self.ahead.close_up()
        for robot in self._rerouted:
            lns.replan(robot, 0)
        self._rerouted.clear()
        room = len(self.where)
        work = _WORK_A_ROBOT * room + min(_MORE_A_ROBOT * room, _MOST_MORE)
        left = lns.extend(work + int(_WORK_A_SECOND * seconds))
        if deadline is None:
            lns.improve(left)
            return
        fruitless, gains = 0, lns.gains
        while fruitless < _FRUITLESS_PIECES and time.perf_counter() < deadline and lns.improve(_PIECE):
            fruitless, gains = (fruitless + 1) * (lns.gains == gains), lns.gains

    def _weigh(self) -> None:
        is_bound = self._row_of >= OWN
        self._weights[:] = self.progress.weights(is_bound)
        if self._has_bridges and self.ends:
            at = occupants(self._blocks.graph.size, self.where[self.where >= 0])
            bridges, robots = BridgeCounts(at, self._blocks), as_array(np.flatnonzero(is_bound))
            give_way(robots, self.ahead, self._routes, bridges, self._weights)

    def _measure(self, robot: int) -> None:
        routes, vertex, ends = self._routes, self.where.item(robot), self.ends[robot]
        if not (self._to_measure <= 0 and len(ends) == 1 and routes.borrow(robot, vertex, ends)):
            routes.measure(robot, vertex, ends, routes.guidance.inward, CLOSED)
            self._to_measure -= self._roadmap.graph.size
            if len(ends) == 1:
                routes.share(robot, ends[0])
        self._follow_route(robot)

    def _follow_route(self, robot: int) -> None:
        self.progress.count_from(robot, self._routes.cost(robot, self.where.item(robot)))
        self._routes.announce(robot, self.where.item(robot))
        self._rerouted.append(robot)
        self._has_new_routes = True

    def _announce(self, robots: IntArray) -> None:
        for robot in self._routes.announce_all(robots, self.where):
            self._measure(robot)

    def _reprice(self, share: float) -> None:
        """Where nobody is delayed, a detour gains nothing."""
        self._routes.reprice(share, len(self.ends) * min(self.progress.congestion(), 1))

    def _park(self) -> None:
        """Send idle robots off the others' routes, and off vertices where nobody waits."""
        roadmap, is_idle = self._roadmap, (self._row_of < OWN) & (self.where >= 0)
        period = (roadmap.graph.size + _USUAL_ROUTE * len(self.ends)) // _PARKING_WORK
        is_due = self.steps - self._parked_at >= period + (0 if self._has_new_routes else 2)
        if not (is_due and (self.ends or self._has_new_routes) and is_idle.any()):
            return
        used = as_array(np.flatnonzero(self._routes.arcs_in_use(self.where)))
        is_quiet = ~roadmap.sharing(used)[len(self._routes.base) :] & roadmap.may_wait
        self._routes.measure_parking(as_array(np.flatnonzero(is_quiet)))
        self._row_of[is_idle] = PARKING
        self._parked_at, self._has_new_routes = self.steps, False


def _depth(transitions: Transitions, robots: int) -> int:
    """Corridors need a long look, and few robots have the time. A crowd moves best with a short."""
    if E("DEPTH", 0):
        return E("DEPTH", 0)
    in_corridors = np.count_nonzero(transitions.graph.degrees() <= 2) / max(transitions.graph.size, 1)
    depth = max(_LEAST_DEPTH, round(_DEPTH_IN_CORRIDORS * in_corridors))
    depth = depth * (3 if robots <= _FEW_ROBOTS else 1) + (0 if transitions.following else E("XD", 3))
    return max(_LEAST_DEPTH, min(depth, _GREATEST_DEPTH, _MOST_SLOTS // max(transitions.resources, 1)))
