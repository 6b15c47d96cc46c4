"""Renewing the priorities now and then, so that whoever is farthest behind goes first."""

import numpy as np

from pebblemotion.arrays import Ints, as_array
from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.state import State

# A ranking lasts until its first pebbles have only a share of their way left, and some steps at
# least. If it ended sooner, pebbles in a corridor would push each other to and fro.
_LEADERS = 32
_SHARE_LEFT = 0.65
_LEAST_STEPS = 12
_LEAST_STEPS_ON_A_TREE = 400


class Ranking:
    """Orders the first `count` pebbles of a `queue`."""

    def __init__(self, state: State, table: DistanceTable, has_cycle: bool) -> None:
        self._where = state.where
        self._table = table
        self._least_steps = _LEAST_STEPS if has_cycle else _LEAST_STEPS_ON_A_TREE
        self._leaders: list[int] = []
        self._due_step = self._due_way = 0

    def begin(self, queue: Ints, count: int, step: int) -> None:
        """Take the queue's order as a ranking made at `step`."""
        self._leaders = as_array(queue)[: min(count, _LEADERS)].tolist()
        self._due_step = step + self._least_steps
        self._due_way = int(_SHARE_LEFT * self._way_of_leaders())

    def renew_if_due(self, queue: Ints, count: int, step: int) -> None:
        if step >= self._due_step and self._way_of_leaders() <= self._due_way:
            ranked = as_array(queue)[:count]
            ranked[:] = ranked[np.argsort(-self._table.costs(self._where)[ranked], kind="stable")]
            self.begin(queue, count, step)

    def _way_of_leaders(self) -> int:
        return sum(self._table.edges_from(each, self._where[each]) for each in self._leaders)
