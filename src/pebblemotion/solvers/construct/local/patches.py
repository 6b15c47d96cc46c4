"""Rearranging a few pebbles inside a patch round them, which grows until that can be done."""

from collections.abc import Callable

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvability.verdicts import verdict_of
from pebblemotion.solvers.attempt import Context
from pebblemotion.solvers.construct.local.patch_solver import PatchSolver
from pebblemotion.solvers.construct.local.two_ends import TwoEnds

# The first patch has this many vertices for each of its core: on a grid, the ring round a pair.
_FIRST_SIZE = 4
# Cutting a patch out and deciding it.
_WORK_A_PATCH = 30_000


class PatchGrower:
    """Makes moves from the start on one `TwoEnds`, and fetches free vertices from both ends.

    `solvers` gathers the names of the algorithms that solved the patches.
    """

    def __init__(self, problem: Problem, ends: TwoEnds, context: Context) -> None:
        self.solvers: dict[str, None] = {}
        self._solver = context.memo(PatchSolver)
        self._problem = problem
        self._ends = ends
        self._context = context
        self._path = IntList()
        self._annexed: list[int] = []

    def rearrange(
        self,
        places: dict[int, int],
        core: list[int],
        may_grow: Callable[[IntArray], bool] = lambda patch: True,
        in_part: bool = False,
    ) -> bool:
        """Take the pebble on each key of `places` to its value, and leave all others as they are.

        `core` has those vertices and the ways between them. Does nothing if it fails. With
        `in_part` it may stop short, once the sum of the distances has fallen well.
        """
        ends, mark = self._ends, self._ends.mark()
        ends.search.restart()
        for vertex in core:
            ends.search.seed(vertex)
        size = first = _FIRST_SIZE * ends.search.order.size
        self._annexed.clear()
        has_fetched = False
        while True:
            self._context.limits.check()
            self._context.limits.spend(_WORK_A_PATCH)
            part = self._part(size, places)
            if part.problem.holes and verdict_of(part.problem):
                # Holes that were fetched late may let a smaller patch do.
                while has_fetched and first < size:
                    if verdict_of((smaller := self._part(first, places)).problem):
                        part = smaller
                        break
                    first *= 2
                if self._solve(part, in_part):
                    return True
                break
            if self._fetch(part.problem, size, places):
                has_fetched = True
            elif size < ends.graph.size and may_grow(self._patch(size)):
                size *= 2
            else:
                break
        ends.rewind(mark)
        return False

    def _patch(self, size: int) -> IntArray:
        count = self._ends.reach(size)
        nearest = as_array(self._ends.search.order.items)[:count]
        return as_array(np.union1d(nearest, self._annexed) if self._annexed else np.sort(nearest))

    def _part(self, size: int, places: dict[int, int]) -> Part:
        patch = self._patch(size)
        start = as_array(np.flatnonzero(as_array(self._ends.early.at)[patch] >= 0))
        goal = start.copy()
        goal[start.searchsorted(patch.searchsorted(list(places)))] = patch.searchsorted(
            list(places.values())
        )
        structure = self._problem.structure.induced(patch)
        return Part(Problem(structure, start, Goals(goal)), patch)

    def _fetch(self, inside: Problem, size: int, places: dict[int, int]) -> bool:
        """Bring in more holes if they can help, and cost less than a patch twice as large."""
        holes, structure = inside.holes, inside.structure
        if holes and not (structure.has_hub or structure.has_cycle):
            return False
        wanted = min(structure.isthmus + 1 - holes, 1 + holes // 4)
        farthest = size if holes else self._ends.graph.size
        kept = {*places, *places.values()}
        return sum(self._fetch_one(size, farthest, kept) for _ in range(wanted)) > 0

    def _fetch_one(self, size: int, farthest: int, kept: set[int]) -> bool:
        """Shift the nearest free vertex outside as far in as it goes without passing any `kept`."""
        ends, path = self._ends, self._path
        if (free := ends.next_free(size, farthest, self._annexed)) < 0:
            return False
        ends.search.trace(free, path)
        way = path.array().tolist()
        path.size = next((place for place, each in enumerate(way) if each in kept), len(way))
        while path.size and ends.early.at[path.last()] < 0:
            path.size -= 1
        inside = as_array(ends.search.order.items)[:size]
        if path.size and path.last() in inside:
            path.reverse()
            ends.shift_both(path)
        elif len(way) > 1 and way[1] in inside:
            # Beside a vertex of vast degree, growing would take in every other neighbour first.
            self._annexed.append(free)
        else:
            return False
        return True

    def _solve(self, part: Part, in_part: bool) -> bool:
        solution = self._solver.solve(part.problem, in_part, self._context)
        if solution is not None:
            self._ends.play(part.lift(solution.moves))
            self.solvers |= dict.fromkeys(solution.solvers)
        return solution is not None
