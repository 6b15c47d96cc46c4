"""Where a table's items begin: below a title, a header and comments, or at once."""

from typing import NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.table_columns import (
    RoleColumns,
    TableKind,
    guessed_columns,
    rejoined,
)
from pebblemotion.formats.instances.table_vertices import TableVertices
from pebblemotion.formats.notes import note, note_each, note_unread
from pebblemotion.formats.parsing.spreadsheet import unguarded
from pebblemotion.formats.parsing.table import (
    TableRow,
    delimiter_of,
    note_title,
    parse_table,
    require_distinct,
    spaced_table,
)
from pebblemotion.model.names import shown

_MAX_TITLE_ROWS = 100


class _Header(NamedTuple):
    place: int
    row: TableRow
    columns: RoleColumns
    guessed: list[str]
    """The roles whose headings have words that we do not know."""
    delimiter: str | None


class ItemRows(NamedTuple):
    columns: RoleColumns
    width: int
    rows: list[TableRow]


def split_table(text: str, vertices: TableVertices, kind: TableKind) -> ItemRows:
    splitter = _Splitter(vertices, kind)
    columns, width, rows = splitter.table(text)
    rows = splitter.without_comments(rows, columns)
    for line, cells in rows:
        if len(cells) > width:
            raise InputError(
                f"line {line}: {shown(cells[width])} is in no column; "
                "a name that holds the separator needs quotes"
            )
    return ItemRows(columns, width, rows)


def cell_text(row: TableRow, columns: RoleColumns, role: str, may_lack: bool = False) -> str:
    cells = [row.cells[n] if n < len(row.cells) else "" for n in columns.get(role, ())]
    filled = {cell.strip() for cell in cells}
    if may_lack and filled <= {"", "*"}:
        return max(filled, default="")
    if "" in filled:
        raise InputError(f"line {row.line}: the row {shown(row.cells)} has no {role}")
    return ",".join(map(unguarded, cells))


class _Splitter:
    def __init__(self, vertices: TableVertices, kind: TableKind) -> None:
        self._vertices, self._kind = vertices, kind

    def table(self, text: str) -> ItemRows:
        rows, usual = parse_table(text), self._kind.usual
        if not rows:
            raise InputError("the table is empty")
        if table := self._headed(rows, self._headers(rows, delimiter_of(text))):
            return table
        first = next((row for row in rows if row.cells[1:] and row.cells[0] != "#"), rows[0])
        if self._may_lack_header(first.cells) and self._is_item(first, usual):
            return ItemRows(usual, len(usual), rows)
        # Between spaces, the bars in lists of goals look like separators.
        spaced = spaced_table(text)
        sure = [header for header in self._headers(spaced, None) if not header.guessed]
        if table := self._headed(spaced, sure):
            return table
        raise self._no_header(rows[0] if self._kind.is_listed else first)

    def without_comments(self, rows: list[TableRow], columns: RoleColumns) -> list[TableRow]:
        """A name may begin with "#", as #7 does. A comment holds no vertex, and is like prose."""
        kept, items, comments = [], [], []
        for row in rows:
            if (first := row.cells[0].strip()).startswith("#"):
                is_prose = first.split()[0] == "#" or len(row.cells) == 1
                if is_prose and not self._is_item(row, columns):
                    comments.append(" ".join(row.cells))
                    continue
                items.append(first)
            kept.append(row)
        place, item = self._kind.places[0].rstrip("s"), self._kind.item
        note_each(f"a row that begins with # and has a {place} is read as a {item}", items)
        note_each("a row that begins with # and holds no vertex is read as a comment", comments)
        return kept

    def _may_lack_header(self, cells: list[str]) -> bool:
        return len(cells) == len(self._kind.usual) and not self._kind.is_listed

    def _no_header(self, row: TableRow) -> InputError:
        kind = self._kind
        known = kind.known(row.cells)
        found = known | guessed_columns(row.cells, known, kind)
        lacking = " or the ".join(role for role in kind.places if role not in found)
        hint = f"; no heading means the {lacking}" if found and lacking else ""
        expected = f"expected the header {', '.join(kind.usual)}"
        return InputError(f"line {row.line}: {expected}, not {shown(row.cells)}{hint}")

    def _headers(self, rows: list[TableRow], delimiter: str | None) -> list[_Header]:
        """The rows that could be the header. A title could, too."""
        headers, kind = [], self._kind
        for place, (line, cells) in enumerate(rows[:_MAX_TITLE_ROWS]):
            if delimiter is None and len(joined := rejoined(cells)) == len(rows[-1].cells):
                cells = joined
            known = kind.known(cells)
            columns = known | (guessed := guessed_columns(cells, known, kind))
            if not all(role in columns for role in kind.places):
                continue
            # With no header, a pebble may go from a vertex "start" to a vertex "end".
            found = [self._vertices.find(cells[columns[r][0]]) is not None for r in kind.places]
            is_unheaded = self._may_lack_header(cells) and all(0 not in c for c in columns.values())
            if not (any(found) if guessed else is_unheaded and all(found)):
                headers.append(
                    _Header(place, TableRow(line, cells), columns, [*guessed], delimiter)
                )
        return headers

    def _headed(self, rows: list[TableRow], headers: list[_Header]) -> ItemRows | None:
        """The table below the likeliest header: one right above an item, and then a sure one."""

        def doubts(header: _Header) -> tuple[bool, bool]:
            below = self._below(header, rows[: header.place + 2])
            is_above_an_item = all(self._is_item(row, header.columns) for row in below)
            return not is_above_an_item, bool(header.guessed)

        if (header := min(headers, key=doubts, default=None)) is None:
            return None
        above = rows[: header.place]
        for row in above:
            if row.cells[0] != "#" and self._is_item(row, header.columns):
                raise InputError(f"line {row.line}: the row {shown(row.cells)} is above the header")
        note_title(above)
        self._note_columns(header)
        return ItemRows(header.columns, len(header.row.cells), self._below(header, rows))

    def _below(self, header: _Header, rows: list[TableRow]) -> list[TableRow]:
        """A list in the last column needs no quotes."""
        below, last = rows[header.place + 1 :], len(header.row.cells) - 1
        if not (self._kind.is_listed and header.columns[self._kind.places[0]] == [last]):
            return below
        join = (header.delimiter or " ").replace("\t", ";").join
        return [
            TableRow(line, [*cells[:last], join(cells[last:])] if cells[last:] else cells)
            for line, cells in below
        ]

    def _note_columns(self, header: _Header) -> None:
        cells, item = header.row.cells, self._kind.item
        used = [column for each in header.columns.values() for column in each]
        require_distinct(header.row, used)
        for role in header.guessed:
            note(f"the column {shown(cells[header.columns[role][0]])} is read as the {role}")
        unread = [cell.strip() or n + 1 for n, cell in enumerate(cells) if n not in used]
        note_unread("column", unread)
        if unread and item not in header.columns and not self._kind.is_listed:
            note(f"no column is headed {item}, so the {item}s are numbered from 0")

    def _is_item(self, row: TableRow, columns: RoleColumns) -> bool:
        try:
            cells = [cell_text(row, columns, role, role == "goal") for role in self._kind.places]
            if self._kind.is_listed:
                return all(map(self._vertices.stops, cells))
        except InputError:
            return False
        return any(cell and self._vertices.find(cell) is not None for cell in cells)
