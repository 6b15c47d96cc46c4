"""One hole on a theta, with no other solver behind it."""

import random
from itertools import combinations_with_replacement

import pytest

import boards
import naive
import pebblemotion as pm
from exhaustive import theta
from pebblemotion.solvers.construct.one_hole import ring_sort


def shuffled_theta(seed, *inner):
    rng = random.Random(seed)
    graph = boards.shuffled(rng, theta(*inner))
    while not pm.decide(instance := boards.random_instance(rng, graph, len(graph) - 1)):
        pass
    return instance


def test_every_shape_and_parity(monkeypatch):
    monkeypatch.setattr(ring_sort, "_MOST_WIDTH", 4)
    for seed, inner in enumerate(combinations_with_replacement([0, 1, 2, 3, 6, 7], 3)):
        if inner[1] and sum(inner) >= 7:
            instance = shuffled_theta(seed, *inner)
            naive.assert_solves(instance, pm.solve(instance, solver="theta-sort"))


@pytest.mark.parametrize("inner", [(10, 10, 10), (6, 13, 14)])
def test_it_takes_under_half_the_moves_of_three_cycles(inner):
    instance = shuffled_theta(0, *inner)
    by_theta, by_cycles = (pm.solve(instance, solver=s) for s in ("theta-sort", "three-cycles"))
    assert 2 * len(by_theta) < len(by_cycles)
