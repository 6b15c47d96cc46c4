"""What a user asks of a fleet."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import KW_ONLY, dataclass
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.names import plain, shown
from pebblemotion.model.vehicle import is_number

LONGEST_SHIFT = 10**8
"""In steps or seconds. It is far below any date in seconds, so one of those is refused."""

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


@dataclass(frozen=True)
class TaskRequest:
    """A task for `simulate`: the arguments of `Fleet.submit`, and a `name` for the answers."""

    stops: Any
    robot: Any = None
    _: KW_ONLY
    priority: float = 0
    release_time: float = 0
    name: Any = None

    def __post_init__(self) -> None:
        time = checked_number(self.release_time, "the release time", 0, LONGEST_SHIFT)
        object.__setattr__(self, "release_time", time)
        object.__setattr__(self, "priority", checked_number(self.priority, "the priority"))
        object.__setattr__(self, "robot", plain(self.robot))


def stops_from(stops: Iterable[Any], board: Board) -> tuple[Stop, ...]:
    is_one = isinstance(stops, str | AnyOf) or (
        isinstance(stops, tuple) and stops in board.vertices
    )
    if is_one or isinstance(stops, Set | Mapping) or not isinstance(stops, Iterable):
        raise InputError(f"the stops must be a list, as in [{shown(stops)}]")
    if not (found := tuple(each if isinstance(each, Stop) else Stop(each) for each in stops)):
        raise InputError("a task needs at least one stop")
    return found


def checked_number(
    value: Any, what: str, least: float = -_LARGEST, most: float = _LARGEST
) -> float:
    if not (is_number(value) and least <= value <= most):
        raise InputError(f"{what} must be from {least:.15g} to {most:.15g}, not {shown(value)}")
    return value if type(value) is int else float(value)
