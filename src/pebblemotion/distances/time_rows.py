# cython: boundscheck=False
"""Each pebble's least time to its goal, turns included: Dijkstra's algorithm on the arcs."""

import math
from collections.abc import Callable

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.distances.timing import NO_HEADING, Timing
from pebblemotion.structure.geometry import Floats
from pebblemotion.structure.graph import Graph, rows_of
from pebblemotion.structure.heap import Heap

_TAU, _INFINITY = 2 * math.pi, math.inf
# Any move or turn is under 2 to this power in ticks, and `_NO_WAY` stands for infinity.
_TICK_BITS, _NO_WAY = 30, float(1 << 60)
# So many entries are kept: 128 MiB.
_MOST_ENTRIES = 1 << 23
_WORK_AN_ARC = 8


class TimeRows:
    """Times along `graph` for the pebble that `aim` has named, in ticks: `scale` to a second.

    A pebble is taken to have any heading after an arc that has none, so times are lower bounds.
    """

    def __init__(self, graph: Graph, timing: Timing, ends: Callable[[int], IntArray]) -> None:
        self._graph, self._timing, self._ends = graph, timing, ends
        self._sources, targets = (as_array(each) for each in graph.arcs().T)
        self._arcs = timing.graph.find_arcs(self._sources, targets)
        self._into = rows_of(graph.size, targets, as_array(np.arange(len(targets))))
        self.first_heading, self._last_heading = timing.headings[self._arcs, :2].T.copy()
        self.no_heading = NO_HEADING
        self.scale = math.ldexp(1, _TICK_BITS - math.frexp(_longest(timing))[1])
        self._rows: dict[int, tuple[Floats, Floats]] = {}
        self._heap = Heap(
            len(targets) + int(self._into.degrees() @ graph.degrees().astype(np.int64))
        )
        self._is_settled: Ints = ints(len(targets))
        self._pebble, self._turning = -1, 0.0

    def usual_ticks(self) -> int:
        """Those of a move, as a mean over the arcs and the pebbles."""
        pebbles = np.arange(len(self._arcs)) % len(self._timing.speeds)
        driving = self._timing.driving(self._arcs, pebbles)
        return 1 + int(self.scale * math.fsum(driving) / max(len(driving), 1))

    def aim(self, pebble: int) -> int:
        """Returns the work that it took."""
        if pebble == self._pebble:
            return 0
        self._pebble, self._turning = pebble, 1 / self._timing.turn_rates[pebble]
        if pebble in self._rows:
            self._driving, self._to_go = self._rows[pebble]
            return 0
        if len(self._rows) * len(self._arcs) > _MOST_ENTRIES:
            self._rows.clear()
        driving = self._timing.driving(self._arcs, ints(len(self._arcs), pebble))
        to_go = np.where(np.isin(as_array(self._graph.indices), self._ends(pebble)), 0, math.inf)
        self._driving, self._to_go = self._rows[pebble] = driving, to_go
        self._measure()
        return _WORK_AN_ARC * len(self._arcs)

    def seconds_from(self, vertex: int) -> float:
        """With any heading, and at least one move."""
        least = _INFINITY
        for arc in range(self._graph.indptr[vertex], self._graph.indptr[vertex + 1]):
            least = min(least, self._driving[arc] + self._to_go[arc])
        return least

    def from_vertex(self, vertex: int) -> int:
        return self._ticks(self.seconds_from(vertex))

    def after(self, arc: int) -> int:
        return self._ticks(self._to_go[arc])

    def duration(self, arc: int) -> int:
        return self._ticks(self._driving[arc]) + 1

    def turn(self, heading: float, onward: float) -> int:
        """From a pebble's heading to that of an arc, or to that of another node."""
        return self._ticks(self._turn(heading, onward))

    def heading_after(self, arc: int, before: float) -> float:
        return before if self._last_heading[arc] == self.no_heading else self._last_heading[arc]

    def _turn(self, heading: float, onward: float) -> float:
        if heading == self.no_heading or onward == self.no_heading:
            return 0
        angle = abs(heading - onward)
        return min(angle, abs(_TAU - angle)) * self._turning

    def _ticks(self, seconds: float) -> int:
        ticks = min(seconds * self.scale, _NO_WAY)
        return int(ticks)

    def _measure(self) -> None:
        heap, into = self._heap, self._into
        self._soonest = np.full(self._graph.size, math.inf)
        for arc in range(len(self._to_go)):
            self._is_settled[arc] = 0
            if self._to_go[arc] == 0:
                heap.push(0, arc)
        while heap.size:
            later = heap.pop()
            if self._is_settled[later]:
                continue
            self._is_settled[later] = 1
            vertex, rest = self._sources[later], self._driving[later] + self._to_go[later]
            if rest >= self._soonest[vertex] + _TAU / 2 * self._turning:
                continue
            self._soonest[vertex] = min(self._soonest[vertex], rest)
            for link in range(into.indptr[vertex], into.indptr[vertex + 1]):
                arc = into.indices[link]
                seconds = rest + self._turn(self._last_heading[arc], self.first_heading[later])
                if seconds < self._to_go[arc] and not self._is_settled[arc]:
                    self._to_go[arc] = seconds
                    heap.push(self._ticks(seconds), arc)


def _longest(timing: Timing) -> float:
    """No move and no turn takes more seconds."""
    slowest = min(timing.speeds.min(initial=1), timing.limits.min(initial=1))
    arcs, pieces = timing.pieces.arcs().T
    driving = np.bincount(arcs, timing.lengths[pieces]).max(initial=0) / slowest
    turning = (math.pi + timing.headings[:, 2].max(initial=0)) / timing.turn_rates.min(
        initial=math.inf
    )
    return float(driving + turning) or 1
