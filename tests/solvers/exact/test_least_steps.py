import networkx as nx

import pebblemotion as pm


def test_the_sum_of_costs_breaks_ties_of_the_makespan():
    # The long way sets the makespan, and the idle pebble beside it has no cause to move.
    graph = nx.ladder_graph(8)
    instance = pm.Instance(graph, [0, 9, 14], [7, 10, pm.ANYWHERE])
    plan = pm.solve(instance, objective="makespan", solver="operator-decomposition")
    assert (plan.schedule().makespan, plan.schedule().sum_of_costs, len(plan)) == (7, 8, 8)
