"""A plan to start from, as the bytes of its file, which a worker elsewhere can read."""

import tempfile
from pathlib import Path
from typing import NamedTuple

from pebblemotion.batch.plan_folder import plan_name
from pebblemotion.errors import InputError
from pebblemotion.formats.plans.load_save import FORMATS, load_plan
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan


class PlanFile(NamedTuple):
    path: Path
    data: bytes

    def plan(self, instance: Instance, rotation: bool) -> Plan:
        with tempfile.TemporaryDirectory() as folder:
            copy = Path(folder, self.path.name)
            copy.write_bytes(self.data)
            try:
                return load_plan(copy, instance, rotation=rotation)
            except InputError as error:
                raise InputError(str(error).replace(str(copy), str(self.path))) from None


def plan_file(folder: Path, instance: Path, agents: int | None) -> PlanFile:
    """The one plan in `folder` with the name that a batch gives it, or else the instance's."""
    extensions = sorted({each for known in FORMATS.values() for each in known.extensions})
    saved = plan_name(instance, agents)
    for name in (saved, instance.stem):
        paths = [folder / (name + each) for each in extensions]
        if found := [path for path in paths if path.is_file() and not path.samefile(instance)]:
            break
    if len(found) != 1:
        count = "no plan" if not found else "several plans"
        raise InputError(f"{folder} has {count} named {instance.stem} or {saved} to start from")
    try:
        return PlanFile(found[0], found[0].read_bytes())
    except OSError as error:
        raise InputError(f"{found[0]}: cannot read it: {error.strerror}") from None
