"""Robots in the user's names, onto a roadmap and back: for a new fleet, a join and a saved one."""

from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.distances import sizes
from pebblemotion.errors import InputError
from pebblemotion.fleet.naming import closure_of, start_of
from pebblemotion.fleet.network import Network
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.fleet.robot import Drive, Robot
from pebblemotion.fleet.traffic import Traffic
from pebblemotion.model.compass import COMPASS
from pebblemotion.model.lookup import place_of
from pebblemotion.model.names import ListedNames, Name, shown
from pebblemotion.model.vehicle import Vehicle

_MOST_ENTRIES = 4 * sizes.MAX_ENTRIES


class PlacedRobot(NamedTuple):
    """A robot on its `position`, with the moves that it is to make from there.

    Each of the `walks` has the vertices of one move or passage. Of the first it has `driven` so
    many moves, and so many of those that are left are `released`. A turning robot has a `heading`.
    """

    name: Name
    vehicle: Vehicle
    position: Any
    is_held: bool = False
    walks: Sequence[Sequence[Name]] = ()
    driven: int = 0
    released: int = 0
    heading: str | None = None


def traffic_of(
    network: Network, placements: Sequence[PlacedRobot], closures: Iterable[Sequence[Name]]
) -> Traffic:
    """Raises InputError."""
    ListedNames((each.name for each in placements), "robot")
    walks = [_lanes(network, each, walk) for each in placements for walk in each.walks]
    roadmap = Roadmap.of(network, walks)
    require_memory(roadmap, len(placements))
    traffic = Traffic(roadmap, len(placements))
    for each in placements:
        traffic.add(*robot_of(roadmap, each))
    require_apart(roadmap, traffic.names.tolist(), *traffic.holdings())
    traffic.closures = dict.fromkeys(closure_of(roadmap.board, each) for each in closures)
    return traffic


def placements_of(traffic: Traffic) -> list[PlacedRobot]:
    roadmap, name, found = traffic.roadmap, traffic.roadmap.board.vertices.__getitem__, []
    places, headings = traffic.places().tolist(), traffic.headings()
    for robot in traffic.robots.values():
        arcs = [arc for arc, _ in groupby(each.arc for each in robot.drives)]
        walks = [[*map(name, roadmap.places_of(arc))] for arc in arcs]
        driven = sum(len(each) - 1 for each in walks) - len(robot.drives)
        own = robot.name, robot.vehicle, name(places[robot.number]), robot.is_held
        found.append(PlacedRobot(*own, walks, driven, robot.released, headings.get(robot.name)))
    return found


def closures_of(traffic: Traffic) -> list[list[Name]]:
    return [[traffic.roadmap.board.vertices[place] for place in each] for each in traffic.closures]


def robot_of(roadmap: Roadmap, placement: PlacedRobot) -> tuple[Robot, int]:
    """With the vertex on which its moves end."""
    name, vehicle, board = placement.name, placement.vehicle, roadmap.board
    robot = Robot(name, vehicle, is_held=placement.is_held)
    model = roadmap.network.model_of(vehicle)
    assert model is not None
    if name is None:
        raise InputError("None cannot name a robot, as it lets the fleet choose one")
    if placement.heading not in (None, *COMPASS * (roadmap.headings.count > 1)):
        raise InputError(f"robot {shown(name)} cannot face {shown(placement.heading)}")
    place = start_of(board, name, vehicle, placement.position)
    for walk in placement.walks:
        places = list(map(board.vertices.find, walk))
        arc = roadmap.arc(model, places[0], places[-1])
        robot.drives.extend(Drive(arc, *lane) for lane in pairwise(places))
    if placement.driven and placement.driven >= len(placement.walks and placement.walks[0]) - 1:
        raise InputError(f"robot {shown(name)} has driven more moves than its passage has")
    for _ in range(placement.driven):
        robot.drives.popleft()
    for drive in robot.drives:
        if drive.source != place:
            raise InputError(f"the moves of robot {shown(name)} do not go on from where it is")
        place = drive.target
    if placement.released > len(robot.drives):
        raise InputError(f"robot {shown(name)} has more released moves than moves")
    robot.released = placement.released
    return robot, roadmap.start(model, place, COMPASS.index(placement.heading or COMPASS[0]))


def _lanes(network: Network, placement: PlacedRobot, walk: Sequence[Name]) -> list[int]:
    name, model = shown(placement.name), network.model_of(placement.vehicle)
    assert model is not None
    places = [place_of(network.board, each, f"a vertex of robot {name}") for each in walk]
    if network.headings is not None or not (lanes := network.walk(model, places)):
        raise InputError(f"robot {name} cannot drive {shown(list(walk))} in one go")
    return lanes


def require_apart(
    roadmap: Roadmap, names: Sequence[Name], robots: IntArray, transitions: IntArray
) -> None:
    """Refuse two `robots` whose `transitions` hold one resource."""
    rows, resources = roadmap.held.arcs_from(transitions)
    order = np.lexsort((rows, resources))
    rows, resources = rows[order], resources[order]
    is_shared = (np.diff(resources) == 0) & (np.diff(robots[rows]) != 0)
    for index in np.flatnonzero(is_shared)[:1].tolist():
        pair = rows[index : index + 2]
        one, other = (shown(names[each]) for each in robots[pair].tolist())
        first, second = (roadmap.in_words(each) for each in transitions[pair].tolist())
        raise InputError(f"robot {other} {second} would be in the way of robot {one} {first}")


def require_memory(roadmap: Roadmap, robots: int) -> None:
    """Each robot has a cost for every vertex."""
    if robots * roadmap.graph.size > _MOST_ENTRIES:
        raise InputError(
            f"{robots:,} robots on {roadmap.graph.size:,} vertices are too many for a fleet; "
            f"their product may be {_MOST_ENTRIES:,}"
        )
