"""A CSV of pebble, start and goal, for a board that is a file of its own."""

from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents, Pebble, by_row
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.table_columns import (
    PEBBLES,
    VEHICLE_COLUMNS,
    RoleColumns,
    TableKind,
)
from pebblemotion.formats.instances.table_rows import cell_text, split_table
from pebblemotion.formats.instances.table_vertices import TableVertices
from pebblemotion.formats.notes import listed, note, remark
from pebblemotion.formats.parsing.cells import flag, real_number
from pebblemotion.formats.parsing.table import TableRow, heading, note_totals
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.names import Name, shown
from pebblemotion.model.site import Site
from pebblemotion.model.vehicle import POINT, Vehicle


def read(text: str, reading: Reading, layout: Contents, kind: TableKind = PEBBLES) -> Contents:
    """Of the `kind` ROBOTS, none has a goal."""
    columns, _, rows = split_table(text, TableVertices(layout), kind)
    note_totals(rows, f"a {kind.item}")
    starts = [cell_text(row, columns, "start") for row in rows]
    goals = [cell_text(row, columns, "goal", may_lack=True) for row in rows]
    vehicles = [_vehicle(row, columns, layout.board.site) for row in rows]
    if any(each.type for each in vehicles) and not (layout.board.site and layout.board.site.types):
        remark("the board has no vehicle types, so every robot may use every lane")
    vertices = TableVertices(layout.for_types(each.type for each in vehicles), starts + goals)
    pebbles = [
        Pebble(
            cell_text(row, columns, kind.item).strip() if kind.item in columns else number,
            *_ends(vertices, start, goal, vehicle, row),
            _is_pinned(row, columns),
            vehicle,
        )
        for number, (row, start, goal, vehicle) in enumerate(
            zip(rows, starts, goals, vehicles, strict=True)
        )
    ]
    idle = [p.name for p, goal in zip(pebbles, goals, strict=True) if not (goal or p.is_pinned)]
    if idle and "goal" in columns and not reading.unlabelled:
        note(f"an empty goal is read as *, so {listed(idle)} may end anywhere")
    return Contents(vertices.board, pebbles, by_row([row.line for row in rows]))


def _ends(
    vertices: TableVertices, start: str, goal: str, vehicle: Vehicle, row: TableRow
) -> tuple[Name, Name]:
    try:
        vertex = vertices.start(start, vehicle.type)
        # A pebble may stay where none may be sent.
        return vertex, vertex if goal == start else vertices.goal(goal) if goal else ANYWHERE
    except InputError as error:
        raise InputError(f"line {row.line}: {error}") from None


def _vehicle(row: TableRow, columns: RoleColumns, site: Site | None) -> Vehicle:
    fields: dict[str, Any] = {}
    for role in filter(columns.__contains__, VEHICLE_COLUMNS):
        if (text := cell_text(row, columns, role, may_lack=True).strip()) not in ("", "*"):
            number = real_number(text)
            fields[role] = text if role == "type" or number is None else number
    if site and (name := fields.get("type")) not in (None, *site.types):
        # A spreadsheet saves a column of numbers with gaps as 2.0.
        fields["type"] = whole if (whole := str(name).removesuffix(".0")) in site.types else name
    try:
        vehicle = Vehicle(**fields) if fields else POINT
        if site:
            site.require_type(vehicle.type)
    except InputError as error:
        raise InputError(f"line {row.line}: {error}") from None
    return vehicle


def _is_pinned(row: TableRow, columns: RoleColumns) -> bool:
    if not (text := cell_text(row, columns, "pinned", may_lack=True)):
        return False
    if (is_pinned := heading(text) == "pinned" or flag(text)) is None:
        raise InputError(f"line {row.line}: pinned is {shown(text)}, not true or false")
    return is_pinned
