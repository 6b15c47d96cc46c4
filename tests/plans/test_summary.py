"""What the summary calls optimal."""

import pebblemotion as pm
from pebblemotion.plans.summary import cost_table, costs

TEE = pm.Instance([(0, 1), (1, 2), (1, 3)], [0, 2], [2, 0])
PASSING = pm.Plan(TEE, [(0, 1), (1, 3), (2, 1), (1, 0), (3, 1), (1, 2)])


def test_a_proof_holds_for_its_own_cost_and_rule_alone():
    assert costs(PASSING)["optimal_for"] == []
    proven = pm.solve(TEE, "optimal", "sum-of-costs")
    assert costs(proven)["optimal_for"] == ["sum_of_costs"]
    assert costs(proven, following=False)["optimal_for"] == []
    lines = cost_table(costs(proven)).splitlines()
    assert lines[1].endswith("4   lower bound 2, from cuts 3")
    assert lines[2].endswith("7   lower bound 4, optimal")
