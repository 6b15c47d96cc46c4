"""A submission to the MAPF Tracker: a plan as a row of its CSV, with a cost and a lower bound."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np

from pebblemotion.errors import InputError, LimitReached
from pebblemotion.files import PathLike
from pebblemotion.formats.instances.instance_json_writer import extras_of
from pebblemotion.formats.parsing.spreadsheet import cell_of, csv_line
from pebblemotion.formats.plans.tracker import MAX_MOVES, WAYS
from pebblemotion.formats.plans.tracker_scenario import ScenarioName
from pebblemotion.model.instance import Instance
from pebblemotion.plans.plan import Plan
from pebblemotion.problem.kinds import Objective
from pebblemotion.records.schedule import Schedule

HEADER = b"map_name,scen_type,type_id,agents,lower_cost,solution_cost,flip_up_down,solution_plan\n"
_LETTERS = {way: letter for letter, way in WAYS.items()} | {(0, 0): "w"}
# It differs from every step, so the first one begins a run.
_NO_WAY = 2


def require_suitable(instance: Instance) -> None:
    if instance.board.grid is None:
        raise InputError("the Tracker holds only plans on a grid map, and this board is not one")
    if extras := extras_of(instance):
        raise InputError(f"the Tracker cannot hold {', nor '.join(extras)}")
    if not instance.pebbles:
        raise InputError("the Tracker holds no plan without agents")


def write(schedule: Schedule, file: BinaryIO, scenario: PathLike) -> None:
    plan, name = schedule.plan, ScenarioName.parse(scenario)
    if plan.unlabelled:
        raise InputError("the Tracker gives each agent its own goal, and this plan is unlabelled")
    if len(plan) > MAX_MOVES:
        raise LimitReached(f"a plan for the Tracker has at most {MAX_MOVES:,} moves; use .npz")
    plan.check_moves().require_goal(False)
    paths = list(_paths(schedule))
    # The Tracker's cost is the length of the paths, and it reads an empty one as one wait.
    cost = schedule.sum_of_costs + paths.count("")
    cells = map(cell_of, (*name, len(paths), _lower_cost(schedule), cost))
    file.write(HEADER + csv_line([*cells, "FALSE", "\n".join(path or "w" for path in paths)]))


def _lower_cost(schedule: Schedule) -> int:
    """A bound that was proven without rotation, or on another cost, need not hold there."""
    plan, outcome = schedule.plan, schedule.plan._outcome
    is_standard = outcome and outcome.objective == Objective.SUM_OF_COSTS and outcome.following
    if isinstance(plan, Plan) and is_standard and plan.rotation:
        return int(plan.bound)
    return schedule.sum_of_costs_lower_bound


def _paths(schedule: Schedule) -> Iterator[str]:
    """Each agent's steps up to its last arrival, in runs such as "2rdwl"."""
    instance = schedule.plan.instance
    cells = np.argwhere(np.asarray(instance.board.grid))[:, ::-1]
    for pebble in range(len(instance.pebbles)):
        ways = np.diff(cells[schedule.path_indices(pebble)], axis=0)
        starts = np.flatnonzero(np.diff(ways, axis=0, prepend=_NO_WAY).any(axis=1))
        runs = zip(np.diff(starts, append=len(ways)).tolist(), ways[starts].tolist(), strict=True)
        yield "".join(f"{count if count > 1 else ''}{_LETTERS[x, y]}" for count, (x, y) in runs)
