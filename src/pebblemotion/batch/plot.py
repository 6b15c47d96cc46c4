"""Success and cost against the number of agents."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import Any

from pebblemotion.batch.figures import add_legend, two_panels
from pebblemotion.batch.job import Row
from pebblemotion.formats.parsing.cells import real_number
from pebblemotion.formats.parsing.text import whole_number

_BOUNDS = {
    "moves": "lower_bound",
    "makespan": "makespan_lower_bound",
    "sum_of_costs": "sum_of_costs_lower_bound",
    "distance": "distance_lower_bound",
    "seconds": "bound",
}
_MOST_LINES = 10


def draw(rows: Sequence[Row], cost: str) -> Any:
    """A figure of the rows whose instance loaded. `cost` names a column, or the seconds."""
    figure, (success, costs) = two_panels("agents")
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
    add_legend(figure, lines, list(series))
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
