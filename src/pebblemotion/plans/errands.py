"""Whether the stops that a shift's record says were served could have been."""

from collections.abc import Iterator

from pebblemotion.errors import InvalidPlan
from pebblemotion.model.lookup import stop_places
from pebblemotion.model.names import Name, shown
from pebblemotion.records.shift import Release, ShiftRecord, TaskChange
from pebblemotion.verifier.timed_moves import TimedMoves

# A record's times are rounded.
_SLACK = 1e-5


class Errands:
    """A task's stops are served in turn, by one robot that has stood on each for its dwell."""

    def __init__(self, record: ShiftRecord, table: TimedMoves) -> None:
        self._record, self._table = record, table
        self._arrivals = [table.ends[own] for own in table.moves_of]
        self._releases: dict[int, Release] = {}
        self._served: dict[int, int] = {}
        # By robot: the task that it has begun, and when it last served a stop.
        self._carries: dict[Name, int] = {}
        self._last_served: dict[Name, float] = {}

    def false_claims(self) -> Iterator[tuple[TaskChange, str]]:
        """With why. Only the first counts."""
        for event in self._record.events:
            if isinstance(event, Release):
                if self._releases.setdefault(event.task, event) is not event:
                    raise InvalidPlan(f"task {event.task} is released twice")
            elif isinstance(event, TaskChange) and event.kind == "served":
                if reason := self._out_of_turn(event) or self._not_there(event):
                    yield event, reason
                self._served[event.task], self._last_served[event.robot] = event.served, event.time
                self._carries[event.robot] = event.task
                if event.served == len(self._releases[event.task].request.stops):
                    del self._carries[event.robot]

    def _out_of_turn(self, event: TaskChange) -> str | None:
        release, carried = self._releases.get(event.task), self._carries.get(event.robot)
        if release is None or event.time + _SLACK < release.request.release_time:
            return "that task is not released yet"
        request, served = release.request, self._served.get(event.task, 0)
        if event.served != served + 1 or served == len(request.stops):
            return f"{served} of its {len(request.stops)} are served"
        if carried not in (None, event.task):
            return f"it has not finished task {carried}"
        if request.robot not in (None, event.robot) or (served and carried is None):
            return "that is another robot's"
        return None

    def _not_there(self, event: TaskChange) -> str | None:
        instance, table, release = self._record.instance, self._table, self._releases[event.task]
        stop, robot = release.request.stops[event.served - 1], instance.pebbles.find(event.robot)
        own, arrivals = table.moves_of[robot], self._arrivals[robot]
        made = arrivals.searchsorted(event.time + _SLACK)
        if made < len(own) and table.begins[own[made]] < event.time - _SLACK:
            return "it is driving"
        vertex = table.targets[own[made - 1]] if made else instance.start_indices[robot]
        if vertex not in stop_places(instance.board, stop.at):
            return f"it is on {table.vertex(vertex)}, and not on {shown(stop.at)}"
        due = max(release.time, release.request.release_time, self._last_served.get(event.robot, 0))
        if self._record.rules.turning and event.time <= due:
            return "a stop takes a step of its own"
        stood = event.time - max(due, arrivals[made - 1] if made else 0)
        if stood + _SLACK < stop.dwell:
            return f"it has stood there for {stood:g}, and not {stop.dwell:g}"
        return None
