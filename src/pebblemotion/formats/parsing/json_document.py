"""What our JSON files share: parsing, versions, and names as JSON values."""

import json
import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from pebblemotion.errors import InputError
from pebblemotion.formats.parsing.ceilings import MAX_NESTING, too_deep
from pebblemotion.formats.parsing.document import Node
from pebblemotion.formats.parsing.text import line_at, numbered_lines
from pebblemotion.model.names import shown

_STRING = r'"[^"\\\n]*(?:\\.[^"\\\n]*)*"?'
_TOKEN = re.compile(rf'{_STRING}|[][{{}}]|[^][{{}}",:\s]+')
_DEPTH_CHANGES = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_ALL_BUT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))
_BLOCK = 1 << 20


def parse_object(text: str) -> dict[str, Any]:
    """The JSON object in `text`. A repeated key is an error, as it would hide a value."""
    _require_shallow(text)
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        found = text[error.pos : error.pos + 30].partition("\n")[0]
        where = shown(found) if found else "the end of the line"
        message = f"not valid JSON: {error.msg.removesuffix(' at')} at {where}"
        raise InputError(f"line {error.lineno}: {message}") from None
    except _RepeatedKey:
        raise _first_repeated_key(text) from None
    except ValueError:
        number = max(re.finditer("[0-9]+", text), key=lambda digits: len(digits[0]))
        line = line_at(text, number.start())
        raise InputError(f"line {line}: the number {shown(number[0])} is too long") from None
    if not isinstance(document, dict):
        raise InputError(f"line 1: expected a JSON object, not {shown(document)}")
    return document


def json_root(text: str) -> Node:
    """The JSON object in `text`, whose values can name their lines."""
    return Node(parse_object(text), partial(line_in_json, text))


def parse_lines(text: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """The JSON object on each line that is not blank, with the line's number."""
    decode = json.JSONDecoder(object_pairs_hook=_without_repeats).decode
    for number, line in numbered_lines(text):
        try:
            # Few brackets cannot nest too deeply, and that is far quicker to tell.
            found = decode(line) if line.count("[") + line.count("{") < MAX_NESTING else None
        except (ValueError, _RepeatedKey):
            found = None
        try:
            yield number, found if isinstance(found, dict) else parse_object(line)
        except InputError as error:
            raise InputError(f"line {number}: {str(error).removeprefix('line 1: ')}") from None


def line_in_json(text: str, path: Sequence[str | int]) -> int:
    """The line of the value that these keys and indices lead to."""
    wanted = list(path)
    return line_at(text, next((offset for at, offset in _walk(text) if at == wanted), 0))


def field(document: dict[str, Any], key: str, kind: type[list[Any]] | type[dict[str, Any]]) -> Any:
    """The value of a required key."""
    if key not in document:
        raise InputError(f'the key "{key}" is missing')
    if not isinstance(document[key], kind):
        expected = "an array" if kind is list else "an object"
        raise InputError(f'"{key}" must be {expected}, not {shown(document[key])}')
    return document[key]


def require_version(version: object, newest: int) -> None:
    """Refuse a format version that this release does not know."""
    if type(version) is not int or version < 1:
        raise InputError(f"the version must be a whole number from 1, not {shown(version)}")
    if version > newest:
        raise InputError(
            f"format version {version} is newer than this release reads ({newest}); "
            "upgrade pebblemotion"
        )


def encoded(value: object) -> str:
    """`value` as compact JSON, refusing names that JSON cannot hold."""
    try:
        return json.dumps(value, separators=(",", ":"), allow_nan=False, default=_refuse)
    except InputError:
        raise
    except ValueError as error:
        raise InputError(f"a name cannot be saved as JSON: {error}") from None


def _refuse(name: object) -> None:
    raise InputError(
        f"the name {shown(name)} cannot be saved as JSON; use text, numbers or tuples of them"
    )


class _RepeatedKey(Exception):
    pass


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result = dict(pairs)
    if len(result) < len(pairs):
        raise _RepeatedKey
    return result


def _first_repeated_key(text: str) -> InputError:
    keys_by_depth: list[set[str | int]] = []
    for path, offset in _walk(text):
        del keys_by_depth[len(path) :]
        if path and isinstance(path[-1], str):
            if path[-1] in keys_by_depth[-1]:
                message = f"the key {shown(path[-1])} appears twice in one object"
                return InputError(f"line {line_at(text, offset)}: {message}")
            keys_by_depth[-1].add(path[-1])
        keys_by_depth.append(set())
    return InputError("a key appears twice in one object")


def _walk(text: str) -> Iterator[tuple[list[Any], int]]:
    """The path and offset of each value. Slow, and so kept for explaining an error."""
    path: list[Any] = []  # A last step of None awaits an object's next key.
    for token in _TOKEN.finditer(text):
        if token[0] in "]}":
            path.pop()
        elif path and path[-1] is None:
            path[-1] = json.loads(token[0])
            continue
        else:
            yield path, token.start()
            if token[0] in "[{":
                path.append(0 if token[0] == "[" else None)
                continue
        if not path:
            return
        path[-1] = path[-1] + 1 if isinstance(path[-1], int) else None


def _require_shallow(text: str) -> None:
    bare = re.sub(_STRING, "", text).encode("ascii", "ignore")
    changes = np.frombuffer(bare.translate(_DEPTH_CHANGES, _ALL_BUT_BRACKETS), np.int8)
    depth = 0
    for begin in range(0, len(changes), _BLOCK):
        depths = depth + changes[begin : begin + _BLOCK].cumsum()
        if depths.max() > MAX_NESTING:
            raise too_deep(_first_deep_line(text))
        depth = depths[-1]


def _first_deep_line(text: str) -> int:
    depth = 0
    for token in _TOKEN.finditer(text):
        depth += (token[0] in "[{") - (token[0] in "]}")
        if depth > MAX_NESTING:
            break
    return line_at(text, token.start())
