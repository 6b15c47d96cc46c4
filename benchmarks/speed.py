"""Time and memory of solving, from the README's example to plans of 100 million moves.

python benchmarks/speed.py [replay] [per-move] [memory] [large] [start-up] [--referee FILE]

Times are by the wall clock, and include deciding and verifying.
"""

import argparse
import json
import os
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pebblemotion as pm

EXAMPLE = Path(__file__).parents[1] / "examples" / "warehouse.scen"
# Sizes at which `bounded` makes about 1, 10 and 100 million moves.
LADDERS: dict[str, tuple[Callable[[int], pm.Instance], tuple[int, ...]]] = {
    "T, reversed": (lambda n: pm.generate("tee", n), (230, 660, 1950)),
    "caterpillar": (lambda n: pm.generate("caterpillar", n, spacing=n // 8), (376, 1040, 3040)),
    "random tree": (lambda n: pm.generate("tree", n), (1500, 6000, 26000)),
    "grid, 2 holes": (lambda side: pm.generate("grid", side), (59, 126, 272)),
}


def quickest(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def run_solve(instance: Path, *options: object) -> tuple[dict[str, float], float, float]:
    """The summary, seconds and peak megabytes of one whole process."""
    command = [sys.executable, "-m", "pebblemotion", "solve", instance, "--json", *options]
    began = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE) as process:
        summary = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    bytes_a_unit = 1 if sys.platform == "darwin" else 1024
    return summary, time.perf_counter() - began, usage.ru_maxrss * bytes_a_unit / 1e6


def run_saving(instance: pm.Instance, *options: object) -> tuple[dict[str, float], float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "instance.json" if instance.board.grid is None else "instance.scen")
        pm.save_instance(instance, path)
        return run_solve(path, "-o", Path(folder, "plan.npz"), *options)


def replay(referee: Path | None) -> None:
    instance = pm.generate("tee", 1024)
    plan = pm.solve(instance, "bounded")
    solving = quickest(lambda: pm.solve(instance, "bounded"), 3)
    judges = {"verify": lambda: pm.verify(instance, plan)}
    if referee:
        names, graph = runpy.run_path(str(referee)), instance.board.graph
        adjacent = [graph.neighbours(vertex) for vertex in range(graph.size)]
        case = names["Case"](adjacent, list(instance.start_indices), list(instance.goal_indices))
        judges["the referee"] = lambda: names["fault"](case, plan.moves)
    for name, judge in judges.items():
        replaying = quickest(judge, 3)
        print(
            f"T with n = 1024, `bounded`: {solving:.2f} s, "
            f"{solving / replaying:.1f} times the {replaying:.2f} s of a replay by {name}"
        )


def per_move() -> None:
    for name, (make, sizes) in LADDERS.items():
        rates = []
        for size, repeats in zip(sizes, (5, 2, 1), strict=True):
            instance, lengths = make(size), []
            seconds = quickest(
                lambda: lengths.append(len(pm.solve(instance, "bounded"))),  # noqa: B023
                repeats,
            )
            rates.append((lengths[0], 1e9 * seconds / lengths[0]))
        steps = ", ".join(f"{rate:.0f} ns at {moves / 1e6:.1f} M" for moves, rate in rates)
        spread = max(rate for _, rate in rates) / min(rate for _, rate in rates)
        print(f"Time a move, {name}: {steps}; within {spread:.2f} times", flush=True)


def memory() -> None:
    for name, method in (("T, reversed", "auto"), *((name, "bounded") for name in LADDERS)):
        make, sizes = LADDERS[name]
        summary, _, megabytes = run_saving(make(sizes[-1]), "--method", method)
        print(f"Memory, {name}, `{method}`: {footprint(summary, megabytes)}", flush=True)


def large() -> None:
    summary, seconds, megabytes = run_saving(pm.generate("grid", 1000, walls=0.1, pebbles=100_000))
    print(
        f"100,000 pebbles on 1,000 x 1,000 cells: {summary['seconds']:.0f} s solving, "
        f"{seconds:.0f} s in all, {summary['moves'] / summary['lower_bound']:.3f} times the "
        f"lower bound; {footprint(summary, megabytes)}"
    )


def start_up() -> None:
    with tempfile.TemporaryDirectory() as folder:
        plan = Path(folder, "plan.npz")
        seconds = statistics.median(run_solve(EXAMPLE, "-o", plan)[1] for _ in range(15))
    print(f"The README's example, whole process: {seconds:.2f} s, the median of 15")


def footprint(summary: dict[str, float], megabytes: float) -> str:
    each = (megabytes - 200) * 1e6 / summary["moves"]
    return f"{megabytes:.0f} MB for {summary['moves']:,} moves, {each:.1f} bytes each beyond 200 MB"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help="by default, all")
    parser.add_argument("--referee", type=Path, help="a replayer with Case and fault(case, moves)")
    arguments = parser.parse_args()
    # Memory first: a child's peak counts what its parent held when it started.
    parts = {"start-up": start_up, "memory": memory, "large": large}
    parts |= {"replay": lambda: replay(arguments.referee), "per-move": per_move}
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}; choose from {', '.join(parts)}")
    for part, measure in parts.items():
        if part in (arguments.parts or parts):
            measure()
