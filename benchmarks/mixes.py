"""Instances that mix the features, each made by a legal walk, so that each has a plan as long.

A plan's cost is taken over its walk's. Each solve has a time limit, so the figures depend on the
machine.
"""

import random
import time
from collections import defaultdict
from statistics import geometric_mean

import networkx as nx
from measuring import parser_for, row, table

import pebblemotion as pm

SECONDS, LONG = 2, 5
FULLNESS = 0.3, 0.7, 0.9, 0.97


def random_board(rng: random.Random) -> pm.Board:
    """Streets or a floor with walls, with a few groups."""
    family, side = rng.choice(["streets", "grid"]), rng.choice([6, 10, 16, 30])
    more = {"walls": 0.15} if family == "grid" else {}
    board = pm.generate(family, side, pebbles=2, seed=rng.randrange(1000), **more).board
    edges = list(board.edges())
    lanes = list(board.one_way()) or rng.sample(edges, rng.choice([0, 2]))
    two_way = [edge for edge in edges if edge not in lanes and edge[::-1] not in lanes]
    groups = [rng.choice(edges) for _ in range(rng.choice([0, 0, 2, side]))]
    return pm.Board(two_way, board.vertices, one_way=lanes, exclusive=groups)


def walked(rng: random.Random, fullness: float) -> pm.Plan:
    """A walk of random moves, for the instance whose goals it meets."""
    board = random_board(rng)
    graph = nx.DiGraph([*board.edges(), *(edge[::-1] for edge in board.edges())])
    graph.remove_edges_from(lane[::-1] for lane in board.one_way())
    rivals = {vertex: {vertex} for vertex in graph}
    for group in board.exclusive.values():
        for vertex in group:
            rivals[vertex].update(group)
    at: dict[object, int] = {}
    for vertex in rng.sample(list(graph), int(fullness * len(graph))):
        if rivals[vertex].isdisjoint(at):
            at[vertex] = len(at)
    start, pinned, arcs, moves = list(at), [0] * (rng.random() < 0.3), list(graph.edges), []
    wanted = rng.choice([8, 40, len(graph)])
    for source, target in (rng.choice(arcs) for _ in range(200 * wanted)):
        may_move = source in at and at[source] not in pinned and len(moves) < wanted
        if may_move and (rivals[target] - {source}).isdisjoint(at):
            at[target] = at.pop(source)
            moves.append((at[target], source, target))
    ends, idle, size = sorted(at, key=at.__getitem__), rng.choice([0, 0.5]), rng.choice([1, 1, 5])
    goal = [
        pm.ANYWHERE if rng.random() < idle else pm.AnyOf(ends[p // size * size :][:size])
        for p in range(len(ends))
    ]
    return pm.Plan.from_moves(pm.Instance(board, start, goal, pinned=pinned), moves)


def cost(plan: pm.Plan, objective: str) -> int:
    if objective == "moves":
        return len(plan)
    schedule = plan.schedule()
    return schedule.makespan if objective == "makespan" else schedule.sum_of_costs


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--count", type=int, default=50, help="instances for each fullness")
    options = parser.parse_args()
    rng = random.Random(options.seed)
    ratios, seconds = defaultdict(list), defaultdict(list)
    print(f"Seed {options.seed}, {options.count} instances a row, {SECONDS} s for each.")
    table("Full", "No plan", f"Over {LONG} walks", "Cost over the walk's", "Mean seconds")
    for fullness in FULLNESS:
        for _ in range(options.count):
            walk = walked(rng, fullness)
            objective = rng.choice(["moves", "makespan", "sum-of-costs"])
            began = time.perf_counter()
            try:
                plan = pm.solve(walk.instance, objective=objective, time_limit=SECONDS)
                ratios[fullness].append(max(plan.cost, 1) / max(cost(walk, objective), 1))
            except pm.LimitReached:
                pass
            seconds[fullness].append(time.perf_counter() - began)
        found = ratios[fullness]
        missing, long = options.count - len(found), sum(each > LONG for each in found)
        mean_seconds = sum(seconds[fullness]) / options.count
        row(f"{fullness:.0%}", missing, long, geometric_mean(found), mean_seconds)


if __name__ == "__main__":
    main()
