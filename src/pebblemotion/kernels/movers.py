"""Who makes each move of a plan, and which moves belong together as a rotation."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.problem.problem import Problem


def movers_of(
    vertex_count: int, start: IntArray, moves: Moves
) -> tuple[IntArray, NDArray[np.bool_]]:
    """The pebble of each legal move, and whether it goes on with a rotation begun before it."""
    at: Ints = occupants(vertex_count, start)
    flat: Ints = moves.astype(np.int32, order="C").reshape(-1)
    movers: Ints = ints(len(moves))
    goes_on: Ints = ints(len(moves))
    pivot = lifted = -1
    for index in range(len(movers)):
        source = flat[2 * index]
        target = flat[2 * index + 1]
        if pivot >= 0:
            goes_on[index] = 1
        elif at[target] >= 0:
            pivot = target
            lifted = at[target]
        if source == pivot:
            at[target] = lifted
            pivot = -1
        else:
            at[target] = at[source]
            at[source] = -1
        movers[index] = at[target]
    return as_array(movers), as_array(goes_on) > 0


def cut_points(problem: Problem, moves: Moves) -> Callable[[int], int]:
    """Gives the first index, from a given one on, where a cut of `moves` splits no rotation."""
    if not problem.rules.rotation:
        return partial(min, len(moves))
    return partial(_next_cut, movers_of(problem.graph.size, problem.start, moves)[1])


def _next_cut(goes_on: NDArray[np.bool_], index: int) -> int:
    while index < len(goes_on) and goes_on[index]:
        index += 1
    return min(index, len(goes_on))
