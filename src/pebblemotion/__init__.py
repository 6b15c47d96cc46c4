"""Short, verified plans for the pebble motion problem.

>>> import pebblemotion as pm
>>> instance = pm.Instance([(0, 1), (1, 2), (1, 3)], start=[0, 2], goal=[2, 0])
>>> plan = pm.solve(instance)
>>> pm.verify(instance, plan)
"""

import warnings

from pebblemotion.errors import (
    InputError,
    InvalidPlan,
    LimitReached,
    PebbleMotionError,
    Unsolvable,
)
from pebblemotion.formats.instances import load, save_instance
from pebblemotion.formats.plans import load_plan, save_plan
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Move, Plan
from pebblemotion.plans.verify import verify
from pebblemotion.solvers.solve import solve
from pebblemotion.version import __version__, is_compiled

__all__ = [
    "Board",
    "InputError",
    "Instance",
    "InvalidPlan",
    "LimitReached",
    "Move",
    "PebbleMotionError",
    "Plan",
    "Unsolvable",
    "__version__",
    "is_compiled",
    "load",
    "load_plan",
    "save_instance",
    "save_plan",
    "solve",
    "verify",
]

if not is_compiled():
    warnings.warn(
        "pebblemotion is running from uncompiled source, which is far slower; "
        "install it with pip, or run `make build`",
        RuntimeWarning,
        stacklevel=2,
    )
