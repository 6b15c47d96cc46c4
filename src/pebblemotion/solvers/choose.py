"""The one place that chooses a solver for a feasible board."""

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.limits import Limits
from pebblemotion.model.graph import Graph
from pebblemotion.solvers.bounded.cheapest import solve_bounded
from pebblemotion.solvers.options import Options
from pebblemotion.structure.survey import Survey


def solve_feasible(
    graph: Graph, start: IntArray, goal: IntArray, options: Options, limits: Limits
) -> Moves:
    """Moves for a connected board with a hub and q >= max(2, k + 1) holes."""
    return solve_bounded(Survey(graph), start, goal, limits, options.theta)
