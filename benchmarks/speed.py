"""Time and memory of whole processes, alone or beside another installation.

Seconds are by the wall clock, and include starting, reading, deciding, verifying and saving. Quick
work is repeated, the installations taking turns, and the quickest run counts.
"""

import json
import os
import tempfile
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from instances import PARIS, Case, Copies, Generated, Source, parse_source
from measuring import (
    OURS,
    Process,
    in_new_process,
    parser_for,
    peak_megabytes,
    row,
    run_process,
    table,
    wall_timed,
)

import pebblemotion as pm

MOST_SECONDS = 300
# Work is repeated until it has taken this long, or so many times.
REPEAT_SECONDS, MOST_REPEATS = 4, 5


class Work(NamedTuple):
    case: Case
    command: str = "solve"
    suffix: str = ""
    """The format of the instance. By default MovingAI's for a grid, and otherwise our JSON."""

    def __str__(self) -> str:
        return f"`{self.command}` on {self.case}" + (f", as {self.suffix}" if self.suffix else "")


BOUNDED, MAKESPAN = "solve --method bounded", "solve --objective makespan"
LARGE = Generated("grid", 600, walls=0.1, pebbles=36_000)
THETA = Generated("theta", 37, pebbles=112)
TEE = Generated("tee", 1024)
WORKS = [
    Work(Generated("grid", 16, pebbles=100)),
    Work(LARGE),
    Work(Generated("grid", 200, pebbles=13_000), MAKESPAN),
    Work(PARIS, MAKESPAN),
    Work(TEE, BOUNDED),
    Work(LARGE, "check", ".json"),
    Work(LARGE, "check --agents 100", ".gml"),
    Work(THETA),
    Work(THETA, BOUNDED),
    Work(Copies(5000, Generated("tree", 8))),
]
LARGEST = Work(Generated("grid", 1000, walls=0.1, pebbles=100_000))
TWO_CORE_WORKS = [Work(Generated("grid", 200, pebbles=13_000), MAKESPAN), Work(PARIS, MAKESPAN)]
# Three sizes of a family are those at which `bounded` makes about 1, 10 and 100 million moves.
LADDERS = [[Generated("caterpillar", size, spacing=size // 8) for size in (376, 1040, 3040)], [TEE]]
LONG_LADDERS = [
    [Generated("tee", size) for size in (230, 660, 1950)],
    [Generated("tree", size) for size in (1500, 6000, 26000)],
    [Generated("grid", size) for size in (59, 126, 272)],
]

Runner = Callable[[Sequence[object]], Process]


def runner(command: Sequence[object] = OURS, **options: Any) -> Runner:
    return lambda words: run_process([*command, *words], MOST_SECONDS, **options)


def write(work: Work, source: Source, folder: Path) -> Path:
    instance = work.case.make(source)
    path = folder / f"a{work.suffix or ('.json' if instance.board.grid is None else '.scen')}"
    if work.suffix == ".gml":
        import networkx as nx

        nx.write_gml(nx.Graph(instance.board.graph.edges().tolist()), path)
    else:
        pm.save_instance(instance, path)
    return path


def quickest(work: Work, source: Source, *runners: Runner) -> list[Process]:
    with tempfile.TemporaryDirectory() as folder:
        path = in_new_process(write, work, source, Path(folder))
        words = [*work.command.split(), path, "--json"]
        if words[0] == "solve":
            words += ["-o", Path(folder, "plan.npz")]
        rounds: list[list[Process]] = []
        while len(rounds) < MOST_REPEATS:
            rounds.append([run(words) for run in runners])
            if sum(each.seconds for processes in rounds for each in processes) > REPEAT_SECONDS:
                break
    return [min(runs, key=lambda each: each.seconds) for runs in zip(*rounds, strict=True)]


def cost(work: Work, process: Process) -> int | str:
    """The objective of the plan, or what happened instead."""
    if process.status:
        return f"failed, status {process.status}"
    key = "makespan" if work.command == MAKESPAN else "moves"
    return json.loads(process.output).get(key, "")


def whole(works: list[Work], source: Source, runners: dict[str, Runner]) -> None:
    """One or two ways to run each work. The ratios are of the first over the second."""
    columns = [f"{what}, {name}" for what in ("Seconds", "MB", "Cost") for name in runners]
    table("Work", *columns, *["Time ratio", "Cost ratio"] * (len(runners) - 1))
    for work in works:
        if not source.holds(work.case):
            continue
        runs = quickest(work, source, *runners.values())
        costs = [cost(work, each) for each in runs]
        megabytes = [round(each.megabytes) for each in runs]
        cells = [*(each.seconds for each in runs), *megabytes, *costs]
        if len(runs) == 2 and not any(each.status for each in runs):
            cells.append(runs[0].seconds / runs[1].seconds)
            cells.append(f"{costs[0] / costs[1]:.3f}" if costs[1] else "")
        row(work, *cells)


def installations(works: list[Work], source: Source, other: Path | None) -> None:
    runners = {"this": runner()}
    if other:
        # -I keeps PYTHONPATH and the current folder from lending it our own package.
        runners["other"] = runner([other.absolute(), "-I", *OURS[1:]])
    for name, run in runners.items():
        print(f"- {name}: {run(['--version']).output.strip()}")
    print("\nThe cost is the makespan under that objective, and otherwise the moves.")
    whole(works, source, runners)


def cores(source: Source) -> None:
    if not hasattr(os, "sched_setaffinity"):
        print("This system cannot hold a process to one core.")
        return
    allowed = sorted(os.sched_getaffinity(0))
    held = {"two cores": allowed[:2], "one core": allowed[:1]}
    pins = {name: partial(os.sched_setaffinity, 0, each) for name, each in held.items()}
    whole(TWO_CORE_WORKS, source, {name: runner(preexec_fn=pin) for name, pin in pins.items()})


def solve_and_replay(case: Case, source: Source) -> tuple[int, float, float, float]:
    """The moves of `bounded`, its least seconds, those of a replay, and the peak megabytes."""
    instance, times = case.make(source), list[tuple[float, float]]()
    while len(times) < MOST_REPEATS and sum(map(sum, times)) < REPEAT_SECONDS:
        plan, solving = wall_timed(pm.solve, instance, "bounded")
        times.append((solving, wall_timed(pm.verify, instance, plan)[1]))
        moves = len(plan)
        del plan  # Or two plans would count towards the peak.
    solving, replaying = map(min, zip(*times, strict=True))
    return moves, solving, replaying, peak_megabytes()


def per_move(ladders: list[list[Generated]], source: Source) -> None:
    print("`bounded`, without starting or files. The spread is over a family's sizes so far.")
    table("Instance", "Moves", "ns a move", "Spread", "Over a replay", "MB", "Bytes a move")
    for ladder in ladders:
        rates = []
        for case in ladder:
            moves, solving, replaying, megabytes = in_new_process(solve_and_replay, case, source)
            rates.append(1e9 * solving / moves)
            times = round(rates[-1]), max(rates) / min(rates), solving / replaying
            row(case, moves, *times, round(megabytes), 1e6 * megabytes / moves)


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("parts", nargs="*", help="whole, cores, per-move; largest, families")
    parser.add_argument("--against", type=Path, metavar="PYTHON", help="another installation's")
    parser.add_argument("--long", action="store_true", help="all parts, not the first three")
    options, source = parse_source(parser)
    parts = {
        "whole": partial(installations, WORKS, source, options.against),
        "cores": partial(cores, source),
        "per-move": partial(per_move, LADDERS, source),
        "largest": partial(installations, [LARGEST], source, options.against),
        "families": partial(per_move, LONG_LADDERS, source),
    }
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part {min(unknown)}; choose from {', '.join(parts)}")
    if options.against and not options.against.is_file():
        parser.error(f"there is no file {options.against}")
    print(f"Seed {source.seed}.")
    for part in options.parts or list(parts)[: None if options.long else 3]:
        print(f"\n### {part}\n", flush=True)
        parts[part]()


if __name__ == "__main__":
    main()
