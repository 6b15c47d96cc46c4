"""Local repair: patches for the pebbles that are near their goals, and carries for the others.

A *patch* is a small subgraph round some misplaced pebbles, solved as a problem of its own.

Precondition: a connected board. It has no bound and may fail, chiefly where an exchange needs the
whole board.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from pebblemotion.errors import LimitReached
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.local.clusters import Clusters
from pebblemotion.solvers.construct.local.exchanges import ExchangeParameters, Exchanges
from pebblemotion.solvers.construct.local.patches import PatchGrower
from pebblemotion.solvers.construct.local.two_ends import TwoEnds
from pebblemotion.solvers.job_size import JobSize

# Up to the first distance a patch beats a carry, and up to the second it may.
_NEAR, _FAIRLY_NEAR = 3, 8
# So few near pebbles make one orbit, or several that are easily searched together.
_ONE_ORBIT = 8
_WORK_AN_EDGE = 2
# The attempts that differ only by chance, of which the later ones seldom win.
_MOST_ATTEMPTS = 24
# Each round of clusters leaves a share of the way at most. What these leave is for the carries.
_MOST_ROUNDS = 16
# The carries' beam: as wide as keeps the nodes of an attempt to this number, within bounds.
_NODES, _NARROWEST, _WIDEST = 20_000, 4, 32
# Few of the moves logged are detours, so an attempt this far past the limit will not do.
_LOG_FACTOR = 2
# With more than this share of holes, most steps need no push.
_ROOMY = 0.5


def attempt(problem: Problem, context: Context) -> Solution:
    job, limits = context.memo(JobSize), context.limits
    if job.usual_distance * len(job.astray) > _LOG_FACTOR * limits.max_moves:
        raise limits.too_many_moves()
    choices = _attempts(problem, job, context.options.seed)
    if not (choice := next(islice(choices, context.number, None), None)):
        raise LimitReached("local repair has made all its attempts")
    near, loosely, parameters = choice
    ends = TwoEnds(
        problem.graph, problem.start, problem.goal, limits.capped(_LOG_FACTOR * limits.max_moves)
    )
    patches = PatchGrower(problem, ends, context)
    exchanges = Exchanges(problem, ends, patches, context.rng)

    def send_clusters_home(near: float, loosely: bool = True) -> None:
        for _ in range(_MOST_ROUNDS):
            if not Clusters(ends, problem.structure.distances, near, loosely).send_home(patches):
                break

    send_clusters_home(near, loosely)
    if len(ends.astray()):
        mark = ends.mark()
        exchanges.send_home(parameters)
        if len(ends.astray()):
            ends.rewind(mark)
            send_clusters_home(math.inf)
    limits.spend(_WORK_AN_EDGE * exchanges.hops.work)
    if len(ends.astray()):
        raise LimitReached("local repair needs an exchange that takes the whole board")
    return Solution(ends.plan(), job.distance, solvers=tuple(patches.solvers))


def _attempts(
    problem: Problem, job: JobSize, seed: int
) -> Iterator[tuple[int, bool, ExchangeParameters]]:
    """How `Clusters` are to be made, and how the other pebbles are to be carried."""
    width = int(np.clip(_NODES // job.distance, _NARROWEST, _WIDEST))
    parameters = ExchangeParameters(width, apart=problem.holes > _ROOMY * problem.graph.size)
    yield _FAIRLY_NEAR, True, parameters
    if np.count_nonzero(job.distances <= _NEAR) > _ONE_ORBIT:
        yield _FAIRLY_NEAR, False, parameters
    if ((job.distances > _NEAR) & (job.distances <= _FAIRLY_NEAR)).any():
        yield _NEAR, True, parameters
    if job.distances.max() > _FAIRLY_NEAR:
        yield _NEAR, True, parameters._replace(apart=not parameters.apart)
        rng = Random(seed)
        # Each far pebble adds a choice of who comes to whom, and of what goes first.
        for _ in range(min(_MOST_ATTEMPTS, len(job.distances) ** 2 - 1)):
            yield _NEAR, True, parameters._replace(noise=2 * rng.uniform())
