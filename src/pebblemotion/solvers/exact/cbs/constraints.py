"""What a branch of the search demands of one pebble."""

from collections.abc import Iterable
from typing import NamedTuple

NEVER = 1 << 28
"""A step that does not come, and the cost of what cannot be done."""


class Constraint(NamedTuple):
    """It takes none of the `actions` from step `first` to `last`, and arrives by the `deadline`.

    A vertex whose wait is among them can be its end only from `last` on.
    """

    actions: tuple[int, ...] = ()
    first: int = 0
    last: int = 0
    deadline: int = NEVER


def barring(actions: Iterable[int], first: int, last: int) -> Constraint:
    return Constraint(tuple(actions), first, last)


def arriving_after(step: int, wait: int) -> Constraint:
    """If it ends with that `wait`, its last move comes after `step`. No action is barred."""
    return Constraint((wait,), NEVER, step + 1)


def arriving_by(step: int) -> Constraint:
    return Constraint(deadline=step)
