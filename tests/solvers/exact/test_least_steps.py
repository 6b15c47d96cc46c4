import random

import networkx as nx
import pytest

import pebblemotion as pm
from boards import random_instance
from pebblemotion.distances.lengths import NO_WAY
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import Space
from pebblemotion.search.step_search import StepSearch
from pebblemotion.solvers.costs import cost_of
from pebblemotion.solvers.exact.independence_detection import least_sum_of_costs


@pytest.mark.parametrize("rules", [StepRule(), StepRule(following=False), StepRule(rotation=True)])
def test_independence_detection_agrees_with_the_joint_search(rules):
    for seed in range(12):
        instance = random_instance(random.Random(seed), nx.grid_2d_graph(3, 4), 5)
        problem = Problem.of(instance, rules, Objective.SUM_OF_COSTS)
        known = pm.solve(instance, effort=0).moves
        moves = least_sum_of_costs(problem, known, Limits())
        moves = known if moves is None else moves
        pm.verify(instance, pm.Plan(instance, moves, rotation=rules.rotation))
        joint = StepSearch(Space(problem, Limits()), 10 * SECOND, Limits(), False).run(NO_WAY)
        assert cost_of(problem, moves) == cost_of(problem, joint)


def test_the_sum_of_costs_breaks_ties_of_the_makespan():
    # The long way sets the makespan, and the idle pebble beside it has no cause to move.
    graph = nx.ladder_graph(8)
    instance = pm.Instance(graph, [0, 9, 14], [7, 10, pm.ANYWHERE])
    plan = pm.solve(instance, objective="makespan", solver="operator-decomposition")
    assert (plan.schedule().makespan, plan.schedule().sum_of_costs, len(plan)) == (7, 8, 8)
