"""The user's choices on how to read a file, which every reader is given."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.model.names import shown
from pebblemotion.model.vehicle import Vehicle

NAMINGS = ("ids", "labels")


@dataclass(frozen=True)
class Reading:
    """The options are those of `load`. None leaves the choice to the reader.

    Attributes
    ----------
    path
        The file being read, for messages. It may be on another machine.
    companions
        The bytes of each file that it names, such as a ROS map's image, by the name it uses.
    """

    two_way: bool = False
    ignore_exclusive: bool = False
    graph: str | None = None
    cell_size: float | None = None
    lengths: str | None = None
    names: str | None = None
    header: bool | None = None
    passable: str | None = None
    unlabelled: bool = False
    radius: float | None = None
    speed: float | None = None
    turn_rate: float | None = None
    path: Path = Path()
    companions: Mapping[str, bytes] = field(default_factory=dict)

    @property
    def vehicle(self) -> Vehicle:
        """For what a robot's own does not say."""
        return Vehicle(None, self.radius, self.speed, self.turn_rate)

    @property
    def drops_lengths(self) -> bool:
        return (self.lengths or "").lower() == "none"

    @property
    def chosen_lengths(self) -> str | None:
        """The column or attribute that the user has named."""
        return None if self.drops_lengths else self.lengths

    def __post_init__(self) -> None:
        size, _ = self.cell_size, self.vehicle  # That checks its numbers.
        if size is not None and not (isinstance(size, Real) and 0 < float(size) < math.inf):
            raise InputError(f"the cell size must be a number above 0, not {shown(size)}")
        if self.names not in (None, *NAMINGS):
            raise InputError(f"names must be {' or '.join(NAMINGS)}, not {shown(self.names)}")
        for option in ("graph", "lengths", "passable"):
            if (value := getattr(self, option)) is not None:
                object.__setattr__(self, option, str(value))
