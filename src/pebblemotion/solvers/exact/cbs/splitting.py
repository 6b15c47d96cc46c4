# cython: boundscheck=False
"""The two branches that part a conflict of two paths. One has each plan, and neither has both.

Target and corridor reasoning follow Li, Harabor, Stuckey, Ma, Gange and Koenig, "Pairwise Symmetry
Reasoning for Multi-Agent Path Finding Search".
"""

from typing import TypeAlias

from pebblemotion.buffers import IntList
from pebblemotion.rules import Rules
from pebblemotion.solvers.exact.cbs.avoidance import Path
from pebblemotion.solvers.exact.cbs.constraints import (
    NEVER,
    Constraint,
    arriving_after,
    arriving_by,
    barring,
)
from pebblemotion.solvers.exact.cbs.mdd import MddStore
from pebblemotion.solvers.exact.cbs.rectangles import Rectangles
from pebblemotion.structure.graph import Graph

Branches: TypeAlias = list[list[tuple[Path, Constraint]]]
"""Each names some paths, with a further constraint on the pebble of each."""


class Split:
    """The branches for a conflict at this `step`."""

    def __init__(
        self,
        step: int,
        one: Path,
        constraint: Constraint,
        other: Path,
        other_constraint: Constraint,
    ) -> None:
        self.step = step
        self.branches: Branches = [[(one, constraint)], [(other, other_constraint)]]


class ConflictSplitter:
    """`graph` has every edge of the board, both ways."""

    def __init__(self, store: MddStore, rules: Rules, graph: Graph) -> None:
        self.rectangles = Rectangles(store)
        self._store, self._claims = store, store.claims
        self._graph, self._headway = graph, rules.headway

    def split(self, one: Path, other: Path) -> Split:
        step = 1
        while self._claims.shared(one.at(step), other.at(step)) < 0:
            step += 1
        return (
            self._head_on(one, other, step)
            or self._head_on(other, one, step)
            or self._at_target(one, other)
            or self._at_target(other, one)
            or self._in_rectangle(one, other, step)
            or self._plainly(one, other, step)
        )

    def _plainly(self, one: Path, other: Path, step: int) -> Split:
        resource = self._claims.shared(one.at(step), other.at(step))
        constraint = barring(self._claims.claimants.neighbours(resource), step, step)
        return Split(step, one, constraint, other, constraint)

    def _at_target(self, parked: Path, other: Path) -> Split | None:
        """Either one arrives after the other has passed, or that keeps away from then on."""
        arrival, wait = parked.mdd.length, parked.at(parked.mdd.length + 1)
        step = max(arrival, other.mdd.length)
        while step >= arrival and self._claims.shared(wait, other.at(step)) < 0:
            step -= 1
        if step < arrival or parked.mdd.goal < 0:
            return None
        actions = self._claims.claimants.neighbours(self._claims.shared(wait, other.at(step)))
        away = barring(actions, min(step, parked.mdd.deadline), NEVER)
        split = Split(step, parked, arriving_after(step, wait), other, away)
        if step < parked.mdd.deadline:
            split.branches[1].append((parked, arriving_by(step)))
        return split

    def _head_on(self, one: Path, other: Path, step: int) -> Split | None:
        """In the corridor of the last move of `one`, if the other is to take that backwards."""
        claims, moved = self._claims, min(step, one.mdd.length)
        while moved and claims.source[one.at(moved)] == claims.target[one.at(moved)]:
            moved -= 1
        # Idle pebbles could put each other off for ever, at no cost.
        if not moved or one.mdd.goal < 0 or other.mdd.goal < 0:
            return None
        behind, ahead = claims.source[one.at(moved)], claims.target[one.at(moved)]
        if not self._takes(other, claims.move(ahead, behind), step):
            return None
        corridor = [*self._onward(ahead, behind)[::-1], *self._onward(behind, ahead)]
        # Only one of the two may end inside. If both do, it is cut short at the other's end.
        if self._visit(other, corridor[0]) < 0 <= self._visit(one, corridor[len(corridor) - 1]):
            return self._in_corridor(other, one, corridor[::-1], step)
        if self._visit(other, corridor[0]) < 0 and self._end(other) in corridor:
            corridor = corridor[corridor.index(self._end(other)) :]
        return self._in_corridor(one, other, corridor, step)

    def _in_corridor(self, one: Path, other: Path, corridor: list[int], step: int) -> Split | None:
        """They cannot pass inside, so one of them waits until its rival is through, or goes round.

        `one` drives it forwards, and may end in it.
        """
        edges, start, other_start = len(corridor) - 1, one.mdd.start, other.mdd.start
        have_passed = start in corridor and other_start in corridor[: corridor.index(start)]
        visit, other_visit = self._visit(one, corridor[edges]), self._visit(other, corridor[0])
        if have_passed or other_visit < 0 or not 0 < edges == len(set(corridor)) - 1:
            return None
        out = self._store.first_visit(other.mdd, corridor[0], -1, other_visit) + self._headway
        if visit >= 0:
            constraint = self._keeping_back(one, corridor, out + edges)
        else:
            constraint = self._arriving_later(one, corridor, out)
            visit = one.mdd.length + edges
        if constraint is None:
            return None
        out = self._store.first_visit(one.mdd, corridor[edges], -1, visit) + self._headway
        other_constraint = self._keeping_back(other, corridor[::-1], out + edges)
        if other_constraint is None:
            return None
        return Split(step, one, constraint, other, other_constraint)

    def _keeping_back(self, path: Path, corridor: list[int], last: int) -> Constraint | None:
        """From the corridor's end up to step `last`. None if the path keeps to that already."""
        end = corridor[len(corridor) - 1]
        visit = self._visit(path, end)
        if last >= visit:
            last = self._first_way_round(path, corridor, last) - 1
        return barring(self._claims.entering.neighbours(end), 1, last) if last >= visit else None

    def _arriving_later(self, path: Path, corridor: list[int], first: int) -> Constraint | None:
        """For a path that ends inside: it enters after step `first`, or else from the far end."""
        end = self._end(path)
        if end not in corridor[1:]:
            return None
        depth = corridor.index(end)
        last, beyond = first + depth, len(corridor) - 1 - depth
        if last >= path.mdd.length:
            last = self._first_way_round(path, corridor, last - beyond) + beyond - 1
        return arriving_after(last, self._claims.wait[end]) if last >= path.mdd.length else None

    def _first_way_round(self, path: Path, corridor: list[int], most: int) -> int:
        """The first step, up to `most` + 1, at which its pebble can be at the end from outside."""
        previous, end = corridor[len(corridor) - 2], corridor[len(corridor) - 1]
        return self._store.first_visit(path.mdd, end, self._claims.move(previous, end), most)

    def _onward(self, previous: int, vertex: int) -> list[int]:
        """From `vertex` on to a hub, or once round a cycle."""
        found, first = [vertex], previous
        while self._graph.degree(vertex) == 2 and vertex != first:
            previous, vertex = vertex, self._graph.onward(previous, vertex)
            found.append(vertex)
        return found

    def _end(self, path: Path) -> int:
        return self._claims.target[path.at(path.mdd.length)]

    def _takes(self, path: Path, action: int, first: int) -> bool:
        for step in range(first, path.mdd.length + 1):
            if path.actions[step] == action:
                return True
        return False

    def _visit(self, path: Path, vertex: int) -> int:
        """The first step at which the path is there, or -1."""
        for step in range(path.mdd.length + 1):
            if self._claims.target[path.actions[step]] == vertex:
                return step
        return -1

    def _in_rectangle(self, one: Path, other: Path, step: int) -> Split | None:
        found = self.rectangles
        if not found.find(one, other, step):
            return None
        constraint = self._keeping_off(found.barrier, found.step)
        other_constraint = self._keeping_off(found.other_barrier, found.step)
        return Split(step, one, constraint, other, other_constraint)

    def _keeping_off(self, vertices: IntList, step: int) -> Constraint:
        actions = []
        for index in range(vertices.size):
            actions += self._claims.entering.neighbours(vertices.items[index])
        return barring(actions, step, step)
