"""The plan that users hold: its moves, what it costs, and how it was found."""

from functools import cached_property

import numpy as np

from pebblemotion.bounds.seconds import least_seconds
from pebblemotion.limits import UNLIMITED
from pebblemotion.problem.driving import timing_of
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.records.history import Milestone, Outcome
from pebblemotion.records.precedence import Precedence
from pebblemotion.records.record import PlanRecord
from pebblemotion.records.schedule import Schedule


class Plan(PlanRecord):
    """A sequence of moves for an instance. Making one does not verify it.

    Parameters
    ----------
    instance
        The instance whose start the moves begin from.
    moves
        Rows of (source, target) vertex indices. `Plan.from_moves` takes names instead.
    unlabelled
        Whether any pebble may take any goal.
    rotation
        Whether a full cycle may turn. Its moves are written head first: the first enters an
        occupied vertex, each next one the vertex just left, and the last leaves the occupied one.
    lower_bound
        A length that no plan is known to beat, if better than the distances give.
    solvers
        The names of the algorithms that made the moves, kept as the tuple `plan.solvers`.
    """

    @property
    def cost(self) -> float:
        """In the unit of the objective that it was solved for. For any other plan, its moves."""
        return self._outcome.history[-1].cost if self._outcome else len(self)

    @property
    def bound(self) -> float:
        """No plan costs less. It equals `cost` once the plan is proven best."""
        return self.history[-1].bound if self._outcome else self.lower_bound

    @cached_property
    def history(self) -> tuple[Milestone, ...]:
        """Each better plan or bound that its solve found: `seconds`, `solver`, `cost`, `bound`."""
        if not self._outcome:
            return ()
        least, milestones = self._least_cost(self._outcome), list[Milestone]()
        for each in self._outcome.history:
            each = each._replace(bound=min(max(each.bound, least), self.cost))
            if not milestones or each[2:] != milestones[-1][2:]:
                milestones.append(each)
        return tuple(milestones)

    def schedule(self, following: bool = True) -> Schedule:
        """Give each move its earliest time step, so that many run at once.

        With `following`, as in standard MAPF, a pebble may enter a vertex in the step in which
        another leaves it; without, it enters a step later at the soonest. So it is with an
        exclusive group. A rotation takes one step, and needs `following`. Nobody follows into a
        group that has lanes, and robots with bodies never follow.
        """
        return Schedule(self, following)

    def precedence(self) -> Precedence:
        """Which move waits for which, for executing the plan under delays."""
        return Precedence(self)

    def shortened(self) -> "Plan":
        """A plan with the same effect and no more moves: without detours, and searched locally.

        It travels no farther either. A pebble with a choice of goals may stop on an earlier one.
        """
        from pebblemotion.solvers.improve.shorten import shorten

        instance, step = self._legal().instance, StepRule(rotation=self.rotates)
        problem = Problem.of(instance, step, Objective.DISTANCE, self.unlabelled)
        plan = Plan._adopting(
            instance,
            instance.layers.on_the_board(shorten(problem, self._in_layers, UNLIMITED)),
            rotation=self.rotation,
            unlabelled=self.unlabelled,
            lower_bound=self._known_bound,
            solvers=self.solvers,
        )
        if "shortening" not in plan.solvers and not np.array_equal(plan.moves, self._moves):
            plan.solvers += ("shortening",)
        return plan

    def _repr_html_(self) -> str | None:
        from pebblemotion.viewer import notebook_html

        return notebook_html(self)

    def _least_seconds(self) -> float:
        """No plan has an earlier last arrival."""
        problem = Problem.of(self.instance, unlabelled=self.unlabelled)
        return least_seconds(problem, timing_of(self.instance.robots, self.instance.layers))

    def _least_cost(self, outcome: Outcome) -> float:
        """What the instance alone demands. A solve need not have measured that."""
        if outcome.objective == Objective.MAKESPAN:
            is_plain = self.cost <= max(self._journeys.max(initial=0), outcome.history[-1].bound)
            return (
                int(self._journeys.max(initial=0))
                if is_plain
                else self._cut_bound(outcome.following)
            )
        if outcome.objective == Objective.SECONDS:
            return outcome.history[-1].bound or self._least_seconds()
        if outcome.objective == Objective.DISTANCE:
            return self.distance_lower_bound
        return int(self._journeys.sum(dtype=np.int64))
