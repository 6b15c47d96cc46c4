"""Each improver on its own. `solve` has the verifier replay whatever it returns."""

import random

import networkx as nx
import pytest

import pebblemotion as pm
from wandering import wander

IMPROVERS = [
    ("lns", "makespan"),
    ("lns", "sum-of-costs"),
    *(
        (solver, objective)
        for solver in ("reinsertion", "shortening", "replanning")
        for objective in ("moves", "distance")
    ),
]
RULES = ["lanes", "pins", "groups", "rotation", "idle", "sets", "lengths", "unlabelled"]
# Four pebbles that fill a square, against the way in which they turn.
SQUARE = [(0, 0), (0, 1), (1, 1), (1, 0)]
GROUPS = [[(2, 2), (2, 3), (4, 0)], [(2, 3), (3, 3)], [(3, 3), (0, 4), (4, 0)]]


def roundabout(seed, rules):
    """A plan of long ways. No pebble comes back to a vertex, so it has no detour to drop."""
    rng, graph = random.Random(seed), nx.DiGraph(nx.grid_2d_graph(5, 5))
    if "lanes" in rules:
        graph.remove_edges_from(
            ((y, x), (y, x + 1))[:: (-1) ** y] for y in (2, 3) for x in range(4)
        )
    lengths = {arc: rng.choice([0.5, 1, 3]) for arc in graph.edges} if "lengths" in rules else None
    groups = GROUPS if "groups" in rules else []
    paths, moves = [[vertex] for vertex in [*SQUARE, (4, 4), (2, 2), (3, 1)]], []
    pinned = [6] if "pins" in rules else []

    def go(pebble, target):
        moves.append((pebble, paths[pebble][-1], target))
        paths[pebble].append(target)

    if "rotation" in rules:
        for pebble in range(4):
            go(pebble, SQUARE[pebble - 1])
    for pebble in sorted(6 * list(range(len(paths) - len(pinned)))) * 3:
        others = {path[-1] for path in paths if path is not paths[pebble]}
        barred = others.union(paths[pebble], *(group for group in groups if others & set(group)))
        if targets := [each for each in graph[paths[pebble][-1]] if each not in barred]:
            go(pebble, rng.choice(targets))
    goal = [path[-1] for path in paths]
    if "idle" in rules:
        goal[0] = goal[4] = pm.ANYWHERE
    if "sets" in rules:
        goal[1] = goal[2] = pm.AnyOf({goal[1], goal[2], (4, 2)})
    board = pm.Board(graph, lengths=lengths, exclusive=groups)
    instance = pm.Instance(board, [path[0] for path in paths], goal, pinned=pinned)
    return pm.Plan.from_moves(instance, moves, rotation="rotation" in rules)


def costs(plan, solver, objective, effort=1, **options):
    """Before and after."""
    options = {"objective": objective, "start_from": plan, "rotation": plan.rotation, **options}
    return [pm.solve(plan.instance, solver=solver, effort=e, **options).cost for e in (0, effort)]


@pytest.mark.parametrize(("solver", "objective"), IMPROVERS)
@pytest.mark.parametrize(
    "rules",
    [*([rule] for rule in RULES), RULES[:-1], ["lanes", "pins", "groups", "idle", "unlabelled"]],
    ids="+".join,
)
def test_a_roundabout_plan_gets_better(rules, solver, objective):
    before, after = costs(roundabout(0, rules), solver, objective, unlabelled="unlabelled" in rules)
    assert after < before


@pytest.mark.parametrize(("solver", "objective"), IMPROVERS)
def test_random_plans_on_crowded_boards_stay_legal_and_get_better(solver, objective):
    plans = [wander(seed, rotation=seed % 3 > 0, free=seed % 2) for seed in range(30)]
    pairs = [costs(plan, solver, objective, 0.1, following=plan.rotation) for plan in plans]
    assert sum(after for _, after in pairs) < sum(before for before, _ in pairs)


@pytest.mark.parametrize(("solver", "objective"), IMPROVERS[::2])
def test_a_plan_that_rotates_unlabelled_pebbles_is_taken(solver, objective):
    instance = pm.Instance([(0, 1), (1, 2), (2, 0), (2, 3)], [0, 1, 2], [1, 3, 0])
    plan = pm.Plan(instance, [(2, 0), (1, 2), (0, 1), (2, 3)], rotation=True)
    before, after = costs(plan, solver, objective, unlabelled=True)
    assert after <= before <= 4
