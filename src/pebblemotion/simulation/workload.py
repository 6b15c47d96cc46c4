"""From what a user says of a shift's tasks to its `Demand`."""

import math
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from numbers import Integral
from pathlib import Path
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.files import blaming
from pebblemotion.formats.notes import note_each
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.formats.shifts.task_table import read_tasks
from pebblemotion.model.board import Board
from pebblemotion.model.instance import Instance
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import Names, shown
from pebblemotion.model.requests import LONGEST_SHIFT, TaskRequest, checked_number, stops_from
from pebblemotion.randomness import Random
from pebblemotion.simulation.demand import Demand, EndlessTasks, Team, random_tasks
from pebblemotion.simulation.options import FOR_RANDOM_TASKS, MOST_TASKS, ShiftOptions
from pebblemotion.simulation.roster import Roster
from pebblemotion.simulation.stations import shared_stops, usable_stops


class GivenTasks:
    """Those of a table's file, which has that `encoding`, or of a list."""

    def __init__(
        self, tasks: Any, roster: Roster, options: ShiftOptions, encoding: str | None
    ) -> None:
        options.refuse(FOR_RANDOM_TASKS, "a shift with given tasks")
        self._layout, self._encoding = roster.layout, encoding
        is_file = isinstance(tasks, str | os.PathLike)
        self._tasks = Path(tasks) if is_file else _checked(tasks, roster.layout.board)

    def demand(self, robots: Names) -> Demand:
        """A table is read once, for the first `robots` that it is asked for."""
        if isinstance(self._tasks, Path):
            with blaming(path := self._tasks):
                self._tasks = read_tasks(read_text(path, self._encoding), self._layout, robots)
        demand = Demand(self._tasks)
        for each in demand.listed:
            if each.robot is not None and each.robot not in robots:
                raise InputError(f"task {shown(each.name)}: there is no robot {shown(each.robot)}")
        return demand


class RandomTasks:
    """So many, or with None no end of them. The `rate` of the options is for this `period`."""

    def __init__(
        self, count: Integral | None, roster: Roster, options: ShiftOptions, period: float
    ) -> None:
        self._roster, self._options = roster, options
        self.count = (
            math.inf
            if count is None
            else checked_number(count, "the number of tasks", 1, MOST_TASKS)
        )
        self._gap = period / options.rate if options.rate else 0

    def demand(
        self,
        instance: Instance,
        duration: float | None,
        seed: int,
        compared: Sequence["RandomTasks"],
    ) -> Demand:
        """They suit all the layouts that are `compared`, which are this one's and any others."""
        robots = Counter(instance.robots.vehicle(n).type for n in range(len(instance.pebbles)))
        by_type = zip(self._roster.types, *(each._stops for each in compared), strict=False)
        teams = [
            Team(robots[own], shared_stops(lists, own)) for own, *lists in by_type if robots[own]
        ]
        dwell, until = self._options.dwell, duration or LONGEST_SHIFT
        if not self._gap and self.count == math.inf:
            return EndlessTasks(teams, dwell, Random(seed))
        if self._gap and min(self.count, until / self._gap) > MOST_TASKS:
            raise InputError(f"that --rate brings more than the limit of {MOST_TASKS:,} tasks")
        return random_tasks(teams, dwell, Random(seed), self.count, self._gap, until)

    @cached_property
    def _stops(self) -> list[list[Any]]:
        """For each of the robots' types."""
        board, chosen = self._roster.layout.board, self._options.stations
        stops = [usable_stops(board, each, chosen) for each in self._roster.types]
        used = {stop for own in stops for stop in own}
        unused = [each for each in chosen or () if each not in used]
        note_each("stations that no robot can go to and return from are left out", unused)
        return stops


def _checked(tasks: Iterable[Any], board: Board) -> list[TaskRequest]:
    if not isinstance(tasks, Iterable) or isinstance(tasks, Mapping):
        raise InputError(f"tasks are a number, a table's file or a list, not {shown(tasks)}")
    found = list[TaskRequest]()
    for number, each in enumerate(tasks, 1):
        try:
            request = each if isinstance(each, TaskRequest) else TaskRequest(each)
            found.append(replace(request, stops=stops_from(request.stops, board)))
            for stop in found[-1].stops:
                stop_places(board, stop.at)
                checked_number(stop.dwell, "the dwell", 0, LONGEST_SHIFT)
        except InputError as error:
            raise InputError(f"task {number}: {error}") from None
    return found
