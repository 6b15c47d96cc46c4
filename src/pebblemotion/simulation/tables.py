"""A shift's answers as CSV."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from pebblemotion.files import written_whole
from pebblemotion.formats.parsing.spreadsheet import cell_of, csv_line
from pebblemotion.formats.plans.vertex_names import spelled
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.requests import Stop
from pebblemotion.simulation.answers import Shift

_TASK_COLUMNS = (
    *("task", "stops", "status", "robot", "released", "started", "finished"),
    *("waiting", "service", "blocked_for", "reason"),
)


def save_tasks(shift: Shift, path: Path) -> None:
    """A row for each."""
    rows = (
        {column: getattr(task, column, None) for column in _TASK_COLUMNS}
        | {"task": task.name, "stops": " > ".join(map(_stop, task.stops))}
        for task in shift.tasks
    )
    save_table(_TASK_COLUMNS, rows, path)


def save_table(columns: Sequence[str], rows: Iterable[Mapping[str, Any]], path: Path) -> None:
    with written_whole(path) as file:
        file.write(csv_line(columns))
        for row in rows:
            file.write(csv_line(_cell(row.get(column)) for column in columns))


def _cell(value: object) -> str:
    return cell_of(value).rstrip("0").rstrip(".") if isinstance(value, float) else cell_of(value)


def _stop(stop: Stop) -> str:
    return "|".join(map(spelled, stop.at if isinstance(stop.at, AnyOf) else [stop.at]))
