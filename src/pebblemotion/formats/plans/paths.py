"""The paths of EECBS and MAPF-LNS2: a line for each pebble, with (row,column) at each step."""

import re
from typing import BinaryIO

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.formats.parsing.text import uncommented_lines
from pebblemotion.formats.plans.steps import tightened
from pebblemotion.formats.plans.vertex_names import Cells, require_grid, require_modest
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.timed import Places, Subject, TimedPlan, Track, at_every_step, from_tracks
from pebblemotion.records.schedule import Schedule

_CELL = re.compile(r"\((-?[0-9]{1,9},-?[0-9]{1,9})(?:,([0-9]{1,9}))?\) ?(?:->|$)")
_PATH = re.compile(r"Agent\s*([0-9]{1,9})\s*:\s*(.+)", re.I)
_ANY_PATH = re.compile(r"^[ \t]*Agent\s*[0-9]+\s*:", re.I | re.M)


def recognises(text: str) -> bool:
    return bool(_ANY_PATH.search(text))


def parse(text: str, subject: Subject) -> TimedPlan:
    places = Places(subject)
    require_grid(places.board)
    cells = Cells(places, by_row=True)
    tracks: dict[int, Track] = {}
    for number, line in uncommented_lines(text):
        if not (path := _PATH.fullmatch(line)) or not (parts := _parts(path[2])):
            raise InputError(
                f'line {number}: {shown(line)} is not a path such as "Agent 0: (1,2)->(1,3)->"'
            )
        if int(path[1]) in tracks:
            raise InputError(f"line {number}: agent {path[1]} is listed twice")
        vertices = as_array(list(map(cells.__getitem__, parts[1::3])))
        tracks[int(path[1])] = _track(vertices, parts[2::3], number)
    is_for_nobody = isinstance(subject, Instance) and not subject.pebbles
    for agent in range(0 if is_for_nobody else max(len(tracks), 1)):
        if agent not in tracks:
            raise InputError(f"there is no path for agent {agent}")
    return from_tracks(places, [tracks[agent] for agent in sorted(tracks)], None)


def _parts(path: str) -> list[str]:
    """For each cell: nothing, the cell, and its step if given. Empty if there is anything else."""
    if any((parts := _CELL.split(path))[::3]):
        parts = _CELL.split(tightened(path))
    return [] if any(parts[::3]) else parts


def _track(vertices: IntArray, given: list[str], line: int) -> Track:
    if not any(given):
        return at_every_step(vertices)
    steps = as_array([int(step or -1) for step in given])
    if steps[0] != 0 or (np.diff(steps) <= 0).any():
        raise InputError(
            f"line {line}: a third number is the step, so every cell needs one, rising from 0"
        )
    return steps, vertices


def require_suitable(instance: Instance) -> None:
    require_grid(instance.board)


def write(schedule: Schedule, file: BinaryIO) -> None:
    instance = schedule.plan.instance
    texts = [b"(%d,%d)->" % (y, x) for x, y in instance.board.vertices]
    require_modest(schedule._path_lengths(), max(map(len, texts), default=0))
    for pebble in range(len(instance.pebbles)):
        path = map(texts.__getitem__, schedule.path_indices(pebble).tolist())
        file.write(b"Agent %d: %b\n" % (pebble, b"".join(path)))
