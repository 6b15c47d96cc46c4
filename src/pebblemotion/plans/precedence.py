"""Which move waits for which.

This is the action dependency graph of Hönig, Kiesel, Tinka, Durham and Ayanian, "Persistent and
Robust Execution of MAPF Schedules in Warehouses", with at most two edges into each move.
"""

from typing import TYPE_CHECKING

import numpy as np

from pebblemotion.arrays import IntArray, chunks, ints
from pebblemotion.plans.timing import Waits

if TYPE_CHECKING:
    import networkx as nx

    from pebblemotion.plans.plan import Plan


class Precedence:
    """What `Plan.precedence` returns. Whatever the delays, moves that obey it never collide.

    Attributes
    ----------
    waits_for
        A read-only row for each move: the index of the same pebble's previous move, and of the
        move that last emptied its target. -1 stands for none.
    """

    def __init__(self, plan: "Plan") -> None:
        self.plan = plan
        waits, flat, done = Waits(len(plan.instance.board)), ints(2 * len(plan)), 0
        for chunk in chunks(plan.moves):
            waits.advance(chunk, flat[done:])
            done += len(chunk)
        self.waits_for: IntArray = flat.reshape(-1, 2)
        self.waits_for.flags.writeable = False

    def to_networkx(self) -> "nx.DiGraph[int]":
        """The acyclic graph on move indices, each with its `pebble`, `source` and `target`."""
        import networkx as nx

        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from((index, move._asdict()) for index, move in enumerate(self.plan))
        later, column = np.nonzero(self.waits_for >= 0)
        earlier = self.waits_for[later, column]
        graph.add_edges_from(zip(earlier.tolist(), later.tolist(), strict=True))
        return graph

    def __repr__(self) -> str:
        return f"<Precedence of {len(self.plan):,} moves>"
