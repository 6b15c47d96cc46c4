# cython: boundscheck=False
"""The least sum of whole numbers, one for each vertex, that gives each edge's ends its weight."""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList

# The search of one component branches so often, and then makes do with a lower bound.
_MOST_BRANCHES = 256


class WeightedCover:
    """Branch and bound, component by component. `add` the edges, and then ask for `least`."""

    def __init__(self, vertices: int) -> None:
        self.work = self._begin = self._end = self._branches = 0
        self._one, self._other, self._weight = IntList(), IntList(), IntList()
        self._value: Ints = ints(vertices)
        self._count: Ints = ints(vertices)
        # Each vertex that was raised, and by how much, so that it can be undone.
        self._raised = IntList()

    def add(self, one: int, other: int, weight: int) -> None:
        self._one.push(one)
        self._other.push(other)
        self._weight.push(weight)

    def least(self) -> int:
        """A lower bound, which is exact for small components. It forgets the edges."""
        total = self._end = 0
        while self._end < self._weight.size:
            self._next_component()
            self._branches = 0
            total += self._search(1 << 30)
        self._one.size = self._other.size = self._weight.size = 0
        return total

    def _next_component(self) -> None:
        """Bring its edges together, from `_begin` to `_end`."""
        self._begin = edge = self._end
        self._end += 1
        while edge < self._end:
            one, other = self._one.items[edge], self._other.items[edge]
            for later in range(self._end, self._weight.size):
                first, second = self._one.items[later], self._other.items[later]
                if first in (one, other) or second in (one, other):
                    _exchange(self._one, later, self._end)
                    _exchange(self._other, later, self._end)
                    _exchange(self._weight, later, self._end)
                    self._end += 1
            self.work += (self._weight.size - self._end) // 4
            edge += 1

    def _search(self, enough: int) -> int:
        """What the values must still rise by at least. It need not say more than `enough`."""
        mark = self._raised.size
        settled = self._serve_leaves()
        busiest = self._count_edges()
        rest = self._matching()
        self._branches += 1
        if rest and settled + rest < enough and self._branches < _MOST_BRANCHES:
            # Either it rises no more, and its neighbours must, or it rises by at least 1.
            branch = self._raised.size
            rise = self._raise_neighbours(busiest)
            best = rise + self._search(enough - settled - rise)
            self._undo(branch)
            if best > rest:
                self._raise(busiest, 1)
                best = min(best, 1 + self._search(min(best, enough - settled) - 1))
            rest = max(rest, best)
        self._undo(mark)
        return settled + rest

    def _lack(self, edge: int) -> int:
        given = self._value[self._one.items[edge]] + self._value[self._other.items[edge]]
        return self._weight.items[edge] - given

    def _count_edges(self) -> int:
        """Count each vertex's edges that lack something, and return the vertex with most."""
        self.work += self._end - self._begin
        for edge in range(self._begin, self._end):
            self._count[self._one.items[edge]] = self._count[self._other.items[edge]] = 0
        busiest = self._one.items[self._begin]
        for edge in range(self._begin, self._end):
            if self._lack(edge) > 0:
                one, other = self._one.items[edge], self._other.items[edge]
                self._count[one] += 1
                self._count[other] += 1
                busier = one if self._count[one] > self._count[other] else other
                busiest = busier if self._count[busier] > self._count[busiest] else busiest
        return busiest

    def _serve_leaves(self) -> int:
        """What a vertex's only edge lacks is better given to the other end."""
        total, before = 0, -1
        while total > before:
            before = total
            self._count_edges()
            for edge in range(self._begin, self._end):
                one, other, lack = self._one.items[edge], self._other.items[edge], self._lack(edge)
                if lack > 0 and min(self._count[one], self._count[other]) == 1:
                    total += self._raise(other if self._count[one] == 1 else one, lack)
        return total

    def _matching(self) -> int:
        """What some edges lack that share no end. It uses `_count` up."""
        total = 0
        for edge in range(self._begin, self._end):
            one, other, lack = self._one.items[edge], self._other.items[edge], self._lack(edge)
            if lack > 0 and self._count[one] and self._count[other]:
                self._count[one] = self._count[other] = 0
                total += lack
        return total

    def _raise_neighbours(self, vertex: int) -> int:
        total = 0
        for edge in range(self._begin, self._end):
            one, other, lack = self._one.items[edge], self._other.items[edge], self._lack(edge)
            if lack > 0 and vertex in (one, other):
                total += self._raise(one + other - vertex, lack)
        return total

    def _raise(self, vertex: int, rise: int) -> int:
        self._value[vertex] += rise
        self._raised.push(vertex)
        self._raised.push(rise)
        return rise

    def _undo(self, mark: int) -> None:
        while self._raised.size > mark:
            rise = self._raised.pop()
            self._value[self._raised.pop()] -= rise


def _exchange(values: IntList, one: int, other: int) -> None:
    values.items[one], values.items[other] = values.items[other], values.items[one]
