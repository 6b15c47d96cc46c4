"""What each effort costs and buys, and how many tiny instances are solved in a second.

Times are CPU seconds, and include deciding and verifying. The tiny instances share one board.
"""

import random
from statistics import geometric_mean

import numpy as np
from instances import GROUPS, Source, available, parse_source
from measuring import cpu_timed, parser_for, row, table

import pebblemotion as pm

OBJECTIVES = "moves", "makespan", "sum-of-costs"
EFFORTS = 0, 1, 4
SIDE, PEBBLES, TINY_INSTANCES, REPEATS = 8, 8, 500, 3
# Every so many of the cases of lengths.py, to keep the highest effort affordable.
STRIDE = 3


def tiny_solves(seed: int) -> None:
    board, rng = pm.Board.from_grid(np.ones((SIDE, SIDE))), random.Random(seed)
    cells = list(board.vertices)
    instances = [
        pm.Instance(board, rng.sample(cells, PEBBLES), rng.sample(cells, PEBBLES))
        for _ in range(TINY_INSTANCES)
    ]

    def mean_cost(objective: str, effort: float) -> float:
        plans = (pm.solve(each, objective=objective, effort=effort) for each in instances)
        return sum(plan.cost for plan in plans) / len(instances)

    print(f"{PEBBLES} pebbles on {SIDE} x {SIDE}, by the quickest of {REPEATS} runs.")
    table("Objective", "Effort", "Solves a second", "Mean cost")
    for objective in OBJECTIVES:
        for effort in EFFORTS[:2]:
            runs = [cpu_timed(mean_cost, objective, effort) for _ in range(REPEATS)]
            row(objective, effort, round(len(instances) / min(runs)[1]), runs[0][0])


def efforts(source: Source) -> None:
    cases = available([case for group in GROUPS.values() for case in group][::STRIDE], source)
    print(f"\n{len(cases)} instances. Costs are over those at effort 1, as a geometric mean.")
    table("Objective", "Effort", "Cost", "Seconds in all", "Most seconds")
    for objective in OBJECTIVES:
        results: dict[int, list[tuple[float, float]]] = {effort: [] for effort in EFFORTS}
        for case in cases:
            for effort in EFFORTS:
                options = {"objective": objective, "rotation": case.rotation, "effort": effort}
                plan, seconds = cpu_timed(pm.solve, case.make(source), **options)
                results[effort].append((plan.cost, seconds))
        for effort, measured in results.items():
            costs, times = np.transpose(measured)
            usual = np.transpose(results[1])[0]
            row(objective, effort, geometric_mean(costs / usual), times.sum(), times.max())


def main() -> None:
    _, source = parse_source(parser_for(__doc__))
    tiny_solves(source.seed)
    efforts(source)


if __name__ == "__main__":
    main()
