# cython: boundscheck=False
"""TSWAP, after Okumura and Défago, "Solving Simultaneous Target Assignment and Path Planning
Efficiently with Time-Independent Execution".

Pebbles swap whole paths with their targets, so no distances are kept and no lane is taken the wrong
way. Each move or swap shortens the paths in all, or evens out two of them, so it ends.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList


class TargetSwapping:
    """`paths` holds each pebble's path from its start, then -1. Earlier ones have priority.

    The paths from number `followed` on are one vertex long, and their pebbles may end anywhere.
    """

    def __init__(self, size: int, paths: IntArray, followed: int, following: bool) -> None:
        begins = np.append(0, np.flatnonzero(paths < 0) + 1)[: np.count_nonzero(paths < 0)]
        self.moves = IntList()
        self._paths: Ints = paths
        self._cursor: Ints = as_array(begins + 1)
        self._vertex: Ints = paths[begins]
        path_at = ints(size, -1)
        path_at[paths[begins]] = range(len(begins))
        self._path_at: Ints = path_at
        # The last step in which the pebble on each vertex acted, and in which one left it.
        self._acted: Ints = ints(size)
        self._vacated: Ints = ints(size)
        self._is_stacked: Ints = ints(size)
        self._stack = IntList()
        self._step = 0
        self._followed = followed
        self._following = following

    def step(self) -> bool:
        """Add one step's moves to `moves`. False if all had arrived."""
        self._step += 1
        is_active = False
        for path in range(self._followed):
            if self._paths[self._cursor[path]] >= 0:
                is_active = True
                self._push_from(self._vertex[path])
        return is_active

    def _push_from(self, first: int) -> None:
        """Let the pebble on `first` act, after those that stand in its way."""
        stack = self._stack
        stack.push(first)
        while stack.size:
            vertex = stack.items[stack.size - 1]
            self._is_stacked[vertex] = 1
            path = self._path_at[vertex]
            onward = self._paths[self._cursor[path]]
            if onward >= 0 and self._acted[vertex] != self._step:
                if self._path_at[onward] < 0:
                    if self._following or self._vacated[onward] != self._step:
                        self.moves.push(vertex)
                        self.moves.push(onward)
                        self._path_at[vertex] = -1
                        self._put(path, onward)
                        self._vacated[vertex] = self._acted[onward] = self._step
                elif self._is_stacked[onward]:
                    self._pass_round(onward)
                    continue
                elif self._paths[self._cursor[self._path_at[onward]]] < 0:
                    self._hand_over(vertex, onward)
                    continue
                elif self._acted[onward] != self._step:
                    stack.push(onward)
                    continue
                self._acted[vertex] = self._step
            self._is_stacked[vertex] = 0
            stack.size -= 1

    def _hand_over(self, vertex: int, onward: int) -> None:
        """The pebble in the way has arrived. It takes over the path, and is to be replaced."""
        arrived = self._path_at[onward]
        self._put(self._path_at[vertex], onward)
        self._path_at[vertex] = arrived
        self._vertex[arrived] = vertex
        self._cursor[arrived] -= arrived < self._followed

    def _pass_round(self, first: int) -> None:
        """The stack from `first` up waits in a circle, so its paths go round instead."""
        onward = first
        displaced = self._path_at[first]
        while (vertex := self._stack.last()) != first:
            self._put(self._path_at[vertex], onward)
            self._is_stacked[vertex] = 0
            self._stack.size -= 1
            onward = vertex
        self._put(displaced, onward)

    def _put(self, path: int, vertex: int) -> None:
        self._path_at[vertex] = path
        self._vertex[path] = vertex
        self._cursor[path] += 1
