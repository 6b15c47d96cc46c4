"""From the user's names for places to their indices. Each raises InputError."""

from collections.abc import Sequence
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.lookup import place_of, start_vertex
from pebblemotion.model.names import Name, plain, shown
from pebblemotion.model.vehicle import Vehicle


def start_of(board: Board, robot: Name, vehicle: Vehicle, name: Any) -> int:
    role = f"the start of robot {shown(robot)}"
    name = start_vertex(board, name, vehicle.type)
    place = place_of(board, name, role)
    if board.site and board.site.types and not board.open_to(vehicle.type, [name]):
        own = board.site.type_or_default(vehicle.type)
        raise InputError(f"{role} is {shown(name)}, which is not open to its type {shown(own)}")
    return place


def closure_of(board: Board, names: Sequence[Any]) -> tuple[int, ...]:
    """One place, or the two of an edge in rising order."""
    if len(names) not in (1, 2):
        raise InputError(f"a closure has one vertex or two, not {shown(names)}")
    places = tuple(sorted(place_of(board, each, "the closure's vertex") for each in names))
    if len(places) == 2 and not board.graph.joined(*places):
        raise InputError(f"no lane joins {shown(plain(names[0]))} and {shown(plain(names[1]))}")
    return places
