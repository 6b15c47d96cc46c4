"""One file for the MAPF Tracker, joined from the plans that a batch saved in its format."""

from collections.abc import Iterable
from pathlib import Path

from pebblemotion.batch.job import Row
from pebblemotion.batch.plan_folder import PlanFolder
from pebblemotion.errors import InputError
from pebblemotion.files import blaming, written_whole
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.formats.plans.tracker_scenario import ScenarioName
from pebblemotion.formats.plans.tracker_writer import HEADER

SUBMISSION = "submission.csv"


def save_submission(plans: PlanFolder, rows: Iterable[Row]) -> int:
    """Join the plans of these rows, and count them. The Tracker takes one for each instance."""
    chosen: dict[tuple[ScenarioName, int], Path] = {}
    for row in sorted(rows, key=plans.path_of):
        if row["moves"] and (path := plans.path_of(row)).is_file():
            key = ScenarioName.parse(row["instance"]), whole_number(row["pebbles"]) or 0
            if chosen.setdefault(key, path) != path:
                note(f"{path} is left out of the submission, which has {chosen[key]} in its place")
    with written_whole(plans.path / SUBMISSION) as file:
        file.write(HEADER)
        for _, path in sorted(chosen.items()):
            with blaming(path):
                if not (data := path.read_bytes()).startswith(HEADER):
                    raise InputError("it is not as the batch saved it; delete it, and run again")
            file.write(data.removeprefix(HEADER))
    return len(chosen)
