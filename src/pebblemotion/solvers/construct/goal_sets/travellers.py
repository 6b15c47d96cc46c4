"""The pebbles that have a goal, among idle ones: what they can do next, and what that gains."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array
from pebblemotion.distances.pairs import Landmarks
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard

# Odd multipliers that spread vertices and goals over a fingerprint.
_VERTEX_MIXER, _GOAL_MIXER = 2_654_435_761, 2_246_822_519
_MODULUS = 0xFFFFFFFFFFD


class Travellers:
    """`goal[pebble]` is a vertex, or negative for an idle pebble. Nobody is ever frozen.

    A pebble's `toll` is high if it is better brought home late. `measure` records what some moves
    changed: the `distance` that is left, its `squares`, its `slant` (see `Landmarks.skew`), how
    many are `astray`, the `tolls` of those at home, and a `fingerprint` of the arrangement.
    """

    def __init__(
        self, board: ActiveBoard, goal: IntArray, toll: IntArray, landmarks: Landmarks
    ) -> None:
        self._toll: Ints = toll
        self._board = board
        self._state = board.state
        self._landmarks = landmarks
        self.goal: Ints = goal
        self.pebbles: Ints = as_array(sorted(np.flatnonzero(goal >= 0), key=toll.__getitem__))
        self.distance = self.squares = self.slant = self.astray = self.tolls = self.fingerprint = 0

    def step(self, pebble: int, onward: int, patience: int) -> bool:
        """Clear a neighbour and step onto it. With `patience` above 0, only a near hole will do."""
        board, vertex = self._board, self._state.where[pebble]
        if board.price(onward, vertex, -1, patience) < 0:
            return False
        if self._state.at[onward] >= 0 and board.ends_on(onward):
            return False
        board.push()
        self._state.move(vertex, onward)
        return True

    def measure(self, mark: int) -> None:
        """Take back the moves since `mark`, and record what they had changed."""
        board, log = self._board, self._state.log
        self.distance = self.squares = self.slant = self.astray = self.tolls = self.fingerprint = 0
        board.effort += 2 * (log.size - mark)
        while log.size > mark:
            source, target = log.source(log.size - 1), log.target(log.size - 1)
            self._count(self._state.at[target], target, 1)
            self._count(self._state.at[target], source, -1)
            board.rewind(log.size - 1)

    def _count(self, pebble: int, vertex: int, sign: int) -> None:
        vertex, goal = int(vertex), int(self.goal[pebble])  # Uncompiled, they would be narrow.
        mixed = (vertex + 1) * _VERTEX_MIXER % 0x7FFFFFFF + (goal + 1) * _GOAL_MIXER % 0x7FFFFFFF
        self.fingerprint += sign * (mixed // 2 * mixed % _MODULUS)
        if goal >= 0:
            distance = int(self._board.distances.distance(pebble, vertex))
            toll, skew = int(self._toll[pebble]), int(self._landmarks.skew(goal, vertex))
            self.distance += sign * distance
            self.squares += sign * distance * distance
            self.astray += sign * (vertex != goal)
            self.tolls += sign * (vertex == goal) * toll
            self.slant += sign * skew
