"""Robots with bodies: the time to find their conflicts, and plans for the objective seconds.

The floors are squares of waypoints 1.5 m apart, with or without diagonals. Robots have a radius of
0.4 m, drive at 1 m/s and turn at 0.5 rad/s, but for the second type of a mixed fleet, which is
larger and quicker, and has every seventh lane closed to it. Seconds are by the wall clock.
"""

import random
from itertools import product
from statistics import geometric_mean

from measuring import parser_for, row, table, wall_timed

import pebblemotion as pm

PITCH = 1.5
TUG, FORK = pm.Vehicle("tug", 0.4, 1, 0.5), pm.Vehicle("fork", 0.7, 1.5, 0.5)
SEEDS = range(3)


def records(side: int, has_diagonals: bool) -> tuple[list[pm.Waypoint], list[pm.Lane]]:
    cells = list(product(range(side), repeat=2))
    ways = [(0, 1), (1, 0), *[(1, 1), (1, -1)] * has_diagonals]
    ends = [((x, y), (x + east, y + north)) for x, y in cells for east, north in ways]
    edges = [(x * side + y, u * side + v) for (x, y), (u, v) in ends if u < side and 0 <= v < side]
    lanes = [
        pm.Lane(*way, types=("tug", "fork") if number % 7 else ("tug",))
        for number, edge in enumerate(edges)
        for way in (edge, edge[::-1])
    ]
    return [pm.Waypoint(x * side + y, PITCH * x, PITCH * y) for x, y in cells], lanes


def with_conflicts(site: pm.Site) -> object:
    """The board finds those of points, and the instance those of its radius."""
    return pm.Instance(pm.Board.from_site(site), [0], [1], vehicles=TUG).layers.structure.rules


def job(site: pm.Site, count: int, vehicles: list[pm.Vehicle], seed: int) -> pm.Instance:
    rng, names = random.Random(seed), list(site.waypoints)
    own = {robot: vehicles[robot % len(vehicles)] for robot in range(count)}
    start, goal = rng.sample(names, count), rng.sample(names, count)
    return pm.Instance(pm.Board.from_site(site), start, goal, vehicles=own)


def main() -> None:
    parser_for(__doc__).parse_args()
    table("Floor", "Waypoints", "Lanes", "Seconds for the site", "For its board and conflicts")
    for has_diagonals in (False, True):
        site, reading = wall_timed(pm.Site, *records(317, has_diagonals), default_type="tug")
        floor = "diagonals" if has_diagonals else "square"
        row(
            floor,
            len(site.waypoints),
            len(site.lanes),
            reading,
            wall_timed(with_conflicts, site)[1],
        )
    table("Floor", "Waypoints", "Robots", "First plan", "Default", "Most seconds for that")
    fleets = [[TUG], [TUG, FORK]]
    for (side, count), has_diagonals, vehicles in product(
        [(15, 40), (45, 200)], (False, True), fleets
    ):
        site = pm.Site(*records(side, has_diagonals), default_type="tug")
        ratios, times = [], []
        for seed in SEEDS:
            first = pm.solve(job(site, count, vehicles, seed), objective="seconds", effort=0)
            plan, seconds = wall_timed(
                pm.solve, job(site, count, vehicles, seed), "auto", "seconds"
            )
            ratios.append([each.cost / each.bound for each in (first, plan)])
            times.append(seconds)
        floor = "diagonals" if has_diagonals else "square"
        robots = f"{count}{' of two types' * (len(vehicles) > 1)}"
        row(floor, side * side, robots, *map(geometric_mean, zip(*ratios, strict=True)), max(times))


if __name__ == "__main__":
    main()
