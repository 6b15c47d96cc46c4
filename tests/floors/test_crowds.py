"""Floors too large for exhaustive search, whose plans the verifier's own geometry judges."""

import random
from itertools import combinations

import numpy as np
import pytest

import pebblemotion as pm
from direct import solve_with
from naive_floors import between, to_segment
from pebblemotion.structure import geometry
from sites import site


def hall(seed, side=7):
    """Diagonals that cross, slow lanes, lanes for tugs alone, a mutex and pass-through points."""
    rng = random.Random(seed)
    places = {f"{x},{y}": (1.5 * x, 1.5 * y) for x in range(side) for y in range(side)}
    kinds = [{}] * 6 + [{"speed_limit": 0.3}, {"types": ("tug",)}, {"groups": ("aisle",)}]
    edges = [
        (f"{one} {other}", rng.choice(kinds))
        for one, other in combinations(places, 2)
        if abs(complex(*places[one]) - complex(*places[other])) < 2.2
    ]
    edges.append(("0,0 0,1", {"types": ("fork",)}))
    passed = rng.sample(sorted(places), 4)
    board = site(places, edges, {name: {"may_wait": False} for name in passed})
    start, goal = (rng.sample(sorted(places.keys() - passed), 10) for _ in range(2))
    vehicles = [pm.Vehicle("tug", 0.4, 1, 0.5), pm.Vehicle("fork", 0.7, 2, 1)]
    return pm.Instance(board, start, goal, vehicles=dict(enumerate(vehicles * 5)))


@pytest.mark.parametrize("seed", range(4))
def test_more_work_gives_fewer_seconds(seed):
    instance = hall(seed)
    first, better = (pm.solve(instance, objective="seconds", effort=each) for each in (0, 0.3))
    assert first.bound == better.bound <= better.cost < first.cost
    pm.verify(instance, better, seconds=better.precedence().seconds())


@pytest.mark.parametrize("objective", ["seconds", "makespan", "distance"])
def test_threads_share_their_changes_on_a_floor(objective):
    instance = hall(5)
    first = pm.solve(instance, objective=objective, effort=0)
    assert pm.solve(instance, objective=objective, effort=0, improve=0.3).cost <= first.cost


def test_lns_alone_lowers_the_seconds():
    names = [(x, y) for x in range(6) for y in range(6)]
    start, goal = (random.Random(seed).sample(names, 8) for seed in range(2))
    board, vehicle = pm.Board.from_grid(np.ones((6, 6))), pm.Vehicle(None, 0.4, 1, 0.5)
    instance = pm.Instance(board, start, goal, vehicles=vehicle)
    given = pm.solve(instance, effort=0)
    plan = solve_with("lns", instance, objective="seconds", start_from=given)
    assert plan.cost < 0.8 * given.precedence().seconds().max()


def test_a_crowd_of_two_types_is_sorted_on_their_common_lanes():
    places = {f"{x},{y}": (2 * x, 2 * y) for x in range(8) for y in range(4)}
    comb = [f"{x},0 {x + 1},0" for x in range(7)]
    comb += [f"{x},{y} {x},{y + 1}" for x in range(8) for y in range(3)]
    spurs = [("0,0 west", {"types": ("tug",)}), ("7,0 east", {"types": ("fork",)})]
    board = site(places | {"west": (-2, 0), "east": (16, 0)}, comb + spurs)
    start, goal = (random.Random(seed).sample(sorted(places), 22) for seed in range(2))
    start[0], goal[1] = "west", "east"
    vehicles = dict(enumerate([pm.Vehicle("tug"), pm.Vehicle("fork")] * 11))
    plan = solve_with("common-lanes", pm.Instance(board, start, goal, vehicles=vehicles), effort=0)
    assert "common-lanes" in plan.solvers


@pytest.mark.parametrize("seed", range(10))
def test_the_index_finds_what_comparing_all_pairs_does(seed):
    rng, reach = np.random.default_rng(seed), 0.3 * seed
    points = (rng.random(30) + 1j * rng.random(30)) * rng.choice([3, 20], 30)
    levels = rng.choice(2, 30, p=[0.8, 0.2]).astype(np.int32)
    edges = np.array([rng.choice(30, 2, replace=False) for _ in range(40)], np.int32)
    index = geometry.EdgeIndex(geometry.Coordinates(points, levels), edges)
    flat = [(n, edge) for n, edge in enumerate(edges.tolist()) if len(set(levels[edge])) == 1]
    assert index.passing(reach).pairs.tolist() == [
        [vertex, number]
        for vertex in range(30)
        for number, edge in flat
        if vertex not in edge and levels[vertex] == levels[edge[0]]
        if to_segment(points[vertex], *points[edge]) <= reach
    ]
    assert index.crossings().tolist() == [
        [one, other]
        for (one, first), (other, second) in combinations(flat, 2)
        if levels[first[0]] == levels[second[0]] and not set(first) & set(second)
        if between(points[first], points[second]) == 0
    ]


def test_too_many_conflicts_are_refused(monkeypatch):
    monkeypatch.setattr(geometry, "MOST_PAIRS", 1_000)
    instance = pm.Instance(
        pm.Board.from_grid(np.ones((20, 20))), [(0, 0)], [(9, 9)], vehicles=pm.Vehicle(radius=3)
    )
    with pytest.raises(pm.InputError, match="is the radius in metres"):
        pm.solve(instance)
