"""Goals that any pebble may take, where each has several copies: choosing one copy of each."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, product

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.limits import library
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Problem

_MOST_CHOICES = 64


def with_copies_chosen(problem: Problem) -> Iterator[Problem]:
    """First with the copies that the pebbles have the shortest ways to, and then with others."""
    nearest, covered = _nearest(problem), problem.goals.covered
    others = map(as_array, islice(product(*covered), _MOST_CHOICES))
    for filled in (nearest, *(each for each in others if (each != nearest).any())):
        yield replace(problem, goals=Goals(problem.goals.of, filled=filled))


def are_all_chosen(problem: Problem) -> bool:
    """Whether that gives every choice."""
    return math.prod(map(len, problem.goals.covered)) <= _MOST_CHOICES


def _nearest(problem: Problem) -> IntArray:
    covered = problem.goals.covered
    rows = np.split(
        problem.goal_rows.table(np.concatenate(covered), problem.start),
        np.cumsum(list(map(len, covered[:-1]))).astype(np.intp),
    )
    distances = np.array([each.min(axis=0) for each in rows], np.int64)
    distances[distances >= FAR] *= len(covered)
    _, pebbles = library("scipy.optimize").linear_sum_assignment(distances)
    chosen = zip(covered, rows, pebbles, strict=True)
    return as_array([copies[own[:, pebble].argmin()] for copies, own, pebble in chosen])
