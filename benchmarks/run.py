"""Every benchmark, one after another, each in a process of its own.

python benchmarks/run.py [--suite FOLDER] [--lacam3 PATH] [--referee FILE] [--puzzles FILE]

Each option adds outside data or a peer; see the benchmark that takes it. pymapf runs if it is
installed. Allow half an hour on an otherwise idle machine.
"""

import argparse
import platform
import subprocess
import sys
from pathlib import Path

from lengths import table

HERE = Path(__file__).parent


def given(*words: object) -> list[object]:
    """The words of an option, or none if its value is missing."""
    return list(words) if all(words) else []


def scenarios(suite: Path | None, group: str) -> list[Path]:
    if suite is None:
        return [HERE.parent / "examples" / "warehouse.scen"] if group == "movingai" else []
    return [suite / row["file"] for row in table(suite / "index.tsv") if row["group"] == group]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--suite", "--lacam3", "--referee", "--puzzles"):
        parser.add_argument(option, type=Path)
    options = parser.parse_args()
    lacam3 = given("--lacam3", options.lacam3)
    runs = [
        ["lengths", *given(options.suite)],
        ["growth"],
        ["growth", "--method", "auto"],
        ["speed", *given("--referee", options.referee)],
        ["makespan", *scenarios(options.suite, "movingai"), *lacam3, "--improve", 10],
        *(["makespan", *dense, *lacam3] for dense in given(scenarios(options.suite, "dense"))),
        ["decide"],
        ["optimal", *given(options.puzzles)],
        ["loading", "--huge", "--formats", "scen", "yaml", "json"],
        ["analysis"],
        ["viewer"],
    ]
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    failures = 0
    for name, *arguments in runs:
        print(f"\n## {name}\n", flush=True)
        command = [sys.executable, HERE / f"{name}.py", *arguments]
        failures += subprocess.run(list(map(str, command)), check=False).returncode != 0
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
