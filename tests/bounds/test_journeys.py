"""Lower bounds against NetworkX's distances."""

import networkx as nx
import pytest

import pebblemotion as pm
from pebblemotion.bounds import journeys
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.costs import cost_of, least_cost
from wandering import wander


def nearest(instance, weight=None):
    structure, graph = instance.board.structure, nx.DiGraph()
    for u, v in structure.forward.arcs().tolist():
        length = 1 if structure.lengths is None else structure.lengths[structure.graph.arc(u, v)]
        graph.add_edge(instance.board.vertices[u], instance.board.vertices[v], length=length)
    for pebble, goal in instance.goal.items():
        reach = nx.shortest_path_length(graph, instance.start[pebble], weight=weight)
        ends = reach if goal is pm.ANYWHERE else goal if isinstance(goal, pm.AnyOf) else [goal]
        yield min(reach[end] for end in ends if end in reach)


@pytest.mark.parametrize("seed", range(60))
def test_bounds_are_the_distances_and_no_plan_beats_them(seed, monkeypatch):
    plan = wander(seed)
    assert plan.distances.tolist() == list(nearest(plan.instance))
    assert plan.distance >= plan.distance_lower_bound == sum(nearest(plan.instance, "length"))
    if seed % 2:
        monkeypatch.setattr(journeys, "_EXACT_WORK", 0)
        monkeypatch.setattr(journeys, "_EXACT_WORK_BY_LENGTH", 0)
    for objective in Objective:
        problem = Problem.of(plan.instance, StepRule(rotation=True), objective)
        pairs = zip(least_cost(problem), cost_of(problem, plan.moves), strict=True)
        assert all(least <= cost for least, cost in pairs)


def test_with_fewer_goals_than_pebbles_each_goal_draws_its_nearest_pebble():
    board = pm.Board(nx.cycle_graph(9, nx.DiGraph))
    instance = pm.Instance(board, [0, 1, 6], [5, pm.ANYWHERE, pm.ANYWHERE])
    plan = pm.Plan(instance, [], unlabelled=True)
    assert (plan.lower_bound, plan.schedule().makespan_lower_bound) == (4, 4)
    assert plan.distances.tolist() == [0, 0, 0]
