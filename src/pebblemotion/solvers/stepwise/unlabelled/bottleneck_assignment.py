"""Which pebble heads for which goal, so that the longest way is least."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import shared_goals
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.stepwise.unlabelled.bottleneck_matching import BottleneckMatching

_WORK_AN_ARC = 0.5
# The matching may take this share of its work at once.
_FIRST_SHARE = 0.1


class BottleneckAssignment:
    """For `Context.memo`. No schedule has fewer steps than `radius`, even if `find` fails."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._seed = options.seed
        self.radius = 0

    def find(self, work: float, limits: Limits) -> tuple[IntArray, IntArray] | None:
        """Some pebbles' starts and their goals, or None if that would take too long."""
        problem, goals = self._problem, shared_goals(self._problem)
        is_from_goals = len(goals) < len(problem.start)
        sources, targets = (goals, problem.start) if is_from_goals else (problem.start, goals)
        graph = problem.structure.backward if is_from_goals else problem.structure.forward
        matching = BottleneckMatching(graph, as_array(sources), as_array(targets))
        # Sources that stand on a target go first. The order of the board would crowd the rest.
        order = np.random.default_rng(self._seed % 2**32).permutation(len(sources))
        order = order[np.argsort(~np.isin(sources[order], targets), kind="stable")]
        for done, source in enumerate(order.tolist()):
            limits.check()
            # Later sources cost more, so one that overspends its share early will not catch up.
            allowed = work / _WORK_AN_ARC * max(_FIRST_SHARE, done / len(order))
            if matching.work > allowed or not matching.match(source):
                return None
            self.radius = matching.radius
        limits.spend(_WORK_AN_ARC * matching.work)
        partners = targets[as_array(matching.partner)]
        return (partners, sources) if is_from_goals else (sources, partners)
