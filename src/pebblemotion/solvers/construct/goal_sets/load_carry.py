"""Carrying a load home past those that are home already."""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.carry import Carrier
from pebblemotion.solvers.construct.peel.routes import Router

# The manners of a carry: those at home are walls, or wait beside the way, or are pushed like any.
ROUND, PAST, THROUGH = range(3)
# The work that a route may take for each of its steps.
_ROUTING_WORK_A_STEP = 200
# Those that a carry displaces are brought back, in at most so many carries for each.
_REPAIRS_EACH = 3
# Making a move or a wall, and taking it back, in edges looked at.
_WORK_A_MOVE = 16
# With more at home, one carry takes long whatever its length.
_MANY_WALLS = 1_000


class LoadCarrier:
    """`goal[pebble]` is a vertex for the `loads`, which are in the order of their repair."""

    def __init__(self, board: ActiveBoard, goal: Ints, loads: Ints) -> None:
        self._board = board
        self._state = board.state
        self._goal = goal
        self._loads = loads
        self._carrier = Carrier(board, Router(board, _ROUTING_WORK_A_STEP))
        self._home, self._walls, self._blockers = IntList(), IntList(), IntList()
        self._on_way = Marks(board.graph.size)

    def deliver(self, pebble: int, manner: int) -> bool:
        """Carry a pebble home, and try to bring back those that it displaces.

        False if it is stuck, or if the manner would make no difference from ROUND.
        """
        home = self._home
        home.size = 0
        for index in range(len(self._loads)):
            other = self._loads[index]
            if other == pebble or self._is_home(other):
                home.push(other)
        self._board.work += len(self._loads)
        if (manner != ROUND and home.size == 1) or not self._carry(pebble, manner):
            return False
        repairs = 0
        for index in range(home.size):
            repairs += _REPAIRS_EACH * (not self._is_home(home.items[index]))
        index = 0
        while repairs and index < home.size:
            other = home.items[index]
            index += 1
            if self._is_home(other):
                continue
            repairs, index = repairs - 1, 0
            if not (
                self._carry(other, ROUND) or self._carry(other, PAST) or self._carry(other, THROUGH)
            ):
                return False
        return True

    def _is_home(self, pebble: int) -> bool:
        return self._state.where[pebble] == self._goal[pebble]

    def _carry(self, pebble: int, manner: int) -> bool:
        """One carry, which leaves no moves if it fails."""
        board, mark = self._board, self._state.log.size
        if self._home.size > _MANY_WALLS:
            self._state.limits.check()
        is_open = manner != PAST or self._clear_way(pebble)
        if is_open and manner != THROUGH:
            for index in range(self._home.size):
                if self._is_home(self._home.items[index]):
                    self._wall(self._goal[self._home.items[index]])
        is_carried = is_open and self._carrier.carry(pebble, self._goal[pebble])
        board.ahead.clear()
        board.work += _WORK_A_MOVE * (self._state.log.size - mark + self._walls.size + 1)
        while self._walls.size:
            board.reopen(self._walls.pop())
        if not is_carried:
            board.rewind(mark)
        return is_carried

    def _wall(self, vertex: int) -> None:
        if not self._board.locked[vertex]:
            self._board.close(vertex)
            self._walls.push(vertex)

    def _clear_way(self, pebble: int) -> bool:
        """Make walls, beside a shortest way, of those at home on it. False if there are none."""
        self._find_way(pebble)
        for index in range(self._home.size):
            other = self._home.items[index]
            if self._is_home(other) and self._on_way.has(self._goal[other]):
                self._blockers.push(other)
        for index in range(self._blockers.size):
            other = self._blockers.items[index]
            siding = self._siding(self._state.where[other])
            if siding < 0 or not self._carrier.carry(other, siding):
                return False
            self._wall(siding)
        return self._blockers.size > 0

    def _find_way(self, pebble: int) -> None:
        """Mark a way down the pebble's distances, as far as they lead."""
        graph, distances = self._board.graph, self._board.distances
        self._blockers.size = 0
        self._on_way.clear()
        onward = self._state.where[pebble]
        while not self._on_way.has(onward):
            vertex = onward
            self._on_way.add(vertex)
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                neighbour = graph.indices[arc]
                if distances.distance(pebble, neighbour) < distances.distance(pebble, onward):
                    onward = neighbour

    def _siding(self, vertex: int) -> int:
        """The nearest vertex that is beside a hub and off the way, or -1."""
        board, search = self._board, self._board.search
        search.restart()
        search.seed(vertex)
        rank = 0
        while rank < search.order.size:
            reached = search.order.items[rank]
            if rank and not self._on_way.has(reached) and board.degree[search.parent[reached]] > 2:
                return reached
            board.expand(reached, False)
            rank += 1
        return -1
