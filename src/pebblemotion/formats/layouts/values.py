"""Numbers and lines of the values in a layout's document."""

import math

from pebblemotion.formats.layouts.draft import Line
from pebblemotion.formats.parsing.cells import real_number
from pebblemotion.formats.parsing.document import Node


def real(value: object) -> float:
    """The finite number that `value` spells, or NaN."""
    found = real_number(value)
    return found if found is not None and math.isfinite(found) else math.nan


def number(node: Node) -> float:
    if math.isnan(value := real(node.value)):
        raise node.expected("a number")
    return value


def number_at(node: Node, key: str, default: float) -> float:
    return number(value) if (value := node.get(key)) else default


def speed_limit(node: Node | None) -> float | None:
    """Editors write 0 for none."""
    if node is not None and number(node) < 0:
        raise node.expected("a speed from 0")
    return number(node) or None if node else None


def leading(node: Node, count: int, what: str) -> list[Node]:
    """The first members of a list that must have so many."""
    if len(node.sequence()) < count:
        raise node.expected(what)
    return [node.child(index) for index in range(count)]


def line_of(node: Node) -> Line:
    return lambda: node.line
