"""Success and cost against the number of agents."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import Any

from pebblemotion.batch.extras import import_extra
from pebblemotion.batch.task import Row
from pebblemotion.errors import InputError
from pebblemotion.files import require_writable, written_whole
from pebblemotion.formats.parsing.cells import real_number
from pebblemotion.formats.parsing.text import whole_number

_SUFFIXES = (".png", ".svg", ".pdf")
_BOUNDS = {
    "moves": "lower_bound",
    "makespan": "makespan_lower_bound",
    "sum_of_costs": "sum_of_costs_lower_bound",
    "distance": "distance_lower_bound",
    "seconds": "bound",
}
_MOST_LINES = 10


def require_plottable(path: Path) -> None:
    """Refuse, before the batch runs, a plot that could not be made."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a plot's file name ends in {', '.join(_SUFFIXES)}")
    require_writable(path)
    import_extra("matplotlib", "--plot", "plot")


def save_plot(rows: Sequence[Row], cost: str, path: Path) -> None:
    figure = draw(rows, cost)
    # A name in a script that the font lacks is drawn as boxes, which needs no warning.
    with written_whole(path) as file, warnings.catch_warnings(action="ignore"):
        figure.savefig(file, format=path.suffix[1:].lower(), dpi=150)


def draw(rows: Sequence[Row], cost: str) -> Any:
    """A figure of the rows whose instance loaded. `cost` names a column, or the seconds."""
    figure = import_extra("matplotlib.figure", "--plot", "plot").Figure(
        figsize=(10, 4.5), layout="constrained"
    )
    success, costs = figure.subplots(1, 2, sharex=True)
    series = _series([row for row in rows if whole_number(row["pebbles"]) is not None])
    lines = []
    for index, by_count in enumerate(series.values()):
        counts, style = sorted(by_count), {"color": f"C{index}", "markersize": 4}
        solved = {n: [row for row in by_count[n] if row["status"] == "solved"] for n in counts}
        rates = [100 * len(solved[n]) / len(by_count[n]) for n in counts]
        lines += success.plot(counts, rates, "o-", **style)
        for column, dashes in (
            ("cost" if cost == "seconds" else cost, "o-"),
            (_BOUNDS[cost], "_:"),
        ):
            costs.plot(counts, [_mean(solved[n], column) for n in counts], dashes, **style)
    success.set(title="Success", ylabel="solved (%)", ylim=(-4, 104))
    costs.set(title="Cost of those solved (dotted: lower bound)", ylabel=f"mean {cost}")
    low, high = costs.dataLim.intervaly
    if low > 0 and high > 100 * low:
        costs.set_yscale("log")
    else:
        costs.set_ylim(bottom=0)
    for axes in (success, costs):
        axes.set_xlabel("agents")
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
    if any(series):
        # Older releases of matplotlib drop a label that begins with an underscore.
        blanks = [""] * len(lines)
        legend = figure.legend(lines, blanks, loc="outside lower center", ncols=2, frameon=False)
        for text, label in zip(legend.get_texts(), series, strict=True):
            text.set_text(label)
            text.set_parse_math(False)
    return figure


def _series(rows: Sequence[Row]) -> dict[str, dict[int, list[Row]]]:
    """Rows by line and agent count: a line for each set of options, and each board if few."""
    keys = ("board", "method", "objective", "options")
    varying = [key for key in keys if key == "board" or len({row[key] for row in rows}) > 1]
    if len({tuple(row[key] for key in varying) for row in rows}) > _MOST_LINES:
        varying.remove("board")
    series: dict[str, dict[int, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        label = ", ".join(row[key] for key in varying if row[key])
        series[label][whole_number(row["pebbles"]) or 0].append(row)
    return dict(sorted(series.items()))


def _mean(rows: Sequence[Row], column: str) -> float:
    values = [value for row in rows if (value := real_number(row.get(column))) is not None]
    return fmean(values) if values else float("nan")
