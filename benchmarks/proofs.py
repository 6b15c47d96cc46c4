"""Proofs: the least sum of costs beside CBSH2-RTC, and the least makespan of small crowds.

CBSH2-RTC is that of Li, Harabor, Stuckey, Ma, Gange and Koenig, "Pairwise Symmetry Reasoning for
Multi-Agent Path Finding Search"; github.com/Jiaoyang-Li/CBSH2-RTC, with its defaults. Seconds are
those that each solver reports, in a fresh process. Exit status 1 means that two proofs disagree.
"""

import csv
import json
import sys
import tempfile
from pathlib import Path
from statistics import geometric_mean
from typing import NamedTuple

from entrants import GRACE_SECONDS, binary
from instances import Case, Generated, MovingAI, Source, available, parse_source
from measuring import OURS, parser_for, row, run_process, table

import pebblemotion as pm

SECONDS = 20
AGENTS = {
    "empty-8-8": (24, 26),
    "random-32-32-20": (40, 45),
    "room-32-32-4": (25, 30),
    "maze-32-32-2": (20, 25),
    "warehouse-10-20-10-2-1": (60, 90, 110),
    "den312d": (30, 40, 50),
}
FLOORS = [
    *(MovingAI(name, count) for name, counts in AGENTS.items() for count in counts),
    *(Generated("grid", 32, walls=0.2, pebbles=count) for count in (40, 60, 80)),
    *(Generated("maze", 31, loops=60, pebbles=count) for count in (15, 25)),
]
CROWDS = [
    *(Generated("grid", side, pebbles=n) for side, n in [(4, 14), (5, 22), (6, 30), (6, 33)]),
    *(Generated("grid", side, pebbles=n) for side, n in [(8, 48), (8, 58), (12, 86)]),
    Generated("comb", 4, pebbles=9),
    Generated("streets", 6, pebbles=20),
]


class Answer(NamedTuple):
    cost: int | None
    bound: int
    seconds: float

    @property
    def is_proven(self) -> bool:
        return self.cost == self.bound

    def __str__(self) -> str:
        return f"{self.bound:,}" + (
            "" if self.is_proven else f" to {self.cost:,}" if self.cost else " or more"
        )


def ours(path: Path, *options: str) -> Answer:
    command = [*OURS, "solve", path, "--json", "--time-limit", SECONDS, *options]
    fields = json.loads(run_process(command, SECONDS + GRACE_SECONDS).output)
    return Answer(fields["cost"], fields["bound"], fields["seconds"])


def theirs(program: Path, path: Path, agents: int) -> Answer:
    results = path.with_suffix(".csv")
    command = [program, "-m", path.with_suffix(".map"), "-a", path, "-k", agents]
    run_process([*command, "-t", SECONDS, "-o", results], SECONDS + GRACE_SECONDS)
    *_, fields = csv.DictReader(results.read_text().splitlines())
    cost = int(fields["solution cost"])
    return Answer(cost if cost >= 0 else None, int(fields["min f value"]), float(fields["runtime"]))


def saved(case: Case, source: Source, path: Path) -> int:
    """Returns the number of pebbles."""
    instance = case.make(source)
    pm.save_instance(instance, path)
    return len(instance.pebbles)


def sums_of_costs(source: Source, program: Path | None, path: Path) -> bool:
    """Whether every plan of either is at least the other's bound."""
    table(
        "Sum of costs", "Default", "`optimal`", "Seconds", *["CBSH2-RTC", "Seconds"] * bool(program)
    )
    ratios, agree = [], True
    for case in available(FLOORS, source):
        agents, options = saved(case, source, path), ("--objective", "sum-of-costs", "--rotation")
        usual, best = ours(path, *options), ours(path, *options, "--method", "optimal")
        cells = [case, usual, best, best.seconds]
        if program:
            peer = theirs(program, path, agents)
            cells += [peer, peer.seconds]
            ratios += [best.seconds / peer.seconds] * (best.is_proven and peer.is_proven)
            agree &= all((a.cost or b.bound) >= b.bound for a, b in [(best, peer), (peer, best)])
        row(*cells)
    if ratios:
        print(f"\nWhere both prove, we take {geometric_mean(ratios):.2f} of its time.")
    return agree


def makespans(source: Source, path: Path) -> None:
    table("Makespan", "Default", "Seconds", "`optimal`", "Seconds")
    for case in CROWDS:
        saved(case, source, path)
        usual = ours(path, "--objective", "makespan")
        best = ours(path, "--objective", "makespan", "--method", "optimal")
        row(case, usual, usual.seconds, best, best.seconds)


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("--cbs", type=binary, metavar="BINARY", help="CBSH2-RTC, built")
    options, source = parse_source(parser, [case for case in FLOORS if isinstance(case, MovingAI)])
    with tempfile.TemporaryDirectory() as folder:
        agree = sums_of_costs(source, options.cbs, Path(folder, "a.scen"))
        makespans(source, Path(folder, "a.json"))
    return int(not agree)


if __name__ == "__main__":
    sys.exit(main())
