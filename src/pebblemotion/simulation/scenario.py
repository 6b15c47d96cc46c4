"""From what a user gives to a shift that is ready to run, on this machine or another."""

import math
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.files import blaming
from pebblemotion.formats.instances import pebble_table
from pebblemotion.formats.instances.contents import Contents, Pebble
from pebblemotion.formats.instances.random_pebbles import draw_starts
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.table_columns import ROBOTS
from pebblemotion.formats.notes import note_each, remark
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.formats.shifts.task_table import read_tasks
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import Instance
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import shown
from pebblemotion.model.requests import LONGEST_SHIFT, TaskRequest, checked_number, stops_from
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.randomness import Random
from pebblemotion.records.shift import ShiftRules
from pebblemotion.simulation.demand import Demand, EndlessTasks, LeagueTasks, Team, random_tasks
from pebblemotion.simulation.options import FOR_RANDOM_TASKS, HOUR, MOST_TASKS, ShiftOptions
from pebblemotion.simulation.stations import shared_stops, usable_stops

# How long a shift of endless tasks lasts by default. The last is the League's own.
_SECONDS, _STEPS, _LEAGUE_STEPS = 4 * HOUR, 1000, 5000


class Scenario(NamedTuple):
    """The `instance` has the robots. With no `duration`, the shift lasts while a task can go on."""

    instance: Instance
    rules: ShiftRules
    demand: Demand
    duration: float | None
    options: ShiftOptions
    seed: int
    league: LeagueProblem | None


class ShiftInputs:
    """One `layout`, with the robots that it lists or none. Each raises InputError.

    `tasks` is as for `simulate`. `vehicle` has what a robot's own does not say, and `encoding` is
    for the tables.
    """

    def __init__(
        self,
        layout: Contents,
        tasks: Any,
        vehicle: Vehicle,
        options: ShiftOptions,
        encoding: str | None = None,
    ) -> None:
        self._vehicle, self._options, self._encoding = vehicle, options, encoding
        if league := layout.league:
            options.refuse(("seconds", *FOR_RANDOM_TASKS), "a League problem")
            if tasks is not None or layout.pebbles is not None:
                raise InputError("a League problem has tasks and robots of its own")
            starts = enumerate(map(league.board.vertices.__getitem__, league.starts))
            layout = replace(layout, pebbles=[Pebble(*each, ANYWHERE) for each in starts])
        if any(each.goal is not ANYWHERE or each.is_pinned for each in layout.pebbles or ()):
            remark("the robots' goals and pins play no part in a shift")
        own = [each.vehicle.or_else(vehicle) for each in layout.pebbles or ()] or [vehicle]
        self._types = list(dict.fromkeys(self._typed(layout, each).type for each in own))
        self._layout = layout.for_types(self._types)
        self._rules = self._rules_for(own)
        self._count: int | None = None
        self._tasks: Path | list[TaskRequest] | None = None
        if isinstance(tasks, Integral):
            self._count = int(checked_number(tasks, "the number of tasks", 1, MOST_TASKS))
        elif tasks is not None:
            options.refuse(FOR_RANDOM_TASKS, "a shift with given tasks")
            self._tasks = (
                Path(tasks) if isinstance(tasks, str | os.PathLike) else self._checked(tasks)
            )

    def scenario(
        self, robots: int | None, seed: int, others: Sequence["ShiftInputs"] = ()
    ) -> Scenario:
        """With so many robots, or all that are listed. Random tasks suit the `others` too."""
        options, league = self._options, self._layout.league
        instance = self._instance(league.team_size if league and robots is None else robots, seed)
        duration = options.steps or options.seconds
        if league:
            league = league._replace(team_size=len(instance.pebbles))
            demand: Demand = LeagueTasks(league)
            duration = duration or _LEAGUE_STEPS
        elif self._tasks is not None:
            demand = self._given_tasks(instance)
        else:
            if self._count is None:
                duration = duration or (_SECONDS if self._rules.in_seconds else _STEPS)
            demand = self._random_tasks(self._teams(instance, others), duration, seed)
        return Scenario(instance, self._rules, demand, duration, options, seed, league)

    def _rules_for(self, vehicles: Sequence[Vehicle]) -> ShiftRules:
        options, board = self._options, self._layout.board
        has_pace = any(each.speed or each.turn_rate for each in vehicles)
        if not (options.needs_steps or self._layout.league) and (
            options.seconds or has_pace or board.site
        ):
            return ShiftRules(True, following=False)
        if has_pace:
            remark("speeds and turn rates change nothing in steps; see --seconds")
        is_league = self._layout.league is not None
        rotation = options.rotation or (is_league and options.following)
        return ShiftRules(False, rotation, options.following, options.turning or is_league)

    def _instance(self, robots: int | None, seed: int) -> Instance:
        layout, listed = self._layout, self._layout.pebbles
        if robots is None and listed is None:
            raise InputError("the layout has no robots; give a number or a table with --robots")
        if (robots if robots is not None else len(listed or ())) < 1:
            raise InputError("a shift needs at least one robot")
        if listed is None:
            starts = enumerate(draw_starts(layout.board, robots or 0, seed, self._vehicle))
            listed = [Pebble(*each, ANYWHERE) for each in starts]
        if (robots or 0) > len(listed):
            raise InputError(f"{robots:,} robots were asked for, but {len(listed):,} are listed")
        idle = [
            Pebble(name, start, ANYWHERE, False, self._typed(layout, own.or_else(self._vehicle)))
            for name, start, _, _, own in listed[:robots]
        ]
        return replace(layout, pebbles=idle).instance()

    @staticmethod
    def _typed(layout: Contents, vehicle: Vehicle) -> Vehicle:
        """With the site's default type, so that a record needs no option to be read."""
        site = layout.board.site
        return vehicle.or_else(Vehicle(site.default_type)) if site and site.types else vehicle

    def _checked(self, tasks: Iterable[Any]) -> list[TaskRequest]:
        if not isinstance(tasks, Iterable) or isinstance(tasks, Mapping):
            raise InputError(f"tasks are a number, a table's file or a list, not {shown(tasks)}")
        board, found = self._layout.board, list[TaskRequest]()
        for number, each in enumerate(tasks, 1):
            try:
                request = each if isinstance(each, TaskRequest) else TaskRequest(each)
                found.append(replace(request, stops=stops_from(request.stops, board)))
                for stop in found[-1].stops:
                    stop_places(board, stop.at)
            except InputError as error:
                raise InputError(f"task {number}: {error}") from None
        return found

    def _given_tasks(self, instance: Instance) -> Demand:
        if isinstance(tasks := self._tasks, Path):
            with blaming(tasks):
                text, names = read_text(tasks, self._encoding), instance.pebbles
                tasks = self._tasks = read_tasks(text, self._layout, names)
        demand = Demand(tasks or ())
        for each in demand.listed:
            if each.robot is not None and each.robot not in instance.pebbles:
                raise InputError(f"task {shown(each.name)}: there is no robot {shown(each.robot)}")
        return demand

    @cached_property
    def _stops(self) -> list[list[Any]]:
        """For each of the robots' types."""
        chosen = self._options.stations
        stops = [usable_stops(self._layout.board, each, chosen) for each in self._types]
        unused = [each for each in chosen or () if not any(each in own for own in stops)]
        note_each("stations that no robot can go to and return from are left out", unused)
        return stops

    def _teams(self, instance: Instance, others: Sequence["ShiftInputs"]) -> list[Team]:
        robots = Counter(instance.robots.vehicle(n).type for n in range(len(instance.pebbles)))
        by_type = zip(self._types, *(each._stops for each in others or [self]), strict=False)
        return [
            Team(robots[own], shared_stops(lists, own)) for own, *lists in by_type if robots[own]
        ]

    def _random_tasks(self, teams: list[Team], duration: float | None, seed: int) -> Demand:
        options, rng, count = self._options, Random(seed), self._count or math.inf
        if not (options.rate or self._count):
            return EndlessTasks(teams, options.dwell, rng)
        gap = (HOUR if self._rules.in_seconds else 1) / options.rate if options.rate else 0
        if gap and min(count, (duration or math.inf) / gap) > MOST_TASKS:
            raise InputError(f"that --rate brings more than the limit of {MOST_TASKS:,} tasks")
        return random_tasks(teams, options.dwell, rng, count, gap, duration or LONGEST_SHIFT)


def with_robot_table(layout: Contents, path: Path, encoding: str | None = None) -> Contents:
    """The layout with the robots of that table, in place of any that it has."""
    with blaming(path):
        table = pebble_table.read(read_text(path, encoding), Reading(), layout, ROBOTS)
        table.instance()  # An error in a robot should name this file.
    return replace(layout, board=table.board, pebbles=table.pebbles, line_of=table.line_of)
