"""The one random generator, quick enough for compiled loops and the same on every platform.

It is SplitMix64, of Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators".
"""

import math
from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from pebblemotion import portable_math
from pebblemotion.arrays import IntArray, Ints, as_array

_Item = TypeVar("_Item")

_MASK = 0xFFFFFFFFFFFFFFFF  # Uncompiled, integers do not wrap by themselves.
_INCREMENT = 0x9E3779B97F4A7C15
_FIRST_MIXER = 0xBF58476D1CE4E5B9
_SECOND_MIXER = 0x94D049BB133111EB


class Random:
    """A stream fixed by `seed`: any integer, of which the low 64 bits count."""

    def __init__(self, seed: int) -> None:
        self._state = int(seed) % (1 << 64)

    def __reduce__(self) -> tuple[type, tuple[int]]:
        return Random, (self._state,)

    def below(self, count: int) -> int:
        """One of 0 to `count` - 1, for a `count` from 1 to 2**31 - 1."""
        wide = int(count)  # Uncompiled, it may be a NumPy integer, which would overflow.
        return (self._next() >> 32) * wide >> 32

    def between(self, low: int, high: int) -> int:
        """One of `low` to `high`, both included."""
        return low + self.below(high - low + 1)

    def uniform(self) -> float:
        """At least 0, and less than 1."""
        return (self._next() >> 11) / 9007199254740992.0  # 2**53: every bit of a double.

    def exponential(self, mean: float) -> float:
        return float(-mean * portable_math.log(1 - self.uniform()))

    def lognormal(self, sigma: float) -> float:
        """A factor whose logarithm is normal around 0, by the Box-Muller transform."""
        radius = math.sqrt(-2 * portable_math.log(1 - self.uniform()))
        normal = radius * portable_math.cos(math.tau * self.uniform())
        return float(portable_math.exp(sigma * normal))

    def loguniform(self, one: float, other: float) -> float:
        """Between the two, with a logarithm that is uniform."""
        return float(one * portable_math.power(other / one, self.uniform()))

    def choice(self, items: Sequence[_Item]) -> _Item:
        return items[self.below(len(items))]

    def permutation(self, count: int) -> IntArray:
        """The numbers below `count` in a random order."""
        order: Ints = as_array(np.arange(count))
        for index in range(1, count):
            other = self.below(index + 1)
            order[index], order[other] = order[other], order[index]
        return as_array(order)

    def _next(self) -> int:
        self._state = bits = (self._state + _INCREMENT) & _MASK
        bits = (bits ^ bits >> 30) * _FIRST_MIXER & _MASK
        bits = (bits ^ bits >> 27) * _SECOND_MIXER & _MASK
        return bits ^ bits >> 31
