"""The look-ahead from step to step: who is bound where, who comes first, and the work to spend."""

import os
import time

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED
from pebblemotion.fleet.progress import Advances
from pebblemotion.fleet.roadmap import Roadmap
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
# Each route is counted once in so many steps, and then this share of the earlier ones is kept.
_PERIOD, _KEPT_SHARE = E("PERIOD", 8), E("KEPT", 0.7)
# On the way to one stop. With no limit, a robot could seem to make progress for ever.
_MOST_DETOURS = 16
# When a way opens, this share of the robots looks for a better route in each step.
_REROUTED_SHARE = 1 / 64
# With no time limit, a step gets this work for each robot, and a small fleet's up to the second.
_WORK_A_ROBOT, _SMALL_FLEET_WORK, _MOST_WORK_A_ROBOT = E("WORK", 4), E("LEAST", 3000), 100
# With one, the clock is read after each such piece of work, and so many without a gain end it.
_PIECE, _FRUITLESS_PIECES = 1000, E("FRUIT", 30)
# The idle robots' row is measured once for so many steps' work, in vertices and arcs of routes.
_PARKING_WORK, _USUAL_ROUTE = 20_000, 50
# The steps of the look-ahead: on open floor, more for each corridor's share of it, and at most.
_LEAST_DEPTH, _DEPTH_IN_CORRIDORS, _GREATEST_DEPTH = E("LD", 5), E("CD", 16), 31
_FEW_ROBOTS, _MOST_SLOTS = 64, 1 << 25


class Planner:
    """Plans by one `step` rule, and keeps each robot's cost `to_go`. `ends` are their stops'."""

    def __init__(
        self, roadmap: Roadmap, step: StepRule, prices: IntArray, to_go: IntArray, rng: Random
    ) -> None:
        transitions, rules, room = roadmap.transitions(step), roadmap.problem.rules, len(to_go)
        self._roadmap = roadmap
        self.ahead = LookAhead(transitions, room, _depth(transitions, room))
        self.where = as_array(self.ahead.where)
        self.progress = Advances(to_go, rng)
        self.ends: dict[int, IntArray] = {}
        self.steps = self._parked_at = 0
        self._routes = Routes(rules.graph, rules.backward, prices.copy(), room, rng)
        self._rows, self._row_of = np.asarray(self._routes.rows), as_array(self._routes.row_of)
        self._weights, self._stays, self._detours = ints(3 * room).reshape(3, room)
        self._lns = WindowLns(self.ahead, self._routes, self._weights, self._stays, rng)
        self._rerouted: list[int] = []
        self._outdated: list[int] = []
        self._has_new_routes = False
        self._blocks = blocks = roadmap.problem.structure.blocks
        self._has_bridges = BridgeCounts(ints(blocks.graph.size), blocks).has_bridges

    def aim(self, robot: int, ends: IntArray, stays: bool, urgency: float) -> None:
        """Send a robot to the nearest of the `ends`. It `stays` there if it is to dwell."""
        self.ends[robot], self._stays[robot], self._detours[robot] = ends, stays, 0
        self.progress.set_out(robot, urgency)
        self._measure(robot)
        if not self.steps and len(self.ends).bit_count() == 1:
            self._reprice(1)

    def rest(self, robot: int) -> None:
        if self.ends.pop(robot, None) is not None:
            self._row_of[robot], self._has_new_routes = FLAT, True
            self.progress.stalled[robot] = 0

    def reprice(self, prices: IntArray) -> None:
        """After a closure, a hold or their end."""
        base = as_array(self._routes.base)
        if (base > prices).any():
            self._outdated = list(self.ends)
        base[:], self._has_new_routes = prices, True
        self.ahead.halt_before(as_array(prices == CLOSED))
        self._reprice(1)
        self._announce(as_array(list(self.ends)))

    def route(self, robot: int, most: int) -> list[int]:
        """The next arcs on its way, up to so many."""
        arcs, vertex = list[int](), self.where.item(robot)
        while len(arcs) < most and (arc := self._routes.next_arc(robot, vertex)) >= 0:
            arcs.append(arc)
            vertex = self._roadmap.graph.indices[arc]
        return arcs

    def on_stops(self, robots: IntArray) -> IntArray:
        rows = self._row_of[robots]
        return robots[(rows >= OWN) & (self._rows[rows, self.where[robots]] == 0)]

    def tick(self) -> None:
        """A step has passed: note each robot's progress, and let the prices follow the traffic."""
        self.steps += 1
        is_bound, turn = self._row_of >= OWN, self.steps % _PERIOD
        if not self.ends:
            return
        self.progress.note(self._rows[self._row_of, self.where], is_bound)
        self._announce(as_array(turn + _PERIOD * np.flatnonzero(is_bound[turn::_PERIOD])))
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
            way = self.route(robot, self.ahead.depth)
            if is_shut[way].any():
                most = self.progress.to_go[robot] + 2 * STEP * stalled[robot]
                self._detours[robot] += self._measure(robot, prices, most)

    def improve(self, deadline: float | None) -> None:
        """Make the look-ahead better, up to a time or else for counted work."""
        lns = self._lns
        self._park()
        self._weigh()
        if not self.ahead.transitions.following:
            self.ahead.close_up()
        for robot in self._rerouted:
            lns.replan(robot, 0)
        self._rerouted.clear()
        lns.replan_all(self.ahead.depth - 1)
        if deadline is None:
            for_a_few = min(_SMALL_FLEET_WORK, _MOST_WORK_A_ROBOT * len(self.where))
            lns.improve(max(_WORK_A_ROBOT * len(self.ends), for_a_few))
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

    def _measure(self, robot: int, prices: IntArray | None = None, most: int = CLOSED) -> bool:
        routes, vertex = self._routes, self.where.item(robot)
        inward = routes.guidance.inward if prices is None else prices
        if not routes.measure(robot, vertex, self.ends[robot], inward, most):
            return False
        self.progress.count_from(robot, routes.cost(robot, vertex))
        routes.announce(robot, vertex)
        self._rerouted.append(robot)
        self._has_new_routes = True
        return True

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
