"""Time as the calls of `release` tell it, so that a run repeats whatever the clock says."""

# How far one report moves the estimate.
_SHARE = 0.05
# A robot is late after this many times as long as usual, and so many calls more.
_LATE, _GRACE = 3, 2


class Pace:
    """Learns how many calls a usual move takes."""

    def __init__(self) -> None:
        self.calls = self._ticked_at = 0
        self._calls_a_step = 1.0

    def call(self) -> bool:
        """Count one. Whether a step's time has passed since that was last so."""
        self.calls += 1
        if self.calls - self._ticked_at < round(self._calls_a_step):
            return False
        self._ticked_at = self.calls
        return True

    def note(self, since: int, steps: float) -> None:
        """A move of so many usual ones, which began at that call, has ended."""
        seen = min((self.calls - since) / steps, _LATE * self._calls_a_step + _GRACE)
        self._calls_a_step = max(1, self._calls_a_step + _SHARE * (seen - self._calls_a_step))

    def is_late(self, since: int, steps: float) -> bool:
        return self.calls - since > _LATE * max(steps, 1) * self._calls_a_step + _GRACE
