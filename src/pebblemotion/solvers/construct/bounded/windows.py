"""Sorting a crowded board through roomy windows: the paper's Algorithm 5.

The board shrinks to n + θ + 1 vertices of a breadth-first spanning tree, which is cut into
target pieces of Θ(θ) vertices. For each target in turn, a window that holds all θ + 1 holes
sweeps the unfinished tree towards it, and keeps the target's pebbles with it as it goes.

Precondition: a connected board with a hub, k <= θ < q, and `piece_size` at least 1.
Bound: O(nD + n² log(1 + min(n, θ))) moves on a tree (Theorem 1), and O(n² min(n, CL)/θ) more
with cycles (Theorem 3).
"""

from pebblemotion.arrays import IntArray
from pebblemotion.errors import InternalError
from pebblemotion.kernels.alignment import aligned
from pebblemotion.kernels.state import State
from pebblemotion.solvers.construct.bounded.roomy import RoomySort
from pebblemotion.solvers.construct.bounded.window_sizes import piece_size
from pebblemotion.solvers.construct.bounded.workspace import ColouredGoal, Colours
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.subtree import Piece, Subtree

_ANY = -1


def solve_by_windows(state: State, goal: IntArray, spanning: Bfs, theta: int) -> None:
    """Reach `goal`. `spanning` is a breadth-first search from a hub."""
    tree = Subtree.shrunk(spanning, len(goal) + theta + 1)
    unfinished, targets = dict.fromkeys(tree), []
    for piece in tree.cover(piece_size(state.graph, theta)):
        if len(unfinished) - len(piece.vertices) <= theta:
            break
        targets.append(piece)
        for vertex in piece.vertices:
            del unfinished[vertex]
    holes = set(list(unfinished)[: theta + 1])
    with aligned(state, goal, spanning, [v for v in tree if v not in holes]) as packed_goal:
        sweep = _Sweep(state, tree, holes, packed_goal, piece_size(state.graph, theta))
        for target in targets:
            sweep.fill(target)
        sweep.finish()


class _Sweep:
    """The unfinished tree and the window on it. Vertices are named as if no cycle had shifted."""

    def __init__(
        self, state: State, tree: Subtree, holes: set[int], goal: IntArray, piece_size: int
    ) -> None:
        self._roomy = RoomySort(state)
        self._tree = tree
        self._holes = holes
        self._owner = {vertex: pebble for pebble, vertex in enumerate(goal.tolist())}
        self._piece_size = piece_size

    def fill(self, target: Piece) -> None:
        """Bring every pebble of `target` home, and cut it off."""
        wanted = {self._owner[vertex]: vertex for vertex in target.vertices}
        active = set(self._tree)
        rest = self._tree.rooted_at(target.joint, active.difference(target.vertices))
        if self._pebbles_on(target.vertices) != list(wanted):
            self._tree = self._tree.rooted_at(target.joint)
            for piece in rest.cover(self._piece_size):
                size = len(piece.vertices) + len(wanted) + len(self._holes)
                if size > len(active):
                    break
                held = self._pebbles_on(piece.vertices)
                if len(held) < len(piece.vertices) or not wanted.keys().isdisjoint(held):
                    window = self._tree.grow([*piece.vertices, piece.joint], size, active)
                    self._clear(piece, window, wanted)
                active.difference_update(piece.vertices)
            window = self._tree.grow([*target.vertices, target.joint], len(active), active)
            self._sort(window, wanted, dict(zip(target.vertices, target.vertices, strict=True)))
        self._tree = rest

    def finish(self) -> None:
        """Sort what the targets left over, which is roomy."""
        goal = {vertex: vertex for vertex in self._tree if vertex in self._owner}
        self._sort(list(self._tree), {self._owner[vertex]: vertex for vertex in goal}, goal)
        self._roomy.cycle_shift.rest()

    def _clear(self, piece: Piece, window: list[int], wanted: Colours) -> None:
        """Fill `piece` with pebbles that are not wanted."""
        self._gather_holes(window, len(piece.vertices))
        if not wanted.keys().isdisjoint(self._pebbles_on(piece.vertices)):
            carried = {pebble: 0 for pebble in self._pebbles_on(window) if pebble in wanted}
            full = window[: len(window) - len(self._holes)]
            self._sort(window, carried, dict.fromkeys(full[len(full) - len(carried) :], 0))

    def _gather_holes(self, window: list[int], full: int) -> None:
        """Bring every hole into the window, but not into its first `full` vertices."""
        places = [vertex for vertex in window[full:] if vertex in self._holes]
        places += [vertex for vertex in window[full:] if vertex not in self._holes]
        holes = set(places[: len(self._holes)])
        region = self._tree.connecting(holes ^ self._holes, window[full])
        actual_region = self._roomy.cycle_shift.actual_tree(region)
        filled = [vertex for vertex in region if vertex not in holes]
        self._roomy.workspace.fill(actual_region, self._actual(filled))
        self._holes = holes

    def _sort(self, window: list[int], colours: Colours, goal: ColouredGoal) -> None:
        """Reach `goal`; the pebbles it leaves out take the window's first free vertices."""
        pebbles = self._pebbles_on(window)
        free = [vertex for vertex in window if vertex not in goal]
        others = len(pebbles) - len(goal)
        goal = dict.fromkeys(free[:others], _ANY) | goal
        colours = dict.fromkeys(pebbles, _ANY) | colours
        if not self._roomy.sort(self._tree.rooted_at(window[0], {*window}), colours, goal):
            raise InternalError("a window was not roomy")
        self._holes = set(free[others:])

    def _pebbles_on(self, vertices: list[int]) -> list[int]:
        return self._roomy.workspace.pebbles_on(self._actual(vertices))

    def _actual(self, vertices: list[int]) -> list[int]:
        cycle_shift = self._roomy.cycle_shift
        return list(map(cycle_shift.actual, vertices)) if cycle_shift.is_shifted else vertices
