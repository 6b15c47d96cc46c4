"""The user's names for vertices and pebbles, as sequences that also look a name up."""

import reprlib
from abc import abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion.model.item_error import ItemError

Name: TypeAlias = Hashable

_NUMPY_TYPES = (np.generic, np.ndarray)
_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 80


def shown(name: object) -> str:
    """A name as it appears in a message: quoted, cut short, control characters escaped."""
    return _brief.repr(name)


def plain(name: Any) -> Any:
    """NumPy values as Python's own, and lists as tuples, so that equal names hash alike."""
    kind = type(name)
    if kind is int or kind is str:
        return name
    if kind is list or kind is tuple:
        return tuple(map(plain, name))
    if isinstance(name, _NUMPY_TYPES):
        name = name.tolist()
    return plain(name) if type(name) in (list, tuple) else name


class Names(Sequence[Any]):
    """Distinct names in index order."""

    @abstractmethod
    def find(self, name: object) -> int:
        """The index of `name`, or -1."""

    def why_missing(self, name: object) -> str:
        """What is wrong with a vertex name that `find` does not know, to follow "which"."""
        for known in self if isinstance(name, str | int | float) else ():
            if str(known) == str(name):
                return f"is not a vertex of the board, though {shown(known)} is"
        return "is not a vertex of the board"

    def __contains__(self, name: object) -> bool:
        return self.find(name) >= 0

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Sequence) and list(self) == list(other))

    def __repr__(self) -> str:
        return shown(list(self[:7]))


class ListedNames(Names):
    """Any hashable names. `kind` is what an error calls one of them."""

    def __init__(self, names: Iterable[Name], kind: str) -> None:
        self._names = list(names)
        if not set(map(type, self._names)) <= {int, str}:
            self._names = list(map(plain, self._names))
        try:
            self._indices = dict(zip(self._names, range(len(self._names)), strict=True))
        except TypeError:
            self._indices = {}
        if len(self._indices) < len(self._names):
            self._refuse(kind)

    def _refuse(self, kind: str) -> None:
        """Raise for the first name that is unhashable or repeated."""
        seen: dict[Name, int] = {}
        for index, name in enumerate(self._names):
            try:
                earlier = seen.setdefault(name, index)
            except TypeError:
                message = f"{shown(name)} cannot name a {kind}: it is unhashable"
                raise ItemError(message, kind, index) from None
            if earlier != index:
                raise ItemError(f"{kind} {shown(name)} is listed twice", kind, index, earlier)

    def __len__(self) -> int:
        return len(self._names)

    def __getitem__(self, index: Any) -> Any:
        return self._names[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._names)

    def find(self, name: object) -> int:
        try:
            return self._indices.get(plain(name), -1)
        except TypeError:
            return -1


class GridNames(Names):
    """The (x, y) of a grid's passable cells, row by row, without an object for each."""

    def __init__(self, passable: NDArray[np.bool_]) -> None:
        self.cells = np.flatnonzero(passable)
        self.table: NDArray[np.int32] = np.full(passable.shape, -1, np.int32)
        self.table[passable] = np.arange(len(self.cells), dtype=np.int32)

    def __len__(self) -> int:
        return len(self.cells)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        y, x = divmod(int(self.cells[index]), self.table.shape[1])
        return x, y

    def __iter__(self) -> Iterator[tuple[int, int]]:
        for y, row in enumerate(self.table):
            for x in np.flatnonzero(row >= 0).tolist():
                yield x, y

    def find(self, name: object) -> int:
        # Two plain ints are by far the commonest name, and a dispatcher looks up thousands a task.
        if type(name) is tuple and len(name) == 2 and type(name[0]) is type(name[1]) is int:
            return self._cell(*name)
        match plain(name):
            case (int(x), int(y)):
                return self._cell(int(x), int(y))
        return -1

    def _cell(self, x: int, y: int) -> int:
        height, width = self.table.shape
        return self.table.item(y, x) if 0 <= x < width and 0 <= y < height else -1

    def why_missing(self, name: object) -> str:
        match plain(name):
            case (int(x), int(y)):
                fault = self.why_no_cell(x, y)
                if (y, x) in self:
                    fault += "; it would be fine with x and y exchanged (x is the column)"
                return fault
        return "is not a cell (x, y) of the grid"

    def why_no_cell(self, x: int, y: int) -> str:
        height, width = self.table.shape
        is_inside = 0 <= x < width and 0 <= y < height
        return "is a wall" if is_inside else f"is off the {width} x {height} map"


class SelectedNames(Sequence[Any]):
    """Some of a sequence of names, without a copy."""

    def __init__(self, names: Sequence[Name], indices: NDArray[np.int32]) -> None:
        self._names = names
        self._indices = indices

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, index: Any) -> Any:
        return self._names[self._indices.item(index)]
