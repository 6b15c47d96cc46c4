# cython: boundscheck=False
"""The path of least delay for one robot through the look-ahead, which may displace others.

A step's *delay* is how much less it lowers the robot's cost to go than a free move would. Traffic
prices count only through that cost, as within the look-ahead the traffic itself is seen.
"""

import cython  # type: ignore[import-untyped]

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import Marks
from pebblemotion.distances.dijkstra import CLOSED
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import RouteRows
from pebblemotion.randomness import Random
from pebblemotion.structure.heap import Heap

if not cython.compiled:
    from pebblemotion.distances.dijkstra import FAR
    from pebblemotion.fleet.stepper.routes import OWN, STEP

_NODES_A_STEP = 150
# A wrong turn into a one-way lane counts as no more than this, even if a closure is ahead.
_LONGEST_DELAY = 32 * STEP
_BARRED, _NOT_LOOKED_UP = CLOSED, -2


class WindowSearch:
    """Searches for robots that are unbooked after some step. Those that are `fixed` stay as booked.

    A robot that `stays[robot]` on its stop loses by leaving it. Any other is free once it has been
    there. `work` counts the nodes expanded.
    """

    def __init__(self, ahead: LookAhead, routes: RouteRows, stays: Ints, rng: Random) -> None:
        transitions, depth = ahead.transitions, ahead.depth
        self._ahead, self._rng, self._stays = ahead, rng, stays
        self._rows, self._row_of, self._base = routes.rows, routes.row_of, routes.base
        self._first_arc, self._waits = transitions.graph.indptr, transitions.waits
        self._source, self._target = transitions.source, transitions.target
        self._is_one_way, self._is_final = transitions.is_one_way, transitions.is_final
        self._is_crossing = routes.is_crossing
        self.fixed = Marks(len(stays))
        self.work = self._row = self._nodes = 0
        self._leaves_stop = False
        room = _NODES_A_STEP * depth + 3 + int(transitions.graph.degrees().max(initial=0))
        self._open = Heap(room)
        self._expanded = Marks(2 * depth * transitions.graph.size)
        self._parent: Ints = ints(room)
        self._transition: Ints = ints(room)
        self._step: Ints = ints(room)
        self._has_arrived: Ints = ints(room)
        self._delay: Ints = ints(room)
        self._penalties: Ints = ints(room)
        self._last_met: Ints = ints(room)

    def delay(self, robot: int, after: int) -> int:
        """That of the steps which its path has after this one."""
        total, has_arrived = 0, self._aim(robot, after)
        self.work += 1
        for step in range(after + 1, self._ahead.depth + 1):
            transition = self._ahead.transition(robot, step)
            total += min(self._delay_of(transition, has_arrived), _LONGEST_DELAY)
            has_arrived = has_arrived or self._arrives(transition)
        return total

    def find(self, robot: int, after: int, penalty: int, haste: int, most: int) -> int:
        """Write the best steps after this one, and return their delay. -1 if that passes `most`.

        Displacing a robot counts as a delay here, but not in the result: of `penalty`, and `haste`
        more for each step that it could have come later.
        """
        self._expanded.clear()
        self._nodes = self._open.size = 0
        self._add(-1, self._ahead.transition(robot, after), 0)
        self._step[0], self._has_arrived[0] = after, self._aim(robot, after)
        self._penalties[0], self._last_met[0] = 0, -1
        depth, node = self._ahead.depth, 0
        while node < 0 or self._step[node] < depth:
            if node >= 0 and self._nodes < _NODES_A_STEP * (depth - after):
                self._expand(node, most)
            if not self._open.size:
                return -1
            node = self._open.pop()
            node = node if self._settle(node, penalty + haste * (depth - self._step[node])) else -1
        found = self._delay[node]
        while node:
            self._ahead.write(robot, self._step[node], self._transition[node])
            node = self._parent[node]
        return found

    def _aim(self, robot: int, after: int) -> bool:
        """Make the robot the one in question. Whether it has arrived by that step."""
        self._row = self._row_of[robot]
        self._leaves_stop = self._row >= OWN and not self._stays[robot]
        for step in range(1, after + 1 if self._leaves_stop else 0):
            if self._arrives(self._ahead.transition(robot, step)):
                return True
        return False

    def _arrives(self, transition: int) -> bool:
        return self._leaves_stop and self._rows[self._row, self._target[transition]] == 0

    def _delay_of(self, transition: int, has_arrived: bool) -> int:
        here = self._rows[self._row, self._source[transition]]
        if transition >= self._waits:
            return 0 if has_arrived or here == 0 else STEP
        base, there = self._base[transition], self._rows[self._row, self._target[transition]]
        is_bound = self._row >= OWN and not has_arrived
        if base == _BARRED or (is_bound and there == FAR > here):
            return _BARRED
        if self._is_crossing[transition] and not (is_bound and there < here):
            return _BARRED if self._is_final[transition] else _LONGEST_DELAY
        if has_arrived or here == there == 0:
            return 1
        loss = max(0, base + there - here)
        if there < here:
            return loss
        # Stepping back costs no more than driving there and back, whatever the prices say.
        loss = min(loss, _LONGEST_DELAY if self._is_one_way[transition] else 2 * base)
        return 1 + max(loss, STEP if there == here else 2 * STEP)

    def _state(self, node: int) -> int:
        vertex = self._target[self._transition[node]]
        return 2 * (vertex * self._ahead.depth + self._step[node] - 1) + self._has_arrived[node]

    def _expand(self, node: int, most: int) -> None:
        self.work += 1
        vertex, has_arrived = self._target[self._transition[node]], self._has_arrived[node] > 0
        end = self._first_arc[vertex + 1]
        for arc in range(self._first_arc[vertex], end + 1):
            transition = arc if arc < end else self._waits + vertex
            delay = self._delay[node] + self._delay_of(transition, has_arrived)
            if delay <= most:
                child = self._add(node, transition, delay)
                self._step[child] = self._step[node] + 1
                self._has_arrived[child] = has_arrived or self._arrives(transition)
                self._penalties[child], self._last_met[child] = (
                    self._penalties[node],
                    _NOT_LOOKED_UP,
                )
                self._push(child)

    def _settle(self, node: int, penalty: int) -> bool:
        """Whether to go on from a node now. Who is in its way is looked up on its first turn."""
        if self._expanded.has(self._state(node)):
            return False
        if self._last_met[node] == _NOT_LOOKED_UP:
            count = self._ahead.meet(self._transition[node], self._step[node])
            last, added = self._last_met[self._parent[node]], 0
            for index in range(count):
                if self.fixed.has(self._ahead.met[index]):
                    return False
                added += penalty if self._ahead.met[index] != last else 0
                last = self._ahead.met[index]
            if count < 0:
                return False
            self._last_met[node] = last
            if added:
                self._penalties[node] += added
                self._push(node)
                return False
        self._expanded.add(self._state(node))
        return True

    def _add(self, parent: int, transition: int, delay: int) -> int:
        node = self._nodes
        self._nodes += 1
        self._parent[node], self._transition[node], self._delay[node] = parent, transition, delay
        return node

    def _push(self, node: int) -> None:
        """Among equals the deepest comes first, and then any."""
        key = self._delay[node] + self._penalties[node]
        self._open.push((key << 16) - (self._step[node] << 8) + self._rng.below(256), node)
