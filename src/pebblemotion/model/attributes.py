"""What a board may carry beside its edges, checked and turned into arrays."""

from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.names import Name, Names, shown
from pebblemotion.model.unpacking import pairs_of
from pebblemotion.structure.graph import Graph

MAX_LENGTH = 1e290
"""Below this, the sum over the longest plan is still a finite number."""


def position_table(vertices: Names, positions: Mapping[Any, Any]) -> NDArray[np.float64]:
    """A row (x, y) for each vertex."""
    table = np.full((len(vertices), 2), np.nan)
    for number, (vertex, position) in enumerate(positions.items()):
        if vertex not in vertices:
            message = f"there is a position for {shown(vertex)}, which is not a vertex"
            raise ItemError(message, "position", number)
        try:
            x, y = position
            table[vertices.find(vertex)] = x, y
        except (TypeError, ValueError, OverflowError):
            message = f"the position of {shown(vertex)} is {shown(position)}, not two numbers"
            raise ItemError(message, "position", number) from None
    for index in np.flatnonzero(~np.isfinite(table).all(axis=1))[:1]:
        message = f"vertex {shown(vertices[index])} has no finite position"
        raise ItemError(message, "vertex", int(index))
    return table


def length_table(vertices: Names, graph: Graph, lengths: Mapping[Any, Any]) -> NDArray[np.float64]:
    """The length of each arc of `graph`."""
    if not isinstance(lengths, Mapping):
        raise InputError(
            f"lengths are {{edge: length}} or an attribute's name, not {shown(lengths)}"
        )
    table = np.full(len(graph.indices), np.nan)
    edges = pairs_of(lengths, "length")
    for number, (edge, length) in enumerate(zip(edges, lengths.values(), strict=True)):
        source, target = map(vertices.find, edge)
        if source == target >= 0:
            continue
        if min(source, target) < 0 or (arc := graph.arc(source, target)) < 0:
            message = f"there is a length for {shown(edge)}, which is not an edge"
            raise ItemError(message, "length", number)
        if not (isinstance(length, Real) and length <= MAX_LENGTH) or length < 0:
            raise ItemError(bad_length(edge, length), "length", number)
        table[arc] = length
    table = np.where(np.isnan(table), table[graph.reverse_arcs()], table)
    for one, other in graph.arcs()[np.isnan(table)][:1].tolist():
        raise ItemError(f"edge {shown((vertices[one], vertices[other]))} has no length", "length")
    return table


def shortest_by_arc(
    graph: Graph, arcs: IntArray, sizes: NDArray[np.float64]
) -> NDArray[np.float64]:
    """The least length of each arc of `graph`. One that has none takes that of its reverse."""
    places = graph.arcs_between(arcs)
    table = np.full(len(graph.indices), np.inf)
    np.minimum.at(table, places[places >= 0], sizes[places >= 0])
    return np.where(np.isinf(table), table[graph.reverse_arcs()], table)


def bad_length(edge: object, length: object) -> str:
    return (
        f"the length of edge {shown(edge)} is {shown(length)}, "
        f"not a number from 0 to {MAX_LENGTH:g}"
    )


def exclusive_groups(
    vertices: Names, groups: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]]
) -> dict[Name, IntArray]:
    """The rising vertices of each group, by its name or else its number."""
    if not isinstance(groups, Iterable) or isinstance(groups, str):
        raise InputError(f"exclusive groups are {{name: vertices}} or a list, not {shown(groups)}")
    found: dict[Name, IntArray] = {}
    named = groups.items() if isinstance(groups, Mapping) else enumerate(groups)
    for number, (name, group) in enumerate(named):
        if not isinstance(group, Iterable) or isinstance(group, str):
            message = f"exclusive group {shown(name)} is {shown(group)}, not a list of vertices"
            raise ItemError(message, "exclusive", number)
        indices = set()
        for vertex in group:
            if (index := vertices.find(vertex)) < 0:
                why = vertices.why_missing(vertex)
                message = f"exclusive group {shown(name)} has {shown(vertex)}, which {why}"
                raise ItemError(message, "exclusive", number)
            indices.add(index)
        found[name] = as_array(sorted(indices))
    return found
