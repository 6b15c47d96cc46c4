import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import boards
import naive_steps
import pebblemotion as pm
from pebblemotion.distances import sizes
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.paths import table_of
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import time_costs_of
from pebblemotion.solvers.improve.lns import Lns
from pebblemotion.solvers.improve.lns_threads import LnsThreads
from wandering import wander

TIMED = [Objective.MAKESPAN, Objective.SUM_OF_COSTS]


def search_from(problem, moves, seed=0):
    return Lns(problem, moves, GoalRows(problem.structure, problem.goals), Random(seed))


def searched(problem, moves, effort):
    lns = search_from(problem, moves)
    while lns.effort < effort:
        lns.search(effort, False)
    return lns


def checked_costs(instance, problem, lns):
    """The costs of the plan, which must be legal and no slower than the table has it."""
    moves = moves_of(lns.table)
    pm.verify(instance, pm.Plan(instance, moves, rotation=problem.rules.rotation))
    arrivals = np.array([lns.table.arrival(each) for each in range(len(problem.start))])
    makespan, total = time_costs_of(problem, moves)
    assert makespan <= arrivals.max()
    assert total <= arrivals[problem.goals.of != -1].sum()
    return makespan, total


def wandered(seed):
    """A random plan under a random mix of the rules that LNS takes on, and its problem."""
    rng = random.Random(seed)
    while True:
        rotation = rng.random() < 0.5
        plan = wander(rng.getrandbits(30), rotation, groups=rng.random() < 0.5)
        rules = StepRule(rotation or rng.random() < 0.5, rotation)
        problem = Problem.of(plan.instance, rules, rng.choice(TIMED))
        is_taken = has_disjoint_groups(problem) and not len(problem.pinned)
        if is_taken and len(plan) and (problem.goals.of != -1).any():
            return plan, problem


@pytest.mark.parametrize("seed", range(100))
def test_replanning_keeps_every_rule_and_lets_its_objective_not_rise(seed):
    plan, problem = wandered(seed)
    which = TIMED.index(problem.objective)
    costs = checked_costs(plan.instance, problem, searched(problem, plan.moves, 3000))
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
    assert np.array_equal(moves_of(one.table), moves_of(other.table))
    checked_costs(plan.instance, problem, one)


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("seed", range(20))
def test_a_rerouted_pebble_arrives_as_soon_as_any_path_could(seed, following):
    instance = boards.walled_grid(seed, 5, 8)
    schedule = pm.solve(instance, "bounded").schedule(following)
    problem, graph = Problem.of(instance, StepRule(following)), nx.Graph(instance.board.edges())
    table, rows = table_of(problem, schedule.plan.moves), GoalRows(problem.structure, problem.goals)
    sipp = Sipp(problem.graph, table, rows, schedule.makespan, Random(seed))
    table.begin()
    table.cut(0, 0)
    assert sipp.reroute(0, 0, schedule.makespan, 1000)

    steps = [schedule.positions(step) for step in range(schedule.makespan + 1)]
    pebble = instance.pebbles[0]

    def may_go(step, source, target):
        pair = [{**steps[step - 1], pebble: source}, {**steps[step], pebble: target}]
        return naive_steps.first_fault(graph, pair, following) is None

    reached, step, goal = {instance.start[pebble]}, 0, instance.goal[pebble]
    while not (
        goal in reached
        and all(may_go(each, goal, goal) for each in range(len(steps) - 1, step, -1))
    ):
        step += 1
        reached = {b for a in reached for b in [a, *graph[a]] if may_go(step, a, b)}
    assert table.arrival(0) == step


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("entries", [sizes.MAX_ENTRIES, 0])
def test_replanning_alone_brings_a_slow_schedule_near_its_bound(following, entries, monkeypatch):
    instance = boards.walled_grid(1, 12, 20)
    schedule = pm.solve(instance, "bounded").schedule(following)
    monkeypatch.setattr(sizes, "MAX_ENTRIES", entries)
    problem = Problem.of(instance, StepRule(following), Objective.SUM_OF_COSTS)
    _, total = checked_costs(instance, problem, searched(problem, schedule.plan.moves, 200_000))
    assert total < 1.4 * schedule.sum_of_costs_lower_bound < schedule.sum_of_costs


def test_the_sum_of_costs_objective_beats_the_makespan_objective_at_its_own_measure():
    instance = boards.walled_grid(2, 16, 110)
    late, early = (pm.solve(instance, objective=each.value) for each in TIMED)
    improved = pm.solve(instance, objective="sum-of-costs", improve=0.2)
    naive_steps.assert_runs(instance, improved.schedule())
    totals = [each.schedule().sum_of_costs for each in (improved, early, late)]
    assert totals[0] <= totals[1] < 0.9 * totals[2]


def test_the_compiled_layout_is_that_of_the_source():
    source = Path(reservations.__file__).with_name("reservations.py").read_text()
    for names in ("LAST, FIRST, PEBBLE, ONWARD, VISIT", "VERTEX, STEP, STOP"):
        values = (str(int(getattr(reservations, name))) for name in names.split(", "))
        assert f"{names} = {', '.join(values)}\n" in source
