"""Whole peelings of one problem, each with its own parameters.

Precondition: a feasible board with a hub, or a block that is not a cycle with one hole.
There is no useful bound: long corridors take cubic moves, so it needs a cap.
"""

import math

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.distances.grid_search import grid_search_on
from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.one_hole.sort import solve_one_hole
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.elimination_order import EliminationOrder
from pebblemotion.solvers.construct.peel.parameters import (
    PeelParameters,
    parameters_for,
)
from pebblemotion.solvers.construct.peel.peeler import Peeler
from pebblemotion.solvers.construct.peel.trades import Trades
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.solvers.options import Options

# The work of looking at an edge, and of setting a peeling up for each vertex.
_WORK_AN_EDGE, _SET_UP_A_VERTEX = 3, 100
# One peeling is given up past so many edges looked at, with so many more for each move of its cap.
_MOST_EDGES, _MOST_EDGES_A_MOVE = 200_000_000, 33
# Choosing routes with care may take this much in all, or else so much for each step of a route.
_ROUTING_WORK, _LEAST_ROUTING_WORK_A_STEP = 4_000_000, 8
# Past this distance in all, a grid with this share of holes has its routes found by its bits.
_LONG_WAY, _SPARSE = 500_000, 0.8
# With no more than this share of holes, it pays to keep them all in play to the end.
_CROWDED = 0.25
# With one hole, peeling stops where exhaustive search is quick.
_SEARCHED_VERTICES = 9
_SEARCHED_STATES = 30_000
# Past this size, a board with nothing to peel is not worth sorting once more from another hole.
_SORTED_AGAIN = 64


def attempt(problem: Problem, context: Context) -> Solution | None:
    """Each candidate that a peeling carries on trial adds to its work, so there must be enough."""
    peelings = context.memo(Peelings)
    parameters = parameters_for(context.number, peelings.is_crowded, context.rng)
    if context.known is None and context.number:
        parameters = parameters._replace(keep_holes=context.number % 2 != peelings.is_crowded)
    affordable = max(1, int(context.work // peelings.least_work))
    return peelings.run(
        parameters._replace(lookahead=min(parameters.lookahead, affordable)), context.limits
    )


class Peelings:
    """The peelings of one problem, and the `least_work` that one has taken.

    Pebbles of the same `colour`, if it is not negative, may end on each other's goals.
    """

    def __init__(self, problem: Problem, options: Options, colour: IntArray | None = None) -> None:
        self._colour = colour
        self._problem = problem
        self.is_crowded = problem.holes <= _CROWDED * problem.graph.size
        order = problem.structure.spanning.order.array()
        self._hubs = order[problem.graph.degrees()[order] > 2]
        self.least_work = math.inf
        # The ends whose rows of distances are paid for.
        self._measured: set[bool] = set()

    def run(self, parameters: PeelParameters, limits: Limits) -> Solution | None:
        """A plan; None if the peeling got stuck, or was bound to pass the cap in `limits`."""
        problem = self._problem
        if parameters.backwards:
            problem = problem.between(problem.goal, problem.start)
        state = State(problem.rules, problem.start, limits)
        before = limits.work
        limits.spend(_SET_UP_A_VERTEX * problem.graph.size)
        try:
            others = self._peel(state, problem.goal, parameters)
        finally:
            self.least_work = min(self.least_work, limits.work - before)
        if others is None:
            return None
        moves = Solution.logged(state, problem).moves
        return Solution(np.flip(moves) if parameters.backwards else moves, solvers=others)

    def _peel(
        self, state: State, goal: IntArray, parameters: PeelParameters
    ) -> tuple[str, ...] | None:
        """The other algorithms that helped to reach `goal`, or None if it was not reached."""
        structure, holes = self._problem.structure, self._problem.holes
        state.limits.check()
        order = EliminationOrder(structure, self._hubs[parameters.root % len(self._hubs)], holes)
        reserve = holes if parameters.keep_holes or order.has_ears else order.longest + 1
        from_goal = State(state.rules, goal, state.limits)
        state.limits.check()
        _vacate(from_goal, order, reserve)
        inner_goal = from_goal.positions()
        distances = GoalDistances(structure, inner_goal)
        state.limits.spend(distances.work * (parameters.backwards not in self._measured))
        self._measured.add(parameters.backwards)
        distance = distances.total(state.where)
        allowance = max(_ROUTING_WORK // (distance + 1), _LEAST_ROUTING_WORK_A_STEP)
        board = ActiveBoard(state, structure.blocks, distances, parameters.drift, parameters.spare)
        if distance > _LONG_WAY and holes >= _SPARSE * structure.graph.size:
            board.grid = grid_search_on(structure.cells)
        trades = None if self._colour is None else Trades(board, self._colour)
        peeler = Peeler(board, inner_goal, order, parameters, allowance, trades)
        most_work = _MOST_EDGES + _MOST_EDGES_A_MOVE * min(state.limits.max_logged, 1 << 40)
        sizes = order.first.array()
        others: tuple[str, ...] = ()
        try:
            if holes == 1:
                kept = max(2, int(sizes.searchsorted(_SEARCHED_VERTICES, "right")) - 1)
                if sizes[kept] == structure.graph.size > _SORTED_AGAIN:
                    return None
                if not peeler.peel(kept, most_work) or (trades and not trades.make_even()):
                    return None
                others = self._finish(state, inner_goal, order.vertices.array()[: sizes[kept]])
            else:
                # The reserve and the root's first neighbours keep the board feasible to the end.
                kept = int(sizes.searchsorted(max(reserve, 4)))
                if not (
                    peeler.peel(kept, most_work) and all(map(peeler.finish, range(kept)[::-1]))
                ):
                    return None
        finally:
            state.limits.spend(_WORK_AN_EDGE * board.work)
        state.play_backwards(from_goal.log.take())
        return others

    def _finish(self, state: State, goal: IntArray, left: IntArray) -> tuple[str, ...]:
        """Sort the vertices that one hole has `left`: by search if they allow it."""
        if len(left) <= _SEARCHED_VERTICES:
            part = self._problem.between(state.positions(), goal).restrict(np.sort(left))
            rest = part.problem
            moves = fewest_moves(rest.graph, rest.start, rest.goal, state.limits, _SEARCHED_STATES)
            if moves is not None:
                state.play(part.lift(moves))
                return ()
        # They are too many to search, or of a parity that needs more room.
        solve_one_hole(state, goal)
        return ("three-cycles",)


def _vacate(state: State, elimination: EliminationOrder, count: int) -> None:
    """Empty the first `count` vertices of the elimination order, into the holes that come next."""
    outer = elimination.vertices.array()[count:]
    full = as_array(state.at)[outer] >= 0
    displaced = len(state.where) - np.count_nonzero(full)
    Transport(state).fill(elimination.tree, np.concatenate([outer[full], outer[~full][:displaced]]))
