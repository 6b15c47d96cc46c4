"""One attempt at timed peeling: sending the pebbles home one after another."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import Limits
from pebblemotion.solvers.stepwise.trees.parameters import ParkingParameters
from pebblemotion.solvers.stepwise.trees.parking import Parking
from pebblemotion.solvers.stepwise.trees.rooted import RootedTree
from pebblemotion.solvers.stepwise.trees.timetable import Timetable

# What a walk and a place tried for a stop cost, in vertices that compiled code looks at.
_WORK_OF_A_WALK = 2000
_WORK_OF_A_STOP = 200


class Dispatcher:
    """No hole may lie below a vertex of `goal`, so that finishing it walls none off.

    `is_late` tells that a walk has passed the timetable's horizon, which spoils the timetable.
    """

    def __init__(
        self,
        tree: RootedTree,
        start: IntArray,
        goal: IntArray,
        timetable: Timetable,
        prices: ParkingParameters,
    ) -> None:
        self._tree, self._goal, self._holes = tree, goal, tree.graph.size - len(goal)
        self._timetable = timetable
        self._parking = Parking(tree, start, goal, timetable.last, prices)
        self._looks = 0
        self.is_late = False

    @property
    def work(self) -> int:
        return self._looks + self._parking.work + self._timetable.work

    def peel(self, most_work: int, limits: Limits) -> int:
        """Returns how many pebbles are left, when it is stuck, out of work or late."""
        tree, goal, parking = self._tree, self._goal, self._parking
        open_children = np.bincount(
            as_array(tree.parent)[tree.order[1:]], minlength=tree.graph.size
        )
        is_left, is_stuck = np.ones(len(goal), bool), np.zeros(len(goal), bool)
        while self.work <= most_work:
            limits.check()
            ready = np.flatnonzero(is_left & ~is_stuck & (open_children[goal] == 0))
            if not len(ready):
                break
            pebble = parking.soonest(as_array(ready))
            stops = self._stops(parking.where[pebble], int(goal[pebble]))
            if stops is None:
                is_stuck[pebble] = True
                continue
            for stop in stops:
                way = tree.way(parking.where[pebble], stop)
                walks = [*parking.clear(way), way]
                self._looks += _WORK_OF_A_WALK * len(walks)
                if not all(map(self._timetable.book, walks)):
                    self.is_late = True
                    return int(is_left.sum())
                parking.move(way[0], stop)
            parking.finish(pebble)
            is_left[pebble] = is_stuck[:] = False
            open_children[tree.parent[goal[pebble]]] -= 1
        return int(is_left.sum())

    def _stops(self, source: int, goal: int) -> list[int] | None:
        """The goal, after a stop in a side branch if too few holes are ahead; or None."""
        if source == goal:
            return []
        tree, parking = self._tree, self._parking
        below, way = tree.holes_below(parking.at), tree.way(source, goal)

        self._looks += tree.graph.size

        def holes_through(first: int) -> int:
            is_down = tree.parent[first] == source
            return int(below[first] if is_down else self._holes - below[source])

        if holes_through(way[1]) >= len(way) - 1:
            return [goal]
        # Breadth first, as far as the holes that way allow.
        queue = [(source, -1, 0, len(way) - 1, 0)]
        for vertex, came_from, gone, to_go, holes in queue:
            self._looks += _WORK_OF_A_STOP
            is_aside = came_from == tree.parent[vertex] >= 0 and not tree.is_above(vertex, goal)
            if is_aside and self._holes - below[vertex] + (parking.at[vertex] < 0) >= to_go:
                return [vertex, goal]
            for onward in tree.graph.neighbours(vertex):
                ahead = holes if gone else holes_through(onward)
                if onward != came_from and not parking.is_finished[onward] and ahead > gone:
                    change = -1 if tree.leads_to(vertex, onward, goal) else 1
                    queue.append((onward, vertex, gone + 1, to_go + change, ahead))
        return None
