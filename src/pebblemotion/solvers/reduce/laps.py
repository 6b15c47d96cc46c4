"""Playing a plan that ignores directions, with a lap for each move against a lane.

If every pebble on a directed cycle goes round it once, nothing changes. If one of them stops a step
short, it has moved backwards. That takes under N² moves.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.errors import InternalError
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs


class Laps:
    """Makes two-way moves on a `state` whose every arc lies on a directed cycle."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._search = Bfs(state.graph)
        self._cycle = IntList()
        self._pebbles = IntList()
        self._place: Ints = ints(state.graph.size, -1)
        self._holder: Ints = ints(state.graph.size)
        self._steps: Ints = ints(len(state.where))

    def play(self, flat: Ints) -> None:
        """Make the moves source, target, source, ..."""
        index = 0
        while index < len(flat):
            if self._state.graph.joined(flat[index], flat[index + 1]):
                self._state.move(flat[index], flat[index + 1])
                index += 2
            else:
                self._find_cycle(flat[index], flat[index + 1])
                index = self._count_steps(flat, index)
                self._turn()

    def _find_cycle(self, first: int, last: int) -> None:
        cycle = self._cycle
        for place in range(cycle.size):
            self._place[cycle.items[place]] = -1
        if not self._search.run(first, None, last):
            raise InternalError(f"no lanes lead from {first} to {last}")
        self._search.trace(last, cycle)
        cycle.reverse()
        self._pebbles.size = 0
        for place in range(cycle.size - 1, -1, -1):
            self._place[cycle.items[place]] = place
            pebble = self._state.at[cycle.items[place]]
            self._holder[place] = pebble
            if pebble >= 0:
                self._pebbles.push(pebble)
                self._steps[pebble] = 0

    def _count_steps(self, flat: Ints, index: int) -> int:
        """Add up the moves from `index` on that keep to the cycle, as they can share their laps."""
        size = self._cycle.size
        while index < len(flat):
            source = self._place[flat[index]]
            target = self._place[flat[index + 1]]
            ahead = (target - source + size) % size
            if source < 0 or target < 0 or 1 < ahead < size - 1:
                break
            self._holder[target] = self._holder[source]
            self._steps[self._holder[target]] += 1 if ahead == 1 else -1
            index += 2
        return index

    def _turn(self) -> None:
        """Make those steps, and as many laps besides as let every pebble go forwards."""
        state, pebbles, size = self._state, self._pebbles, self._cycle.size
        behind = 0
        for index in range(pebbles.size):
            behind = max(behind, -self._steps[pebbles.items[index]])
        left = 0
        for index in range(pebbles.size):
            self._steps[pebbles.items[index]] += (behind + size - 1) // size * size
            left += self._steps[pebbles.items[index]]
        while left:
            for index in range(pebbles.size):
                pebble = pebbles.items[index]
                target = self._cycle.items[(self._place[state.where[pebble]] + 1) % size]
                if self._steps[pebble] and state.at[target] < 0:
                    state.move(state.where[pebble], target)
                    self._steps[pebble] -= 1
                    left -= 1
