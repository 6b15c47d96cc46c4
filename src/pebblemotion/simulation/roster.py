"""A shift's robots: those that are listed, or so many at random."""

from dataclasses import replace
from pathlib import Path

from pebblemotion.errors import InputError
from pebblemotion.files import blaming
from pebblemotion.formats.instances import pebble_table
from pebblemotion.formats.instances.contents import Contents, Pebble
from pebblemotion.formats.instances.random_pebbles import draw_starts
from pebblemotion.formats.instances.reading import Reading
from pebblemotion.formats.instances.table_columns import ROBOTS
from pebblemotion.formats.notes import remark
from pebblemotion.formats.parsing.text import read_text
from pebblemotion.model.goal_kinds import ANYWHERE
from pebblemotion.model.instance import Instance
from pebblemotion.model.vehicle import Vehicle


class Roster:
    """For a layout that lists robots or none. `vehicle` has what a robot's own does not say.

    Attributes
    ----------
    vehicles, types
        The distinct ones, in order of first mention.
    layout
        That for those types.
    """

    def __init__(self, layout: Contents, vehicle: Vehicle) -> None:
        listed, self._count = layout.pebbles, None
        if league := layout.league:
            if listed is not None:
                raise InputError("a League problem has robots of its own")
            starts = enumerate(map(league.board.vertices.__getitem__, league.starts))
            listed, self._count = [Pebble(*each, ANYWHERE) for each in starts], league.team_size
        if any(each.goal is not ANYWHERE or each.is_pinned for each in listed or ()):
            remark("the robots' goals and pins play no part in a shift")
        if (site := layout.board.site) and site.types:
            vehicle = vehicle.or_else(Vehicle(site.default_type))  # So that a record says it.
        self._listed = listed and [
            each._replace(vehicle=each.vehicle.or_else(vehicle)) for each in listed
        ]
        self.vehicles = list(dict.fromkeys(each.vehicle for each in self._listed or ())) or [
            vehicle
        ]
        self.types = list(dict.fromkeys(each.type for each in self.vehicles))
        self.layout = layout.for_types(self.types)

    def instance(self, count: int | None, seed: int) -> Instance:
        """So many robots with no goals; by default those that the layout says."""
        board, robots = self.layout.board, self._listed
        if count is None and robots is None:
            raise InputError("the layout has no robots; give a number or a table with --robots")
        if (count := self._count or len(robots or ()) if count is None else count) < 1:
            raise InputError("a shift needs at least one robot")
        if robots is None:
            starts = enumerate(draw_starts(board, count, seed, vehicle := self.vehicles[0]))
            robots = [Pebble(*each, ANYWHERE, vehicle=vehicle) for each in starts]
        if count > len(robots):
            raise InputError(f"{count:,} robots were asked for, but {len(robots):,} are listed")
        start = {each.name: each.start for each in robots[:count]}
        vehicles = {each.name: each.vehicle for each in robots[:count]}
        return Instance(board, start, dict.fromkeys(start, ANYWHERE), vehicles=vehicles)


def with_robot_table(layout: Contents, path: Path, encoding: str | None = None) -> Contents:
    """The layout with the robots of that table, in place of any that it has."""
    with blaming(path):
        table = pebble_table.read(read_text(path, encoding), Reading(), layout, ROBOTS)
        robots = table.instance()
    # The table may call the vertices by their labels, and the tasks by their ids.
    names = layout.board.for_types(robots.robots.types).vertices
    starts = zip(table.pebbles or (), robots.start_indices.tolist(), strict=True)
    return replace(layout, pebbles=[each._replace(start=names[at]) for each, at in starts])
