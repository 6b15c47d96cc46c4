"""The one place that chooses a solver for a feasible board."""

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.limits import Limits
from pebblemotion.model.graph import Graph
from pebblemotion.motion.detours import drop_detours
from pebblemotion.motion.state import State
from pebblemotion.solvers.bubble_swap import solve_by_bubble
from pebblemotion.solvers.options import Options
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.isthmuses import longest_isthmuses
from pebblemotion.structure.search import central_hub


def solve_feasible(
    graph: Graph, start: IntArray, goal: IntArray, options: Options, limits: Limits
) -> Moves:
    """Moves for a connected board with a hub and q >= max(2, k + 1) holes."""
    state = State(graph, start, limits)
    holes = int(longest_isthmuses(Blocks(graph))[0]) + 1
    solve_by_bubble(state, goal, central_hub(graph), holes)
    drop_detours(state, start)
    return state.log.take()
