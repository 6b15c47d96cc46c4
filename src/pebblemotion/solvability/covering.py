"""The verdict where robots of several kinds may take any of fewer goals: that of each choice."""

from dataclasses import replace

from pebblemotion.problem.covering import are_all_chosen, with_copies_chosen
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.verdict import Verdict


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.is_solved:
        return Verdict(True)
    refusals, is_settled = [], are_all_chosen(problem)
    for chosen in with_copies_chosen(problem):
        try:
            if found := verdict_of(chosen):
                return found
        except Undecided:
            is_settled = False
            break
        refusals.append(found)
    if not is_settled:
        raise Undecided("no exact test is known for which kind of robot can take which goal")
    reason = f"no choice of robots fills the goals. With the nearest, {refusals[0].reason}"
    return replace(refusals[0], reason=reason)
