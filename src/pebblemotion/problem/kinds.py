"""The kinds of problem: what a time step may hold, what is made least, and further features."""

from enum import Flag, StrEnum, auto
from typing import NamedTuple

from pebblemotion.errors import InputError


class StepRule(NamedTuple):
    """What one time step may hold."""

    following: bool = True
    """A pebble may enter a vertex in the step in which another leaves it."""
    rotation: bool = False
    """A completely full cycle may turn."""

    @classmethod
    def checked(cls, following: bool, rotation: bool) -> "StepRule":
        if rotation and not following:
            raise InputError(
                "a rotation needs following, as each pebble enters where another leaves"
            )
        return cls(bool(following), bool(rotation))


class Objective(StrEnum):
    MOVES = "moves"
    MAKESPAN = "makespan"
    SUM_OF_COSTS = "sum-of-costs"
    DISTANCE = "distance"
    SECONDS = "seconds"

    @property
    def is_timed(self) -> bool:
        """Whether it counts time steps."""
        return self in (Objective.MAKESPAN, Objective.SUM_OF_COSTS)


class Feature(Flag):
    """How a problem departs from the textbook's. A solver must support all that it has."""

    NONE = 0
    UNLABELLED = auto()
    """Every pebble is idle, and some vertices must be filled."""
    GOAL_SETS = auto()
    """Otherwise, some pebble is idle or has a set of goals."""
    PINNED = auto()
    ONE_WAY = auto()
    EXCLUSIVE = auto()
    ROTATION = auto()
    LANE_GROUPS = auto()
    NO_WAITING = auto()
    COVERING = auto()
    """Every pebble is idle, and some sets of vertices must get one each."""
