"""A plan that grows from both ends, so that whatever makes way is also put back.

Moves made from the goal are played backwards at the end of the plan. A move made from both ends
therefore undoes itself: holes are fetched and returned, and pebbles step aside and come back.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, Moves, as_array, chunks, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.detours import drop_detours
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph


class TwoEnds:
    """The states `early`, reached from the start, and `late`, from the goal. They must meet.

    `weight[vertex]` counts the states with a pebble there, which is what a move from there costs.
    A vertex without weight is *free*. `search` is scratch space for anyone.
    """

    def __init__(self, graph: Graph, start: Ints, goal: Ints, limits: Limits) -> None:
        self.graph = graph
        self._start = start
        self.early = State(Rules(graph), start, limits)
        self.late = State(Rules(graph), goal, limits)
        weight = ints(graph.size)
        weight[as_array(start)] = 1
        weight[as_array(goal)] += 1
        self.weight: Ints = weight
        self.search = Bfs(graph)

    def astray(self) -> IntArray:
        """The pebbles on which the two states disagree."""
        return as_array(np.flatnonzero(as_array(self.early.where) != as_array(self.late.where)))

    def mark(self) -> tuple[int, int]:
        return self.early.log.size, self.late.log.size

    def rewind(self, mark: tuple[int, int]) -> None:
        self._rewind(self.early, mark[0])
        self._rewind(self.late, mark[1])

    def move(self, state: State, source: int, target: int) -> None:
        """A move in one of the two states."""
        state.move(source, target)
        self.weight[source] -= 1
        self.weight[target] += 1

    def play(self, moves: Moves) -> None:
        """Moves from the start alone."""
        for chunk in chunks(moves):
            flat: Ints = chunk
            for index in range(len(flat) // 2):
                self.move(self.early, flat[2 * index], flat[2 * index + 1])

    def move_both(self, source: int, target: int) -> None:
        """Move whatever either state has on `source` to the free `target`."""
        if self.early.at[source] >= 0:
            self.move(self.early, source, target)
        if self.late.at[source] >= 0:
            self.move(self.late, source, target)

    def shift_both(self, path: IntList) -> None:
        """As `State.shift`, along a path that ends on a free vertex."""
        hole = path.size - 1
        for behind in range(path.size - 2, -1, -1):
            if self.weight[path.items[behind]]:
                for step in range(behind, hole):
                    self.move_both(path.items[step], path.items[step + 1])
                hole = behind

    def reach(self, count: int) -> int:
        """Let `search` go on to `count` vertices. Returns how many of those there are."""
        while self.search.order.size < count and self.search.expand(None):
            pass
        return min(count, self.search.order.size)

    def next_free(self, rank: int, depth: int, but: list[int]) -> int:
        """From `rank` on in `search`, the first free vertex not in `but`, to `depth`; or -1."""
        while self.reach(rank + 1) > rank:
            vertex = self.search.order.items[rank]
            if self.search.depth[vertex] > depth:
                break
            if not self.weight[vertex] and vertex not in but:
                return vertex
            rank += 1
        return -1

    def plan(self) -> Moves:
        """Once the states agree: the moves from the start to the goal, without their detours."""
        state = State(self.early.rules, self._start, self.early.limits)
        for index in range(self.early.log.size):
            state.move(self.early.log.source(index), self.early.log.target(index))
        for index in range(self.late.log.size - 1, -1, -1):
            state.move(self.late.log.target(index), self.late.log.source(index))
        drop_detours(state, self._start)
        return state.log.take()

    def _rewind(self, state: State, mark: int) -> None:
        for index in range(mark, state.log.size):
            self.weight[state.log.source(index)] += 1
            self.weight[state.log.target(index)] -= 1
        state.rewind(mark)
