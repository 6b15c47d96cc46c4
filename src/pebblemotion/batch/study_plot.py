"""Throughput and lost time against the number of robots."""

from collections.abc import Sequence
from statistics import fmean
from typing import Any

from pebblemotion.batch.figures import add_legend, two_panels
from pebblemotion.batch.job import Row
from pebblemotion.batch.study_results import curves
from pebblemotion.simulation.summary import throughput_of


def draw_study(rows: Sequence[Row]) -> Any:
    """A line for each layout."""
    figure, (done, time) = two_panels("robots")
    series, lines, period = curves(rows), [], ""
    for index, points in enumerate(series.values()):
        counts, style = [each.robots for each in points], {"color": f"C{index}", "markersize": 4}
        rates, period = [each.throughputs for each in points], throughput_of(points[0].runs[0])[1]
        lines += done.plot(counts, list(map(fmean, rates)), "o-", **style)
        low, high = (list(map(end, rates)) for end in (min, max))
        done.fill_between(counts, low, high, color=style["color"], alpha=0.2, linewidth=0)
        for activity, dashes in (("lost", "o-"), ("driving", "o:")):
            shares = [100 * (each.mean("shares", activity) or 0) for each in points]
            time.plot(counts, shares, dashes, **style)
    done.set(title="Throughput (band: all seeds)", ylabel=f"tasks {period}")
    done.set_ylim(bottom=0)
    done.set_xlim(left=0)
    time.set(title="Time lost standing (dotted: driving)", ylabel="share (%)", ylim=(0, 100))
    add_legend(figure, lines, list(series))
    return figure
