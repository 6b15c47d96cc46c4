"""Which move waits for which.

This is the action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and
Robust Execution of MAPF Schedules in Warehouses", with at most two edges into each move,
and more for each group that it enters and each robot that it would come too close to.
"""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, ints
from pebblemotion.kernels.waits import Waits
from pebblemotion.model.counting import counted
from pebblemotion.model.vehicle import checked_rate
from pebblemotion.problem.driving import timing_of
from pebblemotion.records.record import PlanRecord
from pebblemotion.structure.lane_groups import NO_LANE_GROUPS
from pebblemotion.verifier.floor import has_floor_rules

if TYPE_CHECKING:
    import networkx as nx


class Precedence:
    """What `Plan.precedence` returns. Whatever the delays, moves that obey it never collide.

    Attributes
    ----------
    waits_for
        A read-only row for each move: the index of the same pebble's previous move, and of the
        move that last emptied its target. On a board with exclusive groups, further columns
        hold the move that last left each group that it enters. Any after those hold what else it
        waits for because of bodies, lanes that conflict, or passages. -1 stands for none.
    rotations
        As `Plan.rotations`. The moves of one start together, when all that any of them waits for
        have ended, and none counts as ended until all have.
    """

    def __init__(self, plan: PlanRecord) -> None:
        self.plan = plan._legal()
        self.rotations = plan.rotations
        rules = plan.instance.layers.structure.rules
        self._waits = waits = Waits(rules, plan._in_layers, self.rotations)
        if has_floor_rules(plan.instance):
            rules = plan.instance.board.structure.changed(lane_groups=NO_LANE_GROUPS).rules
            waits = Waits(rules, plan.moves, self.rotations)
        self._named_columns = 1 + int(rules.holdings.degrees()[: rules.graph.size].max(initial=1))
        self.waits_for = ints(len(plan) * self._named_columns, -1).reshape(-1, self._named_columns)
        moves, places, earlier = waits.others.T
        self.waits_for[:, 0], self.waits_for[moves, 1 + places] = waits.own, earlier
        if waits is not self._waits:
            further = _further(self._waits, self.waits_for, plan.movers)
            self.waits_for = np.column_stack([self.waits_for, further])
        self.waits_for.flags.writeable = False

    def __reduce__(self) -> tuple[type, tuple[PlanRecord]]:
        return Precedence, (self.plan,)

    def seconds(self, speed: float | None = None) -> NDArray[np.float64]:
        """A row for each move: when it begins to drive and when it arrives, if none is delayed.

        A robot drives at the lesser of its speed and the lane's limit, and turns as soon as it has
        arrived. `speed` serves those whose vehicles have none. It is in units of length a second,
        and an edge without a length counts 1. A rotation goes at the pace of its slowest move.
        """
        plan = self.plan
        speed = None if speed is None else checked_rate(speed, "speed")
        timing = timing_of(plan.instance.robots, plan.instance.layers, speed)
        return self._waits.seconds(*timing.of_moves(plan._in_layers, plan.movers))

    def to_networkx(self) -> "nx.DiGraph[int]":
        """The acyclic graph on move indices, each with its `pebble`, `source` and `target`.

        The moves of a rotation also have `rotation`, the index of its first move.
        """
        import networkx as nx

        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from((index, move._asdict()) for index, move in enumerate(self.plan))
        for first, end in self.rotations.tolist():
            graph.add_nodes_from(range(first, end), rotation=first)
        later, column = np.nonzero(self.waits_for >= 0)
        earlier = self.waits_for[later, column]
        graph.add_edges_from(zip(earlier.tolist(), later.tolist(), strict=True))
        return graph

    def __repr__(self) -> str:
        return f"<Precedence of {counted(len(self.plan), 'move')}>"


def _further(waits: Waits, known: IntArray, movers: Moves) -> IntArray:
    """A row for each move, with the last that it waits for of each other pebble, unless `known`."""
    pairs = waits.at_the_outset()
    moves, earlier = pairs[np.lexsort((-pairs[:, 1], movers[pairs[:, 1]], pairs[:, 0]))].T
    is_last = (np.diff(moves, prepend=-1) != 0) | (np.diff(movers[earlier], prepend=-1) != 0)
    is_new = (movers[earlier] != movers[moves]) & (known[moves] != earlier[:, None]).all(axis=1)
    moves, earlier = moves[is_last & is_new], earlier[is_last & is_new]
    places = np.arange(len(moves)) - moves.searchsorted(moves)
    rows = np.full((len(movers), 1 + places.max(initial=0)), -1, np.int32)
    rows[moves, places] = earlier
    return rows
