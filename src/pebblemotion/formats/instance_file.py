"""An instance file in two steps: fetching its text from disk, and making sense of that text."""

from dataclasses import dataclass
from functools import cached_property, partial
from numbers import Integral
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.formats import (
    edge_list,
    gml,
    graphml,
    instance_json,
    libmrp,
    movingai,
    node_link,
    open_rmf,
    pebble_table,
    puzzle,
    scenario,
    surynek,
)
from pebblemotion.formats.contents import Contents
from pebblemotion.formats.detection import FORMATS, detect_format
from pebblemotion.formats.document import Node
from pebblemotion.formats.files import PathLike, blaming
from pebblemotion.formats.json_document import line_in_json, parse_object
from pebblemotion.formats.random_pebbles import draw_instance
from pebblemotion.formats.text import read_text, require_codec
from pebblemotion.formats.yaml_document import line_in_yaml, parse_yaml
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown

_ON_A_SEPARATE_BOARD = {"scen": scenario.read, "csv": pebble_table.read}


@dataclass(frozen=True)
class InstanceFile:
    """A file's text, with that of its board's file. It needs no disk, so it can be sent away."""

    path: Path
    text: str
    format: str
    two_way: bool = False
    board_file: "InstanceFile | None" = None

    @property
    def chain(self) -> list["InstanceFile"]:
        """This file and those it stands on."""
        return [self, *(self.board_file.chain if self.board_file else ())]

    @cached_property
    def contents(self) -> Contents:
        board = self.board_file.contents.board if self.board_file else None
        with blaming(self.path):
            if board is None:
                return _parse(self.text, self.format, self.two_way)
            return _ON_A_SEPARATE_BOARD[self.format](self.text, board)

    def instance(self, agents: int | None = None, seed: int = 0) -> Instance:
        """The first `agents` pebbles, or that many drawn at random on a bare board."""
        if agents is not None and not (isinstance(agents, Integral) and agents >= 0):
            raise InputError(f"agents must be a whole number from 0, not {shown(agents)}")
        if not isinstance(seed, Integral):
            raise InputError(f"the seed must be a whole number, not {shown(seed)}")
        contents = self.contents
        with blaming(self.path):
            if contents.pebbles is not None:
                return contents.instance(agents)
            if agents is None:
                raise InputError(
                    f"read as {self.format}, this is a board without pebbles; give --agents to "
                    "draw some at random, or make it the --board of a table of pebbles"
                )
            return draw_instance(contents.board, agents, seed)


def fetch(
    path: PathLike,
    *,
    board: PathLike | None = None,
    input_format: str | None = None,
    encoding: str | None = None,
    two_way: bool = False,
    is_board: bool = False,
) -> InstanceFile:
    """Read the text of a file, and of the board that is given or that it names."""
    require_known(input_format, encoding)
    path = Path(path)
    with blaming(path):
        text = read_text(path, encoding)
        if not text or text.isspace():
            raise InputError("the file is empty")
        name = (input_format or "").lower() or detect_format(
            path, text, is_board=is_board, has_board=board is not None
        )
        if board is None and name == "scen":
            board = scenario.find_map(text, path)
        if board is None and name == "csv":
            raise InputError("a table of pebbles needs its board; give that with --board")
        if board is not None and name not in _ON_A_SEPARATE_BOARD:
            raise InputError(f"read as {name}, it has a board of its own; leave out --board")
    if board is None:
        return InstanceFile(path, text, name, two_way)
    board_file = fetch(board, encoding=encoding, two_way=two_way, is_board=True)
    return InstanceFile(path, text, name, two_way, board_file)


def require_known(input_format: str | None, encoding: str | None) -> None:
    if input_format is not None and str(input_format).lower() not in FORMATS:
        raise InputError(f"unknown format {shown(input_format)}; use {', '.join(FORMATS)}")
    if encoding is not None:
        require_codec(encoding)


def _parse(text: str, name: str, two_way: bool) -> Contents:
    match name:
        case "map":
            return Contents(movingai.parse_map(text))
        case "cpf" | "mpf":
            return surynek.read(text)
        case "puzzle":
            return puzzle.read(text)
        case "graphml":
            return graphml.read(text, two_way)
        case "gml":
            return gml.read(text, two_way)
        case "edges":
            return edge_list.read(text, two_way)
        case "json":
            return _from_document(Node(parse_object(text), partial(line_in_json, text)), two_way)
    root = Node(parse_yaml(text, typed=False), partial(line_in_yaml, text))
    if not any(map(root.has, ("map", "roadmap", "agents", "levels", "schedule"))):
        raise root.error(f"expected the key map, roadmap or levels, not {shown(list(root.value))}")
    return _from_document(root, two_way)


def _from_document(root: Node, two_way: bool) -> Contents:
    """JSON and YAML each carry several formats, which their keys tell apart."""
    if root.has("nodes") and not root.has("start"):
        return node_link.read(root, two_way)
    if root.has("edges"):
        return instance_json.read(root, two_way)
    if root.has("levels"):
        return open_rmf.read(root, two_way)
    if any(map(root.has, ("map", "roadmap", "agents"))):
        return libmrp.read(root, two_way)
    if root.has("schedule") or root.has("moves"):
        raise InputError("this is a plan, not an instance")
    return instance_json.read(root, two_way)
