"""An error that remembers which item was at fault, so that a file's reader can add the line."""

from pebblemotion.errors import InputError


class ItemError(InputError):
    """Item `index` of a `part` is bad, perhaps because it clashes with item `earlier`.

    The parts are "vertex", "edge", "one_way", "position", "length", "exclusive", "station",
    "pebble", "start", "goal", "pinned" and "vehicle".
    """

    def __init__(
        self, message: str, part: str = "", index: int = 0, earlier: int | None = None
    ) -> None:
        super().__init__(message)
        self.part = part
        self.index = index
        self.earlier = earlier
