"""The arguments that name an instance, declared once for every command that reads one."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from pebblemotion.errors import InputError
from pebblemotion.formats.instances import load, load_board
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance


@dataclass(frozen=True)
class Source:
    """Where an instance comes from. Each field is a command-line parameter."""

    path: Annotated[Path, typer.Argument(metavar="INSTANCE", help="The instance file.")]
    agents: Annotated[
        int | None, typer.Option(min=0, help="Take only this many pebbles, from the first.")
    ] = None
    seed: Annotated[int, typer.Option(help="The seed for pebbles drawn on a bare board.")] = 0

    @property
    def has_pebbles(self) -> bool:
        """Whether `load` has pebbles to give. If not, there is only `load_board`."""
        return self.path.suffix.lower() != ".map"

    def load_board(self) -> Board:
        return load_board(self.path)

    def load(self) -> Instance:
        return load(self.path, self.agents)

    def protect(self, output: Path) -> None:
        """Refuse to write over the input."""
        if output.exists() and self.path.exists() and output.samefile(self.path):
            raise InputError(f"{output}: writing there would replace the instance")


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, a `Source`, by that class's fields.

    A parameter that the command declares too, such as `seed`, appears once and reaches both.
    """
    own = list(inspect.signature(command).parameters.values())[1:]
    path, *options = inspect.signature(Source).parameters.values()
    own_names = [each.name for each in own]
    options = [each for each in options if each.name not in own_names]
    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (path, *own, *options)]

    @functools.wraps(command)
    def with_source(**arguments: Any) -> None:
        source = Source(**{each.name: arguments[each.name] for each in fields(Source)})
        command(source, **{name: arguments[name] for name in own_names})

    with_source.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_source.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_source
