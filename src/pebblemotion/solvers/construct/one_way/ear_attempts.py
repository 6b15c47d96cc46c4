"""One attempt at filling the ears, for few moves or for few steps.

The last cycle cannot be sorted by itself. So the ears are filled towards a changed goal that leaves
the middle of the board empty, and a few pushes at the end lead from there to the true one. What
cannot be filled, for want of holes, is left to the complete solver.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.one_way.ear_decomposition import EarDecomposition
from pebblemotion.solvers.construct.one_way.ear_filling import HOLE, EarFilling
from pebblemotion.solvers.construct.one_way.lane_pusher import LanePusher, PushPrices
from pebblemotion.solvers.part_verdicts import is_proven_solvable


class EarParameters(NamedTuple):
    prices: PushPrices = PushPrices()
    borrowed: float = 0.9
    """The share of the holes that the changed goal has in the middle, if the cycle takes fewer."""
    trials: int = 1
    """How many ways to fill the next ear are compared."""
    drift: int = 400
    """The price of the dearest push that a pebble may make before its turn."""
    wander: int = 0
    """How many random steps from a central hub the cycle is looked for."""


class FilledEars(NamedTuple):
    """A plan is `moves`, then a solution of the `rest` if there is one, then the `tail`."""

    moves: Moves
    rest: Part | None
    tail: Moves
    work: int


Filler = Callable[[EarFilling, EarParameters, Random], None]
"""Fills what ears it can."""


class EarAttempts:
    """Attempts on one strongly connected problem. `goal` has a vertex or IDLE for each pebble."""

    def __init__(self, problem: Problem, goal: IntArray, rng: Random) -> None:
        self._problem, self._goal, self._rng = problem, goal, rng

    def attempt(self, fill: Filler, parameters: EarParameters, limits: Limits) -> FilledEars | None:
        """None if no ear was filled."""
        problem, rng, structure = self._problem, self._rng, self._problem.structure
        root = structure.hub
        for _ in range(parameters.wander):
            root = rng.choice(structure.graph.neighbours(root))
        decomposition = EarDecomposition(structure, root, rng, limits)
        core = self._core(decomposition)
        ends, tail = self._borrow(decomposition, parameters.borrowed, limits)
        goal = as_array(np.where(self._goal >= 0, ends, IDLE))
        wanted = ints(problem.graph.size, HOLE)
        wanted[ends] = np.where(goal >= 0, np.arange(len(goal)), IDLE)
        state = State(problem.rules, problem.start, limits)
        pusher = LanePusher(state, goal, GoalDistances(structure, goal), parameters.prices, rng)
        filling = EarFilling(pusher, structure.backward, decomposition, wanted, core)
        fill(filling, parameters, rng)
        if (rest := self._rest(filling, wanted)) is None:
            return None
        return FilledEars(
            state.log.take(), None if rest.problem.is_solved else rest, tail, pusher.work
        )

    def _core(self, decomposition: EarDecomposition) -> set[int]:
        """The cycle, and if it cannot be emptied, as many bays as leave it a hole when empty."""
        ears, graph = decomposition.ears, self._problem.structure.forward
        if self._problem.holes >= len(ears[0]):
            return {0}
        bays = [
            number
            for number, (first, *others) in enumerate(ears)
            if not others
            and decomposition.beside[number] == [0]
            and any(graph.joined(other, first) for other in graph.neighbours(first))
        ]
        return {0, *bays[: self._problem.holes - 1]}

    def _borrow(
        self, decomposition: EarDecomposition, share: float, limits: Limits
    ) -> tuple[IntArray, Moves]:
        """The changed goal, and the moves from it to the true one."""
        problem = self._problem
        backward = State(problem.rules.reversed(), self._ends(), limits)
        no_goals = ints(len(self._goal), IDLE)
        pusher = LanePusher(
            backward, no_goals, GoalDistances(problem.structure, no_goals), PushPrices(), self._rng
        )
        count = max(len(decomposition.ears[0]), int(share * problem.holes))
        middle = [vertex for ear in decomposition.ears for vertex in ear][
            : min(count, problem.holes)
        ]
        for vertex in middle:
            pusher.kept.add(vertex)
        for vertex in reversed(middle):
            pusher.vacate(vertex)
        return backward.positions(), np.flip(backward.log.take())

    def _ends(self) -> IntArray:
        """The goals, with the idle pebbles where they are, or else on vertices left by others."""
        start, ends = self._problem.start, self._goal.copy()
        idle = ends < 0
        evicted = idle & np.isin(start, ends)
        ends[idle & ~evicted] = start[idle & ~evicted]
        ends[evicted] = np.setdiff1d(start, ends)[: np.count_nonzero(evicted)]
        return ends

    def _rest(self, filling: EarFilling, wanted: IntArray) -> Part | None:
        """What is unfilled, with as many of the last ears as it takes to be solvable."""
        state, goal = filling.pusher.state, as_array(filling.pusher.goal)
        now = replace(
            self._problem,
            start=state.positions(),
            goals=Goals(
                as_array(np.where(goal >= 0, goal, FIRST_SET)),
                (as_array(np.flatnonzero(wanted == IDLE)),) if (goal < 0).any() else (),
            ),
            objective=Objective.MOVES,
        )
        returned = 0
        while returned < len(filling.filled):
            is_open = np.ones(len(wanted), bool)
            for number in filling.filled[: len(filling.filled) - returned]:
                is_open[filling.ears[number]] = False
            rest = now.restrict(as_array(np.flatnonzero(is_open)))
            if is_proven_solvable(rest.problem):
                return rest
            returned += 1 + returned // 4
        return None
