"""Turning cycles, whether they are full or not, as if each hole were one more pebble."""

import numpy as np

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs

END_OF_CYCLE = -1


class TokenMover:
    """Every vertex of a state holds a *token*: its pebble or its hole.

    A token is known by the vertex that it must reach. `token[vertex]` stands on that vertex, and
    `place` is the inverse. Both start as the identity. While it `keeps_parity`, carrying only ever
    turns whole cycles.
    """

    def __init__(self, state: State) -> None:
        self.state = state
        self.token: Ints = np.arange(state.graph.size, dtype=np.int32)
        self.place: Ints = np.arange(state.graph.size, dtype=np.int32)
        self.keeps_parity = False
        self._search = Bfs(state.graph)
        self._path = IntList()
        self._cycle = IntList()

    def turn(self, cycle: IntList) -> None:
        """Move each token of `cycle` to the next vertex: by a rotation, or by slides if it can."""
        state = self.state
        hole = -1
        carried = self.token[cycle.last()]
        for index in range(cycle.size):
            vertex = cycle.items[index]
            self.place[carried] = vertex
            self.token[vertex], carried = carried, self.token[vertex]
            if state.at[vertex] < 0:
                hole = index
        if hole < 0:
            state.rotate(cycle)
            return
        for index in range(hole + cycle.size, hole + 1, -1):
            vertex = cycle.items[(index - 1) % cycle.size]
            if state.at[vertex] >= 0:
                state.move(vertex, cycle.items[index % cycle.size])

    def turn_by(self, cycle: IntList, steps: int) -> None:
        """Turn `cycle` so many times; backwards if `steps` is negative."""
        if steps < 0:
            cycle.reverse()
        for _ in range(abs(steps)):
            self.turn(cycle)
        if steps < 0:
            cycle.reverse()

    def turn_all(self, cycles: Ints) -> None:
        """Turn cycles that are listed one after another, each followed by END_OF_CYCLE."""
        cycle = self._cycle
        cycle.size = 0
        for index in range(len(cycles)):
            if cycles[index] >= 0:
                cycle.push(cycles[index])
            elif cycle.size:
                self.turn(cycle)
                cycle.size = 0

    def exchange(self, one: int, other: int) -> None:
        """Exchange the tokens of two neighbours, at least one of which is a hole."""
        if self.state.at[one] >= 0:
            self.state.move(one, other)
        elif self.state.at[other] >= 0:
            self.state.move(other, one)
        self.token[one], self.token[other] = self.token[other], self.token[one]
        self.place[self.token[one]] = one
        self.place[self.token[other]] = other

    def carry(self, source: int, target: int, within: Marks | None) -> None:
        """Take the token on `source` to `target`, disturbing only the bridgeless `within`."""
        path = self._path
        self._search.run(target, within, source)
        self._search.trace(source, path)
        for step in range(1, path.size):
            here = path.items[step - 1]
            ahead = path.items[step]
            if min(self.state.at[here], self.state.at[ahead]) < 0 and not self.keeps_parity:
                self.exchange(here, ahead)
            else:
                self.find_cycle(here, ahead, within, self._cycle)
                self.turn(self._cycle)

    def find_cycle(self, one: int, other: int, within: Marks | None, cycle: IntList) -> None:
        """Make `cycle` a shortest one that runs from `one` to its neighbour `other`, from `one`."""
        search = self._search
        search.restart()
        search.seen.add(other)
        search.seed(one)
        search.expand(within)
        search.seen.discard(other)
        search.spread(within, other)
        search.trace(other, cycle)
        for index in range(cycle.size - 1, 0, -1):
            cycle.items[index] = cycle.items[index - 1]
        cycle.items[0] = one
