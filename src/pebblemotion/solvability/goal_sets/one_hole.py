"""Components with one hole, where each pebble keeps to its block.

A block's pebbles cover all its vertices but its *exit*, the one nearest the hole. Counting shows
which block serves each goal, each block allows certain exits, and the hole must end on a vertex
that suits them all. The forest of blocks is rooted where the hole starts.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.model.goals import IDLE
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.goal_sets.block_orders import ORDERS, BlockOrders
from pebblemotion.solvability.goal_sets.colouring import Colouring
from pebblemotion.solvability.goal_sets.reasons import ColourReasons
from pebblemotion.solvability.goal_sets.subtrees import count_below, sum_above


class BlockGoals:
    """`tag[vertex]` is the block that serves a vertex with a colour, in those components."""

    def __init__(self, parts: Components, colouring: Colouring) -> None:
        self._parts, self._want = parts, colouring.of_vertex
        blocks, top = parts.blocks, parts.table.top
        self._block = block = as_array(blocks.block)
        self._have = ints(len(block), IDLE)
        self._have[parts.start] = colouring.of_pebble
        # All that lies beyond a block's top is the subtree of its first own vertex.
        own = np.flatnonzero(block >= 0)
        firsts = own[as_array(blocks.parent)[own] == top[block[own]]]
        self._first = ints(len(top))
        self._first[block[firsts]] = firsts
        pebbles, goals = (
            count_below(blocks, as_array(np.flatnonzero(each >= 0)))[self._first]
            for each in (self._have, self._want)
        )
        self._is_judged = parts.holes[parts.component[top]] == 1
        self._is_rigid = self._is_judged & np.isin(parts.table.shape, list(ORDERS))
        self._serves_top = self._is_judged & (pebbles > goals) & (self._want[top] >= 0)
        self.tag = block.copy()
        self.tag[top[self._serves_top]] = np.flatnonzero(self._serves_top)
        self._exit = top.copy()

    def place_holes(self, reasons: ColourReasons) -> IntArray:
        """Where each hole ends. From then on, `tag` holds for every other vertex."""
        parts, block, top = self._parts, self._block, self._parts.table.top
        # Whether each vertex is refused as an exit by its own block, and each top by its block.
        refused = ((self._want >= 0) & (self.tag == block)).astype(np.int32)
        top_refused = self._serves_top.astype(np.int32)
        served = np.bincount(self.tag[(self._want >= 0) & (self.tag >= 0)], minlength=len(top))
        for number in np.flatnonzero(self._is_rigid & (served > 0)).tolist():
            vertices = parts.table.vertices(number)
            refusals = ints(len(vertices), 1)
            refusals[list(self._orders(number, vertices).exits())] = 0
            if refusals.all():
                raise reasons.out_of_order(vertices, parts.table.shape[number])
            top_refused[number], refused[vertices[1:]] = refusals[0], refusals[1:]

        objections = parts.per_component(top[top_refused > 0])[parts.component] + refused
        objections += sum_above(parts.blocks, self._first, refused[top] - top_refused)
        order = as_array(parts.blocks.order)
        order = order[parts.holes[parts.component[order]] == 1]
        order = order[np.argsort(objections[order], kind="stable")]
        holes = order[np.unique(parts.component[order], return_index=True)[1]]

        entered = np.flatnonzero(count_below(parts.blocks, holes)[self._first])
        exits = np.concatenate([top[entered], holes])
        exits = exits[block[exits] >= 0]
        self._exit[block[exits]] = exits
        if objections[holes].any():
            objects = np.where(self._exit == top, top_refused, refused[self._exit])
            number = int(np.argmax(self._is_judged & (objects > 0)))
            raise reasons.hole_needed_twice(parts.table.vertices(number))
        self.tag[top[entered]] = entered
        return as_array(holes)

    def put_in_order(self, goal: IntArray) -> None:
        """Where the order within a block matters, change `goal` to one that can be reached."""
        parts = self._parts
        at = occupants(parts.graph.size, parts.start)
        stirred = np.unique(self._block[parts.start[goal != parts.start]])
        for number in stirred[self._is_rigid[stirred]].tolist():
            vertices = parts.table.vertices(number)
            exit_ = int(np.argmax(vertices == self._exit[number]))
            goal[at[vertices[1:]]] = vertices[self._orders(number, vertices).ends(exit_)]

    def _orders(self, number: int, vertices: IntArray) -> BlockOrders:
        have = self._have[vertices]
        have[0] = IDLE
        want = np.where(self.tag[vertices] == number, self._want[vertices], IDLE)
        return ORDERS[self._parts.table.shape[number]](self._parts, number, have, want)
