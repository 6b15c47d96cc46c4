"""Our plan format for long plans: the array of moves, a version and the instance's fingerprint."""

from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.formats.parsing.json_document import require_version
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan

VERSION = 2
"""It adds `rotation`. A plan that does not rotate is written as version 1."""


def read(path: Path, instance: Instance) -> Plan:
    with path.open("rb") as file:
        try:
            with np.lib.npyio.NpzFile(file, allow_pickle=False) as archive:
                arrays = {
                    key: np.asarray(archive[key])
                    for key in ("version", "fingerprint", "moves", "rotation")
                    if key in archive
                }
        # The archive, its compressors and NumPy's header parser each have errors of their own.
        except Exception as error:
            raise InputError(f"not a readable .npz file: {error}") from None
    if "version" in arrays:
        require_version(arrays["version"].tolist(), VERSION)
    if "moves" not in arrays:
        raise InputError('the array "moves" is missing')
    if "fingerprint" in arrays and arrays["fingerprint"].tolist() != instance.fingerprint:
        raise InputError("the plan was saved for another board, start, goal or number of agents")
    if not isinstance(rotation := arrays.get("rotation", np.False_).tolist(), bool):
        raise InputError(f'"rotation" must be true or false, not {shown(rotation)}')
    return Plan._adopting(instance, arrays["moves"], rotation=rotation)


def write(plan: Plan, file: BinaryIO) -> None:
    marks: dict[str, Any] = (
        {"version": VERSION, "rotation": True} if plan.rotates else {"version": 1}
    )
    np.savez(file, moves=plan.moves, **marks, fingerprint=plan.instance.fingerprint)
