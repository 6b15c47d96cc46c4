"""Formats that we know and do not read as instances or plans, each with what to do about it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from pebblemotion.errors import InputError

_TO_GRAPHML = "save it as GraphML, for which NetworkX has"
_COMMENTS = r"(?:\s|//[^\n]*\n|#[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*"
_XML = r"\s*(?:<[?!][^>]*>\s*)*"
# By how the file opens.
_FORMATS = {
    rf'{_COMMENTS}(?:strict\s+)?(?:di)?graph\s*(?:(?:\w+|"[^"]*")\s*)?\{{': (
        "a Graphviz DOT file; convert it to GML with Graphviz's gv2gml, or write an edge list"
    ),
    rf"{_XML}<root\b[^>]*>.*<(?:agent|map)\b": (
        "an XML task or map of Continuous-CBS; write its agents as a table with the columns "
        "start_x, start_y, goal_x and goal_y (x is its j), and its grid as a map"
    ),
    rf"{_XML}<gexf\b": f"a GEXF graph; {_TO_GRAPHML} read_gexf and write_graphml",
    r"\s*(?:\*network[^\n]*\s*)?\*vertices\s+\d": (
        f"a Pajek network; {_TO_GRAPHML} read_pajek and write_graphml"
    ),
    r"%%MatrixMarket": "a Matrix Market file; keep only its entries, as an edge list",
    r"\s*(?:c(?: [^\n]*)?\n\s*)*p +(?:edge|col|sp) +\d+ +\d+": (
        "a DIMACS graph; keep only its edges, without their first letter, as an edge list"
    ),
}
_TO_NAV_GRAPH = "a site of Open-RMF's site editor; export its navigation graph, and give that"
# By keys that the file has, in JSON or YAML. A file that we can read may have them too.
_DOCUMENTS = {
    ("format_version", "levels"): _TO_NAV_GRAPH,
    ("format_version", "anchors"): _TO_NAV_GRAPH,
    ("solution_plan",): (
        "a MAPF Tracker plan in JSON or YAML; save it as a .csv with the same keys for columns"
    ),
    ("orderId", "sequenceId"): "a VDA 5050 message; give the layout that it runs on, such as a LIF",
    ("rmf_fleet",): "the settings of an Open-RMF fleet; give its navigation graph or building",
    ("ros__parameters",): "the parameters of ROS nodes; give the map or route graph they name",
    ("points", "paths", "srcPointName"): (
        "a plant model from the web interface of openTCS; give the .xml of its Model Editor"
    ),
}
# These are read, but not as plans, as their robots have no goals.
SHIFTS = {
    "record": (r'\A\s*\{\s*"shift"\s*:', "the record of a shift"),
    "league": (r'"(?:actionModel|actualPaths)"\s*:', "a result of the League of Robot Runners"),
}
# Each of the `_FORMATS` shows itself well within this many characters.
_OPENING = 4000


def shift_format(text: str) -> str | None:
    """Which of the `SHIFTS` it is, if any."""
    return next((name for name, (key, _) in SHIFTS.items() if re.search(key, text)), None)


def refuse_foreign(text: str) -> None:
    for opening, description in _FORMATS.items():
        if re.match(opening, text[:_OPENING], re.I | re.S):
            raise _refusal(description)


def refuse_foreign_document(text: str) -> None:
    """For a file that could not be read."""
    if name := shift_format(text):
        what = SHIFTS[name][1]
        raise InputError(
            f"this is {what}; `verify`, `view` and load_shift take it after its layout"
        )
    for keys, description in _DOCUMENTS.items():
        if all(key in text and re.search(rf"\b{key}[\"']? *:", text) for key in keys):
            raise _refusal(description) from None


@contextmanager
def naming_foreign(text: str) -> Iterator[None]:
    """If reading `text` fails and it is a document that we know, say that instead."""
    try:
        yield
    except InputError:
        refuse_foreign_document(text)
        raise


def _refusal(description: str) -> InputError:
    return InputError(f"we do not read this format: it is {description}")
