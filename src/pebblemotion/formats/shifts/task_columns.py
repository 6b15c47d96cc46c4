"""Which columns of a table of tasks hold the name, stops, dwells, robot, priority and time."""

import re
from collections.abc import Sequence

from pebblemotion.formats.instances.table_columns import RoleColumns, TableKind, end_columns
from pebblemotion.formats.parsing.headings import PLACES
from pebblemotion.formats.parsing.table import heading

_UNIT = "(?:s|secs?|seconds|steps?)?"
_ID = "(?:id|name|no|nr|num|number)"
_DWELL = "(?:dwell(?:ing)?s?|wait|service|handling)(?:times?)?"
_PLAIN = {
    "task": f"(?:task|job|order|mission|request){_ID}?|{_ID}",
    "robot": f"(?:assigned)?(?:robot|agent|vehicle|agv|amr|pebble){_ID}?",
    "priority": "prio(?:rity)?",
    "release time": "(?:(?:released?|ready|arrival|created|submitted|earliest)(?:time|at)?"
    f"|(?:start)?time|step){_UNIT}",
    "dwell": _DWELL + _UNIT,
}
_PLACE = f"(?:stop|goal|errand|via|{'|'.join(PLACES)})"
_LIST = re.compile(f"route|{_PLACE}s?")
_NUMBERED = re.compile(f"{_PLACE}([0-9]{{1,4}})")
_OWN_DWELL = re.compile(f"(.*?){_DWELL}(.*?){_UNIT}")


def stop_role(number: int) -> str:
    """That of a column of stops, counted from 0. Its dwells have the role "dwell at" that."""
    return f"stops {number + 1}" if number else "stops"


def _task_columns(cells: Sequence[str]) -> RoleColumns:
    headings, found = list(map(heading, cells)), RoleColumns()
    for role, pattern in _PLAIN.items():
        if columns := [n for n, each in enumerate(headings) if re.fullmatch(pattern, each)]:
            # Of "id" and "task", the longer says more.
            found[role] = [max(columns, key=lambda column: len(headings[column]))]
    headings = ["" if re.fullmatch("|".join(_PLAIN.values()), each) else each for each in headings]
    stops = _stop_columns(headings)
    for number, columns in enumerate(stops):
        found[stop_role(number)] = columns
    for column, each in enumerate(headings):
        if (own := _OWN_DWELL.fullmatch(each)) and (word := own[1] + own[2]):
            for number, (first, *_) in enumerate(stops):
                if headings[first].startswith(word) or re.sub(_PLACE, "", headings[first]) == word:
                    found.setdefault(f"dwell at {stop_role(number)}", [column])
    return found


def _stop_columns(headings: Sequence[str]) -> list[list[int]]:
    """In order: a start, lists and numbered stops, and a goal."""
    matches = enumerate(map(_NUMBERED.fullmatch, headings))
    numbered = sorted((int(match[1]), column) for column, match in matches if match)
    between = [n for n, each in enumerate(headings) if _LIST.fullmatch(each) and each != "goal"]
    between += [column for _, column in numbered]
    # A heading of one letter, such as t, may well mean a time.
    others = ["" if n in between or len(each) < 2 else each for n, each in enumerate(headings)]
    ends = end_columns(others)
    return list(filter(None, [ends["start"], *([n] for n in between), ends["goal"]]))


TASKS = TableKind("task", (stop_role(0),), _task_columns, is_listed=True)
