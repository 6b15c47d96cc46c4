"""The solvers that compare.py runs: the command of each, and the files it takes and leaves.

LaCAM3     Okumura, "Engineering LaCAM*: Towards Real-Time, Large-Scale, and Near-Optimal
           Multi-Agent Pathfinding"; github.com/Kei18/lacam3
MAPF-LNS2  Li, Chen, Harabor, Stuckey and Koenig, "MAPF-LNS2: Fast Repairing for Multi-Agent Path
           Finding via Large Neighborhood Search"; github.com/Jiaoyang-Li/MAPF-LNS2
LG-LaCAM   LaCAM with local guidance; github.com/allegorywrite/lllg
TSWAP      Okumura and Défago, "Solving Simultaneous Target Assignment and Path Planning
           Efficiently with Time-Independent Execution"; github.com/Kei18/tswap
"""

import argparse
import json
import re
import signal
import tempfile
from pathlib import Path
from typing import NamedTuple

from measuring import OURS, Process, run_process

import pebblemotion as pm

# Solvers look at their clocks only now and then, and write their plans after the limit.
GRACE_SECONDS = 5
_LIMIT_REACHED = 3


class Entrant(NamedTuple):
    """Its arguments for every run, and those added for a first plan or to improve one."""

    name: str
    arguments: str
    first: str = ""
    improving: str = ""
    unlabelled: bool = False
    command: tuple[str, ...] = OURS


_LACAM = "-m a.map -i a.scen -N {agents} -t {seconds} -o plan.txt"
_SOLVE = "solve a.scen --time-limit {seconds} -o plan.txt"
_TSWAP = "-i tswap.txt -o plan.txt -s"
# Rotation is the rule of standard MAPF, which the others plan under.
PEBBLEMOTION = Entrant(
    "pebblemotion",
    f"{_SOLVE} --objective sum-of-costs --rotation",
    improving="--improve {seconds}",
)
PEBBLEMOTION_AT_ONCE = PEBBLEMOTION._replace(first="--effort 0 --json")
PEBBLEMOTION_LACAM = PEBBLEMOTION._replace(
    name="pebblemotion's LaCAM", first="--effort 0 --json --solver lacam"
)
PEBBLEMOTION_UNLABELLED = Entrant(
    "pebblemotion", f"{_SOLVE} --objective makespan --unlabelled", unlabelled=True
)
# With these LaCAM3 is stripped for speed, at the price of longer plans.
LACAM3_STRIPPED = "--no-star --no-refiner --no-scatter --no-multi-thread --pibt-num 1"
PEERS = {
    "lacam3": [Entrant("LaCAM3", _LACAM, first="--no-star")],
    "lns2": [
        Entrant(
            "MAPF-LNS2",
            "-m a.map -a a.scen -k {agents} -t {seconds} --outputPaths plan.paths",
            improving="--maxIterations 100000000",
        )
    ],
    "lg_lacam": [Entrant("LG-LaCAM", f"{_LACAM} --lg --lg_window 20", improving="--lns")],
    "tswap": [
        Entrant("TSWAP", f"{_TSWAP} TSWAP", unlabelled=True),
        Entrant("TSWAP's FlowNetwork", f"{_TSWAP} FlowNetwork", unlabelled=True),
    ],
}


class Result(NamedTuple):
    """The costs of a verified plan, or why there is none."""

    seconds: float
    sum_of_costs: int = 0
    makespan: int = 0
    failure: str = ""
    solving_seconds: float = 0
    """By the solver's own report, which leaves out its start and its files."""


def add_peer_options(parser: argparse.ArgumentParser) -> None:
    for option, (entrant, *_) in PEERS.items():
        flag = f"--{option.replace('_', '-')}"
        parser.add_argument(flag, type=binary, metavar="BINARY", help=f"{entrant.name}, built")


def binary(path: str) -> Path:
    if not Path(path).is_file():
        raise argparse.ArgumentTypeError(f"there is no file {path}")
    return Path(path).resolve()


def given_peers(options: argparse.Namespace) -> list[Entrant]:
    return [
        entrant._replace(command=(str(program),))
        for option, entrants in PEERS.items()
        if (program := getattr(options, option))
        for entrant in entrants
    ]


def run(entrant: Entrant, instance: pm.Instance, seconds: int, improving: bool) -> Result:
    words = f"{entrant.arguments} {entrant.improving if improving else entrant.first}"
    words = words.format(agents=len(instance.pebbles), seconds=seconds)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        # Written afresh, so that all read the same plain files.
        pm.save_instance(instance, folder / "a.scen")
        _write_for_tswap(instance, folder, seconds)
        command = [*entrant.command, *words.split()]
        process = run_process(command, seconds + GRACE_SECONDS, cwd=folder)
        return _judged(process, next(folder.glob("plan.*"), None), instance, entrant.unlabelled)


def _write_for_tswap(instance: pm.Instance, folder: Path, seconds: int) -> None:
    # It looks for maps only below its own source, so the path climbs from there to the root.
    lines = [f"map_file={'../' * 32}{folder / 'a.map'}", f"agents={len(instance.pebbles)}"]
    lines += ["random_problem=0", f"max_comp_time={1000 * seconds}"]
    for pebble, start in instance.start.items():
        lines.append(",".join(map(str, (*start, *instance.goal[pebble]))))
    (folder / "tswap.txt").write_text("\n".join(lines) + "\n")


def _judged(process: Process, path: Path | None, instance: pm.Instance, unlabelled: bool) -> Result:
    if process.status == -signal.SIGKILL:
        return Result(process.seconds, failure="killed")
    # LG-LaCAM's status is 1 when its time runs out.
    if process.status not in (0, 1, _LIMIT_REACHED):
        return Result(process.seconds, failure=f"status {process.status}")
    # LG-LaCAM writes its guidance after the plan.
    text = path.read_text().partition("local_guidance=")[0] if path else ""
    if path is None or re.search("^solved=0", text, re.MULTILINE):
        return Result(process.seconds, failure="no plan")
    path.write_text(text)
    try:
        plan = pm.load_timed_plan(path, instance)
        pm.verify(instance, plan, unlabelled=unlabelled)
    except (pm.InvalidPlan, pm.InputError) as fault:
        return Result(process.seconds, failure=f"invalid plan: {fault}")
    solving = _solving_seconds(process.output, text)
    return Result(process.seconds, plan.sum_of_costs, plan.makespan, solving_seconds=solving)


def _solving_seconds(output: str, plan: str) -> float:
    if output.startswith("{"):
        return float(json.loads(output)["seconds"])
    milliseconds = re.search(r"^comp_time=([\d.]+)", plan, re.MULTILINE)
    return float(milliseconds[1]) / 1000 if milliseconds else 0
