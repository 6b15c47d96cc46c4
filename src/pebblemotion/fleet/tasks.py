"""A fleet's tasks."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from pebblemotion.model.names import Name
from pebblemotion.model.requests import Stop


@dataclass(eq=False)
class Task:
    """What `Fleet.submit` returns. The fleet keeps it up to date; change nothing in it.

    Attributes
    ----------
    id
        The tasks of a fleet count from 1.
    status
        "waiting", "active", "blocked", "done" or "cancelled".
    robot
        Who does it, or None while the fleet has not chosen.
    reason
        Why it is blocked, and otherwise None.
    served
        How many of its stops are done.
    """

    id: int
    stops: tuple[Stop, ...]
    robot: Name | None = None
    status: Literal["waiting", "active", "blocked", "done", "cancelled"] = "waiting"
    reason: str | None = field(default=None, repr=False)
    served: int = field(default=0, repr=False)
    priority: float = field(default=0, repr=False)
    release_time: float = field(default=0, repr=False)
    is_named: bool = field(default=False, repr=False)
    """Whether the user chose its robot."""


class SavedTask(NamedTuple):
    """`has_robot` if that is at work on it, and `dwells_until` if it stands on the next stop."""

    task: Task
    has_robot: bool
    dwells_until: float | None
