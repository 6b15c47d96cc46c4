"""Integer arrays, as NumPy code and as compiled loops see them."""

from collections.abc import Iterable, Iterator
from typing import Any, Protocol, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

IntArray: TypeAlias = NDArray[np.int32]
Moves: TypeAlias = NDArray[np.signedinteger[Any]]
"""Rows of (source, target) vertex indices, 16 or 32 bits wide."""

Longs: TypeAlias = NDArray[np.longlong]

_CHUNK_ROWS = 1 << 18


class Ints(Protocol):
    """A writable int32 vector; `int[::1]` in a .pxd."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[int]: ...
    @overload
    def __getitem__(self, index: int, /) -> int: ...
    @overload
    def __getitem__(self, index: slice, /) -> "Ints": ...
    def __setitem__(self, index: int, value: int, /) -> None: ...


class Reals(Protocol):
    """A float64 vector; `double[::1]` in a .pxd."""

    def __getitem__(self, index: int, /) -> float: ...


def ints(size: int, fill: int = 0) -> IntArray:
    """A new int32 vector."""
    vector = np.zeros(size, np.int32)
    if fill:
        vector.fill(fill)  # For a short one, `np.full` takes several times as long.
    return vector


def as_array(values: Ints | Iterable[int] | Iterable[Iterable[int]]) -> IntArray:
    """`values` as a contiguous int32 array, without a copy if it already is one."""
    return np.ascontiguousarray(values, np.int32)


def inverse(permutation: ArrayLike) -> NDArray[np.intp]:
    """The place of each number in a permutation."""
    places = np.empty(np.size(permutation), np.intp)
    places[np.asarray(permutation, np.intp)] = np.arange(len(places))
    return places


def narrowest(count: int) -> type[np.signedinteger[Any]]:
    """The smallest signed type we store indices below `count` in."""
    return np.int16 if count <= 1 << 15 else np.int32


def chunks(moves: Moves) -> Iterator[IntArray]:
    """Consecutive moves as flat int32 copies: source, target, source, ...

    Passes over a plan go through here, so each is compiled for one width and stays
    interruptible, whatever the plan's length.
    """
    for begin in range(0, len(moves), _CHUNK_ROWS):
        yield moves[begin : begin + _CHUNK_ROWS].astype(np.int32, order="C").reshape(-1)
