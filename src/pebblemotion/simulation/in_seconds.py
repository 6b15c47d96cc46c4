"""Driving a fleet with vehicles that each take their own time."""

import heapq
import math
from collections import deque

from pebblemotion.fleet.fleet import Fleet
from pebblemotion.randomness import Random
from pebblemotion.records.record import Move
from pebblemotion.records.shift import RELEASED_AHEAD, Leg, ShiftEvent
from pebblemotion.simulation.scenario import Scenario
from pebblemotion.simulation.tally import ShiftTally
from pebblemotion.simulation.travel_times import TravelTimes

# In the time of a usual move, the fleet is asked for more at most so often, and at least so often.
_MOST_CALLS, _FEWEST_CALLS = 8, 2


class VehicleDriver:
    """`time` is that of the last events. A delay keeps a robot standing before a move."""

    def __init__(self, fleet: Fleet, scenario: Scenario, rng: Random, tally: ShiftTally) -> None:
        self._fleet, self._log, self._rng = fleet, fleet.log_changes(), rng
        self._next_stop = tally.next_stop
        self._robots, self._travel = scenario.instance.pebbles, TravelTimes(scenario.instance)
        self._delay = scenario.options.delays / (1 - scenario.options.delays)
        self._moves = [deque[Move]() for _ in self._robots]
        # Rows (time, robot, seconds): it sets out then to turn and drive so long, or it arrives.
        self._agenda: list[tuple[float, int, tuple[float, ...]]] = []
        self._dwells: list[float] = []
        self._called_at, self._call_at = -math.inf, 0.0
        self.time = 0.0

    @property
    def is_moving(self) -> bool:
        return bool(self._agenda)

    def advance(self, now: float, has_news: bool) -> list[ShiftEvent]:
        """All that happens `now`. It `has_news` if the fleet has just been told something."""
        self.time, usual = now, self._travel.usual
        events = self._follow_agenda()
        while self._dwells and self._dwells[0] <= now:
            heapq.heappop(self._dwells)
            has_news = True
        if has_news:
            self._call_soon()
        if self._call_at <= now:
            self._called_at, self._call_at = now, now + usual / _FEWEST_CALLS
            for move in self._fleet.release(RELEASED_AHEAD, now=now):
                self._moves[robot := self._robots.find(move.pebble)].append(move)
                if len(self._moves[robot]) == 1:
                    self._prepare(robot)
            events += self._changes() + self._follow_agenda()
        return events

    def next_time(self, news_at: float) -> float:
        return min(news_at, self._call_at, *self._dwells[:1], *(e[0] for e in self._agenda[:1]))

    def resume_at(self, time: float) -> float:
        return time

    def _follow_agenda(self) -> list[ShiftEvent]:
        events, now = list[ShiftEvent](), self.time
        while self._agenda and self._agenda[0][0] <= now:
            _, robot, seconds = heapq.heappop(self._agenda)
            if seconds:
                begin = now + seconds[0]
                events.append(leg := Leg(now, self._moves[robot][0], begin, begin + seconds[1]))
                heapq.heappush(self._agenda, (leg.end, robot, ()))
                continue
            name, _, target = self._moves[robot].popleft()
            self._fleet.reached(name, target, now=now)
            events += self._changes()
            self._call_soon()
            if self._moves[robot]:
                self._prepare(robot)
        return events

    def _prepare(self, robot: int) -> None:
        """For its next move."""
        seconds = self._travel.of_next(robot, self._moves[robot][0])
        delay = self._delay and self._rng.exponential(self._delay * sum(seconds))
        heapq.heappush(self._agenda, (self.time + delay, robot, seconds))

    def _call_soon(self) -> None:
        soonest = self._called_at + self._travel.usual / _MOST_CALLS
        self._call_at = min(self._call_at, max(self.time, soonest))

    def _changes(self) -> list[ShiftEvent]:
        changes: list[ShiftEvent] = [*self._log]
        for each in self._log:
            if each.kind == "arrived" and (stop := self._next_stop(each)) and stop.dwell:
                heapq.heappush(self._dwells, each.time + stop.dwell)
        self._log.clear()
        return changes
