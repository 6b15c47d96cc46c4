"""A fleet: the time of a call, its memory over a long run, and the tasks that it does.

A robot is given a random goal on reaching the last. Times are by the wall clock, and are those of
the fleet's own calls, from its construction on. Under `release`, each robot drives its next move
before the next call with a chance of 0.7.
"""

import random
import time
from collections import defaultdict, deque
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from measuring import in_new_process, parser_for, peak_megabytes, row, table

import pebblemotion as pm

STEPS, LONG_RUN, DELIVERIES, BREAKDOWN = 500, 1_000_000, 300, 200


def warehouse(across: int, down: int, aisle: int) -> pm.Board:
    """Shelves of 10 by 2 cells between aisles so wide, with an open hall on either side."""
    block = np.pad(np.zeros((2, 10), bool), ((0, aisle), (0, aisle)), constant_values=True)
    hall = 25 * aisle
    shelves = np.tile(block, (down, across))
    return pm.Board.from_grid(
        np.pad(shelves, ((aisle, 0), (hall, hall - aisle)), constant_values=True)
    )


class Shift:
    """Keeps every robot busy. `calls` has the seconds of each `step` or `release`."""

    def __init__(self, board: pm.Board, robots: int, seed: int = 1, **options: Any) -> None:
        self._rng, self._vertices = random.Random(seed), list(board.vertices)
        self.seconds, self.done, self.calls = 0.0, 0, deque[float](maxlen=STEPS)
        start = self._rng.sample(self._vertices, robots)
        self.fleet = self._timed(pm.Fleet, board, start, seed=seed, **options)
        self._tasks = [self._submit(robot) for robot in range(robots)]
        self._released = defaultdict[int, deque[pm.Move]](deque)

    def step(self, time_limit: float | None = None) -> None:
        self._call(self.fleet.step, time_limit)

    def release(self) -> None:
        for move in self._call(self.fleet.release):
            self._released[move.pebble].append(move)
        for robot, moves in self._released.items():
            if moves and self._rng.random() < 0.7:
                self._timed(self.fleet.reached, robot, moves.popleft().target)

    def _call(self, call: Callable[..., list[pm.Move]], *arguments: object) -> list[pm.Move]:
        for robot in [n for n, task in enumerate(self._tasks) if task.status == "done"]:
            self._tasks[robot], self.done = self._submit(robot), self.done + 1
        before, moves = self.seconds, self._timed(call, *arguments)
        self.calls.append(self.seconds - before)
        return moves

    def _submit(self, robot: int) -> Any:
        return self._timed(self.fleet.submit, [self._rng.choice(self._vertices)], robot)

    def _timed(self, call: Callable[..., Any], *arguments: object, **options: object) -> Any:
        began = time.perf_counter()
        result = call(*arguments, **options)
        self.seconds += time.perf_counter() - began
        return result


def calls(
    call: str, robots: int, size: tuple[int, int, int], options: dict[str, Any]
) -> list[object]:
    board = warehouse(*size)
    shift = Shift(board, robots, **options)
    for _ in range(STEPS):
        getattr(shift, call)()
    first, *later = (1000 * each for each in shift.calls)
    times = [1000 * shift.seconds / STEPS, float(np.mean(later)), float(np.quantile(later, 0.99))]
    return [robots, len(board), *times, round(first), shift.done / STEPS, round(peak_megabytes())]


def long_run(steps: int) -> list[float]:
    """With a closure, a breakdown and a robot that comes and goes in every thousand steps."""
    board, peaks = pm.generate("comb", 6).board, []
    shift = Shift(board, 8)
    fleet, lane = shift.fleet, next(board.edges())
    for step in range(1, steps + 1):
        shift.step()
        if step % 1000 == 100:
            fleet.close(*lane)
            fleet.hold(0)
            fleet.add(step, min({*board.vertices} - {*fleet.positions.values()}))
        elif step % 1000 == 200:
            fleet.reopen(*lane)
            fleet.resume(0)
            fleet.remove(step - 100)
        peaks += [peak_megabytes()] * (step in (steps // 10, steps // 2, steps))
    return [shift.done, *peaks]


def deliveries(board: pm.Board, robots: int) -> list[object]:
    """Between random waypoints that all lead to each other. One robot breaks down halfway."""
    import networkx as nx  # Here, so that it is no part of the other parts' memory.

    rng, ways = random.Random(1), nx.DiGraph(nx.Graph(board.edges()))
    ways.remove_edges_from(lane[::-1] for lane in board.one_way())
    core = max(nx.strongly_connected_components(ways), key=len)
    places = [each for each in board.vertices if each in core]
    fleet, broken_at = pm.Fleet(board, rng.sample(places, robots)), None
    for _ in range(DELIVERIES):
        fleet.submit([pm.Stop(each, dwell=2) for each in rng.sample(places, 2)])
    began, blocked = time.perf_counter(), 0
    while tasks := fleet.tasks:
        if broken_at is None and len(tasks) <= DELIVERIES // 2:
            broken_at = fleet.time
            fleet.hold(0)
        if broken_at is not None and fleet.time == broken_at + BREAKDOWN:
            fleet.resume(0)
        blocked = max(blocked, sum(task.status == "blocked" for task in tasks.values()))
        fleet.step()
    return [len(board), robots, fleet.time, blocked, time.perf_counter() - began]


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--layouts", nargs="+", type=Path, help="only deliveries on these")
    parser.add_argument("--map", type=Path, help="only endless goals on this, with rotation")
    parser.add_argument("--robots", type=int, default=12, help="for either of those")
    parser.add_argument("--time-limit", type=float, help="for a step on the map")
    parser.add_argument("--long", action="store_true", help="a million steps too")
    given = parser.parse_args()
    if given.layouts:
        table("Layout", "Waypoints", "Robots", "Steps", "Most tasks blocked", "Seconds")
        for path in given.layouts:
            row(path.name, *deliveries(pm.load_board(path), given.robots))
        return
    if given.map:
        table("Seed", "Goals a step", "ms a step")
        for seed in (1, 2, 3):
            shift = Shift(pm.load_board(given.map), given.robots, seed, rotation=True)
            for _ in range(STEPS):
                shift.step(given.time_limit)
            row(seed, shift.done / STEPS, 1000 * shift.seconds / STEPS)
        return
    times = "All calls, ms", "This call, ms", "99th percentile", "The first"
    table("Call", "Robots", "Vertices", *times, "Goals a call", "MB")
    small, large, bodies = (10, 20, 1), (20, 40, 2), {"vehicles": pm.Vehicle(radius=0.4)}
    for name, *job in [
        ("step", "step", 1000, small, {}),
        ("step, with bodies", "step", 1000, small, bodies),
        ("step", "step", 10_000, large, {}),
        ("release", "release", 200, small, {}),
    ]:
        row(name, *in_new_process(calls, *job))
    if given.long:
        table("Steps", "Tasks done", "MB after a tenth", "After half", "At the end")
        row(LONG_RUN, *in_new_process(long_run, LONG_RUN))


if __name__ == "__main__":
    main()
