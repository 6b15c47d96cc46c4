"""Robots that break down at random, and are repaired."""

import math

from pebblemotion.model.names import Name, Names
from pebblemotion.randomness import Random
from pebblemotion.records.shift import Breakdown
from pebblemotion.simulation.options import ShiftOptions


class Breakdowns:
    """Each robot runs for an exponential time, and then stands for a fixed one."""

    def __init__(self, robots: Names, options: ShiftOptions, rng: Random) -> None:
        self._robots, self._repair, self._rng = robots, options.repair_time, rng
        every = options.breakdown_every
        self._gap = every / len(robots) if every else math.inf
        self._next = rng.exponential(self._gap) if every else math.inf
        # In order of time, as every repair takes as long.
        self._repairs: dict[Name, float] = {}

    @property
    def next_repair(self) -> float:
        return next(iter(self._repairs.values()), math.inf)

    @property
    def next_time(self) -> float:
        return min(self._next, self.next_repair)

    def take(self, now: float, is_at_work: bool) -> list[Breakdown]:
        """What is due. No robot breaks down unless the fleet `is_at_work`."""
        events = []
        while self.next_repair <= now:
            del self._repairs[robot := next(iter(self._repairs))]
            events.append(Breakdown(now, robot, False))
        if self._next <= now and not is_at_work:
            self._next = now + self._rng.exponential(self._gap)
        while self._next <= now:
            self._next += self._rng.exponential(self._gap)
            if (robot := self._rng.choice(self._robots)) not in self._repairs:
                self._repairs[robot] = now + self._repair
                events.append(Breakdown(now, robot, True))
        return events
