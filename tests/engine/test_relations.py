"""Solves that should agree: a harmless change to the instance, or another objective."""

from functools import cache

import pytest

import pebblemotion as pm

INSTANCES = {
    "comb": pm.generate("comb", 6, length=4),
    "crowd": pm.generate("grid", 7, pebbles=45, seed=1),
    "maze": pm.generate("maze", 7, seed=2),
}
OBJECTIVES = "moves", "makespan", "sum-of-costs"
EFFORT = 0.2


def costs(instance, objective):
    plan = pm.solve(instance, objective=objective, effort=EFFORT)
    schedule = plan.schedule()
    return dict(zip(OBJECTIVES, (len(plan), schedule.makespan, schedule.sum_of_costs), strict=True))


@cache
def plain(name, objective):
    return costs(changed(INSTANCES[name], None), objective)


def changed(instance, change):
    start, goal, edges = dict(instance.start), dict(instance.goal), list(instance.board.edges())
    here, near = edges[0]
    far = next(v for edge in edges if near in edge for v in edge if v not in (here, near))
    spurs = {"pin": ["a"], "group": ["a", "b"]}.get(change, [])
    board = pm.Board(
        [*edges, *((here, spur) for spur in spurs)],
        [*instance.board.vertices, *spurs],
        one_way=[(here, far)] if change == "lane" else [],
        exclusive=[spurs] if change == "group" else [],
    )
    if change == "pin":
        return pm.Instance(board, start | {"x": "a"}, goal | {"x": "a"}, pinned=["x"])
    idle = {instance.pebbles[5]: pm.ANYWHERE} if change == "idle" else {}
    return pm.Instance(board, start, goal | idle)


@pytest.mark.parametrize("change", ["pin", "group", "lane", "idle"])
@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", INSTANCES)
def test_what_can_be_left_unused_costs_nothing(name, objective, change):
    """An idle pebble's goal is chosen anew, so that plan differs by luck."""
    cost = costs(changed(INSTANCES[name], change), objective)[objective]
    assert cost <= (1.25 if change == "idle" else 1) * plain(name, objective)[objective]


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("name", INSTANCES)
def test_each_objective_wins_at_its_own_cost(name, objective):
    """On boards this small, another objective's search is now and then a little luckier."""
    least = min(plain(name, other)[objective] for other in OBJECTIVES)
    assert plain(name, objective)[objective] <= 1.05 * least


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_crowd_near_its_goals_is_not_taken_apart(objective):
    """Sorting this maze takes several times as many moves as the push chains do."""
    instance = pm.generate("maze", 31, pebbles=470, walk=8_000, seed=1)
    stepped = pm.solve(instance, objective=objective, solver="push-chains", effort=0)
    assert costs(instance, objective)[objective] <= stepped.cost


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_lane_does_not_take_rotation_away_from_a_full_floor(objective):
    instance = changed(pm.generate("grid", 8, rotation=True), "lane")
    plan = pm.solve(instance, objective=objective, rotation=True, effort=0)
    assert len(plan.rotations)
