"""What timed peeling weighs."""

from typing import NamedTuple


class ParkingParameters(NamedTuple):
    """The first three prices choose a pebble, and are in steps. The rest park one, in moves."""

    digging: float = 4
    """Of each pebble that stands in a candidate's way up the tree."""
    blocker: float = 8
    """Of each that stands in its way down."""
    far_goal: float = 1
    """Taken off for each edge from the root to its goal. Far goals first keep the ways short."""
    push: float = 2
    """Of each pebble that must go deeper to make room."""
    need: float = 30
    """Of a place that many others must pass."""
    few: float = 1
    """How many others bring half that price."""
    cover: float = 0.5
    """Of each vertex below the place."""
    delay: float = 0.2
    """Of each step until the place is free for good."""
