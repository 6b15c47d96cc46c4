"""Lengths and times of default plans, beside other solvers' recorded lengths.

python benchmarks/lengths.py [SUITE] [--seed S]

SUITE is a folder of instances with two tables: index.tsv (columns group and file) and peers.tsv
(file, peer, outcome and moves). Without one, the generated families stand in, with no peers.
"""

import argparse
import csv
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

import pebblemotion as pm


class Case(NamedTuple):
    group: str
    name: str
    instance: pm.Instance
    best_peer: int | None = None


def table(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines(), delimiter="\t"))


def suite_cases(folder: Path) -> Iterator[Case]:
    solved = [row for row in table(folder / "peers.tsv") if row["outcome"] == "solved"]
    for row in table(folder / "index.tsv"):
        best = min(
            (int(peer["moves"]) for peer in solved if peer["file"] == row["file"]), default=None
        )
        yield Case(row["group"], row["file"], pm.load(folder / row["file"]), best)


def generated_cases(seed: int) -> Iterator[Case]:
    for group, family, size, shape in [
        ("roomy", "grid", 32, {"walls": 0.2, "pebbles": 400}),
        ("roomy", "maze", 127, {"pebbles": 1000}),
        ("dense", "grid", 32, {"walls": 0.2, "pebbles": 720}),
        ("dense", "grid", 32, {}),
        ("tree", "maze", 31, {}),
        ("tree", "comb", 30, {"length": 10}),
        ("tree", "tee", 256, {}),
        ("cycle", "cycle", 128, {}),
        ("cycle", "theta", 20, {}),
        ("one-hole", "puzzle", 30, {}),
    ]:
        yield Case(group, f"{family} {size}", pm.generate(family, size, seed=seed, **shape))


def report(cases: Iterator[Case]) -> None:
    groups = defaultdict(list)
    print("| Instance | Moves | Over the distance sum | Over the best peer | Seconds |")
    print("|---|---|---|---|---|")
    for case in cases:
        began = time.perf_counter()
        plan = pm.solve(case.instance)
        seconds = time.perf_counter() - began
        stretch, ratio = (
            len(plan) / plan.distances.sum(),
            case.best_peer and len(plan) / case.best_peer,
        )
        groups[case.group].append((stretch, ratio, seconds))
        versus = f"{ratio:.2f}" if ratio else "none"
        print(
            f"| {case.name} | {len(plan):,} | {stretch:.2f} | {versus} | {seconds:.2f} |",
            flush=True,
        )
    print("\n| Group | Instances | Over the distance sum | Over the best peer | Worst | Slowest |")
    print("|---|---|---|---|---|---|")
    for group, rows in groups.items():
        stretches, ratios, times = zip(*rows, strict=True)
        known = [ratio for ratio in ratios if ratio]
        versus = f"{geometric_mean(known):.2f} | {max(known):.2f}" if known else "none | none"
        stretch = geometric_mean(stretches)
        print(f"| {group} | {len(rows)} | {stretch:.2f} | {versus} | {max(times):.1f} s |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", type=Path, nargs="?")
    parser.add_argument("--seed", type=int, default=0, help="for the generated instances")
    arguments = parser.parse_args()
    report(suite_cases(arguments.suite) if arguments.suite else generated_cases(arguments.seed))
