"""Loading and saving plans, whatever their format."""

import importlib
import io
from pathlib import Path
from types import ModuleType
from typing import BinaryIO, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.files import (
    PathLike,
    blaming,
    is_standard_output,
    require_writable,
    written_whole,
)
from pebblemotion.formats.foreign import (
    SHIFTS,
    naming_foreign,
    refuse_foreign_document,
    shift_format,
)
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.plans.summary import has_seconds
from pebblemotion.plans.timed import Subject, TimedPlan
from pebblemotion.structure.geometry import Floats


class _PlanFormat(NamedTuple):
    """A timed format's module has `parse`, `require_suitable` and a writer of schedules.

    Any other has `read` and a writer of plans. `writing_name` is a module that does the writing
    in its place.
    """

    module_name: str
    extensions: tuple[str, ...]
    is_timed: bool = True
    writer: str = "write"
    holds_seconds: bool = False
    names_scenario: bool = False
    writing_name: str | None = None

    @property
    def module(self) -> ModuleType:
        return importlib.import_module(f"{__package__}.{self.module_name}")

    @property
    def writing(self) -> ModuleType:
        return importlib.import_module(f"{__package__}.{self.writing_name or self.module_name}")


FORMATS = {
    "json": _PlanFormat("move_list", (".json",), is_timed=False),
    "npz": _PlanFormat("npz", (".npz",), is_timed=False),
    "txt": _PlanFormat("steps", (".txt",)),
    "paths": _PlanFormat("paths", (".paths",)),
    "yaml": _PlanFormat("libmrp_schedule", (".yaml", ".yml")),
    "csv": _PlanFormat("move_table", (".csv",), holds_seconds=True),
    "precedence": _PlanFormat("move_table", (), writer="write_precedence", holds_seconds=True),
    "tracker": _PlanFormat("move_table", (), names_scenario=True, writing_name="tracker_writer"),
}


def load_plan(
    path: PathLike,
    instance: Instance,
    format: str | None = None,
    *,
    encoding: str | None = None,
    rotation: bool = False,
) -> Plan:
    """Read a plan for `instance`, in the `format` given or named by the extension.

    It is not verified. A timed format gives up its steps, and raises InvalidPlan if its moves
    cannot be made one by one; `load_timed_plan` keeps them. With `rotation`, it may turn full
    cycles. The other formats say themselves whether they do.
    """
    path = Path(path)
    if is_timed(path, format):
        return load_timed_plan(path, instance, format, encoding=encoding).to_plan(rotation)
    with blaming(path):
        plan: Plan = _format_of(path, format).module.read(path, instance)
    return plan


def load_timed_plan(
    path: PathLike, subject: Subject, format: str | None = None, *, encoding: str | None = None
) -> TimedPlan:
    """Read a plan with its own time steps, for an `Instance` or a `Board` alone. Not verified."""
    path = Path(path)
    chosen = _format_of(path, format)
    with blaming(path):
        if not chosen.is_timed:
            raise InputError("this format has no time steps; load_plan reads it")
        text = read_text(path, encoding)
        # EECBS and MAPF-LNS2 name their files .txt too.
        if format is None and chosen is FORMATS["txt"] and FORMATS["paths"].module.recognises(text):
            chosen = FORMATS["paths"]
        with naming_foreign(text):
            timed: TimedPlan = chosen.module.parse(text, subject)
    return timed


def save_plan(
    plan: Plan | TimedPlan,
    path: PathLike,
    format: str | None = None,
    *,
    following: bool = True,
    speed: float | None = None,
    scenario: PathLike | None = None,
) -> None:
    """Write `plan` in the `format` given or named by the extension, whole or not at all.

    A timed format holds `plan.schedule(following)`, or a `TimedPlan`'s own steps. It raises
    LimitReached, and writes nothing, if listing every pebble at every step would take more than
    256 MiB. A table also has each move's start and end in seconds, if the vehicles have a speed or
    a turn rate, the plan was solved for seconds, or a `speed` is given for those that have none.
    The format "tracker" needs the benchmark `scenario`: its name, such as "den312d-random-1", or
    the path of its file.
    """
    if not isinstance(plan, Plan | TimedPlan):
        raise InputError(f"save_plan takes a Plan or a TimedPlan, not {shown(plan)}")
    path = Path(path)
    require_savable(path, format, plan.instance)
    chosen = _format_of(path, format)
    if speed is not None and not chosen.holds_seconds:
        raise InputError(f"{path}: only the formats csv and precedence hold seconds")
    if (scenario is not None) != chosen.names_scenario:
        raise InputError(
            f'{path}: the format tracker, and no other, takes scenario="MAP-TYPE-NUMBER"'
        )
    with written_whole(path) as file:
        _write(plan, file, chosen, following, speed, scenario)


def plan_bytes(plan: Plan, format: str, following: bool, scenario: PathLike | None) -> bytes:
    """What `save_plan` would write."""
    chosen, file = _named(format), io.BytesIO()
    if chosen.is_timed:
        chosen.writing.require_suitable(plan.instance)
    _write(plan, file, chosen, following, None, scenario)
    return file.getvalue()


def _write(
    plan: Plan | TimedPlan,
    file: BinaryIO,
    chosen: _PlanFormat,
    following: bool,
    speed: float | None,
    scenario: PathLike | None,
) -> None:
    if isinstance(plan, TimedPlan):
        contents = plan._as_schedule() if chosen.is_timed else plan.to_plan(rotation=True)
    else:
        contents = plan.schedule(following) if chosen.is_timed else plan
    seconds = [_seconds(plan, speed)] if chosen.holds_seconds else []
    named = [scenario] if chosen.names_scenario else []
    getattr(chosen.writing, chosen.writer)(contents, file, *seconds, *named)


def _seconds(plan: Plan | TimedPlan, speed: float | None) -> Floats | None:
    """A `TimedPlan` keeps its own, unless a speed is given."""
    if isinstance(plan, TimedPlan) and plan.seconds is not None and speed is None:
        return plan.seconds[plan._order]
    if speed is None and not has_seconds(plan):
        return None
    moves = plan.to_plan(rotation=True) if isinstance(plan, TimedPlan) else plan
    return moves.precedence().seconds(speed)


def require_savable(
    path: Path, format: str | None = None, instance: Instance | None = None
) -> None:
    """Refuse, before solving, a path that no plan, or none for `instance`, could be saved to."""
    chosen = _format_of(path, format)
    require_writable(path)
    if instance and chosen.is_timed:
        with blaming(path):
            chosen.writing.require_suitable(instance)


def refuse_foreign_plan(path: Path) -> None:
    """Say what the file is, if it is a kind of plan that we know and do not read."""
    if path.suffix.lower() == ".json" and path.is_file():
        with blaming(path):
            refuse_foreign_document(read_text(path))


def holds_shift(path: Path, name: str | None) -> bool:
    """Whether a file that is given as a plan, perhaps in a format of that `name`, is a shift."""
    if name is not None or path.suffix.lower() == ".jsonl":
        return name is None or name in SHIFTS
    if any(path.suffix.lower() in own.extensions for key, own in FORMATS.items() if key != "json"):
        return False
    try:  # A pipe can be read only once.
        return path.is_file() and shift_format(read_text(path)) is not None
    except (InputError, OSError):
        return False


def is_timed(path: Path, format: str | None = None) -> bool:
    """Whether the file's format gives each move a time step."""
    return _format_of(path, format).is_timed


def holds_seconds(path: Path, format: str | None = None) -> bool:
    """Whether the file's format has room for each move's start and end."""
    return _format_of(path, format).holds_seconds


def extension_of(format: str) -> str:
    """One by which `load_plan` reads the format. Those without their own are tables."""
    return (*_named(format).extensions, ".csv")[0]


def _named(name: str) -> _PlanFormat:
    if name not in FORMATS:
        raise InputError(f"unknown plan format {shown(name)}; use {', '.join(FORMATS)}")
    return FORMATS[name]


def _format_of(path: Path, name: str | None) -> _PlanFormat:
    if name is None and is_standard_output(path):
        name = "json"
    if name is not None:
        return _named(name)
    by_extension = {each: known for known in FORMATS.values() for each in known.extensions}
    if path.suffix.lower() not in by_extension:
        raise InputError(
            f"{path}: a plan's file name ends in {', '.join(by_extension)}; or give --format"
        )
    return by_extension[path.suffix.lower()]
