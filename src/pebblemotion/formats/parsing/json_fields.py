"""Strict readers for the values of the JSON that only we write."""

from collections.abc import Callable
from typing import Any, TypeAlias

from pebblemotion.formats.parsing.document import Node
from pebblemotion.model.goal_kinds import AnyOf
from pebblemotion.model.names import plain, shown
from pebblemotion.model.requests import Stop, checked_number
from pebblemotion.model.vehicle import Vehicle

FieldReader: TypeAlias = Callable[[Node], Any]


def for_json(value: Any) -> Any:
    match value:
        case Stop():
            return for_json(vars(value))
        case AnyOf():
            return {"any_of": value.vertices}
        case Vehicle():
            return value.stated
        case dict():
            return {key: for_json(each) for key, each in value.items()}
        case tuple() if hasattr(value, "_asdict"):
            return for_json(value._asdict())
        case list() | tuple():
            return list(map(for_json, value))
    return value


def record_of(make: Callable[..., Any], **readers: FieldReader) -> FieldReader:
    """Every key is needed, and no other is allowed, as either could lose something."""

    def read_record(node: Node) -> Any:
        require_known(node, tuple(readers))
        find = node.child if len(node.value) == len(readers) else node.require
        fields = {key: read(find(key)) for key, read in readers.items()}
        with node.blamed():
            return make(**fields)

    return read_record


def require_known(node: Node, keys: tuple[str, ...]) -> None:
    """Passing over a key here could drop a rule."""
    for key in (key for key in node.mapping() if key not in keys):
        raise node.child(key).error(f"unknown key {shown(key)}; the keys are {', '.join(keys)}")


def of_type(kind: Any, what: str, least: int | None = None) -> FieldReader:
    def read_value(node: Node) -> Any:
        value: Any = node.value
        if type(node.value) is not kind or (least is not None and value < least):
            raise node.expected(what)
        return node.value

    return read_value


def each_of(read_one: FieldReader) -> FieldReader:
    return lambda node: tuple(map(read_one, read_list(node) and node.members()))


def or_none(read_one: FieldReader) -> FieldReader:
    return lambda node: None if node.value is None else read_one(node)


def read_name(node: Node) -> Any:
    try:
        hash(name := plain(node.value))
    except TypeError:
        raise node.expected("a name") from None
    return name


def read_number(node: Node) -> float:
    with node.blamed():
        return checked_number(node.value, f'"{node.path[-1]}"')


def read_vehicle(node: Node) -> Vehicle:
    require_known(node, tuple(vars(Vehicle())))
    with node.blamed():
        return Vehicle(**node.value)


def _read_place(node: Node) -> Any:
    return _read_choice(node) if isinstance(node.value, dict) else read_name(node)


read_list, read_text_value = of_type(list, "a list"), of_type(str, "text")
read_flag, read_count = of_type(bool, "true or false"), of_type(int, "a count", 0)
read_stops = each_of(record_of(Stop, at=_read_place, dwell=read_number))
_read_choice = record_of(lambda any_of: AnyOf(any_of), any_of=each_of(read_name))
