"""Peeling in which each vertex takes whichever pebble of its group is nearest by then.

Idle pebbles are one more group, and their last moves are dropped. The first attempts are whole
peelings. Later ones also keep a beginning of the best and peel the rest afresh, or a window of it.
Like all peeling it has no useful bound, and needs a cap.
"""

import math

import numpy as np

from pebblemotion.arrays import Moves, as_array, ints
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.peel.parameters import (
    PeelParameters,
    parameters_for,
    random_parameters,
)
from pebblemotion.solvers.construct.peel.peelings import Peelings
from pebblemotion.solvers.goal_choice import fixed_problem
from pebblemotion.solvers.improve.early_stops import without_idle_returns
from pebblemotion.solvers.improve.window import Window
from pebblemotion.solvers.options import Options

# So many attempts are whole peelings, and of the rest these shares are whole, or keep a beginning.
_FIRST_WHOLE, _WHOLE_SHARE, _ROLLOUT_SHARE = 4, 0.2, 0.35
# A window is between a tenth and seven tenths of the plan; shorter ones seldom gain.
_NARROWEST, _WIDEST = 0.1, 0.7


def attempt(problem: Problem, context: Context) -> Solution | None:
    return context.memo(_GroupPeelings).attempt(context)


class _GroupPeelings:
    """`_best` still takes the idle pebbles to their fixed goals, so it can be cut anywhere."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._colour = as_array(np.maximum(-1 - problem.goals.of, -1))
        self._best: Moves = ints(0).reshape(0, 2)
        self._shortest = math.inf
        self._chosen = PeelParameters()

    def attempt(self, context: Context) -> Solution | None:
        fixed, rng, length = context.memo(fixed_problem), context.rng, len(self._best)
        parameters, draw = _parameters(rng), rng.uniform()
        is_whole = context.number < _FIRST_WHOLE or not length or draw < _WHOLE_SHARE
        window = None
        if not is_whole:
            width = int(length * (_NARROWEST + (_WIDEST - _NARROWEST) * rng.uniform()))
            begin = rng.choice([0, length - width, rng.below(length - width + 1)])
            if draw < _WHOLE_SHARE + _ROLLOUT_SHARE:
                parameters = parameters._replace(
                    **{name: getattr(self._chosen, name) for name in _KEPT}
                )
                width = 1 + rng.below(length)
                begin = 0 if parameters.backwards else length - width
            window = Window(fixed, self._best, begin, begin + width)
        peelings = Peelings(window.problem if window else fixed, context.options, self._colour)
        if not context.number:
            parameters = parameters_for(0, peelings.is_crowded, rng)
        found = peelings.run(parameters, context.limits)
        if not found or (window and len(found.moves) > len(window.moves)):
            return None
        whole = window.spliced(found.moves) if window else found.moves
        moves = without_idle_returns(self._problem, whole, context.limits)
        if len(moves) <= self._shortest:
            self._best, self._shortest = whole, len(moves)
            self._chosen = parameters if is_whole else self._chosen
        return found._replace(moves=moves)


# What a peeling shares with the one whose beginning it keeps.
_KEPT = "backwards", "root", "keep_holes"


def _parameters(rng: Random) -> PeelParameters:
    """From wider ranges than for fixed goals: the root above all matters more."""
    return random_parameters(rng.uniform() < 0.6, rng.below(1 << 30))._replace(
        root=rng.choice([0, rng.below(4), rng.below(24)]),
        drift=rng.between(8, 16),
        far=rng.choice([0, 4, 8, 16]),
        deep=rng.choice([0, 4, 8, 16, 32]),
    )
