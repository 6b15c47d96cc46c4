import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import feasible_instance, sparse_graph


def by_convoys(instance, effort=0, **options):
    plan = pm.solve(instance, objective="makespan", solver="convoy-sort", effort=effort, **options)
    naive.assert_solves(instance, plan)
    return plan


@pytest.mark.parametrize("seed", range(24))
def test_random_trees_are_sorted(seed):
    rng = random.Random(seed)
    instance = feasible_instance(rng, sparse_graph(rng, rng.randrange(12, 30), stretch=2))
    by_convoys(instance, following=bool(seed % 2))


@pytest.mark.parametrize(
    ("family", "size"), [("tee", 12), ("comb", 6), ("spider", 6), ("caterpillar", 30)]
)
def test_the_descent_needs_no_other_solver(family, size):
    assert by_convoys(pm.generate(family, size)).solvers == ("convoy-sort",)


def test_a_hub_with_more_sidings_than_are_compared():
    by_convoys(pm.Instance(nx.star_graph(60), range(1, 59), range(58, 0, -1)))


def test_a_board_with_cycles_is_sorted_on_a_spanning_tree():
    by_convoys(pm.generate("maze", 11, loops=3, pebbles=50))


def test_a_spanning_tree_with_too_long_an_isthmus_is_declined():
    with pytest.raises(pm.LimitReached):
        by_convoys(pm.generate("cycle", 12))


@pytest.mark.parametrize("effort", [1e-4, 1e-8])
def test_a_plan_is_found_however_little_effort_there_is(effort):
    by_convoys(pm.generate("tree", 50), effort)


@pytest.mark.parametrize(("family", "size"), [("tree", 120), ("tee", 30)])
def test_it_takes_fewer_steps_than_the_plan_with_few_moves(family, size):
    instance = pm.generate(family, size, seed=1)
    assert by_convoys(instance).schedule().makespan < 0.8 * pm.solve(instance).schedule().makespan


def test_a_vast_hub_is_declined():
    with pytest.raises(pm.LimitReached, match="too many exchanges"):
        by_convoys(pm.Instance(nx.star_graph(3000), range(1, 2999), range(2998, 0, -1)))
