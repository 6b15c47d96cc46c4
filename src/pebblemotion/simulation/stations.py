"""The stops that random tasks run between."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.formats.notes import remark
from pebblemotion.model.board import Board
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import shown
from pebblemotion.structure.strong_components import in_largest, strong_components


def usable_stops(board: Board, type: str | None, chosen: Sequence[Any] | None) -> list[Any]:
    """Those among which a robot of that `type` can go to and fro.

    They are of the `chosen` ones, or else of the stations, or with too few of those any waypoints.
    """
    graph = board.part.lanes_of(type).graph if board.part and type else board.structure.forward
    is_within = in_largest(strong_components(graph))
    listed = _open_stations(board) if chosen is None else chosen
    stops = [each for each in listed if is_within[stop_places(board, each)].any()]
    if chosen is not None or len(stops) > 1:
        return stops
    if board.site:
        remark(
            "with fewer than two stations, random tasks run between any waypoints; see --stations"
        )
    is_within[board.structure.no_waiting] = False
    return [board.vertices[vertex] for vertex in np.flatnonzero(is_within).tolist()]


def shared_stops(lists: Sequence[Sequence[Any]], type: str | None) -> list[Any]:
    """Those that are in each of the lists, which are of several layouts or of one."""
    others = list(map(set, lists[1:]))
    stops = [stop for stop in dict.fromkeys(lists[0]) if all(stop in each for each in others)]
    if len(stops) < 2:
        whom = "a robot" if type is None else f"the type {shown(type)}"
        where = " in every layout" * bool(others)
        raise InputError(f"random tasks need two stops{where} that {whom} can drive between")
    return stops


def _open_stations(board: Board) -> list[Any]:
    stations = board.site.stations.items() if board.site else ()
    names = [name for name, each in stations if board.stations[name] and not each.is_locked]
    return [f"station:{name}" if name in board.vertices else name for name in names]
