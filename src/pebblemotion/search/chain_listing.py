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
    takes a needless way round through the pebbles of the group `filler`, nor a lane group that
    is `taken` in this step.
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
        self.taken: Ints = ints(rules.holdings.size)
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
        """Whether the groups that a move needs are free, but for the pebble on `source`."""
        groups = self._rules.holdings
        for link in range(groups.indptr[target] + 1, groups.indptr[target + 1]):
            if not self._is_free(groups.indices[link], source):
                return False
        return self._is_clear(self._rules.lanes.row(source, target))

    def take(self, vertex: int, lane: int, count: int) -> None:
        """Add `count` to the lane groups of a `vertex` unless it is -1, and of a lane's row."""
        groups, held = self._rules.holdings, self._rules.lanes.held
        if vertex >= 0:
            for link in range(groups.indptr[vertex] + 1, groups.indptr[vertex + 1]):
                if groups.indices[link] >= self._rules.lanes.first_group:
                    self.taken[groups.indices[link]] += count
        for link in range(held.indptr[lane], held.indptr[lane + 1]):
            self.taken[held.indices[link]] += count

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
                closes = self._rotation and target == chain.items[0] and chain.size > 2
                if closes and self._ends_on(target):
                    return True
            elif self.group_at[target]:
                if self._pushes and not self._has_short_cut(target):
                    self._extend(target)
            elif self._ends_in_hole and self._ends_on(target):
                return True
        return False

    def _ends_on(self, target: int) -> bool:
        self.chain.push(target)
        self._is_given = not self._rules.has_groups or self._keeps_groups_exclusive()
        self.chain.size -= not self._is_given
        return self._is_given

    def _is_free(self, group: int, source: int) -> bool:
        members = self._rules.holdings
        self._frontier.spend(members.indptr[group + 1] - members.indptr[group])
        for member in range(members.indptr[group], members.indptr[group + 1]):
            if members.indices[member] != source and self.group_at[members.indices[member]]:
                return False
        return not self.taken[group]

    def _is_clear(self, lane: int) -> bool:
        held = self._rules.lanes.held
        for link in range(held.indptr[lane], held.indptr[lane + 1]):
            if not self._is_free(held.indices[link], -1):
                return False
        return True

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
        is_cycle, index = self.chain.items[0] == self.chain.last(), self.chain.size - 2
        while index >= 0 and self._allows(index, is_cycle):
            self._make(index, 1, is_cycle)
            index -= 1
        for moved in range(index + 1, self.chain.size - 1):
            self._make(moved, -1, is_cycle)
        return index < 0

    def _allows(self, index: int, is_cycle: bool) -> bool:
        """A rotation leaves the same vertices full, so only lane groups can stop it."""
        source, target = self.chain.items[index], self.chain.items[index + 1]
        if not is_cycle:
            return self.admits(source, target)
        is_clear = self._is_clear(self._rules.lanes.row(source, target))
        return is_clear and not self._rules.is_in_a_lane_group(target)

    def _make(self, index: int, count: int, is_cycle: bool) -> None:
        one, other = self.chain.items[index], self.chain.items[index + 1]
        self.take(one, self._rules.lanes.row(one, other), count)
        if not is_cycle:
            self.group_at[one], self.group_at[other] = self.group_at[other], self.group_at[one]
