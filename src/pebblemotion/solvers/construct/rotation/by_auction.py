"""Short plans on crowded boards: auctions move all pebbles near their goals, and swaps do the rest.

Precondition: a connected board. No bound is proven. What swaps cannot do, such as crossing a
bridge, is left to the rotation sort.
"""

import numpy as np

from pebblemotion import portable_math
from pebblemotion.arrays import Moves
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.rotation.auction import Auction
from pebblemotion.solvers.construct.rotation.by_sorting import sort_from
from pebblemotion.solvers.construct.rotation.distance_lookup import (
    DistanceLookup,
    distance_lookup_of,
)
from pebblemotion.solvers.construct.rotation.edge_swaps import EdgeSwaps
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.solvers.construct.rotation.token_swaps import TokenSwaps
from pebblemotion.solvers.costs import cost_of

# A high power hurries the farthest pebbles, and a low one wastes fewer moves. Attempts alternate.
_POWERS = {Objective.MAKESPAN: (3, 2)}
_OTHER_POWERS = (2, 1.5)
# The least raise of a bid, as a share of what one edge is worth to an average pebble.
_INCREMENT = 0.15
# The auctions end once so many steps have not lowered the total distance by this share of itself
# or by this much for each pebble, nor the longest distance at all.
_PATIENCE = 10
_SHARE_GAINED = 0.03
_EDGES_GAINED = 0.1
# Swaps are tried from the last gain, and from the first step with a total this near the least.
_EARLY_FINISH = 1.3
# Long cycles make swaps dear. An attempt may make so many moves for each edge of the way or vertex.
_MOVES_PER_EDGE = 40
_WORK_A_BIDDER = 60


def attempt(problem: Problem, context: Context) -> Solution:
    lookup, size = context.memo(distance_lookup_of), problem.graph.size
    power = _POWERS.get(problem.objective, _OTHER_POWERS)[context.number % 2]
    swaps, way = EdgeSwaps(problem.structure.blocks), int(lookup.distances(problem.start).sum())
    limits = context.limits.capped(_MOVES_PER_EDGE * (way + size))
    moves, marks = _descend(problem, lookup, power, context.rng, limits)
    found = []
    for mark in marks:
        state = State(problem.rules, problem.start, limits)
        state.play(moves[:mark])
        TokenSwaps(TokenMover(state), lookup, swaps).finish()
        if not problem.goals.are_met(state.positions()):
            return sort_from(problem, state, context)
        found.append(Solution.logged(state, problem))
    return min(found, key=lambda each: cost_of(problem, each.moves))


def _descend(
    problem: Problem, lookup: DistanceLookup, power: float, rng: Random, limits: Limits
) -> tuple[Moves, list[int]]:
    """The moves of the auctions, and the marks from which to finish."""
    state = State(problem.rules, problem.start, limits)
    auction = Auction(TokenMover(state), lookup, power, rng)
    distances = lookup.distances(problem.start)
    marks, totals = [0], [distances.sum()]
    total, longest, last_gain = distances.sum(), distances.max(), 0
    while totals[-1] and len(totals) <= last_gain + _PATIENCE:
        slope = power * portable_math.power(max(distances.mean(), 1), power - 1)
        auction.step(_INCREMENT * float(slope))
        limits.spend(_WORK_A_BIDDER * problem.graph.size)
        distances = lookup.distances(state.positions())
        marks.append(state.log.size)
        totals.append(distances.sum())
        enough = min(_SHARE_GAINED * total, _EDGES_GAINED * len(distances))
        if totals[-1] <= total - enough or distances.max() < longest:
            total, longest = min(total, totals[-1]), min(longest, distances.max())
            last_gain = len(totals) - 1
    early = int(np.argmax(np.array(totals) <= _EARLY_FINISH * total))
    return state.log.take(), sorted({marks[early], marks[last_gain]}, reverse=True)
