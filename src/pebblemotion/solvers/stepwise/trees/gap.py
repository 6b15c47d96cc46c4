# cython: boundscheck=False
"""A gap of holes that travels a rooted tree, and the exchanges that it allows on its way.

The gap fills the last `length` vertices of the way from the root to its *head*. To go one vertex
deeper, the pebble there crosses the whole gap; to go back, it returns. All these crossings run at
once, as a convoy, so the gap goes any distance in about `length` steps.

Pebbles are recorded in *slots*: the vertices that they would stand on with the gap back at the
root. Crossing changes no slot. But a crossing pebble may take the place of one that stands beside
the gap, in a *siding*, which then crosses in its stead and may take another's place in turn.
"""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import Graph

# Choosing among sidings takes their number squared, and more than this many add little.
_MOST_SIDINGS = 16
# Whatever the gap, crossing a slot takes as long as so many looks at a siding.
_LOOKS_A_CROSSING = 12
# A smaller fall in cost is rounding.
_LEAST_GAIN = 1e-3


class Gap:
    """Changes can be taken back to a `mark`, so that routes can be tried.

    `children` is the tree, with arcs that lead away from `root`. `goal[slot]` is the goal of the
    pebble in a slot, or -1, and `cost[goal + 1, slot]` is what is left to do for it.

    Attributes
    ----------
    way, depth
        The vertices from the root to the head, which is `way[depth]`.
    price
        The fall in cost that an exchange must bring, for the step by which it delays the convoy.
    used
        The sidings of the last crossing's exchanges, in order.
    clock
        An estimate of the schedule so far: the mean step at which the gap's holes were left.
    """

    def __init__(
        self, children: Graph, root: int, length: int, goal: Ints, cost: NDArray[np.float32]
    ) -> None:
        size = children.size
        self.children, self.length, self.goal, self._cost = children, length, goal, cost
        self.depth = 0
        self.way: Ints = ints(size + 1, root)
        self.price = 0.0
        self.work = 0
        self.used = IntList()
        self._arrived: Ints = ints(size)
        self._vacated = np.zeros((2 * size + 2, length), np.int32)
        self._crossings = 0
        # Triples: a slot with its goal and step, or -1 with a depth and the head there.
        self._changes = IntList()
        self._sidings: Ints = ints(_MOST_SIDINGS + 1)
        self._hubs: Ints = ints(_MOST_SIDINGS + 1)
        self._before: Ints = ints(_MOST_SIDINGS + 1)
        self._carried: Ints = ints(_MOST_SIDINGS + 1)
        self._chosen: Ints = ints(_MOST_SIDINGS + 1)
        self._gains = np.zeros(_MOST_SIDINGS + 1)
        self.clock = 0.0

    def advance(self, child: int) -> float:
        """Move the head on to a `child`. Returns the fall in cost."""
        self.depth += 1
        self.way[self.depth] = child
        return self._cross(child, True)

    def retreat(self) -> float:
        """Move the head back to its parent. Returns the fall in cost."""
        gain = self._cross(self.way[self.depth], False)
        self.depth -= 1
        return gain

    def mark(self) -> int:
        return self._changes.size

    def take_back(self, mark: int) -> None:
        changes = self._changes
        while changes.size > mark:
            changes.size -= 3
            slot = changes.items[changes.size]
            if slot < 0:
                self._crossings -= 1
                self.depth = changes.items[changes.size + 1]
                self.way[self.depth] = changes.items[changes.size + 2]
            else:
                self.goal[slot] = changes.items[changes.size + 1]
                self._arrived[slot] = changes.items[changes.size + 2]

    def settle(self) -> None:
        """Make all changes final."""
        for place in range(self.length):
            self._vacated[0, place] = self._vacated[self._crossings, place]
        self._crossings = self._changes.size = 0

    def _note(self, one: int, two: int, three: int) -> None:
        changes = self._changes
        # A call into another module cannot be inlined, so `push` is only for growing.
        if changes.size + 3 > len(changes.items):
            changes.push(one)
            changes.push(two)
            changes.push(three)
        else:
            changes.items[changes.size] = one
            changes.items[changes.size + 1] = two
            changes.items[changes.size + 2] = three
            changes.size += 3

    def _cross(self, slot: int, is_advance: bool) -> float:
        before = self.depth - 1 if is_advance else self.depth
        self._note(-1, before, self.way[before])
        count = self._list_sidings(is_advance)
        self.work += _LOOKS_A_CROSSING + self.length + count * count
        last = self._choose(slot, count)
        gain = 0.0
        chosen = 0
        if last:
            gain = self._gains[last] - self._cost[self._carried[last], slot]
        while last:
            self._chosen[chosen] = last
            chosen += 1
            last = self._before[last]
        self._drive(slot, chosen, is_advance)
        return gain + chosen * self.price

    def _list_sidings(self, is_advance: bool) -> int:
        """List them from 1 on, as the pebble passes them, each with the moves to its hub."""
        count = 0
        children = self.children
        for moves in range(1, self.length):
            depth = self.depth - (moves if is_advance else self.length - moves)
            if depth < 0:
                continue
            hub = self.way[depth]
            for arc in range(children.indptr[hub], children.indptr[hub + 1]):
                siding = children.indices[arc]
                if count == _MOST_SIDINGS:
                    return count
                if siding != self.way[depth + 1]:
                    count += 1
                    self._sidings[count], self._hubs[count] = siding, moves
                    self._carried[count] = self.goal[siding] + 1
        return count

    def _choose(self, slot: int, count: int) -> int:
        """The last siding of the best chain of exchanges, or 0. `_before` leads to the others."""
        self._carried[0] = self.goal[slot] + 1
        self._gains[0] = self._cost[self._carried[0], slot]
        best_gain, best = _LEAST_GAIN, 0
        for index in range(1, count + 1):
            siding = self._sidings[index]
            most, before = self._gains[0] - self._cost[self._carried[0], siding], 0
            for earlier in range(1, index):
                gain = self._gains[earlier] - self._cost[self._carried[earlier], siding]
                if gain > most:
                    most, before = gain, earlier
            most = most + self._cost[self._carried[index], siding] - self.price
            self._gains[index], self._before[index] = most, before
            gain = most - self._cost[self._carried[index], slot]
            if gain > best_gain:
                best_gain, best = gain, index
        return best

    def _drive(self, slot: int, chosen: int, is_advance: bool) -> None:
        """Make the chosen exchanges, and note the step at which each hole of the gap is left."""
        old, new, length = self._crossings, self._crossings + 1, self.length
        self._crossings = new
        self.used.size = 0
        goal, step = self.goal[slot], self._arrived[slot]
        self._note(slot, goal, step)
        total = left = 0
        for moves in range(1, length + 1):
            # Holes count from the head, and each takes the place of its neighbour.
            place = moves - 1 if is_advance else length - moves
            free = self._vacated[old, place]
            if goal >= 0:
                step = max(step + 1, free)
                left = max(left, step)
            self._vacated[new, place] = left
            total += left
            left = free
            while chosen and self._hubs[self._chosen[chosen - 1]] == moves:
                chosen -= 1
                siding = self._sidings[self._chosen[chosen]]
                self.used.push(siding)
                other, arrived = self.goal[siding], self._arrived[siding]
                self._note(siding, other, arrived)
                if other >= 0:
                    arrived = max(arrived + 1, left)
                    left = arrived + 1
                if goal >= 0:
                    left = max(step, left) + 1
                self.goal[siding], self._arrived[siding] = goal, left
                goal, step = other, arrived
        self.goal[slot], self._arrived[slot] = goal, step
        self.clock = total / float(length)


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
