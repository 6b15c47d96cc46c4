"""Which move waits for which.

This is the action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and
Robust Execution of MAPF Schedules in Warehouses", with at most two edges into each move,
and one more for each exclusive group that it enters.
"""

import math
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, chunks, ints
from pebblemotion.errors import InputError
from pebblemotion.kernels.clock import Waits, earliest_seconds
from pebblemotion.model.counting import counted
from pebblemotion.model.names import shown
from pebblemotion.records.record import PlanRecord

if TYPE_CHECKING:
    import networkx as nx


class Precedence:
    """What `Plan.precedence` returns. Whatever the delays, moves that obey it never collide.

    Attributes
    ----------
    waits_for
        A read-only row for each move: the index of the same pebble's previous move, and of the
        move that last emptied its target. On a board with exclusive groups, further columns
        hold the move that last left each group that it enters. -1 stands for none.
    rotations
        As `Plan.rotations`. The moves of one start together, when all that any of them waits for
        have ended, and none counts as ended until all have.
    """

    def __init__(self, plan: PlanRecord) -> None:
        self.plan = plan._legal()
        self.rotations = plan.rotations
        board, moves = plan.instance.board, plan.moves
        waits = Waits(board.structure.rules)
        flat, done = ints(waits.columns * len(plan), -1), 0
        for first, end in [*self.rotations.tolist(), (len(plan), len(plan))]:
            for chunk in chunks(moves[done:first]):
                waits.advance(chunk, flat, done)
                done += len(chunk) // 2
            waits.rotate(moves[first:end].astype(np.int32).reshape(-1), flat, first)
            done = end
        self.waits_for: IntArray = flat.reshape(-1, waits.columns)
        self.waits_for.flags.writeable = False

    def seconds(self, speed: float) -> NDArray[np.float64]:
        """A row for each move: its start and its end, if each starts as soon as it may.

        `speed` is in units of length a second, and an edge without a length counts 1. A rotation
        goes at the pace of its longest edge.
        """
        require_speed(speed)
        structure, count = self.plan.instance.board.structure, len(self.plan)
        lengths = np.ones(count)
        if structure.lengths is not None:
            sources, targets = (as_array(side).copy() for side in self.plan.moves.T)
            lengths = structure.lengths[structure.graph.find_arcs(sources, targets)]
        ends = np.arange(1, count + 1, dtype=np.int32)
        ends[self.rotations[:, 0]] = self.rotations[:, 1]
        return earliest_seconds(self.waits_for.flatten(), ends, lengths / float(speed))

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


def require_speed(speed: object) -> None:
    if not (isinstance(speed, Real) and 0 < float(speed) < math.inf):
        raise InputError(f"the speed must be a number above 0, not {shown(speed)}")
