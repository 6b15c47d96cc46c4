# cython: boundscheck=False
"""A tree of partial plans, any of which one arrangement is brought to by undoing and redoing."""

from pebblemotion.buffers import IntList


class PlanTree:
    """Node 0 is the empty plan. Each other node adds some moves to its parent's.

    The arrangement is at the node `current`. A subclass says how a move is made and taken back.
    """

    def __init__(self) -> None:
        self.moves = IntList()
        """Source, target, source, ...: those of each node in turn, and then those of the next."""
        self._parent, self._end, self._descent = IntList(), IntList(), IntList()
        self.restart()

    def make(self, source: int, target: int) -> None:
        raise NotImplementedError

    def take_back(self, source: int, target: int) -> None:
        raise NotImplementedError

    def restart(self) -> None:
        self.current = self.moves.size = self._parent.size = self._end.size = 0
        self._parent.push(-1)
        self._end.push(0)

    def branch(self) -> int:
        """Make a child of the current node from the moves that belong to none yet."""
        self._parent.push(self.current)
        self._end.push(self.moves.size)
        return self._parent.size - 1

    def drop_last(self) -> None:
        self._parent.pop()
        self._end.pop()
        self.moves.size = self._end.last()

    def visit(self, node: int) -> None:
        """Bring the arrangement to `node`."""
        here, self.current = self.current, node
        while node != here:
            if node > here:
                self._descent.push(node)
                node = self._parent.items[node]
            else:
                for index in range(self._end.items[here] - 2, self._end.items[here - 1] - 2, -2):
                    self.take_back(self.moves.items[index], self.moves.items[index + 1])
                here = self._parent.items[here]
        while self._descent.size:
            node = self._descent.pop()
            for index in range(self._end.items[node - 1], self._end.items[node], 2):
                self.make(self.moves.items[index], self.moves.items[index + 1])
