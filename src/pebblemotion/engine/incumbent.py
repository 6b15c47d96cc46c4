"""The best plan for one problem so far, and the best bound."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.records.history import Milestone
from pebblemotion.solvers.attempt import Kept, Solution
from pebblemotion.solvers.costs import Cost, cost_of, least_cost
from pebblemotion.solvers.options import Options

# Weighing a plan takes this much work for each move.
_WORK_A_MOVE = 1


class Incumbent:
    """`best` has this `cost`. No plan has fewer moves than `least_moves`, and none that was offered
    had fewer than `fewest_moves`.
    """

    def __init__(self, problem: Problem, options: Options, limits: Limits) -> None:
        self.problem = problem
        self.options = options
        self.best: Solution | None = None
        self.cost: Cost = (math.inf,)
        self.fewest_moves: float = math.inf
        self.least_moves = 0
        self.proven_bound: float = 0
        self.history: list[Milestone] = []
        self._limits = limits
        self._memos: dict[object, Any] = {}

    @cached_property
    def least_cost(self) -> Cost:
        """What the distances demand. It may take a while to measure."""
        return least_cost(self.problem)

    @property
    def bound(self) -> float:
        return max(self.proven_bound, self.least_cost[0])

    @property
    def known_bound(self) -> float:
        """The same if the distances have been measured, and otherwise what solvers have proven."""
        return self.bound if "least_cost" in vars(self) else self.proven_bound

    @property
    def is_good_enough(self) -> bool:
        """Whether it is as near to the best as the caller asks: by default, proven."""
        factor = self.options.factor
        return self.best is not None and (
            self.cost[0] <= factor * self.proven_bound or self.cost[0] <= factor * self.bound
        )

    @property
    def is_hurried(self) -> bool:
        """Whether there is no plan yet, and the first may have to be the answer."""
        return self.best is None and (not self.options.effort or self._limits.time_limit < math.inf)

    def solution(self) -> Solution:
        """The best plan, with all that is proven about it."""
        assert self.best is not None, "there is no plan yet"
        is_optimal = self.cost[0] <= self.proven_bound
        return Solution(self.best.moves, self.least_moves, is_optimal, self.best.solvers)

    def offer(self, solution: Solution, solver: str, takes_ties: bool = False) -> Cost:
        """Keep a better plan, and what it proves. Returns its cost, or raises TooManyMoves."""
        self.least_moves = max(self.least_moves, solution.lower_bound)
        if len(solution.moves) > self._limits.max_moves:
            raise self._limits.too_many_moves()
        self._limits.spend(_WORK_A_MOVE * len(solution.moves))
        cost = cost_of(self.problem, solution.moves)
        self.fewest_moves = min(self.fewest_moves, len(solution.moves))
        if cost < self.cost or (takes_ties and cost == self.cost):
            self.best, self.cost = solution, cost
        by_moves = self.least_moves if self.problem.objective is Objective.MOVES else 0
        self.prove(cost[0] if solution.optimal else by_moves, solver)
        return cost

    def prove(self, bound: float, solver: str) -> None:
        """Keep a higher bound, and write down whatever has changed."""
        self.proven_bound = max(self.proven_bound, min(bound, self.cost[0]))
        now = self.cost[0], self.proven_bound
        if self.best is not None and not (self.history and self.history[-1][2:] == now):
            self.history.append(Milestone(self._limits.seconds, solver, *now))

    def memo(self, make: Callable[[Problem, Options], Kept]) -> Kept:
        if make not in self._memos:
            self._memos[make] = make(self.problem, self.options)
        kept: Kept = self._memos[make]
        return kept
