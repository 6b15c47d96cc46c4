"""Every benchmark in turn, each in a process of its own. The output is one Markdown page.

Allow twenty minutes on two idle cores, and far more with --long. The options add outside
files, solvers and another installation; the script that takes each describes it. Exit status 1
means that a script broke or found a wrong result.
"""

import argparse
import os
import platform
import shlex
import subprocess
import sys
from pathlib import Path

from entrants import PEERS, add_peer_options
from measuring import parser_for, wall_timed

import pebblemotion as pm

HERE = Path(__file__).parent
# Each script, and the options that it is passed.
SCRIPTS = {
    "lengths": ["movingai"],
    "growth": ["plots"],
    "compare": ["movingai", *PEERS, "long", "plots"],
    "contributions": [],
    "speed": ["movingai", "against", "long"],
    "effort": ["movingai"],
    "near": [],
    "goals": [],
    "mixes": [],
    "floors": [],
    "fleet": ["long"],
    "decide": [],
    "optimal": ["puzzles"],
    "proofs": ["movingai", "cbs"],
    "loading": ["long"],
    "analysis": [],
    "viewer": [],
}


def arguments(script: str, options: argparse.Namespace) -> list[str]:
    words = []
    for name in SCRIPTS[script]:
        value = getattr(options, name)
        if value and name == "plots":
            words += ["--plot", str(value / f"{script}.svg")]
        elif value:
            words += [f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
    return words


def main() -> int:
    parser = parser_for(__doc__)
    parser.add_argument("scripts", nargs="*", help=f"of {', '.join(SCRIPTS)}; by default all")
    parser.add_argument("--movingai", type=Path, metavar="FOLDER", help="see instances.py")
    add_peer_options(parser)
    parser.add_argument("--cbs", type=Path, metavar="BINARY", help="see proofs.py")
    parser.add_argument("--against", type=Path, metavar="PYTHON", help="see speed.py")
    parser.add_argument("--puzzles", type=Path, metavar="FILE", help="see optimal.py")
    parser.add_argument("--plots", type=Path, metavar="FOLDER", help="where to draw the plots")
    parser.add_argument("--long", action="store_true", help="more and larger instances")
    options = parser.parse_args()
    if unknown := set(options.scripts) - set(SCRIPTS):
        parser.error(f"there is no script {min(unknown)}; choose from {', '.join(SCRIPTS)}")
    if options.plots:
        options.plots.mkdir(parents=True, exist_ok=True)
    print(
        f"pebblemotion {pm.__version__} with Python {platform.python_version()}, "
        f"on {platform.system()} {platform.machine()} with {os.cpu_count()} cores."
    )
    failures = 0
    for script in options.scripts or SCRIPTS:
        words = arguments(script, options)
        print(f"\n## {script}\n\n`{shlex.join([f'{script}.py', *words])}`\n", flush=True)
        command = [sys.executable, HERE / f"{script}.py", *words]
        status, seconds = wall_timed(subprocess.call, command)
        print(f"\nThis {'failed after' if status else 'took'} {seconds:.0f} s.", flush=True)
        failures += status != 0
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
