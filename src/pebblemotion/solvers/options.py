"""What the caller asks of the solvers, and what they answer."""

from dataclasses import dataclass
from numbers import Integral
from typing import NamedTuple

from pebblemotion.arrays import Moves
from pebblemotion.errors import InputError
from pebblemotion.model.names import shown

METHODS = ("auto", "bounded", "optimal")


@dataclass(frozen=True)
class Options:
    """The choices that reach `choose`, checked once."""

    method: str = "auto"
    seed: int = 0
    theta: int | None = None
    unlabelled: bool = False
    quick: bool = False
    """Make one attempt, in a style that the seed picks, instead of the best of several."""

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise InputError(f"unknown method {shown(self.method)}; use {', '.join(METHODS)}")
        if not isinstance(self.seed, Integral):
            raise InputError(f"the seed must be a whole number, not {shown(self.seed)}")
        if self.theta is not None and not (isinstance(self.theta, Integral) and self.theta > 0):
            raise InputError(f"theta must be a whole number from 1, not {shown(self.theta)}")


class Solved(NamedTuple):
    """Moves that reach the goal, and a length that no plan is proven to beat (0 if unknown)."""

    moves: Moves
    lower_bound: int = 0
