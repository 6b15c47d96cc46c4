"""From what a user gives to a shift that is ready to run, on this machine or another."""

import math
from collections.abc import Sequence
from numbers import Integral
from typing import Any, NamedTuple

from pebblemotion.errors import InputError
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.notes import remark
from pebblemotion.model.instance import Instance
from pebblemotion.model.league import LeagueProblem
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.records.shift import ShiftRules
from pebblemotion.simulation.demand import Demand, LeagueTasks
from pebblemotion.simulation.options import FOR_RANDOM_TASKS, HOUR, ShiftOptions
from pebblemotion.simulation.roster import Roster
from pebblemotion.simulation.workload import GivenTasks, RandomTasks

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
    """One `layout`, with the robots that it lists or none. Each call may raise InputError.

    `tasks` is as for `simulate`, and a table of them has that `encoding`. `vehicle` has what a
    robot's own does not say.
    """

    def __init__(
        self,
        layout: Contents,
        tasks: Any,
        vehicle: Vehicle,
        options: ShiftOptions,
        encoding: str | None = None,
    ) -> None:
        self._roster = roster = Roster(layout, vehicle)
        self._options, self._rules = options, _rules_for(roster, options)
        self._tasks: LeagueProblem | GivenTasks | RandomTasks
        if layout.league:
            options.refuse(("seconds", *FOR_RANDOM_TASKS), "a League problem")
            if tasks is not None:
                raise InputError("a League problem has tasks of its own")
            self._tasks = layout.league
        elif isinstance(tasks, Integral | None):
            self._tasks = RandomTasks(tasks, roster, options, HOUR if self._rules.in_seconds else 1)
        else:
            self._tasks = GivenTasks(tasks, roster, options, encoding)

    def scenario(
        self, robots: int | None, seed: int, compared: Sequence["ShiftInputs"] = ()
    ) -> Scenario:
        """With so many robots, or those listed. Random tasks suit all that are `compared`."""
        instance, options, league = self._roster.instance(robots, seed), self._options, None
        duration = options.steps or options.seconds
        match tasks := self._tasks:
            case LeagueProblem():
                league = tasks._replace(team_size=len(instance.pebbles))
                demand: Demand = LeagueTasks(league)
                duration = duration or _LEAGUE_STEPS
            case GivenTasks():
                demand = tasks.demand(instance.pebbles)
            case RandomTasks():
                if tasks.count == math.inf:
                    duration = duration or (_SECONDS if self._rules.in_seconds else _STEPS)
                drawn = [each._tasks for each in compared if isinstance(each._tasks, RandomTasks)]
                demand = tasks.demand(instance, duration, seed, drawn or [tasks])
        return Scenario(instance, self._rules, demand, duration, options, seed, league)


def _rules_for(roster: Roster, options: ShiftOptions) -> ShiftRules:
    is_league, is_site = roster.layout.league is not None, roster.layout.board.site is not None
    has_pace = any(each.speed or each.turn_rate for each in roster.vehicles)
    if (options.seconds or has_pace or is_site) and not (options.needs_steps or is_league):
        return ShiftRules(True, following=False)
    if has_pace:
        remark("speeds and turn rates change nothing in steps; see --seconds")
    rotation = options.rotation or (is_league and options.following)
    return ShiftRules(False, rotation, options.following, options.turning or is_league)
