"""A 3-cycle found nearby, conjugated so that it acts on the buffer's two places and its entry."""

from itertools import permutations

import numpy as np

from pebblemotion.arrays import Moves, as_array
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules
from pebblemotion.solvers.construct.one_hole.buffer import Buffer
from pebblemotion.solvers.construct.one_hole.three_cycle import three_cycle
from pebblemotion.solvers.construct.one_hole.walks import Walk, effect, join
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_hole_moves
from pebblemotion.structure.graph import Graph

# The plan repeats this walk for every 3-cycle, so a short one is worth searching this many states.
_BUDGET = 1 << 17


def conjugated_three_cycle(graph: Graph, buffer: Buffer, limits: Limits) -> Walk:
    """A closed walk from `buffer.base` that cycles first place -> second place -> entry."""
    core = three_cycle(graph, *buffer.ears[-1].path[:2])
    cycled = effect(core)
    conjugates = []
    for order in permutations(cycled):
        way_in = [core[0], *_gathering(graph, buffer, order, core[0], limits)[:, 0].tolist()]
        forwards = cycled[order[0]] == order[1]
        conjugates.append(join(way_in[::-1], core if forwards else core[::-1], way_in))
    return min(conjugates, key=len)


def _gathering(
    graph: Graph, buffer: Buffer, vertices: tuple[int, ...], hole: int, limits: Limits
) -> Moves:
    """Moves that bring the pebbles on three vertices to the buffer and its entry."""
    gathered = as_array([*buffer.places, buffer.entry, buffer.base])
    moves = fewest_hole_moves(graph, as_array([*vertices, hole]), gathered, limits, _BUDGET)
    if moves is not None:
        return moves
    start = np.delete(np.arange(graph.size, dtype=np.int32), hole)
    state = State(Rules(graph), start, limits)
    Buffer(state, buffer.ears).gather(*start.searchsorted(vertices).tolist())
    return state.log.take()
