# cython: boundscheck=False
"""The open and closed states of a best-first search, and the work that it may take."""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.limits import Limits
from pebblemotion.search.space import OutOfWork, SearchTooLarge
from pebblemotion.search.state_table import MEMORY_LIMIT, StateTable
from pebblemotion.structure.heap import Heap

# What a state takes here, beside its row in the table.
_BYTES_PER_STATE = 64
_FIRST_ROOM = 256
# The work of looking at a token or an arc, and of storing a state. A search may spend its allowance
# on each. It ends after some minutes where states keep being met again.
_WORK_A_LOOK, _WORK_A_STATE, _MOST_LOOKS = 0.6, 120, 1 << 34


class Frontier:
    """Each state has its `cost` so far, its heuristic `estimate`, and the chain that led to it.

    A *chain* lists vertices, and the pebble on each but the last moves to the next. A state is
    expanded once, so the first way to it is the cheapest only under a consistent heuristic.
    """

    def __init__(self, table: StateTable, work: float, limits: Limits) -> None:
        self.table = table
        self.cost: Ints = np.zeros(_FIRST_ROOM, np.longlong)
        self.estimate: Ints = np.zeros(_FIRST_ROOM, np.longlong)
        self._chain: Ints = ints(_FIRST_ROOM)
        self._closed: Ints = np.zeros(_FIRST_ROOM, np.int8)
        self._chains = IntList()
        self._room = _FIRST_ROOM
        self._heap = Heap(self._room)
        fitting = MEMORY_LIMIT // (MEMORY_LIMIT // table.capacity + _BYTES_PER_STATE)
        self._most_states = int(min(work / _WORK_A_STATE, fitting))
        self._most_work = int(min(work / _WORK_A_LOOK, _MOST_LOOKS))
        is_ended_by_work = self._most_states < fitting and self._most_work < _MOST_LOOKS
        self._failure = OutOfWork if is_ended_by_work else SearchTooLarge
        self.key = self._work = self._next_check = self._paid_states = 0
        self._limits = limits

    def spend(self, work: int) -> None:
        self._work += work
        if self._work >= self._next_check:
            self._next_check = self._work + (1 << 16)
            stored, self._paid_states = self.table.size - self._paid_states, self.table.size
            self._limits.spend(_WORK_A_LOOK * (1 << 16) + _WORK_A_STATE * stored)
            self._limits.check()
            if self._work > self._most_work:
                raise self._failure(f"the search gave up after {self.table.size:,} states")

    def offer(
        self, tokens: Ints, parent: int, chain: IntList, cost: int, estimate: int, key: int
    ) -> None:
        """Open a state, unless a way to it as cheap is known. The first is its own parent."""
        self.spend(len(tokens) + chain.size)
        state = self.table.add(tokens, parent)
        if state < 0:
            state = self.table.size - 1
            if state == self._most_states:
                raise self._failure(f"the search gave up after {state:,} states")
            if state == len(self.cost):
                self._grow()
        elif self._closed[state] or self.cost[state] <= cost:
            return
        self.table.adopt(state, parent)
        self.cost[state] = cost
        self.estimate[state] = estimate
        self._chain[state] = self._chains.size
        self._chains.push(chain.size)
        for index in range(chain.size):
            self._chains.push(chain.items[index])
        if self._heap.size == self._room:
            self._grow_heap()
        self._heap.push(key, state)

    def pop(self) -> int:
        """Close the open state of least `key`, and unpack it into the table; -1 if none is left."""
        while self._heap.size:
            self.key = self._heap.least()
            state = self._heap.pop()
            if not self._closed[state]:
                self._closed[state] = 1
                self.table.unpack(state)
                return state
        return -1

    def moves_to(self, goal: int) -> IntArray:
        """The moves from the first state, each chain head first."""
        flat = IntList()
        for state in reversed(self.table.lineage(goal)):
            begin = self._chain[state]
            for index in range(begin + self._chains.items[begin] - 1, begin, -1):
                flat.push(self._chains.items[index])
                flat.push(self._chains.items[index + 1])
        return flat.array().reshape(-1, 2)

    def settle(self, tokens: Ints, token: int, begin: int, end: int) -> None:
        """Move one token to its place among the otherwise rising `tokens[begin:end]`."""
        value = tokens[token]
        while token > begin and tokens[token - 1] > value:
            tokens[token] = tokens[token - 1]
            token -= 1
        while token + 1 < end and tokens[token + 1] < value:
            tokens[token] = tokens[token + 1]
            token += 1
        tokens[token] = value

    def _grow(self) -> None:
        more = (0, min(len(self.cost), self._most_states - len(self.cost)))
        self.cost = np.pad(np.asarray(self.cost), more)
        self.estimate = np.pad(np.asarray(self.estimate), more)
        self._chain = np.pad(np.asarray(self._chain), more)
        self._closed = np.pad(np.asarray(self._closed), more)

    def _grow_heap(self) -> None:
        self._room *= 8  # Untouched pages cost nothing.
        heap = Heap(self._room)
        while self._heap.size:
            key = self._heap.least()
            heap.push(key, self._heap.pop())
        self._heap = heap
