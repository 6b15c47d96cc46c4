"""The step search alone, with no solver to finish for it, under each rule."""

import random

import networkx as nx
import pytest

import pebblemotion as pm
from pebblemotion.arrays import as_array
from pebblemotion.distances import sizes
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.stepwise.chains.rounds import GuidanceParameters, Rounds
from wandering import wander


def attempt(instance, following=True, rotation=False):
    problem = Problem.of(instance, StepRule(following, rotation))
    rounds = Rounds(problem, assigned_goals(problem, Options()), 0, Limits())
    return rounds.run(problem.start, rounds.table(problem.start, GuidanceParameters()))


def solved(instance, following=True, rotation=False):
    plan = pm.Plan(instance, attempt(instance, following, rotation).moves, rotation=rotation)
    pm.verify(instance, plan)
    return plan


def streets(side):
    """Rows and columns run one way, in turn."""
    rows = [((y, x), (y, x + 1))[:: (-1) ** y] for y in range(side) for x in range(side - 1)]
    return nx.DiGraph(rows + [(b[::-1], a[::-1]) for a, b in rows])


def shuffled(board, pebbles, seed=0, vertices=None):
    rng, vertices = random.Random(seed), vertices or list(board)
    return pm.Instance(board, rng.sample(vertices, pebbles), rng.sample(vertices, pebbles))


@pytest.mark.parametrize("seed", range(150))
def test_every_move_is_legal_under_any_mix_of_rules(seed):
    rotation = seed % 2 == 0
    instance = wander(seed, rotation).instance
    found, vertices = attempt(instance, rotation or seed % 3 > 0, rotation), instance.board.vertices
    ends = [vertices[each] for each in found.positions]
    reached = pm.Instance(
        instance.board, instance.start, dict(zip(instance.pebbles, ends, strict=True))
    )
    pm.verify(reached, pm.Plan(reached, found.moves, rotation=rotation))


@pytest.mark.parametrize("following", [True, False])
def test_pebbles_go_with_the_traffic(following):
    schedule = solved(shuffled(streets(12), 30), following).schedule(following)
    assert schedule.makespan <= 4 * schedule.makespan_lower_bound


def test_sectors_lead_the_way_along_lanes(monkeypatch):
    monkeypatch.setattr(sizes, "MAX_ENTRIES", 0)
    assert len(solved(shuffled(streets(16), 16)))


def test_no_pebble_is_pushed_past_the_point_of_no_return():
    board = nx.DiGraph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0), (1, "exit")])
    plan = solved(pm.Instance(board, {"a": 0, "b": 1}, {"a": 2, "b": 1}))
    assert "exit" not in {target for _, _, target in plan}


def test_a_goal_that_no_lane_leads_to_ends_the_attempt():
    board = nx.DiGraph([(0, 1), (1, 2), (2, 1), (2, 3), (3, 1)])
    assert attempt(pm.Instance(board, [1, 2], [0, 3])).share_left == 1


def test_idle_pebbles_give_way_and_stay_aside():
    board = nx.grid_2d_graph(9, 2)
    start = [(x, 0) for x in range(9)]
    plan = solved(pm.Instance(board, start, [(8, 0)] + [pm.ANYWHERE] * 8))
    assert (len(plan), plan.schedule().makespan) == (16, 8)


def test_pebbles_of_one_set_need_not_pass_each_other():
    bays = pm.AnyOf(range(5, 10))
    assert solved(pm.Instance(nx.path_graph(10), range(5), [bays] * 5)).schedule().makespan == 5


def test_an_assignment_keeps_clear_of_single_goals():
    instance = pm.Instance(nx.cycle_graph(8), [0, 3], [pm.AnyOf([1, 5]), 1])
    assert list(assigned_goals(Problem.of(instance), Options())) == [5, 1]


def test_a_full_cycle_turns_when_it_may():
    instance = pm.Instance(nx.cycle_graph(5), range(5), [2, 3, 4, 0, 1])
    assert solved(instance, rotation=True).schedule().makespan == 2
    assert as_array(attempt(instance).positions).tolist() == list(range(5))


@pytest.mark.parametrize("seed", range(3))
def test_pebbles_take_turns_in_exclusive_groups(seed):
    grid = nx.grid_2d_graph(9, 9)
    groups = [[(x + i, y + j) for i in (0, 1) for j in (0, 1)] for x in (2, 5) for y in (2, 5)]
    outside = [each for each in grid if not any(each in group for group in groups)]
    assert len(solved(shuffled(pm.Board(grid, exclusive=groups), 20, seed, outside)))


def test_an_idle_pebble_is_pushed_out_of_a_group_that_another_needs():
    board = pm.Board(nx.star_graph(3).edges | {(3, 4), (4, 5), (5, 6)}, exclusive=[[0, 3, 4, 5]])
    assert len(solved(pm.Instance(board, [1, 4], [2, pm.ANYWHERE]))) == 4
