"""A solve's stages: a first plan, better ones for the effort, and then a proof or the seconds."""

import warnings
from contextlib import suppress

from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.run import Run
from pebblemotion.engine.solver import Role
from pebblemotion.errors import LimitReached
from pebblemotion.limits import SECOND, OutOfTime
from pebblemotion.solvers.options import Options

_FIRST_TURN = SECOND / 10


def run_to_the_end(run: Run) -> None:
    """Find a plan, and spend what the options allow on a better one. Raises LimitReached."""
    incumbent, options = run.incumbent, run.incumbent.options
    named = SOLVER_NAMED.get(options.solver or "")
    needs_proof = options.needs_proof or (named and named.role is Role.PROVER)
    if named and named.starts_from_a_plan and not incumbent.problem.is_solved:
        named.require_applicable(incumbent.problem)
        if incumbent.best is None:
            first = Run(incumbent.problem, Options(seed=options.seed, effort=0), run.limits)
            first.find_a_plan()
            incumbent.offer(first.incumbent.solution(), first.incumbent.history[0].solver)
    elif named and incumbent.best and not incumbent.problem.is_solved:
        named.require_applicable(incumbent.problem)
    try:
        run.find_a_plan()
    except OutOfTime:
        raise
    except LimitReached:
        if not needs_proof:
            raise
    else:
        # From here on a limit only ends the search for a better plan.
        with suppress(OutOfTime, MemoryError):
            _report(run, incumbent.proven_bound)
            while options.effort and _advance(run):
                pass
    if needs_proof:
        _prove(run)
    elif options.improve:
        _improve(run, options.improve)


def _advance(run: Run) -> bool:
    _report(run, run.incumbent.bound)
    return run.advance()


def _improve(run: Run, seconds: float) -> None:
    run.limits, attempts = run.limits.improving(seconds), run.attempts
    reason = "no solver can work on this plan in that time"
    try:
        while _advance(run):
            pass
    except OutOfTime as error:
        reason = str(error)
    except MemoryError:
        reason = "the memory has run out"
    if run.attempts == attempts and not run.incumbent.is_good_enough:
        warnings.warn(f"improve did nothing: {reason}", stacklevel=4)


def _prove(run: Run) -> None:
    """The provers take turns with ever more work, as none is the best on all boards."""
    incumbent, work = run.incumbent, _FIRST_TURN
    try:
        while run.prove(work):
            work *= 2
            if incumbent.best is not None:
                _report(run, incumbent.bound)
    except OutOfTime as late:
        if not incumbent.is_good_enough:
            raise OutOfTime(_shortfall(incumbent, str(late))) from None
    if not incumbent.is_good_enough:
        raise LimitReached(_shortfall(incumbent, run.obstacle()))


def _shortfall(incumbent: Incumbent, obstacle: str) -> str:
    factor = incumbent.options.factor
    aim = f"within {factor:g} times the best" if factor > 1 else "best"
    return f'no plan is proven {aim} for "{incumbent.problem.objective}": {obstacle}'


def _report(run: Run, bound: float) -> None:
    incumbent = run.incumbent
    run.limits.note_best(len(incumbent.solution().moves), incumbent.cost[0], bound)
