"""What the test and its reasons both need to know about a problem."""

from functools import cached_property

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.kernels.state import empty_vertices
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.wilson import BlockTable
from pebblemotion.solvability.zones import Zones
from pebblemotion.structure.blocks import Blocks


class Components:
    """A problem by component. One that has a single hole is rooted at that hole.

    Vertices may be renumbered here; `original` turns them back into the problem's indices.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        structure = problem.structure
        self.start, self.goal = problem.start, problem.goal
        self._original: IntArray | None = None
        if structure.renumbered:
            structure, number, self._original = structure.renumbered
            self.start, self.goal = number.take(self.start), number.take(self.goal)
        self.graph = structure.graph
        empty = empty_vertices(self.graph.size, self.start)
        self._root(Blocks(self.graph, empty) if problem.holes == 1 else structure.blocks, empty)
        if problem.holes > 1 and (self.holes == 1).any():
            self._root(Blocks(self.graph, empty), empty)

    def _root(self, blocks: Blocks, empty: IntArray) -> None:
        self.blocks = blocks
        self.component = as_array(blocks.component)
        self.holes = self.per_component(empty)

    def original(self, vertices: IntArray) -> IntArray:
        return vertices if self._original is None else self._original[vertices]

    def per_component(self, vertices: IntArray) -> IntArray:
        """How many of `vertices` lie in each component."""
        count = self.blocks.component_count
        if count == 1:
            return as_array([len(vertices)])
        return as_array(np.bincount(self.component[vertices], minlength=count))

    def component_of(self, vertex: int) -> IntArray:
        """The vertices that `vertex` is connected to, in preorder: for a cycle, in order."""
        order = as_array(self.blocks.order)
        return as_array(order[self.component[order] == self.component[vertex]])

    @cached_property
    def zones(self) -> Zones:
        return Zones(self.blocks, self.holes)

    @cached_property
    def table(self) -> BlockTable:
        return BlockTable(self.blocks)
