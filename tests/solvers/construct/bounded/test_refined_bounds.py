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
    "rings": ("general_refined", lambda size: with_root_holes("ring-chain", size), (8, 16)),
    "leafy": ("corridors", lambda size: leafy_cycle(size, 4, 8), (96, 384)),
    "gap": ("corridors", lambda size: leafy_cycle(size, 4, 8, missing=2), (64, 256)),
    "sparse": ("corridors", lambda size: leafy_cycle(size, 29, 32), (203, 812)),
}


def claimed_bounds(instance):
    bounds = pm.analyze(instance).bounds
    return {b.name: b.value for b in bounds if b.value and b.caveat in (None, "unproved")}


def known_to_rise(case, method, reason):
    mark = pytest.mark.xfail(reason=reason, raises=AssertionError, strict=True)
    return pytest.param(case, method, None, marks=mark)


@pytest.mark.parametrize("case", CASES)
def test_the_formula_is_the_least_by_a_growing_factor(case):
    name, make, sizes = CASES[case]
    leads = []
    for size in sizes:
        values = claimed_bounds(make(size))
        formula = values.pop(name)
        leads.append(min(values.values()) / formula)
    assert leads[1] > 1.5 * leads[0] > 1.5


@pytest.mark.parametrize(
    ("case", "method", "theta"),
    [
        ("grid", "bounded", None),
        ("grid", "auto", None),
        ("rings", "bounded", 2),
        ("leafy", "bounded", 7),
        ("leafy", "auto", None),
        ("sparse", "auto", None),
        known_to_rise("rings", "bounded", "the bubble takes only k + 1 holes"),
        known_to_rise("rings", "auto", "peeling has no bound, and the bubble takes k + 1 holes"),
        known_to_rise("leafy", "bounded", "the bubble takes only k + 1 holes"),
        known_to_rise("gap", "bounded", "the bubble shifts a target all the way round its cycle"),
        known_to_rise("gap", "auto", "peeling has no bound, and the bubble swap is cubic here"),
        known_to_rise("sparse", "bounded", "windows shift the cycle for corridors that they span"),
    ],
)
def test_moves_keep_up_with_the_formula(case, method, theta):
    """A further factor of √N would double the ratio."""
    name, make, sizes = CASES[case]
    small, large = (
        len(pm.solve(instance, method, theta=theta)) / claimed_bounds(instance)[name]
        for instance in map(make, sizes)
    )
    assert large <= 1.5 * small
