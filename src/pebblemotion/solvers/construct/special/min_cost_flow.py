# cython: boundscheck=False
"""The cheapest flow of unlabelled pebbles over a board.

Shifting the pebbles along a path costs one move an edge, whatever stands on it. So the fewest
moves are the cost of a minimum-cost flow with unit lengths and no capacities. It is found by
the primal-dual method: potentials prove the flow so far cheapest, and more is sent only along
edges that keep the proof.
"""

import numpy as np

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.structure.graph import Graph
from pebblemotion.structure.heap import BucketQueue


class MinCostFlow:
    """A flow from `start` towards `goal`, as much as the fewer of the two allow.

    The same of the two must be the fewer, or no more, in every component.

    After at most so many `rounds` it is the cheapest for the pebbles that it has placed, and
    `complete` if those are all. No plan for them all is shorter than `lower_bound`.

    Potentials differ by at most 1 along an edge, and flow only climbs.
    """

    def __init__(self, graph: Graph, start: Ints, goal: Ints, rounds: int, limits: Limits) -> None:
        self._graph = graph
        self._limits = limits
        supply = ints(graph.size)
        supply[as_array(start)] = 1
        supply[as_array(goal)] -= 1
        excess, flow, potential = supply.copy(), ints(2 * graph.edge_count), ints(graph.size)
        self._excess: Ints = excess
        self._flow: Ints = flow
        self._potential: Ints = potential
        self._reverse: Ints = graph.reverse_arcs()
        self._path = IntList()
        self._queue = BucketQueue(graph)
        spare = len(start) - len(goal)
        while rounds and np.count_nonzero(excess) > abs(spare):
            rounds -= 1
            # Working from each end in turn serves pebbles and goals that crowd each other alike.
            # Where one end has some to spare it works alone, so that those left keep potential 0.
            for side in (1, -1):
                if side * spare >= 0:
                    self._raise_potentials()
                    self._send_all()
                for each in (excess, flow, potential):
                    np.negative(each, out=each)
        self.complete = bool(np.count_nonzero(excess) == abs(spare))
        self.lower_bound = -int(np.dot(potential.astype(np.int64), supply))
        self._unplayed: Ints = supply - excess

    def _reduced_cost(self, vertex: int, arc: int) -> int:
        """What one more pebble along `arc` costs beyond the climb: 0, 1 or 2."""
        if self._flow[arc] < 0:
            return 0
        return 1 + self._potential[vertex] - self._potential[self._graph.indices[arc]]

    def _raise_potentials(self) -> None:
        """Raise each vertex by its distance in reduced costs from the pebbles in excess."""
        graph = self._graph
        queue = self._queue
        queue.restart(0)
        reached: Ints = ints(graph.size, -1)
        for vertex in range(graph.size):
            if self._excess[vertex] > 0:
                queue.push(0, vertex)
        while (vertex := queue.pop()) >= 0:
            if reached[vertex] >= 0:
                continue
            reached[vertex] = queue.key
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                if reached[graph.indices[arc]] < 0:
                    queue.push(self._reduced_cost(vertex, arc), graph.indices[arc])
        for vertex in range(graph.size):
            self._potential[vertex] += max(reached[vertex], 0)
        self._limits.check()

    def _send_all(self) -> None:
        self._cursor: Ints = as_array(self._graph.indptr).copy()
        self._entered: Ints = ints(self._graph.size)
        sent = 0
        for vertex in range(self._graph.size):
            if self._excess[vertex] > 0 and self._send(vertex):
                sent += 1
                if sent & 0xFF == 0:
                    self._limits.check()

    def _send(self, source: int) -> bool:
        """Send one pebble along arcs of reduced cost 0. A round enters each dead end once."""
        graph = self._graph
        path = self._path
        path.size = 0
        vertex = source
        while self._excess[vertex] >= 0:
            self._entered[vertex] = 1
            arc = self._cursor[vertex]
            if arc == graph.indptr[vertex + 1]:
                if not path.size:
                    return False
                vertex = path.pop()
                self._cursor[vertex] += 1
            elif not self._entered[graph.indices[arc]] and self._reduced_cost(vertex, arc) == 0:
                path.push(vertex)
                vertex = graph.indices[arc]
            else:
                self._cursor[vertex] += 1
        self._excess[source] -= 1
        self._excess[vertex] += 1
        for index in range(path.size):
            arc = self._cursor[path.items[index]]
            self._entered[path.items[index]] = 0
            self._flow[arc] += 1
            self._flow[self._reverse[arc]] -= 1
        return True

    def play(self, state: State) -> None:
        """Make the flow's moves, one for each unit on each edge, and use the flow up."""
        graph = self._graph
        self._cursor = as_array(graph.indptr).copy()
        for source in range(graph.size):
            if self._unplayed[source] <= 0:
                continue
            vertex = source
            self._path.size = 0
            self._path.push(vertex)
            while self._unplayed[vertex] >= 0:
                while self._flow[self._cursor[vertex]] <= 0:
                    self._cursor[vertex] += 1
                self._flow[self._cursor[vertex]] -= 1
                vertex = graph.indices[self._cursor[vertex]]
                self._path.push(vertex)
            self._unplayed[vertex] = 0
            state.shift(self._path)


def send_cheaply(state: State, goal: Ints, rounds: int) -> int:
    """Fill `goal`, or bring all pebbles onto it. Returns a lower bound on the moves.

    A flow that is incomplete after so many `rounds` is played, and a fresh one does the rest.
    """
    flow = MinCostFlow(state.graph, state.positions(), goal, rounds, state.limits)
    lower_bound = flow.lower_bound
    flow.play(state)
    while not flow.complete:
        flow = MinCostFlow(state.graph, state.positions(), goal, rounds, state.limits)
        flow.play(state)
    return lower_bound
