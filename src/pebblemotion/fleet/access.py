"""Where robots can get to past closures and held robots, and why they cannot get elsewhere."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.dijkstra import CLOSED, MAX_WEIGHT, Dijkstra
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.model.names import Name, shown
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.graph import Graph, graph_from_arcs
from pebblemotion.structure.strong_components import strong_components

NO_LANES = "no lanes that it may use lead there"
# The rows of costs that are kept have this many entries in all, and a reason names so many causes.
_KEPT_ENTRIES, _MOST_CAUSES = 1 << 24, 4


class Access:
    """For robots that are alone but for those `held`, each on its vertex. It never changes.

    A closure is one place, which is not entered, or two, whose lanes are not driven.
    """

    def __init__(
        self, roadmap: Roadmap, closures: Sequence[tuple[int, ...]], held: dict[Name, int]
    ) -> None:
        self.roadmap, self._graph = roadmap, roadmap.graph
        self._closures, self._held = closures, held
        self._search = Dijkstra(roadmap.graph, roadmap.headings.backward)
        is_shut = roadmap.sharing(roadmap.standing(as_array(list(held.values()))))
        self.is_closed = as_array(is_shut[: roadmap.walks.size])
        arcs, lanes = roadmap.walks.arcs().T
        self.is_closed[arcs[np.isin(lanes, roadmap.network.closed_by(closures))]] = 1
        self._prices: dict[bool, IntArray] = {}
        kept = lru_cache(max(1, _KEPT_ENTRIES // max(self._graph.size, 1)))
        self._costs, self._reached = kept(self._measure), kept(self._reach)
        self._causes = kept(self._find_causes)

    @cached_property
    def component(self) -> IntArray:
        """Robots can get from and to the same vertices wherever this is the same."""
        return strong_components(graph_from_arcs(self._graph.size, self._open_arcs))

    @cached_property
    def is_crossing(self) -> NDArray[np.bool_]:
        """Whether no open way leads back from an arc, but for those out of a doorway or a lift."""
        sources, targets = self._graph.arcs().T
        leaves = self.component[sources] != self.component[targets]
        return np.asarray((leaves & self.roadmap.may_wait[sources]) | self.roadmap.is_final)

    def prices(self, in_seconds: bool) -> IntArray:
        """Those of the roadmap, or CLOSED."""
        if in_seconds not in self._prices:
            prices = np.where(self.is_closed, CLOSED, self.roadmap.prices(in_seconds))
            self._prices[in_seconds] = as_array(prices)
        return self._prices[in_seconds]

    def costs(self, ends: IntArray, in_seconds: bool) -> IntArray:
        """From every vertex to the nearest of the `ends`, at those prices."""
        return self._costs(ends.tobytes(), in_seconds)

    def first_ends(self, vertex: int, stops: Sequence[IntArray]) -> IntArray:
        """Those of the first stop that can be reached, and from which all the others can in turn.

        Where there is a choice, it is those from which the robot can return.
        """
        if self._leaving.size == 1:
            return stops[0]
        onward, home, ends = self.roadmap.onward, self.roadmap.home, stops[-1]
        for earlier in stops[-2::-1]:
            parts, wanted = self.component[onward[earlier]], self.component[ends]
            good = [part for part in np.unique(parts).tolist() if self._reached(part)[wanted].any()]
            ends = earlier[np.isin(parts, good)]
        ends = ends[self._reached(int(self.component[vertex]))[self.component[ends]]]
        is_home = home[onward[ends]] == home[vertex]
        return ends[is_home] if is_home.any() else ends

    def obstacle(self, vertex: int, stops: Sequence[IntArray]) -> tuple[int, str]:
        """If there are no `first_ends`: the number of the first stop that is cut off, and how."""
        sources, number = as_array([vertex]), 0
        while len(ends := self._reachable(sources, stops[number])):
            sources, number = self.roadmap.onward[ends], number + 1
        _, some = np.unique(self.component, return_index=True)
        sources = as_array(some[np.unique(self.component[sources])])
        return number, self._causes(sources.tobytes(), stops[number].tobytes())

    def in_words(self) -> str:
        """All the closures and holds, or "" if there are none."""
        holds = map(self._hold_in_words, self._held)
        return _joined([*holds, *map(self._closure_in_words, self._closures)])

    @cached_property
    def _open_arcs(self) -> IntArray:
        return as_array(self._graph.arcs()[self.is_closed == 0])

    @cached_property
    def _leaving(self) -> Graph:
        """The open arcs between components."""
        return graph_from_arcs(self.component.max(initial=0) + 1, self.component[self._open_arcs])

    @cached_property
    def _inward(self) -> IntArray:
        """Each arc, in the order in which Dijkstra's algorithm takes its weight."""
        return self._graph.arcs_between(np.fliplr(self.roadmap.headings.backward.arcs()))

    def _reach(self, part: int) -> NDArray[np.bool_]:
        is_reached = np.zeros(self._leaving.size, np.bool_)
        is_reached[bfs_from(self._leaving, part).order.array()] = True
        return is_reached

    def _reachable(self, sources: IntArray, ends: IntArray) -> IntArray:
        parts = np.unique(self.component[sources]).tolist()
        return ends[np.any([self._reached(each)[self.component[ends]] for each in parts], axis=0)]

    def _measure(self, ends: bytes, in_seconds: bool) -> IntArray:
        return self._costs_at(ends, self.prices(in_seconds))

    def _costs_at(self, ends: bytes, prices: IntArray) -> IntArray:
        self._search.run(np.frombuffer(ends, np.int32).copy(), prices[self._inward], -1)
        return as_array(self._search.cost).copy()

    def _find_causes(self, sources: bytes, ends: bytes) -> str:
        """What shuts the way that is shut least."""
        graph, prices = self._graph, as_array(np.where(self.is_closed, MAX_WEIGHT, 1))
        costs, starts = self._costs_at(ends, prices), np.frombuffer(sources, np.int32)
        vertex, way = int(starts[costs[starts].argmin()]), []
        if costs[vertex] >= CLOSED:
            return NO_LANES
        while costs[vertex]:
            arcs = range(graph.indptr[vertex], graph.indptr[vertex + 1])
            way.append(min(arcs, key=lambda arc: prices[arc] + costs[graph.indices[arc]]))
            vertex = graph.indices[way[-1]]
        shut = as_array([arc for arc in way if self.is_closed[arc]])
        is_met = self.roadmap.sharing(shut)[len(prices) :]
        lanes = self.roadmap.network.lanes[self.roadmap.walks.arcs_from(shut)[1]].tolist()
        closed = {*(tuple(sorted(lane)) for lane in lanes), *((lane[1],) for lane in lanes)}
        return _joined(
            [self._hold_in_words(robot) for robot, at in self._held.items() if is_met[at]]
            + [self._closure_in_words(each) for each in self._closures if each in closed]
        )

    def _hold_in_words(self, robot: Name) -> str:
        place = self.roadmap.board.vertices[int(self.roadmap.place[self._held[robot]])]
        return f"robot {shown(robot)} is held on {shown(place)}"

    def _closure_in_words(self, closure: tuple[int, ...]) -> str:
        names = " and ".join(shown(self.roadmap.board.vertices[each]) for each in closure)
        return f"{'the lane between ' * (len(closure) > 1)}{names} is closed"


def _joined(causes: list[str]) -> str:
    if len(causes) > _MOST_CAUSES:
        causes[_MOST_CAUSES:] = [f"there are {len(causes) - _MOST_CAUSES:,} more such"]
    return ", and ".join(causes)
