"""The parts of conflict-based search. `test_provers.py` holds the whole to exhaustive search."""

import random
from itertools import combinations, product

import networkx as nx
import pytest

import pebblemotion as pm
from pebblemotion.kernels.claims import Claims
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.exact.cbs.avoidance import AvoidanceTable
from pebblemotion.solvers.exact.cbs.constraints import NEVER, barring
from pebblemotion.solvers.exact.cbs.mdd import MddStore
from pebblemotion.solvers.exact.cbs.rectangles import Rectangles
from pebblemotion.solvers.exact.cbs.search import ConflictBasedSearch
from pebblemotion.solvers.exact.cbs.splitting import ConflictSplitter
from pebblemotion.solvers.exact.cbs.vertex_cover import WeightedCover


def begun(graph, start, goal, following=True):
    problem = Problem.of(pm.Instance(graph, start, goal), StepRule(following, rotation=following))
    rows = problem.goal_rows
    rows.reserve(len(graph))
    store = MddStore(Claims(problem.rules), rows)
    splitter = ConflictSplitter(store, problem.rules, problem.graph)
    search = ConflictBasedSearch(store, splitter, len(start))
    roots = map(store.root, problem.start.tolist(), problem.goal.tolist())
    search.begin([search.first_path(*each) for each in enumerate(roots)], NEVER)
    return search


def two_rooms(length):
    """A corridor from 0 to `length`, with two leaves at each end."""
    graph = nx.path_graph(length + 1)
    graph.add_edges_from([(0, "a"), (0, "b"), (length, "c"), (length, "d")])
    return graph


def with_pillar(side):
    graph = nx.grid_2d_graph(side, side)
    graph.remove_node((side // 2, side // 2))
    return graph


# Splitting on one vertex at a time, each of these would take thousands of nodes or far more.
SYMMETRIES = {
    "rectangle": (nx.grid_2d_graph(20, 20), [(0, 2), (2, 0)], [(19, 17), (17, 19)], 68 + 1),
    "pillar": (with_pillar(20), [(0, 2), (2, 0)], [(19, 17), (17, 19)], 68 + 1),
    "corridor": (two_rooms(30), ["a", "c"], ["d", "b"], 64 + 31),
    "goal in a corridor": (two_rooms(30), ["a", "c"], [20, "b"], 53 + 31),
    "target": (two_rooms(30), ["a", "d"], ["c", 30], 33 + 31),
}


@pytest.mark.parametrize("name", SYMMETRIES)
def test_a_symmetry_is_broken_in_a_few_nodes(name):
    *instance, optimum = SYMMETRIES[name]
    search = begun(*instance)
    for _ in range(40):
        search.advance()
    assert sum(path.mdd.cost for path in search.found) == search.bound == optimum


def test_a_rectangle_is_broken_without_following_too():
    search = begun(*SYMMETRIES["rectangle"][:3], following=False)
    for _ in range(40):
        search.advance()
    assert search.found
    assert search.bound == 68 + 2


def test_the_first_bound_has_what_each_pair_must_add():
    graph = nx.union(two_rooms(5), two_rooms(8), rename=("", "+"))
    search = begun(graph, ["a", "c", "+a", "+c"], ["d", "b", "+d", "+b"])
    assert search.bound == 14 + 20
    search.advance()
    assert search.bound == 14 + 6 + 20 + 9


def test_the_cover_of_a_small_graph_is_the_least():
    cover = WeightedCover(6)
    for seed in range(60):
        rng = random.Random(seed)
        pairs = rng.sample(list(combinations(range(6), 2)), rng.randint(0, 12))
        edges = [(*pair, rng.randint(1, 3)) for pair in pairs]
        for edge in edges:
            cover.add(*edge)
        assert cover.least() == min(
            sum(values)
            for values in product(range(4), repeat=6)
            if all(values[one] + values[other] >= weight for one, other, weight in edges)
        )


def test_the_cover_of_a_large_graph_is_a_lower_bound():
    graph, cover = nx.bipartite.random_graph(60, 60, 0.08, seed=1), WeightedCover(120)
    for edge in graph.edges:
        cover.add(*edge, 1)
    least = len(nx.max_weight_matching(graph))  # By Kőnig's theorem.
    assert 0.8 * least <= cover.least() <= least


def test_no_barrier_is_read_from_an_mdd_that_the_store_has_put_out():
    """An idle pebble's MDD of 600 steps fills the store, so fetching the other empties it."""
    grid = nx.grid_2d_graph(60, 60)
    problem = Problem.of(pm.Instance(grid, [(0, 30), (30, 30)], [(59, 30), pm.ANYWHERE]))
    problem.goal_rows.reserve(1)
    store = MddStore(Claims(problem.rules), problem.goal_rows)
    small, idle = map(store.root, problem.start.tolist(), problem.goal.tolist())
    large, filler = (store.child(idle, barring([0], step, step)) for step in (600, 601))
    table, paths = AvoidanceTable(store, 2), []
    for pebble, mdd in enumerate([large, small]):
        store.deepen(mdd)
        paths.append(table.best_path(pebble, mdd))
    store.deepen(filler)
    assert not Rectangles(store).find(paths[1], paths[0], 30)
