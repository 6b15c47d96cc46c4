"""Shifting the pebbles round a shortest cycle, to bring a stretch of a long corridor to a hub.

The cycle stays shifted for as long as the work stays on it. Working along a corridor of d
vertices therefore takes O(d) steps of shifting in all, each of at most min(n, CL) moves.
"""

from pebblemotion.kernels.ring import Ring
from pebblemotion.kernels.state import State
from pebblemotion.structure.cycles import Cycles
from pebblemotion.structure.subtree import Subtree


class CycleShift:
    """At most one shifted cycle. Callers go on naming vertices as if it had not shifted."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._cycles = Cycles(state.graph)
        self._ring: Ring | None = None
        self._places: dict[int, int] = {}
        self._hub_places: list[int] = []
        self._offset = 0

    @property
    def is_shifted(self) -> bool:
        return self._offset != 0

    def actual(self, vertex: int) -> int:
        """Where the content of `vertex` is now."""
        if self._ring is None or vertex not in self._places:
            return vertex
        return self._ring.vertex(self._places[vertex] + self._offset)

    def actual_tree(self, tree: Subtree) -> Subtree:
        """Where `tree` is now. The cycle shifts back first unless all of the tree lies on it."""
        if not (self.is_shifted and self.carries(tree)):
            self.rest()
            return tree
        return Subtree({self.actual(v): self.actual(up) for v, up in tree.parents().items()})

    def carries(self, tree: Subtree) -> bool:
        return all(vertex in self._places for vertex in tree)

    def select(self, vertex: int) -> None:
        """Choose a shortest cycle through `vertex`, unless the present one has it."""
        if vertex not in self._places:
            self.rest()
            cycle = self._cycles.through_vertex(vertex)
            self._ring = Ring(self._state, cycle)
            self._places = {each: place for place, each in enumerate(cycle.array().tolist())}
            degree = self._state.graph.degree
            self._hub_places = [place for each, place in self._places.items() if degree(each) > 2]

    def bring_to_hub(self, vertex: int) -> None:
        """Shift the selected cycle until the content of `vertex` is on a hub."""
        now = self._places[vertex] + self._offset
        self._shift(min((self._shorter_way(place - now) for place in self._hub_places), key=abs))

    def rest(self) -> None:
        """Shift back."""
        if self._offset:
            self._shift(-self._offset)

    def _shift(self, steps: int) -> None:
        if self._ring is not None:
            self._ring.turn(steps)
            self._offset = self._shorter_way(self._offset + steps)

    def _shorter_way(self, steps: int) -> int:
        size = len(self._places)
        return (steps + size // 2) % size - size // 2
