# cython: boundscheck=False
"""A flow on the time-expanded graph, after Yu and LaValle, "Multi-agent Path Planning and Network
Flow". Pebbles that would swap or rotate may as well wait, so the edges need no gadgets.

The graph is never built: a node is `step * size + vertex`, and holds one pebble at most.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.structure.graph import Graph


class TimeExpandedFlow:
    """A schedule of `steps` steps, in which all wait at first, that is `missing` some goals.

    `to_goal` is each vertex's distance to the nearest goal. With a `side` of 0 or 1 for each
    vertex, the sides take turns to send pebbles to the other, and so no pebble follows another.
    """

    def __init__(
        self, graph: Graph, start: IntArray, to_goal: IntArray, room: int, side: IntArray | None
    ) -> None:
        goals = int(np.count_nonzero(to_goal == 0))
        self.steps = 0
        self.missing = int(min(goals, len(start)) - np.count_nonzero(to_goal[start] == 0))
        self.work = 0
        self._graph = graph
        self._size = graph.size
        self._to_goal: Ints = to_goal
        self._has_spares = goals < len(start)
        self._alternates = side is not None
        self._side: Ints = ints(0) if side is None else side
        # 1 + the vertex that each node's pebble came from, or 0 if it has none.
        self._came_from: Ints = ints((room + 1) * graph.size)
        as_array(self._came_from)[start] = start + 1
        self._ends = IntList()
        # The search forest: each node's tree and parent, and the node entered between them, or 0.
        self._tree: Ints = ints(len(self._came_from))
        self._parent: Ints = ints(len(self._came_from))
        self._entered: Ints = ints(len(self._came_from))
        self._is_spent: Ints = ints(len(start))
        self._first_tree = self._trees = 1
        self._now = IntList()
        self._later = IntList()
        for vertex in start[to_goal[start] != 0].tolist():
            self._ends.push(vertex)

    def lengthen(self) -> None:
        """Add a step in which all wait."""
        last = self.steps * self._size
        for vertex in range(self._size):
            if self._came_from[last + vertex]:
                self._came_from[last + self._size + vertex] = vertex + 1
        self.steps += 1
        self.work += self._size

    def augment(self) -> bool:
        """Search from all pebbles that end off the goals, and reroute some. False if none can be.

        Waiting is tried before moving, which keeps the moves few.
        """
        before = self.missing
        self._first_tree = self._trees
        self._now.size = self._later.size = 0
        for index in range(self._ends.size):
            node = self.steps * self._size + self._ends.items[index]
            if self._came_from[node]:
                self._is_spent[self._trees - self._first_tree] = 0
                self._tree[node] = self._trees
                self._parent[node] = -1
                self._trees += 1
                self._later.push(node)
        while self._later.size and self.missing:
            self._now, self._later = self._later, self._now
            while self._now.size:
                self._now.size -= 1
                node = self._now.items[self._now.size]
                if not self._is_spent[self._tree[node] - self._first_tree]:
                    self._expand(node)
        return self.missing < before

    def _expand(self, node: int) -> None:
        """Follow the residual arcs from the place where a pebble leaves `node`."""
        graph = self._graph
        step = node // self._size
        layer = step * self._size
        vertex = node - layer
        self.work += 1 + graph.indptr[vertex + 1] - graph.indptr[vertex]
        if step and self._came_from[node]:
            self._visit(layer - self._size + self._came_from[node] - 1, node, 0, self._now)
        left = self.steps - step
        if left == 0:
            if self._to_goal[vertex] == 0 and not self._came_from[node]:
                self._reroute(node)
            return
        if self._has_spares or self._to_goal[vertex] < left:
            self._enter(node, node + self._size, self._now)
        if self._alternates and self._side[vertex] != step & 1:
            return
        for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
            target = graph.indices[arc]
            if self._alternates and self._side[target] == self._side[vertex]:
                continue
            if self._to_goal[target] < left:
                self._enter(node, layer + self._size + target, self._later)

    def _enter(self, node: int, entered: int, queue: IntList) -> None:
        """Go on from a free node, or from where the pebble that is put out of it came."""
        onward = entered
        if self._came_from[entered]:
            onward = node - node % self._size + self._came_from[entered] - 1
        self._visit(onward, node, entered, queue)

    def _visit(self, node: int, parent: int, entered: int, queue: IntList) -> None:
        if self._tree[node] < self._first_tree:
            self._tree[node] = self._tree[parent]
            self._parent[node] = parent
            self._entered[node] = entered
            queue.push(node)

    def _reroute(self, end: int) -> None:
        """Trees share no node, so the others stay valid."""
        self._is_spent[self._tree[end] - self._first_tree] = 1
        self.missing -= 1
        node = end
        while (parent := self._parent[node]) >= 0:
            if self._entered[node]:
                self._came_from[self._entered[node]] = parent % self._size + 1
            else:
                self._came_from[parent] = 0
            node = parent

    def moves(self) -> IntArray:
        """Step by step, each chain from its head. Closed chains have none, and are left out."""
        flat = IntList()
        for step in range(1, self.steps + 1):
            layer = step * self._size
            for head in range(self._size):
                if self._came_from[layer - self._size + head]:
                    continue
                vertex = head
                while (source := self._came_from[layer + vertex] - 1) >= 0:
                    flat.push(source)
                    flat.push(vertex)
                    vertex = source
        return flat.array().reshape(-1, 2)
