"""What the caller asked of the solvers."""

from dataclasses import dataclass

from pebblemotion.errors import InputError
from pebblemotion.model.names import shown

METHODS = ("auto", "bounded")


@dataclass(frozen=True)
class Options:
    """The choices that reach `choose`, checked once."""

    method: str = "auto"
    seed: int = 0

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise InputError(f"unknown method {shown(self.method)}; use {', '.join(METHODS)}")
