"""Ever wider beam searches from both ends, for a goal that is few moves away on a small board.

They rank states by the sum of the distances, and give no plan much over three times that.
"""

import numpy as np

from pebblemotion.arrays import Moves, ints
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.beam import DistanceScore, TreeBeam
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.options import Options

MOST_VERTICES = 4096
"""The distances have every pair of vertices, so larger boards are cut down first."""

# A patch's searches may take so much work for each step that the pebbles must walk, and at most.
_WORK_A_STEP, _MOST_WORK = SECOND / 1_000, SECOND / 6
_WORK_A_MOVE, _SET_UP = 1.5, 8_000
# Each round is so many times as wide as the last, so all before it cost only a third as much.
_FIRST_WIDTH, _WIDENING, _WIDEST = 16, 4, 4096
# From this width on, a round that does not shorten the plan in hand is the last,
_AMPLE_WIDTH = 256
# unless that plan is more than this many times the distance.
_ROUNDABOUT = 1.25
# A plan longer than this, for each step that the pebbles must walk and in addition, is not near.
_MOVES_A_STEP, _MOVES_TO_SPARE = 3, 48


def attempt(problem: Problem, context: Context) -> Solution | None:
    """The next width. The first is enough for a tiny board."""
    search = context.memo(WideningSearch)
    if context.known and problem.objective is Objective.MOVES:
        search.must_beat(len(context.known.moves))
    search.widen(context.limits, _FIRST_WIDTH * _WIDENING**context.number)
    if search.is_spent and search.plan is None:
        raise LimitReached("the goal is not near enough for a beam search")
    return None if search.plan is None else Solution(search.plan, search.distance)


class WideningSearch:
    """`plan` is the shortest found so far, if any. `distance` is a length that none can beat.

    Until there is one, `nearest` are the moves from the start that have least distance `left`.
    """

    def __init__(self, problem: Problem, options: Options) -> None:
        graph, rows = problem.graph, problem.structure.goal_rows
        rows.reserve(2 * len(problem.start))
        self._score = DistanceScore(graph, rows)
        self._beam = TreeBeam(graph, options.seed)
        self.distance = self.left = self._score.total(problem.start, problem.goal)
        self.is_spent = False
        self.plan: Moves | None = None
        self.nearest: Moves = ints(0).reshape(0, 2)
        self._problem = problem
        self._most_moves = _MOVES_A_STEP * self.distance + _MOVES_TO_SPARE
        self._width = 1

    @property
    def is_shortest(self) -> bool:
        return self.plan is not None and len(self.plan) == self.distance

    def must_beat(self, moves: int) -> None:
        self._most_moves = min(self._most_moves, moves - 1)

    def widen(self, limits: Limits, widest: int = _WIDEST) -> None:
        """Go on until that width, or while it pays."""
        work = min(_WORK_A_STEP * self.distance, _MOST_WORK)
        while self._width <= widest and not self.is_spent:
            before, width = self._most_moves, self._width
            self._once(width, False, limits)
            self._once(width, True, limits)
            self._width *= _WIDENING
            is_good = self._most_moves < _ROUNDABOUT * self.distance
            is_settled = is_good and self._most_moves == before and width >= _AMPLE_WIDTH
            is_dear = self._width > _WIDEST or _WIDENING * _WORK_A_MOVE * self._beam.work > work
            self.is_spent = self.is_shortest or is_settled or is_dear

    def _once(self, width: int, is_backwards: bool, limits: Limits) -> None:
        """One search for a plan shorter than any so far."""
        if self._most_moves < self.distance:
            return
        problem, before = self._problem, self._beam.work
        if is_backwards:
            problem = problem.between(problem.goal, problem.start)
        slack = self._most_moves - self.distance
        moves = self._beam.run(
            problem.start, problem.goal, self._score, width, self._most_moves, limits, slack=slack
        )
        limits.spend(_WORK_A_MOVE * (self._beam.work - before) + _SET_UP)
        if not (left := self._score.total(problem.after(moves), problem.goal)):
            self.plan = np.flip(moves) if is_backwards else moves
            self.must_beat(len(moves))
        elif not is_backwards and left < self.left:
            self.nearest, self.left = moves, left
