"""The rows of a study as curves, as text and as CSV."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from pebblemotion.batch.job import Row
from pebblemotion.model.counting import counted
from pebblemotion.simulation.summary import figure, throughput_of
from pebblemotion.simulation.tables import save_table
from pebblemotion.simulation.timesheet import ACTIVITIES

_SPREADS = [
    f"{key}_{part}" for key in ("waiting", "service") for part in ("median", "p95", "worst")
]
_COLUMNS = (
    *("layout", "robots", "seed", "status", "unit", "duration", "done", "unfinished"),
    *("tasks_per_hour", "tasks_per_step", *_SPREADS, *(f"share_{each}" for each in ACTIVITIES)),
    *("breakdowns", "blocked", "ever_blocked", "reason"),
)


class StudyPoint(NamedTuple):
    """The `runs` of one layout with so many `robots`, which differ in their seeds."""

    robots: int
    runs: list[Row]

    @property
    def throughputs(self) -> list[float]:
        return [throughput_of(run)[0] for run in self.runs]

    def mean(self, key: str, part: str) -> float | None:
        values = [run[key][part] for run in self.runs if run[key]]
        return fmean(values) if values else None


def curves(rows: Sequence[Row]) -> dict[str, list[StudyPoint]]:
    """By layout, and by rising number of robots."""
    runs: dict[str, dict[int, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in (each for each in rows if each["status"] == "done"):
        runs[row["layout"]][row["robots"]].append(row)
    return {name: [StudyPoint(*each) for each in sorted(own.items())] for name, own in runs.items()}


def study_summary(rows: Sequence[Row]) -> str:
    lines = []
    for layout, points in curves(rows).items():
        first = points[0].runs[0]
        rate, unit = f"tasks {throughput_of(first)[1]}", first["unit"]
        headings = ["robots", rate, "over the seeds", f"service, {unit}", "driving", "lost"]
        table = [[*headings, "blocked"], *map(_cells, points)]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        best = max(points, key=lambda point: fmean(point.throughputs))
        lines += [layout, *("  " + "   ".join(map(str.rjust, row, widths)) for row in table)]
        lines += [
            f"  The most is {_cells(best)[1]} {rate}, with {counted(best.robots, 'robot')}.",
            "",
        ]
    for row in (each for each in rows if each["status"] != "done"):
        lines.append(f"{run_in_words(row)}: {row['reason']}")
    return "\n".join(lines).rstrip()


def run_in_words(row: Row) -> str:
    robots = "" if row["robots"] is None else f", {counted(row['robots'], 'robot')}"
    return f"{row['layout']}{robots}, seed {row['seed']}"


def _cells(point: StudyPoint) -> list[str]:
    rates, service = point.throughputs, point.mean("service", "median")
    return [
        f"{point.robots:,}",
        figure(fmean(rates)),
        f"{figure(min(rates))} to {figure(max(rates))}" if rates[1:] else "-",
        "-" if service is None else figure(service),
        *(f"{point.mean('shares', activity):.0%}" for activity in ("driving", "lost")),
        figure(fmean(len(run["blocked"]) for run in point.runs)),
    ]


def save_runs(rows: Sequence[Row], path: Path) -> None:
    save_table(_COLUMNS, map(_flat, rows), path)


def _flat(row: Row) -> dict[str, Any]:
    nested = {"waiting": "waiting", "service": "service", "shares": "share"}.items()
    flat = {f"{name}_{k}": v for key, name in nested for k, v in (row.get(key) or {}).items()}
    return row | flat | {"blocked": len(row["blocked"]) if "blocked" in row else None}
