"""The engine, as one attempt sees it."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Kept, Solution
from pebblemotion.solvers.costs import Cost
from pebblemotion.solvers.options import Options


class GoodEnough(Exception):
    """Ends an attempt whose bound has come near enough to the incumbent."""


@dataclass
class AttemptContext:
    """The `Context` of one attempt."""

    options: Options
    limits: Limits
    number: int
    rng: Random
    work: float
    known: Solution | None
    _incumbent: Incumbent
    _name: str
    _solve: Callable[[Problem, "AttemptContext", Collection[str]], Solution]

    @property
    def best(self) -> Solution:
        assert self.known is not None, "the solver must be listed as one that needs a plan"
        return self.known

    @property
    def cost(self) -> Cost:
        return self._incumbent.cost

    @property
    def least_cost(self) -> Cost:
        return self._incumbent.least_cost

    def memo(self, make: Callable[[Problem, Options], Kept]) -> Kept:
        return self._incumbent.memo(make)

    def prove(self, bound: float) -> None:
        self._incumbent.prove(bound, self._name)
        if self.options.factor > 1 and self._incumbent.is_good_enough:
            raise GoodEnough

    def solve(self, problem: Problem, without: Collection[str] = ()) -> Solution:
        return self._solve(problem, self, without)
