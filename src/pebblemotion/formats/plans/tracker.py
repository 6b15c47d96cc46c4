"""The CSV of the MAPF Tracker: a row for each plan, with a string of directions for each agent."""

import re
from typing import NamedTuple, TypeAlias

from pebblemotion.arrays import as_array
from pebblemotion.errors import InputError, InvalidPlan
from pebblemotion.formats.notes import note
from pebblemotion.formats.parsing.cells import flag
from pebblemotion.formats.parsing.table import TableRow
from pebblemotion.formats.parsing.text import whole_number
from pebblemotion.formats.plans.vertex_names import require_grid
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.plans.timed import Places, Subject, TimedPlan, Track, from_tracks
from pebblemotion.plans.verify import verify

PLAN_HEADING = "solutionplan"
_RUN = re.compile(r"([0-9]{0,9})([udlrw])|(\S)")
WAYS = {"u": (0, -1), "d": (0, 1), "l": (-1, 0), "r": (1, 0)}
# Run lengths let a small file stand for any number of moves. The Tracker's own have a few million.
MAX_MOVES = 20_000_000
_Runs: TypeAlias = list[tuple[int, str]]


class _Record(NamedTuple):
    line: int
    cells: dict[str, str]

    @property
    def scenario(self) -> tuple[str, ...]:
        return tuple(self.cells.get(key, "") for key in ("mapname", "scentype", "typeid"))

    @property
    def downs(self) -> tuple[int, ...]:
        """What "d" may add to y. A download may lack the flag, and yet have "u" raise y."""
        if not (flip := self.cells.get("flipupdown", "").strip()):
            return 1, -1
        if (is_flipped := flag(flip)) is None:
            raise InputError(f"line {self.line}: flip_up_down is {shown(flip)}, not true or false")
        return (-1 if is_flipped else 1,)

    def runs(self, pebbles: int) -> list[_Runs]:
        strings = self.cells.get(PLAN_HEADING, "").rstrip().lower().removeprefix("null").split("\n")
        if len(strings) > max(pebbles, 1):
            raise InputError(
                f"line {self.line}: solution_plan has {len(strings):,} lines, "
                f"not one for each of {pebbles:,}"
            )
        # Agents that never move have empty strings, which leave no trace at the end.
        strings += [""] * (pebbles - len(strings))
        runs = [_runs(each, self.line + number) for number, each in enumerate(strings)]
        if sum(count for own in runs for count, way in own if way != "w") > MAX_MOVES:
            raise InputError(f"line {self.line}: the plan has more than {MAX_MOVES:,} moves")
        return runs


def parse(headings: list[str], rows: list[TableRow], subject: Subject) -> TimedPlan:
    """The plan among `rows` for the instance's number of pebbles, and for its scenario."""
    if not isinstance(subject, Instance):
        raise InputError("a MAPF Tracker plan holds no starts, so give its scenario, not a map")
    require_grid(subject.board)
    row = _for_scenario(_for_count(headings, rows, len(subject.pebbles)), subject)
    runs = row.runs(len(subject.pebbles))
    if not any(runs) and not subject.goals.are_met(subject.start_indices):
        raise InputError(f"line {row.line}: the row has no solution_plan")
    usual = _plan(subject, runs, row.downs[0])
    if len(row.downs) > 1 and not _is_valid(usual, subject):
        flipped = _plan(subject, runs, -1)
        is_nearer = _arrivals(subject, runs, -1) > _arrivals(subject, runs, 1)
        if is_nearer or _is_valid(flipped, subject):
            note("flip_up_down is not given; u is read as raising y, as that fits the scenario")
            return flipped
    return usual


def _for_count(headings: list[str], rows: list[TableRow], pebbles: int) -> list[_Record]:
    every = [_Record(line, dict(zip(headings, cells, strict=False))) for line, cells in rows]
    given = [row.cells.get("agents", "") for row in every]
    counts = list(map(whole_number, given)) if "agents" in headings else [pebbles] * len(every)
    for row, text, count in zip(every, given, counts, strict=True):
        if count is None and row.cells.get(PLAN_HEADING):
            raise InputError(f"line {row.line}: agents is {shown(text)}, not a count")
    if pebbles not in counts:
        hint = f", only {shown(given)}; give --agents or mend the row" if given else ""
        raise InputError(f"no row has agents = {pebbles}{hint}")
    return [row for row, count in zip(every, counts, strict=True) if count == pebbles]


def _for_scenario(rows: list[_Record], instance: Instance) -> _Record:
    """A download holds all of a map's scenarios. The one that fits brings most agents home."""
    if len({row.scenario for row in rows}) > 1:
        arrivals = []
        for row in rows:
            downs, runs = row.downs, row.runs(len(instance.pebbles))
            arrivals.append(max(_arrivals(instance, runs, down) for down in downs))
        if not any(arrivals):
            raise InputError(f"none of the {len(rows):,} plans leads any agent to its goal")
        best = rows[arrivals.index(max(arrivals))]
        note(f"the file has several scenarios; the plan on line {best.line} fits best, and is read")
        rows = [row for row in rows if row.scenario == best.scenario]
    if len(rows) > 1:
        raise InputError(
            f"lines {rows[0].line} and {rows[1].line} both hold a plan that fits; keep one"
        )
    return rows[0]


def _arrivals(instance: Instance, runs: list[_Runs], down: int) -> int:
    """How many agents end on their goals, walls or no walls."""
    arrivals = 0
    for (x, y), goal, own in zip(
        instance.start.values(), instance.goal.values(), runs, strict=False
    ):
        for count, way in (run for run in own if run[1] != "w"):
            x, y = x + count * WAYS[way][0], y + count * down * WAYS[way][1]
        arrivals += (x, y) == goal
    return arrivals


def _is_valid(plan: TimedPlan, instance: Instance) -> bool:
    try:
        verify(instance, plan, unlabelled=True)
    except InvalidPlan:
        return False
    return True


def _plan(instance: Instance, runs: list[_Runs], down: int) -> TimedPlan:
    places, starts = Places(instance), instance.start.values()
    tracks = [_track(places, start, own, down) for start, own in zip(starts, runs, strict=False)]
    return from_tracks(places, tracks, None)


def _runs(directions: str, line: int) -> _Runs:
    runs = []
    for count, way, stray in _RUN.findall(directions):
        if stray:
            raise InputError(f'line {line}: {shown(directions)} is not a path such as "2rdwl"')
        runs.append((int(count or 1), way))
    if sum(count for count, _ in runs) >= 1 << 31:
        raise InputError(f"line {line}: the path {shown(directions)} has too many steps")
    return runs


def _track(places: Places, start: tuple[int, int], runs: _Runs, down: int) -> Track:
    (x, y), step = start, 0
    steps, vertices = [0], [places.index(start)]
    for count, way in runs:
        if way == "w":
            step += count
            continue
        across, along = WAYS[way]
        for _ in range(count):
            if vertices[-1] < 0:
                break  # The verifier names the first step off the board.
            x, y, step = x + across, y + down * along, step + 1
            steps.append(step)
            vertices.append(places.index((x, y)))
    return as_array(steps), as_array(vertices)
