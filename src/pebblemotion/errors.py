"""Everything the library raises on purpose."""

from typing import Any

from pebblemotion.verdict import Verdict


class PebbleMotionError(Exception):
    """Base class of all our errors."""


class InputError(PebbleMotionError, ValueError):
    """An instance, plan, file or option is malformed. The message names the culprit."""


class Unsolvable(PebbleMotionError):
    """No plan exists. `verdict` says why."""

    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict)
        self.verdict = verdict

    def __str__(self) -> str:
        return str(self.verdict.reason)


class LimitReached(PebbleMotionError):
    """A limit on time, moves or size ended the work. It does not say that there is no plan.

    If it ended a proof, `plan` is the best one found, verified, and no plan costs less than
    `bound`. Otherwise both are None.
    """

    plan: Any = None

    @property
    def bound(self) -> float | None:
        return None if self.plan is None else self.plan.bound


class InvalidPlan(PebbleMotionError):
    """A plan breaks a rule or misses the goal.

    `index` counts the first bad move from 0, and is None when no single move is to blame.
    """

    def __init__(self, message: str, index: int | None = None) -> None:
        super().__init__(message)
        self.index = index


class InternalError(PebbleMotionError):
    """A solver broke one of its own rules: a defect of ours, never of the input."""
