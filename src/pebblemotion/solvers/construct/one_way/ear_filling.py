"""Filling the ears of a board from the outside in.

Pebbles enter an ear in the order of their goals, the farthest first, and push the others out at its
far end. From the first of them on, it is closed to other traffic. The idea is that of diBOX (Botea
and Surynek, "Multi-Agent Path Finding on Strongly Biconnected Digraphs").
"""

from pebblemotion.arrays import IntArray
from pebblemotion.model.goals import IDLE
from pebblemotion.solvers.construct.one_way.ear_decomposition import EarDecomposition
from pebblemotion.solvers.construct.one_way.lane_pusher import LanePusher
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.nearest_first import nearest_first

HOLE = -2
"""In `wanted`: a vertex that ends empty."""


class EarFilling:
    """Which ears may be filled now, and which pebble each waits for.

    `wanted[vertex]` is a pebble, IDLE for any idle one, or HOLE. The ears of the `core` stay open.
    `filled` lists the finished ears, and `ready` has those with none left outside them.
    """

    def __init__(
        self,
        pusher: LanePusher,
        backward: Graph,
        decomposition: EarDecomposition,
        wanted: IntArray,
        core: set[int],
    ) -> None:
        self.pusher = pusher
        self.ears = decomposition.ears
        self.filled: list[int] = []
        self.ready: dict[int, int] = {}
        """For each, how many of its pebbles have entered."""
        self._beside, self._core, self._wanted = decomposition.beside, core, wanted.tolist()
        self._search = Bfs(backward)
        self._ear_of = decomposition.ear_of
        self._goals = [[v for v in reversed(ear) if self._wanted[v] != HOLE] for ear in self.ears]
        self._outside = [0] * len(self.ears)
        for inner in self._beside:
            for number in inner:
                self._outside[number] += 1
        for number, count in enumerate(self._outside):
            if not count and number not in core:
                self.ready[number] = 0

    def next_pebble(self, number: int) -> int | None:
        """The pebble that a ready ear waits for, or None if it has them all."""
        goals = self._goals[number]
        if not self.ready[number] and (inside := self._in_order(number)):
            self.ready[number] = inside
            self._set_closed(number, True)
        if self.ready[number] == len(goals):
            return None
        pebble: int = self._wanted[goals[self.ready[number]]]
        return self._nearest_idle(self.ears[number][0]) if pebble == IDLE else pebble

    def admit(self, number: int) -> None:
        """Count the pebble that now stands on the ear's first vertex."""
        if not self.ready[number]:
            self._set_closed(number, True)
        self.ready[number] += 1

    def fill(self, number: int) -> bool:
        """Bring a ready ear all its pebbles, and settle them."""
        while (pebble := self.next_pebble(number)) is not None:
            if not self.pusher.carry(pebble, self.ears[number][0]):
                return False
            self.admit(number)
        return self._settle(number)

    def finish(self, number: int) -> bool:
        """Settle an ear that has all its pebbles, and go on to those inside it."""
        if not self._settle(number):
            return False
        del self.ready[number]
        self.filled.append(number)
        for inner in self._beside[number]:
            self._outside[inner] -= 1
            if not self._outside[inner] and inner not in self._core:
                self.ready[inner] = 0
        return True

    def _settle(self, number: int) -> bool:
        """Push the other pebbles out of an ear that has all its own, and take those home."""
        pusher, ear, goals = self.pusher, self.ears[number], self._goals[number]
        self._set_closed(number, True)
        occupied = [vertex for vertex in ear if pusher.state.at[vertex] >= 0]
        own = [pusher.state.at[vertex] for vertex in occupied[: len(goals)]]
        for vertex in ear:
            pusher.kept.add(vertex)
        is_clear = all(pusher.vacate(vertex) for vertex in reversed(occupied[len(goals) :]))
        pusher.kept.clear()
        if not is_clear:
            return False
        for pebble, goal in zip(reversed(own), goals, strict=True):
            while (vertex := pusher.state.where[pebble]) != goal:
                pusher.state.move(vertex, pusher.onward[vertex])
        return True

    def reopen(self, number: int) -> None:
        """Give up an ear that was begun."""
        self.ready[number] = 0
        self._set_closed(number, False)

    def _set_closed(self, number: int, is_closed: bool) -> None:
        ear = self.ears[number]
        for vertex, onward in zip(ear, [*ear[1:], -1], strict=True):
            self.pusher.closed[vertex] = is_closed
            self.pusher.onward[vertex] = onward if is_closed else -1

    def _in_order(self, number: int) -> int:
        """How many pebbles at the start of an open ear stand as if they had been admitted."""
        at, goal = self.pusher.state.at, self.pusher.goal
        ear, goals = self.ears[number], self._goals[number]
        inside = [(place, at[vertex]) for place, vertex in enumerate(ear) if at[vertex] >= 0]
        for count in range(min(len(inside), len(goals)), 0, -1):
            if all(
                self._wanted[vertex] == (pebble if goal[pebble] >= 0 else IDLE)
                and place <= ear.index(vertex)
                for (place, pebble), vertex in zip(inside, goals[count - 1 :: -1], strict=False)
            ):
                return count
        return 0

    def _nearest_idle(self, entrance: int) -> int:
        """One that no ear has admitted."""
        at, goal = self.pusher.state.at, self.pusher.goal
        return next(
            at[vertex]
            for vertex in nearest_first(self._search, entrance)
            if at[vertex] >= 0 and goal[at[vertex]] < 0 and not self._is_admitted(vertex)
        )

    def _is_admitted(self, vertex: int) -> bool:
        number = self._ear_of[vertex]
        if number not in self.ready:
            return bool(self.pusher.closed[vertex])
        ear, at = self.ears[number], self.pusher.state.at
        return sum(at[each] >= 0 for each in ear[: ear.index(vertex)]) < self.ready[number]
