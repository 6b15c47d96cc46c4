"""From the rules of a real floor to those that more solvers know."""

from dataclasses import replace

from pebblemotion.problem.covering import with_copies_chosen
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.passages import Passages
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvability.lane_groups import on_open_lanes
from pebblemotion.solvers.attempt import Context, Reduction, Relation
from pebblemotion.solvers.part_verdicts import is_proven_solvable, may_be_solvable


def with_kinds_chosen(problem: Problem, context: Context) -> Reduction | None:
    chosen = next(filter(may_be_solvable, with_copies_chosen(problem)), None)
    return Reduction([Part(chosen)], is_main_way=True) if chosen else None


def by_passages(problem: Problem, context: Context) -> Reduction | None:
    passages = Passages(problem)
    if not (passages.is_exact or may_be_solvable(passages.problem)):
        return None
    return Reduction([Part(passages.problem)], lift=passages.lift, is_main_way=True)


def without_lane_groups(problem: Problem, context: Context) -> Reduction | None:
    """The clock keeps the moves on a group's lanes apart afterwards."""
    narrower, is_exact = on_open_lanes(problem)
    if is_exact:
        relation = Relation.RELAXATION if problem.objective.is_timed else Relation.EQUIVALENT
        return Reduction([Part(narrower)], relation, is_main_way=True)
    return Reduction([Part(narrower)]) if is_proven_solvable(narrower) else None


def in_steps(problem: Problem, context: Context) -> Reduction:
    """A plan of few steps takes few seconds, where nobody follows another."""
    step = problem.step if problem.step.rotation else StepRule(following=False)
    stepwise = replace(problem, step=step, objective=Objective.MAKESPAN, timing=None)
    return Reduction([Part(stepwise)], Relation.RELAXATION, is_main_way=True)
