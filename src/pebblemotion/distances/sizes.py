"""When a table of pebbles by vertices is made. An entry takes two bytes."""

from pebblemotion.distances.dijkstra import FAR

MAX_ENTRIES = 1 << 29
"""A gibibyte: the most memory that any one table may take."""

MAX_OPTIONAL_ENTRIES = 30_000_000
"""Where landmarks or sectors would do, a larger table takes longer to fill than it saves."""


def table_fits(pebbles: int, vertices: int) -> bool:
    """Whether there is memory for a table."""
    return pebbles * vertices <= MAX_ENTRIES


def rows_pay(goals: int, vertices: int, is_directed: bool = False) -> bool:
    """Whether rows are quick to fill, and sure to hold every distance exactly.

    Landmarks know nothing of one-way edges, so with those far more rows are worth their time.
    """
    if is_directed:
        return goals * vertices <= MAX_ENTRIES // 4
    return goals * vertices <= MAX_OPTIONAL_ENTRIES and vertices <= FAR
