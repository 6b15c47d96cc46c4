"""Writing the record of a shift as it goes: JSON, with a line for each event."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.files import is_stream, require_writable, write_all, writing
from pebblemotion.formats.parsing.json_document import encoded
from pebblemotion.formats.parsing.json_fields import for_json
from pebblemotion.model.instance import Instance
from pebblemotion.model.vehicle import POINT
from pebblemotion.records.shift import (
    Breakdown,
    Leg,
    Release,
    ShiftEvent,
    ShiftRules,
    TaskChange,
    TimeStep,
)

VERSION = 1
_DIGITS = 6


class RecordWriter:
    """For the robots of an `instance`. Only whole lines are written, and none is kept back."""

    def __init__(self, path: Path, instance: Instance, rules: ShiftRules) -> None:
        if is_stream(path):
            raise InputError(f"{path}: a record is written as the shift goes, so it needs a file")
        require_writable(path)
        robots = [
            {"name": name, "start": start, "vehicle": instance.vehicles.get(name, POINT)}
            for name, start in instance.start.items()
        ]
        if instance.board.grid is None:
            encoded(list(instance.board.vertices))  # A name that JSON cannot hold is refused now.
        header = encoded(for_json({"shift": VERSION, **rules._asdict(), "robots": robots}))
        with writing(path):
            self._path, self._file = path, path.open("wb", buffering=0)
        write_all(path, self._file, f"{header}\n".encode())

    def note(self, events: Sequence[ShiftEvent]) -> None:
        self._write([line for event in events if (line := _fields(event))])

    def close(self, time: float, done: int) -> None:
        with self._file:
            self._write([{"event": "end", "time": round(time, _DIGITS), "done": done}])

    def _write(self, lines: Sequence[Mapping[str, Any]]) -> None:
        write_all(self._path, self._file, "".join(f"{encoded(each)}\n" for each in lines).encode())


def _fields(event: ShiftEvent) -> dict[str, Any] | None:
    def line(kind: str, **fields: object) -> dict[str, Any]:
        return {"event": kind, "time": round(event.time, _DIGITS), **fields}

    match event:
        case Release(_, task, request):
            return line("release", task=task, **for_json(vars(request)))
        case TaskChange(_, task, kind, robot, served, reason):
            return line(kind, task=task, robot=robot, served=served, reason=reason)
        case Breakdown(_, robot, is_broken):
            return line("breakdown" if is_broken else "repair", robot=robot)
        case Leg(_, (robot, _, target), begin, end):
            begin, end = round(begin, _DIGITS), round(end, _DIGITS)
            return line("move", robot=robot, target=target, begin=begin, end=end)
        case TimeStep(_, moves, turns) if moves or turns:
            return line("step", moves=[move[::2] for move in moves], turns=list(turns.items()))
    return None
