# cython: boundscheck=False
"""Three stacks of pebbles around an empty hub, each a list of vertices in breadth-first order.

Transfers are planned first and walked afterwards. By then it is known how many pebbles will
ever lie above each one pushed, so it walks exactly that deep and never has to make room.
A transfer therefore costs at most 2D moves, and only O(r) while the work stays within the top
r pebbles.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs


class Stacks:
    """Reusable stacks in `tree`, which is rooted at the hub whenever they are laid or walked.

    `_vertices` holds the three one after another, and `_first` where each begins.
    """

    def __init__(self, state: State, tree: Bfs) -> None:
        self._state = state
        self._tree = tree
        size = state.graph.size
        self._vertices: Ints = ints(size)
        self._lying: Ints = ints(size)
        self._pushed_by: Ints = ints(size)
        self._buried: Ints = ints(size)
        self._first: Ints = ints(4)
        self._counts: Ints = ints(3)
        self._resting: Ints = ints(3)
        self._tops: Ints = ints(3)
        self._transfers, self._depths, self._path = IntList(), IntList(), IntList()
        self._path.items = ints(size)

    def lay(self, stack: int, vertices: list[int], count: int, resting: int) -> None:
        """Define stacks 0, 1 and 2 in turn. Each lists a vertex after those on the way to it.

        Before and after the transfers it holds `count` pebbles; the bottom one lies at depth
        `resting` and the others directly above it.
        """
        place = self._first[stack]
        for vertex in vertices:
            self._vertices[place], self._pushed_by[place], self._buried[place] = vertex, -1, 0
            place += 1
        self._first[stack + 1] = place
        self._counts[stack], self._resting[stack] = count, resting
        self._transfers.size = 0

    def transfer(self, source: int, target: int) -> None:
        """Plan to move the top pebble of one stack onto another."""
        transfers = self._transfers
        if transfers.size and transfers.last() & 3 == source:
            source = transfers.pop() >> 2
        if source != target:
            transfers.push(source << 2 | target)

    def walk(self) -> None:
        """Make the planned moves."""
        self._find_depths()
        depths, lying, tops = self._depths.items, self._lying, self._tops
        for stack in range(3):
            tops[stack] = self._first[stack] + self._counts[stack]
            for height in range(self._counts[stack]):
                lying[self._first[stack] + height] = self._resting[stack] - height
        for index in range(self._transfers.size):
            source = self._transfers.items[index] >> 2
            target = self._transfers.items[index] & 3
            tops[source] -= 1
            depth = lying[tops[source]]
            lying[tops[target]] = depths[index]
            tops[target] += 1
            self._walk_through_hub(
                self._vertices[self._first[source] + depth],
                self._vertices[self._first[target] + depths[index]],
            )

    def _find_depths(self) -> None:
        """For each transfer, the most pebbles that come to lie on the one it pushes."""
        self._depths.size = 0
        for _ in range(self._transfers.size):
            self._depths.push(0)
        depths, tops = self._depths.items, self._tops
        pushed_by, buried = self._pushed_by, self._buried
        for stack in range(3):
            tops[stack] = self._first[stack] + self._counts[stack]
        for index in range(self._transfers.size):
            source = self._transfers.items[index] >> 2
            target = self._transfers.items[index] & 3
            tops[source] -= 1
            top = tops[source]
            if pushed_by[top] >= 0:
                depths[pushed_by[top]] = buried[top]
            if top > self._first[source]:
                buried[top - 1] = max(buried[top - 1], buried[top] + 1)
            pushed_by[tops[target]] = index
            buried[tops[target]] = 0
            tops[target] += 1
        for stack in range(3):
            for height in range(self._counts[stack]):
                index = pushed_by[self._first[stack] + height]
                if index >= 0:
                    depths[index] = self._resting[stack] - height

    def _walk_through_hub(self, source: int, target: int) -> None:
        tree, path = self._tree, self._path
        hub = tree.depth[source]
        path.size = hub + tree.depth[target] + 1
        for place in range(hub + 1):
            path.items[place] = source
            source = tree.parent[source]
        for place in range(path.size - 1, hub, -1):
            path.items[place] = target
            target = tree.parent[target]
        self._state.walk(path)
