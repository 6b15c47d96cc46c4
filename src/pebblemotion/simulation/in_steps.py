"""Driving a fleet in lockstep."""

import math
import time

from pebblemotion.fleet.fleet import Fleet
from pebblemotion.randomness import Random
from pebblemotion.records.shift import ShiftEvent, TimeStep
from pebblemotion.simulation.scenario import Scenario

# The rest of a step's time is for making it, and for the tasks that it ends.
_PLANNING_SHARE = 0.9


class StepDriver:
    """`time` is that of the last events. It `is_moving` if the last step had any move."""

    def __init__(self, fleet: Fleet, scenario: Scenario, rng: Random) -> None:
        self._fleet, self._log, self._rng = fleet, fleet.log_changes(), rng
        self._robots, self._delays = scenario.instance.pebbles, scenario.options.delays
        self._limit = (limit := scenario.options.step_time) and _PLANNING_SHARE * limit
        self._headings = fleet.headings
        self.time: float = 0
        self.is_moving = False

    def advance(self, now: float, has_news: bool) -> list[ShiftEvent]:
        """Make the step from `now`. The fleet need not know of any that were passed over."""
        fleet, draw, before = self._fleet, self._rng.uniform, self._headings
        delayed = [each for each in self._robots if draw() < self._delays] if self._delays else []
        skipped, began = int(now - fleet.time), time.perf_counter()
        moves = fleet.step(self._limit, delayed=delayed)
        seconds, self._headings = time.perf_counter() - began, fleet.headings
        turns = {robot: own for robot, own in self._headings.items() if own != before[robot]}
        events: list[ShiftEvent] = [each._replace(time=each.time + skipped) for each in self._log]
        events.insert(
            sum(each.time == now for each in events), TimeStep(now, moves, turns, seconds)
        )
        self._log.clear()
        self.time, self.is_moving = now + 1, bool(moves or turns)
        return events

    def next_time(self, news_at: float) -> float:
        return self.time

    def resume_at(self, time: float) -> float:
        return max(self.time, math.ceil(time))
