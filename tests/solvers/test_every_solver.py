"""Each solver alone, under each feature that it claims.

The instances are so small that `make test-uncompiled` can afford them too.
"""

import random
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice, product, starmap

import networkx as nx
import pytest

import pebblemotion as pm
from direct import solve_with
from naive_floors import random_floor
from pebblemotion.engine.catalogue import SOLVERS
from pebblemotion.problem.kinds import Feature, StepRule
from pebblemotion.problem.problem import Problem


def grid(size):
    return list(nx.convert_node_labels_to_integers(nx.grid_2d_graph(size, size)).edges)


THETA = [(0, 2), (2, 3), (3, 4), (4, 1), (0, 5), (5, 6), (6, 7), (7, 1), (0, 8), (8, 9), (9, 1)]
OF_FLOORS = Feature.LANE_GROUPS | Feature.NO_WAITING | Feature.COVERING
LOOP = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)]
# Two-way edges, one-way edges and the number of pebbles. Between them, they meet every need.
BOARDS = [
    (grid(3), [], 3),
    (grid(3), [], 8),
    (THETA, [], 9),
    (list(nx.cycle_graph(6).edges), [], 3),
    (list(nx.balanced_tree(2, 3).edges), [], 3),
    (list(nx.barbell_graph(4, 2).edges), [], 8),
    ([*grid(3), (9, 10), (10, 11)], [], 5),
    ([(0, 6), (2, 7), (4, 8)], LOOP, 4),
    ([(1, 4)], LOOP, 3),
    ([(7, 8), (7, 9)], [*LOOP, (3, 6), (6, 7)], 3),
    (grid(4), [], 13),
]


def specimen(edges, lanes, count, features, seed):
    """An instance whose goals a random walk has reached, and the options to solve it with."""
    rng = random.Random(seed)
    if Feature.ONE_WAY in features and not lanes:
        lanes, edges = edges[:1], edges[1:]
    arcs = nx.DiGraph([*edges, *(edge[::-1] for edge in edges), *lanes])
    start = rng.sample(sorted(arcs), count)
    group = [start[-1], *set(arcs) - set(start)][:2] if Feature.EXCLUSIVE in features else []
    pinned = [0] if Feature.PINNED in features else []
    goal = list(start)
    for _ in range(30 * count):
        pebble = rng.randrange(len(pinned), count)
        target, others = rng.choice([*arcs[goal[pebble]]] or start), {*goal} - {goal[pebble]}
        is_free = target not in goal and not (target in group and others.intersection(group))
        if is_free and arcs.has_edge(goal[pebble], target):
            goal[pebble] = target
    if Feature.GOAL_SETS in features:
        idle = [goal[0]] + [pm.ANYWHERE] * (count - 1)
        goal = [idle, [pm.AnyOf(goal)] * count, [*goal[:-1], pm.ANYWHERE]][seed % 3]
    board = pm.Board(edges, one_way=lanes, exclusive=[group] if len(group) > 1 else [])
    options = {
        "unlabelled": Feature.UNLABELLED in features,
        "rotation": Feature.ROTATION in features,
    }
    return pm.Instance(board, start, goal, pinned=pinned), options


@cache
def specimens(features):
    return [specimen(*board, features, seed) for seed in range(3) for board in BOARDS]


@cache
def floors():
    """Solvable ones, with the features that only sites and vehicles bring."""
    drawn = [random_floor(seed) for seed in range(60)]
    posed = [(each.instance(), each.options()) for each in drawn]
    posed += starmap(depot, product((1, 2), (False, True), range(5), ([], [0])))
    return [each for each in posed if is_solvable(*each)]


def depot(halls, has_lift, goal_kind, pinned):
    """Each hall is a grid with a mutex, and with a lane for each of two types alone."""
    waypoints, lanes = [], []
    for first in range(0, 20 * halls, 20):
        for n in range(17):
            may_wait = not (has_lift and n == 3)
            waypoints.append(pm.Waypoint(first + n, first + n % 4, n // 4, may_wait=may_wait))
        for one, other in [*grid(4), *(edge[::-1] for edge in grid(4))]:
            mutex = (f"m{first}",) * (one in (0, 14))
            lanes.append(pm.Lane(first + one, first + other, groups=mutex))
        lanes.append(pm.Lane(first + 12, first + 16, types=("tug",)))
        lanes.append(pm.Lane(first + 5, first, types=("fork",)))
    start, idle = [5, 6, 9, 10, 25][: 3 + halls], [pm.ANYWHERE] * (2 + halls)
    fixed = [5, 9, 2, 0, 26][: 3 + halls]
    goal = [fixed, fixed[:3] + idle[2:], fixed, fixed[:3] + idle[2:], [16, *idle]][goal_kind]
    vehicles = {robot: pm.Vehicle("fork" if robot else "tug") for robot in range(len(start))}
    board = pm.Board.from_site(pm.Site(waypoints, lanes))
    instance = pm.Instance(board, start, goal, pinned=pinned, vehicles=vehicles)
    return instance, {"unlabelled": goal_kind > 1, "rotation": halls > 1}


def is_solvable(instance, options):
    return pm.decide(instance, unlabelled=options["unlabelled"], rotation=options["rotation"])


def is_run_for(solver, feature, instance, options):
    step, objective = StepRule(rotation=options["rotation"]), solver.objectives[0]
    problem = Problem.of(instance, step, objective, options["unlabelled"])
    is_supported = feature in problem.features and problem.features in solver.supports
    is_suited = is_supported and all(need.test(problem) for need in solver.needs)
    return is_suited and not problem.is_solved


def attempts(solver, feature):
    """Under this feature, and at most one more that the solver cannot do without; or on a floor."""
    for further in (
        (Feature.NONE, *(solver.supports & ~OF_FLOORS)) if not feature & OF_FLOORS else ()
    ):
        for instance, options in specimens(feature | further):
            if is_run_for(solver, feature, instance, options):
                yield instance, options
    yield from (each for each in floors() if is_run_for(solver, feature, *each))


def solve_alone(solver, attempt, instance, options):
    """With `attempt` in place of the solver's own."""
    alone = replace(solver, when=lambda _: True, cap=None)
    vars(alone)["attempt"] = attempt
    # Uncompiled, an incomplete solver would take minutes to give up by its work alone.
    briefly = {"effort": 0.01, "time_limit": 5}
    solve_with([alone], instance, objective=solver.objectives[0], **briefly, **options)


ENOUGH = 3
CLAIMS = [(solver, feature) for solver in SOLVERS for feature in solver.supports or [Feature.NONE]]
CLAIMS += [(solver, Feature.NONE) for solver in SOLVERS if solver.supports and not solver.needs]


@pytest.mark.parametrize(
    ("solver", "feature"), CLAIMS, ids=[f"{each.name}-{feature.name}" for each, feature in CLAIMS]
)
def test_a_solver_makes_a_plan_that_the_verifier_accepts(solver, feature):
    answers, answered = [], 0

    def watched(problem, context):
        answers.append(solver.attempt(problem, context))
        return answers[-1]

    for instance, options in attempts(solver, feature):
        if solver.starts_from_a_plan:
            options = options | {"start_from": wasteful_plan(instance, options)}
        try:
            solve_alone(solver, watched, instance, options)
        except pm.LimitReached:
            answers.clear()
        answered += any(each is not None for each in answers)
        answers.clear()
        if answered == ENOUGH:
            break
    assert answered, "no specimen got an answer"


RETRIED = [
    each for each in SOLVERS if (each.repeats or each.goes_on) and not each.starts_from_a_plan
]


@pytest.mark.parametrize("solver", RETRIED, ids=lambda each: each.name)
def test_a_solver_answers_or_gives_up_after_an_attempt_that_passed_its_cap(solver):
    def capped(problem, context):
        if not context.number:
            raise context.limits.too_many_moves()
        later.append(context.number)
        return solver.attempt(problem, context)

    later = []
    for instance, options in islice(attempts(solver, Feature.NONE), ENOUGH):
        with suppress(pm.LimitReached):
            solve_alone(solver, capped, instance, options)
    assert later


def wasteful_plan(instance, options):
    """One that begins with a move there and back, where the board allows that."""
    plan = pm.solve(instance, effort=0, **options)
    first = plan.moves[0].tolist()
    moves = [first, first[::-1]] * 4 + plan.moves.tolist()
    longer = pm.Plan(instance, moves, unlabelled=plan.unlabelled, rotation=plan.rotation)
    try:
        longer.check_moves()
    except pm.InvalidPlan:
        return plan
    return longer
