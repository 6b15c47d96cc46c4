"""Whether a plan fits into so many time steps, as a formula.

After Asín Achá, López, Hagedorn and Baier, "A New Boolean Encoding for MAPF and its Performance
with ASP and MaxSAT Solvers". All pebbles share a variable for each action and step, and those alone
keep the rules. Each group of pebbles with one goal has a variable for each vertex and step within
its reach, which follows the actions. Illegal cycles are forbidden only as they turn up.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.claims import Claims
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork, SearchTooLarge
from pebblemotion.solvers.exact.sat.cadical import WORK_A_CLAUSE, Cadical
from pebblemotion.solvers.options import Options
from pebblemotion.structure.graph import Graph

# The most pebbles times vertices times steps, and the most clauses, which fill about a gibibyte.
_MOST_PLACES, _MOST_CLAUSES = 1 << 26, 10_000_000
# For each action of a group's vertex and step, and for each shared action.
_CLAUSES_A_PLACE, _CLAUSES_AN_ACTION = 3.5, 7


class StepModel:
    """What the formulas for one board have in common: its claims, and the `rings` met so far."""

    def __init__(self, problem: Problem, options: Options) -> None:
        rules = problem.rules
        self.claims = Claims(rules)
        self.source, self.target = as_array(self.claims.source), as_array(self.claims.target)
        self.rings: list[list[int]] = []
        self._to_goal = self._from_start = problem.goal_rows
        if rules.backward is not rules.graph:
            self._from_start = GoalRows(rules.backward, rules.graph)

    def formula(self, problem: Problem, steps: int, limits: Limits, end: float) -> "Formula | None":
        """For a start and goals on this board. None if some pebble's goal is too far.

        Raises SearchTooLarge, or OutOfWork if writing it would leave little work before `end`.
        """
        if (len(problem.start) + 1) * problem.graph.size * (steps + 1) > _MOST_PLACES:
            raise SearchTooLarge("there are too many pebbles, vertices and steps for a SAT solver")
        pebbles = np.flatnonzero(problem.goal != IDLE)
        reach = self._reach(problem, pebbles, steps)
        limits.spend(reach.size)
        if np.count_nonzero(reach[:, 0]) < len(pebbles):
            return None
        places = np.count_nonzero(reach) / problem.graph.size
        clauses = (_CLAUSES_A_PLACE * places + _CLAUSES_AN_ACTION * steps) * len(self.source)
        if clauses > _MOST_CLAUSES:
            raise SearchTooLarge(f"the formula for {steps:,} steps would not fit into memory")
        if limits.work + 2 * WORK_A_CLAUSE * clauses > end:
            raise OutOfWork("the formula is too large for the SAT solver's share of the work")
        return Formula(self, problem, reach, limits)

    def _reach(self, problem: Problem, pebbles: NDArray[np.intp], steps: int) -> NDArray[np.bool_]:
        """By group, step and vertex: whether a member can be there, and still arrive in time."""
        numbered = problem.goals.numbered_by(self._to_goal)[pebbles]
        goals, group = np.unique(numbered, return_inverse=True)
        vertices = np.arange(problem.graph.size, dtype=np.int32)
        left = self._to_goal.table(goals, vertices)
        come = np.full(left.shape, steps + 1)
        np.minimum.at(come, group, self._from_start.table(problem.start[pebbles], vertices))
        step = np.arange(steps + 1)[:, None]
        return (come[:, None] <= step) & (left[:, None] <= steps - step)


class Formula:
    def __init__(
        self, model: StepModel, problem: Problem, reach: NDArray[np.bool_], limits: Limits
    ) -> None:
        self._model, self._sat = model, Cadical(limits)
        _, times, size = reach.shape
        # By step from 1 and action, and by step from 0 and vertex.
        self._acts = self._sat.variables((times - 1) * len(model.source)).reshape(times - 1, -1)
        self._is_full = self._sat.variables(times * size).reshape(times, size)
        self._keep_the_rules(problem)
        self._place_the_groups(reach, has_idle=IDLE in problem.goal)
        self._forbid(model.rings)

    def solve(self, limits: Limits, end: float) -> Moves | None:
        """A plan, or None if there is none. Raises OutOfWork as `Cadical.solve` does."""
        self._sat.limits, claims = limits, self._model.claims
        while (values := self._sat.solve(end)) is not None:
            steps, actions = map(as_array, np.nonzero(values[self._acts] & claims.is_move))
            rings = [actions[ring].tolist() for ring in claims.rings(steps, actions)]
            if not rings:
                return claims.in_order(steps, actions)
            # A cycle is as illegal at any other step, and backwards.
            rings += [ring for ring in map(self._reversed, rings) if min(ring) >= 0]
            self._model.rings += rings
            self._forbid(rings)
        return None

    def _keep_the_rules(self, problem: Problem) -> None:
        """One action leaves each full vertex and one enters it, and no two share a claim."""
        sat, model, acts, is_full = self._sat, self._model, self._acts, self._is_full
        sat.add(np.where(problem.occupants >= 0, is_full[0], -is_full[0]))
        sat.add(is_full[-1, problem.goals.filled])
        for full, ends in (is_full[:-1], model.source), (is_full[1:], model.target):
            sat.add(-acts, full[:, ends])
            sat.add_one_of(full, full[:, ends], acts)
        sat.add_at_most_one(is_full[:-1, model.source], acts)
        resources, actions = model.claims.claimants.arcs().T
        steps = np.arange(len(acts))[:, None]
        sat.add_at_most_one(steps * model.claims.claimants.size + resources, acts[:, actions])

    def _place_the_groups(self, reach: NDArray[np.bool_], has_idle: bool) -> None:
        sat, model, is_at = self._sat, self._model, np.zeros(reach.shape, np.int32)
        is_at[reach] = own = sat.variables(int(reach.sum()))
        full = np.broadcast_to(self._is_full, reach.shape)[reach]
        sat.add(is_at[:, 0][reach[:, 0]])
        sat.add(-own, full)
        self._follow(is_at[:, :-1], is_at[:, 1:], model.claims.leaving, model.target)
        # The rest follows from that, but helps the solver.
        has_no_choice = np.count_nonzero(reach[:, 0], 1) == np.count_nonzero(reach[:, -1], 1)
        sat.add(is_at[:, -1][reach[:, -1] & has_no_choice[:, None]])
        self._follow(is_at[:, 1:], is_at[:, :-1], model.claims.entering, model.source)
        sat.add_at_most_one(full, own)
        if not has_idle:
            sat.add_one_of(self._is_full, full, own)

    def _follow(self, here: IntArray, there: IntArray, actions_at: Graph, end: IntArray) -> None:
        """Whoever is `here` is `there` at the other `end` of its vertex's action in that step."""
        groups, steps, vertices = np.nonzero(here)
        own = here[groups, steps, vertices]
        places, actions = actions_at.arcs_from(as_array(vertices))
        this, acts = own[places], self._acts[steps[places], actions]
        that = there[groups[places], steps[places], end[actions]]
        is_near = that > 0
        self._sat.add(-this[~is_near], -acts[~is_near])
        self._sat.add(-this[is_near], -acts[is_near], that[is_near])
        self._sat.add_one_of(own, this[is_near], that[is_near])

    def _forbid(self, rings: Iterable[list[int]]) -> None:
        for ring in rings:
            self._sat.add(*-self._acts.T[ring])

    def _reversed(self, ring: list[int]) -> list[int]:
        claims = self._model.claims
        return [claims.move(claims.target[action], claims.source[action]) for action in ring]
