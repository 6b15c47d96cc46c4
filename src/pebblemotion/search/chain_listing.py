# cython: boundscheck=False
"""The ways in which one pebble can move: into a hole, by pushing others, or in a rotation."""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.rules import Rules
from pebblemotion.search.frontier import Frontier
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.structure.graph import Graph

# A crowd holds exponentially many paths. If one pebble heads more than this, no search will end.
_MOST_STEPS = 1 << 18


class ChainListing:
    """Lists the chains from a vertex, depth first, for the arrangement in `group_at`.

    A vertex that is `held` is not entered. With `ends_in_hole` a chain may end in a hole, with
    `pushes` it may pass through pebbles, and with `rotation` it may end where it began. No chain
    takes a needless way round through the pebbles of the group `filler`.
    """

    def __init__(
        self,
        graph: Graph,
        rules: Rules,
        frontier: Frontier,
        *,
        ends_in_hole: bool,
        pushes: bool,
        rotation: bool,
    ) -> None:
        self.group_at: Ints = ints(graph.size)
        self.held: Ints = ints(graph.size)
        self.chain = IntList()
        self.filler = 0
        self.graph = graph
        self._rules = rules
        self._frontier = frontier
        self._ends_in_hole = ends_in_hole
        self._pushes = pushes
        self._rotation = rotation
        self._next_arc: Ints = ints(graph.size)
        self._is_given = False
        self._steps = 0
        self._most_steps = _MOST_STEPS + len(graph.indices)

    def admits(self, source: int, target: int) -> bool:
        """Whether the exclusive groups of `target` are free, but for the pebble on `source`."""
        groups = self._rules.holdings
        for membership in range(groups.indptr[target] + 1, groups.indptr[target + 1]):
            group = groups.indices[membership]
            self._frontier.spend(groups.indptr[group + 1] - groups.indptr[group])
            for member in range(groups.indptr[group], groups.indptr[group + 1]):
                if groups.indices[member] != source and self.group_at[groups.indices[member]]:
                    return False
        return True

    def begin(self, vertex: int) -> None:
        self.chain.size = 0
        self._is_given = False
        self._steps = 0
        self._extend(vertex)

    def advance(self) -> bool:
        """Make `chain` the next one. False when none is left, and `held` is then as it was."""
        chain, graph = self.chain, self.graph
        chain.size -= self._is_given
        self._is_given = False
        while chain.size:
            vertex = chain.items[chain.size - 1]
            if self._next_arc[vertex] == graph.indptr[vertex + 1]:
                self.held[vertex] = 0
                chain.size -= 1
                continue
            target = graph.indices[self._next_arc[vertex]]
            self._next_arc[vertex] += 1
            if self.held[target]:
                if self._rotation and target == chain.items[0] and chain.size > 2:
                    chain.push(target)
                    self._is_given = True
                    return True
            elif self.group_at[target]:
                if self._pushes and not self._has_short_cut(target):
                    self._extend(target)
            elif self._ends_in_hole:
                chain.push(target)
                if not self._rules.has_groups or self._keeps_groups_exclusive():
                    self._is_given = True
                    return True
                chain.size -= 1
        return False

    def _has_short_cut(self, target: int) -> bool:
        """Whether an arc to `target` leaves out only the `filler`, and so has the same effect."""
        index = self.chain.size - 1
        while index and self.group_at[self.chain.items[index]] == self.filler:
            index -= 1
            earlier = self.chain.items[index]
            if self.group_at[earlier] == self.filler and self.graph.joined(earlier, target):
                return True
        return False

    def _extend(self, vertex: int) -> None:
        self.held[vertex] = 1
        self._next_arc[vertex] = self.graph.indptr[vertex]
        self.chain.push(vertex)
        self._frontier.spend(1 + self.graph.indptr[vertex + 1] - self.graph.indptr[vertex])
        self._steps += 1
        if self._steps > self._most_steps:
            raise SearchTooLarge("the search gave up, as a crowd can move in too many ways")

    def _keeps_groups_exclusive(self) -> bool:
        """Make the chain's moves, head first, and take them back."""
        index = self.chain.size - 2
        while index >= 0 and self.admits(self.chain.items[index], self.chain.items[index + 1]):
            self._exchange(index)
            index -= 1
        is_legal = index < 0
        for moved in range(index + 1, self.chain.size - 1):
            self._exchange(moved)
        return is_legal

    def _exchange(self, index: int) -> None:
        one = self.chain.items[index]
        other = self.chain.items[index + 1]
        self.group_at[one], self.group_at[other] = self.group_at[other], self.group_at[one]
