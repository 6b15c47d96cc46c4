"""The public `simulate`."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from pathlib import Path
from typing import Any

from pebblemotion.errors import InputError
from pebblemotion.files import PathLike, protect_inputs
from pebblemotion.formats.instances.contents import Contents, Pebble
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.model.board import Board
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import by_pebble
from pebblemotion.model.names import ListedNames
from pebblemotion.model.robots import vehicles_by_pebble
from pebblemotion.model.vehicle import POINT, Vehicle
from pebblemotion.simulation.answers import Shift
from pebblemotion.simulation.options import REPAIR_TIME, ShiftOptions
from pebblemotion.simulation.roster import with_robot_table
from pebblemotion.simulation.run import Simulation
from pebblemotion.simulation.scenario import ShiftInputs
from pebblemotion.solvers.options import Options


def simulate(
    layout: Any,
    robots: int | PathLike | Mapping[Any, Any] | Iterable[Any] | None = None,
    tasks: int | PathLike | Iterable[Any] | None = None,
    *,
    vehicles: Vehicle | Mapping[Any, Vehicle] | None = None,
    seconds: float | None = None,
    steps: int | None = None,
    step_time: float | None = None,
    rotation: bool = False,
    following: bool = True,
    turning: bool = False,
    stations: Sequence[Any] | None = None,
    dwell: float = 0,
    rate: float | None = None,
    delays: float = 0,
    breakdown_every: float | None = None,
    repair_time: float = REPAIR_TIME,
    seed: int = 0,
    output: PathLike | None = None,
    format: str | None = None,
    progress: Callable[[float, int], object] | None = None,
) -> Shift:
    """Run a `Fleet` through a shift, and say how much it did and where it lost time.

    Parameters
    ----------
    layout
        A `Board`, anything that `Board` accepts, or the file of a layout or of a League problem.
    robots
        A number, a table's file, or what `Fleet` takes. By default those of the layout's file.
    tasks
        A table's file, a list of `TaskRequest`s or of lists of stops, or a number of random ones.
        By default random ones without end.
    vehicles
        One `Vehicle` for all that the robots' own do not say, or `{robot: Vehicle}`.
    seconds, steps
        How long it may last, and in which unit.
    step_time, rotation, following, turning
        In steps: the seconds of planning for each, and the options of `Fleet`.
    stations, dwell, rate
        For random tasks: their stops, the time at each, and how many come in an hour or a step.
    delays
        The share of its driving that a robot loses at random.
    breakdown_every, repair_time
        The mean time for which a robot runs, and how long it then stands.
    output, format
        A file for the "record", or for a "league" result.
    progress
        Is called with the time and the number of tasks done. An exception from it ends the shift.

    Examples
    --------
    >>> simulate([("a", "b"), ("b", "c")], {"ada": "a"}, [["c", "a"]]).duration
    4
    """
    options = ShiftOptions(
        seconds=seconds,
        steps=steps,
        step_time=step_time,
        rotation=rotation,
        following=following,
        turning=turning,
        stations=stations,
        dwell=dwell,
        rate=rate,
        delays=delays,
        breakdown_every=breakdown_every,
        repair_time=repair_time,
    )
    if isinstance(robots, bool):
        raise InputError(f"robots are a number, a table's file or their starts, not {robots}")
    contents, sources = _contents(layout)
    if output is not None:
        protect_inputs(Path(output), [*sources, robots, tasks])
    count = int(robots) if isinstance(robots, Integral) else None
    if isinstance(robots, str | os.PathLike):
        contents = with_robot_table(contents, Path(robots))
    elif robots is not None and count is None:
        starts = by_pebble(robots, "robots").items()  # type: ignore[arg-type]
        contents = replace(contents, pebbles=[Pebble(*each, ANYWHERE) for each in starts])
    if not isinstance(vehicles, Vehicle | None):
        contents, vehicles = _with_vehicles(contents, vehicles), None
    inputs = ShiftInputs(contents, tasks, vehicles or POINT, options)
    scenario = inputs.scenario(count, Options(seed=seed).seed)
    return Simulation(scenario, None if output is None else Path(output), format).run(progress)


def _contents(layout: Any) -> tuple[Contents, list[Path]]:
    """With the files that were read for them."""
    if isinstance(layout, str | os.PathLike):
        file = fetch(layout)
        return file.contents, file.paths
    return Contents(layout if isinstance(layout, Board) else Board(layout)), []


def _with_vehicles(layout: Contents, vehicles: object) -> Contents:
    if layout.pebbles is None:
        raise InputError("a number of robots takes one Vehicle for all")
    given = vehicles_by_pebble(ListedNames((p.name for p in layout.pebbles), "robot"), vehicles)
    own = [p._replace(vehicle=p.vehicle.or_else(given.get(p.name, POINT))) for p in layout.pebbles]
    return replace(layout, pebbles=own)
