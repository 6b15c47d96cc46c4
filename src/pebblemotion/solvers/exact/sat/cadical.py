"""Clauses for CaDiCaL (Biere et al., "CaDiCaL 2.0"), and its search in counted slices of work."""

from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import Limits, library
from pebblemotion.search.space import OutOfWork

WORK_A_CLAUSE = 70

_WORK_A_PROPAGATION, _WORK_A_CONFLICT = 12, 1_200
# With these it finds plans several times sooner than by default, and refutes a little later.
_OPTIONS = {"stabilizeonly": 1, "reluctant": 64, "inprocessing": 0, "chrono": 0, "lucky": 0}
# It cannot be interrupted, so it gets a number of conflicts at a time. As each stop sets it back,
# that doubles from the first up to the most, which is less where conflicts take long.
_FIRST_CONFLICTS, _MOST_CONFLICTS, _MOST_CONFLICTS_TIMES_CLAUSES = 250, 4_000, 500_000_000
_CLAUSES_BETWEEN_CHECKS = 1 << 14
# Up to so many literals exclude each other pair by pair, and more through a chain of new variables.
_PAIRWISE = 6


class Cadical:
    """A literal is a variable's number from 1, or its negative. `limits` may be replaced."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._solver = library("pysat.solvers").Cadical195()
        self._solver.configure(_OPTIONS)
        self._variables = self._clauses = self._paid = 0
        self._conflicts = _FIRST_CONFLICTS

    def variables(self, count: int) -> IntArray:
        self._variables += count
        return np.arange(self._variables - count + 1, self._variables + 1, dtype=np.int32)

    def add(self, *literals: ArrayLike) -> None:
        """A clause for each place in these arrays of one shape."""
        clauses = np.stack(literals, axis=-1).reshape(-1, len(literals))
        for begin in range(0, len(clauses), _CLAUSES_BETWEEN_CHECKS):
            self._add(clauses[begin : begin + _CLAUSES_BETWEEN_CHECKS].tolist())

    def add_one_of(self, variables: IntArray, owners: IntArray, options: IntArray) -> None:
        """Each of the `variables` implies one of the `options` that it owns."""
        rows, literals = _by_row(np.append(variables, owners), np.append(-variables, options))
        borders = np.flatnonzero(np.diff(rows, prepend=-1, append=-1))
        for begin in range(0, len(borders) - 1, _CLAUSES_BETWEEN_CHECKS):
            own = borders[begin : begin + _CLAUSES_BETWEEN_CHECKS + 1]
            flat = literals[own[0] : own[-1]].tolist()
            self._add([flat[first:end] for first, end in pairwise((own - own[0]).tolist())])

    def add_at_most_one(self, rows: ArrayLike, literals: ArrayLike) -> None:
        """Of the literals that have the same row.

        The chain is that of Sinz, "Towards an Optimal CNF Encoding of Boolean Cardinality
        Constraints".
        """
        rows, literals = _by_row(rows, literals)
        is_short = np.bincount(rows)[rows] <= _PAIRWISE
        for gap in range(1, _PAIRWISE):
            is_pair = (rows[gap:] == rows[:-gap]) & is_short[gap:]
            self.add(-literals[gap:][is_pair], -literals[:-gap][is_pair])
        rows, literals = rows[~is_short], literals[~is_short]
        so_far, later = self.variables(len(rows)), 1 + np.flatnonzero(rows[1:] == rows[:-1])
        self.add(-literals, so_far)
        self.add(-so_far[later - 1], so_far[later])
        self.add(-so_far[later - 1], -literals[later])

    def solve(self, end: float) -> NDArray[np.bool_] | None:
        """Each variable's value by its number, or None if there are none that meet the clauses.

        Raises OutOfWork once the limits have counted work up to `end`. It can then go on.
        """
        most = min(_MOST_CONFLICTS, _MOST_CONFLICTS_TIMES_CLAUSES // self._clauses)
        # In the main thread, PySAT would take Ctrl-C over and never give it back.
        with ThreadPoolExecutor(1) as thread:
            while self.limits.work <= end:
                self.limits.check()
                self._solver.conf_budget(min(self._conflicts, most))
                is_met = thread.submit(self._solver.solve_limited).result()
                self._pay()
                if is_met is not None:
                    return as_array([0, *self._solver.get_model()]) > 0 if is_met else None
                self._conflicts = min(2 * self._conflicts, most)
        raise OutOfWork("the SAT solver has had its share of the work")

    def _add(self, clauses: list[list[int]]) -> None:
        self.limits.check()
        self.limits.spend(WORK_A_CLAUSE * len(clauses))
        self._clauses += len(clauses)
        self._solver.append_formula(clauses)

    def _pay(self) -> None:
        counts = self._solver.accum_stats()
        work = _WORK_A_PROPAGATION * counts["propagations"] + _WORK_A_CONFLICT * counts["conflicts"]
        self.limits.spend(work - self._paid)
        self._paid = work


def _by_row(rows: ArrayLike, literals: ArrayLike) -> tuple[NDArray[np.intp], IntArray]:
    rows = np.ravel(rows)
    order = np.argsort(rows, kind="stable")
    return rows[order], np.ravel(literals)[order]
