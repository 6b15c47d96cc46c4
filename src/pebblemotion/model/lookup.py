"""From what a user calls a start, a goal or a stop to vertices."""

from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.names import Name, plain, shown


def start_vertex(board: Board, name: Name, type: str | None) -> Name:
    """For a station, its one waypoint that is open to the `type`."""
    if (served := _station(board, name, "start")) is None:
        return name
    if len(own := board.open_to(type, served)) != 1:
        listed = ", ".join(map(shown, served))
        raise InputError(f"the start {shown(name)} stands for {listed}; name one of them")
    return own[0]


def without_stations(board: Board, goal: Any) -> Any:
    """A goal with its stations' waypoints in their place."""
    if board.site is None or goal is ANYWHERE:
        return goal
    members = goal if isinstance(goal, AnyOf) else [goal]
    served = [vertex for each in members for vertex in _station(board, each, "goal") or [each]]
    return AnyOf(served) if isinstance(goal, AnyOf) or len(served) > 1 else served[0]


def place_of(board: Board, name: Any, role: str) -> int:
    if (place := board.vertices.find(name)) < 0:
        raise InputError(f"{role} is {shown(plain(name))}, which {why_missing(board, name)}")
    return place


def stop_places(board: Board, stop: Any) -> list[int]:
    """The indices of the vertices of a vertex, a station or an `AnyOf`."""
    goal = without_stations(board, stop)
    return [
        place_of(board, each, "a stop") for each in (goal if isinstance(goal, AnyOf) else [goal])
    ]


def why_missing(board: Board, name: Name) -> str:
    """What is wrong with a name that is no vertex of the board, to follow "which"."""
    return (board.part and board.part.why_missing(name)) or board.vertices.why_missing(name)


def _station(board: Board, name: Name, role: str) -> tuple[Name, ...] | None:
    """Its waypoints, if the name is a station's and no vertex's."""
    if not (board.site and isinstance(name, str)) or name in board.vertices:
        return None
    name = name if name in board.stations else name.removeprefix("station:")
    if role == "goal" and (station := board.site.stations.get(name)) and station.is_locked:
        raise InputError(f"the goal {shown(name)} is a locked location")
    if (served := board.stations.get(name)) == ():
        raise InputError(f"the {role} {shown(name)} is a station with no usable node")
    return served
