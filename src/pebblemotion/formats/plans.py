"""Loading and saving plans, whatever their format."""

from pathlib import Path
from types import ModuleType

from pebblemotion.errors import InputError
from pebblemotion.formats import plan_json, plan_npz
from pebblemotion.formats.files import PathLike, blaming, require_writable, written_whole
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan

_FORMATS = {".json": plan_json, ".npz": plan_npz}


def load_plan(path: PathLike, instance: Instance) -> Plan:
    """Read a plan for `instance`. It is not verified."""
    path = Path(path)
    reader = _format_of(path)
    with blaming(path):
        plan: Plan = reader.read(path, instance)
    return plan


def save_plan(plan: Plan, path: PathLike) -> None:
    """Write `plan` in the format that the extension names, whole or not at all."""
    path = Path(path)
    writer = _format_of(path)
    with written_whole(path) as file:
        writer.write(plan, file)


def require_savable(path: Path) -> None:
    """Refuse, before solving, a path that no plan could be saved to."""
    _format_of(path)
    require_writable(path)


def _format_of(path: Path) -> ModuleType:
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"{path}: a plan's file name ends in {' or '.join(_FORMATS)}")
    return _FORMATS[path.suffix.lower()]
