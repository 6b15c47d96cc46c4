# cython: boundscheck=False
"""The cheapest way for one pebble among the paths of all the others.

A* over the intervals in which a vertex is free: Phillips and Likhachev, "SIPP: Safe Interval Path
Planning for Dynamic Environments". The cost is the tick of arrival, or else the way's length with
waiting free. Then an interval is searched again if a longer way reaches it sooner. In seconds it is
searched again for each heading that the earlier arrivals could not have turned to in time.
"""

import cython  # type: ignore[import-untyped]
import numpy as np

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.distances.lengths import LengthRows
from pebblemotion.distances.time_rows import TimeRows
from pebblemotion.kernels.reservations import ReservationTable
from pebblemotion.randomness import Random
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.heap import Heap

if not cython.compiled:
    from pebblemotion.kernels.reservations import COST, FIRST, LAST, STOP, TICK, VERTEX, VISIT

# A search adds no more nodes than 2 to this power, so one hopeless pebble cannot take all the time.
_NODE_BITS = 17
# Nor does it look at vertices with more intervals than this together.
_MOST_INTERVALS = 1 << 22
# Even a pebble on its goal may have to go this far to make way.
_SPARE_EDGES = 8
# Of equally quick ways, one is preferred that crosses no goal within this many steps of its
# pebble's arrival, as that pebble might then come sooner.
_SOON = 20
# Of adding a node, and again of expanding it.
_WORK_A_NODE = 9
# In seconds, so many bits of an estimate are rounding.
_ROUNDING_BITS = 10


class SafeIntervalSearch:
    """Searches on one table. `goal` has each pebble's goal as `rows` know it.

    With `horizon` 0 the cost is the arrival. Otherwise it is the number of moves, or their sum by
    `lengths`, and the moves of a path are spread over the ticks up to `horizon`. A table in seconds
    needs `times`.
    """

    def __init__(
        self,
        graph: Graph,
        table: ReservationTable,
        rows: GoalRows,
        goal: IntArray,
        rng: Random,
        horizon: int = 0,
        lengths: LengthRows | None = None,
        times: TimeRows | None = None,
    ) -> None:
        self.work = self._search = self._nodes = self._intervals = self._most_nodes = 0
        self._row = self._from = self._least = self._ceiling = 0
        self._table, self._rows, self._rng = table, rows, rng
        self._goal: Ints = goal
        self._graph, self._indptr, self._indices = graph, graph.indptr, graph.indices
        self._horizon = horizon
        self._is_timed = horizon == 0
        self._lengths = lengths
        self._has_lengths = lengths is not None
        if lengths is not None:
            self._arc_cost: Ints = lengths.costs
        if times is not None:
            self._times = times
            self._heading = np.empty(1 << _NODE_BITS)
            # The node that reached the same interval before.
            self._rival: Ints = np.empty(1 << _NODE_BITS, np.int32)
        self._in_seconds = times is not None
        self._open = Heap(1 << _NODE_BITS)
        # A vertex that a search touches gets a run of `_best`: a node for each interval.
        self._touched: Ints = ints(graph.size)
        self._first_slot: Ints = ints(graph.size)
        self._best: Ints = np.empty(_MOST_INTERVALS, np.int32)
        self._slot: Ints = np.empty(1 << _NODE_BITS, np.int32)
        self._vertex: Ints = np.empty(1 << _NODE_BITS, np.int32)
        self._parent: Ints = np.empty(1 << _NODE_BITS, np.int32)
        self._tick: Ints = np.empty(1 << _NODE_BITS, np.longlong)
        self._closes: Ints = np.empty(1 << _NODE_BITS, np.longlong)
        self._cost: Ints = np.empty(1 << _NODE_BITS, np.longlong)

    def least_cost(self, pebble: int, tick: int) -> int:
        """What the pebble's path would cost if nobody were in its way from `tick` on."""
        stop = self._table.stop_at(pebble, tick)
        self._aim(pebble)
        left = self._to_go(self._table.paths.items[stop + VERTEX])
        if left and self._in_seconds:
            left = self._times.from_vertex(self._table.paths.items[stop + VERTEX])
            return left + max(tick, self._table.arrival_at(stop))
        return left + (tick if left and self._is_timed else self._table.paths.items[stop + COST])

    def finish(self, pebble: int, tick: int, ceiling: int, patience: int) -> bool:
        """Finish a path that was cut at `tick` in the cheapest way, unless that passes `ceiling`.

        It gives up after `patience` nodes for each edge to go.
        """
        booked = self._table.lift(pebble)
        node = self._find(pebble, tick, ceiling, patience)
        if node:
            self._write(pebble, node)
        self._table.land(pebble, booked, self._table.never if node else tick)
        return node > 0

    def _aim(self, pebble: int) -> None:
        self._row = self._rows.row(self._goal[pebble])
        if self._has_lengths:
            with cython.gil:
                assert self._lengths is not None
                self._length_to_go: Ints = self._lengths.row(pebble)
        if self._in_seconds:
            with cython.gil:
                self.work += self._times.aim(pebble)

    def _to_go(self, vertex: int) -> int:
        if self._has_lengths:
            return self._length_to_go[vertex]
        return self._rows.items[self._row + vertex]

    def _find(self, pebble: int, tick: int, ceiling: int, patience: int) -> int:
        """The last node of the path, or 0."""
        start, spent = self._table.place(pebble, tick), self._table.cost(pebble)
        self._from, tick = tick, max(tick, self._table.arrival(pebble))
        if spent > ceiling or not self._table.find_interval(start, tick, tick):
            return 0
        self._aim(pebble)
        self._ceiling, self._least = ceiling, 0
        if self._is_timed and 0 <= self._goal[pebble] < len(self._touched):
            self._least = self._table.free_from(self._goal[pebble])
            if self._least > max(ceiling, tick):
                return 0
        edges = self._rows.items[self._row + start] + _SPARE_EDGES
        self._most_nodes = min(patience * edges, 1 << _NODE_BITS)
        self._search += 1
        self._nodes, self._intervals, self._open.size = 1, 0, 0
        if self._in_seconds:
            self._arrive(0, start, tick, spent, self._last_heading(pebble), 0)
        else:
            self._reach(0, start, tick, tick if self._is_timed else spent)
        while self._open.size and self._nodes < self._most_nodes:
            node = self._open.pop()
            if not self._settle(node):
                continue
            if self._closes[node] == self._table.never and not self._to_go(self._vertex[node]):
                return node
            self._expand(node)
        return 0

    def _settle(self, node: int) -> bool:
        """Whether a node is still of use when its turn comes."""
        if self._in_seconds:
            cost, heading = self._cost[node], self._heading[node]
            return not self._is_outrun(self._slot[node], cost, heading, node)
        if self._is_timed:
            return self._best[self._slot[node]] == node
        if self._is_beaten(self._slot[node], self._tick[node]):
            return False
        self._best[self._slot[node]] = node
        return True

    def _is_beaten(self, slot: int, tick: int) -> bool:
        # Earlier searches left their nodes in `_best`, so a node must point back to count.
        best = self._best[slot]
        return 0 < best < self._nodes and self._slot[best] == slot and self._tick[best] <= tick

    def _expand(self, node: int) -> None:
        """Of equally good nodes the latest comes first, so the best neighbours go in last."""
        self.work += _WORK_A_NODE
        vertex = self._vertex[node]
        here = self._rows.items[self._row + vertex]
        first, end = self._indptr[vertex], self._indptr[vertex + 1]
        arc = first + self._rng.below(max(end - first, 1))
        if self._in_seconds:
            for _ in range(end - first):
                arc = arc + 1 if arc + 1 < end else first
                self._drive(node, arc)
            return
        for merit in range(3 if self._is_timed else 1):
            for _ in range(end - first):
                arc = arc + 1 if arc + 1 < end else first
                if not self._is_timed or self._merit(self._indices[arc], here, node) == merit:
                    self._enter(node, arc)

    def _merit(self, target: int, here: int, node: int) -> int:
        """0 unless `target` is nearer the goal, 1 if another pebble soon stays there, or else 2."""
        if self._rows.items[self._row + target] >= here:
            return 0
        last = self._table.visits.end[target] - VISIT
        if last < self._table.visits.first[target]:
            return 2
        is_soon = self._table.visits.items[last + FIRST] <= self._tick[node] + _SOON
        return 1 if is_soon and self._table.visits.items[last + LAST] == self._table.never else 2

    def _enter(self, node: int, arc: int) -> None:
        """Reach each interval at the end of `arc` that the pebble can get into in time."""
        source, target = self._vertex[node], self._indices[arc]
        tick, leave_by = self._tick[node] + 1, self._closes[node] + 1
        cost = self._cost[node] + (self._arc_cost[arc] if self._has_lengths else 1)
        spare = self._ceiling - self._to_go(target)
        if cost > spare:
            return
        latest = min(leave_by, spare if self._is_timed else self._table.never)
        is_found = tick <= latest and self._table.find_interval(target, tick, latest)
        while is_found:
            tick = self._table.lane_free_from(source, target, self._table.opens, 0)
            # A cycle needs another pebble that takes the source at that very tick.
            if tick <= min(latest, self._table.closes, self._table.never - 1) and (
                tick < leave_by or not self._table.closes_cycle(source, target, tick)
            ):
                self._reach(node, target, tick, tick if self._is_timed else cost)
            is_found = self._table.find_next_interval(target, latest)

    def _drive(self, node: int, arc: int) -> None:
        """As `_enter`, for a move that lasts, and may need a turn first."""
        source, target, duration = self._vertex[node], self._indices[arc], self._times.duration(arc)
        turn = self._times.turn(self._heading[node], self._times.first_heading[arc])
        tick, to_go = max(self._cost[node] + turn, self._from + 1), self._times.after(arc)
        latest = min(self._closes[node] + 1, self._ceiling - to_go) - duration
        heading = self._times.heading_after(arc, self._heading[node])
        is_found = tick <= latest and self._table.find_interval(target, tick, latest)
        while is_found:
            tick = self._table.lane_free_from(source, target, self._table.opens, duration)
            if tick <= min(latest, self._table.closes - duration):
                self._arrive(node, target, tick, tick + duration, heading, to_go)
            is_found = self._table.find_next_interval(target, latest)

    def _reach(self, parent: int, vertex: int, tick: int, cost: int) -> None:
        """Add a node for the interval that the table has just found, if it may be of use."""
        slot, node = self._slot_of(vertex), self._nodes
        if slot >= 0 and not self._is_beaten(slot, tick):
            self._best[slot] = node if self._is_timed else self._kept(slot, node)
            self._add(
                parent, slot, vertex, tick, cost, max(self._least, cost + self._to_go(vertex))
            )

    def _arrive(
        self, parent: int, vertex: int, tick: int, cost: int, heading: float, to_go: int
    ) -> None:
        """As `_reach`, in seconds. Estimates that differ only by rounding count as equal."""
        slot, node = self._slot_of(vertex), self._nodes
        if slot >= 0 and not self._is_outrun(slot, cost, heading, 0):
            self._rival[node], self._heading[node] = self._kept(slot, node), heading
            self._best[slot] = node
            self._add(
                parent, slot, vertex, tick, cost, max(self._least, cost + to_go) >> _ROUNDING_BITS
            )

    def _is_outrun(self, slot: int, cost: int, heading: float, own: int) -> bool:
        """Whether a later node than `own` is in that interval in time to turn to the `heading`."""
        rival = self._kept(slot, self._nodes)
        while rival > own:
            if self._cost[rival] + self._times.turn(self._heading[rival], heading) <= cost:
                return True
            rival = self._rival[rival]
        return False

    def _last_heading(self, pebble: int) -> float:
        """That with which the part of its path that stays has left it."""
        stop, heading = self._table.paths.end[pebble] - STOP, self._times.no_heading
        while stop > self._table.paths.first[pebble] and heading == self._times.no_heading:
            source = self._table.paths.items[stop - STOP + VERTEX]
            arc = self._graph.arc(source, self._table.paths.items[stop + VERTEX])
            heading, stop = self._times.heading_after(arc, heading), stop - STOP
        return heading

    def _slot_of(self, vertex: int) -> int:
        """That of the interval which the table has just found, or -1 if there is no more room."""
        if self._touched[vertex] != self._search:
            count = self._table.interval_count(vertex)
            if self._intervals + count > _MOST_INTERVALS:
                return -1
            self._touched[vertex] = self._search
            self._first_slot[vertex] = self._intervals
            self._intervals += count
        is_full = self._nodes == self._most_nodes
        return -1 if is_full else self._first_slot[vertex] + self._table.interval

    def _add(
        self, parent: int, slot: int, vertex: int, tick: int, cost: int, estimate: int
    ) -> None:
        node = self._nodes
        self._nodes += 1
        self.work += _WORK_A_NODE
        self._slot[node], self._vertex[node], self._parent[node] = slot, vertex, parent
        self._tick[node], self._closes[node], self._cost[node] = tick, self._table.closes, cost
        self._open.push((estimate << _NODE_BITS) - node, node)

    def _kept(self, slot: int, node: int) -> int:
        """What `_best` holds, unless an earlier search left it and it would pass for `node`."""
        best = self._best[slot]
        return best if 0 < best < node and self._slot[best] == slot else 0

    def _write(self, pebble: int, node: int) -> None:
        """Add the stops that lead to `node`. If waiting is free, they leave room between them."""
        count, earlier = 0, node
        while self._parent[earlier]:
            count += 1
            earlier = self._parent[earlier]
        stop = self._table.paths.grow(pebble, STOP * count) + STOP * count
        tick = max(self._horizon, self._tick[node] + 1)
        while count:
            stop -= STOP
            latest = min(tick - 1, self._closes[self._parent[node]] + 1)
            slack = 0 if self._is_timed else latest - self._tick[node]
            tick = self._tick[node] + slack // (count + 1) * count
            source, target = self._vertex[self._parent[node]], self._vertex[node]
            if slack and self._table.lane_free_from(source, target, tick, 0) > tick:
                tick = self._tick[node]
            self._table.paths.items[stop + VERTEX] = self._vertex[node]
            self._table.paths.items[stop + TICK] = tick
            self._table.paths.items[stop + COST] = self._cost[node]
            node, count = self._parent[node], count - 1
