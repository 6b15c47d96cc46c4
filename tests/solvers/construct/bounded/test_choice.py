"""The bounds through `solve`, and which of the paper's algorithms answers."""

import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import most_pebbles, random_instance, sparse_graph
from pebblemotion.families import generate
from solvers.construct.bounded.direct import diameter, network, tree_bound


def theorem_2(n, diameter, k):
    return min(n * diameter + k * n * diameter, tree_bound(n, diameter, k))


@pytest.mark.parametrize(
    ("make", "solver"),
    [
        (lambda: generate("spider", 2, legs=150), "bubble-swap"),
        (lambda: generate("caterpillar", 400, spacing=100), "windows"),
    ],
    ids=["knD", "n2logk"],
)
def test_theorem_2_takes_the_smaller_arm(make, solver):
    instance = make()
    n, k, d = len(instance.start), naive.longest_isthmus(network(instance)), diameter(instance)
    allowed = 2.5 * theorem_2(n, d, k)
    assert 2 * allowed < max(k * n * d, tree_bound(n, d, k))
    plan = pm.solve(instance, "bounded")
    assert plan.solvers == (solver,)
    assert len(plan) <= allowed


def tree_of_some_shape(rng):
    size = rng.choice([3, 8, 30, 120, 300])
    match rng.choice(["spider", "broom", "double-broom", "caterpillar", "subdivided"]):
        case "subdivided":
            return sparse_graph(rng, 4 + 400 // size, 0, size)
        case "spider":
            instance = generate("spider", 1 + size // 2, legs=rng.randint(3, 5))
        case "caterpillar":
            instance = generate("caterpillar", 320, spacing=1 + size // 2)
        case broom:
            instance = generate(broom, size, leaves=rng.randint(2, 150))
    return nx.Graph(instance.board.edges())


@pytest.mark.parametrize("seed", range(36))
def test_whatever_is_chosen_meets_theorem_2(seed):
    rng, method = random.Random(seed), "bounded" if seed % 6 else "auto"
    tree = tree_of_some_shape(rng)
    most = most_pebbles(tree)
    n, k = rng.choice([1, 2, rng.randint(1, most), most, most]), naive.longest_isthmus(tree)
    plan = pm.solve(random_instance(rng, tree, n), method)
    if method == "bounded":
        assert plan.solvers in [("bubble-swap",), ("windows",), ("roomy-sort",)]
    assert len(plan) <= 2.5 * theorem_2(n, nx.diameter(tree, usebounds=True), k)


@pytest.mark.parametrize(("theta", "solver"), [(1, "bubble-swap"), (24, "windows")])
def test_a_given_theta_is_used_without_comparison(theta, solver):
    instance = generate("grid", 9, pebbles=50)
    assert pm.solve(instance, "bounded", theta=theta).solvers == (solver,)


@pytest.mark.parametrize("method", ["bounded", "auto"])
@pytest.mark.parametrize(
    ("make", "size", "exponent", "solver"),
    [
        (lambda n: generate("tee", n), 128, 2.35, "roomy-sort"),
        (lambda size: generate("caterpillar", size, spacing=size // 4), 256, 2.5, "windows"),
        (lambda size: generate("cycle", size - 1, pebbles=size - size // 4), 192, 2.5, "windows"),
        (lambda side: generate("grid", side, pebbles=side**2 - 2), 16, 1.65, "bubble-swap"),
    ],
    ids=["tee", "caterpillar", "cycle", "grid"],
)
def test_growth_when_the_size_doubles(method, make, size, exponent, solver):
    small, large = make(size), make(2 * size)
    plans = [pm.solve(instance, method) for instance in (small, large)]
    # `auto` does better by search on a grid, and must fall back on the paper along corridors.
    expected = "staged-beam" if method == "auto" and solver == "bubble-swap" else solver
    assert plans[1].solvers == (expected,)
    assert len(plans[1]) / len(plans[0]) <= (len(large.board) / len(small.board)) ** exponent
