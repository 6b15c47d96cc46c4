"""What each solver contributes on a fresh seed, and how well its work is counted.

A solver wins a job if its moves are in the plan, or it found the last bound. Each job is then
solved again without each winner, in every part too. A ratio of 1 means that the others do as well,
though perhaps more slowly.
"""

import random
import time
from dataclasses import dataclass, field
from statistics import geometric_mean
from typing import Any, NamedTuple
from unittest.mock import patch

from instances import Source
from jobs import JOBS, Job
from measuring import parser_for, row, table, wall_timed

import pebblemotion as pm
from pebblemotion.engine import run
from pebblemotion.engine.catalogue import SOLVER_NAMED, SOLVERS, solvers_for
from pebblemotion.engine.solver import Role, Solver
from pebblemotion.limits import SECOND
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context

JOB_SECONDS = 10
# Keeps the reruns affordable where the next best solver is far slower.
PATIENCE = 3


class Outcome(NamedTuple):
    cost: float | None
    seconds: float
    winners: set[str]


@dataclass
class Record:
    attempts: int = 0
    seconds: float = 0
    work: float = 0
    # For each job won: with the solver, and without it.
    wins: list[tuple[Job, Outcome, Outcome]] = field(default_factory=list)


def watch(solver: Solver, record: Record) -> None:
    attempt = solver.attempt

    def measured(problem: Problem, context: Context) -> Any:
        began, spent = time.process_time(), context.limits.work
        try:
            return attempt(problem, context)
        finally:
            record.attempts += 1
            record.seconds += time.process_time() - began
            record.work += context.limits.work - spent

    vars(solver)["attempt"] = measured


def outcome(job: Job, instance: pm.Instance, seconds: float, without: str = "") -> Outcome:
    def others(*arguments: Any) -> list[Solver]:
        return [each for each in solvers_for(*arguments) if each.name != without]

    try:
        with patch.object(run, "solvers_for", others):
            plan, taken = wall_timed(pm.solve, instance, time_limit=seconds, **job.options)
    except pm.LimitReached:
        return Outcome(None, seconds, set())
    return Outcome(plan.cost, taken, {*plan.solvers, plan.history[-1].solver} & set(SOLVER_NAMED))


def report(records: dict[str, Record]) -> None:
    print("The ratios are the cost without a solver over the cost with it, on the jobs it won.")
    print(f"Without it, a job has {PATIENCE} times as long as it took, and 1 s at least.")
    columns = "Geometric mean", "Greatest", "Time ratio", "Most needed on"
    table("Solver", "Seconds", "Over its counted work", "Won", "No plan without it", *columns)
    for name, record in records.items():
        lost = [job for job, _, without in record.wins if without.cost is None]
        both = [each for each in record.wins if each[1].cost and each[2].cost]
        ratios = [without.cost / own.cost for _, own, without in both]
        cells: list[object] = ["", "", "", *(lost or [""])[:1]]
        if both:
            slowing = geometric_mean(without.seconds / own.seconds for _, own, without in both)
            cells[:3] = geometric_mean(ratios), max(ratios), slowing
            if not lost and max(ratios) > 1:
                cells[3] = both[ratios.index(max(ratios))][0]
        pace = record.seconds / record.work * SECOND if record.work else ""
        row(f"`{name}`", record.seconds, pace, len(record.wins), len(lost), *cells)
    movers = [each.name for each in SOLVERS if each.role is not Role.REDUCTION]
    lists = {
        "Ran and never won": [n for n in movers if records[n].attempts and not records[n].wins],
        "Never ran": [name for name, record in records.items() if not record.attempts],
    }
    print()
    for title, names in lists.items():
        print(f"- {title}: {', '.join(f'`{name}`' for name in names) or 'none'}.")


def main() -> None:
    parser = parser_for(__doc__)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="to repeat a run")
    parser.add_argument("--rounds", type=int, default=1, help="each with the next seed")
    options = parser.parse_args()
    print(f"{len(JOBS) * options.rounds} jobs, from seed {options.seed}.", flush=True)
    records = {solver.name: Record() for solver in SOLVERS}
    for solver in SOLVERS:
        watch(solver, records[solver.name])
    for seed in range(options.seed, options.seed + options.rounds):
        for job in JOBS:
            instance = job.make(Source(seed))
            own = outcome(job, instance, JOB_SECONDS)
            if own.cost is None:
                print(f"No plan within {JOB_SECONDS} s for {job}, seed {seed}.")
            for name in sorted(own.winners):
                without = outcome(job, instance, max(1, PATIENCE * own.seconds), name)
                records[name].wins.append((job, own, without))
    report(records)


if __name__ == "__main__":
    main()
