"""Sorting the tokens of one cycle, the *ring*, with help from beside its first vertex.

Each way leaves the helping vertices as they were, and takes O(L^2) turns on a ring of L vertices.
"""

from collections.abc import Callable

from pebblemotion.arrays import as_array
from pebblemotion.buffers import listed
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvers.construct.rotation.short_ears import cycles_through_ear
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover


class RingSort:
    """Every token on the `ring` must belong on it."""

    def __init__(self, mover: TokenMover, ring: list[int]) -> None:
        self._mover = mover
        self._ring = ring
        self._cycle = listed(ring)
        self._index = {vertex: index for index, vertex in enumerate(ring)}

    def by_turning(self) -> None:
        """The tokens must be in order already."""
        self._bring(self._ring[0])

    def by_siding(self, siding: int) -> None:
        """With an empty neighbour of the first vertex, where its token can wait."""
        mover, ring = self._mover, self._ring

        def let_pass(direction: int) -> None:
            mover.exchange(ring[0], siding)
            mover.turn_by(self._cycle, direction)
            mover.exchange(ring[0], ring[direction])
            mover.exchange(ring[0], siding)

        self._insertion_sort(let_pass)

    def by_ear(self, ear: list[int]) -> None:
        """With a path from the first vertex to another of the ring."""
        cycles = cycles_through_ear(self._ring, ear)

        def let_pass(direction: int) -> None:
            for cycle in cycles[::direction]:
                self._mover.turn_by(cycle, direction)

        self._insertion_sort(let_pass)

    def by_loop(self, loop: list[int]) -> None:
        """With a cycle that shares only the first vertex. An odd ring needs an even permutation.

        Turning the loop to and fro stores a token and gives back the last, which makes 3-cycles.
        """
        mover, ring, other = self._mover, self._ring, listed(loop)
        if (exchanges(as_array([self._index[mover.token[each]] for each in ring])).sum()) & 1:
            mover.turn(self._cycle)
        held = [mover.token[vertex] for vertex in ring]
        for index, wanted in enumerate(ring):
            if held[index] == wanted:
                continue
            found = held.index(wanted, index)
            third = self._index[held[index]]
            if third == found:
                third = index + 1 if found > index + 1 else index + 2
            stand_in = mover.token[loop[-1]]
            for token, direction in zip(
                (wanted, held[index], held[third], stand_in), (1, -1, 1, -1), strict=True
            ):
                self._bring(token)
                mover.turn_by(other, direction)
            held[index], held[third], held[found] = wanted, held[index], held[third]
        self.by_turning()

    def _insertion_sort(self, let_pass: Callable[[int], None]) -> None:
        """`let_pass` turns the ring but for its first vertex, in the direction 1 or -1."""
        ring, size = self._ring, len(self._ring)
        for index in range(1, size):
            before, token = ring[index - 1], ring[index]
            if (self._where(token) - self._where(before)) % size == 1:
                continue
            self._bring(token)
            steps = _shorter_way(size - 1 - self._where(before), size - 1)
            for _ in range(abs(steps)):
                let_pass(1 if steps > 0 else -1)
        self.by_turning()

    def _where(self, token: int) -> int:
        return self._index[self._mover.place[token]]

    def _bring(self, token: int) -> None:
        self._mover.turn_by(self._cycle, _shorter_way(-self._where(token), len(self._ring)))


def _shorter_way(steps: int, size: int) -> int:
    return (steps + size // 2) % size - size // 2
