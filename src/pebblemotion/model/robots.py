"""An instance's vehicles, checked against its board."""

import copy
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.names import Name, Names, shown
from pebblemotion.model.site import is_open
from pebblemotion.model.vehicle import POINT, Vehicle
from pebblemotion.structure.geometry import TOUCHING, Coordinates, Floats, close_vertices
from pebblemotion.structure.graph import Graph


class Robots:
    """`given` has the vehicles by pebble, and `board` the lanes of all their `types`.

    `type_of` is each pebble's place in `types`. There, None stands for every lane.
    """

    def __init__(
        self, board: Board, names: Names, vehicles: Vehicle | Mapping[Any, Vehicle] | None
    ) -> None:
        self.names = names
        self.given = vehicles_by_pebble(names, vehicles)
        self.types: list[str | None] = [None]
        self.type_of = ints(len(names))
        if board.site and board.site.types and len(names):
            own = [self._checked_type(board, pebble) for pebble in range(len(names))]
            self.types = list(dict.fromkeys(own))
            self.type_of = as_array(list(map(self.types.index, own)))
        self.board = board.for_types(self.types)
        self.radii = self.column("radius", 0)
        self.has_bodies = bool(self.radii.any())
        needs_floor = self.has_bodies or any(each.turn_rate for each in self.given.values())
        self.knows_distances = needs_floor or board.map_frame is not None
        """Whether the board's coordinates are known to be metres, and are of use."""
        self.measures_lanes = (
            self.knows_distances and board.structure.lengths is None and not board.site
        )
        """Whether the time of a move goes by those, and not by the board's lengths."""
        if needs_floor and self.board.floor is None:
            raise InputError(
                f"a {'radius' if self.has_bodies else 'turn rate'} needs the waypoints' "
                "coordinates, and this board has none"
            )

    def as_points(self, keeps_types: bool) -> "Robots":
        """The same robots with no bodies, and else free to use every lane of the board."""
        points = copy.copy(self)
        points.radii, points.has_bodies = np.zeros(len(self.names)), False
        if not keeps_types:
            points.graphs, points.lanes_of = [self.board.structure.forward], ints(len(self.names))
        return points

    def vehicle(self, pebble: int) -> Vehicle:
        return self.given.get(self.names[pebble], POINT)

    def column(self, field: str, default: float) -> Floats:
        """A number of each pebble's vehicle."""
        if not self.given:
            return np.full(len(self.names), float(default))
        values = (getattr(self.vehicle(pebble), field) for pebble in range(len(self.names)))
        return np.array([default if value is None else value for value in values], np.float64)

    @property
    def have_pace(self) -> bool:
        return any(each.speed or each.turn_rate for each in self.given.values())

    @property
    def floor(self) -> Coordinates:
        assert self.board.floor is not None, "only a vehicle that needs the floor may ask for it"
        return self.board.floor

    @cached_property
    def graphs(self) -> list[Graph]:
        """The arcs that each of the `types` may take."""
        if self.board.part is None or len(self.types) == 1:
            return [self.board.structure.forward]
        return [self.board.part.lanes_of(name).graph for name in self.types]

    @cached_property
    def lanes_of(self) -> IntArray:
        """For each pebble, the first of the `types` that has its very arcs, and as long."""
        first: dict[tuple[bytes, bytes], int] = {}
        keys = zip(
            (each.arcs().tobytes() for each in self.graphs), map(bytes, self._lengths), strict=True
        )
        return as_array([first.setdefault(key, n) for n, key in enumerate(keys)])[self.type_of]

    def lengths_of(self, arcs: Moves, pebbles: Moves) -> Floats:
        """That of each (source, target) row for its pebble, as types may have parallel lanes."""
        if len(self.types) == 1:
            return self.board.structure.lengths_of(arcs)
        lengths: Floats = self._lengths[self.type_of[pebbles], self.board.graph.arcs_between(arcs)]
        return lengths

    @cached_property
    def _lengths(self) -> Floats:
        """By type and arc of the board. With one type, nothing needs to be told apart."""
        structure, part = self.board.structure, self.board.part
        if part is None or len(self.types) == 1:
            return np.zeros((1, 0))
        table = np.tile(structure.lengths_of(structure.graph.arcs()), (len(self.types), 1))
        for row, name in zip(table, self.types if part.site.has_lengths else (), strict=False):
            graph, lanes = part.lanes_of(name)
            own = [1 if lane.length is None else lane.length for lane in lanes]
            row[structure.graph.arcs_between(graph.arcs())] = own
        return table

    def require_room(self, start: IntArray, goal: IntArray) -> None:
        """Refuse a start that is not open to its robot or overlaps, and goals on one place."""
        if (part := self.board.part) is not None:
            for pebble, vertex in enumerate(start.tolist() if len(self.types) > 1 else ()):
                if not is_open(part.waypoints[vertex], [own := self.types[self.type_of[pebble]]]):
                    message = (
                        f"the start of pebble {shown(self.names[pebble])} is "
                        f"{self._at(vertex)}, which is not open to its type {shown(own)}"
                    )
                    raise ItemError(message, "start", pebble)
            if part.places is not None:
                self._require_own_places(part.places.of, start, "start")
                self._require_own_places(part.places.of, goal, "goal")
        if overlap := self.overlap(start):
            one, other, how = overlap
            raise ItemError(f"{how}, so they overlap at the start", "start", other, one)

    def overlap(self, vertices: IntArray) -> tuple[int, int, str] | None:
        """Two pebbles that would overlap on these, and that in words. -1 is no vertex."""
        if not self.has_bodies:
            return None
        placed = as_array(np.flatnonzero(vertices >= 0))
        pairs, gaps = close_vertices(self.floor.of(vertices[placed]), 2 * self.radii.max())
        is_overlap = gaps < self.radii[placed[pairs]].sum(axis=1) - TOUCHING
        if not is_overlap.any():
            return None
        one, other, gap = min(zip(*placed[pairs[is_overlap]].T, gaps[is_overlap], strict=True))
        how = (
            f"{self._both(one, other)} have radii of {self.radii[one]:g} and "
            f"{self.radii[other]:g} m, and {self._at(vertices[one])} and "
            f"{self._at(vertices[other])} are only {gap:.3g} m apart"
        )
        return int(one), int(other), how

    def _require_own_places(self, place_of: IntArray, vertices: IntArray, role: str) -> None:
        first: dict[int, int] = {}
        for pebble, vertex in enumerate(vertices.tolist()):
            if vertex >= 0 and (earlier := first.setdefault(place_of[vertex], pebble)) != pebble:
                message = (
                    f"{self._both(earlier, pebble)} have the {role}s {self._at(vertices[earlier])} "
                    f"and {self._at(vertex)}, which share a place"
                )
                raise ItemError(message, role, pebble, earlier)

    def _checked_type(self, board: Board, pebble: int) -> str | None:
        assert board.site is not None
        try:
            board.site.require_type(name := self.vehicle(pebble).type)
        except InputError as error:
            message = f"for pebble {shown(self.names[pebble])}, {error}"
            raise ItemError(message, "vehicle", pebble) from None
        return board.site.type_or_default(name)

    def _both(self, one: int, other: int) -> str:
        return f"pebbles {shown(self.names[one])} and {shown(self.names[other])}"

    def _at(self, vertex: int) -> str:
        return shown(self.board.vertices[int(vertex)])


def vehicles_by_pebble(names: Names, vehicles: object) -> dict[Name, Vehicle]:
    """In the pebbles' order, and without those that say nothing."""
    if vehicles is None or isinstance(vehicles, Vehicle):
        return {} if vehicles in (None, POINT) else dict.fromkeys(names, vehicles or POINT)
    if not isinstance(vehicles, Mapping):
        raise InputError(f"vehicles are a Vehicle or {{pebble: Vehicle}}, not {shown(vehicles)}")
    found = {}
    for pebble, vehicle in vehicles.items():
        if (index := names.find(pebble)) < 0:
            raise InputError(f"there is a vehicle for {shown(pebble)}, which is not a pebble")
        if not isinstance(vehicle, Vehicle):
            raise InputError(f"the vehicle of {shown(pebble)} is {shown(vehicle)}, not a Vehicle")
        found[index] = vehicle
    return {names[index]: found[index] for index in sorted(found) if found[index] != POINT}
