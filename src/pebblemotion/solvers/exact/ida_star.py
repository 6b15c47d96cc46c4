# cython: boundscheck=False
"""IDA* for one hole, where a plan is the hole's walk and few walks meet again.

After Korf, "Depth-First Iterative-Deepening: An Optimal Admissible Tree Search". Neighbours are
tried in a fixed order, so the plan found does not depend on the databases.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.limits import Limits
from pebblemotion.solvers.exact.pattern_database import PatternDatabases
from pebblemotion.structure.graph import Graph


class _Heuristic:
    """The sum of one set of databases, kept up to date as pebbles move."""

    def __init__(self, patterns: PatternDatabases, positions: IntArray) -> None:
        entries = patterns.entries(positions)
        self.table: Ints = patterns.table
        self.group: Ints = patterns.group
        self.weight: Ints = patterns.weight
        self.entry: Ints = entries
        self.value = int(patterns.table[entries].sum())

    def after(self, pebble: int, step: int) -> int:
        """The value if the index of the pebble's vertex changed by `step`."""
        entry = self.entry[self.group[pebble]]
        return self.value - self.table[entry] + self.table[entry + step * self.weight[pebble]]

    def move(self, pebble: int, step: int) -> None:
        self.value = self.after(pebble, step)
        self.entry[self.group[pebble]] += step * self.weight[pebble]


class IdaStar:
    """A search from a `start` that is not the goal, and can reach it.

    No plan is shorter than `bound`. `work` counts the states that the last run entered.
    """

    def __init__(self, graph: Graph, start: IntArray, limits: Limits) -> None:
        self.bound = 0
        self.work = 0
        self._graph = graph
        self._start = start
        self._limits = limits

    def run(self, one: PatternDatabases, other: PatternDatabases, budget: int) -> IntArray | None:
        """Go on with the larger of two heuristics. A shortest plan, or None after `budget`."""
        self._one = _Heuristic(one, self._start)
        self._other = _Heuristic(other, self._start)
        self._at: Ints = occupants(self._graph.size, self._start)
        self.bound = max(self.bound, self._one.value, self._other.value)
        self.work = 0
        while self.work < budget:
            self._walk: Ints = ints(self.bound + 2, int(np.argmin(self._at)))
            self._next_arc: Ints = ints(self.bound + 2)
            length = self._probe(budget)
            if length >= 0:
                walk = as_array(self._walk)
                return np.column_stack([walk[1 : length + 1], walk[:length]])
        return None

    def _probe(self, budget: int) -> int:
        """Try every walk within the bound. The plan's length; or -1, with the bound raised."""
        graph = self._graph
        one = self._one
        other = self._other
        next_bound = 0x7FFFFFFF
        depth = 0
        hole = self._walk[0]
        previous = -1
        arc = graph.indptr[hole]
        while True:
            if arc == graph.indptr[hole + 1]:
                if depth == 0:
                    self.bound = next_bound
                    return -1
                self._slide(previous, hole)
                depth -= 1
                hole = previous
                previous = self._walk[depth - 1] if depth else -1
                arc = self._next_arc[depth]
                continue
            source = graph.indices[arc]
            arc += 1
            if source == previous:
                continue
            step = hole - source
            f_value = depth + 1 + one.after(self._at[source], step)
            if f_value <= self.bound:
                f_value = depth + 1 + other.after(self._at[source], step)
            if f_value > self.bound:
                next_bound = min(next_bound, f_value)
                continue
            self._slide(source, hole)
            self._next_arc[depth] = arc
            depth += 1
            self._walk[depth] = source
            if one.value == 0:
                return depth
            previous = hole
            hole = source
            arc = graph.indptr[hole]
            self.work += 1
            if self.work & 0xFFFF == 0:
                self._limits.check()
                if self.work >= budget:
                    return -1

    def _slide(self, source: int, target: int) -> None:
        pebble = self._at[source]
        self._at[target] = pebble
        self._at[source] = -1
        self._one.move(pebble, target - source)
        self._other.move(pebble, target - source)
