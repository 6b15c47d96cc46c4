"""Sorting the ring of a theta by a beam search over its exchanges. It may leave a few pebbles."""

from typing import Any

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.solvers.construct.one_hole.exchanges import MOST_MOVED, Exchange, exchanges_of
from pebblemotion.solvers.construct.one_hole.sort import is_odd
from pebblemotion.solvers.construct.one_hole.theta_cycles import Theta
from pebblemotion.solvers.construct.one_hole.walks import moves_of

# The width is such that about this many exchanges are scored, at a layer for each pebble.
_SCORED, _MOST_WIDTH = 3_000_000, 200
_WORK_A_SCORE, _WORK_A_LAYER = 6, 40_000
# A misplaced pebble counts as this many 3-cycles, and this share of that if it is one place off.
_WORTH, _ONE_OFF = 0.8, 0.7
# The ends of the stack are a buffer. A way through it counts in shares, so that each leg is a gain.
_IN_TRANSIT, _WITHIN_STACK = 0.35, 0.2
# The search ends after this many layers that leave no less to do.
_PATIENCE = 8


def sort_ring(state: State, goal: IntArray, theta: Theta) -> None:
    """The hole is at the hub in `state` and in `goal`."""
    # Exchanges are even permutations, so an odd one is left to a last turn of the ring.
    last = int(is_odd(state.positions(), goal))
    place_of = np.arange(state.graph.size + 1)
    place_of[theta.ring] = np.roll(theta.ring, -last)
    homes = np.arange(state.graph.size + 1)
    homes[state.positions()] = place_of[goal]
    angle = 0
    for exchange in _search(homes, theta, state.limits):
        for onward, walk in exchange.walks:
            theta.turn(state, onward - angle)
            state.play(moves_of(walk))
            angle = onward
    theta.turn(state, last - angle)


def _search(homes: Any, theta: Theta, limits: Limits) -> list[Exchange]:
    """`homes` has the goal of the pebble at each place, and a spare place that pads the effects."""
    exchanges, count, spare = exchanges_of(theta), len(theta.ring), len(homes) - 1
    if not exchanges:
        return []
    steps = [[*each.effect.items(), *[(spare, spare)] * MOST_MOVED] for each in exchanges]
    sources, targets = np.array([each[:MOST_MOVED] for each in steps]).T
    firsts, lasts = np.array([(each.walks[0][0], each.walks[-1][0]) for each in exchanges]).T
    prices = np.array([each.moves for each in exchanges])
    turning = (count + 1) * np.minimum(np.arange(count), count - np.arange(count))
    misses = _misses(theta, len(homes), _WORTH * (prices.max() + turning.mean()))
    width = min(max(1, _SCORED // (len(exchanges) * count)), _MOST_WIDTH)

    rows, angles, moves = homes[None], np.zeros(1, int), np.zeros(1, int)
    left = misses[rows, np.arange(len(homes))].sum(axis=1)
    seen = {(homes.tobytes(), 0)}
    chains: list[tuple[Any, ...]] = [()]
    least, best, idle = left[0], chains[0], 0
    while least and chains and idle < _PATIENCE:
        limits.check()
        limits.spend(_WORK_A_LAYER + _WORK_A_SCORE * len(rows) * len(exchanges))
        moved = rows[:, sources]
        lefts = left[:, None] + (misses[moved, targets] - misses[moved, sources]).sum(axis=1)
        totals = moves[:, None] + prices + turning[firsts - angles[:, None]]
        parents, taken = np.divmod(_lowest((lefts + totals).ravel(), 2 * width), len(exchanges))
        rows = rows[parents]
        rows[np.arange(len(rows)), targets[:, taken]] = moved[parents, :, taken].T
        kept: list[int] = []
        for number, key in enumerate(zip(map(np.ndarray.tobytes, rows), lasts[taken], strict=True)):
            if key not in seen and len(kept) < width:
                seen.add(key)
                kept.append(number)
        rows, parents, taken = rows[kept], parents[kept], taken[kept]
        angles, moves, left = lasts[taken], totals[parents, taken], lefts[parents, taken]
        chains = [(chains[one], exchanges[last]) for one, last in zip(parents, taken, strict=True)]
        idle += 1
        if kept and left.min() < least:
            least, best, idle = left.min(), chains[left.argmin()], 0
    found = []
    while best:
        best, exchange = best
        found.append(exchange)
    return found[::-1]


def _misses(theta: Theta, size: int, worth: float) -> Any:
    """The moves that a pebble is guessed to need, by its home and its place."""
    misses = np.full((size, size), round(worth))
    stack = theta.stack[1:-1]
    misses[stack] = misses[:, stack] = round(_IN_TRANSIT * worth)
    misses[np.ix_(stack, stack)] = round(_WITHIN_STACK * worth)
    beside = np.roll(theta.ring, 1)
    misses[theta.ring, beside] = misses[beside, theta.ring] = round(_ONE_OFF * worth)
    np.fill_diagonal(misses, 0)
    return misses


def _lowest(values: Any, count: int) -> Any:
    """Indices, lowest value first. Ties go to the lower index, the same on every machine."""
    rank = min(count, len(values)) - 1
    low = np.flatnonzero(values <= np.partition(values, rank)[rank])
    return low[np.argsort(values[low], kind="stable")[:count]]
