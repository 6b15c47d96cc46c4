"""The text of LaCAM and mapf-visualizer: a line for each step, with every pebble's (x,y)."""

import re
from typing import BinaryIO

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.text import uncommented_lines
from pebblemotion.formats.plans.vertex_names import Cells, require_grid, require_modest
from pebblemotion.model.counting import counted
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.timed import Places, Subject, TimedPlan, at_every_step, from_tracks
from pebblemotion.records.schedule import Schedule

_CELL = re.compile(r"\((-?[0-9]{1,9},-?[0-9]{1,9})(?:,[XY]_(?:PLUS|MINUS))?\),?")
_STEP = re.compile(r"([0-9]{1,9})\s*:(.*)")
_HEADER = re.compile(r"(\w+)\s*=(.*)|[^\W\d]\w*\s*:[^(]*$")
_SPACE_BY_PUNCTUATION = re.compile(r" (?=[(),:])|(?<=[(),:]) ")


def parse(text: str, subject: Subject) -> TimedPlan:
    places = Places(subject)
    require_grid(places.board)
    cells = Cells(places)
    rows: list[IntArray] = []
    headers: dict[str, tuple[int, str]] = {}
    for number, line in uncommented_lines(text):
        if header := _HEADER.match(line):
            if header[1]:
                headers[header[1].lower()] = number, header[2].strip()
            continue
        if not (step := _STEP.fullmatch(line)) or (listed := _listed(step[2], cells)) is None:
            raise InputError(f'line {number}: {shown(line)} is not a step such as "0:(1,2),(3,4),"')
        if int(step[1]) != len(rows):
            raise InputError(f"line {number}: step {step[1]} stands where step {len(rows)} belongs")
        rows.append(listed)
        if len(rows[-1]) != len(rows[0]):
            raise InputError(
                f"line {number}: step {step[1]} lists {counted(len(listed), 'pebble')}, "
                f"but step 0 lists {len(rows[0])}"
            )
    has_failed = headers.get("solved", (0, ""))[1] == "0"
    if not rows:
        cause = "; the file says solved=0" if has_failed else ""
        raise InputError(f'there is no step such as "0:(1,2),(3,4),"{cause}')
    if not isinstance(subject, Instance):
        places.subject = _stated(headers, rows[0], places)
    if has_failed and not isinstance(places.subject, Instance):
        note("the plan's file says solved=0, so its last step may not be its solver's goal")
    return from_tracks(places, [at_every_step(path) for path in np.column_stack(rows)], None)


def _listed(text: str, cells: Cells) -> IntArray | None:
    """The places of the cells in `text`, or None if it holds anything else."""
    if any((parts := _CELL.split(text))[::2]):
        parts = _CELL.split(tightened(text))
    return None if any(parts[::2]) else as_array(list(map(cells.__getitem__, parts[1::2])))


def _stated(headers: dict[str, tuple[int, str]], first: IntArray, places: Places) -> Subject:
    """The instance that the file's own `starts=` and `goals=` make, or else the board."""
    board, ends = places.board, {"starts": first}
    # A first step that is no arrangement is for the verifier to name.
    if "goals" not in headers or first.min(initial=0) < 0 or len(np.unique(first)) < len(first):
        return board
    for key in filter(headers.__contains__, ("starts", "goals")):
        number, text = headers[key]
        listed = _listed(text, Cells(places))
        if (
            listed is None
            or len(np.unique(listed[listed >= 0])) != len(listed)
            or len(listed) != len(first)
        ):
            raise InputError(
                f"line {number}: {key}= does not list {counted(len(first), 'free cell')} of the "
                "map, another for each pebble of step 0"
            )
        ends[key] = listed
    start, goal = ([board.vertices[at] for at in ends[key]] for key in ("starts", "goals"))
    return Instance(board, start, goal)


def tightened(line: str) -> str:
    """Without the spaces around punctuation."""
    return _SPACE_BY_PUNCTUATION.sub("", " ".join(line.split()))


def require_suitable(instance: Instance) -> None:
    require_grid(instance.board)


def write(schedule: Schedule, file: BinaryIO) -> None:
    plan, instance = schedule.plan, schedule.plan.instance
    texts = [b"(%d,%d)," % cell for cell in instance.board.vertices]
    require_modest(len(instance.pebbles) * (schedule.makespan + 1), max(map(len, texts), default=0))
    line = [texts[vertex] for vertex in instance.start_indices.tolist()]
    order = schedule.times.argsort(kind="stable")
    ends = schedule.times[order].searchsorted(np.arange(schedule.makespan + 1), "right").tolist()
    movers, targets, begin = plan.movers[order], plan.moves[order, 1], 0
    for step, end in enumerate(ends):
        for pebble, target in zip(
            movers[begin:end].tolist(), targets[begin:end].tolist(), strict=True
        ):
            line[pebble] = texts[target]
        file.write(b"%d:%b\n" % (step, b"".join(line)))
        begin = end
