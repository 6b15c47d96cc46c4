"""The keys that a reader declares, and the one step that tells of every other key in a file."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any, NamedTuple

from pebblemotion.formats.notes import note, note_unread, remark
from pebblemotion.formats.parsing.cells import is_blank, real_number
from pebblemotion.formats.parsing.table import heading
from pebblemotion.model.names import shown

# More unread keys than this share one note.
_MAX_NOTES = 8


class Unhonoured(NamedTuple):
    """A key that narrows or prices what robots do, so that passing over it causes no false no.

    With one of the `idle` values it says nothing.
    """

    what: str
    idle: tuple[object, ...] = ("false", 0)

    def is_set(self, value: Any) -> bool:
        if isinstance(value, list | dict):
            return any(map(self.is_set, value.values() if isinstance(value, dict) else value))
        if is_blank(value):
            return False
        return str(value).lower() not in self.idle and real_number(value) not in self.idle


class Keys:
    """The keys of one kind of mapping: several to a string, in any letter case, with * for any.

    Parameters
    ----------
    read
        Those that the reader honours, whole.
    immaterial
        Those that cannot matter to a plan.
    unhonoured
        Those that we know and that plans do not honour.
    within
        Those that hold more mappings, in lists or not, each with the keys of those.
    named_by
        The key that names such a mapping in a note.
    pairs
        Its keys with their values, where a format spells them in a way of its own.
    """

    def __init__(
        self,
        read: str = "",
        *,
        immaterial: str = "",
        unhonoured: Mapping[str, str | Unhonoured] = {},
        within: Mapping[str, "Keys"] = {},
        named_by: str | None = None,
        pairs: Callable[[dict[str, Any]], Iterable[tuple[str, Any]]] = dict.items,
    ) -> None:
        self.named_by, self.pairs = named_by, pairs
        roles: list[tuple[str, Keys | Unhonoured | bool]] = [
            *within.items(),
            (read, True),
            *((k, Unhonoured(v) if isinstance(v, str) else v) for k, v in unhonoured.items()),
            (immaterial, True),
        ]
        self._roles = [(each, role) for keys, role in roles for each in keys.lower().split()]

    def role(self, key: str) -> "Keys | Unhonoured | bool":
        """What is declared for `key`: true if it needs no note, and false if nothing is."""
        key = key.strip().lower()
        for pattern, role in self._roles:
            if pattern in (key, "*") or ("*" in pattern and fnmatchcase(key, pattern)):
                return role
        return False


@dataclass
class _Found:
    first: object
    """Where, or "" for the top of the document."""
    count: int = 0
    keys: dict[str, None] = field(default_factory=dict)

    def __str__(self) -> str:
        where = "the top" if self.first == "" else shown(self.first)
        if self.count > 1:
            return f" ({self.count:,} times, first at {where})"
        return "" if self.first == "" else f" (once, at {where})"


def note_other_keys(document: Any, keys: Keys, chosen: str | None = None) -> None:
    """Tell of each key that is unhonoured or undeclared, unless an option has `chosen` it."""
    survey = _Survey(chosen)
    survey.visit(document, keys, "")
    for what, found in survey.unhonoured.items():
        remark(f"plans do not honour {what}: {', '.join(map(shown, found.keys))}{found}")
    _note_unread("key", survey.undeclared)


def note_unread_values(
    kind: str, columns: Mapping[str, Sequence[Any]], item: Callable[[int], object]
) -> None:
    """Tell of attributes that are not read. Each has a value for every item, which `item` names."""
    unread = {}
    for key, values in columns.items():
        if count := len(values) - values.count(None) - values.count(""):
            first = next(n for n, value in enumerate(values) if value not in (None, ""))
            unread[key] = _Found(item(first), count)
    _note_unread(kind, unread)


def _note_unread(kind: str, unread: Mapping[str, _Found]) -> None:
    keys = list(unread)
    for key in keys[:_MAX_NOTES]:
        note(f"the {kind} {shown(key)} is not read{unread[key]}")
    note_unread(kind, keys[_MAX_NOTES:])


class _Survey:
    """One walk over a document."""

    def __init__(self, chosen: str | None) -> None:
        self.unhonoured: dict[str, _Found] = {}
        self.undeclared: dict[str, _Found] = {}
        self._chosen = None if chosen is None else heading(chosen)
        self._roles: defaultdict[Keys, dict[str, Keys | Unhonoured | bool]] = defaultdict(dict)

    def visit(self, value: Any, keys: Keys, path: str, name: object = None) -> None:
        """`name` is that of the nearest holder that has one. Without any, the `path` serves."""
        if isinstance(value, dict):
            self._visit_mapping(value, keys, path, value.get(keys.named_by, name))
        elif isinstance(value, list):
            # In an entry such as [from, to, {options}], the options stand for the whole.
            is_entry = bool(value) and not isinstance(value[0], list | dict)
            for index, member in enumerate(value):
                if isinstance(member, list | dict):
                    self.visit(member, keys, path if is_entry else f"{path}[{index}]", name)

    def _visit_mapping(self, mapping: dict[str, Any], keys: Keys, path: str, name: object) -> None:
        roles, where = self._roles[keys], path if name is None else name
        for key, value in keys.pairs(mapping):
            if (role := roles.get(key)) is None:
                is_chosen = self._chosen is not None and heading(key) == self._chosen
                role = roles[key] = is_chosen or keys.role(key)
            if role is True or value in (None, "", [], {}):
                continue
            if isinstance(role, Keys):
                self.visit(value, role, f"{path}.{key}" if path else key, name)
            elif role is False:
                self.undeclared.setdefault(key, _Found(where)).count += 1
            elif role.is_set(value):
                found = self.unhonoured.setdefault(role.what, _Found(where))
                is_several = isinstance(value, list) and isinstance(value[0], list | dict)
                found.count += len(value) if is_several else 1
                found.keys[key] = None
