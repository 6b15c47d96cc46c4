# cython: boundscheck=False
"""Distances to goals: a row for each goal, measured when first needed and kept on the board."""

from collections.abc import Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances import sizes
from pebblemotion.distances.dijkstra import COLUMNS, Dijkstra, clustered_order
from pebblemotion.distances.pairs import Landmarks, TreeDistances
from pebblemotion.limits import checkpoint
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

WORK_A_VERTEX = 0.6
"""What measuring a row takes."""

# Two threads have rows of their own, and together they stay within the memory of one table.
_SHARES = 2
_PEBBLES_BETWEEN_CHECKS, _ENTRIES_BETWEEN_CHECKS = 16, 1 << 22


class GoalRows:
    """`items[row(goal) + vertex]` is the number of arcs from `vertex` to `goal`, up to FAR.

    A goal is a vertex, or what `goals_for` gives for several. A negative one is an idle pebble's,
    and lies at distance 0 from everywhere. With no room left, the oldest row makes way.
    """

    def __init__(self, forward: Graph, backward: Graph) -> None:
        self._graph, self._size = forward, forward.size
        self._filler = Dijkstra(forward, backward)
        self._store = np.zeros(forward.size, np.int16)
        self.items: Ints = self._store.data  # Uncompiled too, these are plain ints.
        self._row: Ints = ints(forward.size, -1)
        self._goal_in: Ints = ints(0)
        self._used = self._oldest = 0
        # Goal g stands for the vertices `_ends[_first_end[g] : _first_end[g + 1]]`.
        self._first_end: Ints = np.arange(forward.size + 1, dtype=np.int32)
        self._ends: Ints = np.arange(forward.size, dtype=np.int32)
        self._sets: dict[bytes, int] = {}

    def goals_for(self, sets: Sequence[IntArray]) -> IntArray:
        """For each set of distinct vertices, the goal that is reached on whichever is nearest."""
        known = self._sets
        if new := {each.tobytes(): each for each in sets if each.tobytes() not in known}:
            known.update(zip(new, range(len(self._row), len(self._row) + len(new)), strict=True))
            ends = len(self._ends) + np.cumsum(list(map(len, new.values())))
            self._row = as_array(np.append(as_array(self._row), ints(len(new), -1)))
            self._ends = as_array(np.concatenate([as_array(self._ends), *new.values()]))
            self._first_end = as_array(np.append(as_array(self._first_end), ends))
        return as_array([known[each.tobytes()] for each in sets])

    def reserve(self, count: int) -> None:
        """Make room for so many more goals, as far as memory allows. It may replace `items`."""
        most = min(len(self._row), max(1, sizes.MAX_ENTRIES // (_SHARES * self._size)))
        if min(self._used + count, most) > len(self._goal_in):
            room = min(2 * (self._used + count), most)
            # Only the pages that are written take memory.
            store, kept = np.empty((room + 1) * self._size, np.int16), (self._used + 1) * self._size
            for begin in range(0, kept, _ENTRIES_BETWEEN_CHECKS):
                end = min(begin + _ENTRIES_BETWEEN_CHECKS, kept)
                store[begin:end] = self._store[begin:end]
                checkpoint()
            self._store, self.items = store, store.data
            self._goal_in = as_array(
                np.append(as_array(self._goal_in), ints(room - len(self._goal_in)))
            )

    def prepare(self, goals: IntArray) -> None:
        """Make room for goals that are sure to be needed. Many are measured sooner together."""
        self.reserve(int(np.count_nonzero(as_array(self._row)[goals[goals >= 0]] < 0)))
        if len(goals) < 2 * COLUMNS:
            return
        is_wanted = np.bincount(goals[goals >= 0], minlength=len(self._row)) > 0
        is_missing = (is_wanted & (as_array(self._row) < 0))[: self._size]
        missing = as_array(np.flatnonzero(is_missing)[: len(self._goal_in) - self._used])
        missing = missing[clustered_order(self._graph, missing, COLUMNS)]
        tile, weights = np.empty(COLUMNS * self._size, np.int16), ints(len(self._graph.indices), 1)
        for group in missing[: len(missing) // COLUMNS * COLUMNS].reshape(-1, COLUMNS):
            checkpoint()
            self._filler.fill_tile(tile, group, weights, weights, 1)
            first = (self._used + 1) * self._size
            rows = self._store[first : first + len(tile)].reshape(COLUMNS, -1)
            rows[:] = tile.reshape(-1, COLUMNS).T
            for goal in group.tolist():
                self._allot(goal)

    def row(self, goal: int) -> int:
        """Valid until the next call. Some room must have been reserved."""
        if goal < 0:
            return 0
        if self._row[goal] < 0:
            self._measure(goal)
        return self._row[goal]

    def between(self, vertex: int, goal: int) -> int:
        row = self.row(goal)
        return self.items[row + vertex]

    def table(self, goals: IntArray, vertices: IntArray) -> NDArray[np.int16]:
        """A line for each of `goals`, with its distance from each of `vertices`."""
        self.prepare(goals)
        found = np.empty((len(goals), len(vertices)), np.int16)
        for line, goal in zip(found, goals.tolist(), strict=True):
            checkpoint()
            row = self.row(goal)
            self._store[row : row + self._size].take(vertices, out=line)
        return found

    def _measure(self, goal: int) -> None:
        row = self._allot(goal)
        self._filler.fill_nearest(
            self.items[row : row + self._size],
            self._ends[self._first_end[goal] : self._first_end[goal + 1]],
        )

    def _allot(self, goal: int) -> int:
        if self._used < len(self._goal_in):
            slot = self._used
            self._used += 1
        else:
            slot = self._oldest
            self._oldest = (slot + 1) % self._used
            self._row[self._goal_in[slot]] = -1
        self._goal_in[slot] = goal
        self._row[goal] = (slot + 1) * self._size
        return self._row[goal]


class _Surveyed(Protocol):
    """What `BoardStructure` knows. The last three are asked for only where they are needed."""

    graph: Graph
    is_directed: bool

    @property
    def goal_rows(self) -> GoalRows: ...
    @property
    def spanning(self) -> Bfs: ...
    @property
    def landmarks(self) -> Landmarks: ...


class GoalDistances:
    """How far each pebble is from its `goal`, which is negative if it is idle.

    It is exact where rows pay, and on a tree. Otherwise it is a lower bound from landmarks.
    `work` is what the rows take to measure, if the board has none of them yet.
    """

    def __init__(self, board: _Surveyed, goal: IntArray) -> None:
        size, goals = board.graph.size, int(np.count_nonzero(goal >= 0))
        self._goal: Ints = goal
        self._has_rows = sizes.rows_pay(goals, size, board.is_directed)
        self._is_tree = board.graph.edge_count < size and not board.is_directed
        self.work = WORK_A_VERTEX * goals * size if self._has_rows else 0
        if self._has_rows:
            self._rows = board.goal_rows
            self._rows.prepare(goal[goal >= 0])
        elif self._is_tree:
            self._along_tree = TreeDistances(board.spanning)
        else:
            self._landmarks = board.landmarks

    def distance(self, pebble: int, vertex: int) -> int:
        if self._has_rows:
            return self._rows.between(vertex, self._goal[pebble])
        if self._goal[pebble] < 0:
            return 0
        if self._is_tree:
            return self._along_tree.between(self._goal[pebble], vertex)
        return self._landmarks.estimate(self._goal[pebble], vertex)

    def between(self, vertex: int, other: int) -> int:
        """The distance to any vertex if there are rows, and else 0."""
        return self._rows.between(vertex, other) if self._has_rows else 0

    def rise(self, pebble: int, source: int, target: int) -> int:
        """What a move adds to the pebble's distance."""
        if self._has_rows:
            row = self._rows.row(self._goal[pebble])
            return self._rows.items[row + target] - self._rows.items[row + source]
        return self.distance(pebble, target) - self.distance(pebble, source)

    def total(self, positions: Ints) -> int:
        """The sum of all the pebbles' distances from there."""
        total = 0
        for pebble in range(len(positions)):
            if pebble % _PEBBLES_BETWEEN_CHECKS == _PEBBLES_BETWEEN_CHECKS - 1:
                checkpoint()
            total += self.distance(pebble, positions[pebble])
        return total

    def skew(self, pebble: int, vertex: int) -> int:
        """Breaks ties between routes where distances are only estimated; lower is better."""
        if self._has_rows or self._is_tree:
            return 0
        return self._landmarks.skew(self._goal[pebble], vertex)
