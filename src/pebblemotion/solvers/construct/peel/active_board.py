# cython: boundscheck=False
"""The part of the board still in play, and the pushing of pebbles out of the way within it.

Prices are in sixteenths of a move. A push that takes a pebble towards its goal is cheaper than
one that takes it away, so the crowd drifts home while it makes way.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.distances.grid_search import GridSearch
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.push_chains import PushChain
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks

# A larger board's arrays do not stay in a core's own cache.
_CACHED_VERTICES = 16_000
_ANY_PRICE = 1 << 30
# With so many vertices for each hole, holes are scarce.
_VERTICES_A_HOLE = 50


class ActiveBoard(PushChain):
    """The subgraph that is not finished yet.

    `locked[v]` counts the reasons why nothing may enter or leave v; `degree` counts the
    neighbours that are not closed for good. Holes in `ahead` are filled only reluctantly.
    A `grid`, if one is set, is told of each vertex that is closed.
    """

    def __init__(
        self, state: State, blocks: Blocks, distances: GoalDistances, drift: int, spare: int
    ) -> None:
        super().__init__(state, 16 - drift, False)
        graph = state.graph
        self.distances = distances
        self.locked: Ints = ints(graph.size)
        self.degree: Ints = graph.degrees()
        self.ahead = Marks(graph.size)
        self.search = Bfs(graph)
        self.is_vast = graph.size > _CACHED_VERTICES
        self.prefetched = 0
        self.drift = drift
        self.grid: GridSearch | None = None
        self._spare = spare
        self._has_few_holes = _VERTICES_A_HOLE * (graph.size - len(state.where)) <= graph.size
        self._path = IntList()
        self._mover = self._vacated = -1
        self._counted = state.log.size
        self._bridges = BridgeCounts(state.at, blocks)

    def close(self, vertex: int) -> None:
        self.locked[vertex] += 1
        if self.grid is not None:
            self.grid.close(vertex)
        for arc in range(self.graph.indptr[vertex], self.graph.indptr[vertex + 1]):
            self.degree[self.graph.indices[arc]] -= 1

    def reopen(self, vertex: int) -> None:
        self.locked[vertex] -= 1
        for arc in range(self.graph.indptr[vertex], self.graph.indptr[vertex + 1]):
            self.degree[self.graph.indices[arc]] += 1

    def prefetch(self, route: IntList, begin: int, end: int) -> None:
        """Read what walking these places will need, so that the waits for memory overlap.

        The result is kept in `prefetched` only so that the compiler keeps the reads.
        """
        total = 0
        for place in range(begin, min(end, route.size)):
            vertex = route.items[place]
            total ^= self.degree[vertex] ^ self._bridges.hangs_from[vertex] ^ self.state.at[vertex]
            total ^= self.ahead.stamps[vertex] ^ self.graph.indices[self.graph.indptr[vertex]]
        self.prefetched = total

    def price(self, vertex: int, mover: int, vacated: int, patience: int) -> int:
        """The price of emptying `vertex` without touching `mover`, or -1 if it cannot be done.

        `vacated` counts as a hole. After `patience` vertices, if above 0, a guess is returned.
        """
        if self.state.at[vertex] >= 0:
            self._catch_up()
        self._mover, self._vacated = mover, vacated
        return self.cheapest(vertex, vacated, patience, _ANY_PRICE)

    def price_to_go(self, vertex: int) -> int:
        """Scarce holes trail the mover, so a chain has to find a way round to it."""
        return 20 * self.distances.between(vertex, self._mover) if self._has_few_holes else 0

    def move_price(self, source: int, target: int) -> int:
        if self.locked[target] or target == self._mover:
            return -1
        if (
            self._vacated < 0
            and self._bridges.has_bridges
            and self._bridges.is_full(source, target)
        ):
            return -1
        price = 16 + self.drift * self.distances.rise(self.state.at[source], source, target)
        is_hole = self.state.at[target] < 0 or target == self._vacated
        return price + (self._spare if is_hole and self.ahead.has(target) else 0)

    def clear(self, vertex: int, mover: int) -> bool:
        """Empty `vertex` by the cheapest chain of pushes that does not touch `mover`."""
        if self.price(vertex, mover, -1, 0) < 0:
            return False
        self.push()
        return True

    def fetch(self, vertex: int, through: int) -> bool:
        """Walk the nearest pebble beyond the neighbour `through` onto the empty `vertex`."""
        search = self.search
        search.restart()
        search.seed(vertex)
        search.reach(through, vertex)
        rank = 1
        while rank < search.order.size:
            nearest = search.order.items[rank]
            if self.state.at[nearest] >= 0:
                search.trace(nearest, self._path)
                self.state.walk(self._path)
                return True
            self.expand(nearest, False)
            rank += 1
        return False

    def shortfall(self, vertex: int, onward: int, wanted: int) -> int:
        """How many holes too few lie beyond the edge from `vertex` to `onward`.

        Where that side leads round to `vertex` again, one hole is enough: it can circle.
        On a shortfall, `search` has seen the neighbours of `vertex` on that side.
        """
        self._catch_up()
        search = self.search
        search.restart()
        search.seed(vertex)
        search.reach(onward, vertex)
        found = 0
        rank = 1
        while rank < search.order.size:
            reached = search.order.items[rank]
            found += self.state.at[reached] < 0
            if rank > 1 and self.graph.joined(reached, vertex):
                wanted = 1
            if found >= wanted:
                return 0
            self.expand(reached, True)
            rank += 1
        return wanted - found

    def expand(self, vertex: int, seeking_holes: bool) -> None:
        """Let `search` reach the neighbours of `vertex` that are in play."""
        self.work += self.graph.indptr[vertex + 1] - self.graph.indptr[vertex]
        for arc in range(self.graph.indptr[vertex], self.graph.indptr[vertex + 1]):
            neighbour = self.graph.indices[arc]
            if not self.locked[neighbour] and (
                not seeking_holes or not self._bridges.is_full(vertex, neighbour)
            ):
                self.search.reach(neighbour, vertex)

    def rewind(self, mark: int) -> None:
        """Use this, not the state's own, so that the counts of holes follow."""
        log = self.state.log
        while self._counted > mark:
            self._counted -= 1
            self._bridges.note(log.target(self._counted), log.source(self._counted))
        self.state.rewind(mark)

    def take_back(self, mark: int, drift: int) -> int:
        """Rewind to `mark`, and return the price of the moves taken back at the given drift."""
        log = self.state.log
        price = 0
        self.work += log.size - mark
        while log.size > mark:
            source, target = log.source(log.size - 1), log.target(log.size - 1)
            pebble = self.state.at[target]
            price += 16 + drift * self.distances.rise(pebble, source, target)
            self.rewind(log.size - 1)
        return price

    def _catch_up(self) -> None:
        """Report the moves made since last time to the counts of holes."""
        log = self.state.log
        while self._bridges.has_bridges and self._counted < log.size:
            self._bridges.note(log.source(self._counted), log.target(self._counted))
            self._counted += 1
