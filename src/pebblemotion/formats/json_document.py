"""What our JSON files share: parsing, versions, and names as JSON values."""

import json
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.model.names import shown


def parse_object(text: str) -> dict[str, Any]:
    """The JSON object in `text`. A repeated key is an error, as it would hide a value."""
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    if not isinstance(document, dict):
        raise InputError(f"expected a JSON object, not {shown(document)}")
    return document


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


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in pairs:
        if key in result:
            raise InputError(f"the key {shown(key)} appears twice in one object")
        result[key] = value
    return result
