"""An instance: a board, and where each pebble starts and must end."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import Any, TypeAlias

import numpy as np

from pebblemotion.arrays import IntArray, as_array, inverse
from pebblemotion.errors import InputError
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.model.item_error import ItemError
from pebblemotion.model.layers import Layers
from pebblemotion.model.lookup import start_vertex, why_missing, without_stations
from pebblemotion.model.names import ListedNames, Name, Names, plain, shown
from pebblemotion.model.robots import Robots
from pebblemotion.model.vehicle import Vehicle

Arrangement: TypeAlias = Mapping[Any, Any] | Iterable[Any]


class Instance:
    """Pebbles on a board, with a start and a goal.

    Parameters
    ----------
    graph
        A `Board`, or anything that `Board` accepts.
    start, goal
        `{pebble: vertex}`, or two equally long sequences of vertices, whose pebbles are then
        named 0, 1, 2, ... A goal may also be `ANYWHERE` or an `AnyOf`. A station's name stands for
        its waypoints; if a vertex has that name too, write "station:" before it.
    pinned
        The pebbles that never move. They need no goal.
    vehicles
        One `Vehicle` for all pebbles, or `{pebble: Vehicle}` for some. If they are of other types
        than the board was made for, `instance.board` is the site's board for theirs.

    Raises
    ------
    InputError
        If two pebbles share a vertex or an exclusive group or overlap, a vertex or a type is
        unknown, or a pebble lacks a start or a goal.

    Examples
    --------
    >>> Instance([("a", "b"), ("b", "c")], {"cart": "a"}, {"cart": "c"})
    <Instance of 1 pebble on 3 vertices>
    """

    def __init__(
        self,
        graph: Any,
        start: Arrangement,
        goal: Arrangement,
        *,
        pinned: Iterable[Any] = (),
        vehicles: Vehicle | Mapping[Any, Vehicle] | None = None,
    ) -> None:
        board = graph if isinstance(graph, Board) else Board(graph)
        self.notes = board.notes
        """What was guessed or left out in reading it, or its board, from a file."""
        starts, goals = by_pebble(start, "start"), by_pebble(goal, "goal")
        self.pebbles: Names = ListedNames(starts, "pebble")
        self.robots = Robots(board, self.pebbles, vehicles)
        """The vehicles in indices. It is not part of the public interface."""
        self.board = self.robots.board
        self.pinned_indices = self._find_pinned(pinned)
        if len(self.pinned_indices):
            keys = list(starts)
            goals = {keys[index]: ANYWHERE for index in self.pinned_indices.tolist()} | dict(goals)
        for pebble in starts:
            if pebble not in goals:
                raise InputError(
                    f"pebble {shown(pebble)} has no goal; "
                    "to let it end anywhere, give it the goal pebblemotion.ANYWHERE"
                )
        for pebble in goals if len(goals) > len(starts) else ():
            if pebble not in starts:
                raise InputError(f"pebble {shown(pebble)} has no start")
        places = (
            start_vertex(self.board, name, self.robots.vehicle(pebble).type) if board.site else name
            for pebble, name in enumerate(starts.values())
        )
        self.start_indices = placed = self._locate(enumerate(places), "start")
        self._require_one_to_a_group()
        self.goals = self._index_goals(
            [without_stations(self.board, goals[each]) for each in starts]
        )
        self.robots.require_room(placed, self.goals.of)

    @property
    def vehicles(self) -> Mapping[Any, Vehicle]:
        """`{pebble: Vehicle}` for those that have one."""
        return MappingProxyType(self.robots.given)

    @cached_property
    def layers(self) -> Layers:
        """The instance as the rules have it. It is not part of the public interface."""
        return Layers(self.robots, self.start_indices, self.goals)

    @property
    def goal_indices(self) -> IntArray:
        """Each pebble's goal vertex; negative for one that is idle or has a set."""
        return self.goals.of

    @property
    def pinned(self) -> tuple[Name, ...]:
        """The pebbles that never move."""
        return tuple(self.pebbles[index] for index in self.pinned_indices.tolist())

    @property
    def start(self) -> Mapping[Any, Any]:
        """`{pebble: vertex}` at the start."""
        return MappingProxyType(self._named[0])

    @property
    def goal(self) -> Mapping[Any, Any]:
        """Each pebble's goal: a vertex, `ANYWHERE` or an `AnyOf`."""
        return MappingProxyType(self._named[1])

    @property
    def holes(self) -> int:
        """How many vertices are empty."""
        return len(self.board) - len(self.pebbles)

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that a plan's indices depend on.

        Not names, nor the pebbles' order, nor what only restricts the moves, which `verify` checks.
        """
        graph, order = self.board.graph, np.argsort(self.start_indices, kind="stable")
        digest = hashlib.sha256()
        for part in (
            [graph.size, len(order)],
            graph.indptr,
            graph.indices,
            self.start_indices[order],
            self.goal_indices[order],
            *(part for members in self.goals.sets for part in ([len(members)], members)),
        ):
            digest.update(as_array(part).astype("<i4", copy=False).data)
        return digest.hexdigest()

    def __repr__(self) -> str:
        vertices = counted(len(self.board), "vertex", "vertices")
        return f"<Instance of {counted(len(self.pebbles), 'pebble')} on {vertices}>"

    @cached_property
    def _named(self) -> list[dict[Name, Any]]:
        name = self.board.vertices.__getitem__
        free: dict[int, Any] = {IDLE: ANYWHERE}
        for number, members in enumerate(self.goals.sets):
            free[FIRST_SET - number] = AnyOf(map(name, members.tolist()))
        return [
            {
                pebble: name(index) if index >= 0 else free[index]
                for pebble, index in zip(self.pebbles, indices, strict=True)
            }
            for indices in (self.start_indices.tolist(), self.goal_indices.tolist())
        ]

    def _find_pinned(self, pinned: Iterable[Any]) -> IntArray:
        if not isinstance(pinned, Iterable) or isinstance(pinned, str | bytes):
            raise InputError(f"pinned must be a list of pebbles, not {shown(pinned)}")
        found = set()
        for number, pebble in enumerate(pinned):
            if (index := self.pebbles.find(pebble)) < 0:
                raise ItemError(f"there is no pebble {shown(pebble)} to pin", "pinned", number)
            found.add(index)
        return as_array(sorted(found))

    def _require_one_to_a_group(self) -> None:
        if not self.board.structure.exclusive:
            return
        at = dict(zip(self.start_indices.tolist(), range(len(self.pebbles)), strict=True))
        for name, group in self.board.exclusive.items():
            inside = sorted(
                at[index] for index in map(self.board.vertices.find, group) if index in at
            )
            if len(inside) > 1:
                one, other = (shown(self.pebbles[each]) for each in inside[:2])
                message = f"pebbles {one} and {other} both start in exclusive group {shown(name)}"
                raise ItemError(message, "start", inside[1], inside[0])

    def _index_goals(self, goals: Sequence[Any]) -> Goals:
        of, single = [IDLE] * len(goals), []
        numbers: dict[AnyOf, int] = {}
        sets: dict[int, IntArray] = {}
        for pebble, goal in enumerate(goals):
            if isinstance(goal, AnyOf):
                number = numbers.setdefault(goal, len(numbers))
                if number not in sets:
                    sets[number] = as_array(sorted(self._find(pebble, v, "goal") for v in goal))
                of[pebble] = FIRST_SET - number
            elif goal is not ANYWHERE:
                single.append(pebble)
        indices = as_array(of)
        indices[single] = self._locate(((pebble, goals[pebble]) for pebble in single), "goal")
        # Sets are numbered by their vertices, so that the pebbles' order changes no fingerprint.
        order = sorted(sets, key=lambda number: sets[number].tolist())
        in_a_set = indices <= FIRST_SET
        indices[in_a_set] = FIRST_SET - inverse(order)[FIRST_SET - indices[in_a_set]]
        return Goals(indices, tuple(sets[number] for number in order))

    def _locate(self, vertices: Iterable[tuple[int, Name]], role: str) -> IntArray:
        """The indices of distinct vertices, each given with its pebble."""
        pebble_at: dict[int, int] = {}
        for pebble, vertex in vertices:
            earlier = pebble_at.setdefault(self._find(pebble, vertex, role), pebble)
            if earlier != pebble:
                message = (
                    f"pebbles {shown(self.pebbles[earlier])} and {shown(self.pebbles[pebble])} "
                    f"share the {role} {shown(plain(vertex))}"
                )
                raise ItemError(message, role, pebble, earlier)
        return as_array(list(pebble_at))

    def _find(self, pebble: int, vertex: Name, role: str) -> int:
        if (index := self.board.vertices.find(vertex)) < 0:
            message = (
                f"the {role} of pebble {shown(self.pebbles[pebble])} is {shown(plain(vertex))}, "
                f"which {why_missing(self.board, vertex)}"
            )
            raise ItemError(message, role, pebble)
        return index


def by_pebble(arrangement: Arrangement, role: str) -> Mapping[Any, Any]:
    if isinstance(arrangement, Mapping):
        return arrangement
    if isinstance(arrangement, Iterable) and not isinstance(arrangement, str | set | frozenset):
        return dict(enumerate(arrangement))
    raise InputError(
        f"the {role} must be {{pebble: vertex}} or a sequence of vertices, not {shown(arrangement)}"
    )
