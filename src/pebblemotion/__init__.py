"""Short, verified plans for the pebble motion problem.

>>> import pebblemotion as pm
>>> instance = pm.Instance([(0, 1), (1, 2), (1, 3)], start=[0, 2], goal=[2, 0])
>>> len(pm.solve(instance))
6

The names in `__all__` are the public interface. Each is imported when it is first used, so a
program pays only for what it needs; `__init__.pyi` lists them for type checkers.
"""

import importlib
import warnings
from typing import Any

from pebblemotion.version import __version__, is_compiled

_EXPORTS = {
    "analysis": ["Analysis", "analyze"],
    "errors": ["InputError", "InvalidPlan", "LimitReached", "PebbleMotionError", "Unsolvable"],
    "families": ["generate"],
    "fleet.fleet": ["Fleet"],
    "fleet.tasks": ["Task"],
    "formats.instances.load_save": ["load", "load_board", "save_instance"],
    "formats.plans.load_save": ["load_plan", "load_timed_plan", "save_plan"],
    "formats.shifts.load": ["load_shift"],
    "limits": ["Progress"],
    "model.board": ["Board"],
    "model.goal_kinds": ["ANYWHERE", "AnyOf"],
    "model.instance": ["Instance"],
    "model.requests": ["Stop", "TaskRequest"],
    "model.site": ["Action", "Lane", "Site", "Station", "Waypoint"],
    "model.vehicle": ["Vehicle"],
    "plans.plan": ["Plan"],
    "records.record": ["Move"],
    "records.precedence": ["Precedence"],
    "records.schedule": ["Schedule"],
    "records.shift": ["ShiftRecord"],
    "plans.timed": ["TimedPlan"],
    "plans.verify": ["verify"],
    "engine.decide": ["decide"],
    "simulation.answers": ["Shift"],
    "simulation.simulate": ["simulate"],
    "solving": ["solve"],
    "verdict": ["Verdict"],
    "viewer": ["save_page", "save_svg"],
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = ["__version__", "is_compiled"]
__all__ += _MODULE_OF


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(
        importlib.import_module(f".{_MODULE_OF[name]}", __name__), name
    )
    return value


def __dir__() -> list[str]:
    return sorted(__all__)


if not is_compiled():
    warnings.warn(
        "pebblemotion is running from uncompiled source, which is far slower; "
        "install it with pip, or run `make build`",
        RuntimeWarning,
        stacklevel=2,
    )
