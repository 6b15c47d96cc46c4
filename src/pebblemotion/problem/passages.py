"""Making one lane of each way through the vertices on which nobody waits.

That lane holds all that the way needs. Since no other move comes between those of a passage, the
smaller problem has the same plans, but that it keeps only one way from a vertex to another.
"""

import heapq
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.model.attributes import shortest_by_arc
from pebblemotion.model.board_structure import structure_from_arcs
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.structure.graph import Graph, rows_of
from pebblemotion.structure.lane_groups import LaneGroups

_NONE = ints(0)


class Passages:
    """`problem` is the smaller one. If `is_exact`, it has a plan whenever the whole has one.

    It has the vertices `kept`, and each of its arcs stands for a row of `walks`: arcs of the whole.
    Where it `has_choice`, a walk avoids the `closed` arcs and what pebbles `standing` on some
    vertices hold, unless it is `given`.
    """

    def __init__(
        self,
        whole: Problem,
        closed: IntArray = _NONE,
        standing: IntArray = _NONE,
        given: Iterable[list[int]] = (),
    ) -> None:
        self._rules = rules = whole.rules
        self._arcs = arcs = rules.graph.arcs()
        self.kept = kept = as_array(np.setdiff1d(np.arange(rules.graph.size), rules.no_waiting))
        self._needs = _needs(whole)
        self.is_exact, self.has_choice = not rules.rotation, False
        self._given = {(arcs.item(walk[0], 0), arcs.item(walk[-1], 1)): walk for walk in given}
        counts_moves = whole.objective is Objective.MOVES
        lengths = np.ones(len(arcs)) if counts_moves else whole.structure.lengths_of(arcs)
        is_shut = self._blocked_from(standing)
        is_shut[closed] = 1
        self._lengths = lengths.tolist()
        self._risks = (self._blocked_from(kept) + len(arcs) * is_shut).tolist()
        self.walks = self._all_walks()
        borders, driven = as_array(self.walks.indptr), as_array(self.walks.indices)
        ends = np.column_stack([arcs[driven[borders[:-1]], 0], arcs[driven[borders[1:] - 1], 1]])
        ends = as_array(kept.searchsorted(ends))
        inside = whole.restrict(kept).problem.without_rotation()
        structure = structure_from_arcs(len(kept), ends, inside.structure.exclusive)
        sums = np.bincount(self.walks.arcs()[:, 0], lengths[driven], len(ends)).astype(np.float64)
        self.problem = replace(
            inside,
            structure=structure.changed(
                lengths=shortest_by_arc(structure.graph, ends, sums),
                lane_groups=self._lane_groups(ends),
            ),
            objective=Objective.DISTANCE if counts_moves else whole.objective,
        )
        if timing := whole.timing:
            timed = Graph(self.walks.indptr, timing.graph.arcs_between(arcs[driven]))
            self.problem = replace(self.problem, timing=timing.joining(structure.forward, timed))

    def lift(self, moves: Moves) -> Moves:
        """A plan for the smaller problem, as one for the whole."""
        walks = self.problem.structure.forward.arcs_between(moves)
        lifted: Moves = self._arcs[self.walks.arcs_from(walks)[1]]
        return lifted

    def _blocked_from(self, vertices: IntArray) -> IntArray:
        """For each arc, whether a pebble on one of these, off its ends, keeps others off it."""
        holdings, (arcs, resources) = self._rules.holdings, self._needs.arcs().T
        standing = np.unique(holdings.arcs_from(vertices)[1])
        return as_array(np.bincount(arcs, np.isin(resources, standing), len(self._arcs)) > 0)

    def _all_walks(self) -> Graph:
        """A row of arcs for each arc of the smaller board, in their order."""
        sources = self._arcs[:, 0]
        touches = np.isin(self._arcs, self._rules.no_waiting)
        entries = np.unique(sources[touches[:, 1] & ~touches[:, 0]])
        walks = [walk for entry in entries.tolist() for walk in self._walks_from(entry)]
        plain = np.flatnonzero(~(touches[:, 0] | np.isin(sources, entries)))
        borders = np.cumsum([0, *[1] * len(plain), *map(len, walks)])
        found = Graph(as_array(borders), as_array(np.concatenate([plain, *walks])))
        order = as_array(sources[as_array(found.indices)[borders[:-1]]].argsort(kind="stable"))
        return Graph(
            as_array(np.append(0, found.degrees()[order].cumsum())), found.arcs_from(order)[1]
        )

    def _walks_from(self, source: int) -> Iterator[list[int]]:
        """The arcs to each vertex where it may stop next, in rising order of those.

        Of several ways, it is the shortest of those that can be blocked least.
        """
        checkpoint()
        graph, may_wait = self._rules.graph, self._rules.may_wait
        heap, walks = [(0, 0.0, source, list[int]())], dict[int, list[int]]()
        has_choice = False
        while heap:
            risk, length, vertex, walk = heapq.heappop(heap)
            if vertex in walks:
                has_choice |= walk[: len(walks[vertex])] != walks[vertex]
                continue
            walks[vertex] = walk
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                if vertex == source or not may_wait(vertex):
                    cost = risk + self._risks[arc], length + self._lengths[arc]
                    heapq.heappush(heap, (*cost, graph.indices[arc], [*walk, arc]))
        for vertex in sorted(each for each in walks if each != source and may_wait(each)):
            self.is_exact &= not (has_choice and any(self._risks[a] for a in walks[vertex]))
            yield self._given.get((source, vertex), walks[vertex])
        self.has_choice |= has_choice

    def _lane_groups(self, ends: IntArray) -> LaneGroups:
        walk, arcs = self.walks.arcs().T
        places, resources = self._needs.arcs_from(arcs)
        groups = np.unique(resources)
        lanes = np.column_stack([groups.searchsorted(resources), ends[walk[places]]])
        vertices, held = self._rules.holdings.arcs_from(self.kept)
        members = np.column_stack([groups.searchsorted(held), vertices])[np.isin(held, groups)]
        return LaneGroups(as_array(np.unique(lanes, axis=0)), as_array(members))


def _needs(problem: Problem) -> Graph:
    """For each arc, the resources of its lane, and those of its target if nobody waits there."""
    rules, arcs = problem.rules, problem.rules.graph.arcs()
    members = problem.structure.lane_groups.lanes
    driven = rules.graph.arcs_between(members[:, 1:])
    entering = as_array(np.flatnonzero(np.isin(arcs[:, 1], rules.no_waiting)))
    places, held = rules.holdings.arcs_from(arcs[entering, 1])
    groups = members[driven >= 0, 0] + rules.lanes.first_group
    return rows_of(
        len(arcs), np.append(driven[driven >= 0], entering[places]), np.append(groups, held)
    )
