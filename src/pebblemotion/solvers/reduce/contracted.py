"""Solving with each connected exclusive group as one vertex, and walking across it as needed.

Precondition: `contract` succeeds. It is then complete, and each move on the smaller board costs at
most one walk across a group.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from pebblemotion.arrays import Moves
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.contraction import contract
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Context, Reduction, Relation
from pebblemotion.solvers.reduce.group_walks import take, walks_from


def attempt(problem: Problem, context: Context) -> Reduction | None:
    contraction = contract(problem)
    if contraction is None:
        return None
    inner = Part(replace(contraction.problem, objective=Objective.MOVES))
    lift = partial(_walked, problem, contraction.number.tolist(), context.limits)
    return Reduction([inner], Relation.RELAXATION, lift)


def _walked(problem: Problem, number: list[int], limits: Limits, moves: Moves) -> Moves:
    graph = problem.structure.forward

    def walks(source: int) -> Iterator[list[int]]:
        return walks_from(graph, source, lambda vertex: number[vertex] == number[source])

    @cache
    def way_into(source: int, target: int) -> list[int]:
        return next(walk for walk in walks(source) if number[walk[-1]] == target)

    state = State(problem.rules, problem.start, limits)
    standing = {number[vertex]: vertex for vertex in problem.start.tolist()}
    for source, target in moves.tolist():
        walk = way_into(standing.pop(source), target)
        take(state, walk)
        standing[target] = walk[-1]
    goals, filled, ends = problem.goals, set(problem.goals.filled.tolist()), state.positions()
    for pebble in np.flatnonzero(problem.rules.holdings.degrees()[ends] > 1).tolist():
        limits.check()
        vertex = int(ends[pebble])
        wanted = filled if goals.of[pebble] == IDLE else goals.vertices_of(pebble)
        inside = (walk for walk in walks(vertex) if number[walk[-1]] == number[vertex])
        take(state, next((walk for walk in inside if walk[-1] in wanted), []))
    return state.log.take()
