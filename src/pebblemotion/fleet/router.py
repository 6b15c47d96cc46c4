"""When routes are measured and priced anew, and where idle robots go."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.dijkstra import CLOSED, FAR
from pebblemotion.fleet.access import Access
from pebblemotion.fleet.standings import Standings
from pebblemotion.fleet.stepper.routes import FLAT, OWN, PARKING, STEP, RouteRows
from pebblemotion.randomness import Random

# Each route is counted in the prices once in a period: so many steps, or more if a step would have
# more than so many routes. After it, this share of the counts is kept.
_LEAST_PERIOD, _ROUTES_A_STEP, _KEPT_SHARE = 8, 250, 0.7
# The congestion from which traffic has its full price.
_FULL_PRICES = 0.6
# Turning robots lose far more by meeting head-on in a crowd, and by going round one. So for them
# oncoming traffic is priced by the square of the congestion, up to so many times the full price,
# and crowding at only this share.
_DEAREST_ONCOMING, _CROWDING_SHARE = 3, 0.3
# The vertices of whole rows that are measured in the first step, when lanes form, and in a later
# one: at least, for each robot, and for each second of its time limit. Further robots borrow.
_MEASURED_AT_FIRST, _LEAST_MEASURED = 10_000_000, 15_000
_MEASURED_A_ROBOT, _MEASURED_A_SECOND = 15, 15_000_000
# When a way opens, this share of the robots looks for a better route in each step.
_REROUTED_SHARE = 1 / 64
# On the way to one stop. With no limit, a robot could seem to make progress for ever.
_MOST_DETOURS = 16
# The idle robots' row may take so much a step, in vertices and in arcs of routes of this length.
_PARKING_WORK, _USUAL_ROUTE = 6_000, 100


class FleetRouter:
    """Keeps the `routes` of robots that are `where` the planner has them.

    Attributes
    ----------
    ends
        The vertices of its stop, for each robot that has one.
    rerouted
        Those that have a new route. Their reader empties it.
    """

    def __init__(
        self, access: Access, in_seconds: bool, where: IntArray, standings: Standings, rng: Random
    ) -> None:
        self._roadmap, self._in_seconds = access.roadmap, in_seconds
        self._where, self._standings = where, standings
        headings, prices, room = access.roadmap.headings, access.prices(in_seconds), len(where)
        self.routes = RouteRows(
            headings.graph, headings.backward, headings.count, prices.copy(), room, rng
        )
        as_array(self.routes.is_crossing)[:] = access.is_crossing
        self._rows, self._row_of = np.asarray(self.routes.rows), as_array(self.routes.row_of)
        self.ends: dict[int, IntArray] = {}
        self.rerouted: list[int] = []
        self._outdated: list[int] = []
        self._is_bound, self._detours = np.zeros(room, np.bool_), ints(room)
        self._to_measure: float = _MEASURED_AT_FIRST
        self.steps = self._parked_at = 0
        self._has_new_routes = False

    def aim(self, robot: int, ends: IntArray) -> None:
        self.ends[robot], self._detours[robot] = ends, 0
        self._is_bound[robot], self._row_of[robot] = True, OWN + robot
        self._measure(robot)
        if not self.steps and len(self.ends).bit_count() == 1:  # As often as the routes double.
            self._reprice(1)

    def rest(self, robot: int) -> None:
        if self.ends.pop(robot, None) is not None:
            self._is_bound[robot], self._row_of[robot], self._has_new_routes = False, FLAT, True

    def follow(self, access: Access) -> None:
        """After a closure, a hold or their end."""
        base, prices = as_array(self.routes.base), access.prices(self._in_seconds)
        if (base > prices).any():
            self._outdated = list(self.ends)
        base[:], self._has_new_routes = prices, True
        as_array(self.routes.is_crossing)[:] = access.is_crossing
        self.routes.stop_sharing()
        self._reprice(1)
        self._announce(as_array(list(self.ends)))

    def route(self, robot: int, most: int) -> list[int]:
        """The next arcs on its way, up to so many."""
        return self.routes.route(robot, self._where.item(robot), most)

    def is_within(self, robot: int, arcs: int) -> bool:
        """Whether its route has no more than so many."""
        return len(self.route(robot, arcs + 1)) <= arcs

    def on_stops(self, robots: IntArray) -> list[int]:
        is_there = self._rows[OWN + robots, self._where[robots]] == 0
        found: list[int] = robots[self._is_bound[robots] & is_there].tolist()
        return found

    def is_trying(self) -> NDArray[np.bool_]:
        """Whether each robot has a stop, and does not back off."""
        return self._row_of >= OWN

    def tick(self, seconds: float) -> None:
        """A step has passed, and the next has so many `seconds`, or 0."""
        is_bound, standings, room = self._is_bound, self._standings, len(self._where)
        self.steps += 1
        self._to_measure = max(
            _LEAST_MEASURED, _MEASURED_A_ROBOT * room, _MEASURED_A_SECOND * seconds
        )
        if not self.ends:
            return
        own = OWN + np.arange(room)
        standings.note(self._rows[own * is_bound, self._where], is_bound)
        idle = np.where(self._row_of < OWN, self._row_of, FLAT)
        self._row_of[:] = np.where(is_bound & ~standings.backs_off, own, idle)
        period = max(_LEAST_PERIOD, room // _ROUTES_A_STEP)
        turn = self.steps % period
        self._announce(as_array(turn + period * np.flatnonzero(is_bound[turn::period])))
        if turn == 0:
            self._reprice(_KEPT_SHARE)
        for _ in range(min(len(self._outdated), 1 + int(_REROUTED_SHARE * len(self.ends)))):
            if (robot := self._outdated.pop()) in self.ends:
                self._measure(robot)

    def pass_by(self, standing: IntArray, within: int) -> None:
        """Robots that wait `within` so many arcs of these transitions go round them.

        They do so once the way round costs about what they have waited, which is asked each time
        that has doubled. So nobody needs to know for how long the others will stand.
        """
        stalled, routes = self._standings.stalled, self.routes
        is_due = (stalled > 1) & (stalled & (stalled - 1) == 0) & (self._detours < _MOST_DETOURS)
        if not (robots := np.flatnonzero(is_due & self.is_trying()).tolist()):
            return
        is_shut = self._roadmap.sharing(standing)[: len(routes.base)]
        outward = np.where(is_shut, CLOSED, as_array(routes.guidance.outward))
        prices = routes.guidance.inwards(as_array(outward))
        for robot in (each for each in robots if is_shut[self.route(each, within)].any()):
            most = self._standings.to_go.item(robot) + 2 * STEP * stalled.item(robot)
            if routes.measure(robot, self._where.item(robot), self.ends[robot], prices, most):
                self._detours[robot] += 1
                self._take_route(robot)

    def park(self) -> None:
        """Send idle robots off the others' routes, and off vertices where nobody waits."""
        roadmap, is_idle = self._roadmap, (self._row_of < OWN) & (self._where >= 0)
        period = (roadmap.graph.size + _USUAL_ROUTE * len(self.ends)) // _PARKING_WORK
        is_due = self.steps - self._parked_at >= period + (0 if self._has_new_routes else 2)
        if not (is_due and (self.ends or self._has_new_routes) and is_idle.any()):
            return
        used = as_array(np.flatnonzero(self.routes.arcs_in_use(self._where)))
        is_quiet = ~roadmap.sharing(used)[len(self.routes.base) :] & roadmap.may_wait
        self.routes.measure_parking(as_array(np.flatnonzero(is_quiet)))
        self._row_of[is_idle] = PARKING
        self._parked_at, self._has_new_routes = self.steps, False

    def _measure(self, robot: int) -> None:
        routes, vertex, ends = self.routes, self._where.item(robot), self.ends[robot]
        is_single = len(ends) == self._roadmap.headings.count
        if not (self._to_measure <= 0 and is_single and routes.borrow(robot, vertex, ends)):
            routes.measure(robot, vertex, ends, routes.guidance.inward, CLOSED)
            self._to_measure -= self._roadmap.graph.size
            if is_single and routes.cost(robot, vertex) < FAR // 2:  # So no part is flat.
                routes.share(robot, ends[0])
        self._take_route(robot)

    def _take_route(self, robot: int) -> None:
        self._standings.count_from(robot, self.routes.cost(robot, self._where.item(robot)))
        self.routes.announce(robot, self._where.item(robot))
        self.rerouted.append(robot)
        self._has_new_routes = True

    def _announce(self, robots: IntArray) -> None:
        for robot in self.routes.announce_all(robots, self._where):
            self._measure(robot)

    def _reprice(self, share: float) -> None:
        """Where nobody is delayed, a detour gains nothing. No robot is in its own way."""
        others = max(len(self.ends) - 1, 0)
        level = self._standings.congestion() / _FULL_PRICES
        crowding = oncoming = min(level, 1)
        if self._roadmap.headings.count > 1:
            oncoming, crowding = min(level * level, _DEAREST_ONCOMING), _CROWDING_SHARE * crowding
        self.routes.reprice(share, others * oncoming, others * crowding)
