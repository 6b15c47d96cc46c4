"""Moves that are planned in an order, and are each made as soon as that allows."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.fleet.stepper.look_ahead import LookAhead


class PendingMoves:
    """A move waits for the earlier ones that hold any of its resources, so none waits for ever.

    `counts[robot]` is how many of them are that robot's.
    """

    def __init__(self, room: int) -> None:
        self.counts: Ints = ints(room)
        self.size = 0
        self._robots: Ints = ints(0)
        self._arcs: Ints = ints(0)
        self._goes_on: Ints = ints(0)

    def extend(self, robots: IntArray, arcs: IntArray, goes_on: IntArray) -> None:
        """A move that `goes_on` with a rotation is made together with the one before it."""
        self._robots = np.append(as_array(self._robots)[: self.size], robots)
        self._arcs = np.append(as_array(self._arcs)[: self.size], arcs)
        self._goes_on = np.append(as_array(self._goes_on)[: self.size], goes_on)
        self.size = len(self._arcs)
        np.add.at(as_array(self.counts), robots, 1)

    def take(self, ahead: LookAhead, is_ready: Ints) -> IntArray:
        """Reserve what all need, and take out those that can be made now, as rows (robot, arc).

        That is at most one for each robot that `is_ready`. It is then no longer so.
        """
        taken, kept, first = IntList(), 0, 0
        while first < self.size:
            end = first + 1
            while end < self.size and self._goes_on[end]:
                end += 1
            is_due = True
            for move in range(first, end):
                ahead.pause(self._robots[move], ahead.depth)
                is_free = ahead.reserve(self._robots[move], self._arcs[move], ahead.depth)
                is_due = is_due and is_free and is_ready[self._robots[move]] > 0
            for move in range(first, end):
                robot, arc = self._robots[move], self._arcs[move]
                is_ready[robot] = 0
                if not (is_due and ahead.transitions.following):
                    ahead.reserve_move(robot, arc, ahead.depth)
                if is_due:
                    taken.push(robot)
                    taken.push(arc)
                    self.counts[robot] -= 1
                else:
                    self._robots[kept], self._arcs[kept] = robot, arc
                    self._goes_on[kept] = self._goes_on[move]
                    kept += 1
            first = end
        self.size = kept
        return as_array(taken.array().reshape(-1, 2))
