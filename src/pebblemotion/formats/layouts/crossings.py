"""Telling of lanes that cross, where points may meet."""

from collections import defaultdict

from pebblemotion.formats.notes import note
from pebblemotion.model.board import Board
from pebblemotion.model.names import shown
from pebblemotion.model.site import Lane
from pebblemotion.structure.geometry import EdgeIndex, TooDense

_NAMED = 3
_ADVICE = "so robots may meet there; --radius keeps them apart"


def note_crossings(board: Board) -> None:
    """Those that share a group, or a waypoint where they cross, are kept apart already."""
    if board.site is None or board.floor is None:
        return
    edges, groups = board.graph.edges(), defaultdict(set)
    try:
        crossings = edges[EdgeIndex(board.floor, edges).crossings()].tolist()
    except TooDense:
        note(f"lanes lie so densely that some may cross, {_ADVICE}")
        return
    for group, *ends in board.structure.lane_groups.lanes.tolist():
        groups[frozenset(ends)].add(group)
    crossings = [
        (a, b) for a, b in crossings if groups[frozenset(a)].isdisjoint(groups[frozenset(b)])
    ]
    if crossings:
        named = [" and ".join(_named(board, *edge) for edge in each) for each in crossings[:_NAMED]]
        first = "; ".join(named) + "; ..." * (len(crossings) > _NAMED)
        note(f"lanes cross between waypoints ({len(crossings):,} in all: {first}), {_ADVICE}")


def _named(board: Board, one: int, other: int) -> str:
    assert board.site is not None
    ends = {board.vertices[one], board.vertices[other]}
    lane: Lane = next(each for each in board.site.lanes if {each.source, each.target} == ends)
    way = f"from {shown(lane.source)} to {shown(lane.target)}"
    return way if lane.id is None else f"{shown(lane.id)} {way}"
