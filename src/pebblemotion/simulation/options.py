"""The user's choices for a shift, but for its layout, robots and tasks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.limits import require_time_limit
from pebblemotion.model.names import plain, shown
from pebblemotion.model.requests import LONGEST_SHIFT, checked_number

HOUR = 3600
REPAIR_TIME = 60
MOST_TASKS = 1_000_000

_RANGES = {
    "steps": (1, LONGEST_SHIFT),
    "seconds": (1e-3, LONGEST_SHIFT),
    "dwell": (0, LONGEST_SHIFT),
    "rate": (1 / LONGEST_SHIFT, MOST_TASKS),
    "delays": (0, 0.99),
    "breakdown_every": (1, LONGEST_SHIFT),
    "repair_time": (0, LONGEST_SHIFT),
}
_SWITCHES = ("rotation", "following", "turning")
_IN_STEPS = ("steps", "step_time", *_SWITCHES)
FOR_RANDOM_TASKS = ("stations", "dwell", "rate")


@dataclass(frozen=True, kw_only=True)
class ShiftOptions:
    """The keywords of `simulate`."""

    steps: int | None = None
    seconds: float | None = None
    step_time: float | None = None
    rotation: bool = False
    following: bool = True
    turning: bool = False
    stations: Sequence[Any] | None = None
    dwell: float = 0
    rate: float | None = None
    delays: float = 0
    breakdown_every: float | None = None
    repair_time: float = REPAIR_TIME

    def __post_init__(self) -> None:
        for name in self.given(*_RANGES):
            number = checked_number(getattr(self, name), _flag(name), *_RANGES[name])
            object.__setattr__(self, name, number)
        require_time_limit(self.step_time)
        for name in _SWITCHES:
            if (value := getattr(self, name)) not in (True, False):
                raise InputError(f"{name} must be True or False, not {shown(value)}")
            object.__setattr__(self, name, bool(value))
        if self.stations is not None:
            if isinstance(self.stations, str) or not isinstance(self.stations, Iterable):
                raise InputError(f"the stations must be a list, not {shown(self.stations)}")
            object.__setattr__(self, "stations", list(map(plain, self.stations)))
        if self.steps and self.steps % 1:
            raise InputError(f"--steps must be a whole number, not {shown(self.steps)}")
        if self.seconds:
            self.refuse(_IN_STEPS, "a shift in --seconds")
        if self.given("repair_time") and not self.breakdown_every:
            raise InputError("--repair-time is for the breakdowns of --breakdown-every")

    @property
    def needs_steps(self) -> bool:
        return bool(self.given(*_IN_STEPS))

    def given(self, *names: str) -> list[str]:
        """Those of the options that do not have their defaults."""
        defaults = {each.name: each.default for each in fields(self)}
        return [name for name in names if getattr(self, name) != defaults[name]]

    def refuse(self, names: Sequence[str], what: str) -> None:
        for name in self.given(*names):
            raise InputError(f"{what} has no use for {_flag(name)}; leave it out")


def _flag(name: str) -> str:
    return "--no-following" if name == "following" else f"--{name.replace('_', '-')}"
