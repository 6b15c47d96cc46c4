"""What each solver of the portfolios contributes, on a fresh seed.

A solver wins a job if the plan came through one of its rows: it made the moves, improved them, or
split the problem. Each job is then solved again without each winner, in every portfolio and part.
A ratio of 1 means that the others do as well, though perhaps more slowly.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from statistics import geometric_mean
from typing import Any, NamedTuple
from unittest.mock import patch

from instances import Source
from jobs import JOBS, Job
from measuring import parser_for, row, table, wall_timed

import pebblemotion as pm
from pebblemotion.batch.task import Row
from pebblemotion.engine.run import Run
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Solution
from pebblemotion.solvers.costs import cost_of

JOB_SECONDS = 10
# Keeps the reruns affordable where the next best solver is far slower.
PATIENCE = 3
_MARK = "row:"


class Outcome(NamedTuple):
    cost: float | None
    seconds: float
    ran: set[str]
    winners: list[str]


@dataclass
class Record:
    ran: int = 0
    # For each job won: with the solver, and without it.
    wins: list[tuple[Job, Outcome, Outcome]] = field(default_factory=list)


def modules() -> list[str]:
    tables = (each for each in vars(portfolios).values() if isinstance(each, tuple | dict))
    return sorted({each.module for each in _rows_in(tuple(tables))})


def _rows_in(nest: object) -> Iterator[Row]:
    if isinstance(nest, Row):
        yield nest
    elif isinstance(nest, tuple | dict):
        for each in nest.values() if isinstance(nest, dict) else nest:
            yield from _rows_in(each)


def watching(ran: set[str], without: str) -> ExitStack:
    """Mark each plan with its row. Names would not do: solvers share them, or leave none."""
    is_due, attempt, offer = Row.is_due, Run._try, Run._offer

    def noting(run: Any, row: Row, *rest: Any) -> Iterator[bool]:
        ran.add(row.module)
        run.mark = _MARK + row.module
        return attempt(run, row, *rest)

    def marking(run: Any, solution: Solution, *rest: Any) -> None:
        marks = [run.mark] if hasattr(run, "mark") else []
        offer(run, solution._replace(solvers=(*dict.fromkeys([*solution.solvers, *marks]),)), *rest)

    changes: list[tuple[type, str, Callable[..., object]]] = [
        (Row, "is_due", lambda row, standing: row.module != without and is_due(row, standing)),
        (Run, "_try", noting),
        (Run, "_offer", marking),
    ]
    stack = ExitStack()
    for change in changes:
        stack.enter_context(patch.object(*change))
    return stack


def outcome(job: Job, instance: pm.Instance, seconds: float, without: str = "") -> Outcome:
    options, ran = job.options, set[str]()
    try:
        with watching(ran, without):
            plan, taken = wall_timed(pm.solve, instance, time_limit=seconds, **options)
    except pm.LimitReached:
        return Outcome(None, seconds, ran, [])
    rules, objective = StepRule(True, options["rotation"]), options.get("objective", "moves")
    problem = Problem.of(instance, rules, Objective(objective), options.get("unlabelled", False))
    winners = [name.removeprefix(_MARK) for name in plan.solvers if name.startswith(_MARK)]
    return Outcome(cost_of(problem, plan.moves)[0], taken, ran, winners)


def report(records: dict[str, Record]) -> None:
    print("The ratios are the cost without a solver over the cost with it, on the jobs it won.")
    print(f"Without it, a job has {PATIENCE} times as long as it took, and 1 s at least.")
    columns = "Geometric mean", "Greatest", "Time ratio", "Most needed on"
    table("Solver", "Ran", "Won", "No plan without it", *columns)
    spare = []
    for module in modules():
        record = records[module]
        lost = [job for job, _, without in record.wins if without.cost is None]
        both = [each for each in record.wins if each[1].cost and each[2].cost]
        ratios = [without.cost / own.cost for _, own, without in both]
        cells: list[object] = ["", "", "", *(lost or [""])[:1]]
        if both:
            slowing = geometric_mean(without.seconds / own.seconds for _, own, without in both)
            cells[:3] = geometric_mean(ratios), max(ratios), slowing
            if not lost and max(ratios) > 1:
                cells[3] = both[ratios.index(max(ratios))][0]
            elif not lost:
                spare.append(module)
        row(f"`{module}`", record.ran, len(record.wins), len(lost), *cells)
    idle = [module for module in modules() if not records[module].wins]
    lists = {
        "Ran and never won": [module for module in idle if records[module].ran],
        "Never ran": [module for module in idle if not records[module].ran],
        "Won, but no cost rose without it": spare,
    }
    print()
    for title, names in lists.items():
        print(f"- {title}: {', '.join(f'`{name}`' for name in names) or 'none'}.")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="to repeat a run")
    parser.add_argument("--rounds", type=int, default=1, help="each with the next seed")
    options = parser.parse_args()
    second_core.forgo()  # Rows are watched in this process alone.
    print(f"{len(JOBS) * options.rounds} jobs, from seed {options.seed}.", flush=True)
    records: dict[str, Record] = defaultdict(Record)
    for seed in range(options.seed, options.seed + options.rounds):
        for job in JOBS:
            instance = job.make(Source(seed))
            own = outcome(job, instance, JOB_SECONDS)
            if own.cost is None:
                print(f"No plan within {JOB_SECONDS} s for {job}, seed {seed}.")
            for module in own.ran:
                records[module].ran += 1
            for module in own.winners:
                without = outcome(job, instance, max(1, PATIENCE * own.seconds), module)
                records[module].wins.append((job, own, without))
    report(records)


if __name__ == "__main__":
    main()
