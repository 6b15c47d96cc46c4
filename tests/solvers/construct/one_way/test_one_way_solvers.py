import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from one_way_boards import (
    any_board,
    assert_solves,
    ends,
    loop_with_bays,
    reachable_job,
    scattered,
    streets,
    strong_board,
)
from pebblemotion.solvability import by_search
from pebblemotion.solvers import goal_choice


@pytest.fixture(autouse=True)
def _brief_verdicts(monkeypatch):
    """On a board with no way back, the verdict's search would take most of the time."""
    monkeypatch.setattr(by_search, "_WORK", 30_000)


def distance_sum(graph, instance):
    goal = dict(instance.goal)
    return sum(nx.shortest_path_length(graph, at, goal[p]) for p, at in instance.start.items())


def small_job(rng, graph, pebbles, movers, idle=False):
    vertices = rng.sample(list(graph), pebbles + movers)
    others = [pm.ANYWHERE] * (pebbles - movers) if idle else vertices[movers:pebbles]
    return pm.Instance(graph, vertices[:pebbles], vertices[pebbles:] + others), vertices[pebbles:]


@pytest.mark.parametrize("holes", [1, 2, 3, 12])
def test_laps_solve_every_board_with_a_way_back(holes):
    rng = random.Random(holes)
    for _ in range(5):
        graph = strong_board(rng, 12, two_way=rng.random() / 2)
        instance = reachable_job(rng, graph, len(graph) - holes)
        assert_solves(graph, instance, pm.solve(instance, solver="laps", method="bounded"))


def test_a_queue_that_steps_back_shares_one_lap():
    graph = nx.cycle_graph(30, nx.DiGraph)
    instance = pm.Instance(graph, range(1, 11), range(10))
    assert len(pm.solve(instance, solver="laps")) == 10 * 29


@pytest.mark.parametrize("objective", ["moves", "makespan"])
@pytest.mark.parametrize("holes", [1, 2, 5, 20])
def test_ears_are_filled_down_to_one_hole(holes, objective):
    rng = random.Random(holes)
    for graph in (streets(6), streets(4, 2), strong_board(rng, 12, two_way=0)):
        instance = reachable_job(rng, graph, len(graph) - holes)
        plan = pm.solve(instance, solver="ear-filling", objective=objective, effort=0.1)
        assert_solves(graph, instance, plan)


def test_ears_need_no_laps_where_the_middle_can_be_emptied():
    graph = streets(12)
    instance = scattered(random.Random(0), graph, 120)
    plan = pm.solve(instance, solver="ear-filling")
    assert plan.solvers == ("ear-filling",)
    assert len(plan) < 3 * distance_sum(graph, instance)
    timed = pm.solve(instance, solver="ear-filling", objective="makespan")
    assert timed.schedule().makespan < plan.schedule().makespan


@pytest.mark.parametrize("name", ["laps", "ear-filling", "greedy-carry"])
def test_sets_and_idle_pebbles(name):
    rng, graph = random.Random(3), streets(6, 3)
    vertices = rng.sample(list(graph), 70)
    zone, own = vertices[50:60], vertices[60:64]
    goals = [pm.AnyOf(zone)] * 6 + own + [pm.ANYWHERE] * 30
    instance = pm.Instance(graph, vertices[:40], goals)
    where = list(ends(graph, instance, pm.solve(instance, solver=name)).values())
    assert set(where[:6]) <= set(zone)
    assert where[6:10] == own


@pytest.mark.parametrize(("bays", "holes"), [(1, 2), (1, 9), (4, 5), (8, 9), (8, 20)])
def test_a_loop_is_sorted_in_its_bays(bays, holes):
    rng, graph = random.Random(bays), loop_with_bays(24, bays)
    for _ in range(3):
        instance = scattered(rng, graph, len(graph) - holes)
        assert_solves(graph, instance, pm.solve(instance, solver="bay-sort"))


def test_a_crowded_loop_with_deep_bays_needs_no_laps():
    graph = loop_with_bays(16, 4, depth=2)
    instance = scattered(random.Random(0), graph, len(graph) - 4)
    plan = pm.solve(instance, solver="ear-filling")
    assert_solves(graph, instance, plan)
    assert "laps" not in plan.solvers


def test_carrying_leaves_idle_pebbles_where_they_are_pushed():
    graph = streets(40)
    instance, goals = small_job(random.Random(0), graph, 800, 3, idle=True)
    plan = pm.solve(instance, solver="greedy-carry")
    assert list(ends(graph, instance, plan).values())[:3] == goals
    assert len(plan) < 3 * 2 * 2 * 40


@pytest.mark.parametrize("seed", range(4))
def test_reinsertion_shortens_a_plan_of_laps(seed):
    rng = random.Random(seed)
    graph = strong_board(rng, 20)
    instance = reachable_job(rng, graph, len(graph) // 3)
    laps = pm.solve(instance, solver="laps", effort=0)
    plan = pm.solve(instance, solver="reinsertion", start_from=laps, effort=0.2)
    assert_solves(graph, instance, plan)
    assert len(plan) < len(laps)


def test_unlabelled_pebbles_take_the_fewest_moves():
    rng = random.Random(0)
    for _ in range(40):
        graph = any_board(rng, 7)
        start = rng.sample(range(7), 3)
        reached = naive.reachable(graph, start)
        goal = rng.choice(list(reached))
        instance = pm.Instance(graph, start, goal)
        plan = pm.solve(instance, solver="min-cost-assignment", unlabelled=True)
        assert set(ends(graph, instance, plan).values()) == set(goal)
        assert len(plan) == min(moves for end, moves in reached.items() if set(end) == set(goal))


def test_unlabelled_pebbles_too_many_to_assign(monkeypatch):
    monkeypatch.setattr(goal_choice, "_MOST_PAIRS", 0)
    graph = streets(8)
    instance = scattered(random.Random(0), graph, 30)
    plan = pm.solve(instance, solver="min-cost-assignment", unlabelled=True)
    assert set(ends(graph, instance, plan).values()) == set(instance.goal.values())


@pytest.mark.parametrize("method", ["auto", "bounded"])
def test_pebbles_come_in_and_leave_by_spurs(method):
    rng = random.Random(0)
    for _ in range(6):
        graph = streets(4, 3)
        floor, entries, exits = list(graph), [], []
        for _ in range(2):
            way_in, way_out = (range(len(graph) + k, len(graph) + k + 4) for k in (0, 4))
            nx.add_path(graph, [*way_in, rng.choice(floor)])
            nx.add_path(graph, [rng.choice(floor), *way_out])
            entries += way_in
            exits += way_out
        goal = exits + rng.sample(floor, 14)
        rng.shuffle(goal)
        instance = pm.Instance(graph, entries + rng.sample(floor, 14), goal)
        assert_solves(graph, instance, pm.solve(instance, solver="downstream-first", method=method))


def test_pebbles_enter_a_plain_loop_in_their_places():
    rng, graph = random.Random(0), nx.cycle_graph(30, nx.DiGraph)
    nx.add_path(graph, [*range(30, 45), 3])
    nx.add_path(graph, [17, *range(45, 50)])
    for _ in range(5):
        goal = rng.sample(rng.sample(range(30), 10) + list(range(45, 50)), 15)
        instance = pm.Instance(graph, range(30, 45), goal)
        assert_solves(graph, instance, pm.solve(instance, solver="downstream-first"))


def test_pebbles_that_stay_in_their_strong_components():
    rng, graph = random.Random(0), nx.disjoint_union(streets(6), streets(6))
    graph.add_edge(0, 36)
    start, goal = (rng.sample(range(36), 20) + rng.sample(range(36, 72), 20) for _ in range(2))
    instance = pm.Instance(graph, start, goal)
    assert_solves(graph, instance, pm.solve(instance, solver="strong-components"))


@pytest.mark.parametrize("holes", [1, 2, 4, 25])
def test_all_solvers_together_on_random_strong_boards(holes):
    rng = random.Random(holes)
    for objective in ("moves", "makespan"):
        graph = strong_board(rng, 14, two_way=0.3)
        instance = reachable_job(rng, graph, len(graph) - holes)
        assert_solves(graph, instance, pm.solve(instance, objective=objective))
