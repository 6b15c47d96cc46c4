"""The checks that a graph passes on its way to a board, whichever file it came from."""

import math
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray
from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import LineOf, located
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.whole_names import indexed
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.ceilings import MAX_VERTICES
from pebblemotion.model.attributes import MAX_LENGTH, bad_length, shortest_by_arc
from pebblemotion.model.board import Board
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.names import Name, plain, shown
from pebblemotion.model.unpacking import pairs_of
from pebblemotion.structure.graph import graph_from_arcs, graph_from_edges

_SCALARS = {int, float, str}


def checked_board(
    edges: Sequence[Any],
    vertices: Sequence[Any] | None,
    line_of: LineOf,
    reading: Reading,
    *,
    positions: Mapping[Any, Any] | None = None,
    one_way: bool | Sequence[bool] = False,
    lengths: Sequence[float] | None = None,
    exclusive: Mapping[Any, Iterable[Any]] | None = None,
) -> Board:
    """A board whose faults are told by line, with the user's options applied.

    Parameters
    ----------
    line_of
        It is asked for the parts "vertex", "edge", "position" and "exclusive".
    one_way
        Whether all edges, or each, run only from the first vertex to the second.
    lengths
        One for each edge. Of parallel edges, a pebble takes the shortest.
    exclusive
        The vertices of each exclusive group, by its name.
    """
    with located(line_of):
        require_modest(0 if vertices is None else len(vertices))
        quick = indexed(edges, vertices) if isinstance(edges, np.ndarray) else None
        names, pairs = quick or _indexed(edges, vertices)
        groups = {} if reading.ignore_exclusive else exclusive or {}
        board = Board([], names, positions, exclusive=groups)
        sizes = None if lengths is None or reading.drops_lengths else _checked(lengths, edges)
    if vertices is None:
        note_lookalikes(names)
    is_one_way = np.broadcast_to(np.asarray(one_way, bool), len(pairs))
    graph = graph_from_edges(len(names), pairs)
    arcs = np.concatenate([pairs, np.fliplr(pairs[~is_one_way])])
    board.structure = BoardStructure(
        graph,
        graph_from_arcs(len(names), arcs) if is_one_way.any() and not reading.two_way else None,
        None
        if sizes is None
        else shortest_by_arc(graph, arcs, np.append(sizes, sizes[~is_one_way])),
        board.structure.exclusive,
    )
    return board


def require_modest(vertex_count: int) -> None:
    if vertex_count > MAX_VERTICES:
        message = f"there are more vertices than the limit of {MAX_VERTICES:,}"
        raise ItemError(message, "vertex", MAX_VERTICES)


def plain_names(names: Sequence[Any]) -> list[Any]:
    """`plain` of each name, quickly where all are scalars or all are lists of scalars."""
    kinds = set(map(type, names))
    if kinds <= _SCALARS:
        return list(names)
    if kinds <= {list, tuple} and set(map(type, chain.from_iterable(names))) <= _SCALARS:
        return list(map(tuple, names))
    return list(map(plain, names))


def _indexed(edges: Sequence[Any], vertices: Sequence[Any] | None) -> tuple[list[Any], IntArray]:
    """The names, and each edge's two indices."""
    ends = _ends(edges)
    names = list(dict.fromkeys(ends)) if vertices is None else plain_names(vertices)
    if not _are_alike(names):
        require_clear_names(enumerate(vertices or ()), "vertex")
    if not _are_alike(ends):
        require_clear_names(((n // 2, end) for n, end in enumerate(ends)), "edge")
    with suppress(TypeError, KeyError):
        index = dict(zip(names, range(len(names)), strict=True))
        return names, np.fromiter(map(index.__getitem__, ends), np.int32, len(ends)).reshape(-1, 2)
    Board(edges, names)  # It names the vertex that is unhashable, or the end that is missing.
    raise InputError("an edge ends at something that is not a vertex")


def _ends(edges: Sequence[Any]) -> list[Any]:
    """The two ends of each edge in turn."""
    if set(map(type, edges)) <= {list, tuple} and set(map(len, edges)) <= {2}:
        ends = plain_names(list(chain.from_iterable(edges)))
        with suppress(TypeError):
            hash(tuple(ends))
            return ends
    return list(chain.from_iterable(pairs_of(edges, "edge")))


def _are_alike(names: Sequence[Any]) -> bool:
    """Whether `require_clear_names` could find nothing."""
    kinds = set(map(type, names)) - {tuple}
    return kinds <= {str} or kinds <= {int, float}


def _checked(lengths: Sequence[float], edges: Sequence[Any]) -> NDArray[np.float64]:
    sizes = np.asarray(lengths, np.float64)
    for index in np.flatnonzero(~((sizes >= 0) & (sizes <= MAX_LENGTH)))[:1].tolist():
        raise ItemError(bad_length(edges[index], lengths[index]), "edge", index)
    return sizes


def require_clear_names(names: Iterable[tuple[int, Any]], part: str) -> None:
    """Refuse vertex names that a reader would confuse. Each comes with its item's index."""
    seen: dict[str, tuple[int, Any]] = {}
    for index, name in names:
        if type(name) in (list, tuple):
            continue
        if name is None or isinstance(name, bool):
            word = "null" if name is None else str(name).lower()
            raise ItemError(f"{word} cannot name a vertex; put it in quotes", part, index)
        earlier, twin = seen.setdefault(str(name), (index, name))
        if isinstance(twin, str) != isinstance(name, str):
            message = f"the vertex names {shown(twin)} and {shown(name)} differ only in quotes"
            raise ItemError(f"{message}; write both alike, or rename one", part, index, earlier)


def note_lookalikes(vertices: Iterable[Name]) -> None:
    """Where edges alone name the vertices, a slip in typing one makes a new vertex."""
    seen: dict[str, str] = {}
    for name in (each for each in vertices if isinstance(each, str)):
        bare = unicodedata.normalize("NFKC", name).replace(" ", "").casefold()
        twin = seen.setdefault(bare.removesuffix(".0").rstrip(".,;").lstrip("0"), name)
        if twin != name:
            note(f"{shown(twin)} and {shown(name)} look alike, but are read as two vertices")
            return


def positions_from(attributes: Mapping[Any, Mapping[str, Any]]) -> dict[Name, Any] | None:
    """Where to draw each vertex, if all have `x` and `y`, a `pos` or GML's `graphics`."""
    positions: dict[Name, Any] = {}
    for vertex, own in attributes.items():
        try:
            holder = own.get("graphics", own)
            pair = own.get("pos", own.get("position")) or (holder["x"], holder["y"])
            x, y = map(float, pair.strip("()[]! ").split(",") if isinstance(pair, str) else pair)
        except (LookupError, AttributeError, TypeError, ValueError, OverflowError):
            return None
        if not math.isfinite(x + y):
            return None
        positions[vertex] = x, y
    return positions or None
