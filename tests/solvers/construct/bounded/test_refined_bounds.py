"""Theorems 22 and 23, on the families of `benchmarks/growth.py` where each is the least bound."""

import math

import pytest

import pebblemotion as pm
from pebblemotion.families import generate


def with_root_holes(family, size):
    vertices = len(generate(family, size, pebbles=0).board)
    return generate(family, size, pebbles=vertices - math.isqrt(vertices))


def leafy_cycle(size, spacing, holes, missing=0):
    leaves = size // spacing - missing
    return generate("cycle", size, spacing=spacing, leaves=leaves, pebbles=size + leaves - holes)


# The bound, the family, and two sizes between which N grows about fourfold.
CASES = {
    "grid": ("general_refined", lambda side: with_root_holes("grid", side), (16, 32)),
    "rings": ("general_refined", lambda size: with_root_holes("ring-chain", size), (16, 32)),
    "leafy": ("corridors", lambda size: leafy_cycle(size, 4, 8), (96, 384)),
    "gap": ("corridors", lambda size: leafy_cycle(size, 4, 8, missing=2), (128, 512)),
    "sparse": ("corridors", lambda size: leafy_cycle(size, 29, 32), (116, 464)),
    "root": ("corridors", lambda root: leafy_cycle(4 * root**2, 4 * root, 4 * root + 3), (7, 14)),
}


def claimed_bounds(instance):
    bounds = pm.analyze(instance).bounds
    return {b.name: b.value for b in bounds if b.value and b.caveat in (None, "unproved")}


@pytest.mark.parametrize("case", CASES)
def test_the_formula_is_the_least_by_a_growing_factor(case):
    name, make, sizes = CASES[case]
    leads = []
    for size in sizes:
        values = claimed_bounds(make(size))
        formula = values.pop(name)
        leads.append(min(values.values()) / formula)
    assert leads[1] > 1.3 * leads[0] > 1.5


@pytest.mark.parametrize("case", CASES)
def test_moves_keep_up_with_the_formula(case):
    """A further factor of √N would double the ratio."""
    name, make, sizes = CASES[case]
    small, large = map(make, sizes)
    ratio = len(pm.solve(small, "bounded")) / claimed_bounds(small)[name]
    # Where the windows win, "auto" takes seconds to come to the same plan.
    for method in ["bounded"] + ["auto"] * (case not in ("sparse", "root")):
        assert len(pm.solve(large, method)) <= 1.2 * ratio * claimed_bounds(large)[name]
