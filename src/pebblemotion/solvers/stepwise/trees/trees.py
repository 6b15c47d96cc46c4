"""What the solvers of this folder need to know about a tree."""

from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import State
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import graph_from_edges


def spanning_tree(structure: BoardStructure) -> BoardStructure:
    """A connected board without the edges that close its cycles."""
    if not structure.has_cycle:
        return structure
    below = structure.spanning.order.array()[1:]
    edges = np.column_stack([as_array(structure.spanning.parent)[below], below])
    return BoardStructure(graph_from_edges(structure.graph.size, edges))


def met(problem: Problem, state: State, from_goal: State, context: Context) -> Solution:
    """The plan of both states' moves, with few moves between them if they differ."""
    between = problem.between(state.positions(), from_goal.positions())
    solvers: tuple[str, ...] = ()
    if not between.is_solved:
        found = context.solve(replace(between, objective=Objective.MOVES))
        state.play(found.moves)
        solvers = found.solvers
    state.play_backwards(from_goal.log.take())
    return Solution.logged(state, problem, solvers)


def subtree_sizes(tree: Bfs) -> IntArray:
    sizes = ints(tree.graph.size, 1)
    for vertex in tree.order.array()[:0:-1].tolist():
        sizes[tree.parent[vertex]] += sizes[vertex]
    return sizes
