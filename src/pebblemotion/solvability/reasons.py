"""Turning an obstacle into a verdict that a person can act on, in the user's names."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import occupants
from pebblemotion.model.counting import counted
from pebblemotion.model.names import Name, shown
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.wilson import Shape, sole_shape
from pebblemotion.solvability.wording import named, pebbles_in_words
from pebblemotion.structure.bfs import bfs_from
from pebblemotion.structure.blocks import longest_isthmuses
from pebblemotion.verdict import Verdict


class Reasons:
    """One method an obstacle. Pebbles and vertices arrive as indices."""

    def __init__(self, parts: Components) -> None:
        self._parts = parts
        self._start, self._goal = parts.start, parts.goal

    def cut_off(self, pebbles: IntArray) -> Verdict:
        start, goal = self._start[pebbles[0]], self._goal[pebbles[0]]
        text = (
            f"no path leads {self._pebbles(pebbles[:1])} from {self._vertex(start)} to its goal "
            f"{self._vertex(goal)}, which lies in another component of the board"
        )
        if len(pebbles) > 1:
            text += f"; the same stops {self._pebbles(pebbles[1:])}"
        return self._verdict("component", text, pebbles, self._parts.component_of(start))

    def too_few_goals(self, pebble: int) -> Verdict:
        component = self._parts.component
        own = component[self._start[pebble]]
        pebbles = as_array(np.flatnonzero(component[self._start] == own))
        goals = int(np.count_nonzero(component[self._goal] == own))
        text = (
            f"the component of the board around {self._vertex(self._start[pebble])} holds "
            f"{counted(len(pebbles), 'pebble')} but {counted(goals, 'goal')}"
        )
        vertices = self._parts.component_of(self._start[pebble])
        return self._verdict("component", text, pebbles, vertices)

    def no_hole(self, pebbles: IntArray) -> Verdict:
        vertices = self._parts.component_of(self._start[pebbles[0]])
        pebbles = pebbles[np.isin(self._start[pebbles], vertices)]
        text = f"{self._pebbles(pebbles)} must move, but no hole is within their reach"
        return self._verdict("no-hole", text, pebbles, vertices)

    def queued(self, pebble: int, tag: int) -> Verdict:
        """A pebble that starts in a corridor's queue, and ends elsewhere or at another place."""
        corridor, nearest = self._parts.zones.queue(tag)
        place = self._places(corridor)
        before, after = place[self._start], place[self._goal]
        if 0 <= after[pebble] < len(corridor):
            passing = (before < before[pebble]) != (after < after[pebble])
            pebbles = [pebble, int(np.argmax(passing & (before > -2)))]
            text = (
                f"{self._pebbles(pebbles)} would have to pass each other in "
                f"{self._corridor(corridor)}, and {self._pebbles([pebble])} cannot step out of it"
            )
            return self._verdict("corridor", text, pebbles, corridor)
        farthest = nearest + self._holes(corridor[0])
        text = (
            f"{self._pebbles([pebble])} cannot leave {self._corridor(corridor)} for its goal "
            f"{self._vertex(self._goal[pebble])}: it can only move between "
            f"{self._vertex(corridor[nearest])} and {self._vertex(corridor[farthest])}"
        )
        return self._verdict("corridor", text, [pebble], corridor)

    def uncrossable(self, pebble: int, start_zone: int, goal_zone: int) -> Verdict:
        """A pebble that starts in one zone and ends in another."""
        zone = as_array(self._parts.zones.zone)
        way = self._way(int(np.argmax(zone == start_zone)), int(np.argmax(zone == goal_zone)))
        way = way[np.flatnonzero(zone[way] == start_zone)[-1] :]
        corridor = way[: np.flatnonzero(zone[way] >= 0)[1] + 1]
        needed = len(corridor) - 1 + sum(map(self._parts.zones.holes_to_pass, corridor[[0, -1]]))
        text = (
            f"{self._pebbles([pebble])} would have to cross {self._corridor(corridor)}, "
            f"which takes {counted(needed, 'hole')}"
        )
        return self._verdict("corridor", text, [pebble], corridor)

    def cut_vertex(self, pebble: int, goal: int) -> Verdict:
        """A pebble that one hole would have to take out of its block."""
        parts = self._parts
        own = parts.table.vertices(parts.blocks.block[self._start[pebble]])
        way = self._way(self._start[pebble], goal)
        cut = way[np.isin(way, own)][-1]
        text = (
            f"{self._pebbles([pebble])} would have to get past {self._vertex(cut)}, the only link "
            "between two parts of the board, and one hole cannot be on both sides of it"
        )
        return self._verdict("cut-vertex", text, [pebble], [cut])

    def bridge(self, pebble: int) -> Verdict:
        """A pebble that rotations alone would have to take across a bridge."""
        way = self._way(self._start[pebble], self._goal[pebble]).tolist()
        ends = next(edge for edge in pairwise(way) if self._parts.blocks.is_bridge(*edge))
        text = (
            f"{self._pebbles([pebble])} would have to go from {self._vertex(ends[0])} to "
            f"{self._vertex(ends[1])}, an edge on no cycle, and no hole is within its reach"
        )
        return self._verdict("no-hole", text, [pebble], ends)

    def odd_cycles(self, vertices: IntArray) -> Verdict:
        """A full part of the board whose cycles are all odd, and whose goal is odd too."""
        astray = np.isin(self._start, vertices) & (self._start != self._goal)
        pebbles = as_array(np.flatnonzero(astray))
        text = (
            f"the goal of {self._pebbles(pebbles)} has the wrong parity: the {len(vertices):,} "
            f"vertices around {self._vertex(vertices[0])} have no even cycle, so rotations make "
            "only even permutations there, and this one is odd. Exchanging the goals of any two "
            "pebbles there corrects the parity"
        )
        return self._verdict("parity", text, pebbles, vertices)

    def cycle(self, vertices: IntArray, pebble: int, goal: IntArray) -> Verdict:
        """A pebble that is followed around a cycle by one pebble now, and by another in `goal`."""
        is_block = len(vertices) < len(self._parts.component_of(vertices[0]))
        has_top = is_block and not self._parts.problem.rules.rotation
        own = vertices[1:] if has_top else vertices  # One hole cannot move a block's top.
        pebbles = [pebble]
        for positions in (self._start, goal):
            around = occupants(self._parts.graph.size, positions)[own]
            around = around[around >= 0]
            pebbles.append(np.roll(around, -1)[around == pebble][0])
        text = (
            f"{self._pebbles(pebbles)} would have to change their order around the cycle of "
            f"{len(vertices):,} vertices through {self._vertex(self._start[pebble])}, "
            "where pebbles can only rotate"
        )
        return self._verdict("cycle", text, pebbles, vertices)

    def theta0(self, vertices: IntArray) -> Verdict:
        pebbles = self._misplaced(vertices)
        text = (
            f"the 7 vertices around {self._vertex(vertices[1])} form Wilson's exceptional graph "
            "theta0, where one hole reaches only 120 of the 720 arrangements, and the goal of "
            f"{self._pebbles(pebbles)} is not among them"
        )
        return self._verdict("theta0", text, pebbles, vertices)

    def parity(self, vertices: IntArray) -> Verdict:
        pebbles = self._misplaced(vertices)
        where = "the board"
        if len(vertices) < self._parts.graph.size:
            where = f"the block of {len(vertices):,} vertices around {self._vertex(vertices[1])}"
        text = (
            f"the goal of {self._pebbles(pebbles)} has the wrong parity: {where} has no odd "
            "cycle, so one hole makes only even permutations there, and this one is odd. "
            "Exchanging the goals of any two pebbles there corrects the parity"
        )
        return self._verdict("parity", text, pebbles, vertices)

    def _verdict(
        self, kind: str, text: str, pebbles: Iterable[int], vertices: Iterable[int]
    ) -> Verdict:
        parts = self._parts
        obstacle = as_array(vertices)
        holes, needed = self._holes(obstacle[0]), None
        if kind != "component":
            needed = self._holes_needed(obstacle[0])
            whole = "board" if parts.blocks.component_count == 1 else "component"
            text += (
                f". The {whole} has {counted(holes, 'hole')}; {needed:,} would make "
                f"the whole {whole} feasible, with every arrangement reachable"
            )
        blamed = named(parts.problem.pebble_names, as_array(pebbles))
        return Verdict(False, text, kind, blamed, self._vertices(obstacle), holes, needed)

    def _holes(self, vertex: int) -> int:
        return int(self._parts.holes[self._parts.component[vertex]])

    def _holes_needed(self, vertex: int) -> int:
        parts = self._parts
        vertices = parts.component_of(vertex)
        if (parts.graph.degrees()[vertices] == 2).all():
            return len(vertices) - 2
        if parts.problem.rules.rotation:
            return max(1, parts.zones.holes_to_cross[parts.component[vertex]])
        if not self._holes(vertex):
            shape = sole_shape(parts.graph.induced(np.sort(vertices)))
            if shape in (Shape.BRIDGE, Shape.FREE):
                return 1
        return int(longest_isthmuses(parts.blocks)[parts.component[vertex]]) + 1

    def _misplaced(self, block: IntArray) -> IntArray:
        """The pebbles of a block that do not start on their goals, or all if there are none."""
        own = occupants(self._parts.graph.size, self._start)[block[1:]]
        astray = own[self._start[own] != self._goal[own]]
        return np.sort(astray if len(astray) else own)

    def _way(self, source: int, target: int) -> IntArray:
        search = bfs_from(self._parts.graph, target)
        way = [int(source)]
        while way[-1] != target:
            way.append(search.parent[way[-1]])
        return as_array(way)

    def _places(self, corridor: IntArray) -> IntArray:
        """Each vertex's place on `corridor`; -1 behind it, its length beyond, -2 out of reach."""
        parts = self._parts
        blocks, rank = parts.blocks, as_array(parts.blocks.rank)
        first_is_lower = blocks.parent[corridor[0]] == corridor[1]
        lower = corridor[0] if first_is_lower else corridor[1]
        below = (rank >= rank[lower]) & (rank < rank[lower] + blocks.subtree[lower])
        place = ints(len(rank), len(corridor))
        place[below == first_is_lower] = -1
        place[parts.component != parts.component[lower]] = -2
        place[corridor] = np.arange(len(corridor))
        return place

    def _corridor(self, corridor: IntArray) -> str:
        return (
            f"the corridor of {len(corridor):,} vertices from {self._vertex(corridor[0])} "
            f"to {self._vertex(corridor[-1])}"
        )

    def _vertex(self, vertex: int) -> str:
        return shown(self._vertices(as_array([vertex]))[0])

    def _vertices(self, vertices: IntArray) -> tuple[Name, ...]:
        return named(self._parts.problem.vertex_names, self._parts.original(vertices))

    def _pebbles(self, pebbles: Iterable[int]) -> str:
        return pebbles_in_words(self._parts.problem, pebbles)
