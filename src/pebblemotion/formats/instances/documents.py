"""JSON, YAML and XML each carry several formats, which a document's top level tells apart."""

import importlib
import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.reader import Reader
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.whole_names import lifted_edges
from pebblemotion.formats.notes import listed
from pebblemotion.formats.parsing.document import Node, entries_of, members_of
from pebblemotion.formats.parsing.json_document import json_root, line_in_json, parse_object
from pebblemotion.formats.parsing.xml_document import parse_xml
from pebblemotion.formats.parsing.yaml_document import line_in_yaml, parse_yaml
from pebblemotion.model.names import shown


class Keyed(NamedTuple):
    """A format written in JSON or YAML. All of a YAML document's scalars are text.

    Attributes
    ----------
    reader
        The "package.module.name" under `formats` of a `Reader` that takes a `Node`.
    fits
        Whether a document is of this format.
    companions
        The keys that name files which the reader needs among `Reading.companions`.
    """

    reader: str
    fits: Callable[[Node], bool]
    companions: tuple[str, ...] = ()


def _has(*keys: str, without: str = "") -> Callable[[Node], bool]:
    """The test for a document with any of `keys`."""
    return lambda root: any(map(root.has, keys)) and not (without and root.has(without))


def _is_ros_map(root: Node) -> bool:
    return root.has("image") and not any(
        map(root.has, ("edges", "nodes", "levels", "map", "roadmap"))
    )


def _is_building(root: Node) -> bool:
    """Open-RMF's editor gives a vertex a height and a name, and a level more than its graph."""
    if root.has("edges") or not root.has("levels"):
        return False
    levels = entries_of(root, "levels").values()
    first = [vertex for level in levels for vertex in members_of(level, "vertices")[:1]]
    if root.has("coordinate_system") or any(len(each.sequence()) > 3 for each in first):
        return True
    return not first and any(map(_has("elevation", "drawing", "walls"), levels))


# The first row that fits is taken.
KEYED = [
    Keyed("layouts.lif.read", _has("layouts", "origins", without="edges")),
    Keyed("layouts.nav2.read", _has("features", without="edges")),
    Keyed("layouts.ros_map.read", _is_ros_map, ("image",)),
    Keyed("league.problem.read", _has("mapFile"), ("mapFile", "agentFile", "taskFile")),
    Keyed("instances.node_link.read", _has("nodes", without="start")),
    Keyed("layouts.rmf_building.read", _is_building),
    Keyed("layouts.rmf_nav_graph.read", _has("levels", without="edges")),
    Keyed("instances.libmrp.read", _has("map", "roadmap", "agents", without="edges")),
]
_OPENTCS, _GRAPHML = "layouts.opentcs.read", "instances.graphml.read"
_OUR_JSON = "instances.instance_json.read"
_LIFTED = "(lifted from the text)"
_XML_ROOT = re.compile(r"<!--.*?(?:-->|\Z)|<(?:[\w.-]{1,99}:)?([A-Za-z_][\w.-]*)", re.S)
# A file that only describes its companion is a few lines, so a long one is not parsed twice.
_MAX_DESCRIPTION = 1 << 16


def reader_at(place: str) -> Reader:
    reader: Reader = function_at(place)
    return reader


def function_at(place: str) -> Any:
    """Importing only the reader that is needed keeps start-up short."""
    module, _, function = place.rpartition(".")
    return getattr(importlib.import_module(f"pebblemotion.formats.{module}"), function)


def read_json(text: str, reading: Reading) -> Contents:
    if lifted := lifted_edges(text, _LIFTED):
        with suppress(InputError):  # The ordinary reading finds the error again, with its line.
            root = Node(parse_object(lifted[0]), partial(line_in_json, text))
            if root.value.get("edges") == _LIFTED and _row_for(root) is None:
                return reader_at(_OUR_JSON)(root, reading, lifted[1])
    root = json_root(text)
    if row := _row_for(root):
        return reader_at(row.reader)(root, reading)
    if not _has("version", "edges", "one_way", "vertices", "start", "goal")(root):
        root.refuse_misspelt("edges")
        raise InputError(
            f"this is JSON with the keys {listed(list(root.value))}, which is no format we read"
        )
    return reader_at(_OUR_JSON)(root, reading)


def read_yaml(text: str, reading: Reading) -> Contents:
    root = _yaml_root(text)
    if row := _row_for(root):
        return reader_at(row.reader)(root, reading)
    raise root.error(
        f"expected the key map, roadmap, levels or image, not {shown(list(root.value))}"
    )


def read_xml(text: str, reading: Reading) -> Contents:
    root = next((tag[1] for tag in _XML_ROOT.finditer(text) if tag[1]), "graphml")
    if root.lower() == "model":
        return reader_at(_OPENTCS)(parse_xml(text), reading)
    if root.lower() in ("graphml", "graph"):
        return reader_at(_GRAPHML)(text, reading)
    raise InputError(f"this is XML with the root {shown(root)}, which is no format we read")


def companions_of(text: str, format_name: str) -> list[str]:
    """The files that a document names and that its reader needs."""
    keys = [key.lower() for row in KEYED for key in row.companions]
    if format_name not in ("json", "yaml") or len(text) > _MAX_DESCRIPTION:
        return []
    if not any(key in text.lower() for key in keys):
        return []
    root = json_root(text) if format_name == "json" else _yaml_root(text)
    row = _row_for(root)
    return [root.require(key).text() for key in row.companions] if row else []


def _yaml_root(text: str) -> Node:
    return Node(parse_yaml(text, typed=False), partial(line_in_yaml, text))


def _row_for(root: Node) -> Keyed | None:
    row = next((row for row in KEYED if row.fits(root)), None)
    if row is None and _has("schedule", "moves", without="edges")(root):
        raise InputError("this is a plan, not an instance")
    return row
