"""Carrying one pebble along a route, with the others as unlabelled obstacles.

Where the route lies on cycles, holes circle round the pebble. Beyond a bridge they cannot, so
before each stretch the pebble waits in a side branch while just enough of them pass: one for
each vertex up to the next hub, and one to step aside with there.
"""

from pebblemotion.buffers import IntList
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.routes import Router


class Carrier:
    """Carries pebbles within one board."""

    def __init__(self, board: ActiveBoard, router: Router) -> None:
        self._board = board
        self._state = board.state
        self._graph = board.graph
        self._router = router
        self._route = IntList()
        self._sides = IntList()
        self._barred = IntList()

    def carry(self, pebble: int, target: int) -> bool:
        """Bring `pebble` to `target`. It can fail only where the board is not feasible."""
        route = self._route
        if not self._router.find(pebble, target, route):
            return False
        self._board.ahead.clear()
        for place in range(route.size):
            self._board.ahead.add(route.items[place])
        if route.size > 1 and not self._supply_holes(0) and not self._retreat():
            return False
        for place in range(1, route.size):
            if self._board.is_vast and place % 64 == 1:
                self._board.prefetch(route, place, place + 66)
            if not self._advance(place):
                return False
        self._board.ahead.clear()
        return True

    def _advance(self, place: int) -> bool:
        """Step onto `place`, and if it is a hub see to the holes for the next stretch."""
        board, route = self._board, self._route
        behind, vertex = route.items[place - 1], route.items[place]
        board.ahead.discard(behind)
        if self._is_clear(place):
            self._state.move(behind, vertex)
            return True
        if not self._step(behind, vertex):
            return False
        if place == route.size - 1 or board.degree[vertex] < 3:
            return True
        if board.price(route.items[place + 1], vertex, -1, 0) >= 0 and (
            board.ends_on(behind) or not self._shortfall(place)
        ):
            board.push()
            return True
        board.rewind(self._state.log.size - 1)
        self._list_sides(vertex, behind, route.items[place + 1])
        self._free_a_side(vertex, behind)
        self._state.move(behind, vertex)
        return self._supply_holes(place)

    def _is_clear(self, place: int) -> bool:
        """Whether `place` and the next two are empty, with a hub between: nothing to see to."""
        route, state = self._route, self._state
        return (
            place + 2 < route.size
            and state.at[route.items[place]] < 0
            and state.at[route.items[place + 1]] < 0
            and state.at[route.items[place + 2]] < 0
            and self._board.degree[route.items[place + 1]] > 2
        )

    def _step(self, source: int, target: int) -> bool:
        if not self._board.clear(target, source):
            return False
        self._state.move(source, target)
        return True

    def _shortfall(self, place: int) -> int:
        route = self._route
        end = place + 1
        while end < route.size - 1 and self._board.degree[route.items[end]] < 3:
            end += 1
        wanted = end - place + (end < route.size - 1)
        free = 0
        while free < wanted and self._state.at[route.items[place + free + 1]] < 0:
            free += 1
        if free == wanted:
            return 0
        return self._board.shortfall(route.items[place], route.items[place + 1], wanted)

    def _supply_holes(self, place: int) -> bool:
        """Let the holes that the next stretch lacks pass the pebble, in the cheapest way."""
        board, route = self._board, self._route
        lacking = self._shortfall(place)
        if not lacking:
            return True
        hub, onward = route.items[place], route.items[place + 1]
        self._list_sides(hub, onward, onward)
        self._barred.size = 0
        kept = 0
        for index in range(self._sides.size):
            side = self._sides.items[index]
            if board.search.seen.has(side):
                self._barred.push(side)
            else:
                self._sides.items[kept] = side
                kept += 1
        self._sides.size = kept
        self._barred.push(onward)
        mark = self._state.log.size
        best = -1
        least = 0
        tried = 0
        for index in range(self._sides.size):
            side = self._sides.items[index]
            if tried < 3 and self._let_pass(hub, onward, side, lacking):
                if not tried and index == self._sides.size - 1:
                    return True
                tried += 1
                price = board.take_back(mark, board.drift)
                if best < 0 or price < least:
                    best, least = side, price
            board.rewind(mark)
        return best >= 0 and self._let_pass(hub, onward, best, lacking)

    def _let_pass(self, hub: int, onward: int, side: int, lacking: int) -> bool:
        """Wait on `side`, and then on another if the holes behind `side` are needed too."""
        state = self._state
        for _ in range(2):
            if not self._step(hub, side):
                return False
            last_pass = -1
            while lacking:
                mark = state.log.size
                if not self._pass_one(hub, onward, side):
                    self._board.rewind(mark)
                    break
                last_pass = mark
                lacking -= 1
            if not lacking:
                state.move(side, hub)
                return True
            if last_pass < 0:
                return False
            # The last hole to pass is needed for stepping aside again.
            self._board.rewind(last_pass)
            lacking += 1
            state.move(side, hub)
            self._board.locked[side] += 1
            other = self._other_side(hub, side)
            if other >= 0:
                self._board.clear(other, hub)
            self._board.locked[side] -= 1
            if other < 0:
                return False
            side = other
        return False

    def _pass_one(self, hub: int, onward: int, side: int) -> bool:
        board = self._board
        if not board.fetch(hub, onward):
            return False
        for index in range(self._barred.size):
            board.locked[self._barred.items[index]] += 1
        cleared = board.clear(hub, side)
        for index in range(self._barred.size):
            board.locked[self._barred.items[index]] -= 1
        return cleared

    def _other_side(self, hub: int, used: int) -> int:
        """The listed side, other than `used`, that is cheapest to empty; -1 if none can be."""
        best = -1
        least = 0
        for index in range(self._sides.size):
            side = self._sides.items[index]
            price = -1 if side == used else self._board.price(side, hub, -1, 0)
            if price >= 0 and (best < 0 or price < least):
                best, least = side, price
        return best

    def _free_a_side(self, hub: int, mover: int) -> int:
        """Empty a listed side of the empty `hub`, which stays empty. Returns it, or -1."""
        board = self._board
        board.locked[mover] += 1
        side = self._other_side(hub, -1)
        if side >= 0:
            board.clear(side, hub)
        else:
            for index in range(self._sides.size):
                if self._empty_through(hub, self._sides.items[index]):
                    side = self._sides.items[index]
                    break
        board.locked[mover] -= 1
        return side

    def _empty_through(self, hub: int, side: int) -> bool:
        """Push the pebble on `side` across the empty `hub` into some other branch."""
        if self._board.locked[side] or self._state.at[side] < 0:
            return False
        self._state.move(side, hub)
        if self._board.clear(hub, side):
            return True
        self._board.rewind(self._state.log.size - 1)
        return False

    def _retreat(self) -> bool:
        """Back away to where holes can pass, and begin the route there."""
        board, route = self._board, self._route
        start = route.items[0]
        self._list_sides(start, route.items[1], route.items[1])
        vertex = self._other_side(start, -1)
        route.reverse()
        while vertex >= 0:
            behind = route.last()
            route.push(vertex)
            if board.degree[vertex] > 2 and board.clear(vertex, behind):
                self._free_two_sides(vertex, behind)
            if not self._step(behind, vertex):
                return False
            if board.degree[vertex] != 2 or (behind == start and board.degree[start] > 2):
                route.reverse()
                if self._supply_holes(0):
                    return True
                route.reverse()
            self._list_sides(vertex, behind, behind)
            vertex = self._sides.items[0] if self._sides.size == 1 else -1
        return False

    def _free_two_sides(self, hub: int, mover: int) -> None:
        """Have holes in two branches: one to wait in, and one to let holes pass from."""
        board = self._board
        self._list_sides(hub, mover, mover)
        first = self._free_a_side(hub, mover)
        if first < 0:
            return
        board.locked[mover] += 1
        if self._other_side(hub, first) < 0:
            for index in range(self._sides.size):
                if self._sides.items[index] != first:
                    self._empty_through(hub, self._sides.items[index])
                    break
        board.locked[mover] -= 1

    def _list_sides(self, hub: int, barred: int, also_barred: int) -> None:
        self._sides.size = 0
        self._board.work += self._graph.indptr[hub + 1] - self._graph.indptr[hub]
        for arc in range(self._graph.indptr[hub], self._graph.indptr[hub + 1]):
            side = self._graph.indices[arc]
            if side not in (barred, also_barred) and not self._board.locked[side]:
                self._sides.push(side)
