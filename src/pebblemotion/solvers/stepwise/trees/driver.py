"""The moves that go with a gap's travels."""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.solvers.stepwise.trees.gap import Gap
from pebblemotion.structure.bfs import Bfs


class Driver:
    """Moves a gap and the pebbles of a state together.

    The gap begins on `home`: the root of `tree` and then other vertices, each after its parent.
    """

    def __init__(self, state: State, gap: Gap, tree: Bfs, home: Ints) -> None:
        self._state, self._gap, self._tree, self._home = state, gap, tree, home
        self._route, self._descent = IntList(), IntList()

    def go_to(self, target: int) -> None:
        """Bring the gap's head to `target`."""
        gap, tree, route = self._gap, self._tree, self._route
        while tree.depth[target] > gap.depth or gap.way[tree.depth[target]] != target:
            route.push(target)
            target = tree.parent[target]
        while gap.depth > tree.depth[target]:
            behind, head = self._behind(), gap.way[gap.depth]
            gap.retreat()
            self._cross(behind, head)
        while route.size:
            head = route.pop()
            gap.advance(head)
            self._cross(head, self._behind())
        gap.settle()

    def _behind(self) -> int:
        """Where the pebble of the head's slot stands."""
        depth = self._gap.depth - self._gap.length
        return self._gap.way[depth] if depth >= 0 else self._home[-depth]

    def _cross(self, source: int, target: int) -> None:
        used = self._gap.used
        for index in range(used.size - 1, -1, -1):
            self._walk(used.items[index], target)
            target = used.items[index]
        self._walk(source, target)

    def _walk(self, source: int, target: int) -> None:
        """Take the pebble on `source`, if there is one, along the tree to `target`."""
        state, tree, descent = self._state, self._tree, self._descent
        if state.at[source] >= 0:
            while source != target:
                if tree.depth[source] > tree.depth[target]:
                    state.move(source, tree.parent[source])
                    source = tree.parent[source]
                else:
                    descent.push(target)
                    target = tree.parent[target]
            while descent.size:
                target = descent.pop()
                state.move(source, target)
                source = target
