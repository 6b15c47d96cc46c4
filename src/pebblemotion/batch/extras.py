"""Libraries that only some batches need."""

import importlib
from typing import Any

from pebblemotion.errors import InputError


def import_extra(module: str, option: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise InputError(
            f"{option} needs an extra: in the source folder, pip install '.[{extra}]'"
        ) from None
