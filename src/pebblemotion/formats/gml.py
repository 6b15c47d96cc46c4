"""GML, through NetworkX's reader. A vertex is named by its label if all have one, else its id."""

import re
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.formats.ceilings import MAX_NESTING, too_deep
from pebblemotion.formats.contents import Contents, located
from pebblemotion.formats.graphs import checked_board, positions_from
from pebblemotion.formats.notes import note
from pebblemotion.model.names import ListedNames, shown

_TOKEN = re.compile(r'"[^"]*"?|#.*|[][\n]|[^][\s"]+')
_LINE_KEY = "pebblemotion_line"


def read(text: str, two_way: bool) -> Contents:
    graph = _parsed(text)
    nodes: dict[Any, dict[str, Any]] = dict(graph.nodes)
    links = sorted(graph.edges(data=_LINE_KEY), key=lambda link: link[2])
    lines = {
        "vertex": [node[_LINE_KEY] for node in nodes.values()],
        "edge": [line for _, _, line in links],
    }

    def line_of(part: str, index: int) -> int:
        return int(lines[part][index])

    labels = [node["label"] for node in nodes.values() if node.get("label", "") != ""]
    if 0 < len(labels) < len(nodes):
        note("not every GML node has a label, so the vertices are named by id")
    with located(line_of):
        names = ListedNames(labels if len(labels) == len(nodes) else nodes, "vertex")
    name_of = dict(zip(nodes, names, strict=True))
    board = checked_board(
        [(name_of[source], name_of[target]) for source, target, _ in links],
        names,
        line_of,
        positions=positions_from({name_of[key]: node for key, node in nodes.items()}),
        one_way=not two_way and graph.is_directed(),
    )
    return Contents(board)


def _parsed(text: str) -> Any:
    import networkx as nx

    prepared, lines = _prepared(text)
    try:
        return nx.parse_gml(prepared.split("\n"), label="id")
    except nx.NetworkXError as error:
        message = str(error)
        if place := re.search(r" at \((\d+), \d+\)$", message):
            line, message = min(int(place[1]), text.count("\n") + 1), message[: place.start()]
        elif item := re.match(r"(node|edge) #(\d+)", message):
            line = lines[item[1]][int(item[2])]
            message = f"the {item[1]}{message[item.end() :]}"
        else:
            line = 1
        raise InputError(f"line {line}: not valid GML: {message[:200]}") from None
    except (LookupError, ValueError, TypeError, AttributeError):
        raise InputError("not valid GML: a node or an edge has a repeated or odd value") from None


def _prepared(text: str) -> tuple[str, dict[str, list[int]]]:
    """The text as NetworkX wants it, and the line of each node and edge.

    Keys go to lower case, repeated edges are allowed, and each node and edge carries its line.
    """
    pieces: list[str] = []
    lines: dict[str, list[int]] = {"node": [], "edge": []}
    ids: dict[str, int] = {}
    holders: list[str] = []
    line, key = 1, ""
    for match in _TOKEN.finditer(text):
        token = match[0]
        breaks = token.count("\n")
        if token[0] in "#\n":
            token = ""
        elif token == "]":
            holders, key = holders[:-1], ""
        elif not key:
            token = key = token.lower()
            if key in ("multigraph", "key", _LINE_KEY):
                token = "unused"
        else:
            if token == "[":
                holders.append(key)
                if len(holders) > MAX_NESTING:
                    raise too_deep(line)
                if holders == ["graph"]:
                    token += " multigraph 1"
                elif holders[:-1] == ["graph"] and key in lines:
                    lines[key].append(line)
                    token += f" {_LINE_KEY} {line}"
            elif holders == ["graph"] and key in lines:
                raise InputError(f"line {line}: expected [ after {key}, not {shown(token)}")
            elif (holders, key) == (["graph", "node"], "id"):
                if token in ids:
                    raise InputError(
                        f"line {line}: the id {shown(token)} is repeated from line {ids[token]}"
                    )
                ids[token] = line
            key = ""
        pieces.append(token.replace("\n", " ") + ("\n" * breaks or " "))
        line += breaks
    return "".join(pieces), lines
