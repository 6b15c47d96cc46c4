"""The schedule YAML of libMultiRobotPlanning: for each agent, its {x, y, t} or {v, t}."""

import re
from collections.abc import Sequence
from functools import partial
from typing import BinaryIO

from pebblemotion.arrays import as_array
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.formats.parsing.yaml_document import line_in_yaml, parse_yaml
from pebblemotion.formats.plans.vertex_names import Spellings, is_grid, require_modest, spelled
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import Name
from pebblemotion.plans.timed import Places, Subject, TimedPlan, Track, from_tracks
from pebblemotion.records.schedule import Schedule

_PLAIN_NUMBER = re.compile(r"0|-?[1-9][0-9]{0,17}")
_BYTES_AROUND_A_STATE = len("    - {, t: 1000}\n")


def parse(text: str, subject: Subject) -> TimedPlan:
    schedule = Node(parse_yaml(text, typed=False), partial(line_in_yaml, text)).require("schedule")
    places = Places(subject)
    vertices = Spellings(places.board.vertices)
    keys = list(schedule.mapping())
    tracks = [_track(schedule.child(key), places, vertices) for key in keys]
    names = _pebbles(keys, tracks, subject) if isinstance(subject, Instance) else keys
    return from_tracks(places, tracks, names)


def _track(states: Node, places: Places, vertices: Spellings) -> Track:
    """An agent stays put through the steps that are not listed."""
    steps: list[int] = []
    indices = []
    for state in states.members():
        step = _whole(state.require("t"))
        if step <= steps[-1] if steps else step != 0:
            raise state.require("t").expected(f"a step after {steps[-1]}" if steps else "step 0")
        steps.append(step)
        if state.has("v"):
            indices.append(places.index(vertices.name(_text(state.require("v")))))
        else:
            indices.append(places.index((_whole(state.require("x")), _whole(state.require("y")))))
    if not steps:
        raise states.expected("a list of states")
    return as_array(steps), as_array(indices)


def _text(node: Node) -> str:
    """Unlike in an instance's file, a name may be blank."""
    return node.value if isinstance(node.value, str) else node.text()


def _whole(node: Node) -> int:
    number = whole_number(node.text())
    if number is None or abs(number) >= 1 << 31:
        raise node.expected("a whole number")
    return number


def _pebbles(keys: list[str], tracks: list[Track], instance: Instance) -> Sequence[Name]:
    """The solvers name agents by their order, and the visualiser by name: take what fits best."""
    in_order = {f"agent{index}": pebble for index, pebble in enumerate(instance.pebbles)}
    readings = [
        list(map(Spellings(instance.pebbles).name, keys)),
        [in_order.get(key, key) for key in keys],
    ]

    def fit(names: Sequence[Name]) -> tuple[int, int]:
        found = [
            (instance.pebbles.find(name), path)
            for name, (_, path) in zip(names, tracks, strict=True)
        ]
        known = [(pebble, path) for pebble, path in found if pebble >= 0]
        return len(known), sum(int(instance.start_indices[each] == path[0]) for each, path in known)

    return max(readings, key=fit)


def require_suitable(instance: Instance) -> None:
    Spellings(instance.board.vertices).require_distinct()


def write(schedule: Schedule, file: BinaryIO) -> None:
    instance = schedule.plan.instance
    if is_grid(instance.board):
        texts = [f"x: {x}, y: {y}" for x, y in instance.board.vertices]
    else:
        texts = [f"v: {_scalar(spelled(vertex))}" for vertex in instance.board.vertices]
    widest = max(map(len, texts), default=0) + _BYTES_AROUND_A_STATE
    require_modest(schedule._path_lengths(), widest)
    costs = f"  cost: {schedule.sum_of_costs}\n  makespan: {schedule.makespan}\n"
    file.write(f"statistics:\n{costs}schedule:{'' if instance.pebbles else ' {}'}\n".encode())
    has_names = all(isinstance(pebble, str) for pebble in instance.pebbles)
    for index, pebble in enumerate(instance.pebbles):
        path = schedule.path_indices(index).tolist()
        states = "".join(f"    - {{{texts[at]}, t: {step}}}\n" for step, at in enumerate(path))
        file.write(f"  {_scalar(pebble) if has_names else f'agent{index}'}:\n{states}".encode())


def _scalar(text: str) -> str:
    """A number stays bare, as a roadmap has it, since the library's viewer looks it up by type."""
    return text if _PLAIN_NUMBER.fullmatch(text) else _quoted(text)


def _quoted(text: str) -> str:
    """A double-quoted YAML scalar."""
    escaped = (c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text)
    return f'"{"".join(escaped)}"'
