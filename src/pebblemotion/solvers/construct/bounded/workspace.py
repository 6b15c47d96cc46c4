"""What every sub-puzzle is solved with: transport inside a subtree, and coloured goals.

A *coloured goal* is a goal up to colour. `colours` gives each pebble of a subtree a colour, and
`goal` says which vertices must end up holding which. With a colour for each pebble this is
sorting; with two colours, partition.
"""

from collections.abc import Iterable
from typing import TypeAlias

from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.solvers.construct.bounded.merge_sort import MergeSort
from pebblemotion.solvers.construct.bounded.stacks import Stacks
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.subtree import Subtree

Colours: TypeAlias = dict[int, int]
ColouredGoal: TypeAlias = dict[int, int]


class Workspace:
    """Scratch space for the sub-puzzles of one state, so that none of them scans the board."""

    def __init__(self, state: State) -> None:
        self.state = state
        self._transport = Transport(state)
        self._search = Bfs(state.graph)
        self._tree: Subtree | None = None
        self.stacks = Stacks(state, self._search)
        """They lie in the tree that was last filled."""
        self.merge_sort = MergeSort(self.stacks, len(state.where), state.limits)

    def pebbles_on(self, vertices: Iterable[int]) -> list[int]:
        pebbles = []
        for vertex in vertices:
            pebble = self.state.at[vertex]
            if pebble >= 0:
                pebbles.append(pebble)
        return pebbles

    def fill(self, tree: Subtree, vertices: Iterable[int]) -> None:
        """Transport the pebbles in `tree` onto exactly `vertices`."""
        if tree is not self._tree:
            self._tree = tree
            tree.copy_to(self._search)
        self._transport.fill(self._search, vertices)

    def stage(self, tree: Subtree, stage: list[int], goal: ColouredGoal) -> list[int]:
        """Transport the pebbles onto `stage`, and return the colour that each vertex of it needs.

        Once they have them, `fill(tree, goal)` reaches `goal`. Transport ignores labels, so a
        trial run of that way back shows where each vertex's pebble will land.
        """
        state = self.state
        self.fill(tree, stage)
        pebbles, mark = self.pebbles_on(stage), state.log.size
        self.fill(tree, goal)
        wanted = []
        for pebble in pebbles:
            wanted.append(goal[state.where[pebble]])
        state.rewind(mark)
        return wanted
