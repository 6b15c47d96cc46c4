"""One attempt at a plan with few time steps, with bounded work.

A *round* is a run of steps, steered by guidance weights, until they stop gaining. Rounds
follow each other while they bring the pebbles nearer; token swaps then finish the last ones.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.distances.guidance import Guidance
from pebblemotion.distances.sizes import MAX_OPTIONAL_ENTRIES
from pebblemotion.distances.table import DistanceTable
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.kernels.detours import drop_detours
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.chains.stepper import ChainStepper
from pebblemotion.solvers.stepwise.chains.token_swap import finish_by_token_swaps

# The work of looking at a pebble, of a step, of a round, and of each vertex for a route.
_WORK_A_PEBBLE, _WORK_A_STEP, _WORK_A_ROUND, _WORK_A_ROUTED_VERTEX = 16, 100, 30_000, 2.5
# Work is earned by progress, so that a search that gets nowhere stops early: so much for each
# edge gained, with some edges and a share of the whole way credited in advance.
_WORK_PER_EDGE = 150
_ADVANCE_EDGES = 1000
_ADVANCE_SHARE = 0.15

# A round ends after this many steps without gain, and one more for each edge a pebble has to go.
_IDLE_STEPS = 10
# A step gains if it leaves less than this share of the least cost so far; less is noise.
_GAINING_STEP = 0.999
# A round is fruitless if it gains less than this share of the way. So many in a row end the rounds.
_FRUITFUL_SHARE = 0.02
_FRUITLESS_ROUNDS = 6
# After so many fruitless rounds the priorities are shuffled, which breaks a livelock.
_SHUFFLE_AFTER = (2, 4)
# From this round on, and with this little to go for each pebble, token swaps are quicker.
_ROUNDS_BEFORE_SWAPS = 2
_EDGES_FOR_SWAPS = 0.25
_HOLES_FOR_SWAPS = 2  # A swap at a hub needs two empty neighbours.

# With more vertices than this for each pebble, pebbles seldom meet and guidance cannot help.
_EMPTIEST_WITH_TRAFFIC = 200
# Weights of an edge with no traffic, finest first. A coarser one lets longer ways fit a table.
_BASE_WEIGHTS = (8, 4)
# A table must leave room for pebbles that are pushed away from their goals.
_HEADROOM = 2000
# Sectors lengthen the ways by a few percent, but fill in a tenth of the time. The makespan hardly
# suffers while at most this share of the board is full, so they then replace a large exact table.
_FULLEST_FOR_SECTORS = 0.4
# Scales all prices of traffic; they fall from this to nothing as the board fills.
_TRAFFIC_SCALE = 1.6
# With this share of the board full, oncoming pebbles hardly pass, least of all in corridors.
# So their price is raised, and further by the square of the share of vertices in corridors.
_CROWDED_SHARE = 0.7
_ONCOMING_IN_A_CROWD = 1.5
_ONCOMING_IN_CORRIDORS = 8
# More routes give better weights. Up to this many are found, while they search so few vertices.
_MOST_ROUTES = 512
_ROUTED_VERTICES = 3_000_000


class GuidanceParameters(NamedTuple):
    """How strongly traffic bends the routes, in edges for each pebble a step that passes by."""

    oncoming: float = 5.0
    crowding: float = 0.5
    goals: float = 0.5
    """The price of crossing another's goal, in edges."""
    routes: int = 128
    """How many pebbles at least are routed to find the traffic."""


class RoundsOutcome(NamedTuple):
    """Moves to the best arrangement reached, and the share of the cost to go that is left."""

    moves: Moves
    positions: IntArray
    share_left: float


class _Gains:
    """What the rounds of one attempt have gained, in edges to go, and what that entitles it to."""

    def __init__(self, edges: int, pebbles: int, can_swap: bool) -> None:
        self.at_first = self.left = edges
        self.fruitless = 0
        self._pebbles = pebbles
        self._can_swap = can_swap
        self._rounds = self._work = 0

    def record(self, left: int, work: int) -> None:
        """Count a round that took `work`."""
        self.fruitless = self.fruitless + 1 if left > self.left * (1 - _FRUITFUL_SHARE) else 0
        self.left = left
        self._work += work
        self._rounds += 1

    def deserves_a_round(self) -> bool:
        may_swap = self._can_swap and self._rounds >= _ROUNDS_BEFORE_SWAPS
        near_enough = _EDGES_FOR_SWAPS * self._pebbles if may_swap else 0
        is_gaining = self.allowance() > 0 and self.fruitless < _FRUITLESS_ROUNDS
        return self.left > near_enough and is_gaining

    def is_stuck_far_out(self) -> bool:
        """Whether the last round was fruitless, with over an edge to go for each pebble."""
        return self.fruitless > 0 and self.left > self._pebbles

    def allowance(self) -> int:
        """The work that is earned and not yet spent."""
        credit = _ADVANCE_EDGES + (1 + _ADVANCE_SHARE) * self.at_first
        return int(_WORK_PER_EDGE * (credit - self.left)) - self._work

    def idle_steps(self) -> int:
        """They double with each fruitless round, as patience lets a jam dissolve."""
        return (_IDLE_STEPS + self.left // self._pebbles) << self.fruitless

    def credit_for_swaps(self) -> int:
        """In edges. The further the rounds got, the more a slow finish is worth."""
        return int(_ADVANCE_SHARE * max(self.at_first - self.left, 0) ** 2 / max(self.at_first, 1))


class Rounds:
    """Attempts on one problem's board, from any start. `goal` has a vertex or IDLE for each pebble.

    Pebbles with the same set of goals may trade theirs on the way.
    """

    def __init__(self, problem: Problem, goal: IntArray, seed: int, limits: Limits) -> None:
        self._problem = problem
        self._structure = problem.structure
        self.graph = problem.structure.forward
        self.goal = goal
        self.limits = limits
        self._with_goals = int(np.count_nonzero(goal >= 0))
        self._rng = Random(seed)

    def estimates(self, start: IntArray) -> IntArray:
        """A lower bound on each pebble's distance from `start`; a close one with two-way edges."""
        estimate, ends = (
            self._structure.landmarks.estimate,
            np.where(self.goal < 0, start, self.goal),
        )
        self.limits.check()
        return as_array(list(map(estimate, start.tolist(), ends.tolist())))

    def table(self, start: IntArray, parameters: GuidanceParameters) -> DistanceTable:
        """Costs to go for the traffic from `start`; plain distances where that cannot help."""
        graph, estimates = self.graph, self.estimates(start)
        # Traffic may double the cost of a way, which must stay under the table's ceiling.
        heaviest = FAR // (2 * int(estimates.max(initial=1)) + 1)
        base_weight = next((each for each in _BASE_WEIGHTS if each <= heaviest), 0)
        has_traffic = self._with_goals * _EMPTIEST_WITH_TRAFFIC >= graph.size
        if has_traffic and self._structure.graph.edge_count >= graph.size and base_weight:
            weights = self._guidance_weights(start, estimates, parameters, base_weight)
            backward, exact = self._structure.backward, not self._sectors_suffice()
            table = build_table(graph, self.goal, weights, self.limits, backward, exact)
            if table.headroom(start) > _HEADROOM:
                return table
            del table  # Two large tables must not be held at once.
        return self.plain_table()

    def run(self, start: IntArray, table: DistanceTable) -> RoundsOutcome:
        """Get as near the goal as the work allows."""
        structure = self._structure
        state = State(self._problem.rules, start, self.limits)
        if structure.is_directed and table.headroom(start) <= 0:
            return RoundsOutcome(state.log.take(), start, 1)
        # A swap takes its moves back, and knows nothing of exclusive groups.
        is_free = not (structure.is_directed or structure.exclusive)
        can_swap = is_free and self.graph.size - len(start) >= _HOLES_FOR_SWAPS
        gains = _Gains(self._edges_to_go(state, table), self._with_goals, can_swap)
        while gains.deserves_a_round():
            if gains.is_stuck_far_out() and table.base_weight > 1:
                # Guidance can sweep pebbles past their goals for ever.
                del table  # Two large tables must not be held at once.
                table = self.plain_table()
            work = self._run_round(state, table, gains)
            gains.record(self._edges_to_go(state, table), work)
        if can_swap:
            finish_by_token_swaps(state, table, gains.credit_for_swaps())
        drop_detours(state, start)
        share_left = self._edges_to_go(state, table) / max(gains.at_first, 1)
        return RoundsOutcome(state.log.take(), state.positions(), share_left)

    def plain_table(self) -> DistanceTable:
        plain, backward = Weights.plain(self.graph), self._structure.backward
        return build_table(self.graph, self.goal, plain, self.limits, backward)

    def _sectors_suffice(self) -> bool:
        problem, size = self._problem, self.graph.size
        return (
            problem.objective == Objective.MAKESPAN
            and not self._structure.is_directed
            and self._with_goals * size > MAX_OPTIONAL_ENTRIES
            and len(problem.start) <= _FULLEST_FOR_SECTORS * size
        )

    def _shuffled(self, values: NDArray[np.intp]) -> NDArray[np.intp]:
        return values[self._rng.permutation(len(values))]

    def _edges_to_go(self, state: State, table: DistanceTable) -> int:
        positions = state.positions()
        if self._structure.is_directed:
            edges = as_array(list(map(table.edges_from, range(len(positions)), positions.tolist())))
        else:
            edges = self.estimates(positions)
        return int(np.maximum(edges, table.costs(positions) > 0).sum(dtype=np.int64))

    def _run_round(self, state: State, table: DistanceTable, gains: _Gains) -> int:
        """Step until that gains nothing for a while, go back to the best, and return the work."""
        order = np.argsort(-table.costs(state.where), kind="stable")
        if gains.fruitless in _SHUFFLE_AFTER:
            order = self._shuffled(order)
        idle = gains.idle_steps() * (1 if self._problem.rules.following else 2)
        stepper = ChainStepper(self._problem, state, table, as_array(order), self._rng)
        at_first = least = stepper.remaining
        mark, step, self.goal = state.log.size, 0, as_array(table.goal).copy()
        while stepper.astray and stepper.steps < step + idle:
            self.limits.check()
            stepper.step()
            if stepper.remaining < least * _GAINING_STEP:
                least, mark, step = stepper.remaining, state.log.size, stepper.steps
                if self._problem.goals.sets:
                    self.goal = as_array(table.goal).copy()
            earned = _WORK_PER_EDGE * gains.left * (1 - least / at_first)
            if not stepper.active or stepper.work > gains.allowance() + earned:
                break
        state.rewind(mark)
        if self._problem.goals.sets:
            table.reassign(self.goal)
        self.limits.spend(
            _WORK_A_PEBBLE * stepper.work + _WORK_A_STEP * stepper.steps + _WORK_A_ROUND
        )
        return stepper.work

    def _guidance_weights(
        self, start: IntArray, estimates: IntArray, parameters: GuidanceParameters, base_weight: int
    ) -> Weights:
        size, moving = self.graph.size, np.flatnonzero((start != self.goal) & (self.goal >= 0))
        routes = max(parameters.routes, min(_MOST_ROUTES, _ROUTED_VERTICES // size))
        routed = np.resize(self._shuffled(moving), min(routes, 2 * len(moving)))
        base = ints(size, base_weight)
        base[self.goal[self.goal >= 0]] += round(parameters.goals * base_weight)
        # One route stands for this many pebbles a step. On a full board guidance harms.
        share = len(moving) ** 2 / max(len(routed) * int(estimates.sum(dtype=np.int64)), 1)
        price = base_weight * share * _TRAFFIC_SCALE * (size - len(start)) / size
        oncoming, crowding = parameters.oncoming * price, parameters.crowding * price
        if len(start) > _CROWDED_SHARE * size:
            corridors = float(np.mean(self._structure.graph.degrees() == 2))
            oncoming *= _ONCOMING_IN_A_CROWD + _ONCOMING_IN_CORRIDORS * corridors**2
        self.limits.spend(_WORK_A_ROUTED_VERTEX * len(routed) * size)
        by_arc = base[as_array(self.graph.indices)]
        traffic = Guidance(self.graph, by_arc, oncoming, crowding, self._structure.backward)
        for pebble in routed.tolist():
            self.limits.check()
            traffic.route(start[pebble], self.goal[pebble])
        return Weights(traffic.outward, traffic.inward, base_weight)
