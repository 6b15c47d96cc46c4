"""How long the slowest pebble would take if it were alone."""

import math

import numpy as np

from pebblemotion.bounds.journeys import least_moves
from pebblemotion.distances.time_rows import TimeRows
from pebblemotion.distances.timing import Timing, rounded
from pebblemotion.limits import checkpoint
from pebblemotion.problem.problem import Problem

# Past so many arcs searched, about a second's work, the pebbles that seem nearer count as 0.
_MOST_ARCS = 10_000_000


def least_seconds(problem: Problem, timing: Timing) -> float:
    """Where some vertices must be filled, at least as many pebbles must get to one."""
    start, goals, graph = problem.start, problem.goals, problem.rules.graph
    needed = min(len(goals.filled) + len(goals.covered), len(start))
    astray = np.flatnonzero(~np.isin(start, goals.vertices) if needed else goals.astray(start))
    most = max(1, _MOST_ARCS // max(len(graph.indices), 1))
    if len(astray) > most and not needed:
        seeming = least_moves(problem.structure, start, goals, most) / timing.speeds.clip(max=1e3)
        astray = astray[np.argsort(-seeming[astray], kind="stable")]
    rows = TimeRows(graph, timing, (lambda _: goals.vertices) if needed else goals.vertices_of)
    seconds = np.zeros(len(start))
    for pebble in astray[:most].tolist():
        checkpoint()
        rows.aim(pebble)
        seconds[pebble] = rows.seconds_from(start[pebble])
    least = np.sort(seconds)[needed - 1] if len(start) else 0
    return rounded(least) if least < math.inf else 0
