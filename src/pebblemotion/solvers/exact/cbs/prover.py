"""The least sum of costs, by a conflict-based search that has only to beat the incumbent.

Each attempt goes on with the same search, and reports its bound as that rises.
"""

from functools import partial

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.goal_rows import WORK_A_VERTEX
from pebblemotion.kernels.claims import Claims
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork, SearchTooLarge
from pebblemotion.search.state_table import MEMORY_LIMIT
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.exact.cbs.avoidance import Path
from pebblemotion.solvers.exact.cbs.constraints import NEVER, barring
from pebblemotion.solvers.exact.cbs.mdd import MddStore
from pebblemotion.solvers.exact.cbs.search import ConflictBasedSearch
from pebblemotion.solvers.exact.cbs.splitting import Branches, ConflictSplitter
from pebblemotion.solvers.options import Options

# For the ends of corridors, so many more rows of distances are kept for each pebble.
_ROWS_A_PEBBLE = 4
# Those of an open node, and more for each pebble.
_BYTES_A_NODE, _BYTES_A_PEBBLE = 3_000, 20


def attempt(problem: Problem, context: Context) -> Solution:
    return context.memo(_LeastSum).attempt(context)


class _LeastSum:
    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        rows, self._claims = problem.goal_rows, Claims(problem.rules)
        self._goal = problem.goals.numbered_by(rows)
        rows.reserve((1 + _ROWS_A_PEBBLE) * len(self._goal))
        self._store = MddStore(self._claims, rows)
        self._splitter = ConflictSplitter(self._store, problem.rules, problem.graph)
        ring = partial(_ring, self._claims)
        self._search = ConflictBasedSearch(self._store, self._splitter, len(self._goal), ring)
        self._first_paths: list[Path] = []
        self._paid: float = 0
        self._open = 0

    def attempt(self, context: Context) -> Solution:
        search, limits, bound = self._search, context.limits, 0
        ceiling, end = int(min(context.cost[0], NEVER)), limits.work + context.work
        while len(self._first_paths) < len(self._goal):
            pebble = len(self._first_paths)
            root = self._store.root(self._problem.start[pebble], self._goal[pebble])
            self._first_paths.append(search.first_path(pebble, root))
            self._pay(context, end)
        if not search.looks:
            search.begin(self._first_paths, ceiling)
        search.ceiling = min(search.ceiling, ceiling)
        while search.advance():
            if bound < search.bound < search.ceiling:
                context.prove(bound := search.bound)
            if search.bound < search.ceiling:
                self._pay(context, end)
        self._close(limits)
        if search.found is None:
            return context.best._replace(optimal=True)
        steps, _, actions = _moves_of(self._claims, search.found)
        return Solution(self._claims.in_order(steps, actions), optimal=True)

    def _pay(self, context: Context, end: float) -> None:
        """Count the work, and stop at any limit."""
        search, store, limits = self._search, self._store, context.limits
        rows = WORK_A_VERTEX * self._problem.graph.size * len(self._first_paths)
        work = rows + store.work + self._splitter.rectangles.work + search.work()
        limits.spend(work - self._paid)
        self._paid = work
        limits.check()
        if self._count_memory(limits) > MEMORY_LIMIT:
            self._close(limits)
            raise SearchTooLarge("conflict-based search has filled its memory")
        if limits.work > end:
            raise OutOfWork("conflict-based search has had its share of the work")

    def _count_memory(self, limits: Limits) -> int:
        opened, self._open = len(self._search.open) - self._open, len(self._search.open)
        return limits.keep(opened * (_BYTES_A_NODE + _BYTES_A_PEBBLE * len(self._goal)))

    def _close(self, limits: Limits) -> None:
        """Leave the memory to other parts and provers."""
        self._search.open.clear()
        self._count_memory(limits)


def _ring(claims: Claims, paths: list[Path]) -> Branches:
    steps, pebbles, actions = _moves_of(claims, paths)
    ring = next(claims.rings(steps, actions), [])
    moves = np.column_stack([pebbles, actions, steps])[ring].tolist()
    return [[(paths[pebble], barring([action], step, step))] for pebble, action, step in moves]


def _moves_of(claims: Claims, paths: list[Path]) -> tuple[IntArray, IntArray, IntArray]:
    """The step, pebble and action of each, sorted by step."""
    actions = np.zeros((max(len(path.actions) for path in paths), len(paths)), np.int32)
    for pebble, path in enumerate(paths):
        actions[: len(path.actions), pebble] = as_array(path.actions)  # Action 0 is a wait.
    steps, pebbles = map(as_array, np.nonzero(claims.is_move[actions]))
    return steps, pebbles, actions[steps, pebbles]
