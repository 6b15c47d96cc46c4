"""Each prover for time steps alone, against exhaustive search, under every rule that it claims."""

import os
import random
from contextlib import suppress
from functools import reduce
from operator import or_

import networkx as nx
import pytest

import pebblemotion as pm
from boards import random_instance
from direct import Bench
from naive_floors import random_floor
from naive_optima import Case, random_case
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork, Space
from pebblemotion.search.step_search import StepSearch
from pebblemotion.solvers.costs import cost_of

TIMES = int(os.environ.get("PEBBLEMOTION_TEST_EXAMPLES", 1))
PROVERS = [
    ("cbs", "sum-of-costs"),
    ("sat", "makespan"),
    ("operator-decomposition", "sum-of-costs"),
    ("operator-decomposition", "makespan"),
]
FLOOR_RULES = [["lane groups"], ["types"], ["bodies"], ["lane groups", "types", "bodies"]]


def proves(name, instance, problem, optimum, options):
    """Whether it comes to an end, below a worse plan and at the best. No answer may be wrong."""
    ends = 0
    for ceiling in (optimum + 4, optimum):
        bench = Bench(problem, ceiling, SECOND / 20)
        bench.known = bench.best if name == "operator-decomposition" and ceiling > optimum else None
        with suppress(OutOfWork):
            assert bench.attempt(name) == optimum
            ends += 1
            if ceiling > optimum:
                moves = instance.layers.on_the_board(bench.moves)
                unlabelled, rotation = options["unlabelled"], options["rotation"]
                plan = pm.Plan(instance, moves, unlabelled=unlabelled, rotation=rotation)
                pm.verify(instance, plan, unlabelled=unlabelled)
        assert max(bench.bounds, default=0) <= optimum
    return ends == 2


@pytest.mark.parametrize(("name", "objective"), PROVERS)
def test_a_prover_finds_the_optimum_and_no_higher_bound(name, objective):
    cases = [random_case(f"{seed} {name}") for seed in range(150 * TIMES)]
    cases += [random_floor(seed, rules) for rules in FLOOR_RULES for seed in range(30 * TIMES)]
    solver, proven, unproven = SOLVER_NAMED[name], [], 0
    for number, case in enumerate(cases):
        instance, step = case.instance(), StepRule(case.following, case.rotation)
        problem = Problem.of(instance, step, Objective(objective), bool(case.filled))
        if solver.fits(problem.features) and (optimum := Case.optimum(case, objective)):
            print("case", number)
            if proves(name, instance, problem, optimum, case.options()):
                proven.append(problem.features)
            else:
                unproven += 1
    assert reduce(or_, proven) == solver.supports
    assert len(proven) > 10 * max(unproven, 5)


def with_corridors(rng):
    """A small grid with some edges gone, and others drawn out."""
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(rng.randint(2, 4), 4))
    for one, other in rng.sample(sorted(graph.edges), rng.randint(0, 8)):
        graph.remove_edge(one, other)
        if rng.random() < 0.5 or not nx.is_connected(graph):
            nx.add_path(graph, [one, *range(len(graph), len(graph) + rng.randint(1, 4)), other])
    return graph


@pytest.mark.parametrize("step", [StepRule(), StepRule(following=False), StepRule(rotation=True)])
@pytest.mark.parametrize(("name", "objective"), PROVERS[:2])
def test_a_prover_agrees_with_the_joint_search_in_corridors_and_on_open_floor(
    name, objective, step
):
    proven = 0
    for seed in range(30 * TIMES):
        rng = random.Random(seed)
        graph = with_corridors(rng) if seed % 3 else nx.grid_2d_graph(5, 5)
        instance = random_instance(rng, graph, rng.randint(2, 4) + (seed % 3 == 0))
        problem = Problem.of(instance, step, Objective(objective))
        if problem.is_solved or not pm.decide(instance, rotation=step.rotation):
            continue
        joint = StepSearch(Space(problem, Limits()), 20 * SECOND, Limits(), name == "sat")
        optimum = cost_of(problem, joint.run())[0]
        print("seed", seed)
        options = {"unlabelled": False, "rotation": step.rotation}
        proven += proves(name, instance, problem, optimum, options)
    assert proven > 22 * TIMES
