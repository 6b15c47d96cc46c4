"""Replaying moves that happen at once. It shares no code with the solvers or the schedules."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.verifier.replay import Replay


class Kind(Enum):
    ELSEWHERE = auto()
    TWICE = auto()
    JUMP = auto()
    PINNED = auto()
    VERTEX = auto()
    GROUP = auto()
    SWAP = auto()
    FOLLOWING = auto()
    FOLLOWING_INTO_GROUP = auto()
    ROTATION = auto()


class Event(NamedTuple):
    """What happened at a move. `other` is a pebble or a cycle's length, and `vertex` a place."""

    move: int
    kind: Kind
    other: int = -1
    vertex: int = -1


class TimedReplay:
    """Runs up to the first `fault`, noting the first moves that need following and rotation."""

    def __init__(
        self, indptr: Ints, indices: Ints, start: Ints, pinned: IntArray, groups: Sequence[IntArray]
    ) -> None:
        self.where: Ints = as_array(start).copy()
        self.fault: Event | None = None
        self.first_following: Event | None = None
        self.first_rotation: Event | None = None
        self._board = Replay(indptr, indices, start)
        self._board.enforce(pinned, groups)
        # By vertex, the latest moves out of it and into it.
        self._leaver: Ints = ints(len(indptr) - 1, -1)
        self._enterer: Ints = ints(len(indptr) - 1, -1)

    def run(self, steps: Ints, pebbles: Ints, sources: Ints, targets: Ints) -> None:
        """Make moves that are sorted by step. A negative vertex is off the board."""
        self._pebbles = pebbles
        self._sources = sources
        self._targets = targets
        self._walked: Ints = ints(len(steps))
        begin = end = 0
        while begin < len(steps):
            while end < len(steps) and steps[end] == steps[begin]:
                end += 1
            if not (self._each_is_a_move(begin, end) and self._none_collide(begin, end)):
                return
            if self._board.has_groups and not self._none_share_a_group(begin, end):
                return
            if self.first_rotation is None:
                self._seek_rotation(begin, end)
            for move in range(begin, end):
                self._board.at[sources[move]] = -1
            for move in range(begin, end):
                self._board.at[targets[move]] = pebbles[move]
                self.where[pebbles[move]] = targets[move]
            begin = end

    def _each_is_a_move(self, begin: int, end: int) -> bool:
        for move in range(begin, end):
            vertex = self.where[self._pebbles[move]]
            if self._leaver[vertex] >= begin:
                self.fault = Event(move, Kind.TWICE)
            elif self._sources[move] != vertex:
                self.fault = Event(move, Kind.ELSEWHERE, -1, vertex)
            elif self._targets[move] < 0 or not self._board.is_edge(vertex, self._targets[move]):
                self.fault = Event(move, Kind.JUMP)
            elif self._board.is_pinned(vertex):
                self.fault = Event(move, Kind.PINNED)
            else:
                self._leaver[vertex] = move
                continue
            return False
        return True

    def _none_collide(self, begin: int, end: int) -> bool:
        for move in range(begin, end):
            target = self._targets[move]
            occupant = self._board.at[target]
            if self._enterer[target] >= begin:
                self.fault = Event(move, Kind.VERTEX, self._pebbles[self._enterer[target]])
            elif occupant >= 0 and self._leaver[target] < begin:
                self.fault = Event(move, Kind.VERTEX, occupant)
            elif occupant >= 0 and self._targets[self._leaver[target]] == self._sources[move]:
                self.fault = Event(move, Kind.SWAP, occupant)
            else:
                if occupant >= 0 and self.first_following is None:
                    self.first_following = Event(move, Kind.FOLLOWING, occupant)
                self._enterer[target] = move
                continue
            return False
        return True

    def _none_share_a_group(self, begin: int, end: int) -> bool:
        board = self._board
        for move in range(begin, end):
            held = board.rival(self._sources[move], self._targets[move])
            if held >= 0 and self._leaver[held] >= begin and self.first_following is None:
                self.first_following = Event(move, Kind.FOLLOWING_INTO_GROUP, board.at[held], held)
        for move in range(begin, end):
            board.hold(self._sources[move], -1)
        for move in range(begin, end):
            target = self._targets[move]
            held = board.rival(-1, target)
            if held >= 0:
                enterer = self._enterer[held]
                other = self._pebbles[enterer] if enterer >= begin else board.at[held]
                self.fault = Event(move, Kind.GROUP, other, held)
                return False
            board.hold(target, target)
        return True

    def _seek_rotation(self, begin: int, end: int) -> None:
        for first in range(begin, end):
            move = first
            length = 0
            while move >= begin and not self._walked[move]:
                self._walked[move] = 1
                length += 1
                move = self._leaver[self._targets[move]]
            if length and move == first:
                self.first_rotation = Event(first, Kind.ROTATION, length)
                return
