"""Loading a shift: our record, or a result of the League of Robot Runners."""

import os
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.files import PathLike, blaming
from pebblemotion.formats.foreign import shift_format
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.formats.league.result import read_result
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.formats.shifts.record import read_record
from pebblemotion.model.board import Board
from pebblemotion.model.names import shown
from pebblemotion.model.vehicle import POINT, Vehicle
from pebblemotion.records.shift import ShiftRecord


def load_shift(path: PathLike, layout: Board | PathLike) -> ShiftRecord:
    """Read the record of a `simulate`, or a result of the League of Robot Runners. Not verified.

    Parameters
    ----------
    layout
        A `Board`, or the file of a layout or of a League problem.

    Raises
    ------
    InvalidPlan
        If a robot leaves the board.
    """
    if not isinstance(layout, Board | str | os.PathLike):
        raise InputError(f"the layout is a Board or a file, not {shown(layout)}")
    contents = Contents(layout) if isinstance(layout, Board) else fetch(layout).contents
    return read_shift(Path(path), contents, POINT)


def read_shift(
    path: Path, layout: Contents, vehicle: Vehicle, name: str | None = None
) -> ShiftRecord:
    """In the format that has this `name`, or else by its content."""
    with blaming(path):
        text = read_text(path)
        if (name or shift_format(text) or ("league" if layout.league else "record")) == "record":
            if layout.league:
                note("a record is held to the problem's map, and not to its robots and tasks")
            return read_record(text, layout.board, vehicle)
        if not layout.league:
            note("the result's tasks are not read; they need its problem in place of the map")
        return read_result(text, layout.board, layout.league, vehicle)
