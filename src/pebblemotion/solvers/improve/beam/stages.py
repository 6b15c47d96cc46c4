"""A plan as a series of beam searches, each with a score that suits how far the work has come.

1. While the pebbles are far from home, the holes roam the whole board.
2. Then a sweep draws them to the misplaced pebble whose goal is farthest from the holes' own, so
   that they never have to cross a finished part.
3. The last few vertices are finished in one search.

Precondition: a connected board. It may stop short of the goal, and does on long corridors.
"""

import math
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion import portable_math
from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.kernels.beam import TreeBeam
from pebblemotion.kernels.state import State, empty_vertices
from pebblemotion.kernels.transport import Transport
from pebblemotion.solvers.construct.one_hole.walks import hole_of
from pebblemotion.solvers.improve.beam.score import Penalties, Pressure, Score
from pebblemotion.structure.bfs import bfs_from

Floats: TypeAlias = NDArray[np.float64]

# Weights are whole numbers, so the least is this large.
_LEAST_WEIGHT = 16
# Roaming ends when the pebbles' mean squared distance from home is down to this.
_ROAMING_SQUARE = 3
# A board that one search can finish needs it only to get under way.
_SMALL_SQUARE = 9
# The pressure goes stale after so many moves for each vertex, or so many in all.
_ROAMING_MOVES_A_VERTEX, _MOST_ROAMING_MOVES = 1.6, 400
# The last moves of a search were chosen with little foresight, so the next one chooses them again.
_MOVES_DROPPED = 12
# The sweep takes a new target after this many moves.
_SWEEP_MOVES = 150
# A target that is a step nearer to the hole is as good as one this much farther from the end.
_NEARNESS = 0.5
# Holes are free within this many steps of the target. Each step beyond costs more than the harm of
# crossing finished pebbles.
_FREE_RADIUS, _POTENTIAL_A_STEP = 5, 6
# The sweep's front weighs double, which fades over this many steps.
_FADING_STEPS = 2
# After so many tries a target gets a search of its own, and after so many the sweep stops.
_TRIES_IN_PASSING, _MOST_TRIES = 2, 8
# The least width for each try at a target, with one hole. More holes need less.
_LEAST_WIDTHS = (32, 100, 300, 1000, 3000, 3000, 3000, 3000)
# The last search is at least this wide. It finishes so many vertices for each unit of the square
# root of its width without losing its way, and at most so many.
_LAST_WIDTH, _LAST_VERTICES_A_ROOT, _MOST_LAST_VERTICES = 256, 4, 125
# A search that has found nothing better in this many layers seldom does.
_PATIENCE = 60
# When its work is spent the beam narrows by this factor, and it stops at this many times that.
_NARROWING, _OVERRUN = 4, 1.75


class Settings(NamedTuple):
    """What differs between attempts. The outermost vertices weigh `1 + rim` times the middle."""

    width: int
    work: float
    """In moves scored."""
    seed: int = 0
    rim: float = 1.3
    penalties: Penalties = Penalties()


class Stages:
    """One attempt to bring `state` to `goal`. `squares` are the board's `squared_distances`."""

    def __init__(self, state: State, goal: IntArray, squares: IntArray, settings: Settings) -> None:
        self._state, self._goal, self._squares, self._settings = state, goal, squares, settings
        self._beam = TreeBeam(state.graph, settings.seed)
        self._pressure = Pressure(state.graph, squares)
        self._root = int(empty_vertices(state.graph.size, goal)[0])
        reach = _LAST_VERTICES_A_ROOT * math.isqrt(max(settings.width, _LAST_WIDTH))
        self._last_vertices = min(reach, _MOST_LAST_VERTICES)
        self._remoteness = np.sqrt(squares[self._root])
        self._weights = self._rim_weights(np.arange(state.graph.size))

    @property
    def work(self) -> int:
        return self._beam.work + self._pressure.work

    def run(self, most_moves: int) -> bool:
        """False if it is on course to pass `most_moves`. If True, it may still stop short."""
        state = self._state
        from_goal = State(state.rules, self._goal, state.limits)
        if state.graph.size > self._last_vertices:
            _gather_holes(from_goal, self._root)
            self._goal = from_goal.positions()
        if not (self._roam(most_moves) and self._sweep(most_moves)):
            return False
        if np.array_equal(state.positions(), self._goal):
            state.play_backwards(from_goal.log.take())
        return True

    def _roam(self, most_moves: int) -> bool:
        state, first = self._state, self._left()
        count = min(int(_ROAMING_MOVES_A_VERTEX * state.graph.size), _MOST_ROAMING_MOVES)
        enough = _ROAMING_SQUARE if state.graph.size > self._last_vertices else _SMALL_SQUARE
        while self._squares[state.positions(), self._goal].mean() > enough:
            potential = self._pressure.at(state.positions(), self._goal, self._weights)
            score = self._score(self._weights, potential, self._settings.penalties)
            moves = self._search(score, 0, count + _MOVES_DROPPED)[:count]
            state.play(moves)
            # No later stage gains as fast as this one, if its first search is forgiven.
            if state.log.size - count > most_moves * (1 - self._left() / first):
                return False
            if len(moves) < count // 4:
                break
        return True

    def _sweep(self, most_moves: int) -> bool:
        most_work = _OVERRUN * self._settings.work
        state, goal, remoteness = self._state, self._goal, self._remoteness
        tries, holes = [0] * state.graph.size, state.graph.size - len(goal)
        while len(astray := goal[state.positions() != goal]) and self.work < most_work:
            if state.log.size + self._left() >= most_moves:
                return False
            from_hole = np.sqrt(self._squares[hole_of(state), astray])
            target = int(astray[(remoteness[astray] - _NEARNESS * from_hole).argmax()])
            tried = tries[target]
            if tried == _MOST_TRIES:
                break
            tries[target] += 1
            unfinished = np.flatnonzero(remoteness <= remoteness[astray].max())
            if len(unfinished) <= self._last_vertices and not tried:
                weights = self._rim_weights(unfinished)
                score = self._score(weights, 0 * weights, self._settings.penalties)
                state.play(self._search(score, _LAST_WIDTH, most_moves - state.log.size))
                continue
            alone = tried >= _TRIES_IN_PASSING
            score = self._score_of_one(target) if alone else self._score_near(target, tried)
            state.play(self._search(score, _LEAST_WIDTHS[tried] // holes, _SWEEP_MOVES))
        return True

    def _score_near(self, target: int, tried: int) -> Score:
        """The usual score, with the holes held near the target: more tightly on a second try."""
        behind = np.maximum(self._remoteness[target] - self._remoteness, 0)
        weights = self._weights * (1 + portable_math.exp(-behind / _FADING_STEPS))
        beyond = np.maximum(np.sqrt(self._squares[target]) - _FREE_RADIUS / (1 + tried / 2), 0)
        potential = _POTENTIAL_A_STEP * (1 + tried) * self._weights[target] * beyond
        potential += self._pressure.at(self._state.positions(), self._goal, weights)
        return self._score(weights, potential, self._settings.penalties)

    def _score_of_one(self, target: int) -> Score:
        """Only the target's pebble and the finished ones beyond it count, so the states are few."""
        positions, goal, remoteness = self._state.positions(), self._goal, self._remoteness
        weights = np.zeros(len(remoteness))
        weights[goal[(positions == goal) & (remoteness[goal] >= remoteness[target])]] = (
            _LEAST_WEIGHT
        )
        weights[target] = _LEAST_WEIGHT
        # The potential only leads the holes to the pebble, and must not outweigh any of its steps.
        steps = np.sqrt(self._squares[positions[goal == target][0]])
        return self._score(weights, 2 * np.maximum(steps - 2, 0), Penalties(0, 0, 0))

    def _score(self, weights: Floats, potential: Floats, penalties: Penalties) -> Score:
        rounded = as_array(np.rint(weights)), np.rint(potential).astype(np.longlong)
        return Score(self._state.graph, self._squares, *rounded, penalties)

    def _search(self, score: Score, least_width: int, most_moves: int) -> Moves:
        ends, width = (self._state.positions(), self._goal), self._settings.width
        if self.work > self._settings.work:
            width = 1 + width // _NARROWING
        return self._beam.run(
            *ends, score, max(width, least_width), most_moves, self._state.limits, _PATIENCE
        )

    def _rim_weights(self, vertices: NDArray[np.intp]) -> Floats:
        """Holes seldom pass the rim of these vertices, so it pays to finish it when they do."""
        spread = self._squares[vertices].mean(axis=0)
        spread -= spread.min()
        outwards: Floats = np.minimum(spread / max(spread[vertices].max(), 1), 1)
        return _LEAST_WEIGHT * (1 + self._settings.rim * outwards)

    def _left(self) -> float:
        """The pebbles' distances from home, which no plan undercuts."""
        return float(np.sqrt(self._squares[self._state.positions(), self._goal]).sum())


def _gather_holes(state: State, root: int) -> None:
    """Bring the holes to the vertices nearest `root`."""
    tree = bfs_from(state.graph, root)
    Transport(state).fill(tree, tree.order.array()[state.graph.size - len(state.where) :])
