# cython: boundscheck=False
"""A* for several holes, where the same state is reached in countless orders.

A move raises a state's f-value (moves so far plus the databases' heuristic) by 0, 1 or 2. A state
is stored only once the search has risen to its f-value, after Yoshizumi, Miura and Ishida,
"A* with Partial Expansion for Large Branching Factor Problems". So the first way to it is a
shortest one, and the states of one f-value are a run of the table: no heap is needed.
"""

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.limits import Limits
from pebblemotion.search.state_table import StateTable
from pebblemotion.solvers.exact.pattern_database import PatternDatabases
from pebblemotion.structure.graph import Graph


class AStar:
    """One search from a `start` that is not the goal. No plan is shorter than `bound`."""

    def __init__(
        self, graph: Graph, start: IntArray, patterns: PatternDatabases, limits: Limits
    ) -> None:
        self._states = StateTable(graph, len(start), False, limits)
        self._states.add_root(start, 0)
        self.capacity = self._states.capacity
        self.bound = int(patterns.table[patterns.entries(start)].sum())
        self._table: Ints = patterns.table
        self._offset: Ints = patterns.offset
        self._group: Ints = patterns.group
        self._weight: Ints = patterns.weight
        self._entry: Ints = ints(len(patterns.offset))
        self._fresh = IntList()
        self._budget = 0
        self._found = -1
        self._rises_by_one = False

    def run(self, budget: int, ceiling: int) -> IntArray | None:
        """A shortest plan; None once `budget` states are stored or `bound` reaches `ceiling`."""
        self._budget = min(budget, self.capacity)
        self._search(ceiling)
        if self._found < 0:
            return None
        return self._states.moves_along(self._states.lineage(self._found)[::-1])

    def _search(self, ceiling: int) -> None:
        if self.bound >= ceiling or not self._descend(0, 1, 0):
            return
        older = old = 0
        while True:
            self.bound += 1
            new = self._states.size
            if self.bound >= ceiling or not self._descend(older, old, 2):
                return
            if self._rises_by_one and not self._descend(old, new, 1):
                return
            older, old = old, new

    def _descend(self, begin: int, end: int, rise: int) -> bool:
        """Make the moves of this `rise` from a run of states, then all that cost nothing more.

        False if the search is over.
        """
        for state in range(end - 1, begin - 1, -1):
            self._expand(state, rise)
            while self._found < 0 and self._states.size <= self._budget and self._fresh.size:
                self._expand(self._fresh.pop(), 0)
            if self._found >= 0 or self._states.size > self._budget:
                return False
        return True

    def _expand(self, state: int, rise: int) -> None:
        states = self._states
        states.load(state)
        for group in range(len(self._entry)):
            self._entry[group] = self._offset[group]
        for pebble in range(len(states.tokens)):
            self._entry[self._group[pebble]] += self._weight[pebble] * states.tokens[pebble]
        estimate = 0
        for group in range(len(self._entry)):
            estimate += self._table[self._entry[group]]
        for move in range(states.movers.size):
            pebble = states.movers.items[move]
            entry = self._entry[self._group[pebble]]
            after = entry + self._weight[pebble] * (
                states.targets.items[move] - states.tokens[pebble]
            )
            change = self._table[after] - self._table[entry]
            if change == 0:
                self._rises_by_one = True
            if change + 1 == rise and states.visit(move) < 0:
                self._fresh.push(states.size - 1)
                if estimate + change == 0:
                    self._found = states.size - 1
