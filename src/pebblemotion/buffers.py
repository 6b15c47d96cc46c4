"""Reusable containers that keep compiled loops free of Python objects."""

from collections.abc import Iterable

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints


class IntList:
    """A growing list of ints. The first `size` entries of `items` are in use."""

    def __init__(self) -> None:
        self.items: Ints = ints(16)
        self.size = 0

    def push(self, value: int) -> None:
        if self.size == len(self.items):
            self._grow()
        self.items[self.size] = value
        self.size += 1

    def pop(self) -> int:
        self.size -= 1
        return self.items[self.size]

    def last(self) -> int:
        return self.items[self.size - 1]

    def reverse(self) -> None:
        for low in range(self.size // 2):
            high = self.size - 1 - low
            self.items[low], self.items[high] = self.items[high], self.items[low]

    def array(self) -> IntArray:
        """A copy of the entries in use."""
        return as_array(self.items)[: self.size].copy()

    def _grow(self) -> None:
        self.items = np.concatenate([as_array(self.items), ints(self.size)])


class Marks:
    """A set of indices that is emptied in constant time, by moving on to a new stamp."""

    def __init__(self, size: int) -> None:
        self.stamps: Ints = ints(size)
        self.stamp = 1

    def clear(self) -> None:
        if self.stamp == 0x7FFFFFFF:
            for index in range(len(self.stamps)):
                self.stamps[index] = 0
            self.stamp = 0
        self.stamp += 1

    def add(self, index: int) -> None:
        self.stamps[index] = self.stamp

    def discard(self, index: int) -> None:
        self.stamps[index] = 0

    def has(self, index: int) -> bool:
        return self.stamps[index] == self.stamp


def listed(values: Iterable[int]) -> IntList:
    found = IntList()
    for value in values:
        found.push(value)
    return found
