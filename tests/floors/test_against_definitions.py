"""Each rule of a floor, alone and mixed, against exhaustive search."""

import random
from itertools import product

import numpy as np
import pytest

import pebblemotion as pm
from naive_floors import RULES, random_floor

CASES = [*product([[rule] for rule in RULES], range(12)), *product([None], range(60))]
each_floor = pytest.mark.parametrize(("rules", "seed"), CASES, ids=str)


def solvable(rules, seed):
    while (floor := random_floor(seed, rules)).least_length(lambda *_: 1) is None:
        seed += 1_000
    return floor


@each_floor
def test_the_verdict_is_exact(rules, seed):
    for floor in (random_floor(seed + 1_000 * n, rules) for n in range(4)):
        unlabelled = bool(floor.filled)
        verdict = pm.decide(floor.instance(), unlabelled=unlabelled, rotation=floor.rotation)
        assert bool(verdict) == (floor.least_length(lambda *_: 1) is not None)
        if not verdict:
            with pytest.raises(pm.Unsolvable):
                pm.solve(floor.instance(), objective="seconds", **floor.options())


@each_floor
def test_a_plan_is_the_best_and_its_bound_is_true(rules, seed):
    floor = solvable(rules, seed)
    instance = floor.instance()
    least = {
        "moves": floor.least_length(lambda *_: 1),
        "distance": floor.least_length(floor.length),
    }
    if all(each.may_wait for each in floor.waypoints):
        least |= {each: floor.least_steps(each) for each in ("makespan", "sum-of-costs")}
    for objective, cost in least.items():
        plan = pm.solve(instance, objective=objective, **floor.options())
        assert plan.bound - 1e-9 <= cost <= plan.cost + 1e-9
        if not instance.layers.goals(bool(floor.filled)).covered:
            assert plan.cost == pytest.approx(cost) == plan.bound


@each_floor
def test_the_seconds_are_the_earliest_that_keep_robots_apart(rules, seed, tmp_path):
    floor = solvable(rules, seed)
    instance, unlabelled = floor.instance(), bool(floor.filled)
    options = floor.options() | {"rotation": False}
    if not pm.decide(instance, unlabelled=unlabelled):
        options["rotation"] = True
    plan = pm.solve(instance, objective="seconds", effort=0.1, **options)
    seconds = plan.precedence().seconds()
    assert plan.bound <= plan.cost == pytest.approx(seconds.max(initial=0))
    if not plan.rotates:
        np.testing.assert_allclose(seconds, np.reshape(floor.seconds(plan), (-1, 2)), atol=1e-9)
    pm.save_plan(plan, tmp_path / "plan.csv", "precedence", following=floor.following)
    timed = pm.load_timed_plan(tmp_path / "plan.csv", instance)
    pm.verify(instance, timed, unlabelled=unlabelled, following=floor.following)
    pm.verify(instance, timed.to_plan(rotation=True), unlabelled=unlabelled)
    pm.verify(instance, plan.shortened(), unlabelled=unlabelled)


@each_floor
def test_the_waits_keep_robots_apart_whatever_the_delays(rules, seed):
    floor = solvable(rules, seed)
    plan = pm.solve(floor.instance(), objective="makespan", effort=0, **floor.options())
    moves, before = list(plan), []
    for index, row in enumerate(plan.precedence().waits_for.tolist() if not plan.rotates else ()):
        before.append(set().union(*({each} | before[each] for each in row if each >= 0)))
        for other in set(range(index)) - before[index]:
            assert not floor.conflict(moves[index], moves[other])


@pytest.mark.parametrize("seed", range(60))
def test_the_verifier_takes_exactly_the_legal_steps(seed):
    rng = random.Random(seed)
    floor = random_floor(seed, rng.sample(RULES[:3], rng.randint(1, 3)))
    instance, path = floor.instance(), [floor.start]
    for _ in range(40):
        legal = {after for after, _ in floor.steps(path[-1])}
        edges = [lane[:2] for lane in floor.lanes if lane.source in path[-1]]
        after = tuple(rng.choice([v, *(b for a, b in edges if a == v)]) for v in path[-1])
        timed = pm.TimedPlan.from_paths(instance, zip(*path, after, strict=True))
        try:
            timed.check(floor.following, floor.rotation)
            timed.to_plan(floor.rotation).check_moves()
        except pm.InvalidPlan:
            assert after not in legal
        else:
            assert after in legal
            path.append(after)


@pytest.mark.parametrize("seed", range(30))
def test_the_bound_is_the_slowest_robot_alone(seed):
    floors = (solvable(["types"], seed + 100 * n) for n in range(10))
    floor = next(
        f for f in floors if len(set(f.points)) == len(f.points) and not (f.filled or f.pinned)
    )
    alone = [least_seconds_alone(floor, robot) for robot in range(len(floor.start))]
    assert pm.Plan(floor.instance(), [])._least_seconds() == pytest.approx(max(alone))


def least_seconds_alone(floor, robot):
    """Over every walk that takes no lane twice."""
    walks, best = [[]], np.inf
    for walk in walks:
        vertex = walk[-1].target if walk else floor.start[robot]
        seconds = floor.seconds(walk)[-1][1] if walk else 0
        if floor.is_home(robot, vertex):
            best = min(best, seconds)
        elif seconds < best:
            onward = (pm.Move(robot, *way) for way in floor.arcs[robot] if way[0] == vertex)
            walks += [[*walk, move] for move in onward if move not in walk]
    return best
