"""What the plots have in common."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pebblemotion.batch.extras import import_extra
from pebblemotion.errors import InputError
from pebblemotion.files import require_writable, written_whole

_SUFFIXES = (".png", ".svg", ".pdf")


def require_plottable(path: Path) -> None:
    """Refuse, before the work, a plot that could not be made."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a plot's file name ends in {', '.join(_SUFFIXES)}")
    require_writable(path)
    import_extra("matplotlib", "--plot", "plot")


def two_panels(counted: str) -> tuple[Any, Any]:
    """A figure and its axes, side by side against a count of these."""
    figure = import_extra("matplotlib.figure", "--plot", "plot").Figure(
        figsize=(10, 4.5), layout="constrained"
    )
    panels = figure.subplots(1, 2, sharex=True)
    for axes in panels:
        axes.set_xlabel(counted)
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.grid(alpha=0.3)
    return figure, panels


def add_legend(figure: Any, lines: Sequence[Any], labels: Sequence[str]) -> None:
    if any(labels):
        # Older releases of matplotlib drop a label that begins with an underscore.
        blanks = [""] * len(lines)
        legend = figure.legend(lines, blanks, loc="outside lower center", ncols=2, frameon=False)
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set_text(label)
            text.set_parse_math(False)


def save_figure(figure: Any, path: Path) -> None:
    # A name in a script that the font lacks is drawn as boxes, which needs no warning.
    with written_whole(path) as file, warnings.catch_warnings(action="ignore"):
        figure.savefig(file, format=path.suffix[1:].lower(), dpi=150)
