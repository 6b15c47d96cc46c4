"""Unlabelled transport on a tree: the paper's Lemma 8.

Each edge must be crossed by the surplus of the subtree below it. Following that flow from each
spare pebble to a hole in want crosses no edge more often, so the moves are the fewest possible
on the tree: at most nD, found in time linear in the tree's size and the moves.
"""

from collections.abc import Iterable

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.errors import InternalError
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs


class Transport:
    """Reusable scratch space for transports on one state."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._wanted = Marks(state.graph.size)
        self._upward: Ints = ints(state.graph.size)
        self._hungry_child: Ints = ints(state.graph.size)
        self._hungry_sibling: Ints = ints(state.graph.size)
        self._path = IntList()

    def fill(self, tree: Bfs, vertices: Iterable[int]) -> None:
        """Move the pebbles inside `tree`, along its edges, onto exactly `vertices`."""
        self._wanted.clear()
        for wanted in vertices:
            self._wanted.add(wanted)
        self._measure_flow(tree)
        for rank in range(tree.order.size):
            vertex = tree.order.items[rank]
            if self._state.at[vertex] >= 0 and not self._wanted.has(vertex):
                self._send(tree, vertex)

    def _measure_flow(self, tree: Bfs) -> None:
        for rank in range(tree.order.size):
            vertex = tree.order.items[rank]
            self._upward[vertex] = (1 if self._state.at[vertex] >= 0 else 0) - self._wanted.has(
                vertex
            )
            self._hungry_child[vertex] = -1
        for rank in range(tree.order.size - 1, -1, -1):
            vertex = tree.order.items[rank]
            parent = tree.parent[vertex]
            if parent < 0:
                if self._upward[vertex]:
                    raise InternalError("a transport has unequal numbers of pebbles and places")
                continue
            self._upward[parent] += self._upward[vertex]
            if self._upward[vertex] < 0:
                self._hungry_sibling[vertex] = self._hungry_child[parent]
                self._hungry_child[parent] = vertex

    def _send(self, tree: Bfs, vertex: int) -> None:
        self._path.size = 0
        self._path.push(vertex)
        while self._state.at[vertex] >= 0 or not self._wanted.has(vertex):
            child = self._hungry_child[vertex]
            if child < 0:
                self._upward[vertex] -= 1
                vertex = tree.parent[vertex]
            else:
                self._upward[child] += 1
                if self._upward[child] == 0:
                    self._hungry_child[vertex] = self._hungry_sibling[child]
                vertex = child
            self._path.push(vertex)
        self._state.shift(self._path)
