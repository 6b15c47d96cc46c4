"""The answer to whether a plan exists."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Verdict:
    """Whether an instance is solvable, and if not, why. It is true when solvable.

    Attributes
    ----------
    reason
        The obstacle, in words. None when solvable, like `kind` and the counts of holes.
    kind
        "component", "no-hole", "corridor", "cut-vertex", "cycle", "parity", "theta0",
        "too-few-goals", "pinned", "one-way", "exclusive", "no-waiting", "vehicle-type", "bodies"
        or "search".
    pebbles
        The pebbles that the obstacle stops.
    vertices
        The obstacle itself. A corridor or a cycle is listed in order.
    holes
        The holes in the obstacle's component, or None if they play no part in the verdict.
    holes_needed
        The fewest holes with which every arrangement of that component reaches every other.
        None if more holes would not help.
    """

    solvable: bool
    reason: str | None = None
    kind: str | None = None
    pebbles: tuple[Hashable, ...] = field(default=(), repr=False)
    vertices: tuple[Hashable, ...] = field(default=(), repr=False)
    holes: int | None = None
    holes_needed: int | None = None

    def __bool__(self) -> bool:
        return self.solvable

    def __str__(self) -> str:
        return "solvable" if self.solvable else f"unsolvable: {self.reason}"

    def as_dict(self) -> dict[str, Any]:
        """The fields, ready for `json.dumps`. A name that JSON cannot hold becomes text."""
        return {name: _for_json(value) for name, value in vars(self).items()}


def _for_json(value: object) -> object:
    if isinstance(value, tuple):
        return [_for_json(each) for each in value]
    return value if value is None or isinstance(value, str | int | float) else str(value)
