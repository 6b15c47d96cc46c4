"""LaCAM and PIBT alone, under every mix of the rules."""

import itertools

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from naive_optima import random_case
from pebblemotion.buffers import listed
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.engine import run
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.lacam.lacam import Lacam
from pebblemotion.solvers.stepwise.lacam.pibt import Pibt
from wandering import wander


def posed(case):
    options = case.options()
    step = StepRule(rotation=options["rotation"])
    return Problem.of(case.instance(), step, unlabelled=options["unlabelled"])


def table_for(problem, goal):
    rules = problem.rules
    return build_table(rules.graph, goal, Weights.plain(rules.graph), UNLIMITED, rules.backward)


def test_forced_pebbles_make_just_the_legal_steps():
    for seed in range(150):
        case = random_case(seed)
        problem, start = posed(case), tuple(case.start)
        state = State(problem.rules, problem.start, UNLIMITED)
        bridges = BridgeCounts(state.at, problem.structure.blocks)
        pibt = Pibt(
            state, table_for(problem, np.full(len(start), -1, np.int32)), bridges, Random(0)
        )
        made = set()
        for ends in itertools.product(*([v, *state.graph.neighbours(v)] for v in start)):
            if pibt.step(listed(ends[pebble] for pebble in pibt.order)):
                made.add(ends)
                assert tuple(problem.after(pibt.moves.array().reshape(-1, 2))) == ends, seed
        if case.options()["following"]:
            assert made | {start} == {start, *(after for after, _ in case.steps(start))}, seed


def test_lacam_finds_a_plan_just_if_there_is_one():
    outcomes = set()
    for seed in range(300):
        case = random_case(seed)
        problem = posed(case)
        lacam = Lacam(
            problem, table_for(problem, problem.goals.of.clip(-1)), Random(seed), UNLIMITED
        )
        outcomes.add(is_found := lacam.search(1e9))
        assert is_found == (case.optimum("moves") is not None), seed
        assert not is_found or problem.goals.are_met(problem.after(lacam.state.log.take())), seed
    assert outcomes == {True, False}


@pytest.mark.parametrize("seed", range(40))
def test_lacam_by_name_reaches_the_end_of_any_walk(seed):
    walk = wander(seed)
    plan = pm.solve(walk.instance, solver="lacam", rotation=True, effort=0)
    assert set(plan.solvers) <= {"lacam"}


@pytest.mark.parametrize("rotation", [False, True])
@pytest.mark.parametrize("name", ["lacam", "pibt"])
def test_both_cross_an_open_floor_near_the_bound(name, rotation):
    instance = pm.generate("grid", 16, pebbles=40)
    plan = pm.solve(instance, objective="makespan", solver=name, rotation=rotation, effort=0)
    assert plan.solvers == (name,)
    assert plan.cost <= 1.5 * plan.bound


def test_pebbles_that_meet_in_a_corridor_swap_at_its_fork():
    instance = pm.Instance([*nx.path_graph(12).edges, (1, 12)], [10, 11], [11, 10])
    naive.assert_solves(instance, pm.solve(instance, solver="pibt"))


def test_pibt_gives_up_where_lacam_searches_on(ticking):
    instance = pm.generate("tee", 5)
    naive.assert_solves(instance, pm.solve(instance, solver="lacam", effort=0))
    with pytest.raises(pm.LimitReached):
        pm.solve(instance, solver="pibt", time_limit=0.05)


def test_lacam_settles_what_is_too_large_to_search(monkeypatch):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12))
    board = pm.Board(graph, exclusive=[[v, v + 2, v + 25] for v in range(20, 100, 2)])
    instance = pm.Instance(board, range(12), range(143, 131, -1))
    monkeypatch.setattr(run, "solvers_for", lambda *_: [])
    with pytest.raises(pm.LimitReached, match="no exact test"):
        pm.decide(instance)
    monkeypatch.setattr(run, "solvers_for", lambda *_: [SOLVER_NAMED["lacam"]])
    assert pm.decide(instance)
