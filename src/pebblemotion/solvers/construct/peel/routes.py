# cython: boundscheck=False
"""Choosing a pebble's way home by what it costs to clear, not by length alone."""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard
from pebblemotion.solvers.construct.peel.grid_routes import GridRouter
from pebblemotion.structure.heap import Heap

# A step is priced from this many vertices around it at most.
_PATIENCE = 9


class Router:
    """Weighted A*. Each step is priced as if the pebble had just left a hole behind it.

    The weight follows what steps have cost lately, and rises further while searches take more
    than `allowance` work for each step of their routes. A tree offers no choice to price.
    """

    def __init__(self, board: ActiveBoard, allowance: int) -> None:
        self._board = board
        self._patience = _PATIENCE if board.graph.edge_count >= board.graph.size else 0
        self._allowance = allowance
        self._extra_weight = 0
        self._excess_work = 0
        self._steps = 1
        self._surcharge = 0
        self._heap = Heap(2 * board.graph.edge_count + 1)
        # Four entries a vertex, side by side for the cache: the search that last reached it
        # (negated once settled), the price so far, the vertex before, and the distance to go.
        self._nodes: Ints = ints(4 * board.graph.size)
        self._search_number = 0
        self._on_grid = None if board.grid is None else GridRouter(board, board.grid)

    def find(self, pebble: int, target: int, route: IntList) -> bool:
        """Make `route` lead from the pebble to `target`, at or beside its goal."""
        board = self._board
        if self._on_grid is not None and self._on_grid.find(pebble, target, route):
            return True
        began = board.work
        if not self._search(pebble, board.state.where[pebble], target):
            return False
        route.size = 0
        vertex = target
        while vertex >= 0:
            route.push(vertex)
            vertex = self._nodes[4 * vertex + 2]
        route.reverse()
        self._learn(route.size - 1, self._nodes[4 * target + 1], board.work - began)
        return True

    def _learn(self, steps: int, price: int, work: int) -> None:
        """Keep running sums in which each earlier route fades by a sixteenth."""
        self._steps += steps - self._steps // 16
        self._surcharge += price - 16 * steps - self._surcharge // 16
        self._excess_work += work - self._allowance * steps - self._excess_work // 16
        self._extra_weight = min(
            max(0, self._extra_weight + (2 if self._excess_work > 0 else -1)), 256
        )

    def _search(self, pebble: int, source: int, target: int) -> bool:
        board, heap = self._board, self._heap
        graph = board.graph
        weight = 256 + 16 * self._surcharge // self._steps + self._extra_weight
        self._search_number += 1
        number = self._search_number
        self._nodes[4 * source] = number
        self._nodes[4 * source + 1] = 0
        self._nodes[4 * source + 2] = -1
        heap.size = 0
        # The best new vertex is held out of the heap, since it is usually the very next.
        held, held_key = source, 0
        while held >= 0 or heap.size:
            vertex = heap.pop() if held < 0 else heap.exchange(held_key, held)
            held = -1
            if vertex == target:
                return True
            if self._nodes[4 * vertex] == -number:
                continue
            self._nodes[4 * vertex] = -number
            board.work += graph.indptr[vertex + 1] - graph.indptr[vertex]
            if board.is_vast:
                self._prefetch_around(vertex, pebble)
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                onward = graph.indices[arc]
                node = 4 * onward
                if self._nodes[node] == -number or board.locked[onward]:
                    continue
                spent = self._nodes[4 * vertex + 1] + 16
                if self._nodes[node] != number:
                    self._nodes[node + 3] = board.distances.distance(pebble, onward)
                elif spent >= self._nodes[node + 1]:
                    continue
                if self._patience and board.state.at[onward] >= 0:
                    price = board.price(onward, vertex, self._nodes[4 * vertex + 2], self._patience)
                    spent += price if price >= 0 else 64
                if self._nodes[node] != number or spent < self._nodes[node + 1]:
                    self._nodes[node] = number
                    self._nodes[node + 1] = spent
                    self._nodes[node + 2] = vertex
                    remaining = self._nodes[node + 3]
                    # Among equal f-values, the vertex nearer the goal goes first.
                    f_value = 16 * spent + weight * remaining
                    tie = 8 * remaining + board.distances.skew(pebble, onward)
                    key = (f_value << 20) + min(tie, 0xFFFFF)
                    if held < 0 or key < held_key:
                        held, held_key, onward, key = onward, key, held, held_key
                    if onward >= 0:
                        heap.push(key, onward)
        return False

    def _prefetch_around(self, vertex: int, pebble: int) -> None:
        """As `ActiveBoard.prefetch`, for what the search reads of the neighbours."""
        board = self._board
        total = 0
        for arc in range(board.graph.indptr[vertex], board.graph.indptr[vertex + 1]):
            onward = board.graph.indices[arc]
            total ^= self._nodes[4 * onward] ^ board.locked[onward] ^ board.state.at[onward]
            total ^= board.graph.indices[board.graph.indptr[onward]]
            total ^= board.distances.distance(pebble, onward)
        board.prefetched = total
