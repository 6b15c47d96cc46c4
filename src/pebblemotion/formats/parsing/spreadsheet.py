"""Our CSV, in which the user's text does not act as a formula when a spreadsheet opens it."""

import csv
import io
import re
from collections.abc import Iterable

from pebblemotion.formats.parsing.text import inert

# Apostrophes count as part of the lead-in, so that guarding can be undone exactly.
_FORMULA = re.compile(r"['\s]*[-=+@\t\r\n\uff0d\uff1d\uff0b\uff20]")


def guarded(text: str) -> str:
    """`text` as a CSV cell: behind an apostrophe if it could start a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    """The text that `guarded` made this cell from."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell, 1) else cell


def cell_of(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.6f}"
    return "" if value is None else inert(str(value)).replace("\n", "\\n").strip()


def csv_line(cells: Iterable[str]) -> bytes:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(guarded, cells))
    return line.getvalue().encode()
