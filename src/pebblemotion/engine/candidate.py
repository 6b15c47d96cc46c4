"""A solver at work on one problem, and how well that has paid."""

import math
from dataclasses import dataclass
from functools import cached_property

from pebblemotion.engine.solver import Solver
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import Cost

# Every solver is credited with this gain, so that work is shared evenly where none gains.
_HOPE = 0.001
# For the makespan, a gain in the sum of costs counts for this much: it makes room for later ones.
_TIE_WEIGHT = 0.25


@dataclass(eq=False)
class Candidate:
    solver: Solver
    seed: int
    attempts: int = 0
    is_retired: bool = False
    cost: float = math.inf
    """That of its own best plan."""
    work: float = 0
    last_work: float = 0
    _gain: float = 0
    _work_since_gain: float = 0

    @cached_property
    def rng(self) -> Random:
        return Random(self.seed)

    @property
    def promise(self) -> float:
        """Its last gain, for all the work from the attempt that made it until now."""
        return (self._gain + _HOPE) / self._work_since_gain if self.attempts else math.inf

    def record(self, work: float, gain: float) -> None:
        """Count an attempt."""
        self.attempts += 1
        self.work += work
        self.last_work = work
        if gain > 0:
            self._gain, self._work_since_gain = gain, 0
        self._work_since_gain += work


def gain_between(before: Cost, after: Cost) -> float:
    """The share by which a cost has fallen. A first plan is no gain."""
    if not 0 < before[0] < math.inf:
        return 0
    ties = _TIE_WEIGHT * (1 - after[-1] / before[-1]) if len(before) > 1 and before[-1] else 0
    return 1 - after[0] / before[0] + max(ties, 0)
