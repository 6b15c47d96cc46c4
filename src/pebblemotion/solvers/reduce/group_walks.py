"""Shortest walks through the vertices of exclusive groups."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from pebblemotion.kernels.state import State
from pebblemotion.structure.graph import Graph


def walks_from(graph: Graph, source: int, may_pass: Callable[[int], bool]) -> Iterator[list[int]]:
    """A shortest walk to each vertex, nearest first, that passes only where it may."""
    parent = {source: source}
    queue = [source]
    yield [source]
    for vertex in queue:
        for onward in graph.neighbours(vertex):
            if onward not in parent:
                parent[onward] = vertex
                yield way_to(onward, parent)
                if may_pass(onward):
                    queue.append(onward)


def way_to(vertex: int, parent: dict[int, int]) -> list[int]:
    """The way from the root of a search, which is its own parent."""
    way = [vertex]
    while parent[way[-1]] != way[-1]:
        way.append(parent[way[-1]])
    return way[::-1]


def take(state: State, walk: list[int]) -> None:
    for source, target in pairwise(walk):
        state.move(source, target)
