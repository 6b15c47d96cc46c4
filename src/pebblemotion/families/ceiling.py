"""The largest boards we generate, so that a slip in a size is refused and fills no memory."""

from pebblemotion.errors import LimitReached

MOST_CELLS = 25_000_000
MOST_VERTICES = 5_000_000


def require_at_most(count: int, most: int, things: str) -> None:
    if count > most:
        raise LimitReached(f"that board would have more than the limit of {most:,} {things}")
