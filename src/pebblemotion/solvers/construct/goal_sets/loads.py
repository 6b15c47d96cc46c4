"""*Loads* are the pebbles that have a goal, among idle ones: what each step of theirs gains."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array
from pebblemotion.distances.pairs import Landmarks
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard

# Odd multipliers that spread vertices and goals over a fingerprint.
_VERTEX_MIXER, _GOAL_MIXER = 2_654_435_761, 2_246_822_519
_MODULUS = 0xFFFFFFFFFFD


class Loads:
    """`goal[pebble]` is a vertex, or negative for an idle pebble. Nobody is ever frozen.

    A pebble's `penalty` is high if it is better brought home late. `measure` records what some
    moves changed: the `distance` that is left, its `squares`, its `skew` (see `Landmarks.skew`),
    how many are `astray`, the `penalties` of those at home, and a `fingerprint` of the arrangement.
    """

    def __init__(
        self, board: ActiveBoard, goal: IntArray, penalty: IntArray, landmarks: Landmarks
    ) -> None:
        self._penalty: Ints = penalty
        self._board = board
        self._state = board.state
        self._landmarks = landmarks
        self.goal: Ints = goal
        self.pebbles: Ints = as_array(
            sorted(np.flatnonzero(goal >= 0).tolist(), key=penalty.__getitem__)
        )
        self.distance = self.squares = self.skew = self.astray = self.penalties = (
            self.fingerprint
        ) = 0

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
        self.distance = self.squares = self.skew = self.astray = self.penalties = (
            self.fingerprint
        ) = 0
        board.work += 2 * (log.size - mark)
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
            penalty, skew = int(self._penalty[pebble]), int(self._landmarks.skew(goal, vertex))
            self.distance += sign * distance
            self.squares += sign * distance * distance
            self.astray += sign * (vertex != goal)
            self.penalties += sign * (vertex == goal) * penalty
            self.skew += sign * skew
