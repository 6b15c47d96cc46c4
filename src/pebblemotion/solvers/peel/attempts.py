"""Whole peelings of one instance, in one style after another.

Precondition: a feasible board with a hub, or a block that is not a cycle with one hole.
There is no useful bound: long corridors take cubic moves, so callers set a budget.
"""

from collections.abc import Iterator

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.limits import Limits, TooManyMoves
from pebblemotion.motion.detours import drop_detours
from pebblemotion.motion.state import State
from pebblemotion.motion.transport import Transport
from pebblemotion.solvers.one_hole.solve import solve_one_hole
from pebblemotion.solvers.optimal.bidirectional import fewest_moves
from pebblemotion.solvers.peel.growth import Growth
from pebblemotion.solvers.peel.guide import Guide
from pebblemotion.solvers.peel.peeler import Peeler
from pebblemotion.solvers.peel.style import Style, styles
from pebblemotion.solvers.peel.yard import Yard
from pebblemotion.structure.survey import Survey

# Effort is counted in edges looked at, never in seconds, so that plans do not depend on a clock.
_EFFORT = 25_000_000
_EFFORT_IN_FIRST_ATTEMPTS = 16
_SET_UP_EFFORT = 10_000
_ROUTING_EFFORT = 4_000_000
_LEAST_ROUTING_EFFORT_A_STEP = 8
# With one hole, peeling stops where exhaustive search is quick.
_SEARCHED_VERTICES = 9
_SEARCHED_STATES = 30_000


class Attempts:
    """Peelings of one instance. Iterating gives the styles that the effort allows."""

    def __init__(
        self, survey: Survey, start: IntArray, goal: IntArray, limits: Limits, seed: int
    ) -> None:
        self._survey = survey
        self._ends = start, goal
        self._limits = limits
        self._seed = seed
        self._holes = survey.graph.size - len(start)
        self.is_crowded = 4 * self._holes <= survey.graph.size
        order = survey.spanning.order.array()
        self._hubs = order[survey.graph.degrees()[order] > 2]
        self._guides: dict[bytes, Guide] = {}
        self._effort = 0
        self._distance = 0

    def __iter__(self) -> Iterator[Style]:
        upcoming = styles(self.is_crowded, self._seed)
        yield next(upcoming)
        first = self._effort
        budget = min(_EFFORT, _EFFORT_IN_FIRST_ATTEMPTS * first)
        while self._effort + first <= budget:
            style = next(upcoming)
            affordable = (budget - self._effort) // first
            yield style._replace(rehearsals=min(style.rehearsals, affordable))

    def is_near_best(self, moves: Moves) -> bool:
        """Whether `moves` is within a hundredth of what the pebbles must walk anyway."""
        return 100 * len(moves) <= 101 * self._distance

    def run(self, style: Style, most_moves: int) -> Moves | None:
        """A plan; None if the peeling got stuck or was not going to be worth `most_moves`."""
        start, goal = self._ends[::-1] if style.backwards else self._ends
        # The log is up to a few times longer than the plan that is left of it.
        state = State(self._survey.graph, start, self._limits.capped(3 * most_moves))
        self._effort += _SET_UP_EFFORT + 8 * state.graph.size
        try:
            if not self._peel(state, goal, style, 8 * _EFFORT + 100 * most_moves):
                return None
        except TooManyMoves:
            return None
        finally:
            self._effort += 2 * state.log.size
        drop_detours(state, start)
        moves = state.log.take()
        return np.flip(moves) if style.backwards else moves

    def _peel(self, state: State, goal: IntArray, style: Style, most_effort: int) -> bool:
        survey, holes = self._survey, self._holes
        growth = Growth(survey, self._hubs[style.root % len(self._hubs)], holes)
        reserve = holes if style.keep_holes or growth.has_ears else growth.longest + 1
        from_goal = State(survey.graph, goal, self._limits)
        _vacate(from_goal, growth, reserve)
        inner_goal = from_goal.positions()
        guide = self._guide(inner_goal)
        distance = sum(map(guide.distance, range(len(goal)), state.where))
        self._distance = max(0, distance - from_goal.log.size)
        allowance = max(_ROUTING_EFFORT // (distance + 1), _LEAST_ROUTING_EFFORT_A_STEP)
        yard = Yard(state, survey.blocks, guide, style.drift, style.spare)
        peeler = Peeler(yard, inner_goal, growth, style, allowance)
        sizes = growth.first.array()
        try:
            if holes == 1:
                kept = max(2, int(sizes.searchsorted(_SEARCHED_VERTICES, "right")) - 1)
                if peeler.peel(kept, most_effort) and sizes[kept] <= _SEARCHED_VERTICES:
                    self._search(state, inner_goal, np.sort(growth.vertices.array()[: sizes[kept]]))
                # What is left may be too large to search, or of a parity that needs more room.
                solve_one_hole(state, inner_goal)
            else:
                # The reserve and the root's first neighbours keep the board feasible to the end.
                kept = int(sizes.searchsorted(max(reserve, 4)))
                if not (
                    peeler.peel(kept, most_effort) and all(map(peeler.finish, range(kept)[::-1]))
                ):
                    return False
        finally:
            self._effort += yard.effort
        state.play_backwards(from_goal.log.take())
        return True

    def _search(self, state: State, goal: IntArray, vertices: IntArray) -> None:
        """Put the pebbles on `vertices` in order, if they can be without leaving them."""
        inside = np.isin(goal, vertices)
        ends = [as_array(vertices.searchsorted(each[inside])) for each in (state.positions(), goal)]
        part = state.graph.induced(vertices)
        moves = fewest_moves(part, ends[0], ends[1], self._limits, _SEARCHED_STATES)
        self._effort += _SEARCHED_STATES
        if moves is not None:
            state.play(moves, vertices)

    def _guide(self, goal: IntArray) -> Guide:
        key = goal.tobytes()
        if key not in self._guides:
            if sum(guide.entries for guide in self._guides.values()) > _EFFORT // 4:
                self._guides.clear()
            self._guides[key] = Guide(self._survey, goal, self._limits)
            self._effort += self._guides[key].entries // 2
        return self._guides[key]


def _vacate(state: State, growth: Growth, count: int) -> None:
    """Empty the first `count` vertices of the growth, into the holes that come next."""
    outer = growth.vertices.array()[count:]
    full = as_array(state.at)[outer] >= 0
    displaced = len(state.where) - np.count_nonzero(full)
    Transport(state).fill(growth.tree, np.concatenate([outer[full], outer[~full][:displaced]]))
