# cython: boundscheck=False
"""Carrying a pebble along the lanes, and pushing those in its way on ahead.

A push is the cheapest chain of pebbles up to a hole. A pebble that is pushed towards its own goal
costs little, and one that is pushed past it costs the lap that it will need.
"""

from typing import NamedTuple

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.kernels.push_chains import PushChain
from pebblemotion.kernels.state import State
from pebblemotion.randomness import Random
from pebblemotion.structure.heap import Heap

# The price of one move, which leaves room for fractions of it in whole numbers.
_MOVE = 16
_NO_LIMIT = 1 << 59
_UNREACHABLE = FAR  # A copy, to which the .pxd can give a C type.
# A lane of no return is for a pushed pebble only where nothing else will do.
_CROSSING = 1 << 24
# A pebble that is pushed onto so many next vertices of a route will have to be pushed again.
_LOOKAHEAD = 24
# A pebble that is forced back this often without getting any nearer is given up.
_SETBACKS = 8


class PushPrices(NamedTuple):
    """In sixteenths of a move."""

    detour: int = 12
    """For each step that a push adds to a pebble's way, or takes off it. Under 16."""
    most_steps: int = 8
    """The steps that are counted of one push."""
    crowd: int = 24
    """For each pebble on a route."""
    settled: int = 8
    """For each one on its goal, besides."""
    ahead: int = 80
    """For each pebble that is pushed along the route where it could turn off."""
    noise: int = 2


def random_prices(rng: Random) -> PushPrices:
    return PushPrices(
        detour=rng.between(9, 15),
        most_steps=rng.between(1, 8),
        crowd=4 << rng.below(6),
        ahead=16 << rng.below(5),
        noise=2 << rng.below(5),
    )


class LanePusher(PushChain):
    """Moves on `state`. `goal` is negative for an idle pebble.

    No pebble enters a `closed` vertex, except as its target or from the vertex whose `onward` it
    is. From a vertex with an `onward` there is no other way. A push never ends on a `kept` vertex,
    and never touches a `busy` one. `component` numbers the strong components.
    """

    def __init__(
        self,
        state: State,
        goal: Ints,
        distances: GoalDistances,
        prices: PushPrices,
        rng: Random,
        component: Ints | None = None,
    ) -> None:
        size = state.graph.size
        super().__init__(state, 1, True)
        self.goal = goal
        self.distances = distances
        self.closed: Ints = ints(size)
        self.onward: Ints = ints(size, -1)
        self.busy = Marks(size)
        self._component: Ints = ints(size) if component is None else component
        self.set_prices(prices)
        self._rng = rng
        self._heap = Heap(len(state.graph.indices) + 1)
        self._reached, self._done, self._near = Marks(size), Marks(size), Marks(size)
        self._cost: Ints = ints(size).astype("longlong")
        self._parent: Ints = ints(size)
        self._route = IntList()
        self._spared = -1

    def set_prices(self, prices: PushPrices) -> None:
        self._detour, self._most_steps, self._crowd = prices[:3]
        self._settled, self._ahead, self._noise = prices[3:]

    def progress(self, mark: int) -> int:
        """By how much the moves since `mark` have shortened the pebbles' ways, in all."""
        state, total = self.state, 0
        self._reached.clear()
        for index in range(state.log.size - 1, mark - 1, -1):
            source, target = state.log.source(index), state.log.target(index)
            pebble = self._parent[target] if self._reached.has(target) else state.at[target]
            self._reached.add(source)
            self._parent[source] = pebble
            total += self.distances.distance(pebble, source)
            total -= self.distances.distance(pebble, target)
        return total

    def displaced(self, mark: int) -> list[int]:
        """The pebbles that have moved since `mark` and are off their goals, some repeatedly."""
        state, found = self.state, []
        for index in range(mark, state.log.size):
            pebble = state.at[state.log.target(index)]
            if pebble >= 0 and 0 <= self.goal[pebble] != state.where[pebble]:
                found.append(pebble)
        return found

    def carry(self, pebble: int, target: int) -> bool:
        """Bring `pebble` to `target`, or as far as it gets."""
        state, route = self.state, self._route
        nearest, setbacks = state.graph.size, 0
        self.kept.clear()
        while setbacks < _SETBACKS and self._find_route(pebble, target):
            while route.size and self._advance(pebble):
                self.kept.discard(state.where[pebble])
            if not route.size:
                break
            setbacks = 0 if route.size < nearest else setbacks + 1
            nearest = min(nearest, route.size)
            # Every hole lies behind the pebble, so it is pushed off too, and must come again.
            self.kept.clear()
            for index in range(route.size - 1, max(route.size - (1 << setbacks), 0) - 1, -1):
                self.kept.add(route.items[index])
                if not self.vacate(route.items[index]):
                    self.kept.discard(route.items[index])
                    break
        self.kept.clear()
        return state.where[pebble] == target

    def step(self, pebble: int, target: int) -> bool:
        """One move towards `target`, after which the pebbles that moved are `busy`."""
        if self.busy.has(self.state.where[pebble]) or not self._find_route(pebble, target):
            return False
        if not self._route.size or self.busy.has(self._route.last()) or not self._advance(pebble):
            return False
        self._occupy(pebble)
        return True

    def drift(self, pebbles: Ints, most: int) -> int:
        """Move each pebble a step nearer its goal if the push costs `most` at most. How many?"""
        state = self.state
        moved = 0
        self._near.clear()
        self.work += len(pebbles)
        for index in range(len(pebbles)):
            pebble = pebbles[index]
            source, goal = state.where[pebble], self.goal[pebble]
            if goal < 0 or source == goal or self.closed[source] or self.busy.has(source):
                continue
            target = self._nearer(source, pebble)
            if target >= 0 and self._push(target, source, most):
                state.move(source, target)
                self._occupy(pebble)
                moved += 1
        return moved

    def vacate(self, vertex: int) -> bool:
        """Push the pebble on `vertex` off it, if there is one."""
        self._near.clear()
        return self._push(vertex, -1, _NO_LIMIT)

    def _nearer(self, source: int, pebble: int) -> int:
        """A neighbour that is nearer to its goal and may be entered, a hole if possible, or -1."""
        graph = self.state.graph
        distance, found = self.distances.distance(pebble, source), -1
        for arc in range(graph.indptr[source], graph.indptr[source + 1]):
            target = graph.indices[arc]
            if self.closed[target] or self.busy.has(target):
                continue
            if self.distances.distance(pebble, target) < distance:
                if self.state.at[target] < 0:
                    return target
                if found < 0 or self._rng.below(2):
                    found = target
        return found

    def _occupy(self, pebble: int) -> None:
        self.busy.add(self.state.where[pebble])
        for index in range(self.chain.size):
            self.busy.add(self.chain.items[index])

    def _advance(self, pebble: int) -> bool:
        state, route = self.state, self._route
        self._near.clear()
        for index in range(max(route.size - _LOOKAHEAD, 0), route.size):
            self._near.add(route.items[index])
        if not self._push(route.last(), state.where[pebble], _NO_LIMIT):
            return False
        state.move(state.where[pebble], route.pop())
        return True

    def _find_route(self, pebble: int, target: int) -> bool:
        """By A*. The route is left in `_route`, last vertex first and without the pebble's own."""
        state, graph = self.state, self.state.graph
        self._begin(state.where[pebble])
        while (vertex := self._next()) >= 0:
            if vertex == target:
                self._trace(vertex, self._route)
                self._route.size -= 1
                return True
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                other = graph.indices[arc]
                if not self._leads(vertex, other, target):
                    continue
                cost = self._cost[vertex] + _MOVE + self._rng.below(self._noise)
                if state.at[other] >= 0:
                    cost += self._crowd
                    if self.goal[state.at[other]] == other:
                        cost += self._settled
                self._reach(other, vertex, cost, _MOVE * self.distances.distance(pebble, other))
        return False

    def _push(self, first: int, spared: int, most: int) -> bool:
        """Empty `first` by the cheapest chain that avoids `spared`."""
        self._spared = spared
        if self.cheapest(first, -1, 0, most) < 0:
            return False
        self.push()
        return True

    def move_price(self, source: int, target: int) -> int:
        """A move is barred too if its pebble would never reach its goal."""
        if target == self._spared or self.busy.has(target) or not self._leads(source, target, -1):
            return -1
        price = _MOVE + self._rng.below(self._noise)
        if self._near.has(target) and self.state.graph.degree(source) > 1:
            price += self._ahead
        if self._component[source] != self._component[target]:
            price += _CROSSING
        pebble = self.state.at[source]
        if pebble < 0:
            return price
        if self.distances.distance(pebble, target) == _UNREACHABLE:
            return -1
        steps = self.distances.rise(pebble, source, target)
        return price + self._detour * min(steps, self._most_steps)

    def _leads(self, source: int, other: int, target: int) -> bool:
        if self.onward[source] >= 0:
            return other == self.onward[source]
        return other == target or not self.closed[other]

    def _begin(self, source: int) -> None:
        self._heap.size = 0
        self._reached.clear()
        self._done.clear()
        self._reach(source, -1, 0, 0)

    def _reach(self, vertex: int, parent: int, cost: int, estimate: int) -> None:
        if not self._reached.has(vertex) or (
            cost < self._cost[vertex] and not self._done.has(vertex)
        ):
            self._reached.add(vertex)
            self._cost[vertex] = cost
            self._parent[vertex] = parent
            self._heap.push(cost + estimate, vertex)
            self.work += 1

    def _next(self) -> int:
        while self._heap.size:
            vertex = self._heap.pop()
            if not self._done.has(vertex):
                self._done.add(vertex)
                return vertex
        return -1

    def _trace(self, vertex: int, path: IntList) -> None:
        path.size = 0
        while vertex >= 0:
            path.push(vertex)
            vertex = self._parent[vertex]
