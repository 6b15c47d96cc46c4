"""Keeping one end of the incumbent, and solving the rest anew."""

import numpy as np

from pebblemotion.kernels.clock import cut_points
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution, completed

# One attempt of these takes as long as many of the others.
_TOO_SLOW = ("local-repair",)
_HAS_DIRECTIONS = Feature.ONE_WAY | Feature.LANE_GROUPS


def attempt(problem: Problem, context: Context) -> Solution:
    rng, best = context.rng, context.best
    # Forwards, the rest may choose other goals. Backwards, it would go against the lanes.
    is_backwards = rng.below(2) == 1 and not problem.features & _HAS_DIRECTIONS
    moves = best.moves
    if is_backwards:
        problem = problem.between(problem.ending_as(moves).goal, problem.start)
        moves = np.flip(moves)
    cut = cut_points(problem.rules, problem.start, moves)(rng.below(len(moves)))
    found = completed(problem, moves[:cut], context, without=_TOO_SLOW)
    moves = np.flip(found.moves) if is_backwards else found.moves
    return Solution(moves, solvers=best.solvers + found.solvers)
