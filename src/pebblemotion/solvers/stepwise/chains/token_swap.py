"""Bringing home the last pebbles, which push each other off their goals for ever."""

import numpy as np

from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.state import State
from pebblemotion.kernels.token_swapping import follow
from pebblemotion.solvers.stepwise.chains.push_and_swap import PushAndSwap

# The work allowed for each edge gained, and the edges that are credited in advance.
_WORK_PER_EDGE = 3000
_ADVANCE_EDGES = 100
_WORK_OF_A_VISIT = 50
_WORK_A_VISIT = 250


def finish_by_token_swaps(state: State, table: DistanceTable, credit: int) -> None:
    """Bring the pebbles home by swaps, until that fails or stops repaying its work.

    `credit` is in edges gained, for work that earned more patience before this.
    """
    swapper = PushAndSwap(state)
    visits, gained = 0, _ADVANCE_EDGES + credit
    moves_before = -1
    while moves_before < state.log.size:
        moves_before = state.log.size
        # One turn each, so that pebbles far apart are not made to wait for each other.
        for pebble in np.flatnonzero(table.costs(state.where)).tolist():
            state.limits.check()
            chain, end = follow(state, table.cost, state.where[pebble])
            visits += len(chain)
            before = swapper.work
            gained += _relieve(state, swapper, chain, end) if end >= 0 else 0
            state.limits.spend(_WORK_A_VISIT * (1 + len(chain)) + 4 * (swapper.work - before))
            if swapper.work + _WORK_OF_A_VISIT * visits > _WORK_PER_EDGE * gained:
                return


def _relieve(state: State, swapper: PushAndSwap, chain: list[int], end: int) -> int:
    """Advance the chain, its closing cycle, or its head past a pebble at home. Returns the gain."""
    if state.at[end] < 0:
        for source in reversed(chain):
            state.move(source, end)
            end = source
        return len(chain)
    is_cycle = end in chain
    passed = chain[chain.index(end) + 1 :] if is_cycle else chain[-1:]
    for source in reversed(passed):
        if not swapper.swap(source, end):
            return 0
        end = source
    return len(passed) if is_cycle else 0
