"""The scene of a shift, whose moves keep their own times."""

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.model.goals import Goals
from pebblemotion.records.shift import ShiftRecord, finished_in
from pebblemotion.viewer.colours import colours
from pebblemotion.viewer.scene import Capacity, MoveRange, Scene, advance, bounds_of


class ShiftScene(Scene):
    """Its `times` count from `began`, and so do those at which tasks were `finished`."""

    def __init__(self, record: ShiftRecord, capacity: Capacity, moves: MoveRange | None) -> None:
        begin, end = bounds_of(moves, len(record))
        super().__init__(record.instance, capacity, len(record), end - begin)
        self.skipped, self.in_seconds = begin, record.rules.in_seconds
        self.start = self.start.copy()
        advance(self.start, record.movers[:begin], record.moves[:begin, 1])
        self.movers, self.targets = record.movers[begin:end], as_array(record.moves[begin:end, 1])
        self.began = int(record.times[begin:end].min()) if begin else 0
        self.times = record.times[begin:end] - self.began
        whole = record.duration - self.began if end == len(record) else 0
        self.duration = max(whole, self.times.max(initial=0))
        self.finished = np.array([each.time for each in finished_in(record.events)]) - self.began
        # With no goals to go by, robots that start far apart differ most.
        starts = Goals(record.instance.start_indices)
        self.colours = colours(self.layout.points, starts, record.instance.pebbles)
