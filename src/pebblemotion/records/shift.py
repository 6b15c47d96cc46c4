"""What happens in a shift, as events in order of time, and the record of them all."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from pebblemotion.arrays import IntArray
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name
from pebblemotion.model.requests import TaskRequest
from pebblemotion.records.record import Move
from pebblemotion.structure.geometry import Floats

RELEASED_AHEAD = 3
"""In seconds, the most moves that a robot has outstanding."""

ChangeKind: TypeAlias = Literal["waiting", "active", "blocked", "arrived", "served"]


class ShiftRules(NamedTuple):
    """Time is `in_seconds` or else in steps, and the others are a `Fleet`'s options."""

    in_seconds: bool
    rotation: bool = False
    following: bool = True
    turning: bool = False

    @property
    def unit(self) -> str:
        return "seconds" if self.in_seconds else "steps"


class Release(NamedTuple):
    """The `request`, whose stops are each a `Stop`, becomes the task with this number."""

    time: float
    task: int
    request: TaskRequest


class TaskChange(NamedTuple):
    """A task has a new status or reason, or its robot has arrived on a stop or served it.

    `robot` is the one that is at work on it then, if any, and `served` counts its stops.
    """

    time: float
    task: int
    kind: ChangeKind
    robot: Name | None
    served: int
    reason: str | None = None


class Breakdown(NamedTuple):
    """A robot breaks down, or is repaired."""

    time: float
    robot: Name
    is_broken: bool


class TimeStep(NamedTuple):
    """Its moves and `turns` to new headings end at `time` + 1. Planning took so many `seconds`."""

    time: float
    moves: Sequence[Move]
    turns: Mapping[Name, str]
    seconds: float


class Leg(NamedTuple):
    """In seconds: a robot turns from `time` on, and then drives from `begin` until `end`."""

    time: float
    move: Move
    begin: float
    end: float


TaskEvent: TypeAlias = Release | TaskChange
ShiftEvent: TypeAlias = TaskEvent | Breakdown | TimeStep | Leg


@dataclass(frozen=True, eq=False, repr=False)
class ShiftRecord:
    """What `load_shift` returns. `verify` checks it, and `save_page` plays it.

    Attributes
    ----------
    instance
        The robots at the start. They have no goals.
    movers, moves, times
        For each move: its robot's index, those of its source and target, and its begin and end.
    duration, done
        The steps or seconds of the shift, and how many tasks it says were finished. That is None
        for a League result that was read without its problem.
    """

    instance: Instance
    rules: ShiftRules
    movers: IntArray
    moves: IntArray
    times: Floats
    turns: IntArray
    """Rows (step, robot, heading). Those of step 0 have how turning robots face at first."""
    events: Sequence[TaskEvent | Breakdown]
    duration: float
    done: int | None

    def __len__(self) -> int:
        return len(self.movers)

    def __str__(self) -> str:
        robots, moves = counted(len(self.instance.pebbles), "robot"), counted(len(self), "move")
        length = f"{round(self.duration, 1):,.10g} {self.rules.unit}"
        tasks = "" if self.done is None else f", and {counted(self.done, 'task')} done"
        return f"{robots} with {moves} in {length}{tasks}"

    def __repr__(self) -> str:
        return f"<ShiftRecord of {self}>"


def finished_in(events: Iterable[TaskEvent | Breakdown]) -> list[TaskChange]:
    """Those in which a task's last stop is served."""
    stops, found = dict[int, int](), []
    for event in events:
        if isinstance(event, Release):
            stops[event.task] = len(event.request.stops)
        elif isinstance(event, TaskChange) and event.kind == "served":
            found += [event] * (event.served == stops.get(event.task))
    return found
