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

EXAMPLES = int(os.environ.get("PEBBLEMOTION_TEST_EXAMPLES", 20))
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
    cases = [random_case(f"{seed} {name}") for seed in range(5 * EXAMPLES)]
    cases += [random_floor(seed, rules) for rules in FLOOR_RULES for seed in range(EXAMPLES)]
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
    assert len(proven) > 10 * max(unproven, 4)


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
    for seed in range(EXAMPLES):
        rng = random.Random(seed)
        graph = with_corridors(rng) if seed % 3 else nx.grid_2d_graph(5, 5)
        instance = random_instance(rng, graph, rng.randint(2, 4) + (seed % 3 == 0))
        problem = Problem.of(instance, step, Objective(objective))
        if problem.is_solved or not pm.decide(instance, rotation=step.rotation):
            continue
        joint = StepSearch(Space(problem, Limits()), SECOND, Limits(), name == "sat")
        try:
            optimum = cost_of(problem, joint.run())[0]
        except OutOfWork:
            continue
        print("seed", seed)
        options = {"unlabelled": False, "rotation": step.rotation}
        proven += proves(name, instance, problem, optimum, options)
    assert proven > 0.7 * EXAMPLES


def test_a_lane_that_passes_two_waypoints_at_one_place_can_be_driven():
    floor = random_floor(119, ["lane groups"])
    plan = pm.solve(floor.instance(), objective="makespan", solver="sat", **floor.options())
    problem = Problem.of(floor.instance(), StepRule(False), Objective.MAKESPAN, unlabelled=True)
    assert proves("sat", floor.instance(), problem, plan.cost, floor.options())


@pytest.mark.parametrize("objective", ["makespan", "sum-of-costs"])
@pytest.mark.parametrize("following", [True, False])
def test_windows_alone_shorten_a_plan_that_is_longer_than_they_are(objective, following):
    instance = pm.generate("comb", 4, pebbles=10, seed=2)
    options = {"objective": objective, "following": following}
    first = pm.solve(instance, "bounded", **options)
    plan = pm.solve(instance, solver="sat-windows", start_from=first, **options)
    assert first.schedule(following).makespan > 30
    assert plan.cost < 0.9 * first.cost
