"""Reading our own instance format."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents, LineOf, Pebble, located
from pebblemotion.formats.instances.graphs import checked_board, plain_names
from pebblemotion.formats.instances.instance_json_writer import VERSION, key_of
from pebblemotion.formats.instances.reader import reads
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.site_json import read_record, read_site
from pebblemotion.formats.instances.whole_names import cells_of
from pebblemotion.formats.keys import Keys
from pebblemotion.formats.notes import note, note_unread
from pebblemotion.formats.parsing.ceilings import require_modest_grid
from pebblemotion.formats.parsing.document import Node, entries_of
from pebblemotion.formats.parsing.json_document import require_version
from pebblemotion.formats.parsing.json_fields import read_vehicle
from pebblemotion.model.attributes import length_table
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.map_frame import MapFrame
from pebblemotion.model.names import ListedNames, Name, plain, shown
from pebblemotion.model.vehicle import POINT, Vehicle

_SECOND_KEYS = ("one_way", "lengths", "exclusive", "pinned", "goal_sets")
_THIRD_KEYS = ("site", "vehicles", "map_frame")
_GRAPH_KEYS = ("grid", "vertices", "edges", "directed", "positions", *_SECOND_KEYS[:3])
_KEYS = Keys(
    read=" ".join(("version", "start", "pebbles", *_GRAPH_KEYS, *_SECOND_KEYS, *_THIRD_KEYS)),
    within={"goal": Keys(within={"*": Keys("any_of")})},
)
_KEY_OF_PART = {
    "vertex": "vertices",
    "position": "positions",
    "length": "lengths",
    "exclusive": "exclusive",
}


@reads(
    "an instance in our JSON", "two_way", "ignore_exclusive", "drops_lengths", "graph", keys=_KEYS
)
def read(root: Node, reading: Reading, edges: IntArray | None = None) -> Contents:
    """`edges` stands in for the key of that name, if that was lifted from the text."""
    version = 1
    if given := root.get("version"):
        with given.blamed():
            require_version(version := given.value, VERSION)
    others = {key: None for key in root.mapping() if key not in _THIRD_KEYS}
    Node(others, root.find_line).refuse_misspelt("vertices", "start", "goal")
    root = _without_notes(root, version)
    layout = _layout(root, reading, edges)
    if not (root.has("start") or root.has("goal")):
        return layout
    start, goal = root.require("start"), root.require("goal")
    names = _pebble_names(root)
    pinned = _pinned(root)
    goals = _goals(goal, start, root, reading)
    for key, vertex in start.mapping().items():
        if isinstance(vertex, bool):
            raise start.child(key).expected("a vertex")
        if key not in goals and not (key in pinned or reading.unlabelled):
            raise start.child(key).error(
                f"pebble {shown(key)} has no goal; the goal null lets it end anywhere"
            )
    keys, vehicles = list(start.value), _vehicles(root)

    def line_of(part: str, index: int) -> int:
        if part == "vehicle":
            return root.require("vehicles").child(keys[index]).line
        is_keyed = part == "goal" and isinstance(goal.value, dict) and keys[index] in goal.value
        return (goal if is_keyed else start).child(keys[index]).line

    pebbles = [
        Pebble(
            names.get(key, key),
            vertex,
            goals.get(key, ANYWHERE),
            key in pinned,
            vehicles.get(key, POINT),
        )
        for key, vertex in start.value.items()
    ]
    return replace(layout, pebbles=pebbles, line_of=line_of)


def _layout(root: Node, reading: Reading, edges: IntArray | None) -> Contents:
    if site := root.get("site"):
        for key in filter(root.has, _GRAPH_KEYS):
            raise root.require(key).error(
                f"a site is the whole board, so {shown(key)} has no place"
            )
        return read_site(site, reading)
    if reading.graph is not None:
        raise InputError(
            "this is an instance in our JSON, which has no use for --graph; leave it out"
        )
    board = _board(root, reading, edges)
    if frame := root.get("map_frame"):
        board.map_frame = read_record(MapFrame, frame)
        if board.grid is None or board.map_frame.cell_size <= 0:
            raise frame.error('a "map_frame" needs a "grid", and a cell size above 0')
    return Contents(board)


def _vehicles(root: Node) -> dict[str, Vehicle]:
    given = entries_of(root, "vehicles")
    for key in given.keys() - root.require("start").mapping().keys():
        raise given[key].error(f"there is a vehicle for {shown(key)}, which has no start")
    return {key: read_vehicle(each) for key, each in given.items()}


def _without_notes(root: Node, version: int) -> Node:
    """A key of a later version may hold the user's own note: in version 1, any plain value."""
    known = _SECOND_KEYS * (version > 1) + _THIRD_KEYS * (version > 2)
    for key in (key for key in root.mapping() if not _KEYS.role(key)):
        absent = (each for each in known if not root.has(each))
        Node({key: None}, root.find_line).refuse_misspelt(*absent)  # It would drop a rule.
    later = {key: key.strip().lower() for key in root.value if key.strip().lower() not in known}
    notes = [key for key, word in later.items() if word in _SECOND_KEYS]
    notes = [key for key in notes if not isinstance(root.value[key], list | dict)]
    note_unread("key", notes)
    for key in (key for key, word in later.items() if word in _THIRD_KEYS):
        note(f'the key {shown(key)} is not read, as it needs "version": 3')
        notes.append(key)
    return Node(
        {key: value for key, value in root.value.items() if key not in notes}, root.find_line
    )


def _goals(goal: Node, start: Node, root: Node, reading: Reading) -> dict[str, Any]:
    keys = start.mapping()
    if reading.unlabelled and isinstance(goal.value, list):
        if len(goal.value) > len(keys):
            raise goal.error(f"there are more goals than pebbles: {len(goal.value)} to {len(keys)}")
        return dict(zip(keys, goal.value, strict=False))
    named = sets.mapping() if (sets := root.get("goal_sets")) else {}
    made: dict[str, AnyOf] = {}
    goals = {}
    for key, value in goal.mapping().items():
        if key not in keys:
            raise goal.child(key).error(f"pebble {shown(key)} has no start")
        if isinstance(value, bool):
            raise goal.child(key).expected("a vertex")
        if isinstance(value, dict):
            members = goal.child(key).require("any_of")
            if not (sets and isinstance(members.value, str) and members.value in named):
                value = _any_of(members)
            elif (value := made.get(members.value)) is None:
                value = made[members.value] = _any_of(sets.child(members.value))
        goals[key] = ANYWHERE if value is None else value
    return goals


def _any_of(members: Node) -> AnyOf:
    vertices = plain_names(members.sequence())
    if {bool, type(None)} & set(map(type, vertices)):
        raise members.expected("vertices")
    try:
        return AnyOf(vertices)
    except InputError as error:
        raise members.error(str(error)) from None


def _pinned(root: Node) -> set[str]:
    keys = set()
    for member in listed.members() if (listed := root.get("pinned")) else ():
        if (key := key_of(plain(member.value))) not in root.require("start").mapping():
            raise member.error(f"there is no pebble {shown(member.value)} to pin")
        keys.add(key)
    return keys


def _board(root: Node, reading: Reading, lifted: IntArray | None) -> Board:
    lanes = _listed(root, "one_way")
    edges: Any
    if lifted is None:
        edges = root.require("edges").sequence() if root.has("edges") or not lanes else []
    else:
        edges = lifted.tolist() if lanes else lifted
    vertices = listed.sequence() if (listed := root.get("vertices")) else None
    is_directed = (directed := root.get("directed")) is not None and directed.flag()

    def line_of(part: str, index: int) -> int:
        if part == "edge":
            key, index = ("edges", index) if index < len(edges) else ("one_way", index - len(edges))
        else:
            key = _KEY_OF_PART[part]
        holder = root.get(key) or root.get("positions") or root
        is_member = isinstance(holder.value, list | dict) and index < len(holder.value)
        return (holder.nth(index) if is_member else holder).line

    def build(positions: Any = None) -> Board:
        return checked_board(
            edges + lanes if lanes else edges,
            vertices,
            line_of,
            reading,
            positions=positions,
            one_way=[is_directed] * len(edges) + [True] * len(lanes) if lanes else is_directed,
            exclusive=_groups(root),
        )

    if size := root.get("grid"):
        is_bare = not (lanes or is_directed or root.get("exclusive"))
        board = _grid(size, vertices if is_bare else None, lifted, build)
    elif positions := root.get("positions"):
        board = build(_positions(build().vertices if vertices is None else vertices, positions))
    else:
        board = build()
    if (lengths := root.get("lengths")) and not reading.drops_lengths:
        _add_lengths(board, lengths, line_of)
    return board


def _listed(root: Node, key: str) -> list[Any]:
    return given.sequence() if (given := root.get(key)) else []


def _groups(root: Node) -> dict[Any, Any]:
    if not (groups := root.get("exclusive")):
        return {}
    return groups.value if isinstance(groups.value, dict) else dict(enumerate(groups.sequence()))


def _add_lengths(board: Board, lengths: Node, line_of: LineOf) -> None:
    table: dict[tuple[Name, Name], float] = {}
    with located(line_of):
        for index, row in enumerate(lengths.sequence()):
            try:
                one, other, length = row if type(row) is list else [row]
                length = float(length if type(length) in (int, float) else "")
                is_new = (edge := (plain(one), plain(other))) not in table
            except (TypeError, ValueError, OverflowError):
                raise lengths.child(index).expected("[vertex, vertex, length]") from None
            if not is_new:
                raise ItemError(f"edge {shown(edge)} has a second length", "length", index)
            table[edge] = length
        by_arc = length_table(board.vertices, board.graph, table)
    board.structure = board.structure.changed(lengths=by_arc)


def _grid(size: Node, vertices: Any, edges: IntArray | None, build: Callable[[], Board]) -> Board:
    width, height = size.whole_pair("[width, height]")
    require_modest_grid(width, height, lambda: size.line)
    passable = np.zeros((max(height, 0), max(width, 0)), bool)
    if vertices and edges is not None and (grid := _as_written(passable.copy(), vertices, edges)):
        return grid
    board = build()
    for vertex in board.vertices:
        match vertex:
            case (int(x), int(y)) if 0 <= x < width and 0 <= y < height:
                passable[int(y), int(x)] = True
            case _:
                raise size.error(f"vertex {shown(vertex)} is no cell of a {width} x {height} grid")
    grid = Board.from_grid(passable)
    if grid.vertices != board.vertices or not np.array_equal(
        grid.graph.edges(), board.graph.edges()
    ):
        raise size.error(
            'a "grid" lists its cells row by row and joins exactly those side by side; '
            "remove the key to read this board as a plain graph"
        )
    board.vertices = grid.vertices
    return board


def _as_written(passable: Any, vertices: list[Any], edges: IntArray) -> Board | None:
    """The grid, if its cells and edges stand just as we write them. No name is then looked up."""
    cells = cells_of(vertices)
    if cells is None or not ((cells >= 0) & (cells < passable.shape[::-1])).all():
        return None
    passable[cells[:, 1], cells[:, 0]] = True
    grid = Board.from_grid(passable)
    is_in_order = np.array_equal(cells, np.fliplr(np.argwhere(passable)))
    return grid if is_in_order and np.array_equal(cells[grid.graph.edges()], edges) else None


def _positions(vertices: Any, positions: Node) -> dict[Name, Any]:
    with located(lambda part, index: positions.line):
        names = ListedNames(vertices, "vertex")
    if isinstance(positions.value, dict):
        by_key = {key_of(vertex): vertex for vertex in names}
        return {by_key.get(key, key): position for key, position in positions.value.items()}
    if len(positions.sequence()) != len(names):
        raise positions.expected(f"[x, y] for each of the {len(names)} vertices")
    return dict(zip(names, positions.value, strict=True))


def _pebble_names(root: Node) -> dict[str, Name]:
    """The pebbles whose names are not text, by their keys."""
    if not (listed := root.get("pebbles")):
        return {}
    with located(lambda part, index: listed.nth(index).line):
        names = ListedNames(listed.sequence(), "pebble")
    keys, start = list(map(key_of, names)), root.require("start").mapping()
    for index, key in enumerate(keys):
        if key not in start:
            raise listed.child(index).error(f"pebble {shown(names[index])} has no start")
    return dict(zip(keys, names, strict=True))
