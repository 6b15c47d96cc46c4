"""A problem's pebbles and vertices in the user's names, for the reason of a verdict."""

from collections.abc import Iterable, Sequence

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.names import GridNames, Name, SelectedNames, shown
from pebblemotion.problem.problem import Problem
from pebblemotion.verdict import Verdict

# A reason names so many pebbles, and counts the rest.
_NAMES_IN_TEXT = 4


def named(names: Sequence[Name], indices: Iterable[int]) -> tuple[Name, ...]:
    if isinstance(names, GridNames):
        y, x = np.divmod(names.cells[as_array(indices)], names.table.shape[1])
        return tuple(zip(x.tolist(), y.tolist(), strict=True))
    return tuple(map(names.__getitem__, as_array(indices).tolist()))


def vertex_in_words(problem: Problem, vertex: int) -> str:
    return shown(problem.vertex_names[int(vertex)])


def pebbles_in_words(problem: Problem, pebbles: Iterable[int]) -> str:
    """Such as "pebble 'a'", or "pebbles 1, 2, 3, 4 and 7 more"."""
    indices = as_array(pebbles)
    names = SelectedNames(problem.pebble_names, indices)
    return f"pebble{'s' * (len(indices) > 1)} {listed_in_words(names)}"


def listed_in_words(names: Sequence[Name]) -> str:
    words = [shown(names[index]) for index in range(min(len(names), _NAMES_IN_TEXT))]
    if len(names) > _NAMES_IN_TEXT:
        words.append(f"{len(names) - _NAMES_IN_TEXT:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def unsolvable(
    problem: Problem, kind: str, reason: str, pebbles: Iterable[int], vertices: Iterable[int]
) -> Verdict:
    """The verdict for an obstacle that no number of holes would remove."""
    blamed = named(problem.pebble_names, pebbles)
    return Verdict(False, reason, kind, blamed, named(problem.vertex_names, vertices))
