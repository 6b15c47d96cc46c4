"""Our own instance format."""

from typing import Any, BinaryIO

from pebblemotion.errors import InputError
from pebblemotion.formats.json_document import encoded, field, parse_object, require_version
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import ListedNames, Name

VERSION = 1


def parse_instance(text: str) -> Instance:
    document = parse_object(text)
    require_version(document.get("version", 1), VERSION)
    vertices = field(document, "vertices", list) if "vertices" in document else None
    edges = field(document, "edges", list)
    board = Board(edges, vertices)
    if "positions" in document:
        board = Board(edges, vertices, _positions(board, document["positions"]))
    start, goal = field(document, "start", dict), field(document, "goal", dict)
    if "pebbles" in document:
        names = {
            _key(name): name for name in ListedNames(field(document, "pebbles", list), "pebble")
        }
        start, goal = (
            {names.get(key, key): at for key, at in each.items()} for each in (start, goal)
        )
    return Instance(board, start, goal)


def write_instance(instance: Instance, file: BinaryIO) -> None:
    board = instance.board
    keys = ListedNames(map(_key, instance.pebbles), "pebble (as JSON text)")
    document: dict[str, object] = {
        "version": VERSION,
        "vertices": list(board.vertices),
        "edges": list(board.edges()),
        "start": dict(zip(keys, instance.start.values(), strict=True)),
        "goal": dict(zip(keys, instance.goal.values(), strict=True)),
    }
    if keys != instance.pebbles:
        document["pebbles"] = list(instance.pebbles)
    if (positions := board.positions) is not None:
        document["positions"] = positions.tolist()
    lines = ",\n".join(f' "{key}": {encoded(value)}' for key, value in document.items())
    file.write(f"{{\n{lines}\n}}\n".encode())


def _key(name: Name) -> str:
    """JSON keys are text, so other names are spelled as their JSON."""
    return name if isinstance(name, str) else encoded(name)


def _positions(board: Board, positions: Any) -> dict[Name, Any]:
    if isinstance(positions, dict):
        names = {_key(vertex): vertex for vertex in board.vertices}
        return {names.get(key, key): position for key, position in positions.items()}
    if not isinstance(positions, list) or len(positions) != len(board):
        raise InputError(f'"positions" must give [x, y] for each of the {len(board)} vertices')
    return dict(zip(board.vertices, positions, strict=True))
