"""The board as a tree whose nodes are its bridgeless parts, and moves along that tree.

A part can bring any of its pebbles or holes to any of its bridges, so all that matters here is
which part holds a pebble. Where it stands inside is left to chance.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Collection

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.solvability.rotation_parts import BridgelessParts
from pebblemotion.solvers.construct.rotation.token_mover import TokenMover
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.nearest_first import nearest_first


class PartTree:
    """`gates[part][neighbour]` is the part's end of their bridge, and `free[part]` its holes.

    `steps` lists each (pebble, part left, part entered). No pebble in `held` is pushed along.
    """

    def __init__(self, mover: TokenMover, blocks: Blocks, parts: BridgelessParts) -> None:
        self._mover, self._state = mover, mover.state
        self._search = Bfs(blocks.graph)
        self._of: list[int] = parts.of.tolist()
        self.size: list[int] = parts.size.tolist()
        empty = as_array(self._state.at) < 0
        self.free: list[int] = np.bincount(parts.of[empty], minlength=len(self.size)).tolist()
        self.gates: defaultdict[int, dict[int, int]] = defaultdict(dict)
        self.steps: list[tuple[int, int, int]] = []
        self.held: Collection[int] = ()
        self._above = [-1] * len(self.size)
        order, parent = as_array(blocks.order), as_array(blocks.parent)
        hanging = order[(parent[order] >= 0) & (parts.of[order] != parts.of[parent[order]])]
        bridges = list(zip(hanging.tolist(), parent[hanging].tolist(), strict=True))
        # The holes on either side of the bridge above each part.
        self._below, self._outside = list(self.free), [0] * len(self.size)
        holes = np.bincount(as_array(blocks.component)[empty], minlength=blocks.component_count)
        for vertex, above in reversed(bridges):
            lower, upper = self._of[vertex], self._of[above]
            self.gates[lower][upper], self.gates[upper][lower] = vertex, above
            self._above[lower] = upper
            self._below[upper] += self._below[lower]
            self._outside[lower] = int(holes[blocks.component[vertex]]) - self._below[lower]

    def holding(self, pebble: int) -> int:
        return self._of[self._state.where[pebble]]

    def holes_beyond(self, part: int, neighbour: int) -> int:
        """The holes on the `neighbour`'s side of their bridge."""
        return self._below[neighbour] if self._above[neighbour] == part else self._outside[part]

    def way(self, part: int, is_end: Callable[[int], object], behind: int = -1) -> list[int]:
        """The parts from this one to the nearest that `is_end`, not by way of `behind`."""
        return self._way(part, behind, is_end, lambda one, other: True)

    def way_to_hole(self, part: int, behind: int) -> list[int]:
        return self._way(part, behind, self.free.__getitem__, self.holes_beyond)

    def way_to_pebble(self, part: int, behind: int) -> list[int]:
        return self.way(part, self._has_spare_pebble, behind)

    def shift(self, way: list[int]) -> None:
        """Leave one pebble less in the first part and one more in the last."""
        hole = len(way) - 1
        for behind in range(hole - 1, -1, -1):
            if self._has_spare_pebble(way[behind]):
                gate = self.gates[way[behind]][way[behind + 1]]
                pebble = self._state.at[self._nearest(gate, self._is_spare)]
                for part in way[behind + 1 : hole + 1]:
                    self.step(pebble, part)
                hole = behind

    def step(self, pebble: int, target: int) -> None:
        """Take a pebble into a neighbouring part, which must have a hole."""
        state, source = self._state, self.holding(pebble)
        leaving, entering = self.gates[source][target], self.gates[target][source]
        if state.where[pebble] != leaving:
            self._mover.carry(state.where[pebble], leaving, None)
        if state.at[entering] >= 0:
            self._mover.carry(self._nearest(entering, lambda held: held < 0), entering, None)
        state.move(leaving, entering)
        self.free[source] += 1
        self.free[target] -= 1
        lower, gain = (source, 1) if self._above[source] == target else (target, -1)
        self._below[lower] += gain
        self._outside[lower] -= gain
        self.steps.append((pebble, source, target))

    def _is_spare(self, pebble: int) -> bool:
        return pebble >= 0 and pebble not in self.held

    def _has_spare_pebble(self, part: int) -> bool:
        return self.size[part] - self.free[part] > sum(self.holding(p) == part for p in self.held)

    def _nearest(self, gate: int, is_wanted: Callable[[int], bool]) -> int:
        """The vertex of the gate's part that is nearest to it, and whose occupant `is_wanted`."""
        return next(
            vertex
            for vertex in nearest_first(self._search, gate)
            if self._of[vertex] == self._of[gate] and is_wanted(self._state.at[vertex])
        )

    def _way(
        self,
        part: int,
        behind: int,
        is_end: Callable[[int], object],
        leads_on: Callable[[int, int], object],
    ) -> list[int]:
        came_from, queue = {part: behind}, deque([part])
        while not is_end(last := queue.popleft()):
            for neighbour in self.gates[last]:
                if neighbour != came_from[last] and leads_on(last, neighbour):
                    came_from[neighbour] = last
                    queue.append(neighbour)
        way = [last]
        while way[-1] != part:
            way.append(came_from[way[-1]])
        return way[::-1]
