"""Solving the problem of one patch: by beam search, or by the solvers for whole boards."""

from pebblemotion.arrays import as_array
from pebblemotion.errors import LimitReached
from pebblemotion.limits import OutOfTime
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.local.widening import MOST_VERTICES, WideningSearch
from pebblemotion.solvers.options import Options

# Most patches need no pebble to step aside, and a beam this narrow finds that out.
_NARROW = 4
# Up to this size the other solvers go first: they are quick, often exact, and bound the search.
_SMALL_PATCH = 64
# Past this share of the board, the same solvers may as well do the whole job at once.
_LARGEST_SHARE = 0.5
# A search that fails is still of use if it leaves no more than this share of the way.
_MOST_LEFT = 0.75
_BEAM_SEARCH = ("beam-search",)
# A patch is not cut again, and has been searched already.
_WITHOUT = ("local-repair", *_BEAM_SEARCH)


class PatchSolver:
    """Remembers its answers, as on a regular board the same patch comes up again and again."""

    def __init__(self, whole: Problem, options: Options) -> None:
        self._largest = max(_SMALL_PATCH, _LARGEST_SHARE * whole.graph.size)
        self._known: dict[tuple[object, ...], Solution | None] = {}

    def solve(self, patch: Problem, in_part: bool, context: Context) -> Solution | None:
        """For a solvable patch. With `in_part`, moves that go much of the way will do."""
        arrays = (patch.graph.indptr, patch.graph.indices, patch.start, patch.goal)
        key = (in_part, *(as_array(each).tobytes() for each in arrays))
        if key not in self._known:
            self._known[key] = self._solve(patch, in_part, context)
        return self._known[key]

    def _solve(self, patch: Problem, in_part: bool, context: Context) -> Solution | None:
        if patch.graph.size > MOST_VERTICES:
            return self._as_a_whole(patch, context)
        search = WideningSearch(patch, context.options)
        search.widen(context.limits, _NARROW)
        other = None
        if not search.is_shortest:
            if patch.graph.size <= _SMALL_PATCH and (other := self._as_a_whole(patch, context)):
                if other.optimal:
                    return other
                search.must_beat(len(other.moves))
            search.widen(context.limits)
        if search.plan is not None and not (other and len(other.moves) < len(search.plan)):
            return Solution(search.plan, solvers=_BEAM_SEARCH)
        if other is None and in_part and search.left <= _MOST_LEFT * search.distance:
            return Solution(search.nearest, solvers=_BEAM_SEARCH)
        return other or self._as_a_whole(patch, context)

    def _as_a_whole(self, patch: Problem, context: Context) -> Solution | None:
        if patch.graph.size > self._largest:
            return None
        try:
            return context.solve(patch, _WITHOUT)
        except OutOfTime:
            raise
        except LimitReached:
            return None
