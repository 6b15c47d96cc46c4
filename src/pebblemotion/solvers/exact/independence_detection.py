"""The least sum of costs by independence detection, after Standley, "Finding Optimal Solutions to
Cooperative Pathfinding Problems".

Each team of pebbles is searched alone, and two teams whose paths collide become one. A team keeps
its paths of the known plan unless it can do better, as those never collide with each other.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.kernels.clock import sequence
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.rules import Rules
from pebblemotion.search.space import Space
from pebblemotion.search.step_search import StepSearch
from pebblemotion.solvers.costs import times_of

SEPARABLE = Feature.GOAL_SETS | Feature.ONE_WAY | Feature.ROTATION
"""Under these, pebbles depend on each other only where they meet."""


def least_sum_of_costs(problem: Problem, known: Moves, limits: Limits) -> Moves | None:
    """A best plan, or None if `known` is one. Raises SearchTooLarge."""
    known_paths = _paths(problem, known)
    known_costs = _arrivals(known_paths) * (problem.goals.of != IDLE)
    paths, team = known_paths.copy(), np.arange(len(problem.start))
    unsearched = np.flatnonzero(known_costs).tolist()
    while True:
        for number in unsearched:
            members = np.flatnonzero(team == number)
            goals = Goals(problem.goals.of[members], problem.goals.sets)
            alone = replace(problem, start=problem.start[members], goals=goals)
            search = StepSearch(Space(alone, limits), math.inf, limits, is_makespan=False)
            moves = search.run(int(known_costs[members].sum()))
            own = known_paths[:, members] if moves is None else _paths(alone, moves)
            paths = _lengthened(paths, len(own))
            paths[:, members] = _lengthened(own, len(paths))
        if np.array_equal(paths, _lengthened(known_paths, len(paths))):
            return None
        sizes = np.bincount(team)
        met = (np.unique(team[each]) for each in _collisions(paths, problem.rules, limits))
        teams = min(met, key=lambda teams: int(sizes[teams].sum()), default=None)
        if teams is None:
            return _moves(problem.graph.size, paths)
        team[np.isin(team, teams)] = teams[0]
        unsearched = [teams[0]]


def _paths(problem: Problem, moves: Moves) -> IntArray:
    """Each pebble's vertex, with a row for each step from 0."""
    times, at = times_of(problem, moves), problem.occupants.copy()
    paths = np.tile(problem.start, (times.max(initial=0) + 1, 1))
    for step in range(1, len(paths)):
        sources, targets = moves[times == step].T
        paths[step] = paths[step - 1]
        paths[step, at[sources]] = targets
        at[targets] = at[sources]
    return paths


def _arrivals(paths: IntArray) -> IntArray:
    steps = np.arange(1, len(paths))[:, None]
    return as_array(((paths[1:] != paths[:-1]) * steps).max(axis=0, initial=0))


def _lengthened(paths: IntArray, rows: int) -> IntArray:
    return np.pad(paths, ((0, max(0, rows - len(paths))), (0, 0)), mode="edge")


def _collisions(paths: IntArray, rules: Rules, limits: Limits) -> Iterator[list[int]]:
    """The pebbles that together break a rule, for each time that some do."""
    for step in range(1, len(paths)):
        limits.check()
        before = {vertex: pebble for pebble, vertex in enumerate(paths[step - 1].tolist())}
        after: dict[int, int] = {}
        follows: dict[int, int] = {}
        for pebble, vertex in enumerate(paths[step].tolist()):
            if after.setdefault(vertex, pebble) != pebble:
                yield [after[vertex], pebble]
            if paths[step - 1, pebble] != vertex and vertex in before:
                follows[pebble] = before[vertex]
        if not rules.following:
            yield from map(list, follows.items())
        while follows:
            chain = [next(iter(follows))]
            while chain[-1] in follows:
                chain.append(follows.pop(chain[-1]))
            cycle = chain[chain.index(chain[-1]) : -1]
            if len(cycle) == 2 or (cycle and not rules.rotation):
                yield cycle


def _moves(size: int, paths: IntArray) -> Moves:
    steps, pebbles = np.nonzero(paths[1:] != paths[:-1])
    sources, targets = as_array(paths[steps, pebbles]), as_array(paths[steps + 1, pebbles])
    return np.column_stack([sources, targets])[sequence(size, as_array(steps), sources, targets)]
