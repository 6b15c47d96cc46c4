"""Where the pebbles must end, in indices."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.limits import checkpoint
from pebblemotion.structure.graph import Graph

IDLE = -1
"""The goal of a pebble that may end anywhere."""
FIRST_SET = -2
"""The goal of a pebble that may end on any vertex of set s is `FIRST_SET - s`."""


@dataclass(frozen=True, eq=False)
class Goals:
    """`of[pebble]` is a vertex, IDLE, or one of the `sets`. Pebbles with the same are a *group*.

    Besides, some pebble, no matter which, must end on each vertex of `filled`, and somewhere in
    each set that is to be `covered`.
    """

    of: IntArray
    sets: tuple[IntArray, ...] = ()
    """Each in rising order."""
    filled: IntArray = field(default_factory=lambda: ints(0))
    covered: tuple[IntArray, ...] = ()

    @property
    def are_fixed(self) -> bool:
        """Whether each pebble has exactly one goal."""
        return bool(self.of.min(initial=0) >= 0)

    @property
    def counted(self) -> NDArray[np.bool_]:
        """Whether each pebble's arrival counts in the sum of costs."""
        counted: NDArray[np.bool_] = (self.of != IDLE) | bool(len(self.filled) or self.covered)
        return counted

    @property
    def vertices(self) -> IntArray:
        """All that are some pebble's goal or among its choices, perhaps more than once."""
        chosen = np.unique(FIRST_SET - self.of[self.of <= FIRST_SET]).tolist()
        return np.concatenate(
            [self.of[self.of >= 0], self.filled, *self.covered, *(self.sets[n] for n in chosen)]
        )

    @cached_property
    def members(self) -> Graph:
        """Has an arc from the number of each set to each of its vertices."""
        ends = np.cumsum([0, *map(len, self.sets)])
        return Graph(as_array(ends), as_array(np.concatenate([ints(0), *self.sets])))

    @cached_property
    def choosers(self) -> list[IntArray]:
        """The pebbles of each set that has any."""
        order = as_array(np.argsort(-self.of, kind="stable"))
        order = order[self.of[order] <= FIRST_SET]
        return np.split(order, np.flatnonzero(np.diff(self.of[order])) + 1) if len(order) else []

    def vertices_of(self, pebble: int) -> IntArray:
        """Where a pebble that is not idle may end."""
        goal = self.of[pebble]
        return self.sets[FIRST_SET - goal] if goal <= FIRST_SET else ints(1, goal)

    def numbered_by(self, rows: GoalRows) -> IntArray:
        """Each pebble's goal as `rows` know it, with room reserved there."""
        goal = self.of.copy()
        numbers = rows.goals_for(self.sets)
        goal[self.of <= FIRST_SET] = numbers[FIRST_SET - self.of[self.of <= FIRST_SET]]
        rows.reserve(len(goal))
        return goal

    def unlabelled(self) -> "Goals":
        """The same vertices for any pebble: all are filled, or else each pebble ends on one."""
        pool = self.of[self.of >= 0]
        if self.sets:
            pool = np.unique(np.concatenate([pool, *self.sets]))
        if len(pool) > len(self.of):
            return Goals(ints(len(self.of), FIRST_SET), (pool,))
        return Goals(ints(len(self.of), IDLE), filled=pool)

    def astray(self, positions: IntArray) -> NDArray[np.bool_]:
        """Whether each pebble is off its own goal."""
        astray: NDArray[np.bool_] = (positions != self.of) & (self.of != IDLE)
        if self.sets:
            chosen = np.flatnonzero(self.of <= FIRST_SET)
            numbers, held = as_array(FIRST_SET - self.of[chosen]), as_array(positions[chosen])
            astray[chosen] = self.members.find_arcs(numbers, held) < 0
        return astray

    def unfilled(self, positions: IntArray) -> IntArray:
        return self.filled[~np.isin(self.filled, positions)] if len(self.filled) else self.filled

    def are_met(self, positions: IntArray) -> bool:
        if not all(np.isin(each, positions).any() for each in self.covered):
            return False
        return not (self.astray(positions).any() or len(self.unfilled(positions)))

    def restricted(self, pebbles: IntArray, vertices: IntArray) -> "Goals":
        """Those of `pebbles` on the rising `vertices`, renumbered by them.

        A single goal must lie among them. Sets, and what is to be filled, lose the others.
        """
        own = self.of[pebbles]
        of = as_array(np.where(own < 0, own, vertices.searchsorted(own)))
        used: IntArray = ints(0)
        if self.sets:
            used, number = np.unique(FIRST_SET - own[own <= FIRST_SET], return_inverse=True)
            of[own <= FIRST_SET] = FIRST_SET - number
        sets = tuple(_places(self.sets[each], vertices) for each in used.tolist())
        return Goals(of, sets, _places(self.filled, vertices))


def _places(wanted: IntArray, vertices: IntArray) -> IntArray:
    """The places among the rising `vertices` of those `wanted` that are there."""
    checkpoint()
    if not (len(wanted) and len(vertices)):
        return ints(0)
    places = vertices.searchsorted(wanted).clip(max=len(vertices) - 1)
    return as_array(places[vertices[places] == wanted])
