"""With one hole, a plan is that hole's walk."""

from itertools import pairwise
from typing import TypeAlias

import numpy as np

from pebblemotion.arrays import Moves, as_array
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs

Walk: TypeAlias = list[int]
"""The vertices that the hole visits."""


def hole_of(state: State) -> int:
    return int(as_array(state.at).argmin())


def walk_hole(state: State, walk: Walk) -> None:
    """Take the hole along a walk that starts at it."""
    for hole, source in pairwise(walk):
        state.move(source, hole)


def moves_of(walk: Walk) -> Moves:
    return np.column_stack([as_array(walk[1:]), as_array(walk[:-1])])


def effect(walk: Walk) -> dict[int, int]:
    """Where a closed walk takes the pebbles that it moves, from vertex to vertex."""
    origin: dict[int, int] = {}
    for hole, source in pairwise(walk):
        origin[hole] = origin.pop(source, source)
    return {source: target for target, source in origin.items() if source != target}


def join(*walks: Walk) -> Walk:
    """One walk after another, without the steps that are taken straight back."""
    joined = walks[0][:1]
    for walk in walks:
        for vertex in walk[1:]:
            if joined[-2:-1] == [vertex]:
                joined.pop()
            else:
                joined.append(vertex)
    return joined


def way_back(search: Bfs, vertex: int) -> Walk:
    """The vertices from `vertex` to the source of `search`."""
    path = IntList()
    search.trace(vertex, path)
    return list(path.array().tolist())
