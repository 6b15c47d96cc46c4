"""Whether a solver may hand on a part, under rules for which the verdict can be undecided."""

from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of


def is_proven_solvable(problem: Problem) -> bool:
    try:
        return problem.is_solved or bool(verdict_of(problem))
    except Undecided:
        return False


def may_be_solvable(problem: Problem) -> bool:
    """A part of a board may have lost all of a set of goals."""
    if not all(map(len, problem.goals.sets)):
        return False
    try:
        return problem.is_solved or bool(verdict_of(problem))
    except Undecided:
        return True
