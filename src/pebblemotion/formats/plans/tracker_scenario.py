"""Which benchmark scenario a plan is for, as the MAPF Tracker names it."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.files import PathLike
from pebblemotion.formats.instances.instance_file import InstanceFile
from pebblemotion.model.names import shown

_NAME = re.compile(r"(.+)-([a-z]+)-([0-9]{1,9})(?:\.scen)?")
_FORM = "MAP-TYPE-NUMBER, such as den312d-random-1"


class ScenarioName(NamedTuple):
    map_name: str
    scen_type: str
    type_id: int

    @classmethod
    def parse(cls, name: object) -> "ScenarioName":
        """From the name of a scenario, or the path of its file."""
        given = os.fspath(name) if isinstance(name, os.PathLike) else name
        if not (isinstance(given, str) and (found := _NAME.fullmatch(Path(given).name))):
            raise InputError(f"the Tracker needs a scenario named {_FORM}, not {shown(given)}")
        return cls(found[1], found[2], int(found[3]))


def scenario_for(
    file: InstanceFile, plan_format: str | None, given: str | None = None
) -> PathLike | None:
    """What `save_plan` needs as its `scenario`: the name `given`, or else the file's own."""
    if plan_format != "tracker":
        if given is not None:
            raise InputError("--scenario names what a plan is for, so it needs --format tracker")
        return None
    if file.reading.unlabelled:
        raise InputError("the Tracker gives each agent its own goal; leave out --unlabelled")
    if given is not None:
        ScenarioName.parse(given)
        return given
    # A name that does not begin with the map's may only look like a benchmark's.
    found, board = _NAME.fullmatch(file.path.name), file.chain[-1].path
    if not found or found[1].lower() != board.stem.lower():
        raise InputError(
            f"{file.path}: the Tracker needs a scenario named {_FORM}, where MAP is its map's "
            "name; rename the file, or give solve or convert the name with --scenario"
        )
    return file.path
