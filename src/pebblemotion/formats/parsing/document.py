"""A value in a JSON or YAML document that can say which line it came from."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.model.names import shown

_NOTHING = (None, "", "~", "null")
_FLAGS = {"true": True, "yes": True, "on": True, "1": True}
_FLAGS |= {"false": False, "no": False, "off": False, "0": False}


@dataclass(frozen=True)
class Node:
    """`value` and the keys and indices that lead to it. Lines are sought only for an error."""

    value: Any
    find_line: Callable[[Sequence[str | int]], int]
    path: tuple[str | int, ...] = ()

    @property
    def line(self) -> int:
        return self.find_line(self.path)

    def error(self, message: str) -> InputError:
        return InputError(f"line {self.line}: {message}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put its line before any InputError."""
        try:
            yield
        except InputError as error:
            raise self.error(str(error)) from None

    def expected(self, what: str) -> InputError:
        key = next((step for step in reversed(self.path) if isinstance(step, str)), None)
        where = "" if key is None else f" in {shown(key)}"
        return self.error(f"expected {what}{where}, not {shown(self.value)}")

    def has(self, keyword: str) -> bool:
        return bool(self._spellings(keyword))

    def get(self, keyword: str) -> "Node | None":
        """The value of a keyword in any letter case, or None if it is absent or left blank."""
        keys = self._spellings(keyword)
        if len(keys) > 1:
            raise self.child(keys[1]).error(f"the key {shown(keys[1])} repeats {shown(keys[0])}")
        return self.child(keys[0]) if keys and self.value[keys[0]] not in _NOTHING else None

    def first(self, *keywords: str) -> "Node | None":
        """As `get`, for a keyword that the versions of a format spell in different ways."""
        return next(filter(None, map(self.get, keywords)), None)

    def require(self, keyword: str) -> "Node":
        if not (keys := self._spellings(keyword)):
            self.refuse_misspelt(keyword)
            raise self.error(f"the key {shown(keyword)} is missing")
        return self.get(keyword) or self.child(keys[0])

    def refuse_misspelt(self, *keywords: str) -> None:
        """Other keys are free for the user's notes, but a near miss would drop real data."""
        import difflib

        for keyword in (each for each in keywords if not self.has(each)):
            for key in difflib.get_close_matches(keyword, self.mapping(), 1, cutoff=0.75):
                raise self.child(key).error(f"unknown key {shown(key)}; is it {shown(keyword)}?")

    def child(self, step: str | int) -> "Node":
        return Node(self.value[step], self.find_line, (*self.path, step))

    def nth(self, index: int) -> "Node":
        """The member of a list or a mapping at this place."""
        return self.child(list(self.value)[index] if isinstance(self.value, dict) else index)

    def items(self) -> Iterator[tuple[str, "Node"]]:
        return ((key, self.child(key)) for key in self.mapping())

    def mapping(self) -> dict[str, Any]:
        if not isinstance(self.value, dict):
            raise self.expected("keys with values")
        return self.value

    def sequence(self) -> list[Any]:
        if self.value in _NOTHING:
            return []
        if not isinstance(self.value, list):
            raise self.expected("a list")
        return self.value

    def members(self) -> Iterator["Node"]:
        return map(self.child, range(len(self.sequence())))

    def text(self) -> str:
        if type(self.value) not in (str, int, float) or not str(self.value).strip():
            raise self.expected("a name")
        return str(self.value)

    def flag(self) -> bool:
        if (flag := _FLAGS.get(str(self.value).lower())) is None:
            raise self.expected("true or false")
        return flag

    def whole_pair(self, what: str) -> tuple[int, int]:
        if isinstance(self.value, list) and len(self.value) == 2:
            one, other = (whole_number(str(each)) for each in self.value)
            if one is not None and other is not None:
                return one, other
        raise self.expected(f"two whole numbers {what}")

    def _spellings(self, keyword: str) -> list[str]:
        return self._keys.get(keyword.lower(), [])

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        keys: dict[str, list[str]] = {}
        for key in self.mapping():
            keys.setdefault(key.strip().lower(), []).append(key)
        return keys


def members_of(node: Node, *keys: str) -> list[Node]:
    """The members of the lists under these keys, which may be absent."""
    return [member for key in keys if (value := node.get(key)) for member in value.members()]


def entries_of(node: Node, key: str) -> dict[str, Node]:
    """The same for a mapping."""
    return dict(value.items()) if (value := node.get(key)) and value.value != [] else {}
