"""The part of a site that some vehicle types use, in indices."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import InputError
from pebblemotion.model.attributes import shortest_by_arc
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.names import ListedNames, Name, shown
from pebblemotion.model.places import SharedPlaces
from pebblemotion.model.site import Lane, Site, Waypoint, is_open
from pebblemotion.structure.geometry import Coordinates, Floats
from pebblemotion.structure.graph import Graph, graph_from_arcs, graph_from_edges
from pebblemotion.structure.lane_groups import LaneGroups, joined

# Levels are drawn side by side, with this share of their width between them.
_LEVEL_GAP = 0.2


class TypeLanes(NamedTuple):
    """Where one type may go. Of parallel lanes it takes the shortest, and then the fastest."""

    graph: Graph
    lanes: list[Lane]
    """One for each arc."""


class SitePart:
    """The waypoints that are open to any of the `types`, and their lanes.

    Attributes
    ----------
    groups, group_lanes
        The vertices of each exclusive group that has any, by its name; and likewise its lanes.
    lane_group_names
        What a message calls each of the structure's lane groups.
    floor, places
        None if the site has no coordinates.
    """

    def __init__(self, site: Site, types: set[str | None]) -> None:
        self.site, self.types = site, types
        self.waypoints = [each for each in site.waypoints.values() if is_open(each, types)]
        self.names = ListedNames((each.name for each in self.waypoints), "vertex")
        self.floor = _coordinates(self.waypoints) if site.has_coordinates else None
        self.places = None if self.floor is None else SharedPlaces(self.floor)
        members = defaultdict(list)
        for index, waypoint in enumerate(self.waypoints):
            for name in dict.fromkeys(waypoint.groups):
                members[name].append(index)
        self.groups: dict[Name, IntArray] = {name: as_array(own) for name, own in members.items()}
        self.group_lanes: dict[Name, IntArray] = {}
        self.lane_group_names: list[str] = []
        self.structure = self._structure()
        self._by_type: dict[str | None, TypeLanes] = {}
        self._last_made: SitePart | None = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_last_made": None}

    def for_types(self, types: set[str | None]) -> "SitePart":
        """Kept, as one job after another is posed for the same fleet."""
        if self._last_made is None or self._last_made.types != types:
            self._last_made = SitePart(self.site, types)
        return self._last_made

    def lanes_of(self, name: str | None) -> TypeLanes:
        """For a type of this part's."""
        if name not in self._by_type:
            lanes = sorted(self.site.lanes_for(name), key=_preference)
            arcs = self._arcs(lanes)
            graph = graph_from_arcs(len(self.names), arcs)
            found, first = np.unique(graph.arcs_between(arcs), return_index=True)
            self._by_type[name] = TypeLanes(graph, [lanes[n] for n in first[found >= 0].tolist()])
        return self._by_type[name]

    def lane(self, source: Name, target: Name, name: str | None) -> Lane:
        name = self.site.type_or_default(name)
        self.site.require_type(name)
        if self.site.types and name not in self.types:
            return self.for_types({name}).lane(source, target, name)
        (graph, lanes), ends = self.lanes_of(name), [*map(self.names.find, (source, target))]
        if min(ends) < 0 or (arc := graph.arc(*ends)) < 0:
            whose = "" if name is None else f" for the type {shown(name)}"
            raise InputError(f"no lane leads from {shown(source)} to {shown(target)}{whose}")
        return lanes[arc]

    @cached_property
    def stations(self) -> dict[str, tuple[Name, ...]]:
        return {
            name: tuple(each for each in dict.fromkeys(served) if each in self.names)
            for name, served in self.site.served().items()
        }

    def why_missing(self, name: Name) -> str | None:
        """To follow "which", for a waypoint of the site that is not here."""
        if isinstance(name, str | int) and (waypoint := self.site.waypoints.get(name)):
            own = _listed(sorted(map(str, self.types)))
            return f"is a node for {_listed(sorted(waypoint.types))} and not for {own}"
        return None

    def side_by_side(self) -> Floats | None:
        """A row (x, y) for drawing each vertex. North is up, and on a page y grows downwards."""
        if not (self.site.has_coordinates and self.waypoints):
            return None
        points, levels = _points(self.waypoints)
        width = np.ptp(points.real) * (1 + _LEVEL_GAP) or 1
        return np.column_stack([points.real + levels * width, 0 - points.imag])

    def _structure(self) -> BoardStructure:
        lanes = [lane for name in sorted(self.types, key=str) for lane in self.site.lanes_for(name)]
        arcs, size = self._arcs(lanes), len(self.names)
        graph, forward = graph_from_edges(size, arcs), graph_from_arcs(size, arcs)
        sizes = np.array([1 if each.length is None else each.length for each in lanes], np.float64)
        exclusive = [group for group in self.groups.values() if len(group) > 1]
        lane_groups = self._lane_groups(lanes, arcs)
        if self.places is not None:
            exclusive += self.places.shared()
            through, crossed = self.places.run_through(graph, forward)
            lane_groups = joined([lane_groups, through])
            self.lane_group_names += [f"the place of {shown(self.names[v])}" for v in crossed]
        return BoardStructure(
            graph,
            forward,
            shortest_by_arc(graph, arcs, sizes) if self.site.has_lengths else None,
            tuple(exclusive),
            lane_groups=lane_groups,
            no_waiting=as_array(np.flatnonzero([not each.may_wait for each in self.waypoints])),
        )

    def _lane_groups(self, lanes: Sequence[Lane], arcs: IntArray) -> LaneGroups:
        members = defaultdict(list)
        for index, lane in enumerate(lanes):
            for name in lane.groups if lane.source != lane.target else ():
                members[name].append(index)
        self.group_lanes = {name: np.unique(arcs[own], axis=0) for name, own in members.items()}
        self.lane_group_names += [f"exclusive group {shown(name)}" for name in members]
        named = list(enumerate(self.group_lanes.items()))
        driven = [(number, *arc) for number, (_, own) in named for arc in own.tolist()]
        held = [(number, v) for number, (name, _) in named for v in self.groups.get(name, ())]
        return LaneGroups(as_array(driven).reshape(-1, 3), as_array(held).reshape(-1, 2))

    def _arcs(self, lanes: Iterable[Lane]) -> IntArray:
        ends = [self.names.find(end) for lane in lanes for end in lane[:2]]
        return as_array(ends).reshape(-1, 2)


def _preference(lane: Lane) -> tuple[float, float]:
    return lane.length or 0, -(lane.speed_limit or math.inf)


def _points(waypoints: Sequence[Waypoint]) -> Coordinates:
    number = {level: n for n, level in enumerate(dict.fromkeys(each.level for each in waypoints))}
    points = np.array([complex(each.x or 0, each.y or 0) for each in waypoints], np.complex128)
    return Coordinates(points, as_array([number[each.level] for each in waypoints]))


def _coordinates(waypoints: Sequence[Waypoint]) -> Coordinates | None:
    """A model that has three waypoints or more, and all on one spot, has not been placed."""
    at = _points(waypoints)
    is_unplaced = len(waypoints) > 2 and (at.points == at.points[0]).all() and not at.levels.any()
    return None if is_unplaced else at


def _listed(names: Iterable[str]) -> str:
    return ", ".join(map(shown, names))
