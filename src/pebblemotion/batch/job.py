"""What runners run: a job, of which a row comes."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Literal, Protocol, TypeAlias

from pebblemotion.errors import InputError, InvalidPlan, LimitReached, Unsolvable

Row: TypeAlias = dict[str, Any]
Stage: TypeAlias = Literal["solving", "simulating", "measuring", "done"]


class Job(Protocol):
    """It holds all that a worker needs, as that may have no access to the user's files."""

    @property
    def row(self) -> Row:
        """The fields that are known beforehand."""

    @property
    def time_limit(self) -> float | None:
        """For the stage "solving"."""

    def perform(self, progress: Callable[..., None]) -> Iterator[tuple[Stage, Row]]:
        """Each stage as it begins, with the fields learned since the last."""


Runner: TypeAlias = Callable[[Iterable[Job]], Iterator[Row]]
"""Gives a row for each job, in the order they finish."""


def lost(reason: str) -> Row:
    """The fields for a job that got no answer. Without a digest, the next run tries it again."""
    return {"status": "error", "reason": reason, "digest": None}


def failure(error: Exception) -> Row:
    match error:
        case Unsolvable():
            return {"status": "unsolvable", "reason": str(error)}
        case LimitReached():
            return {"status": "limit", "reason": str(error)}
        case MemoryError():
            return {"status": "limit", "reason": "out of memory"}
        case InputError() | InvalidPlan():
            return {"status": "error", "reason": str(error)}
    return lost(f"this is a defect of ours; please report it: {error!r}")
