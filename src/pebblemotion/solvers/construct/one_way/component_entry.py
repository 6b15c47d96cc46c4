"""Carrying a pebble across lanes of no return, into the strong component of its goal."""

import numpy as np

from pebblemotion.arrays import IntArray
from pebblemotion.buffers import IntList
from pebblemotion.kernels.ring import Ring
from pebblemotion.solvers.construct.one_way.lane_pusher import LanePusher


class ComponentEntry:
    """On a component that is one cycle nobody can overtake, so a pebble must enter in its place."""

    def __init__(self, pusher: LanePusher, component: IntArray) -> None:
        self._pusher, self._component = pusher, component
        arcs = pusher.state.graph.arcs()
        arcs = arcs[component[arcs[:, 0]] == component[arcs[:, 1]]]
        sizes = np.bincount(component)
        inner = np.bincount(component[arcs[:, 0]], minlength=len(sizes))
        self._is_cycle = (inner == sizes) & (sizes > 2)

    def bring_in(self, pebble: int) -> bool:
        """Those ahead that are bound for a cycle on its way go first, lest it push them in."""
        at, goal, component = self._pusher.state.at, self._pusher.goal, self._component
        path = self.path(pebble)
        cycles = {component[vertex] for vertex in path if self._is_cycle[component[vertex]]}
        ahead = [at[vertex] for vertex in reversed(path[1:]) if at[vertex] >= 0]
        first = [each for each in ahead if goal[each] >= 0 and component[goal[each]] in cycles]
        return all(self._enter(each) for each in [*first, pebble])

    def path(self, pebble: int) -> list[int]:
        """A shortest one into its goal's component. Without distances it jumps to the goal."""
        state, distance = self._pusher.state, self._pusher.distances.distance
        state.limits.check()
        path, goal = [state.where[pebble]], self._pusher.goal[pebble]
        while self._component[path[-1]] != self._component[goal]:
            here, around = distance(pebble, path[-1]), state.graph.neighbours(path[-1])
            path.append(next((each for each in around if distance(pebble, each) < here), goal))
        return path

    def _enter(self, pebble: int) -> bool:
        pusher, path = self._pusher, self.path(pebble)
        if len(path) > 1 and self._is_cycle[self._component[path[-1]]]:
            if not pusher.carry(pebble, path[-2]):
                return False
            self._turn_for(pebble, path[-1])
        return pusher.carry(pebble, path[-1])

    def _turn_for(self, pebble: int, entrance: int) -> None:
        """Turn a cycle until the pebble that must end ahead of this one is past the entrance."""
        state, goal, component = self._pusher.state, self._pusher.goal, self._component
        cycle, place, vertex = IntList(), {}, entrance
        while vertex not in place:
            place[vertex] = cycle.size
            cycle.push(vertex)
            around = state.graph.neighbours(vertex)
            vertex = next(each for each in around if component[each] == component[entrance])
        present = [state.at[vertex] for vertex in place if state.at[vertex] >= 0]
        staying = [each for each in present if goal[each] in place]
        if staying and len(present) < cycle.size:
            own = place[goal[pebble]]
            leader = min(staying, key=lambda each: (place[goal[each]] - own) % cycle.size)
            if leader != staying[0]:
                Ring(state, cycle).turn(cycle.size - place[state.where[leader]])
