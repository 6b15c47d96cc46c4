"""The window size θ, and the moves that the paper's algorithms are likely to take.

The windows cost about n² log θ whatever the board's shape, and the bubble swap about nD(k + CL).
The constants were fitted to shuffled boards. They only choose between the two, and cap others.
"""

import numpy as np

from pebblemotion import portable_math
from pebblemotion.arrays import as_array
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.construct.bounded.window_sizes import piece_size
from pebblemotion.solvers.options import Options
from pebblemotion.structure.cycles import Cycles

# Smaller windows save few moves, if any, and spend their time on set-up.
_LEAST_USEFUL_THETA = 24
# Larger windows have smaller constants, and a power of k keeps log θ within O(log k).
_THETA_PER_SQUARED_CORRIDOR = 64
# A window with 3n + 12 holes sorts all the pebbles at once, so no larger one is of use.
_THETA_PER_PEBBLE, _THETA_TO_SPARE = 3, 12
# In units of n²: sweeping the windows over the board, and turning a cycle once for each window.
_SWEEPING, _TURNING = 4, 4
# The bubble's moves for each edge that it crawls: a fixed part, and a part for each of its holes.
_CRAWLING, _CRAWLING_PER_HOLE = 6, 0.75


class Estimates:
    """For a board on which every pebble can get everywhere."""

    def __init__(self, problem: Problem, options: Options) -> None:
        structure, pebbles = problem.structure, len(problem.start)
        self.bubble, corridor, cycle = _weigh_corridors(structure, pebbles)
        wanted = options.theta or min(
            _THETA_PER_SQUARED_CORRIDOR * (corridor + 1) ** 2,
            _THETA_PER_PEBBLE * pebbles + _THETA_TO_SPARE,
        )
        self.theta = min(max(wanted, structure.isthmus), problem.holes - 1)
        is_useful = bool(options.theta) or self.theta >= _LEAST_USEFUL_THETA
        self.has_windows = is_useful and piece_size(problem.graph, self.theta) >= 1
        sorting = portable_math.log(2 + min(pebbles, self.theta)) / portable_math.LOG_2
        if self.theta < pebbles:
            sorting += _SWEEPING
            if corridor > self.theta / 2:
                sorting += _TURNING * cycle / (self.theta + 1)
        self.windows = int(pebbles**2 * sorting)
        # Both first bring the pebbles to the hub and then take them away: the bounds' nD term.
        depth = as_array(structure.spanning.depth)
        ends = np.where(problem.goal >= 0, depth[problem.goal.clip(0)], depth.max())
        transport = int(np.sum(depth[problem.start] + ends, dtype=np.int64))
        self.least = transport + (min(self.bubble, self.windows) if is_useful else self.bubble)


def _weigh_corridors(structure: BoardStructure, pebbles: int) -> tuple[int, int, int]:
    """The bubble swap's estimate, the longest corridor, and the longest cycle through one."""
    graph, tree, cycles = structure.graph, structure.spanning, Cycles(structure.graph)
    holes = structure.isthmus + 1
    run, around, fetch = {structure.hub: 0}, {structure.hub: 0}, {structure.hub: 0.0}
    for vertex in tree.order.items[1 : min(tree.order.size, pebbles + holes)]:
        parent = tree.parent[vertex]
        run[vertex] = run[parent] + 1 if graph.degree(vertex) == 2 else 0
        around[vertex] = 0
        if run[vertex] and not structure.blocks.is_bridge(parent, vertex):
            around[vertex] = around[parent] or cycles.through_edge(parent, vertex).size
        fetch[vertex] = fetch[parent] + _CRAWLING + _CRAWLING_PER_HOLE * holes + around[vertex]
    return (
        int(sum(fetch.values())),
        max(structure.isthmus, 2 * max(run.values())),
        max(around.values()),
    )
