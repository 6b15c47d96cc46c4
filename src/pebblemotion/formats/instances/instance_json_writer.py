"""Writing our own instance format, in the oldest version that holds the instance."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, BinaryIO

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.graphs import require_clear_names
from pebblemotion.formats.instances.site_json import site_fields
from pebblemotion.formats.parsing.ceilings import MAX_FILE_BYTES
from pebblemotion.formats.parsing.json_document import encoded
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import ListedNames, Name

VERSION = 3
_ITEMS_AT_ONCE = 1 << 16
# A group's set, spelled out for each of its pebbles, grows as the square of the group.
_MAX_SPELLED_OUT = 100_000


def write(subject: Instance | Board, file: BinaryIO) -> None:
    board = subject if isinstance(subject, Board) else subject.board
    vehicles = subject.vehicles if isinstance(subject, Instance) else {}
    version = 3 if board.site or board.map_frame or vehicles else 2 if extras_of(subject) else 1
    file.write(f'{{\n "version": {version}'.encode())
    if board.site:
        require_clear_names(enumerate(board.site.waypoints), "vertex")
        _write_value(file, "site", site_fields(board.site))
    else:
        _write_graph(board, file)
    if isinstance(subject, Instance):
        _write_pebbles(subject, file)
    if vehicles:
        _write_value(
            file, "vehicles", {key_of(name): each.stated for name, each in vehicles.items()}
        )
    if board.map_frame:
        _write_value(file, "map_frame", board.map_frame._asdict())
    if not board.site and board.grid is None and board.positions is not None:
        _write_list(file, "positions", board.positions.tolist())
    file.write(b"\n}\n")


def _write_graph(board: Board, file: BinaryIO) -> None:
    if (grid := board.grid) is None:
        require_clear_names(enumerate(board.vertices), "vertex")
    else:
        _write_value(file, "grid", grid.shape[::-1])
    _write_list(file, "vertices", board.vertices)
    if board.structure.is_directed:
        lanes = set(board.one_way())
        both_ways = (edge for edge in board.edges() if lanes.isdisjoint((edge, edge[::-1])))
        _write_list(file, "edges", both_ways)
        _write_list(file, "one_way", board.one_way())
    else:
        _write_list(file, "edges", board.edges())
    if board.structure.lengths is not None:
        _write_list(file, "lengths", _lengths(board, board.structure.lengths))
    if groups := board.exclusive:
        keys = ListedNames(map(key_of, groups), "exclusive group (as JSON text)")
        is_numbered = list(groups) == list(range(len(groups)))
        named = dict(zip(keys, groups.values(), strict=True))
        _write_value(file, "exclusive", list(groups.values()) if is_numbered else named)


def extras_of(subject: Instance | Board) -> list[str]:
    """What it has beyond a plain graph and one goal for each pebble, which version 1 holds."""
    board = subject if isinstance(subject, Board) else subject.board
    has = {
        "one-way edges": board.structure.is_directed,
        "lengths": board.structure.lengths is not None,
        "exclusive groups": bool(board.exclusive),
    }
    if isinstance(subject, Instance):
        has["pinned pebbles"] = len(subject.pinned_indices) > 0
        has["idle pebbles or sets of goals"] = not subject.goals.are_fixed
        has["vehicles"] = bool(subject.vehicles)
    return [extra for extra, is_there in has.items() if is_there]


def key_of(name: Name) -> str:
    """JSON keys are text, so other names are spelled as their JSON."""
    return name if isinstance(name, str) else str(name) if type(name) is int else encoded(name)


def _lengths(board: Board, lengths: Any) -> Iterator[tuple[Name, Name, float]]:
    """Each edge once, and again the other way if that differs."""
    arcs = board.graph.arcs()
    kept = np.flatnonzero(
        (arcs[:, 0] < arcs[:, 1]) | (lengths != lengths[board.graph.reverse_arcs()])
    )
    for (one, other), length in zip(arcs[kept].tolist(), lengths[kept].tolist(), strict=True):
        yield board.vertices[one], board.vertices[other], length


def _write_pebbles(instance: Instance, file: BinaryIO) -> None:
    keys = ListedNames(map(key_of, instance.pebbles), "pebble (as JSON text)")
    goals = list(instance.goal.values())
    sets = [goal for goal in goals if isinstance(goal, AnyOf)]
    spelled: dict[Any, Any] = {each: {"any_of": each.vertices} for each in sets}
    named = {}
    if sum(len(each.vertices) for each in sets) > _MAX_SPELLED_OUT:
        named = {str(number): each.vertices for number, each in enumerate(spelled)}
        spelled = {each: {"any_of": name} for name, each in zip(named, spelled, strict=True)}
    spelled[ANYWHERE] = None
    _write_value(file, "start", dict(zip(keys, instance.start.values(), strict=True)))
    _write_value(file, "goal", {k: spelled.get(g, g) for k, g in zip(keys, goals, strict=True)})
    if named:
        _write_value(file, "goal_sets", named)
    if instance.pinned:
        _write_list(file, "pinned", instance.pinned)
    if keys != instance.pebbles:
        _write_list(file, "pebbles", instance.pebbles)


def _write_value(file: BinaryIO, key: str, value: object) -> None:
    file.write(f',\n "{key}": {encoded(value)}'.encode())
    _require_loadable(file)


def _write_list(file: BinaryIO, key: str, values: Iterable[object]) -> None:
    """Write in pieces, to stop early at a file too large to read back."""
    file.write(f',\n "{key}": ['.encode())
    remaining, separator = iter(values), ""
    while piece := list(islice(remaining, _ITEMS_AT_ONCE)):
        file.write(f"{separator}{encoded(piece)[1:-1]}".encode())
        separator = ","
        _require_loadable(file)
    file.write(b"]")


def _require_loadable(file: BinaryIO) -> None:
    if file.tell() > MAX_FILE_BYTES:
        raise InputError(
            f"the JSON would pass the limit of {MAX_FILE_BYTES >> 20} MiB; "
            "a large grid is far smaller as a .scen"
        )
