"""The CSV of results, which is also the record that a second run resumes from."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pebblemotion.batch.job import Row
from pebblemotion.errors import InputError
from pebblemotion.files import blaming, require_writable, write_all, writing, written_whole
from pebblemotion.formats.parsing.spreadsheet import cell_of, csv_line, unguarded
from pebblemotion.formats.parsing.table import parse_table
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.names import shown

STATUSES = ("solved", "unsolvable", "limit", "error")
COLUMNS = (
    *("instance", "agents", "status", "vertices", "pebbles"),
    *("moves", "lower_bound", "optimal", "makespan", "makespan_lower_bound"),
    *("sum_of_costs", "sum_of_costs_lower_bound", "seconds", "reason"),
    *("board", "method", "objective", "seed", "options", "digest"),
)
# Only where they are asked for, so that other results stay as older releases read them.
LENGTH_COLUMNS = ("distance", "distance_lower_bound", "duration")
# Results from before these columns gain them only with a new row.
_COST_COLUMNS = ("cost", "bound")
# By whether they have lengths, and costs.
_HEADERS = {
    (lengths, costs): (
        *COLUMNS[:-1],
        *LENGTH_COLUMNS * lengths,
        *_COST_COLUMNS * costs,
        COLUMNS[-1],
    )
    for lengths in (False, True)
    for costs in (False, True)
}
_WIDE = _HEADERS[True, True]
# A spreadsheet or a data frame saves a column of counts with gaps as 20.0.
_WHOLE_NUMBERS = (
    *("agents", "vertices", "pebbles", "moves", "lower_bound", "makespan"),
    *("makespan_lower_bound", "sum_of_costs", "sum_of_costs_lower_bound", "seed"),
    *("cost", "bound"),
)
_NEEDLESS_FRACTION = re.compile(r"^(-?[0-9]+)[.,]0*$")
_WHOLE_ROW_ENDING = re.compile(r'(sha256:[0-9a-f]{16}|digest)"?\s*$')


def as_cells(row: Row) -> dict[str, str]:
    """A row as the text that `read_results` gives back for it."""
    return {column: cell_of(row.get(column)) for column in _WIDE}


def read_results(path: Path) -> list[dict[str, str]]:
    """The rows so far, without one that a killed run left half-written."""
    require_writable(path)
    if not path.exists():
        return []
    with blaming(path):
        text = read_text(path)
        whole, newline, last = text.rpartition("\n")
        table = parse_table(whole if newline and not _WHOLE_ROW_ENDING.search(last) else text)
        columns = tuple(table[0].cells) if table else ()
        if text.strip() and columns not in _HEADERS.values():
            raise InputError("this is not a batch's results, so it is left as it is")
        rows = []
        for line, cells in table[1:]:
            row = dict.fromkeys(_WIDE, "") | dict(zip(columns, map(unguarded, cells), strict=False))
            if len(cells) > len(columns) or row["status"] not in STATUSES:
                raise InputError(f"line {line}: {shown(cells)} is not a row of results")
            for column in _WHOLE_NUMBERS:
                row[column] = _NEEDLESS_FRACTION.sub(r"\1", row[column])
            rows.append(row)
    return rows


@contextmanager
def appending(
    path: Path, kept: Sequence[Row], has_lengths: bool = False, grows: bool = True
) -> Iterator[Callable[[Row], None]]:
    """Make the file hold the `kept` rows, and give a function that adds one at once."""
    is_wide = has_lengths or any(row.get(column) for row in kept for column in LENGTH_COLUMNS)
    columns = _HEADERS[is_wide, grows or not kept or any(row.get("cost") for row in kept)]

    def line_of(row: Row) -> bytes:
        return csv_line(cell_of(row.get(column)) for column in columns)

    content = csv_line(columns) + b"".join(map(line_of, kept))
    with _claimed(path):
        is_unchanged = path.read_bytes() == content
    if not is_unchanged:
        with written_whole(path) as whole:
            whole.write(content)
    with _claimed(path) as file:
        yield lambda row: write_all(path, file, line_of(row))


@contextmanager
def _claimed(path: Path) -> Iterator[BinaryIO]:
    """The file, open for appending, unless another batch is writing to it."""
    with writing(path):
        file = path.open("ab", buffering=0)
    with file:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):  # Some network file systems have no locks.
                try:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    raise InputError(f"{path}: another batch is writing to it") from None
        yield file
