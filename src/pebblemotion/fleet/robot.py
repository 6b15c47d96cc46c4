"""What a fleet knows of one robot."""

from collections import deque
from dataclasses import dataclass, field
from typing import NamedTuple

from pebblemotion.arrays import IntArray
from pebblemotion.model.names import Name
from pebblemotion.model.vehicle import Vehicle


class Drive(NamedTuple):
    """A move between two places, and the roadmap's arc that it is, or is part of."""

    arc: int
    source: int
    target: int


class Destination(NamedTuple):
    """A robot's next stop: its vertices, their `place` if there is one, and its dwell in steps.

    The robot's weight in traffic is multiplied by the `urgency`.
    """

    ends: IntArray
    place: int | None
    dwell: float
    urgency: float


@dataclass(eq=False)
class Robot:
    """It holds all that its `drives` need. The first `released` of those have been handed out.

    Any others are the rest of a passage. `since` is the call of `release` at which the first began.
    """

    name: Name
    vehicle: Vehicle
    number: int = -1
    is_held: bool = False
    drives: deque[Drive] = field(default_factory=deque)
    released: int = 0
    since: int = 0
    destination: Destination | None = None
