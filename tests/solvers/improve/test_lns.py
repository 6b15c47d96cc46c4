import random

import numpy as np
import pytest

import boards
import naive_steps
import pebblemotion as pm
from pebblemotion.arrays import ints
from pebblemotion.distances import sizes
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.clock import movers_of
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.limits import SECOND
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import time_costs_of, times_of
from pebblemotion.solvers.improve.lns import Lns
from pebblemotion.solvers.improve.lns_threads import LnsThreads
from wandering import wander

TIMED = [Objective.MAKESPAN, Objective.SUM_OF_COSTS]


def search_from(problem, moves, seed=0):
    structure, movers = problem.structure, movers_of(problem.graph.size, problem.start, moves)[0]
    table = table_of(problem.rules, problem.start, moves, movers, times_of(problem, moves))
    rows, is_measured = GoalRows(structure.forward, structure.backward), ints(len(problem.start))
    return Lns(problem, problem.goals, table, 0, rows, is_measured, Random(seed))


def searched(problem, moves, work):
    lns = search_from(problem, moves)
    lns.search(work, until_changed=False)
    return lns


def checked_costs(instance, problem, lns):
    """The costs of the plan, which must be legal and no slower than the table has it."""
    moves = moves_of(lns.table, problem.rules)
    pm.verify(instance, pm.Plan(instance, moves, rotation=problem.rules.rotation))
    arrivals = np.array([lns.table.arrival(each) for each in range(len(problem.start))])
    makespan, total = time_costs_of(problem, moves)
    assert makespan <= arrivals.max()
    assert total <= arrivals[problem.goals.of != -1].sum()
    return makespan, total


def wandered(seed):
    """A random plan under a random mix of rules, and its problem."""
    rng = random.Random(seed)
    while True:
        rotation = rng.random() < 0.5
        plan = wander(rng.getrandbits(30), rotation, groups=rng.random() < 0.5)
        rules = StepRule(rotation or rng.random() < 0.5, rotation)
        problem = Problem.of(plan.instance, rules, rng.choice(TIMED))
        if len(plan) and (problem.goals.of != -1).any():
            return plan, problem


@pytest.mark.parametrize("seed", range(100))
def test_the_search_keeps_every_rule_and_lets_its_objective_not_rise(seed):
    plan, problem = wandered(seed)
    which = TIMED.index(problem.objective)
    costs = checked_costs(plan.instance, problem, searched(problem, plan.moves, SECOND / 1000))
    assert costs[which] <= time_costs_of(problem, plan.moves)[which]


@pytest.mark.parametrize("seed", range(60))
def test_searches_that_pass_on_their_changes_keep_the_same_legal_paths(seed):
    plan, problem = wandered(seed)
    threads = LnsThreads([search_from(problem, plan.moves, each) for each in range(2)])
    for lns in threads.searches:
        lns.tolerance = 0.8
    rng = random.Random(seed)
    for _ in range(60):
        threads.work(rng.randrange(2))
    threads.run(lambda: False)
    one, other = threads.searches
    assert np.array_equal(moves_of(one.table, problem.rules), moves_of(other.table, problem.rules))
    checked_costs(plan.instance, problem, one)


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("entries", [sizes.MAX_ENTRIES, 0])
def test_the_search_alone_brings_a_slow_schedule_near_its_bound(following, entries, monkeypatch):
    instance = boards.walled_grid(1, 12, 20)
    schedule = pm.solve(instance, "bounded", effort=0).schedule(following)
    monkeypatch.setattr(sizes, "MAX_ENTRIES", entries)
    problem = Problem.of(instance, StepRule(following), Objective.SUM_OF_COSTS)
    _, total = checked_costs(instance, problem, searched(problem, schedule.plan.moves, SECOND / 20))
    assert total < 1.4 * schedule.sum_of_costs_lower_bound < schedule.sum_of_costs


def test_the_sum_of_costs_objective_beats_the_makespan_objective_at_its_own_measure():
    instance = boards.walled_grid(2, 16, 110)
    late, early = (pm.solve(instance, objective=each.value) for each in TIMED)
    improved = pm.solve(instance, objective="sum-of-costs", improve=0.2)
    naive_steps.assert_runs(instance, improved.schedule())
    first = pm.solve(instance, objective="makespan", effort=0)
    totals = [each.schedule().sum_of_costs for each in (improved, early, late, first)]
    assert totals[0] <= totals[1] < min(totals[2], 0.9 * totals[3])
