# cython: boundscheck=False
"""Routes on a large, sparse grid: among the shortest paths, one with few pebbles in its way.

A search of the graph waits for memory at every step there. This one reads a bit or a byte for each
cell, and asks the board only for the price of a pebble that it cannot easily go round.
"""

import numpy as np

from pebblemotion.arrays import Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.grid_search import GridSearch
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard

# The search backs up this many steps to avoid any pebble, and so many more for each move that
# pushing the pebble aside would waste.
_STEPS_A_PEBBLE, _STEPS_A_MOVE = 6, 16
# A step is priced from this many vertices around it at most, and at no more than four moves.
_PATIENCE, _MOST_PRICE = 9, 64
# This many words of a `GridSearch` take as long as looking at one edge.
_WORDS_AN_EDGE = 8
# A search may make this many nodes. Hardly any makes more than a few for each step.
_MOST_NODES = 65_003
_OCCUPIED, _SETTLED = 1, 2


class GridRouter:
    """Best-first search along the shortest paths, by steps to go plus the penalties so far.

    A *node* is a way to a cell. Nodes with one key are a stack, from `_latest[key]` by `_below`.
    """

    def __init__(self, board: ActiveBoard, grid: GridSearch) -> None:
        self._board, self._grid = board, grid
        flags = np.zeros(len(grid.vertex_at), np.uint8)
        flags[as_array(grid.cell_of)[as_array(board.state.where)]] = _OCCUPIED
        self._flags: Ints = flags.data
        self._noted = board.state.log.size
        # Rows of an odd length do not compete for the same places in the cache.
        nodes = ints(6 * _MOST_NODES).reshape(6, -1)
        self._row: Ints = nodes[0].data
        self._column: Ints = nodes[1].data
        self._level: Ints = nodes[2].data
        self._before: Ints = nodes[3].data
        self._below: Ints = nodes[4].data
        self._is_priced: Ints = nodes[5].data
        self._latest: Ints = ints(_MOST_NODES, -1).data

    def find(self, pebble: int, target: int, route: IntList) -> bool:
        """As `Router.find`, but False only means that another search must decide."""
        board, grid = self._board, self._grid
        source, began = board.state.where[pebble], grid.work
        distance = grid.between(source, target)
        board.work += (grid.work - began) // _WORDS_AN_EDGE
        if distance < 0 or 2 * distance >= len(self._latest):
            return False
        self._note_moves()
        node = self._search(grid.cell_of[source], grid.cell_of[target], distance)
        self._tidy()
        if node < 0:
            return False
        route.size = 0
        while node >= 0:
            route.push(self._cell(node))
            node = self._before[node]
        route.reverse()
        for place in range(route.size):
            route.items[place] = grid.vertex_at[route.items[place]]
        # The grid knows nothing of vertices that are locked only for a while.
        locks = 0
        for place in range(1, route.size):
            locks |= board.locked[route.items[place]]
        return locks == 0

    def _note_moves(self) -> None:
        """Bring the flags up to date. A flag that a rewind left wrong costs a move at worst."""
        log = self._board.state.log
        before = -1
        for index in range(min(self._noted, log.size), log.size):
            source = log.source(index)
            if source != before:
                self._note(before)
                self._note(source)
            before = log.target(index)
        self._note(before)
        self._noted = log.size

    def _note(self, vertex: int) -> None:
        if vertex >= 0:
            self._flags[self._grid.cell_of[vertex]] = self._board.state.at[vertex] >= 0

    def _search(self, source: int, target: int, distance: int) -> int:
        """The node at the cell `target`, or -1 if there is no room to find it."""
        grid = self._grid
        self._source_row, self._source_column = source // grid.width, source % grid.width
        target_row, target_column = target // grid.width, target % grid.width
        self._count, self._least, self._most = 0, distance, distance
        self._add(-1, self._source_row, self._source_column, grid.detours, distance)
        self._is_priced[0] = True
        room = len(self._latest) - _STEPS_A_PEBBLE - 4 * _STEPS_A_MOVE - 4
        while self._count < room and self._least <= self._most < room:
            key = self._least
            node = self._latest[key]
            if node < 0:
                self._least += 1
                continue
            self._latest[key] = self._below[node]
            cell = self._cell(node)
            if cell == target:
                return node
            if self._flags[cell] & _SETTLED:
                continue
            if self._flags[cell] and not self._is_priced[node]:
                self._is_priced[node] = True
                self._push(node, key + self._penalty(node))
                continue
            self._flags[cell] |= _SETTLED
            # The last one in is the first one out. Heading along the longer side keeps most choice.
            rows, columns = target_row - self._row[node], target_column - self._column[node]
            down, right = (1 if rows > 0 else -1), (1 if columns > 0 else -1)
            self._step(node, -down, 0, key)
            self._step(node, 0, -right, key)
            if rows * down > columns * right:
                self._step(node, 0, right, key)
                self._step(node, down, 0, key)
            else:
                self._step(node, down, 0, key)
                self._step(node, 0, right, key)
        return -1

    def _step(self, node: int, down: int, right: int, key: int) -> None:
        """Add the neighbour in this direction, if it is a step nearer to the target."""
        row, column = self._row[node], self._column[node]
        level = self._level[node]
        # A step back towards the source is one of the detours that the level allows.
        if down * (row - self._source_row) + right * (column - self._source_column) < 0:
            level -= 1
        if level >= 0 and self._grid.holds(level, row + down, column + right):
            flags = self._flags[(row + down) * self._grid.width + column + right]
            if not flags & _SETTLED:
                key += flags * _STEPS_A_PEBBLE - 1
                self._add(node, row + down, column + right, level, key)

    def _add(self, before: int, row: int, column: int, level: int, key: int) -> None:
        node = self._count
        self._count += 1
        self._row[node], self._column[node], self._level[node] = row, column, level
        self._before[node] = before
        self._is_priced[node] = False
        self._push(node, key)

    def _push(self, node: int, key: int) -> None:
        self._below[node] = self._latest[key]
        self._latest[key] = node
        self._least, self._most = min(self._least, key), max(self._most, key)

    def _penalty(self, node: int) -> int:
        """What pushing away the pebble on this node's cell wastes, in steps."""
        before = self._before[node]
        vacated = self._vertex(self._before[before]) if before else -1
        price = self._board.price(self._vertex(node), self._vertex(before), vacated, _PATIENCE)
        return _STEPS_A_MOVE * (price if 0 <= price < _MOST_PRICE else _MOST_PRICE) // 16

    def _tidy(self) -> None:
        self._board.work += self._count
        for node in range(self._count):
            self._flags[self._cell(node)] &= _OCCUPIED
        for key in range(self._least, self._most + 1):
            self._latest[key] = -1

    def _cell(self, node: int) -> int:
        return self._row[node] * self._grid.width + self._column[node]

    def _vertex(self, node: int) -> int:
        return self._grid.vertex_at[self._cell(node)]
