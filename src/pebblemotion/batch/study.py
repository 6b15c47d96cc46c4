"""A study: one shift for each layout, number of robots and seed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from pebblemotion.batch.job import Row, Runner, Stage, failure
from pebblemotion.errors import InputError
from pebblemotion.simulation.run import Simulation
from pebblemotion.simulation.scenario import Scenario, ShiftInputs

# A row has the places that lose most, and not all.
_MOST_PLACES = 10


@dataclass(frozen=True)
class StudyRun:
    """A `Job`, whose row gets the answers of `Shift.as_dict`."""

    scenario: Scenario
    row: Row
    time_limit = None

    def perform(self, progress: Callable[..., None]) -> Iterator[tuple[Stage, Row]]:
        yield "simulating", {}
        try:
            answers = Simulation(self.scenario).run(progress).as_dict()
            places = {key: answers[key][:_MOST_PLACES] for key in ("waypoints", "lanes", "stops")}
            yield "done", {"status": "done"} | answers | places
        except Exception as error:
            yield "done", failure(error)


class Study:
    """`layouts` are by name. `rows` has the runs that are over, in the order of the arguments."""

    def __init__(
        self, layouts: Mapping[str, ShiftInputs], counts: Sequence[int | None], seeds: Sequence[int]
    ) -> None:
        self._layouts, self._cases = layouts, list(product(layouts, counts, seeds))
        self._rows: dict[int, Row] = {}
        # A mistake in the options should be one message, and not an error in every row.
        for layout in layouts:
            Simulation(self._scenario(layout, min(counts, key=lambda each: each or 0), seeds[0]))

    def __len__(self) -> int:
        return len(self._cases)

    @property
    def ended(self) -> int:
        return len(self._rows)

    @property
    def rows(self) -> list[Row]:
        return [self._rows[case] for case in sorted(self._rows)]

    def run(self, runner: Runner, report: Callable[[Row], None]) -> None:
        def record(row: Row) -> None:
            row.pop("digest", None)
            self._rows[row.pop("case")] = row
            report(row)

        def runs() -> Iterator[StudyRun]:
            # The longest first, so that no core is left with one of them at the end.
            for case, (layout, robots, seed) in sorted(enumerate(self._cases), key=_size):
                row = {"case": case, "layout": layout, "robots": robots, "seed": seed}
                try:
                    yield StudyRun(self._scenario(layout, robots, seed), row)
                except InputError as error:
                    record(row | failure(error))

        for row in runner(runs()):
            record(row)

    def _scenario(self, layout: str, robots: int | None, seed: int) -> Scenario:
        return self._layouts[layout].scenario(robots, seed, list(self._layouts.values()))


def _size(case: tuple[int, tuple[str, int | None, int]]) -> int:
    return -(case[1][1] or 0)
