"""Bringing start and goal onto the same vertices, so that only a permutation is left."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from pebblemotion.arrays import IntArray, Ints
from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.structure.bfs import Bfs


@contextmanager
def aligned(state: State, goal: Ints, tree: Bfs, vertices: Iterable[int]) -> Iterator[IntArray]:
    """Transport the pebbles onto `vertices`, and yield the goal after the same treatment.

    Once the body has reached that goal, the goal's transport is played backwards. `tree` must
    reach every pebble and goal. Costs two transports: O(nD) moves.
    """
    Transport(state).fill(tree, vertices)
    from_goal = State(state.rules, goal, state.limits)
    Transport(from_goal).fill(tree, vertices)
    yield from_goal.positions()
    state.play_backwards(from_goal.log.take())
