import itertools
import math

import networkx as nx
import pytest
from hypothesis import given, settings

import boards
import naive
import pebblemotion as pm
from pebblemotion.analysis import analyze, measure
from pebblemotion.families import generate


def random_graph(rng):
    """Sparse with long corridors, or dense, or one of the shapes that are special cases."""
    size = rng.randint(3, 14)
    return rng.choice(
        [
            *[boards.sparse_graph(rng, size, rng.randrange(6), rng.randint(1, 5))] * 4,
            boards.sparse_graph(rng, size, 2 * size),
            nx.cycle_graph(size),
            nx.path_graph(size),
        ]
    )


def cycle_through(graph, one, other):
    rest = nx.restricted_view(graph, [], [(one, other)])
    return nx.shortest_path_length(rest, one, other) + 1 if nx.has_path(rest, one, other) else None


def cycle_at(graph, vertex):
    lengths = (cycle_through(graph, vertex, other) for other in graph[vertex])
    return min(filter(None, lengths), default=1)


def corridor_vertices(graph, holes):
    runs = nx.connected_components(graph.subgraph(v for v in graph if graph.degree(v) == 2))
    return {vertex for run in runs if len(run) >= holes - 2 for vertex in run}


def naive_capacity(graph):
    if max(degree for _, degree in graph.degree) <= 2:
        return 1 if nx.is_tree(graph) else 2
    theta_zero = nx.Graph([*nx.cycle_graph(6).edges, (0, 6), (3, 6)])
    if nx.is_biconnected(graph) and not nx.is_bipartite(graph):
        return len(graph) - 1 - nx.is_isomorphic(graph, theta_zero)
    return boards.most_pebbles(graph)


def assert_is_isthmus(graph, path):
    bridges = set(map(frozenset, nx.bridges(graph)))
    assert bridges.issuperset(map(frozenset, itertools.pairwise(path)))
    assert set(nx.articulation_points(graph)).issuperset(path)
    assert all(graph.degree(vertex) == 2 for vertex in path[1:-1])


@settings(max_examples=80)
@given(boards.randoms)
def test_each_figure_matches_networkx(rng):
    graph = boards.shuffled(
        rng, nx.disjoint_union_all(random_graph(rng) for _ in range(rng.choice([1, 1, 3])))
    )
    components = [graph.subgraph(each).copy() for each in nx.connected_components(graph)]
    parts = components[: rng.randint(1, len(components))]
    counts = [max(1, len(part) - rng.randrange(8)) for part in parts]
    start = [v for part, n in zip(parts, counts, strict=True) for v in rng.sample(list(part), n)]
    found = analyze(pm.Instance(graph, start, start))

    assert (found.vertices, found.edges) == (len(graph), graph.size())
    assert (found.pebbles, found.holes) == (len(start), len(graph) - len(start))
    assert found.components == len(components)
    assert found.blocks == len(list(nx.biconnected_components(graph)))
    assert found.longest_isthmus == max(map(naive.longest_isthmus, parts))
    assert len(found.isthmus) == found.longest_isthmus or found.longest_isthmus == 1
    assert_is_isthmus(graph, found.isthmus)
    assert found.diameter == max(map(nx.diameter, parts))
    assert found.vertex_cycle_length == max(cycle_at(part, v) for part in parts for v in part)
    assert found.edge_cycle_length == max(
        cycle_through(part, *edge) or 1 for part in parts for edge in part.edges
    )
    corridors = set().union(
        *(corridor_vertices(part, len(part) - n) for part, n in zip(parts, counts, strict=True))
    )
    assert set(found.corridor_vertices) == corridors
    assert found.corridor_cycle_sum == sum(cycle_at(graph, vertex) for vertex in corridors)
    most = [naive_capacity(part) for part in parts]
    assert found.capacity == sum(most)
    assert found.pebbles_to_remove == sum(max(0, n - m) for n, m in zip(counts, most, strict=True))
    assert found.feasible == (found.pebbles_to_remove == 0)
    assert not found.inexact
    for each in found.cubic.bottlenecks:
        assert nx.is_path(graph, [*each.cycle, each.cycle[0]])
        assert len(each.cycle) == cycle_through(graph, *each.corridor[:2])
        assert set(each.corridor) <= set(each.cycle)


@settings(max_examples=40)
@given(boards.randoms)
def test_the_bounds_are_the_papers_formulas(rng):
    graph = boards.sparse_graph(rng, 12, rng.choice([0, 3]), rng.randint(1, 4))
    instance = boards.feasible_instance(rng, graph)
    found = analyze(instance)
    size, n, q, k = len(graph), found.pebbles, found.holes, found.longest_isthmus
    d, cl = found.diameter, found.edge_cycle_length if q == 2 else found.vertex_cycle_length

    def sort(window):
        return n * n * math.log2(1 + min(n, window))

    windows = range(k, q)
    expected = {
        "general": min(n * d + n * n * min(n, cl) / t + sort(t) for t in windows),
        "general_refined": min(
            n * d + n * min(cl, n) * min(d, n / t) + min(n * t * d, sort(t)) for t in windows
        ),
        "any_cycles": min(n * d + n**3 / t + sort(t) for t in windows),
        "few_holes": n * cl * d,
        "corridors": n * d + n / q * found.corridor_cycle_sum + sort(q),
        "classical": size**3,
    }
    if nx.is_tree(graph):
        expected |= {"tree": n * size + sort(k), "tree_refined": n * d + min(k * n * d, sort(k))}
    values = {bound.name: bound.value for bound in found.bounds if bound.value is not None}
    assert values == pytest.approx(expected, abs=0.501)
    del values["corridors"]
    if q > 8:
        del values["few_holes"]
    assert found.least_bound.value == min(values.values())
    assert found.lower_bound >= sum(
        nx.shortest_path_length(graph, instance.start[each], instance.goal[each])
        for each in instance.pebbles
    )


@settings(max_examples=40)
@given(boards.randoms)
def test_a_bay_gives_the_capacity_promised_and_no_other_does_better(rng):
    graph = rng.choice([boards.sparse_graph(rng, 8, rng.randrange(2), 6), nx.path_graph(9)])
    found = analyze(graph)
    if found.longest_isthmus <= 2:
        assert found.bay is None
        return
    with_bay = {vertex: nx.Graph([*graph.edges, (vertex, "bay")]) for vertex in graph}
    assert found.bay.capacity == naive_capacity(with_bay[found.bay.vertex])
    assert found.bay.longest_isthmus == naive.longest_isthmus(with_bay[found.bay.vertex])
    assert found.bay.capacity == max(naive_capacity(with_bay[v]) for v in found.isthmus)


@pytest.mark.parametrize(
    ("family", "size", "shape", "kind"),
    [
        ("caterpillar", 30, {"spacing": 12}, "bay"),
        ("tee", 9, {}, "bay"),
        ("comb", 4, {}, "passage"),
        ("maze", 11, {}, "passage"),
    ],
)
def test_opening_the_suggested_wall_gives_the_capacity_promised(family, size, shape, kind):
    board = generate(family, size, **shape).board
    advice = getattr(analyze(board), kind)
    passable, (x, y) = board.grid, advice.cell
    assert not passable[y, x]
    passable[y, x] = True
    graph = nx.Graph(pm.Board.from_grid(passable).edges())
    assert advice.vertex in graph[advice.cell]
    assert (graph.degree(advice.cell) == 1) == (kind == "bay")
    assert advice.capacity == naive_capacity(graph)


@pytest.mark.parametrize(
    ("family", "size", "pebbles", "conditions"),
    [
        ("cycle", 60, None, (True, True, True)),
        ("theta", 20, None, (True, True, True)),
        ("cycle", 60, 30, (False, True, True)),
        ("grid", 8, None, (True, False, False)),
        ("caterpillar", 60, 70, (True, True, False)),
    ],
)
def test_the_cubic_conditions(family, size, pebbles, conditions):
    cubic = analyze(generate(family, size, pebbles=pebbles)).cubic
    assert (cubic.few_holes, cubic.many_corridor_vertices, cubic.long_cycles) == conditions
    assert cubic.near == all(conditions)
    assert bool(cubic.bottlenecks) == conditions[2]


def test_the_ring_chain_is_blamed_on_its_edges():
    found = analyze(generate("ring-chain", 9))
    assert (found.holes, found.vertex_cycle_length, found.edge_cycle_length) == (2, 3, 9)
    assert {(len(each.corridor), len(each.cycle)) for each in found.cubic.bottlenecks} == {(2, 9)}
    few_holes = next(bound for bound in found.bounds if bound.name == "few_holes")
    assert few_holes.value == found.pebbles * 9 * found.diameter


def test_a_figure_cut_short_says_so_and_brackets_the_truth(monkeypatch):
    graph = nx.random_regular_graph(3, 2000, seed=1)
    exact = analyze(graph)
    for name in ("diameters", "cycle_lengths"):
        measured = getattr(measure, name)
        monkeypatch.setattr(measure, name, lambda *given, run=measured: run(*given, work=0))
    rushed = analyze(graph)
    assert not exact.inexact
    assert {"diameter", "edge_cycle_length"} <= set(rushed.inexact)
    for name, (low, high) in rushed.inexact.items():
        assert low <= getattr(exact, name) <= high == getattr(rushed, name)
    assert "an upper bound; at least" in str(rushed)


@pytest.mark.parametrize(
    "subject",
    [[], nx.empty_graph(1), nx.empty_graph(3), [(0, 1)], pm.Instance([(0, 1), (1, 2)], [], [])],
)
def test_tiny_boards_have_a_report(subject):
    found = analyze(subject)
    assert (found.longest_isthmus, found.feasible) == (1, True)
    assert "What would help" in str(found)


def test_an_unsolvable_goal_has_no_lower_bound():
    found = analyze(pm.Instance(nx.path_graph(4), [0, 1], [1, 0]))
    assert (found.solvable, found.lower_bound, found.pebbles_to_remove) == (False, None, 1)
    assert found.least_bound.name == "classical"


@pytest.mark.parametrize("pebbles", [-1, 2.5, 4])
def test_a_bad_count_is_refused(pebbles):
    with pytest.raises(pm.InputError, match="pebbles"):
        analyze(nx.path_graph(3), pebbles)


def test_the_report_tells_parallel_corridors_apart():
    report = str(analyze(generate("theta", 9)))
    assert len({line for line in report.splitlines() if "turns a cycle of 20" in line}) == 3
