"""An instance's vehicles as data for the rules, so that no solver needs to know of them.

Robots with the same lanes and the same conflicts are of one *kind*. Each kind gets a *layer*: a
copy of its part of the board. The copies of a vertex are an exclusive group, and so is all that
would bring two discs too close.

Where nobody may wait, a robot may still start or end. So such a vertex gets a further copy that
can only be left if it is a start, and one that can only be entered if it is a goal.
"""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array, ints, narrowest
from pebblemotion.errors import InputError
from pebblemotion.model.board_structure import BoardStructure, structure_from_arcs
from pebblemotion.model.clearance import Clearance, Users
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.model.robots import Robots
from pebblemotion.structure.graph import Graph, rows_of
from pebblemotion.structure.lane_groups import LaneGroups, joined

MOST_KINDS = 32
_USUAL, _START, _GOAL = _ROLES = range(3)


class Layers:
    """Pebble p starts on `start[p]` of `structure`, whose vertex v is a copy of `place[v]`.

    `layer[v]` counts the kinds from 1, and is negative for a start or goal where nobody waits.
    `place` is None if nothing needs a copy. For a fleet, every vertex may become a start or a goal.
    """

    def __init__(
        self, robots: Robots, start: IntArray, goals: Goals, for_a_fleet: bool = False
    ) -> None:
        self.structure = board = robots.board.structure
        self.start, self._goals, self._for_a_fleet = start, goals, for_a_fleet
        self.place: IntArray | None = None
        radii, size_of = robots.radii[:1], ints(len(start))
        if robots.has_bodies:
            clearance = Clearance(robots.floor, board.graph.edges(), robots.radii.max())
            radii, size_of = clearance.sizes(robots.radii)
        kinds, kind_of = np.unique(robots.lanes_of * len(radii) + size_of, return_inverse=True)
        if len(kinds) > MOST_KINDS:
            raise InputError(
                f"the robots have {len(kinds):,} mixes of lanes and radius, and the limit is "
                f"{MOST_KINDS}; round their radii up to fewer sizes"
            )
        self._kind_of = as_array(kind_of)
        graphs = [robots.graphs[each] for each in (kinds // max(len(radii), 1)).tolist()]
        self.layer = ints(board.graph.size, 1)
        ends = np.concatenate([start, goals.vertices]) if len(board.no_waiting) else ints(0)
        ends = board.no_waiting if for_a_fleet else ends
        if len(kinds) > 1 or np.isin(ends, board.no_waiting).any():
            self.place, self.layer = self._number_copies(graphs, board.no_waiting)
            self.structure = self._copied(robots, graphs, self.place)
            self.start = self._copy[_START, self._kind_of, start]
        if robots.has_bodies:
            self._add_bodies(
                board, clearance, radii.tolist(), (kinds % len(radii))[abs(self.layer) - 1]
            )

    def goals(self, unlabelled: bool = False) -> Goals:
        goals = self._goals.unlabelled() if unlabelled else self._goals
        if self.place is None:
            return goals
        if len(goals.filled):
            return self._filled(goals)
        of, sets = goals.of.copy(), list[IntArray]()
        known: dict[tuple[int, int], int] = {}
        for pebble in np.flatnonzero(goals.of != IDLE).tolist():
            if (key := (goals.of[pebble], self._kind_of[pebble])) not in known:
                ends = self._ends(goals.vertices_of(pebble), key[1])
                is_single = len(ends) == 1 and key[0] >= 0
                known[key] = ends[0] if is_single else FIRST_SET - len(sets)
                sets += [] if is_single else [ends]
            of[pebble] = known[key]
        return Goals(of, tuple(sets))

    def copies_for(self, pebble: int) -> IntArray:
        """Two rows by vertex: the copy that the pebble would start on, and that for a goal."""
        if self.place is None:
            return as_array(np.tile(np.arange(self.structure.graph.size), (2, 1)))
        return self._copy[_START:, self._kind_of[pebble]]

    def on_the_board(self, moves: Moves) -> Moves:
        if self.place is None:
            return moves
        return self.place.astype(narrowest(self._copy.shape[2]))[moves]

    def in_layers(self, moves: Moves, movers: Moves) -> Moves:
        """Legal moves on the board, each made by one of the `movers`, as moves of `structure`."""
        roles = np.full(moves.shape, _USUAL)
        roles[np.unique(movers, return_index=True)[1], 0] = _START
        roles[len(movers) - 1 - np.unique(movers[::-1], return_index=True)[1], 1] = _GOAL
        found: Moves = self._copy[roles, self._kind_of[movers, None], moves]
        return found

    def _number_copies(
        self, graphs: list[Graph], no_waiting: IntArray
    ) -> tuple[IntArray, IntArray]:
        """Make `_copy[role, kind, vertex]`, or -1. Returns the place and the layer of each copy."""
        size = graphs[0].size
        is_used = np.zeros((len(_ROLES), len(graphs), size), np.bool_)
        is_used[_START, self._kind_of, self.start] = True
        for kind, graph in enumerate(graphs):
            is_used[_USUAL, kind, graph.arcs()] = True
            own = Goals(self._goals.of[self._kind_of == kind], self._goals.sets)
            is_used[_USUAL, kind, own.vertices] = True
        is_used[_USUAL] |= is_used[_START]
        is_used[_GOAL] = is_used[_USUAL] & np.isin(np.arange(size), self._goals.vertices)
        is_used |= self._for_a_fleet
        may_wait = ~np.isin(np.arange(size), no_waiting)
        is_used[_START:, :, may_wait] = False
        self._copy = as_array(np.where(is_used, is_used.cumsum().reshape(is_used.shape) - 1, -1))
        self._copy[_START:, :, may_wait] = self._copy[_USUAL][:, may_wait]
        roles, kinds, vertices = is_used.nonzero()
        return as_array(vertices), as_array((1 + kinds) * np.where(roles == _USUAL, 1, -1))

    def _copied(self, robots: Robots, graphs: list[Graph], place: IntArray) -> BoardStructure:
        board = robots.board.structure
        arcs = np.concatenate(
            [
                self._copy[[source, target], kind, graph.arcs()]
                for kind, graph in enumerate(graphs)
                for source in (_USUAL, _START)
                for target in (_USUAL, _GOAL)
            ]
        )
        copied = structure_from_arcs(len(place), arcs[(arcs >= 0).all(axis=1)])
        copies = rows_of(board.graph.size, place, as_array(np.arange(len(place))))
        groups = [np.sort(copies.arcs_from(each)[1]) for each in board.exclusive] + copies.rows()
        passed = self._copy[_USUAL][:, board.no_waiting]
        arcs, members = copied.graph.arcs(), np.unique(self._kind_of, return_index=True)[1]
        lengths = robots.lengths_of(place[arcs], members[abs(self.layer[arcs[:, 0]]) - 1])
        return copied.changed(
            lengths=None if board.lengths is None else lengths,
            exclusive=tuple(group for group in groups if len(group) > 1),
            lane_groups=_copied_groups(board, copies, place, copied.forward.arcs()),
            no_waiting=np.sort(passed[passed >= 0]),
        )

    def _add_bodies(
        self,
        board: BoardStructure,
        clearance: Clearance,
        radii: list[float],
        size_at: NDArray[np.integer],
    ) -> None:
        """`size_at` has the place in `radii` of the robots that use each vertex."""
        structure, arcs = self.structure, self.structure.forward.arcs()
        place = as_array(np.arange(board.graph.size)) if self.place is None else self.place
        is_edge = np.less(*board.graph.arcs().T)
        edge = as_array(is_edge.cumsum() - 1)[board.graph.arcs_between(np.sort(place[arcs]))]
        users = []
        for size, radius in enumerate(radii):
            stood_on = as_array(np.flatnonzero(size_at == size))
            driven = as_array(np.flatnonzero(size_at[arcs[:, 0]] == size))
            vertices = rows_of(board.graph.size, place[stood_on], stood_on)
            users.append(
                Users(radius, vertices, rows_of(board.graph.edge_count, edge[driven], driven))
            )
        exclusive, lane_groups = clearance.groups(users, arcs)
        if exclusive or lane_groups.size:
            self.structure = structure.changed(
                exclusive=(*structure.exclusive, *exclusive),
                lane_groups=joined([structure.lane_groups, lane_groups]),
            )

    def _ends(self, vertices: IntArray, kinds: int | slice) -> IntArray:
        """The copies of `vertices` on which a robot may end."""
        copies = self._copy[_START:, kinds][..., vertices]
        return np.unique(copies[copies >= 0])

    def _filled(self, goals: Goals) -> Goals:
        ends = self._ends(goals.filled, slice(None))
        if len(ends) == len(goals.filled):
            return Goals(goals.of, filled=ends)
        if len(goals.filled) < len(goals.of):
            covered = (self._ends(each, slice(None)) for each in goals.filled[:, None])
            return Goals(goals.of, covered=tuple(covered))
        return Goals(ints(len(goals.of), FIRST_SET), (ends,))


def _copied_groups(
    board: BoardStructure, copies: Graph, place: IntArray, arcs: IntArray
) -> LaneGroups:
    """The board's lane groups, with every copy of each member."""
    lanes, vertices = board.lane_groups
    originals, numbers = board.graph.arcs_between(place[arcs]), as_array(np.arange(len(arcs)))
    arc_copies = rows_of(len(board.graph.indices), originals, numbers)
    of_lane, driven = arc_copies.arcs_from(board.graph.arcs_between(lanes[:, 1:]))
    of_vertex, held = copies.arcs_from(vertices[:, 1])
    return LaneGroups(
        np.column_stack([lanes[of_lane, 0], arcs[driven]]),
        np.column_stack([vertices[of_vertex, 0], held]),
    )
