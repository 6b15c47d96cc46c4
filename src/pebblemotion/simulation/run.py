"""One shift from its start to its end."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.fleet.fleet import Fleet
from pebblemotion.formats.foreign import SHIFTS
from pebblemotion.formats.league.result_writer import ResultWriter
from pebblemotion.formats.shifts.record_writer import RecordWriter
from pebblemotion.model.names import shown
from pebblemotion.model.requests import LONGEST_SHIFT
from pebblemotion.randomness import Random
from pebblemotion.records.shift import Release, ShiftEvent, TimeStep
from pebblemotion.simulation.answers import Shift
from pebblemotion.simulation.breakdowns import Breakdowns
from pebblemotion.simulation.in_seconds import VehicleDriver
from pebblemotion.simulation.in_steps import StepDriver
from pebblemotion.simulation.scenario import Scenario
from pebblemotion.simulation.tally import ShiftTally

# With only blocked tasks the fleet is called so often more, as it may try some again.
_PATIENCE = 500
# Each use of the seed has a stream of its own, so that none changes with another's options.
_DELAYS, _BREAKDOWNS = 1 << 40, 2 << 40
_NO_RECORDS = {".csv": "--table", ".html": "view", ".png": "--plot", ".svg": "--plot"}


class Simulation:
    """It writes to `output` in one of the formats of `SHIFTS`, by default as the name suggests.

    `shift` has the answers once `run` is over, even if that was cut short.
    """

    def __init__(
        self, scenario: Scenario, output: Path | None = None, format: str | None = None
    ) -> None:
        instance, rules, self._demand, self._duration, options, seed, _ = scenario
        start, vehicles = instance.start, instance.vehicles
        step = rules.rotation, rules.following
        self._fleet = Fleet(instance.board, start, *step, vehicles, seed, turning=rules.turning)
        self._in_seconds, self._tally = rules.in_seconds, ShiftTally(instance, rules.unit)
        driving = self._fleet, scenario, Random(seed + _DELAYS)
        self._driver = (
            VehicleDriver(*driving, self._tally) if rules.in_seconds else StepDriver(*driving)
        )
        self._breakdowns = Breakdowns(instance.pebbles, options, Random(seed + _BREAKDOWNS))
        if format and not output:
            raise InputError("--format is that of the record, so it needs -o")
        self._writer = output and _writer_for(scenario, output, format)
        # The times up to which all is noted, and at which something last happened.
        self._time: float = 0
        self._last_event: float = 0
        self._quiet_calls = 0  # Those of the fleet since it was last at work.
        self.shift: Shift | None = None

    def run(self, progress: Callable[[float, int], object] | None = None) -> Shift:
        """`progress` gets the time and the tasks done."""
        now: float | None = 0
        try:
            while now is not None:
                self._advance(now)
                if progress:
                    progress(self._time, self._tally.done)
                now = self._next_time(now)
        finally:
            with _uninterrupted():
                self.shift = self._tally.close(self._time, self._demand.listed)
                if self._writer:
                    self._writer.close(self._time, self._tally.done)
        return self.shift

    def _advance(self, now: float) -> None:
        tally, has_news = self._tally, self._take_news(now)
        if self._has_work and (self._in_seconds or now != self._duration):
            events = self._driver.advance(now, has_news)
            with _uninterrupted():
                self._note(events, self._driver.time)
        is_at_work = tally.active or tally.finished
        self._quiet_calls = 0 if is_at_work else 1 if has_news else self._quiet_calls + 1

    def _take_news(self, now: float) -> bool:
        """Tell the fleet of the tasks, breakdowns and repairs that are due. Whether any are."""
        fleet, tally = self._fleet, self._tally
        with _uninterrupted():
            requests, tally.finished = self._demand.take(now, tally.finished), []
            numbered = enumerate(requests, 1 + tally.done + tally.unfinished)
            breakdowns = self._breakdowns.take(now, not self._quiet_calls)
            self._note([*(Release(now, *each) for each in numbered), *breakdowns], now)
        for each in requests:
            fleet.submit(each.stops, each.robot, priority=each.priority)
        for _, robot, is_broken in breakdowns:
            (fleet.hold if is_broken else fleet.resume)(robot)
        return bool(requests or breakdowns)

    def _note(self, events: Sequence[ShiftEvent], time: float) -> None:
        self._tally.note(events)
        if self._writer and events:
            self._writer.note(events)
        self._time = time
        if any(not isinstance(each, TimeStep) or each.moves or each.turns for each in events):
            self._last_event = time

    @property
    def _has_work(self) -> bool:
        return bool(self._tally.unfinished or self._demand.has_more)

    def _next_time(self, now: float) -> float | None:
        """None if the shift is over. Time in which nothing can happen is passed over."""
        driver, end = self._driver, self._duration or LONGEST_SHIFT
        if now >= end:
            return None
        if not self._has_work:  # Those that have just finished may bring more.
            return self._time if self._tally.finished else None
        is_hopeful = self._tally.unfinished and self._quiet_calls < _PATIENCE
        if is_hopeful or driver.is_moving or self._tally.finished:
            news_at = min(self._demand.next_time, self._breakdowns.next_time)
            return min(driver.next_time(news_at), end)
        if (news_at := min(self._demand.next_time, self._breakdowns.next_repair)) < end:
            return driver.resume_at(news_at)
        if self._duration is None:
            self._time = self._last_event
        return self._duration


def _writer_for(scenario: Scenario, path: Path, name: str | None) -> RecordWriter | ResultWriter:
    suffix = path.suffix.lower()
    if name is None and suffix in _NO_RECORDS:
        raise InputError(f"{path}: a record is JSON Lines; see {_NO_RECORDS[suffix]}")
    name = name or ("league" if scenario.league and suffix == ".json" else "record")
    if name not in SHIFTS:
        raise InputError(f"unknown format {shown(name)} for a shift; use {' or '.join(SHIFTS)}")
    if name == "record":
        return RecordWriter(path, scenario.instance, scenario.rules)
    if scenario.league is None:
        raise InputError("the format league is for the problems of the League of Robot Runners")
    return ResultWriter(path, scenario.league)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C waits until the body is through."""
    is_main = threading.current_thread() is threading.main_thread()
    if not (is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler):
        yield
        return
    caught = []
    signal.signal(signal.SIGINT, lambda *_: caught.append(True))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
    if caught:
        raise KeyboardInterrupt
