"""The verdict where nobody may wait on some vertices. Mostly, its passages settle it."""

from dataclasses import replace

from pebblemotion.arrays import ints
from pebblemotion.problem.passages import Passages
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.verdict import Verdict


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.is_solved:
        return Verdict(True)
    passages = Passages(problem)
    if (found := verdict_of(passages.problem)) or passages.is_exact:
        return found
    waiting = replace(problem, structure=problem.structure.changed(no_waiting=ints(0)))
    if not (found := verdict_of(waiting)):
        return found
    raise Undecided(
        "the goal can be reached if robots may wait anywhere, but no exact test is known where "
        "they can rotate, or choose between passages that others may block"
    )
