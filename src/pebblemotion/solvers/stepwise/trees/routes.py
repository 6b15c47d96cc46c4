# cython: boundscheck=False
"""Where the gap goes next: the route on which the cost falls fastest."""

import numpy as np

from pebblemotion.arrays import Ints, ints
from pebblemotion.randomness import Random
from pebblemotion.solvers.stepwise.trees.gap import Gap


class Routes:
    """Tries the routes from the gap's head in one depth-first search, so they share their work.

    `rate` is the fall in cost per step on the best route found.
    """

    def __init__(self, gap: Gap, random: Random) -> None:
        size = gap.children.size
        self._gap, self._random = gap, random
        self._marks: Ints = ints(size + 1)
        self._arcs: Ints = ints(size + 1)
        self._sure: Ints = ints(size + 1)
        self._gains = np.zeros(size + 1)
        self.rate = self._since = self._share = 0.0
        self._target = -1

    def best(self, since: float, share: float) -> int:
        """The end of the best route, with steps counted from `since`, or -1 if none gains.

        Of each vertex's children one is sure to be tried, and each other with chance `share`.
        """
        gap = self._gap
        self._since, self._share, self.rate, self._target = since, share, 0.0, -1
        start, gain, came_from = gap.mark(), 0.0, -1
        while True:
            self._try_below(gain, came_from)
            if gap.depth == 0:
                break
            came_from = gap.way[gap.depth]
            gain += gap.retreat()
            self._consider(gain)
        gap.take_back(start)
        return self._target

    def _try_below(self, gain: float, skipped: int) -> None:
        gap, children = self._gap, self._gap.children
        top = gap.depth
        self._open(gain)
        while True:
            depth = gap.depth
            arc = self._arcs[depth]
            if arc == children.indptr[gap.way[depth] + 1]:
                if depth == top:
                    return
                gap.take_back(self._marks[depth])
                continue
            self._arcs[depth] += 1
            child = children.indices[arc]
            if child != skipped and (
                arc == self._sure[depth] or self._random.uniform() < self._share
            ):
                self._marks[depth + 1] = gap.mark()
                gain = self._gains[depth] + gap.advance(child)
                self._consider(gain)
                self._open(gain)

    def _open(self, gain: float) -> None:
        """Get ready to try the children of the head."""
        depth = self._gap.depth
        head = self._gap.way[depth]
        first = self._gap.children.indptr[head]
        count = self._gap.children.indptr[head + 1] - first
        self._gains[depth], self._arcs[depth] = gain, first
        self._sure[depth] = first + self._random.below(count) if count > 1 else first

    def _consider(self, gain: float) -> None:
        gap = self._gap
        rate = gain / max(gap.clock - self._since, 1.0)
        if rate > self.rate:
            self.rate, self._target = rate, gap.way[gap.depth]
