"""The look-ahead from step to step: how far it goes, who comes first, and the work to spend."""

import time

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.fleet.access import Access
from pebblemotion.fleet.robot import Destination
from pebblemotion.fleet.router import FleetRouter
from pebblemotion.fleet.standings import Standings
from pebblemotion.fleet.stepper.dead_ends import give_way
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.transitions import Transitions
from pebblemotion.fleet.stepper.window_lns import WindowLns
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import occupants
from pebblemotion.problem.kinds import StepRule
from pebblemotion.randomness import Random
from pebblemotion.structure.graph import Graph

# A step gets so much work for each robot. A small fleet gets the second for each, up to a total.
_WORK_A_ROBOT, _WORK_FOR_FEW, _MOST_FOR_FEW = 4, 100, 3500
# Robots that must turn to give way jam without so much more.
_WORK_FOR_TURNING = 36
# A time limit allows about this much more. The clock is read after each piece, and so many pieces
# without a gain end the step.
_WORK_A_SECOND, _PIECE, _FRUITLESS_PIECES = 3_000_000, 1000, 30
# The steps of the look-ahead: on an open floor, on one that is all corridors, and at most.
_LEAST_DEPTH, _DEPTH_IN_CORRIDORS, _GREATEST_DEPTH = 5, 16, 31
# So few robots look three times as far. With so many seconds for each, others look twice as far,
# unless they fill more than this share of the floor.
_FEW_ROBOTS, _AMPLE_SECONDS, _CROWDED_SHARE = 64, 1e-5, 0.3
# A row of robots takes so many more steps to get going without following.
_WITHOUT_FOLLOWING = 3
_MOST_SLOTS = 1 << 25


class Planner:
    """Plans in steps or `in_seconds`, and keeps each robot's cost `to_go` up to date.

    `seconds` is the time that a step is likely to have, or 0.
    """

    def __init__(
        self, access: Access, in_seconds: bool, to_go: IntArray, seconds: float, rng: Random
    ) -> None:
        roadmap, room, self._in_seconds = access.roadmap, len(to_go), in_seconds
        step = StepRule(following=False) if in_seconds else roadmap.network.step
        transitions = roadmap.transitions(step)
        self._blocks = blocks = roadmap.problem.structure.blocks
        self._plain, self._headings = roadmap.problem.rules.graph, roadmap.headings.count
        self.ahead = LookAhead(transitions, room, _depth(self._plain, transitions, room, seconds))
        self.where = as_array(self.ahead.where)
        self.standings = Standings(to_go, self._plain.size, rng)
        self.router = FleetRouter(access, in_seconds, self.where, self.standings, rng)
        self._weights, self._stays = ints(room), ints(room)
        self._lns = WindowLns(self.ahead, self.router.routes, self._weights, self._stays, rng)
        self._has_bridges = BridgeCounts(ints(blocks.graph.size), blocks).has_bridges

    def aim(self, robot: int, destination: Destination) -> None:
        self._stays[robot] = destination.dwell > 0 or self._in_seconds
        self.standings.set_out(robot, destination.urgency)
        self.router.aim(robot, destination.ends)

    def rest(self, robot: int) -> None:
        self.standings.stalled[robot] = 0
        self.router.rest(robot)

    def improve(self, deadline: float | None) -> None:
        """Make the look-ahead better, up to a time or else for counted work."""
        lns, router, room = self._lns, self.router, len(self.where)
        router.park()
        self._weigh()
        if not self.ahead.transitions.following:
            self.ahead.close_up()
        while router.rerouted:
            lns.replan(router.rerouted.pop(), 0)
        work = max(_WORK_A_ROBOT * room, min(_WORK_FOR_FEW * room, _MOST_FOR_FEW))
        work += _WORK_FOR_TURNING * room * (self._headings > 1)
        left = lns.extend(work + int(_WORK_A_SECOND * seconds_until(deadline)))
        if deadline is None:
            lns.improve(left)
        fruitless, gains = 0, lns.gains
        while fruitless < _FRUITLESS_PIECES and seconds_until(deadline) and lns.improve(_PIECE):
            fruitless, gains = (fruitless + 1) * (lns.gains == gains), lns.gains

    def _weigh(self) -> None:
        is_trying = self.router.is_trying()
        self._weights[:] = self.standings.weights(is_trying)
        if self._has_bridges and self.router.ends:
            at = occupants(self._plain.size, self.where[self.where >= 0] // self._headings)
            bridges, robots = BridgeCounts(at, self._blocks), as_array(np.flatnonzero(is_trying))
            give_way(robots, self.ahead, self.router.routes, self._plain, bridges, self._weights)


def seconds_until(deadline: float | None) -> float:
    """0 if there is none. More than a minute counts as one, which any step can do with."""
    return 0 if deadline is None else min(max(0, deadline - time.perf_counter()), 60)


def _depth(graph: Graph, transitions: Transitions, robots: int, seconds: float) -> int:
    """Corridors need a long look, and few robots have the time. A crowd moves best with a short."""
    in_corridors = np.count_nonzero(graph.degrees() <= 2) / max(graph.size, 1)
    depth = max(_LEAST_DEPTH, round(_DEPTH_IN_CORRIDORS * in_corridors))
    has_time = seconds >= _AMPLE_SECONDS * robots and robots <= _CROWDED_SHARE * graph.size
    depth *= 3 if robots <= _FEW_ROBOTS else 2 if has_time else 1
    depth += 0 if transitions.following else _WITHOUT_FOLLOWING
    most = min(_GREATEST_DEPTH, _MOST_SLOTS // max(transitions.resources, 1))
    return max(_LEAST_DEPTH, min(depth, most))
