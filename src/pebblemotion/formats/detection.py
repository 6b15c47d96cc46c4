"""Telling a file's format: by its extension, or by its content where that says nothing."""

import re
from itertools import islice
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.formats import puzzle
from pebblemotion.formats.text import uncommented_lines

_EXTENSIONS = {
    "scen": (".scen",),
    "map": (".map",),
    "json": (".json",),
    "yaml": (".yaml", ".yml"),
    "cpf": (".cpf",),
    "mpf": (".mpf",),
    "puzzle": (".puzzle", ".puz"),
    "csv": (),  # A .csv may hold pebbles, edges or tiles.
    "graphml": (".graphml",),
    "gml": (".gml",),
    "edges": (".edges", ".edgelist"),
}
FORMATS = tuple(_EXTENSIONS)

_OPENINGS = {
    "graphml": r"<",
    "json": r'\{\s*["}]',
    "mpf": r"V\s*=$",
    "map": r"type\s+octile$|(height|width)\s+\d+\n(height|width)\s|\d+,\s*\d+\n[.@TOGSWE]+$",
    "scen": r"version\s+[\d.]+$|\d+\s[^\n]*\.map\s+\d",
    "gml": r"(\w+ [^\n]*\n)*?graph\s*\[",
}
_YAML_KEY = re.compile(
    r"""(^|[{,] ?)["']?(map|roadmap|agents|levels|schedule)["']? *:""", re.I | re.M
)
_PLAN_LINE = re.compile(r"^(\d+:\(\d|Agent \d+: ?\(\d|solution=)", re.M)
_PEBBLE_HEADER = re.compile(
    r"^(?=.*\bstart)(?=.*\b(goal|target))|\b(pebble|agent|robot)\b", re.I | re.M
)
_LINES_SAMPLED = 30


def detect_format(path: Path, text: str, *, is_board: bool, has_board: bool) -> str:
    """One of FORMATS. It helps to know that the file was given as a board, or along with one."""
    for name, extensions in _EXTENSIONS.items():
        if path.suffix.lower() in extensions:
            return name
    head = "\n".join(line[:300] for _, line in islice(uncommented_lines(text), _LINES_SAMPLED))
    for name, opening in _OPENINGS.items():
        if re.match(opening, head, re.I | re.M):
            return name
    if _PLAN_LINE.search(head):
        raise InputError("this is a plan, not an instance")
    if has_board:
        return "csv"
    if _YAML_KEY.search(text):
        return "yaml"
    if is_board:
        return "edges"
    if puzzle.resembles(text):
        return "puzzle"
    return "csv" if _PEBBLE_HEADER.search(head) else "edges"
