"""Finishing the units of a growth one by one.

A vertex that is empty in the goal costs nothing to finish, and stays in play as *outskirts*
until a finished pebble is about to wall it off. On a sparse board most pebbles therefore walk
a shortest path.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.motion.state import occupants
from pebblemotion.solvers.peel.agenda import Agenda
from pebblemotion.solvers.peel.carry import Carrier
from pebblemotion.solvers.peel.conveyor import Conveyor
from pebblemotion.solvers.peel.growth import Growth
from pebblemotion.solvers.peel.routes import Router
from pebblemotion.solvers.peel.style import Style
from pebblemotion.solvers.peel.yard import Yard


class Peeler:
    """One run in one style."""

    def __init__(
        self, yard: Yard, goal: Ints, growth: Growth, style: Style, allowance: int
    ) -> None:
        self._yard = yard
        self._state = yard.state
        self._growth = growth
        self._owner: Ints = occupants(yard.graph.size, goal)
        self._carrier = Carrier(yard, Router(yard, allowance))
        self._conveyor = Conveyor(yard, self._carrier, self._owner)
        self._agenda = Agenda(yard, self._carrier, growth, self._owner, style)
        self._is_outskirts: Ints = ints(yard.graph.size)
        self._belt, self._pocket = IntList(), IntList()

    def peel(self, kept: int, most_effort: int) -> bool:
        """Finish all but the first `kept` units. False if stuck, or past `most_effort`."""
        self._agenda.begin(kept)
        while True:
            unit = self._agenda.take()
            if unit < 0:
                return True
            if not self.finish(unit) or self._yard.effort > most_effort:
                return False

    def finish(self, unit: int) -> bool:
        """Give the vertices of `unit` their goal contents. False if stuck."""
        growth = self._growth
        vertex = growth.vertices.items[growth.first.items[unit]]
        pebble = self._owner[vertex]
        if pebble < 0:
            self._is_outskirts[vertex] = True
            return True
        self._state.limits.check()
        if growth.first.items[unit + 1] - growth.first.items[unit] > 1:
            self._belt.size = 0
            self._belt.push(growth.entry.items[unit])
            for index in range(growth.first.items[unit], growth.first.items[unit + 1]):
                self._belt.push(growth.vertices.items[index])
            self._belt.push(growth.exit.items[unit])
            return self._conveyor.fill(self._belt)
        if not (self._evacuate_behind(vertex) and self._carrier.carry(pebble, vertex)):
            return False
        self._yard.close(vertex)
        return True

    def _evacuate_behind(self, vertex: int) -> bool:
        """Empty and close the outskirts that a pebble on `vertex` would wall off."""
        yard = self._yard
        graph = yard.graph
        for slot in range(graph.first[vertex], graph.first[vertex + 1]):
            gate = graph.adjacent[slot]
            if yard.shut[gate] or not self._is_pocket(vertex, gate):
                continue
            while self._pocket.size:
                deepest = self._pocket.pop()
                if not yard.clear(deepest, -1):
                    return False
                yard.close(deepest)
        return True

    def _is_pocket(self, vertex: int, gate: int) -> bool:
        """Whether only outskirts lie beyond `gate`; if so they are listed, nearest first."""
        search = self._yard.search
        search.restart()
        search.seed(vertex)
        search.reach(gate, vertex)
        self._pocket.size = 0
        while self._pocket.size + 1 < search.order.size:
            reached = search.order.items[self._pocket.size + 1]
            if not self._is_outskirts[reached]:
                return False
            self._pocket.push(reached)
            self._yard.spread(reached, False)
        return True
