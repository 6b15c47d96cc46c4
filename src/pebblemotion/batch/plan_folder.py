"""The folder in which a batch keeps its plans, each under a name that its row gives."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pebblemotion.batch.job import Row
from pebblemotion.errors import InputError
from pebblemotion.files import writing, written_whole
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.spreadsheet import cell_of
from pebblemotion.formats.plans.load_save import extension_of

MARK = ".pebblemotion-plans"
"""The file that tells such a folder from the user's own, and holds the options of its plans."""
# Stands for the root, for a file outside the working folder. A name that begins so gets another.
_ELSEWHERE = "_"


@dataclass(frozen=True)
class PlanFolder:
    """The plans of one set of options, in one `format`."""

    path: Path
    format: str

    def __post_init__(self) -> None:
        extension_of(self.format)  # That refuses an unknown one.

    @property
    def is_for_tracker(self) -> bool:
        return self.format == "tracker"

    def claim(self, options: Row, others: Iterable[Path]) -> None:
        """Make the folder, unless it holds plans of other options, or any of the `others`."""
        for other in others:
            if Path(os.path.realpath(other)).is_relative_to(os.path.realpath(self.path)):
                raise InputError(f"{self.path}: the plans need a folder that does not hold {other}")
        named = [*options.items(), ("format", self.format)]
        text = "".join(f"{name}: {cell_of(value)}\n" for name, value in named).encode()
        mark = self.path / MARK
        with writing(self.path):
            self.path.mkdir(parents=True, exist_ok=True)
            is_used = any(each != mark for each in self.path.iterdir())
            if is_used and not (mark.is_file() and mark.read_bytes() == text):
                held = "plans of other options or format" if mark.is_file() else "other files"
                raise InputError(f"{self.path}: it holds {held}; give --plans a new folder")
        with written_whole(mark) as file:
            file.write(text)

    def path_of(self, row: Row) -> Path:
        return self.path / f"{plan_name(row['instance'], row['agents'])}{extension_of(self.format)}"

    def lacks(self, row: Row) -> bool:
        """Whether a row of the results tells of a plan that is not here."""
        return bool(row["moves"]) and not self.path_of(row).is_file()

    def keep(self, row: Row) -> None:
        """Take the plan out of a new row and save it. An earlier plan does not outlive its row."""
        path, data = self.path_of(row), row.pop("plan", None)
        if fault := row.pop("plan_fault", None):
            note(f"the plan for {row['instance']} is not saved: {fault}")
        with writing(path):
            if data is not None:
                path.parent.mkdir(parents=True, exist_ok=True)
                with written_whole(path) as file:
                    file.write(data)
            elif path.is_file():
                path.unlink()


def plan_name(instance: Path | str, agents: int | str | None) -> str:
    """Without an extension. It has the file's whole path, so no other file can share it."""
    here = Path.cwd()
    # Spelled as in the results, so that a row which is read back finds its plan.
    path = Path(os.path.normpath(here / cell_of(instance)))
    if not path.is_relative_to(here):
        name = str(Path(_ELSEWHERE, *path.parts[1:]))
    elif (name := str(path.relative_to(here))).startswith(_ELSEWHERE):
        name = _ELSEWHERE + name
    return f"{name}-{cell_of(agents) or 'all'}"
