"""The arguments that name an instance, declared once for every command that reads one."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from pebblemotion.errors import InputError
from pebblemotion.formats.instances import load
from pebblemotion.model.instance import Instance


@dataclass(frozen=True)
class Source:
    """Where an instance comes from. Each field is a command-line parameter."""

    path: Annotated[Path, typer.Argument(metavar="INSTANCE", help="The instance file.")]
    agents: Annotated[
        int | None, typer.Option(min=0, help="Take only this many pebbles, from the first.")
    ] = None

    def load(self) -> Instance:
        return load(self.path, self.agents)

    def protect(self, output: Path) -> None:
        """Refuse to write over the input."""
        if output.exists() and self.path.exists() and output.samefile(self.path):
            raise InputError(f"{output}: writing there would replace the instance")


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, a `Source`, by that class's fields."""
    own = list(inspect.signature(command).parameters.values())[1:]
    path, *options = inspect.signature(Source).parameters.values()
    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in (path, *own, *options)]

    @functools.wraps(command)
    def with_source(**arguments: Any) -> None:
        source = Source(**{each.name: arguments.pop(each.name) for each in fields(Source)})
        command(source, **arguments)

    with_source.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_source.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_source
