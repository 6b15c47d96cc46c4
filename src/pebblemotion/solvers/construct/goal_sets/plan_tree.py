"""A tree of partial plans, any of which one state can be brought to by undoing and redoing."""

from pebblemotion.buffers import IntList
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard


class PlanTree:
    """Node 0 is the empty plan. Each other node adds some moves to its parent's."""

    def __init__(self, board: ActiveBoard) -> None:
        self._board = board
        self._parent, self._length, self._end = IntList(), IntList(), IntList()
        self._moves, self._descent = IntList(), IntList()
        self._parent.push(-1)
        self._length.push(0)
        self._end.push(0)
        self._current = 0

    def branch(self) -> int:
        """Make a node of the moves since the last visit."""
        log = self._board.state.log
        for index in range(self._length.items[self._current], log.size):
            self._moves.push(log.source(index))
            self._moves.push(log.target(index))
        self._parent.push(self._current)
        self._length.push(log.size)
        self._end.push(self._moves.size)
        return self._parent.size - 1

    def drop_last(self) -> None:
        self._parent.pop()
        self._length.pop()
        self._end.pop()
        self._moves.size = self._end.last()

    def visit(self, node: int) -> None:
        """Make the state's log that of `node`."""
        board, descent = self._board, self._descent
        common, self._current = self._current, node
        while node != common:
            if node > common:
                descent.push(node)
                node = self._parent.items[node]
            else:
                common = self._parent.items[common]
        board.effort += 2 * (board.state.log.size - self._length.items[common])
        board.rewind(self._length.items[common])
        while descent.size:
            node = descent.pop()
            for index in range(self._end.items[node - 1], self._end.items[node], 2):
                board.state.move(self._moves.items[index], self._moves.items[index + 1])
