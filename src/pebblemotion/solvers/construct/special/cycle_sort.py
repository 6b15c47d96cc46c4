"""Sorting on one long cycle, through a single vertex beside it.

One pebble waits on that side vertex while the cycle shifts past it. Each shift costs about n moves
and can exchange two neighbours, so the work lies in choosing few exchanges and wasting few shifts.
The exchanges follow Jerrum, "The Complexity of Finding Minimum-Length Generator Sequences".

Precondition: a cycle with no chord, a hub, and more vertices than there are pebbles, on a
connected board. A shuffled full cycle takes about n³/4 moves. No bound is proven, and a roomy
cycle can take far more, so it needs a cap.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.alignment import aligned
from pebblemotion.kernels.ring import Ring
from pebblemotion.kernels.state import State
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.special.paths_and_cycles import solve_path_or_cycle
from pebblemotion.structure.cycles import Cycles

# Going back is worth it only for an exchange that is nearer by more than this many shifts.
_RELUCTANCE = 2
_WORK_A_MOVE = 8


def cycle_for_all(structure: BoardStructure, pebbles: int) -> IntList | None:
    """A shortest cycle from the central hub, if all the pebbles fit on it with a hole to spare."""
    for onward in structure.graph.neighbours(structure.hub):
        if not structure.blocks.is_bridge(structure.hub, onward):
            cycle = Cycles(structure.graph).through_edge(structure.hub, onward)
            return cycle if cycle.size > pebbles > 1 else None
    return None


def attempt(problem: Problem, context: Context) -> Solution:
    """Gather the pebbles on the cycle, sort their order round it, and shift them home."""
    cycle = cycle_for_all(problem.structure, len(problem.start))
    if cycle is None:
        raise LimitReached("the cycle sort needs a cycle with room for all the pebbles")
    state, vertices = State(problem.rules, problem.start, context.limits), cycle.array()
    places = vertices[1 : len(problem.start) + 1]
    with aligned(state, problem.goal, problem.structure.spanning, places) as goal:
        place_of = {vertex: place for place, vertex in enumerate(places.tolist())}
        wanted = [place_of[goal[state.at[vertex]]] for vertex in place_of]
        _CycleSort(state, Ring(state, cycle), _journeys(as_array(wanted))).sort()
        ring = problem.between(state.positions(), goal).restrict(np.sort(vertices))
        ends = ring.problem.start, ring.problem.goal
        state.play(ring.lift(solve_path_or_cycle(ring.problem.graph, *ends, state.limits)))
    state.limits.spend(_WORK_A_MOVE * state.log.size)
    return Solution.logged(state, problem)


def _journeys(wanted: IntArray) -> list[int]:
    """How many places each pebble moves on, or back. They sum to 0, and are short on the whole."""
    count = len(wanted)
    onward = wanted - np.arange(count)

    def shifted_by(places: int) -> IntArray:
        journeys = (onward + places) % count
        journeys[np.argsort(-journeys, kind="stable")[: journeys.sum() // count]] -= count
        return as_array(journeys)

    # Shifting the whole cycle afterwards is cheap, so the goal may lie at any angle.
    return list(min(map(shifted_by, range(count)), key=lambda each: np.abs(each).sum()).tolist())


class _CycleSort:
    """Pebble `_head` of the order round the cycle is on the side vertex, and the hub is empty."""

    def __init__(self, state: State, ring: Ring, journeys: list[int]) -> None:
        self._state, self._ring, self._journeys = state, ring, journeys
        self._hub = ring.vertex(0)
        self._side = min({*state.graph.neighbours(self._hub)} - {ring.vertex(1), ring.vertex(-1)})
        self._head = 0

    def sort(self) -> None:
        self._pull(1)
        self._state.move(self._hub, self._side)
        direction = 1
        while (ahead := self._shifts_to_exchange(direction, len(self._journeys))) is not None:
            behind = self._shifts_to_exchange(-direction, ahead - _RELUCTANCE)
            if behind is not None:
                direction, ahead = -direction, behind
            for _ in range(ahead):
                self._change_waiting_pebble(direction)
            self._exchange(direction)
        self._state.move(self._side, self._hub)

    def _shifts_to_exchange(self, direction: int, fewer_than: int) -> int | None:
        """How far off the nearest two neighbours are that must pass each other."""
        for shifts in range(fewer_than):
            left, right = self._pair(self._head + direction * shifts, direction)
            if self._journeys[left] > self._journeys[right] + 1:
                return shifts
        return None

    def _pair(self, place: int, direction: int) -> tuple[int, int]:
        left = min(place, place + direction)
        return left % len(self._journeys), (left + 1) % len(self._journeys)

    def _exchange(self, direction: int) -> None:
        """The next pebble passes the one on the side vertex."""
        journeys, (left, right) = self._journeys, self._pair(self._head, direction)
        journeys[left], journeys[right] = journeys[right] + 1, journeys[left] - 1
        self._pull(direction)
        self._ring.push(0, -direction)
        self._head += direction

    def _change_waiting_pebble(self, direction: int) -> None:
        """The pebble on the side vertex goes back on the cycle, and the next takes its place."""
        self._state.move(self._side, self._hub)
        self._ring.push(0, -direction)
        self._pull(direction)
        self._state.move(self._hub, self._side)
        self._head += direction

    def _pull(self, direction: int) -> None:
        """Walk the nearest pebble on that side onto the hub."""
        place = direction
        while self._state.at[self._ring.vertex(place)] < 0:
            place += direction
        for source in range(place, 0, -direction):
            self._ring.push(source, -direction)
