from dataclasses import replace

import pytest

import boards
import pebblemotion as pm
from pebblemotion.distances import sizes
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.stepwise.chains.rounds import GuidanceParameters, Rounds


def makespan_of_an_attempt(instance, is_guided=True):
    """Over its lower bound. The attempt must reach the goal by itself."""
    start = instance.start_indices
    rounds = Rounds(Problem.of(instance), instance.goal_indices, 0, Limits())
    table = rounds.table(start, GuidanceParameters()) if is_guided else rounds.plain_table()
    plan = pm.Plan(instance, rounds.run(start, table).moves)
    pm.verify(instance, plan)
    return plan.schedule().makespan / plan.schedule().makespan_lower_bound


def test_guidance_shortens_the_schedule_of_a_crowd():
    crowds = [boards.walled_grid(seed, 32, 500) for seed in range(3)]
    guided, plain = (sum(makespan_of_an_attempt(c, flag) for c in crowds) for flag in (True, False))
    assert guided < 0.95 * plain


def test_sectors_lead_the_way_where_no_table_fits(monkeypatch):
    monkeypatch.setattr(sizes, "MAX_ENTRIES", 0)
    assert makespan_of_an_attempt(boards.walled_grid(6, 40, 200)) <= 1.6


@pytest.mark.parametrize(
    ("objective", "pebbles", "is_exact"),
    [
        (Objective.MAKESPAN, 40, False),
        (Objective.MAKESPAN, 120, True),
        (Objective.SUM_OF_COSTS, 40, True),
    ],
)
def test_only_a_makespan_on_a_roomy_board_does_without_a_large_table(
    monkeypatch, objective, pebbles, is_exact
):
    monkeypatch.setattr("pebblemotion.solvers.stepwise.chains.rounds.MAX_OPTIONAL_ENTRIES", 0)
    instance = boards.walled_grid(6, 16, pebbles)
    problem, start = replace(Problem.of(instance), objective=objective), instance.start_indices
    table = Rounds(problem, instance.goal_indices, 0, Limits()).table(start, GuidanceParameters())
    # A cost outside the goal's sector lies above every entry.
    assert (table.costs(start).max() < FAR) == is_exact
