"""The parts of a reduction, each with a run of its own, and their plans joined into one."""

import math
from collections.abc import Callable
from typing import Protocol

import numpy as np

from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Reduction, Relation, Solution, distinct


class PartRun(Protocol):
    """A `Run`, which has parts in its turn."""

    incumbent: Incumbent
    limits: Limits

    def find_a_plan(self, is_only_way: bool) -> None: ...
    def advance(self, share: float) -> bool: ...
    def has_fresh_candidates(self) -> bool: ...
    def prove(self, work: float) -> bool: ...
    def obstacle(self) -> str: ...


class Parts:
    """`name` made the reduction's other segments, and `latest` the last gain of a part."""

    def __init__(
        self, problem: Problem, reduction: Reduction, name: str, begin: Callable[[Problem], PartRun]
    ) -> None:
        self.relation = reduction.relation
        self.latest = self._name = name
        self.has_news = False
        self._stage_spent: str | None = None
        self._problem, self._reduction = problem, reduction
        self._runs = [begin(each.problem) for each in reduction.segments if isinstance(each, Part)]

    def find_plans(self, is_only_way: bool) -> None:
        """Every part gets a plan before any gets a better one."""
        for run in self._runs:
            run.find_a_plan(is_only_way)
            self.latest = run.incumbent.history[-1].solver or self.latest

    @property
    def has_plans(self) -> bool:
        return all(run.incumbent.best is not None for run in self._runs)

    def has_fresh_candidates(self) -> bool:
        return any(run.has_fresh_candidates() for run in self._runs)

    def is_spent(self, limits: Limits) -> bool:
        """Whether no part has an attempt left to make in this stage."""
        return self._stage_spent == limits.stage

    def advance(self, share: float, limits: Limits) -> bool:
        """Give each part an attempt, and a share by its plan's length. False if none is left."""
        total = max(sum(run.incumbent.fewest_moves for run in self._runs), 1)
        is_spent = True
        for run in self._runs:
            before, run.limits = _standing(run), limits
            try:
                is_spent &= not run.advance(share * run.incumbent.fewest_moves / total)
            finally:
                self._note(run, before)
        if is_spent:
            self._stage_spent = limits.stage
        return not is_spent

    def prove(self, work: float, limits: Limits) -> bool:
        """`Run.prove` for each part that needs it."""
        is_makespan, goes_on = self._problem.objective is Objective.MAKESPAN, False
        open_runs = [run for run in self._runs if not run.incumbent.is_good_enough]
        for run in sorted(open_runs, key=lambda each: each.incumbent.cost, reverse=True):
            incumbent, before, run.limits = run.incumbent, _standing(run), limits
            if is_makespan and incumbent.cost[0] <= incumbent.options.factor * self.bound():
                continue
            try:
                goes_on |= run.prove(work)
            finally:
                self._note(run, before)
        return goes_on

    def obstacle(self) -> str:
        """That of the part with the dearest plan among those that are not good enough."""
        return max(
            self._runs, key=lambda run: (not run.incumbent.is_good_enough, run.incumbent.cost)
        ).obstacle()

    def bound(self) -> float:
        """What the parts prove of the whole, in the objective's unit."""
        if self.relation is not Relation.EQUIVALENT:
            return 0
        if all(run.incumbent.cost[0] <= run.incumbent.known_bound for run in self._runs):
            return math.inf  # The whole costs what it must, however lengths are rounded.
        bounds = [run.incumbent.known_bound for run in self._runs]
        return max(bounds) if self._problem.objective is Objective.MAKESPAN else sum(bounds)

    def solution(self, limits: Limits) -> Solution:
        self.has_news = False
        found = [run.incumbent.solution() for run in self._runs]
        pieces, names, remaining = [], list[str](), iter(found)
        for segment in self._reduction.segments:
            if isinstance(segment, Part):
                part = next(remaining)
                pieces.append(segment.lift(part.moves))
                names += part.solvers
            elif len(segment):
                pieces.append(segment)
                names.append(self._name)
        if lift := self._reduction.lift:
            moves = lift(*pieces)
            names += [self._name] * (len(moves) > len(pieces[0]) or not names)
        elif len(pieces) == 1 or self.relation is Relation.EQUIVALENT:
            moves = pieces[0] if len(pieces) == 1 else np.concatenate(pieces)
        else:
            moves = Solution.joined(self._problem, pieces, limits).moves
        is_bounded = self.relation is not Relation.RESTRICTION
        lower_bound = sum(each.lower_bound for each in found) if is_bounded else 0
        return Solution(moves, lower_bound, solvers=distinct(names))

    def _note(self, run: PartRun, before: tuple[Solution | None, float]) -> None:
        incumbent, (best, bound) = run.incumbent, before
        is_new = incumbent.best is not best or incumbent.proven_bound > bound
        if is_new and incumbent.best is not None:
            self.has_news, self.latest = True, incumbent.history[-1].solver or self.latest


def _standing(run: PartRun) -> tuple[Solution | None, float]:
    return run.incumbent.best, run.incumbent.proven_bound
