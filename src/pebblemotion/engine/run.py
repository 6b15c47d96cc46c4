"""One problem's way through the list of solvers, one attempt at a time."""

import math
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import ints
from pebblemotion.engine.budget import Budget
from pebblemotion.engine.candidate import Candidate, gain_between
from pebblemotion.engine.catalogue import (
    DEAR_SOLVERS,
    IMPROVERS,
    LONG_SEARCHES,
    SOLVER_NAMED,
    solvers_for,
)
from pebblemotion.engine.conditions import never
from pebblemotion.engine.context import AttemptContext, GoodEnough
from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.parts import Parts
from pebblemotion.engine.solver import Role
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.limits import SECOND, Limits, OutOfMemory, OutOfTime, TooManyMoves
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork
from pebblemotion.solvers.attempt import Reduction, Relation, Solution, distinct
from pebblemotion.solvers.options import Options

# Setting an attempt up takes this much work, and so much for each vertex.
_SET_UP, _SET_UP_A_VERTEX = 50_000, 20
# Before there is a plan, a solver that failed may try again so often, until it has had this much
# work: little while there are other ways, and more at last. Each time it gets a multiple of that.
_RETRIES, _BRIEF_WORK, _LAST_WORK, _GROWTH = 24, SECOND / 25, 2 * SECOND, 2
# A reduction's plan of this many times the bound waits for its budget until a search that goes on
# has had this much work.
_POOR, _SEARCH_WORK = 5, SECOND
# What an improver gets of a prover's turn.
_IMPROVING_IN_A_PROOF, _IMPROVING_TO_A_FACTOR = 0.5, 2


class Run:
    """Owns the incumbent, the candidates and their budget. `attempts` counts those made."""

    def __init__(
        self, problem: Problem, options: Options, limits: Limits, without: Collection[str] = ()
    ) -> None:
        if problem.step.rotation and not problem.may_gain_by_rotation:
            problem = problem.without_rotation()
        self.incumbent = Incumbent(problem, options, limits)
        self.limits = limits
        self.failure = LimitReached("no solver found a plan")
        self.attempts = 0
        self._budget = Budget(self.incumbent)
        self._has_failed = self._is_only_way = False
        self._without = without
        self._listed = iter(solvers_for(problem.features, problem.objective, options))
        self._candidates: list[Candidate] = []
        self._substitute: Candidate | None = None
        self._spared = set(without)
        self._parts: dict[Candidate, Parts] = {}

    def find_a_plan(self, is_only_way: bool = True) -> None:
        """Stop at the first. Give up sooner unless this run `is_only_way`. Raises LimitReached."""
        incumbent, self._is_only_way = self.incumbent, is_only_way
        if incumbent.best is None:
            self.limits.check()
        if incumbent.problem.is_solved:
            incumbent.offer(Solution(ints(0).reshape(0, 2), optimal=True), "")
        for candidate in self._openers() if incumbent.best is None else ():
            self._attempt(candidate, _GROWTH * candidate.work)
            if incumbent.best is not None:
                return
        if incumbent.best is None:
            if incumbent.options.solver and not self._has_failed:
                SOLVER_NAMED[incumbent.options.solver].require_applicable(incumbent.problem)
            raise self.failure

    def advance(self, share: float = 1) -> bool:
        """Make the next attempt, with that `share` of the budget. False if none is left.

        Every solver's first comes before any second, and needs no credit. Then a reduction that
        keeps up spends its own budget, so that its plan is the one to improve on. Proofs come last.
        """
        if self.incumbent.is_good_enough:
            return False
        due = list(self._due())
        chosen = next(filter(self._is_fresh, due), None)
        if chosen is None and (reduction := next(filter(self._keeps_up, due), None)):
            chosen = next(filter(self._may_overtake, due), reduction)
        credit, work = self._budget.allowance(self.limits, share, chosen is not None)
        if chosen is None and credit > 0:
            repeated = (each for each in due if self._may_repeat(each, credit))
            chosen = max(
                repeated, key=lambda each: each.promise(self.incumbent.cost[0]), default=None
            )
        last = (each for each in due if each.solver.comes_last and not each.attempts)
        if chosen := chosen or next(last, None):
            # An improver's attempts grow, so that little of them is spent on setting up.
            is_whole = chosen.solver.role is Role.FIRST_PLAN and not chosen.solver.goes_on
            grown = credit if is_whole else min(chosen.work, credit / 2)
            self._attempt(chosen, max(work, grown), share)
        return chosen is not None

    def has_fresh_candidates(self) -> bool:
        return not self.incumbent.is_good_enough and any(map(self._is_fresh, self._due()))

    def prove(self, work: float) -> bool:
        """A round with so much work for each prover. False if a further one would be of no use.

        A better plan helps a proof little, but it is the other way to come within a factor. A
        prover that takes no turns gets any work, and so waits for as long as that way pays.
        """
        incumbent, is_exact, goes_on = self.incumbent, self.incumbent.options.factor == 1, False
        has_gained = not is_exact and self._improve(_IMPROVING_TO_A_FACTOR * work)
        for each in self._all():
            if incumbent.is_good_enough:
                return False
            if self._is_equivalent(each):
                goes_on |= self._prove_parts(each, work)
            elif self._may_prove(each) and each.solver.takes_turns:
                self._attempt(each, work)
                goes_on |= not each.obstacle
            elif self._may_prove(each) and not has_gained:
                self._attempt(each, math.inf)
                each.obstacle = each.obstacle or f'"{each.solver.name}" proves no more'
        if is_exact and goes_on:
            self._improve(_IMPROVING_IN_A_PROOF * work)
        return goes_on or has_gained

    def obstacle(self) -> str:
        """Why `prove` has come to an end without a plan that is good enough."""
        for each in reversed(self._candidates):
            if self._is_equivalent(each):
                return self._parts[each].obstacle()
            if each.solver.role is Role.PROVER and each.obstacle and self.incumbent.best:
                return each.obstacle
        return "no prover applies" if self.incumbent.best else str(self.failure)

    def _may_prove(self, candidate: Candidate) -> bool:
        is_prover = candidate.solver.role is Role.PROVER
        return is_prover and not candidate.obstacle and self._can_run(candidate)

    def _prove_parts(self, candidate: Candidate, work: float) -> bool:
        parts = self._parts[candidate]
        try:
            return parts.prove(work, self.limits)
        finally:
            if parts.has_plans:
                self._offer_parts(candidate)

    def _improve(self, work: float) -> bool:
        """Whether the improvers gain by that work. Each gets less, the longer it has not."""
        cost = self.incumbent.cost
        for each in list(self._due()):
            if each.solver.role is Role.IMPROVER and not self.incumbent.is_good_enough:
                self._attempt(each, work / (1 + each.fruitless))
        return self.incumbent.cost < cost

    def _all(self) -> Iterator[Candidate]:
        """The solvers that apply. Each is asked only when it is reached, and only once."""
        yield from self._candidates
        incumbent = self.incumbent
        for solver in self._listed:
            if solver.name not in self._spared and all(
                need.test(incumbent.problem) for need in solver.needs
            ):
                self._candidates.append(Candidate(solver, incumbent.options.seed))
                yield self._candidates[-1]

    def _can_run(self, candidate: Candidate) -> bool:
        solver = candidate.solver
        if solver.name in self._spared or (solver.starts_from_a_plan and not self.incumbent.best):
            return False
        if self._substitute in (None, candidate):
            return True
        # A substitute leaves the proof and the seconds to the solvers for the real objective.
        is_by_clock = solver.role is Role.IMPROVER and self.limits.is_by_clock
        return solver.role is Role.PROVER or is_by_clock

    def _is_wanted(self, candidate: Candidate) -> bool:
        solver, incumbent = candidate.solver, self.incumbent
        return bool(incumbent.options.solver) or candidate in self._parts or solver.when(incumbent)

    def _openers(self) -> Iterator[Candidate]:
        """Those worth an attempt, then those again that may have more luck, then all the others."""
        yield from (each for each in self._all() if self._can_run(each) and self._is_wanted(each))
        yield from self._retries(_BRIEF_WORK)
        for each in self._candidates:
            is_last_resort = each.solver.role is not Role.PROVER and each.solver.when is not never
            if is_last_resort and not each.attempts and self._can_run(each):
                yield each
        if self._is_only_way and not isinstance(self.failure, TooManyMoves):
            options = self.incumbent.options
            is_to_deadline = options.solver and self.limits.time_limit < math.inf
            work = math.inf if is_to_deadline else _LAST_WORK * max(options.effort, 1)
            yield from self._retries(work)

    def _retries(self, work: float) -> Iterator[Candidate]:
        """Whichever has had least work goes next."""
        while hopeful := [
            each
            for each in self._candidates
            if 0 < each.attempts <= _RETRIES and each.work < work and not each.is_retired
        ]:
            yield min(hopeful, key=lambda each: each.work)

    def _due(self) -> Iterator[Candidate]:
        for each in self._all():
            if not each.is_retired and self._can_run(each) and self._is_wanted(each):
                yield each

    def _is_fresh(self, candidate: Candidate) -> bool:
        """Whether it is owed a first attempt. An improver that works in small steps is not."""
        if parts := self._parts.get(candidate):
            return self._is_in_reach(candidate) and parts.has_fresh_candidates()
        solver, options = candidate.solver, self.incumbent.options
        if solver.takes_turns and options.needs_proof and options.factor == 1:
            return not candidate.attempts  # An easy proof spares the work on a better plan.
        is_whole = solver.work > 0 or solver.role is not Role.IMPROVER
        return is_whole and not (solver.comes_last or candidate.attempts)

    def _keeps_up(self, candidate: Candidate) -> bool:
        parts = self._parts.get(candidate)
        if parts is None or self.limits.is_by_clock or parts.is_spent(self.limits):
            return False
        return self._is_in_reach(candidate)

    def _may_overtake(self, candidate: Candidate) -> bool:
        incumbent = self.incumbent
        has_time = candidate.work < _SEARCH_WORK * incumbent.options.effort
        return candidate.solver.goes_on and has_time and incumbent.cost[0] > _POOR * incumbent.bound

    def _may_repeat(self, candidate: Candidate, credit: float) -> bool:
        is_by_clock, solver = self.limits.is_by_clock, candidate.solver
        if parts := self._parts.get(candidate):
            return is_by_clock and self._is_in_reach(candidate) and not parts.is_spent(self.limits)
        if not (is_by_clock or candidate.has_patience(max(self.incumbent.options.effort, 1))):
            return False
        if solver.comes_last and not (is_by_clock or candidate.attempts):
            return False
        if solver.role is Role.IMPROVER or solver.goes_on:
            return solver.least_work(self.incumbent) <= credit
        return self._is_in_reach(candidate) and 2 * candidate.least_work <= credit

    def _is_in_reach(self, candidate: Candidate) -> bool:
        return candidate.is_in_reach(self.incumbent.cost[0])

    def _is_equivalent(self, candidate: Candidate) -> bool:
        parts = self._parts.get(candidate)
        return parts is not None and parts.relation is Relation.EQUIVALENT

    def _attempt(self, candidate: Candidate, work: float, share: float = 1) -> None:
        """One that passes its cap or gives up leaves the way to the next."""
        incumbent, solver, limits = self.incumbent, candidate.solver, self.limits
        cost, spent = incumbent.cost, limits.work
        limits.check(0)
        limits.spend(_SET_UP + _SET_UP_A_VERTEX * incumbent.problem.graph.size)
        try:
            if candidate in self._parts:
                self._advance_parts(candidate, share)
            else:
                self.attempts += 1
                candidate.is_retired = not (solver.repeats or solver.is_steady)
                least = solver.least_work(incumbent) * (share if solver.is_dear else 1)
                self._ask(candidate, max(work, least))
        except GoodEnough:
            pass
        except OutOfTime as late:
            candidate.obstacle = str(late)  # Its search may have been left halfway through a step.
            raise
        except LimitReached as failure:
            self._give_up(candidate, failure)
        except MemoryError:
            self._give_up(candidate, OutOfMemory())
        gain = gain_between(cost, incumbent.cost)
        candidate.record(limits.work - spent, gain)
        self._budget.charge(limits.work - spent, share * gain)

    def _give_up(self, candidate: Candidate, failure: LimitReached) -> None:
        self._has_failed = True
        candidate.obstacle = "" if isinstance(failure, OutOfWork) else str(failure)
        candidate.is_retired |= not isinstance(failure, TooManyMoves)
        # A later solver's giving up says less than that a plan was too long.
        if not isinstance(self.failure, TooManyMoves):
            self.failure = failure.with_traceback(None)  # Its frames hold the failed attempt.

    def _ask(self, candidate: Candidate, work: float) -> None:
        incumbent, solver, options = self.incumbent, candidate.solver, self.incumbent.options
        cap = solver.cap(incumbent) if solver.cap and solver.name != options.solver else math.inf
        limits = self.limits.capped(cap)
        context = AttemptContext(
            options,
            limits,
            candidate.attempts,
            candidate.rng,
            work,
            incumbent.best,
            incumbent,
            solver.name,
            self._solve_other,
        )
        answer = solver.attempt(incumbent.problem, context)
        if isinstance(answer, Reduction):
            self._reduce(candidate, answer, limits)
        elif answer is not None:
            candidate.is_retired |= solver.goes_on
            is_old = incumbent.best and np.array_equal(answer.moves, incumbent.best.moves)
            names = distinct(answer.solvers if is_old else [*answer.solvers, solver.name])
            self._offer(candidate, answer._replace(solvers=names), solver.name)
            self._spared.update(solver.spares)

    def _solve_other(
        self, problem: Problem, context: AttemptContext, without: Collection[str]
    ) -> Solution:
        method = "bounded" if context.options.method == "bounded" else "auto"
        options = Options(method, context.options.seed + context.number)
        without = {*without, *self._without, *IMPROVERS, *LONG_SEARCHES}
        run = Run(problem, options, context.limits, without)
        run.find_a_plan(is_only_way=False)
        with suppress(OutOfTime):
            while context.options.effort and run.advance(0):
                pass
        return run.incumbent.solution()

    def _reduce(self, candidate: Candidate, reduction: Reduction, limits: Limits) -> None:
        incumbent, options = self.incumbent, self.incumbent.options
        if candidate.solver.name == options.solver:
            options = replace(options, solver=None)
        if reduction.relation is not Relation.EQUIVALENT:  # A part's bound then says nothing.
            options = replace(options, suboptimality=None)
        stands_in = reduction.relation in (Relation.EQUIVALENT, Relation.SUBSTITUTE)
        is_only_way = (stands_in or reduction.is_main_way) and incumbent.best is None
        if is_only_way and reduction.relation is Relation.EQUIVALENT:
            self._spared |= SOLVER_NAMED.keys() - {candidate.solver.name}
        elif is_only_way and stands_in:
            self._substitute = candidate
        left_out = LONG_SEARCHES if not is_only_way else () if stands_in else DEAR_SOLVERS
        without = {*self._without, *left_out}
        parts = Parts(
            incumbent.problem,
            reduction,
            candidate.solver.name,
            lambda part: Run(part, options, limits, without),
        )
        if is_only_way:
            self._parts[candidate] = parts
        try:
            parts.find_plans(is_only_way and self._is_only_way)
        except InputError as refusal:
            raise InputError(
                f'{refusal}, in each part that "{candidate.solver.name}" leaves'
            ) from None
        self._parts[candidate], candidate.is_retired = parts, False
        self._offer_parts(candidate)

    def _advance_parts(self, candidate: Candidate, share: float) -> None:
        parts = self._parts[candidate]
        try:
            self.attempts += parts.advance(share, self.limits)
        finally:
            if parts.has_news:
                self._offer_parts(candidate)

    def _offer_parts(self, candidate: Candidate) -> None:
        parts = self._parts[candidate]
        self._offer(candidate, parts.solution(self.limits), parts.latest)
        self.incumbent.prove(parts.bound(), parts.latest)

    def _offer(self, candidate: Candidate, solution: Solution, name: str) -> None:
        """An improver's plan of the same cost is taken for its variety."""
        cost = self.incumbent.offer(solution, name, candidate.solver.role is Role.IMPROVER)
        candidate.cost = min(candidate.cost, cost[0])
