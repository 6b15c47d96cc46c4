"""Conflict optimization alone, and the small jobs that it keeps small."""

import networkx as nx
import pytest

import pebblemotion as pm
from direct import solve_with
from wandering import wander

NAME = "conflict-optimization"


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("seed", range(40))
def test_a_short_walk_is_matched_under_any_rules(seed, following):
    walk = wander(seed, rotation=following, length=6)
    options = {"rotation": following, "following": following}
    plan = solve_with(NAME, walk.instance, effort=0, **options)
    assert len(plan) <= 2 * len(walk)


@pytest.mark.parametrize("objective", ["moves", "makespan"])
@pytest.mark.parametrize("seed", range(5))
def test_a_walk_along_crowded_lanes_takes_no_lap(seed, objective):
    instance = pm.generate("streets", 12, pebbles=130, walk=60, seed=seed)
    assert len(pm.solve(instance, objective=objective, effort=0.1)) <= 2 * 60


def full_floor(**more):
    graph = nx.grid_2d_graph(20, 20)
    square, shut = [(3, 3), (3, 4), (4, 4), (4, 3)], more.pop("shut", [])
    start = [vertex for vertex in graph if vertex not in shut]
    onward = dict(zip(square, square[1:] + square[:1], strict=True))
    graph.remove_edges_from(more.get("one_way", []))
    return pm.Instance(
        pm.Board(list(graph.edges), **more), start, [onward.get(v, v) for v in start]
    )


@pytest.mark.parametrize(
    "more",
    [
        {"one_way": [((18, 18), (18, 19))]},
        {"exclusive": [[(3, 3), (15, 15)]], "shut": [(15, 15)]},
        {"exclusive": [[(3, 3), (2, 3)], [(2, 3), (2, 4)]], "shut": [(2, 3)]},
    ],
)
def test_a_square_turns_whatever_else_the_board_has(more):
    plan = pm.solve(full_floor(**more), rotation=True)
    assert (len(plan), plan.bound) == (4, 4)


def test_only_the_pebbles_in_the_way_get_a_row_of_distances():
    instance = pm.generate("streets", 40, pebbles=1400, walk=10)
    assert len(solve_with(NAME, instance, effort=0)) <= 20
    rows, hole = instance.board.structure.goal_rows, min({*range(1600)} - {*instance.goals.of})
    assert rows.row(hole) < 50 * 1600, "rows lie in the order in which they were measured"


def test_the_horizon_grows_for_a_pebble_that_must_go_a_lap():
    loop = [(v, (v + 1) % 30) for v in range(30)]
    instance = pm.Instance(pm.Board([(20, 30)], one_way=loop), [0, 1], [3, 2])
    assert len(solve_with(NAME, instance, effort=0)) == pm.solve(instance, "optimal").cost
