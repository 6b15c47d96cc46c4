"""What a robot is like."""

import math
from dataclasses import dataclass, fields, replace
from numbers import Integral, Real

from pebblemotion.errors import InputError
from pebblemotion.model.names import shown
from pebblemotion.structure.geometry import MAX_METRES


@dataclass(frozen=True)
class Vehicle:
    """A disc that drives straight between waypoints, and turns on the spot between moves.

    Parameters
    ----------
    type
        The vehicle type or Open-RMF graph whose lanes it uses. By default the site's own.
    radius
        In metres. By default it is a point.
    speed
        In metres a second. By default it drives at a lane's limit, and at 1 where there is none.
    turn_rate
        In radians a second. By default a turn takes no time.

    Examples
    --------
    >>> Vehicle("tug", radius=0.4)
    Vehicle(type='tug', radius=0.4, speed=None, turn_rate=None)
    """

    type: str | None = None
    radius: float | None = None
    speed: float | None = None
    turn_rate: float | None = None

    def __post_init__(self) -> None:
        if self.type is not None:
            if isinstance(self.type, bool) or not isinstance(self.type, str | Integral):
                raise InputError(f"a vehicle's type is a name, not {shown(self.type)}")
            object.__setattr__(self, "type", str(self.type))
        if self.radius is not None:
            if not (is_number(self.radius) and 0 <= self.radius <= MAX_METRES):
                limit = f"from 0 to {MAX_METRES:g}"
                raise InputError(f"the radius must be a number {limit}, not {shown(self.radius)}")
            object.__setattr__(self, "radius", float(self.radius))
        for name in ("speed", "turn_rate"):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, checked_rate(value, name.replace("_", " ")))

    @property
    def stated(self) -> dict[str, str | float]:
        """The fields that are given."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in values.items() if value is not None}

    def or_else(self, default: "Vehicle") -> "Vehicle":
        """With the fields of `default` where it has none."""
        return replace(default, **self.stated)  # type: ignore[arg-type]


def is_number(value: object) -> bool:
    """The first test is far quicker."""
    return type(value) in (float, int) or (isinstance(value, Real) and not isinstance(value, bool))


def checked_rate(value: float, what: str) -> float:
    """Its bounds keep every time a finite number."""
    if not (is_number(value) and 0 < value < math.inf):
        raise InputError(f"the {what} must be a number above 0, not {shown(value)}")
    if not 1 / MAX_METRES <= value <= MAX_METRES:
        limit = f"from {1 / MAX_METRES:g} to {MAX_METRES:g}"
        raise InputError(f"the {what} must be {limit}, not {shown(value)}")
    return float(value)


POINT = Vehicle()
