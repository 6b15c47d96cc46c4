"""One problem's way through the list of solvers, one attempt at a time."""

import math
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from pebblemotion.arrays import ints
from pebblemotion.engine.candidate import Candidate, gain_between
from pebblemotion.engine.catalogue import IMPROVERS, SOLVER_NAMED, solvers_for
from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.parts import Parts
from pebblemotion.engine.solver import Role
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.limits import SECOND, Limits, OutOfTime, TooManyMoves
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Kept, Reduction, Relation, Solution, distinct
from pebblemotion.solvers.costs import Cost
from pebblemotion.solvers.options import Options

# Setting an attempt up takes this much work, and so much for each vertex.
_SET_UP, _SET_UP_A_VERTEX = 50_000, 20
# Before there is a plan, solvers that failed try again for so many rounds, or this much work.
_RETRIES, _WORK_FOR_RETRIES = 24, SECOND // 2


class Run:
    """Owns the incumbent and the candidates. What they may spend is its caller's to say."""

    def __init__(
        self, problem: Problem, options: Options, limits: Limits, without: Collection[str] = ()
    ) -> None:
        if problem.step.rotation and not problem.may_gain_by_rotation:
            problem = problem.without_rotation()
        self.incumbent = Incumbent(problem, options, limits)
        self.limits = limits
        self.failure = LimitReached("no solver found a plan")
        self._has_failed = False
        self._without = without
        self._listed = iter(solvers_for(problem.features, problem.objective, options))
        self._candidates: list[Candidate] = []
        self._spared = set(without)
        self._parts: dict[Candidate, Parts] = {}

    def find_a_plan(self) -> None:
        """Stop at the first. Raises LimitReached."""
        incumbent = self.incumbent
        if incumbent.best is None:
            self.limits.check()
        if incumbent.problem.is_solved:
            incumbent.offer(Solution(ints(0).reshape(0, 2), optimal=True), "")
        for candidate in self._openers() if incumbent.best is None else ():
            self._attempt(candidate, 0, 0)
            if incumbent.best is not None:
                return
        if incumbent.best is None:
            if incumbent.options.solver and not self._has_failed:
                SOLVER_NAMED[incumbent.options.solver].require_applicable(incumbent.problem)
            raise self.failure

    def advance(self, credit: float, work: float) -> bool:
        """Make the most promising attempt, of about `work`. False if none is left.

        Without `credit`, a solver still gets its first attempt, unless it improves in small steps.
        """
        if self.incumbent.is_final:
            return False
        fresh = [each for each in self._due() if self._is_fresh(each)]
        chosen = next((each for each in fresh if each.solver.role is not Role.PROVER), None)
        if chosen is None and credit > 0:
            repeated = (each for each in self._due() if self._may_repeat(each, credit))
            chosen = max(
                repeated, key=lambda each: each.promise(self.incumbent.cost[0]), default=None
            )
        if chosen := chosen or next(iter(fresh), None):
            # An improver's attempts grow, so that little of them is spent on setting up.
            is_whole = chosen.solver.role is Role.FIRST_PLAN
            grown = credit if is_whole else min(chosen.work, credit / 2)
            self._attempt(chosen, credit, max(work, grown))
        return chosen is not None

    def has_fresh_candidates(self) -> bool:
        fresh = filter(self._is_fresh, self._due())
        return not self.incumbent.is_final and any(
            each.solver.role is not Role.PROVER for each in fresh
        )

    def prove(self) -> None:
        """Let the provers take any work, until the plan is proven best or all have given up."""
        for candidate in self._all():
            if self.incumbent.best is not None and self.incumbent.is_proven:
                return
            is_prover = candidate.solver.role is Role.PROVER
            if self._is_equivalent(candidate) or (is_prover and self._can_run(candidate)):
                self._attempt(candidate, math.inf, math.inf)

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
        lacks_a_plan = solver.starts_from_a_plan and self.incumbent.best is None
        return solver.name not in self._spared and not lacks_a_plan

    def _is_wanted(self, candidate: Candidate) -> bool:
        solver, incumbent = candidate.solver, self.incumbent
        return bool(incumbent.options.solver) or candidate in self._parts or solver.when(incumbent)

    def _openers(self) -> Iterator[Candidate]:
        """Those worth an attempt, then those again that may have more luck, then all the others."""
        yield from (each for each in self._all() if self._can_run(each) and self._is_wanted(each))
        enough = self.limits.work + _WORK_FOR_RETRIES
        for retry in range(_RETRIES):
            for each in self._candidates:
                if (
                    each.attempts
                    and not each.is_retired
                    and (self.limits.work < enough or not retry)
                ):
                    yield each
        for each in self._candidates:
            if not each.attempts and each.solver.role is not Role.PROVER and self._can_run(each):
                yield each

    def _due(self) -> Iterator[Candidate]:
        """Those that may go on. Once the objective is at its bound, only ties are left to break."""
        only_ties = self.incumbent.is_proven
        for each in self._all():
            if each.is_retired or (only_ties and each.solver.role is not Role.IMPROVER):
                continue
            if self._can_run(each) and self._is_wanted(each):
                yield each

    def _is_fresh(self, candidate: Candidate) -> bool:
        if parts := self._parts.get(candidate):
            return self._is_in_reach(candidate) and parts.has_fresh_candidates()
        solver = candidate.solver
        return not candidate.attempts and (solver.role is not Role.IMPROVER or solver.work > 0)

    def _may_repeat(self, candidate: Candidate, credit: float) -> bool:
        is_by_clock = self.limits.stage == "improving"
        if not (is_by_clock or candidate.has_patience(max(self.incumbent.options.effort, 1))):
            return False
        if candidate.solver.role is Role.IMPROVER:
            return candidate.solver.least_work(self.incumbent) <= credit
        if parts := self._parts.get(candidate):
            return self._is_in_reach(candidate) and credit > parts.idle_credit
        return self._is_in_reach(candidate) and 2 * candidate.least_work <= credit

    def _is_in_reach(self, candidate: Candidate) -> bool:
        return candidate.is_in_reach(self.incumbent.cost[0])

    def _is_equivalent(self, candidate: Candidate) -> bool:
        parts = self._parts.get(candidate)
        return parts is not None and parts.relation is Relation.EQUIVALENT

    def _attempt(self, candidate: Candidate, credit: float, work: float) -> None:
        """One that passes its cap or gives up leaves the way to the next."""
        incumbent, solver, limits = self.incumbent, candidate.solver, self.limits
        cost, spent = incumbent.cost, limits.work
        limits.check()
        limits.spend(_SET_UP + _SET_UP_A_VERTEX * incumbent.problem.graph.size)
        try:
            if candidate in self._parts:
                self._advance_parts(candidate, credit, work)
            else:
                candidate.is_retired = not solver.repeats and solver.role is not Role.IMPROVER
                self._ask(candidate, max(work, solver.least_work(incumbent)))
        except OutOfTime:
            raise
        except LimitReached as failure:
            self._has_failed = True
            candidate.is_retired |= not isinstance(failure, TooManyMoves)
            # A later solver's giving up says less than that a plan was too long.
            if not isinstance(self.failure, TooManyMoves):
                self.failure = failure.with_traceback(None)  # Its frames hold the failed attempt.
        candidate.record(limits.work - spent, gain_between(cost, incumbent.cost))

    def _ask(self, candidate: Candidate, work: float) -> None:
        incumbent, solver, options = self.incumbent, candidate.solver, self.incumbent.options
        cap = solver.cap(incumbent) if solver.cap and solver.name != options.solver else math.inf
        limits = self.limits.capped(cap)
        context = _AttemptContext(
            options,
            limits,
            candidate.attempts,
            candidate.rng,
            work,
            incumbent.best,
            incumbent,
            solver.name,
            self._without,
        )
        answer = solver.attempt(incumbent.problem, context)
        if isinstance(answer, Reduction):
            self._reduce(candidate, answer, limits)
        elif answer is not None:
            is_old = incumbent.best and np.array_equal(answer.moves, incumbent.best.moves)
            names = distinct(answer.solvers if is_old else [*answer.solvers, solver.name])
            self._offer(candidate, answer._replace(solvers=names), solver.name)
            self._spared.update(solver.spares)

    def _reduce(self, candidate: Candidate, reduction: Reduction, limits: Limits) -> None:
        incumbent, options = self.incumbent, self.incumbent.options
        if candidate.solver.name == options.solver:
            options = replace(options, solver=None)
        is_only_way = reduction.relation is Relation.EQUIVALENT and incumbent.best is None
        if is_only_way:
            self._spared |= SOLVER_NAMED.keys() - {candidate.solver.name}
        parts = Parts(
            incumbent.problem,
            reduction,
            candidate.solver.name,
            lambda part: Run(part, options, limits, self._without),
        )
        if is_only_way:
            self._parts[candidate] = parts
        try:
            parts.find_plans()
        except InputError as refusal:
            raise InputError(
                f'{refusal}, in each part that "{candidate.solver.name}" leaves'
            ) from None
        self._parts[candidate], candidate.is_retired = parts, False
        self._offer_parts(candidate)

    def _advance_parts(self, candidate: Candidate, credit: float, work: float) -> None:
        parts = self._parts[candidate]
        try:
            if work < math.inf:
                parts.advance(credit, work, self.limits)
            else:
                parts.prove()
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


@dataclass
class _AttemptContext:
    """The `Context` of one attempt."""

    options: Options
    limits: Limits
    number: int
    rng: Random
    work: float
    known: Solution | None
    _incumbent: Incumbent
    _name: str
    _without: Collection[str]

    @property
    def best(self) -> Solution:
        assert self.known is not None, "the solver must be listed as one that needs a plan"
        return self.known

    @property
    def least_cost(self) -> Cost:
        return self._incumbent.least_cost

    def memo(self, make: Callable[[Problem, Options], Kept]) -> Kept:
        return self._incumbent.memo(make)

    def prove(self, bound: float) -> None:
        self._incumbent.prove(bound, self._name)

    def solve(self, problem: Problem, without: Collection[str] = ()) -> Solution:
        method = "bounded" if self.options.method == "bounded" else "auto"
        options = Options(method, self.options.seed + self.number)
        run = Run(problem, options, self.limits, {*without, *self._without, *IMPROVERS})
        run.find_a_plan()
        with suppress(OutOfTime):
            while self.options.effort and run.advance(0, 0):
                pass
        return run.incumbent.solution()
