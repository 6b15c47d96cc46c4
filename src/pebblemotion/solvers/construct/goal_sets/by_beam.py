"""Pebbles with goals among idle ones: one beam search, as wide as the work allows.

Precondition: a connected board with a hole. It has no bound. If the first search ends in no plan,
its moves are finished by the complete method.
"""

import math
from dataclasses import replace

from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.goal_sets.beam_runs import BeamOutcome, BeamRuns
from pebblemotion.solvers.construct.goal_sets.load_beam import BeamParameters
from pebblemotion.solvers.goal_choice import fixed_problem
from pebblemotion.solvers.improve.early_stops import without_idle_returns
from pebblemotion.solvers.options import Options

# The first search is given up past its work, and so much more for each step to be made.
_WORK_A_STEP = 1_500
# A search by steps looks at every misplaced pebble for each step, which takes about this work.
_WORK_A_LOOK = 90
# By whether plans grow by steps: the beam widens until a search takes this share of the work.
# Steps gain most from width, and carries from fresh parameters.
_SHARE_A_SEARCH = {False: 1 / 24, True: 1 / 4}
_WIDEST = 1_024
# Likewise, the factor by which they may be behind and still get turns.
_IN_REACH = {False: 1.02, True: 1.08}


def attempt(problem: Problem, context: Context) -> Solution | None:
    runs, turns, limits = context.memo(BeamRuns), context.memo(_Turns), context.limits
    bound = 0 if problem.goals.sets else runs.distance
    if context.number:
        by_steps = turns.next(context.work, _WORK_A_LOOK * runs.astray * runs.distance)
        parameters = _parameters(by_steps, turns.width[by_steps], context.rng)
    else:
        parameters = BeamParameters(False)
    outcome = runs.run(parameters, context.work + _WORK_A_STEP * runs.distance, limits)
    turns.record(parameters.by_steps, outcome)
    if outcome.is_complete:
        return Solution(outcome.moves, bound)
    if context.number or not len(outcome.moves):
        return None
    rest = fixed_problem(replace(problem, start=problem.after(outcome.moves)), context.options)
    found = context.solve(rest)
    moves = Solution.joined(problem, [outcome.moves, found.moves], limits).moves
    return Solution(without_idle_returns(problem, moves, limits), solvers=found.solvers)


class _Turns:
    """Searches by carries and by steps take turns, while each is within reach of the other."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self.width = {False: 1, True: 1}
        self._may_step = problem.structure.has_cycle
        self._shortest: dict[bool, float] = {}
        self._work: dict[bool, float] = {}
        self._last = False

    def next(self, work: float, work_by_steps: float) -> bool:
        """Whether the next grows by steps, of which the first would take `work_by_steps`."""
        by_steps, shortest = not self._last, min(self._shortest.values(), default=math.inf)
        is_behind = self._shortest.get(by_steps, 0) > _IN_REACH[by_steps] * shortest
        if is_behind or (by_steps and not (self._may_step and work_by_steps <= work)):
            by_steps = not by_steps
        if self._work.get(by_steps, math.inf) < _SHARE_A_SEARCH[by_steps] * work:
            self.width[by_steps] = min(2 * self.width[by_steps], _WIDEST)
        return by_steps

    def record(self, by_steps: bool, outcome: BeamOutcome) -> None:
        length = len(outcome.moves) if outcome.is_complete else math.inf
        self._shortest[by_steps] = min(length, self._shortest.get(by_steps, math.inf))
        self._work[by_steps], self._last = outcome.work, by_steps


def _parameters(by_steps: bool, width: int, rng: Random) -> BeamParameters:
    """From the ranges that do well somewhere."""
    return BeamParameters(
        by_steps,
        width,
        choices=rng.choice([4, 8]) * (4 if by_steps else 1),
        distance=rng.choice([32, 48, 64, 128]),
        skew=rng.choice([2, 4, 4, 8]) * by_steps,
        squares=rng.choice([2, 2, 6, 6, 16, 40]) * by_steps,
        blocking=rng.choice([0, 200, 1000]) * (not by_steps),
        deep=rng.choice([0, 0, 16, 32, 128]) * (not by_steps),
        drift=rng.between(11, 15),
        spare=rng.choice([32, 64, 128]),
        seed=rng.below(1 << 30),
    )
