"""The one mutable state. Every solver moves pebbles through it, and it refuses illegal moves."""

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints, narrowest
from pebblemotion.buffers import IntList, Marks
from pebblemotion.errors import InternalError
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules

_MOVES_BETWEEN_CHECKS = 1 << 14
_WORK_A_MOVE = 3


@cython.boundscheck(False)
class MoveLog:
    """Pairs of vertices, as narrow as the board allows. It consults its limits as it grows."""

    def __init__(self, vertex_count: int, limits: Limits) -> None:
        self.size = 0
        self._limits = limits
        self._until_check = _MOVES_BETWEEN_CHECKS
        self._is_narrow = narrowest(vertex_count) is np.int16
        self._buffer: Moves = np.zeros(512, narrowest(vertex_count))
        self._reserved = 0
        self._reserve(256)

    def append(self, source: int, target: int) -> None:
        if self.size == self._reserved:
            self._reserve(self.size + min(self.size, max(1 << 20, self.size // 16)) + 1)
        self._write(self.size, source, target)
        self.size += 1
        self._until_check -= 1
        if self._until_check == 0:
            self._until_check = _MOVES_BETWEEN_CHECKS
            self._limits.spend(_WORK_A_MOVE * _MOVES_BETWEEN_CHECKS)
            self._limits.check(self.size)

    def source(self, index: int) -> int:
        return self._narrow[2 * index] if self._is_narrow else self._wide[2 * index]

    def target(self, index: int) -> int:
        return self._narrow[2 * index + 1] if self._is_narrow else self._wide[2 * index + 1]

    def strike(self, index: int) -> None:
        """Mark a move for `close_gaps` to remove."""
        self._write(index, -1, -1)

    def close_gaps(self, mark: int, cancel: bool = True) -> None:
        """From `mark` on, remove the struck moves, and then any move that the next one undoes.

        Two rotations can meet in such a pair without undoing each other, so a log that has any
        must not `cancel`.
        """
        kept, last_source, last_target = mark, -1, -1
        for index in range(mark, self.size):
            if index & 0xFFFFFF == 0:
                self._limits.check()
            source = self.source(index)
            target = self.target(index)
            if source < 0:
                continue
            if target == last_source and source == last_target and cancel:
                kept -= 1
                last_source = self.source(kept - 1) if kept > mark else -1
                last_target = self.target(kept - 1) if kept > mark else -1
            else:
                self._write(kept, source, target)
                kept += 1
                last_source, last_target = source, target
        self.size = kept

    def _write(self, index: int, source: int, target: int) -> None:
        if self._is_narrow:
            self._narrow[2 * index] = source
            self._narrow[2 * index + 1] = target
        else:
            self._wide[2 * index] = source
            self._wide[2 * index + 1] = target

    def take(self) -> Moves:
        """Hand over the moves without copying them, and start an empty log."""
        self._reserve(self.size)
        moves = self._buffer.reshape(self.size, 2)
        self._buffer = np.zeros(0, moves.dtype)
        self.size = 0
        self._reserve(0)
        return moves

    def _reserve(self, reserved: int) -> None:
        # Resizing in place remaps pages instead of holding two copies; no view may outlive it.
        self._narrow: Ints = np.zeros(0, np.int16)
        self._wide: Ints = ints(0)
        self._buffer.resize(2 * reserved, refcheck=False)
        if self._is_narrow:
            self._narrow = self._buffer
        else:
            self._wide = self._buffer
        self._reserved = reserved


class State:
    """Pebbles on a graph, and the moves that brought them there.

    `at[vertex]` is a pebble or -1, and `where[pebble]` its vertex. A *mark* is the log's size
    at some moment.

    Where the rules let a full cycle turn, it is logged head first: the first move enters an
    occupied vertex, each next move enters the vertex just left, and the last leaves the first's
    target. No mark may fall inside a rotation.
    """

    def __init__(self, rules: Rules, start: Ints, limits: Limits) -> None:
        self.rules = rules
        self.graph = graph = rules.graph
        self.rotation = rotation = rules.rotation
        self.limits = limits
        self.where: Ints = as_array(start).copy()
        self.at: Ints = occupants(graph.size, start)
        self.log = MoveLog(graph.size, self.limits)
        self._on_cycle = Marks(rules.holdings.size if rotation else 0)
        # The vertices of a rotation that is being read move by move, against its direction.
        self._unfinished = IntList()
        self._has_groups = rules.has_groups
        if rules.has_groups:
            # The vertex from which each resource is held. It is stale once that is empty.
            self._held_from: Ints = ints(rules.holdings.size, -1)
            for vertex in as_array(start).tolist():
                self._take(vertex)

    def held_from(self, resource: int) -> int:
        """The vertex of the pebble that holds `resource`, or -1."""
        vertex = resource if resource < self.graph.size else self._held_from[resource]
        return vertex if vertex >= 0 and self.at[vertex] >= 0 else -1

    def blocker(self, source: int, target: int) -> int:
        """The vertex of another pebble that holds a group which the move needs, or -1."""
        vertex = self.group_blocker(source, target) if self._has_groups else -1
        if vertex < 0 and self.rules.has_lane_groups:
            return self.lane_blocker(source, target)
        return vertex

    def group_blocker(self, source: int, target: int) -> int:
        """The same for the groups of `target`, wherever the pebble on `source` is."""
        holdings = self.rules.holdings
        for link in range(holdings.indptr[target] + 1, holdings.indptr[target + 1]):
            vertex = self.held_from(holdings.indices[link])
            if vertex >= 0 and vertex != source:
                return vertex
        return -1

    def lane_blocker(self, source: int, target: int) -> int:
        """The same for what the lane holds besides its ends."""
        held, row = self.rules.lanes.held, self.rules.lanes.row(source, target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            if self.held_from(held.indices[link]) >= 0:
                return self.held_from(held.indices[link])
        return -1

    def move(self, source: int, target: int) -> None:
        """Slide the pebble on `source` into the adjacent hole `target`."""
        pebble = self.at[source]
        if pebble < 0 or self.at[target] >= 0 or not self.graph.joined(source, target):
            raise InternalError(f"a solver tried the illegal move {source} -> {target}")
        if self._has_groups:
            if self.blocker(source, target) >= 0:
                raise InternalError(f"a solver's move {source} -> {target} entered a held group")
            self._take(target)
        self.at[source] = -1
        self.at[target] = pebble
        self.where[pebble] = target
        self.log.append(source, target)

    def rotate(self, cycle: IntList) -> None:
        """Move the pebble on each vertex of the full `cycle` to the next, the last to the first."""
        if not self._may_rotate(cycle):
            raise InternalError(f"a solver tried the illegal rotation {cycle.array().tolist()}")
        target = cycle.items[0]
        lifted = self.at[target]
        for place in range(cycle.size - 1, -1, -1):
            source = cycle.items[place]
            pebble = self.at[source] if place else lifted
            self.at[target] = pebble
            self.where[pebble] = target
            self.log.append(source, target)
            target = source

    def walk(self, path: IntList) -> None:
        """Take the pebble on the first vertex along the otherwise empty `path`."""
        if path.size < 2:
            return
        # Most moves of a long plan are made here, so `move` is written out for a corridor.
        at, where, vertices, log = self.at, self.where, path.items, self.log
        indptr, indices = self.graph.indptr, self.graph.indices
        source = vertices[0]
        pebble = at[source]
        for step in range(1, path.size):
            target = vertices[step]
            arc = indptr[source]
            if (
                indptr[source + 1] - arc == 2
                and (indices[arc] == target) | (indices[arc + 1] == target)
                and pebble >= 0 > at[target]
                and not self._has_groups
            ):
                at[source] = -1
                at[target] = pebble
                where[pebble] = target
                log.append(source, target)
            else:
                self.move(source, target)
            source = target

    def shift(self, path: IntList) -> None:
        """Empty the first vertex of `path` and fill the last, in one move for each edge.

        Each pebble on the way takes the place of the next, so other vertices stay as full or
        as empty as they were.
        """
        hole = path.size - 1
        for behind in range(path.size - 2, -1, -1):
            if self.at[path.items[behind]] >= 0:
                for step in range(behind, hole):
                    self.move(path.items[step], path.items[step + 1])
                hole = behind

    def undo(self, begin: int, end: int) -> None:
        """Play the moves between two marks backwards by vertex, whichever pebbles stand there."""
        for index in range(end - 1, begin - 1, -1):
            self.read(self.log.target(index), self.log.source(index))
        self._finish_reading()

    def rewind(self, mark: int) -> None:
        """Go back to `mark` and forget the moves since."""
        while self.log.size > mark:
            self.log.size -= 1
            source = self.log.source(self.log.size)
            target = self.log.target(self.log.size)
            if self.rotation and self.at[source] >= 0:
                self._rewind_rotation()
                continue
            self.at[source] = self.at[target]
            self.at[target] = -1
            self.where[self.at[source]] = source
            if self._has_groups:
                self._take(source)

    def play(self, moves: Moves, vertices: Ints | None = None) -> None:
        """Make the given moves; with `vertices`, they are moves of that induced subgraph."""
        for chunk in chunks(moves):
            self._play(chunk if vertices is None else as_array(vertices)[chunk])
        self._finish_reading()

    def read(self, source: int, target: int) -> None:
        """Make a move, or keep it until the rotation that it belongs to is whole."""
        if not self.rotation or (self._unfinished.size == 0 and self.at[target] < 0):
            self.move(source, target)
        else:
            self._read_rotation(source, target)

    def may_play(self, moves: Moves) -> bool:
        """Whether the moves are legal from here."""
        mark = self.log.size
        try:
            self.play(moves)
        except InternalError:
            self._unfinished.size = 0
            return False
        finally:
            self.rewind(mark)
        return True

    def play_backwards(self, moves: Moves) -> None:
        """Go from where `moves` end to where they begin."""
        self.play(np.flip(moves))

    def positions(self) -> IntArray:
        """A copy of each pebble's vertex."""
        return as_array(self.where).copy()

    def _take(self, vertex: int) -> None:
        holdings = self.rules.holdings
        for link in range(holdings.indptr[vertex] + 1, holdings.indptr[vertex + 1]):
            self._held_from[holdings.indices[link]] = vertex

    def _play(self, flat: Ints) -> None:
        for index in range(len(flat) // 2):
            self.read(flat[2 * index], flat[2 * index + 1])

    def _read_rotation(self, source: int, target: int) -> None:
        cycle = self._unfinished
        if cycle.size == 0:
            cycle.push(target)
        elif cycle.last() != target:
            self._finish_reading()
        cycle.push(source)
        if source == cycle.items[0]:
            cycle.reverse()
            cycle.pop()
            try:
                self.rotate(cycle)
            finally:
                cycle.size = 0

    def _finish_reading(self) -> None:
        if self._unfinished.size:
            self._unfinished.size = 0
            entered = self._unfinished.items[0]
            raise InternalError(f"a solver entered the occupied vertex {entered} in no rotation")

    def _may_rotate(self, cycle: IntList) -> bool:
        if not self.rotation or cycle.size < 3:
            return False
        self._on_cycle.clear()
        source = cycle.last()
        for place in range(cycle.size):
            target = cycle.items[place]
            if self.at[target] < 0 or self._on_cycle.has(target):
                return False
            if not self.graph.joined(source, target):
                return False
            if self.rules.has_lane_groups and not self._takes_lane(source, target):
                return False
            self._on_cycle.add(target)
            source = target
        return True

    def _takes_lane(self, source: int, target: int) -> bool:
        """Whether one move of a rotation has its lane groups to itself."""
        held, row = self.rules.lanes.held, self.rules.lanes.row(source, target)
        for link in range(held.indptr[row], held.indptr[row + 1]):
            if self._on_cycle.has(held.indices[link]):
                return False
            self._on_cycle.add(held.indices[link])
        return not self.rules.is_in_a_lane_group(target) and self.lane_blocker(source, target) < 0

    def _rewind_rotation(self) -> None:
        """Take back the rotation whose last move has just been taken off the log."""
        first = self.log.source(self.log.size)
        lifted = self.at[first]
        while True:
            source = self.log.source(self.log.size)
            target = self.log.target(self.log.size)
            self.at[source] = lifted if target == first else self.at[target]
            self.where[self.at[source]] = source
            if target == first:
                return
            self.log.size -= 1


def occupants(vertex_count: int, positions: Ints) -> IntArray:
    """The pebble on each vertex, or -1."""
    at = ints(vertex_count, -1)
    at[as_array(positions)] = np.arange(len(positions))
    return at


def empty_vertices(vertex_count: int, positions: Ints) -> IntArray:
    """The holes, in rising order."""
    return as_array(np.flatnonzero(occupants(vertex_count, positions) < 0))
