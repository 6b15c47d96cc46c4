"""What the caller asks of the solvers, checked once."""

import math
from dataclasses import dataclass
from numbers import Integral, Real

from pebblemotion.errors import InputError
from pebblemotion.model.names import shown

METHODS = ("auto", "bounded", "optimal")


@dataclass(frozen=True)
class Options:
    """How to solve. What to solve, under which rules and for which objective, is the problem's."""

    method: str = "auto"
    seed: int = 0
    theta: int | None = None
    improve: float = 0
    effort: float = 1
    solver: str | None = None
    suboptimality: float | None = None

    @property
    def needs_proof(self) -> bool:
        return self.method == "optimal" or self.suboptimality is not None

    @property
    def factor(self) -> float:
        """A plan is good enough if it costs no more than so many times the bound."""
        return self.suboptimality or 1

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise InputError(f"unknown method {shown(self.method)}; use {', '.join(METHODS)}")
        if not isinstance(self.seed, int | Integral):
            raise InputError(f"the seed must be a whole number, not {shown(self.seed)}")
        if self.theta is not None and not (isinstance(self.theta, Integral) and self.theta > 0):
            raise InputError(f"theta must be a whole number from 1, not {shown(self.theta)}")
        if not _is_an_amount(self.improve):
            raise InputError(f"improve must be 0 or more seconds, not {shown(self.improve)}")
        if not _is_an_amount(self.effort):
            raise InputError(f"effort must be a finite number from 0, not {shown(self.effort)}")
        if self.suboptimality is not None:
            self._check_suboptimality(self.suboptimality)
        # NumPy's numbers pass those checks, but overflow or fail where Python's do not.
        object.__setattr__(self, "seed", int(self.seed))
        object.__setattr__(self, "theta", self.theta and int(self.theta))
        object.__setattr__(self, "improve", float(self.improve))
        object.__setattr__(self, "effort", float(self.effort))
        object.__setattr__(self, "suboptimality", self.suboptimality and float(self.suboptimality))

    def _check_suboptimality(self, factor: float) -> None:
        if not (_is_an_amount(factor) and factor >= 1):
            raise InputError(
                f"suboptimality must be a factor from 1, such as 1.05 for 5%, not {shown(factor)}"
            )
        if self.method == "bounded":
            raise InputError('the method "bounded" runs no prover, so it takes no suboptimality')


def _is_an_amount(value: object) -> bool:
    return isinstance(value, int | float | Real) and 0 <= float(value) < math.inf
