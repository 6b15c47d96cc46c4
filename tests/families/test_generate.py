import networkx as nx
import pytest

import naive
import pebblemotion as pm
from pebblemotion.engine.decide import decide
from pebblemotion.families import FAMILIES, generate


def graph_of(instance):
    graph = nx.empty_graph(instance.board.vertices)
    graph.add_edges_from(instance.board.edges())
    return graph


@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_is_connected_and_repeatable(family):
    instance = generate(family, 7, seed=3)
    assert nx.is_connected(graph_of(instance))
    assert instance.fingerprint == generate(family, 7, seed=3).fingerprint
    assert (instance.fingerprint == generate(family, 7, seed=4).fingerprint) == (family == "tee")


@pytest.mark.parametrize("family", sorted(set(FAMILIES) - {"puzzle"}))
def test_the_default_is_solved(family):
    instance = generate(family, 6, seed=1)
    naive.assert_solves(instance, pm.solve(instance))


@pytest.mark.parametrize(
    ("family", "size", "shape", "vertices", "edges", "isthmus"),
    [
        ("grid", 4, {"height": 3}, 12, 17, 1),
        ("comb", 10, {"length": 6}, 79, 78, 8),
        ("caterpillar", 21, {"spacing": 5}, 24, 23, 6),
        ("caterpillar", 9, {"spacing": 1}, 16, 15, 2),
        ("tee", 16, {}, 34, 33, 16),
        ("spider", 4, {"legs": 5}, 21, 20, 4),
        ("broom", 6, {"leaves": 3}, 9, 8, 5),
        ("double-broom", 6, {"leaves": 3}, 12, 11, 6),
        ("cycle", 32, {}, 33, 33, 1),
        ("cycle", 32, {"spacing": 5}, 39, 39, 1),
        ("cycle", 32, {"leaves": 5}, 37, 37, 1),
        ("theta", 5, {}, 17, 18, 1),
        ("ring-chain", 4, {"length": 5}, 51, 71, 1),
    ],
)
def test_shapes(family, size, shape, vertices, edges, isthmus):
    graph = graph_of(generate(family, size, **shape))
    assert (len(graph), graph.size(), naive.longest_isthmus(graph)) == (vertices, edges, isthmus)


@pytest.mark.parametrize("loops", [0, 5])
def test_a_maze_has_the_loops_asked_for(loops):
    graph = graph_of(generate("maze", 15, loops=loops))
    assert nx.is_connected(graph)
    assert graph.size() - len(graph) + 1 == loops


def test_a_cycle_has_its_leaves_where_asked():
    graph = graph_of(generate("cycle", 20, spacing=4, leaves=3))
    assert [vertex for vertex in sorted(graph) if graph.degree(vertex) == 3] == [0, 4, 8]
    with pytest.raises(pm.InputError, match="room for 5 leaves, not 6"):
        generate("cycle", 20, spacing=4, leaves=6)


def test_walls_leave_one_component():
    graph = graph_of(generate("grid", 30, walls=0.3))
    assert nx.is_connected(graph)
    assert 450 < len(graph) < 700


def test_the_tee_reverses_one_leg():
    instance = generate("tee", 5)
    leg = [(x, 0) for x in range(5)]
    assert (list(instance.start.values()), list(instance.goal.values())) == (leg, leg[::-1])


@pytest.mark.parametrize(
    ("family", "size", "shape"),
    [
        ("puzzle", 2, {}),
        ("puzzle", 3, {"height": 2}),
        ("puzzle", 4, {"height": 2}),
        ("tree", 7, {}),
        ("cycle", 5, {}),
        ("tee", 2, {}),
        ("theta", 1, {}),
        ("grid", 1, {}),
        ("grid", 5, {"height": 1}),
    ],
)
def test_any_number_of_pebbles_is_solvable(family, size, shape):
    vertices = len(generate(family, size, **shape).board)
    for pebbles in range(max(0, vertices - 1 if vertices > 7 else 0), vertices + 1):
        for seed in range(2):
            instance = generate(family, size, pebbles=pebbles, seed=seed, **shape)
            assert len(instance.pebbles) == pebbles
            reached = naive.reachable(graph_of(instance), list(instance.start.values()))
            assert tuple(instance.goal.values()) in reached


@pytest.mark.parametrize(
    ("arguments", "options", "complaint"),
    [
        (("blob", 3), {}, "no family 'blob'"),
        (("cycle", 2), {}, "3 or more"),
        (("grid", 2.5), {}, "whole number"),
        (("grid", 3), {"pebbles": 10}, "do not fit"),
        (("grid", 3), {"walls": 1}, "share of walls"),
        (("grid", 3), {"seed": -1}, "seed"),
        (("grid", 3), {"pebbles": 7, "solvable": False}, "up to 7 pebbles is solvable"),
        (("grid", 3), {"loops": 1}, "takes height and walls"),
        (("maze", 5), {"loops": 99}, "room for 4 loops"),
    ],
)
def test_bad_arguments_are_named(arguments, options, complaint):
    with pytest.raises(pm.InputError, match=complaint):
        generate(*arguments, **options)


@pytest.mark.parametrize("family", ["puzzle", "tee", "cycle", "tree", "theta"])
def test_an_unsolvable_goal_is_out_of_reach(family):
    for seed in range(3):
        size = {"cycle": 5, "tree": 6, "theta": 1}.get(family, 2)
        instance = generate(family, size, seed=seed, solvable=False)
        reached = naive.reachable(graph_of(instance), list(instance.start.values()))
        assert tuple(instance.goal.values()) not in reached


@pytest.mark.parametrize("family", FAMILIES)
def test_crowded_boards_are_solvable_at_size(family):
    vertices = len(generate(family, 12).board)
    for holes in (1, 2, 3):
        assert decide(generate(family, 12, pebbles=vertices - holes, seed=holes))


@pytest.mark.parametrize("family", ["grid", "maze", "tree", "cycle", "theta", "ring-chain"])
def test_an_absurd_size_is_refused(family):
    with pytest.raises(pm.LimitReached, match="limit"):
        generate(family, 10**12)
