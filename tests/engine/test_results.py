"""A plan's cost, bound and history, the reports of progress, and a plan to start from."""

import itertools
import pickle
import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm

OBJECTIVES = ["moves", "distance", "makespan", "sum-of-costs"]
each_objective = pytest.mark.parametrize("objective", OBJECTIVES)
TEE = pm.Instance([(0, 1), (1, 2), (1, 3)], [0, 2], [2, 0])


def floor(size=7, pebbles=30):
    rng, graph = random.Random(0), nx.grid_2d_graph(size, size)
    board = pm.Board(graph, lengths={edge: rng.choice([1, 2.5]) for edge in graph.edges})
    return pm.Instance(board, *(rng.sample(list(graph), pebbles) for _ in range(2)))


def cost_of(plan, objective, following=True):
    schedule = plan.schedule(following)
    costs = len(plan), plan.distance, schedule.makespan, schedule.sum_of_costs
    return costs[OBJECTIVES.index(objective)]


@each_objective
@pytest.mark.parametrize("following", [True, False])
def test_the_history_leads_to_the_cost_and_the_bound(objective, following):
    plan = pm.solve(floor(), objective=objective, following=following, effort=0.3)
    assert 0 < plan.bound <= plan.cost == pytest.approx(cost_of(plan, objective, following))
    assert len(plan.history) > 1
    assert plan.history[-1][2:] == (plan.cost, plan.bound)
    for before, after in itertools.pairwise(plan.history):
        assert before.seconds <= after.seconds
        assert before.cost >= after.cost
        assert before.bound <= after.bound
        assert before[2:] != after[2:]


@pytest.mark.parametrize(("objective", "least"), list(zip(OBJECTIVES, [6, 6, 4, 7], strict=True)))
def test_a_proven_plan_costs_its_bound(objective, least):
    plan = pm.solve(TEE, objective=objective)
    assert (plan.cost, plan.bound) == (least, least)
    assert pickle.loads(pickle.dumps(plan)).history == plan.history


@each_objective
def test_a_solved_instance_costs_nothing(objective):
    plan = pm.solve(pm.Instance([(0, 1)], [0], [0]), objective=objective)
    assert (plan.cost, plan.bound) == (0, 0)


def test_a_plan_from_elsewhere_costs_its_moves():
    plan = pm.Plan(TEE, pm.solve(TEE).moves)
    assert (plan.cost, plan.bound, plan.history) == (6, 4, ())


def test_progress_tells_of_the_best_plan_and_still_unpacks_to_three(ticking):
    reports = []
    plan = pm.solve(floor(), objective="sum-of-costs", improve=0.5, progress=reports.append)
    stage, moves, _ = reports[-1]
    assert (stage, moves > 0) == ("improving", True)
    assert 0 < reports[-1].bound <= plan.cost <= reports[-1].cost


@each_objective
def test_a_given_plan_is_improved_and_never_made_worse(objective):
    instance = floor()
    poor = pm.solve(instance, "bounded")
    assert pm.solve(instance, objective=objective, start_from=poor, effort=0).moves.tolist() == (
        poor.moves.tolist()
    )
    good = pm.solve(instance, objective=objective, start_from=poor, effort=0.3)
    naive.assert_solves(instance, good)
    assert good.history[0][1:3] == ("start", pytest.approx(cost_of(poor, objective)))
    assert good.cost < good.history[0].cost / 2
    again = pm.solve(instance, objective=objective, start_from=good, effort=0.05, seed=1)
    assert again.cost <= good.cost


def test_a_timed_plan_serves_to_start_from(tmp_path):
    instance = pm.generate("grid", 6, rotation=True)
    options = {"objective": "makespan", "rotation": True, "effort": 0}
    pm.save_plan(plan := pm.solve(instance, **options), tmp_path / "plan.txt")
    timed = pm.load_timed_plan(tmp_path / "plan.txt", instance)
    assert pm.solve(instance, start_from=timed, **options).cost <= timed.makespan == plan.cost
    for given in (timed, plan):
        with pytest.raises(pm.InvalidPlan):
            pm.solve(instance, start_from=given)


def test_a_given_plan_may_be_for_the_same_board_in_another_order():
    other = pm.Instance([(3, 1), (2, 1), (1, 0)], TEE.start, TEE.goal)
    naive.assert_solves(other, pm.solve(other, start_from=pm.solve(TEE), effort=0))


def test_what_is_no_plan_for_the_instance_is_refused():
    with pytest.raises(pm.InvalidPlan, match="ends"):
        pm.solve(TEE, start_from=pm.Plan(TEE, [(0, 1)]))
    with pytest.raises(pm.InputError, match="takes a Plan or a TimedPlan"):
        pm.solve(TEE, start_from="plan.npz")


def test_a_given_plan_can_be_proven_best():
    plan = pm.solve(TEE, "optimal", start_from=pm.Plan(TEE, pm.solve(TEE).moves), effort=0)
    assert plan.cost == plan.bound == 6
