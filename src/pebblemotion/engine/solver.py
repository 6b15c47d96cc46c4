"""What the list of solvers says about each."""

import importlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property

from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.needs import Need
from pebblemotion.errors import InputError
from pebblemotion.problem.kinds import Feature, Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Attempt

FEATURE_NAMES = {
    Feature.UNLABELLED: "unlabelled pebbles",
    Feature.GOAL_SETS: "idle pebbles or sets of goals",
    Feature.PINNED: "pinned pebbles",
    Feature.ONE_WAY: "one-way edges",
    Feature.EXCLUSIVE: "exclusive groups",
    Feature.ROTATION: "rotation",
    Feature.LANE_GROUPS: "lanes that conflict",
    Feature.NO_WAITING: "waypoints where nobody waits",
    Feature.COVERING: "unlabelled robots of several kinds with fewer goals",
}


class Role(StrEnum):
    REDUCTION = "reduction"
    FIRST_PLAN = "first plan"
    IMPROVER = "improver"
    PROVER = "prover"


@dataclass(frozen=True, eq=False)
class Solver:
    """One algorithm. Its code is imported only when it makes an attempt."""

    name: str
    role: Role
    function: str
    """The dotted path of its `Attempt`, within `solvers`."""
    source: str
    supports: Feature = Feature.NONE
    objectives: tuple[Objective, ...] = tuple(
        each for each in Objective if each is not Objective.SECONDS
    )
    """Those that it is made for come first."""
    needs: tuple[Need, ...] = ()
    """Without these it would be wrong, or take too much memory."""
    when: Callable[[Incumbent], bool] = lambda incumbent: True
    """Whether it is worth an attempt. If all such solvers fail, the others get one too."""
    cap: Callable[[Incumbent], float] | None = None
    """The most moves that an attempt may log. A solver with no proven bound needs one."""
    work: float = 0
    """What an attempt may take at an effort of 1, if it is of no use with less."""
    work_a_move: float = math.inf
    """No more than this for each move of the incumbent, though."""
    repeats: bool = False
    """Its attempts differ by luck."""
    goes_on: bool = False
    """Each attempt goes on with one search, until that has found a plan."""
    luck: float = 0.05
    """The share by which a further attempt may then beat its best."""
    needs_plan: bool = False
    """It is no improver, but starts from the incumbent all the same."""
    takes_turns: bool = False
    """A prover that raises OutOfWork until an attempt has enough, so a proof can try several."""
    is_dear: bool = False
    """It gains so slowly that it comes after the budget is spent, and parts share its `work`."""
    is_bounded: bool = False
    """The method "bounded" may run it."""
    spares: tuple[str, ...] = ()
    """The solvers that have nothing to add once it has found a plan."""

    @cached_property
    def attempt(self) -> Attempt:
        module, _, name = f"pebblemotion.solvers.{self.function}".rpartition(".")
        attempt: Attempt = getattr(importlib.import_module(module), name)
        return attempt

    def fits(self, features: Feature) -> bool:
        return features in self.supports and all(need.feature in features for need in self.needs)

    def least_work(self, incumbent: Incumbent) -> float:
        work = min(self.work, self.work_a_move * max(incumbent.fewest_moves, 1))
        return work * (incumbent.options.effort or 1)

    @property
    def is_steady(self) -> bool:
        """Whether its attempts add up, as parts of one long search."""
        return self.goes_on or (self.role is Role.IMPROVER and not self.repeats)

    @property
    def comes_last(self) -> bool:
        return self.is_dear or self.role is Role.PROVER

    @property
    def starts_from_a_plan(self) -> bool:
        return self.needs_plan or self.role is Role.IMPROVER

    def require_applicable(self, problem: Problem) -> None:
        """For a caller that names it, to whom a first plan is of use under any objective."""
        if self.role is not Role.FIRST_PLAN and problem.objective not in self.objectives:
            objectives = " or ".join(f'"{each}"' for each in self.objectives)
            reason = f'it aims at {objectives}, and the objective is "{problem.objective}"'
        elif lacking := [FEATURE_NAMES[each] for each in problem.features & ~self.supports]:
            reason = f"it does not support {', nor '.join(lacking)}"
        elif unmet := next((need for need in self.needs if not need.test(problem)), None):
            reason = f"it needs {unmet.text}"
        else:
            return
        raise InputError(f'the solver "{self.name}" does not apply: {reason}')
