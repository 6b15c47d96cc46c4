"""The window size θ, and the moves that the paper's algorithms are likely to take.

The windows cost about n² log θ whatever the board's shape, and the bubble swap about nD(k + CL).
The constants were fitted to shuffled boards. They only choose between the two, and cap others.
"""

from collections import Counter

import numpy as np

from pebblemotion import portable_math
from pebblemotion.arrays import as_array
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.construct.bounded.window_sizes import piece_size
from pebblemotion.solvers.options import Options
from pebblemotion.structure.cycles import Cycles
from pebblemotion.structure.graph import Graph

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
        corridors = self._corridors = _Corridors(structure, pebbles)
        self.bubble, self._bubble_holes = corridors.cheapest_bubble(problem.holes)
        corridor = max(structure.isthmus, 2 * corridors.longest)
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
            sorting += _TURNING * corridors.longest_cycle(self.theta + 1) / (self.theta + 1)
        self.windows = int(pebbles**2 * sorting)
        # Both first bring the pebbles to the hub and then take them away: the bounds' nD term.
        depth = as_array(structure.spanning.depth)
        ends = np.where(problem.goal >= 0, depth[problem.goal.clip(0)], depth.max())
        transport = int(np.sum(depth[problem.start] + ends, dtype=np.int64))
        self.least = transport + (min(self.bubble, self.windows) if is_useful else self.bubble)

    def bubble_holes(self) -> int:
        """Turning a square for each edge takes fewer moves than crawling with a third hole."""
        has_a_choice = self._bubble_holes == 3 and self._corridors.structure.isthmus < 2
        return 2 if has_a_choice and self._corridors.are_cycles_short() else self._bubble_holes


class _Corridors:
    """Those that the pebbles pass when they are packed round the hub. `longest` counts vertices."""

    def __init__(self, structure: BoardStructure, pebbles: int) -> None:
        graph, tree, cycles = structure.graph, structure.spanning, Cycles(structure.graph)
        self.structure = structure
        vertices = self._vertices = tree.order.array()[: pebbles + structure.isthmus + 1]
        self._depths = int(as_array(tree.depth)[vertices].sum(dtype=np.int64))
        beyond = dict.fromkeys(vertices.tolist(), 1)
        for vertex in vertices[:0:-1].tolist():
            beyond[tree.parent[vertex]] += beyond[vertex]
        # By the holes that a bubble needs to cross some without turning their cycles: the moves
        # that the turning takes, and the longest such cycle.
        self._turning, self._cycle = Counter[int](), Counter[int]()
        run, around = {structure.hub: 0}, dict[int, tuple[int, int]]()
        for vertex in vertices[1:].tolist():
            parent = tree.parent[vertex]
            run[vertex] = run[parent] + 1 if graph.degree(vertex) == 2 else 0
            if run[vertex] and not structure.blocks.is_bridge(parent, vertex):
                around[vertex] = around.get(parent) or _weigh(graph, cycles, parent, vertex)
                needed, length = around[vertex]
                self._turning[needed] += beyond[vertex] * length
                self._cycle[needed] = max(self._cycle[needed], length)
        self.longest = max(run.values())

    def cheapest_bubble(self, most: int) -> tuple[int, int]:
        """Its moves, and its holes. With only two it turns a cycle for an edge between hubs."""
        structure = self.structure
        fewest = max(structure.isthmus + 1, min(3, most) * structure.has_cycle)
        choices = [fewest, *(needed for needed in self._turning if fewest < needed <= most)]
        return min((self._bubble_moves(holes), holes) for holes in choices)

    def longest_cycle(self, holes: int) -> int:
        """Of those that must be turned."""
        return max((size for needed, size in self._cycle.items() if needed > holes), default=0)

    def are_cycles_short(self) -> bool:
        """Whether each edge of the tree is a bridge or on a square, by a search for each."""
        cycles, parent = Cycles(self.structure.graph), self.structure.spanning.parent
        edges = ((parent[vertex], vertex) for vertex in self._vertices[1:].tolist())
        is_bridge = self.structure.blocks.is_bridge
        return all(is_bridge(*edge) or cycles.through_edge(*edge).size <= 4 for edge in edges)

    def _bubble_moves(self, holes: int) -> int:
        turning = sum(moves for needed, moves in self._turning.items() if needed > holes)
        return int((_CRAWLING + _CRAWLING_PER_HOLE * holes) * self._depths) + turning


def _weigh(graph: Graph, cycles: Cycles, hub: int, vertex: int) -> tuple[int, int]:
    """For the corridor that begins so: the holes that span it, and the length of its cycle."""
    cycle, edges = cycles.through_edge(hub, vertex), 1
    while edges < cycle.size and graph.degree(cycle.items[edges]) == 2:
        edges += 1
    return edges + 2, cycle.size
