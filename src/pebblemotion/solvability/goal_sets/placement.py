"""A reachable end for every pebble, once each colour's vertices are chosen.

No move changes a pebble's *tag*: its zone or place in a queue, with one hole its block, and with
none its vertex. The goals get their tags, then the holes their places, then the idle pebbles the
vertices that are left. It takes a sort and linear time, but for the turns of a cycle that has both
groups and idle pebbles, which are quadratic at worst.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.goal_sets.colouring import Colouring
from pebblemotion.solvability.goal_sets.corridors import CorridorGoals
from pebblemotion.solvability.goal_sets.cycles import ColouredCycle
from pebblemotion.solvability.goal_sets.one_hole import BlockGoals
from pebblemotion.solvability.goal_sets.pairing import pair
from pebblemotion.solvability.goal_sets.reasons import ColourReasons
from pebblemotion.solvability.wilson import Shape


class Placement:
    """What is the same for all colourings of one problem."""

    def __init__(self, problem: Problem) -> None:
        self._parts = parts = Components(problem.between(problem.start, problem.start))
        self._vertices = np.arange(parts.graph.size, dtype=np.int32)
        self._original = parts.original(self._vertices)
        self._holes = parts.holes[parts.component]
        self._zone_tag = self._zone_tags(parts.start)
        self._tag = self._tags(self._zone_tag, as_array(parts.blocks.block))

    def regions(self) -> IntArray:
        """A number for each vertex, by the tag that it has at the start."""
        keys = (self._parts.component.astype(np.int64) << 32) + self._tag
        regions = ints(len(keys))
        regions[self._original] = np.unique(keys, return_inverse=True)[1]
        return regions

    def goal(self, colouring: Colouring) -> IntArray:
        """Each pebble's vertex. Raises Unsolvable."""
        parts, start = self._parts, self._parts.start
        colouring = colouring._replace(of_vertex=colouring.of_vertex[self._original])
        corridors = blocks = None
        if (parts.holes > 1).any():
            corridors = CorridorGoals(parts, colouring, self._zone_tag[start])
        if (parts.holes == 1).any():
            blocks = BlockGoals(parts, colouring)
        block_tag = blocks.tag if blocks else self._vertices
        tag = self._tags(corridors.tag if corridors else self._vertices, block_tag)
        goal, unserved = pair(start, colouring, self._tag[start], tag, colouring.of_vertex >= 0)
        reasons = ColourReasons(parts, colouring, goal)
        if len(unserved):
            raise reasons.out_of_reach(unserved, self._zone_tag[start], tag)

        occupied = np.ones(parts.graph.size, bool)
        if corridors:
            occupied &= ~corridors.holes(reasons)
        if blocks:
            occupied[blocks.place_holes(reasons)] = False
        tag = self._tags(self._zone_tags(as_array(np.flatnonzero(occupied))), block_tag)
        goal = pair(start, colouring, self._tag[start], tag, occupied).goal
        if blocks:
            blocks.put_in_order(goal)
        self._turn_cycles(colouring, goal, reasons)
        return parts.original(goal)

    def _zone_tags(self, positions: IntArray) -> IntArray:
        """By vertex. A hole has its zone."""
        if not (self._parts.holes > 1).any():
            return self._vertices
        tags = as_array(self._parts.zones.zone).copy()
        tags[positions] = self._parts.zones.tags(positions)
        return tags

    def _tags(self, zone_tag: IntArray, block_tag: IntArray) -> IntArray:
        """Each vertex's tag, of the kind that its component's holes call for."""
        size = len(self._vertices)  # The kinds are kept apart, as idle pebbles all look alike.
        kinds = [self._vertices + 2 * size + 1, block_tag + size + 1, zone_tag]
        return as_array(np.choose(self._holes.clip(max=2), kinds))

    def _turn_cycles(self, colouring: Colouring, goal: IntArray, reasons: ColourReasons) -> None:
        """Put `goal` in order on the components that are a cycle with two holes or more."""
        parts = self._parts
        others = parts.per_component(as_array(np.flatnonzero(parts.graph.degrees() != 2)))
        stirred = parts.per_component(parts.start[goal != parts.start]) > 0
        cycles = np.flatnonzero((others == 0) & (parts.holes > 1) & stirred)
        if not len(cycles):
            return
        order, at = as_array(parts.blocks.order), occupants(parts.graph.size, parts.start)
        bounds = parts.component[order].searchsorted([cycles, cycles + 1])
        for begin, end in bounds.T.tolist():
            vertices = order[begin:end]
            places = np.flatnonzero(at[vertices] >= 0)
            pebbles = at[vertices[places]]
            have, want = colouring.of_pebble[pebbles], colouring.of_vertex[vertices]
            ends = ColouredCycle(have.tolist(), want.tolist()).arrange(places.tolist())
            if ends is None:
                raise reasons.out_of_order(vertices, Shape.CYCLE)
            goal[pebbles] = vertices[ends]
