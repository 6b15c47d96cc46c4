"""From the user's names for places to the roadmap's numbers. Each raises InputError."""

from collections.abc import Sequence
from typing import Any

from pebblemotion.arrays import IntArray
from pebblemotion.errors import InputError
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.lookup import start_vertex, why_missing, without_stations
from pebblemotion.model.names import Name, plain, shown
from pebblemotion.model.vehicle import Vehicle


def place_of(board: Board, name: Any, role: str) -> int:
    if (place := board.vertices.find(name)) < 0:
        raise InputError(f"{role} is {shown(plain(name))}, which {why_missing(board, name)}")
    return place


def ends_of(roadmap: Roadmap, stop: Any) -> IntArray:
    """The rising vertices of a vertex, a station or an `AnyOf`."""
    goal = without_stations(roadmap.board, stop)
    names = goal if isinstance(goal, AnyOf) else [goal]
    return roadmap.ends([place_of(roadmap.board, each, "a stop") for each in names])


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
