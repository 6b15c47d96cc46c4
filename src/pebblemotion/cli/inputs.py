"""The arguments that name an instance, declared once for every command that reads one."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from pebblemotion.errors import InputError
from pebblemotion.files import PathLike, is_same_file
from pebblemotion.formats.instances.detection import FORMATS
from pebblemotion.formats.instances.instance_file import InstanceFile, fetch
from pebblemotion.formats.notes import remark
from pebblemotion.formats.plans.load_save import load_timed_plan
from pebblemotion.formats.plans.tracker_scenario import scenario_for
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.plans.timed import TimedPlan
from pebblemotion.records.shift import ShiftRecord

BoardOption = Annotated[
    Path | None,
    typer.Option("--board", "--map", help="The graph for a table of pebbles, or a scenario's map."),
]
FormatOption = Annotated[
    str | None, typer.Option(metavar="NAME", help=f"Read INSTANCE as {', '.join(FORMATS)}.")
]
EncodingOption = Annotated[
    str | None, typer.Option(metavar="NAME", help="The code page of files that are not Unicode.")
]
RotationFlag = Annotated[
    bool, typer.Option("--rotation", help="Let a full cycle turn in one step, as in MAPF.")
]
ScenarioOption = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="For the format tracker, if the file is named otherwise."),
]
SuboptimalityOption = Annotated[
    float | None,
    typer.Option(metavar="FACTOR", help="Stop within this factor of a proven bound, such as 1.05."),
]
TwoWayFlag = Annotated[bool, typer.Option("--two-way", help="Use one-way edges both ways.")]


@dataclass(frozen=True, kw_only=True)
class FileOptions:
    """How to read instance files. Each field is a command-line option and a keyword of `fetch`."""

    board: BoardOption = None
    input_format: FormatOption = None
    encoding: EncodingOption = None
    two_way: TwoWayFlag = False
    ignore_exclusive: Annotated[
        bool, typer.Option("--ignore-exclusive", help="Leave out the exclusive groups.")
    ] = False
    graph: Annotated[
        str | None, typer.Option(metavar="NAME", help="The graph or vehicle type by default.")
    ] = None
    cell_size: Annotated[
        float | None, typer.Option(metavar="METRES", help="A cell's side on an occupancy map.")
    ] = None
    lengths: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The column or attribute of lengths, or none."),
    ] = None
    names: Annotated[
        str | None, typer.Option(metavar="ids|labels", help="What names a graph's vertices.")
    ] = None
    header: Annotated[
        bool | None,
        typer.Option("--header/--no-header", help="Whether an edge list's first line is no edge."),
    ] = None
    passable: Annotated[
        str | None, typer.Option(metavar="CHARACTERS", help="A map's passable cells, such as 0.")
    ] = None
    unlabelled: Annotated[
        bool, typer.Option("--unlabelled", help="Accept fewer goals than pebbles.")
    ] = False
    radius: Annotated[
        float | None, typer.Option(metavar="METRES", help="Keep robots of this radius apart.")
    ] = None
    speed: Annotated[
        float | None, typer.Option(help="Metres a second, to time the moves in seconds.")
    ] = None
    turn_rate: Annotated[
        float | None, typer.Option(help="Radians a second, to time the turns between moves.")
    ] = None

    @property
    def keywords(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(FileOptions)}


@dataclass(frozen=True)
class Source(FileOptions):
    """Where an instance comes from. Each field is a command-line parameter."""

    path: Annotated[Path, typer.Argument(metavar="INSTANCE", help="The instance file.")]
    agents: Annotated[
        int | None,
        typer.Option(min=0, help="Take the first N pebbles; on a bare board, draw N at random."),
    ] = None
    seed: Annotated[int, typer.Option(help="The seed for pebbles drawn on a bare board.")] = 0

    @property
    def has_pebbles(self) -> bool:
        """Whether `load` has pebbles to give. If not, there is only `load_board`."""
        return self.agents is not None or self._file.contents.pebbles is not None

    def load(self) -> Instance:
        return self._file.instance(self.agents, self.seed)

    def load_board(self) -> Board:
        for name in self._file.reading.vehicle.stated:
            remark(f"--{name.replace('_', '-')} changes nothing without robots")
        return self._file.board()

    def load_timed(self, path: Path, plan_format: str | None = None) -> TimedPlan:
        """On a board alone, the plan's own pebbles get the vehicle of the options."""
        read = functools.partial(load_timed_plan, path, format=plan_format, encoding=self.encoding)
        if self.has_pebbles:
            return read(self.load())
        timed, vehicle = read(self._file.board()), self._file.reading.vehicle
        if not vehicle.stated:
            return timed
        posed = timed.instance
        return read(Instance(posed.board, posed.start, posed.goal, vehicles=vehicle))

    def load_shift(self, path: Path, name: str | None = None) -> ShiftRecord:
        """Its robots get what their vehicles do not say from the options."""
        from pebblemotion.formats.shifts.load import read_shift

        return read_shift(path, self._file.contents, self._file.reading.vehicle, name)

    def scenario(self, plan_format: str | None, given: str | None) -> PathLike | None:
        """What `save_plan` needs for that format."""
        return scenario_for(self._file, plan_format, given)

    def protect(self, output: Path) -> None:
        """Refuse to write over the input."""
        for path in self._file.paths:
            if is_same_file(output, path):
                what = "instance" if path is self._file.path else "instance's board"
                raise InputError(f"{output}: writing there would replace the {what}")

    @functools.cached_property
    def _file(self) -> InstanceFile:
        return fetch(self.path, **self.keywords)


def reads_instance(command: Callable[..., None]) -> Callable[..., None]:
    """Replace a command's first parameter, a `Source` or `FileOptions`, by that class's fields.

    A parameter that the command declares too, such as `seed`, appears once and reaches both.
    """
    first, *own = inspect.signature(command).parameters.values()
    kind = first.annotation
    own_names = [each.name for each in own]
    added = [p for p in inspect.signature(kind).parameters.values() if p.name not in own_names]
    required = [each for each in added if each.default is each.empty]
    ordered = (*required, *own, *added[len(required) :])
    parameters = [each.replace(kind=each.KEYWORD_ONLY) for each in ordered]

    @functools.wraps(command)
    def with_source(**arguments: Any) -> None:
        source = kind(**{each.name: arguments[each.name] for each in fields(kind)})
        if "seed" not in own_names and arguments.get("seed") and arguments["agents"] is None:
            remark("--seed changes nothing here without --agents")
        command(source, **{name: arguments[name] for name in own_names})

    with_source.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_source.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_source
