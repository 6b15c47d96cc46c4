"""What a user asks of a fleet."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.names import Name, plain, shown
from pebblemotion.model.vehicle import is_number

_LARGEST = 1e15


@dataclass(frozen=True)
class Stop:
    """A vertex, a station or an `AnyOf`, and how long a robot is to stand there.

    The `dwell` is in steps under `Fleet.step`, and in seconds under `Fleet.release`.
    """

    at: Any
    dwell: float = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "at", plain(self.at))
        object.__setattr__(self, "dwell", checked_number(self.dwell, "the dwell", 0))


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


def stops_from(stops: Iterable[Any], board: Board) -> tuple[Stop, ...]:
    is_one = isinstance(stops, str | AnyOf) or (
        isinstance(stops, tuple) and stops in board.vertices
    )
    if is_one or isinstance(stops, Set | Mapping) or not isinstance(stops, Iterable):
        raise InputError(f"the stops must be a list, as in [{shown(stops)}]")
    if not (found := tuple(each if isinstance(each, Stop) else Stop(each) for each in stops)):
        raise InputError("a task needs at least one stop")
    return found


def checked_number(value: Any, what: str, least: float = -_LARGEST) -> float:
    if not (is_number(value) and least <= value <= _LARGEST):
        raise InputError(f"{what} must be from {least:.15g} to {_LARGEST:g}, not {shown(value)}")
    return value if type(value) is int else float(value)
