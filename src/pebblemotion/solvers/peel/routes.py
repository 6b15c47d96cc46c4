# cython: boundscheck=False
"""Choosing a pebble's way home by what it costs to clear, not by length alone."""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvers.peel.heap import Heap
from pebblemotion.solvers.peel.yard import Yard

# A step is priced from this many vertices around it at most.
_PATIENCE = 9


class Router:
    """Weighted A*. Each step is priced as if the pebble had just left a hole behind it.

    The weight follows what steps have cost lately, and rises further while searches take more
    than `allowance` effort for each step of their routes. A tree offers no choice to price.
    """

    def __init__(self, yard: Yard, allowance: int) -> None:
        self._yard = yard
        self._patience = _PATIENCE if yard.graph.edge_count >= yard.graph.size else 0
        self._allowance = allowance
        self._haste = 0
        self._steps = 1
        self._surcharge = 0
        size = yard.graph.size
        self._heap = Heap(2 * yard.graph.edge_count + 1)
        self._seen, self._settled = Marks(size), Marks(size)
        self._spent: Ints = ints(size)
        self._behind: Ints = ints(size)

    def find(self, pebble: int, target: int, route: IntList) -> bool:
        """Make `route` lead from the pebble to `target`, at or beside its goal."""
        yard = self._yard
        began = yard.effort
        source = yard.state.where[pebble]
        if not self._search(pebble, source, target):
            return False
        route.size = 0
        vertex = target
        while vertex >= 0:
            route.push(vertex)
            vertex = self._behind[vertex]
        route.reverse()
        self._steps += route.size - self._steps // 16
        self._surcharge += self._spent[target] - 16 * (route.size - 1) - self._surcharge // 16
        too_slow = yard.effort - began > self._allowance * route.size
        self._haste = max(0, self._haste + (2 if too_slow else -1))
        return True

    def _search(self, pebble: int, source: int, target: int) -> bool:
        yard, heap = self._yard, self._heap
        graph = yard.graph
        weight = 256 + 16 * self._surcharge // self._steps + self._haste
        self._seen.clear()
        self._settled.clear()
        self._spent[source] = 0
        self._behind[source] = -1
        heap.size = 0
        heap.push(0, source)
        while heap.size:
            vertex = heap.pop()
            if vertex == target:
                return True
            if self._settled.has(vertex):
                continue
            self._settled.add(vertex)
            yard.effort += graph.first[vertex + 1] - graph.first[vertex]
            for slot in range(graph.first[vertex], graph.first[vertex + 1]):
                onward = graph.adjacent[slot]
                if yard.shut[onward] or self._settled.has(onward):
                    continue
                spent = self._spent[vertex] + 16
                known = self._seen.has(onward)
                if known and spent >= self._spent[onward]:
                    continue
                if self._patience and yard.state.at[onward] >= 0:
                    price = yard.price(onward, vertex, self._behind[vertex], self._patience)
                    spent += price if price >= 0 else 64
                if not known or spent < self._spent[onward]:
                    self._seen.add(onward)
                    self._spent[onward] = spent
                    self._behind[onward] = vertex
                    remaining = yard.guide.distance(pebble, onward)
                    # Among equal promises, the vertex nearer the goal goes first.
                    heap.push(
                        (16 * spent + weight * remaining) * 4096 + min(remaining, 4095), onward
                    )
        return False
