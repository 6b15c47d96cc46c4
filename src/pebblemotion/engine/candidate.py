"""A solver at work on one problem, and how well that has paid."""

import math
from dataclasses import dataclass
from functools import cached_property

from pebblemotion.engine.solver import Solver
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import Cost

# What an attempt is hoped to gain at the least.
_LEAST_HOPE = 0.001
# A first plan that is behind by this share more than its solver's luck is not repeated.
_REACH = 0.25
# So many attempts with no gain end a solver's turn. Long attempts that are alike show it sooner.
_PATIENCE, _STEADY_PATIENCE = 16, 2
# For the makespan, a gain in the sum of costs counts for this much: it makes room for later ones.
_TIE_WEIGHT = 0.1


@dataclass(eq=False)
class Candidate:
    solver: Solver
    seed: int
    attempts: int = 0
    is_retired: bool = False
    obstacle: str = ""
    """Why no more work would help it, once that is so."""
    cost: float = math.inf
    """That of its own best plan."""
    work: float = 0
    least_work: float = math.inf
    """That of its cheapest attempt."""
    fruitless: int = 0
    """Its attempts since the last that gained."""
    _gain: float = 0
    _work_since_gain: float = 0

    @cached_property
    def rng(self) -> Random:
        return Random(self.seed)

    def promise(self, best: float) -> float:
        """Its last gain for the work from that attempt on, and its hope for all its work.

        `best` is the incumbent's cost. A solver that has not been tried comes first.
        """
        if not self.attempts:
            return math.inf
        if self.solver.goes_on:
            return self.solver.luck / self.work
        luck = 0 if self.solver.is_steady else self.solver.luck - (self.cost / best - 1)
        # Past its patience, a next attempt is ever less likely to win, and would win by ever less.
        luck /= max(self.fruitless / _PATIENCE, 1) ** 4
        return self._gain / self._work_since_gain + max(luck, _LEAST_HOPE) / self.work

    def is_in_reach(self, best: float) -> bool:
        return self.cost <= (1 + _REACH + self.solver.luck) * best

    def has_patience(self, effort: float) -> bool:
        is_alike = self.solver.is_steady and not self.solver.goes_on
        return self.fruitless < effort * (_STEADY_PATIENCE if is_alike else _PATIENCE)

    def record(self, work: float, gain: float) -> None:
        """Count an attempt."""
        self.attempts += 1
        self.work += work
        self.least_work = min(self.least_work, work)
        self.fruitless = 0 if gain > 0 else self.fruitless + 1
        if gain > 0:
            self._gain, self._work_since_gain = gain, 0
        self._work_since_gain += work


def gain_between(before: Cost, after: Cost) -> float:
    """The share by which a cost has fallen. A first plan is no gain."""
    if not 0 < before[0] < math.inf:
        return 0
    ties = _TIE_WEIGHT * (1 - after[-1] / before[-1]) if len(before) > 1 and before[-1] else 0
    return 1 - after[0] / before[0] + max(ties, 0)
