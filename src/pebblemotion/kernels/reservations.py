# cython: boundscheck=False
"""Who holds which resource at each tick, in memory proportional to the moves.

A *tick* is a time step, a small part of one where only the order of the moves counts, or a small
part of a second. Only in seconds does a move last: it holds its target from when it begins, and
its source and its lane until it ends. Otherwise it ends as it begins, and a headway follows.
"""

import cython  # type: ignore[import-untyped]
import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.arrays import Ints, Longs, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.rules import Rules

if not cython.compiled:  # The .pxd repeats these as C constants.
    # A visit: its last tick, its first, its pebble, and the vertex that this goes to next or -1.
    LAST, FIRST, PEBBLE, ONWARD, VISIT = 0, 1, 2, 3, 4
    # A stop on a path: the vertex, the tick at which the pebble gets there, and the cost so far.
    VERTEX, TICK, COST, STOP = 0, 1, 2, 3

# Moves that wait for more others than this in one tick are taken for a cycle.
_MOST_WAITING = 64
# Looking a visit up is so much work, and shifting so many items is one more.
_WORK_A_VISIT, _SHIFTS_A_WORK = 5, 16
_STOPS_BETWEEN_CHECKS = 1 << 16


class RowPool:
    """Growing lists for loops without the GIL. Row r is `items[first[r] : end[r]]`."""

    def __init__(self, rows: int) -> None:
        self.items: Ints = np.empty(1024, np.longlong)
        self.first: Ints = ints(rows)
        self.end: Ints = ints(rows)
        self._room: Ints = ints(rows)
        self._used = 0

    def grow(self, row: int, count: int) -> int:
        """Lengthen a row by `count` items, and return where they are. It may replace `items`."""
        size = self.end[row] - self.first[row]
        if size + count > self._room[row]:
            self._room[row] = 2 * (size + count)
            if self._used + self._room[row] > len(self.items):
                with cython.gil:
                    self._enlarge(self._room[row])
            for index in range(size):
                self.items[self._used + index] = self.items[self.first[row] + index]
            self.first[row] = self._used
            self._used += self._room[row]
        self.end[row] = self.first[row] + size + count
        return self.first[row] + size

    def _enlarge(self, needed: int) -> None:
        items = np.empty(2 * (self._used + needed), np.longlong)
        items[: self._used] = np.asarray(self.items)[: self._used]
        self.items = items


class ReservationTable:
    """Each pebble's stops in `paths`, and each resource's `visits` in order of time.

    Paths change between `begin` and the next `begin`, and `undo` takes that change back. A
    *change* lists for each of some pebbles: the pebble, how many items of its path stay, how many
    follow, and then those. A pebble that has arrived stays until tick `never`. `in_seconds`, a
    stop's cost is the tick at which the move to it ends.
    """

    def __init__(self, rules: Rules, pebbles: int, in_seconds: bool = False) -> None:
        self.never = 1 << 61
        self.work = self.opens = self.closes = self.interval = self._closing = 0
        self.visits = RowPool(rules.holdings.size)
        self.paths = RowPool(pebbles)
        self._saved = RowPool(1)
        self._first_held, self._held = rules.holdings.indptr, rules.holdings.indices
        self.in_seconds, self.has_following = in_seconds, rules.following and not in_seconds
        self._headway, self._lane_headway = (0, 0) if in_seconds else (rules.headway, 1)
        self._lanes, self.has_lanes = rules.lanes, rules.has_lane_groups
        self._first_on_lane, self._on_lane = rules.lanes.held.indptr, rules.lanes.held.indices
        # The pebble whose path is being made. Within a group it keeps no headway behind itself.
        self._mover = -1
        self._rotates, self._has_groups = rules.rotation, rules.has_groups
        self._waiting: Ints = ints(_MOST_WAITING)

    def load(self, pebbles: Ints, vertices: Ints, ticks: Ints, prices: Ints | None) -> None:
        """Fill an empty table with stops in order of time, so that no visit is ever shifted.

        They cost the sum of their pebbles' `prices` so far, or else their tick. In seconds the
        prices are the moves' durations.
        """
        for index in range(len(pebbles)):
            pebble, cost = pebbles[index], ticks[index]
            if prices is not None:
                before = cost if self.in_seconds or not cost else self.cost(pebble)
                cost = before + prices[index]
            self.extend(pebble, vertices[index], ticks[index], cost)
            if index % _STOPS_BETWEEN_CHECKS == 0:
                checkpoint()
        stops: Ints = as_array(self.paths.first).copy()
        for index in range(len(pebbles)):
            self._book_stop(pebbles[index], stops[pebbles[index]], self.never)
            stops[pebbles[index]] += STOP
            if index % _STOPS_BETWEEN_CHECKS == 0:
                checkpoint()

    def arrival(self, pebble: int) -> int:
        return self.arrival_at(self.paths.end[pebble] - STOP)

    def arrival_at(self, stop: int) -> int:
        return self.paths.items[stop + (COST if self.in_seconds else TICK)]

    def cost(self, pebble: int) -> int:
        return self.paths.items[self.paths.end[pebble] - STOP + COST]

    def stop_at(self, pebble: int, tick: int) -> int:
        """The place in `paths.items` of the pebble's stop at `tick`."""
        low = self.paths.first[pebble]
        count = (self.paths.end[pebble] - low) // STOP
        while count > 1:
            half = count >> 1
            low += STOP * half if self.paths.items[low + STOP * half + TICK] <= tick else 0
            count -= half
        return low

    def place(self, pebble: int, tick: int) -> int:
        return self.paths.items[self.stop_at(pebble, tick) + VERTEX]

    def visit_from(self, resource: int, tick: int) -> int:
        """The place in `visits.items` of the first visit that lasts to `tick`, or the row's end."""
        low = self.visits.first[resource]
        count = (self.visits.end[resource] - low) // VISIT
        if count == 0:
            return low
        while count > 1:
            half = count >> 1
            low += VISIT * half if self.visits.items[low + VISIT * half + LAST] < tick else 0
            count -= half
        return low + (VISIT if self.visits.items[low + LAST] < tick else 0)

    def blocker(self, vertex: int, tick: int) -> int:
        """A pebble that holds some resource of `vertex` at `tick`, or -1."""
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            resource = self._held[link]
            visit = self.visit_from(resource, tick)
            if visit < self.visits.end[resource] and self.visits.items[visit + FIRST] <= tick:
                return self.visits.items[visit + PEBBLE]
        return -1

    def lane_blocker(self, source: int, target: int, tick: int) -> int:
        """A pebble that holds a lane group in a step in which this move, or stay, needs it."""
        for link in range(self._first_held[target], self._first_held[target + 1]):
            group = self._held[link]
            visit = self._visit_during(group, tick, 1) if group >= self._lanes.first_group else -1
            if visit >= 0:
                return self.visits.items[visit + PEBBLE]
        visit = self._visit_to_lane(source, target, tick, 0)
        return self.visits.items[visit + PEBBLE] if visit >= 0 else -1

    def lane_free_from(self, source: int, target: int, tick: int, duration: int) -> int:
        """The first tick from `tick` on at which a move could have its lane, or `never`."""
        visit = self._visit_to_lane(source, target, tick, duration) if self.has_lanes else -1
        while visit >= 0 and self.visits.items[visit + LAST] < self.never:
            tick = self.visits.items[visit + LAST] + 1 + self._lane_headway
            visit = self._visit_to_lane(source, target, tick, duration)
        return tick if visit < 0 else self.never

    def _visit_to_lane(self, source: int, target: int, tick: int, duration: int) -> int:
        row = self._lanes.row(source, target)
        for link in range(self._first_on_lane[row], self._first_on_lane[row + 1]):
            if (visit := self._visit_during(self._on_lane[link], tick, duration)) >= 0:
                return visit
        return -1

    def _visit_during(self, group: int, tick: int, duration: int) -> int:
        """A visit to a lane group that leaves no room for another of so many ticks, or -1."""
        self.work += 1
        visit = self.visit_from(group, tick - self._lane_headway)
        end = tick + duration + self._lane_headway
        is_met = visit < self.visits.end[group] and self.visits.items[visit + FIRST] < end
        return visit if is_met else -1

    def _headway_of(self, resource: int) -> int:
        return self._lane_headway if resource >= self._lanes.first_group else self._headway

    def leaver(self, vertex: int, tick: int) -> int:
        """A pebble that frees some resource of `vertex` by a move at `tick`, or -1."""
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            if self._leaves_for(self._held[link], tick) >= 0:
                return self.visits.items[self.visit_from(self._held[link], tick - 1) + PEBBLE]
        return -1

    def free_from(self, vertex: int) -> int:
        """The first tick from which a pebble could stay on `vertex` for good."""
        tick = 0
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            end = self.visits.end[self._held[link]]
            if end > self.visits.first[self._held[link]]:
                last = end - VISIT
                is_own = self.visits.items[last + PEBBLE] == self._mover
                headway = 0 if is_own else self._headway_of(self._held[link])
                tick = max(tick, self.visits.items[last + LAST] + 1 + headway)
        return tick

    def interval_count(self, vertex: int) -> int:
        """A number above that of every safe interval of `vertex`."""
        count = 1
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            resource = self._held[link]
            count += (self.visits.end[resource] - self.visits.first[resource]) // VISIT
        return count

    def find_interval(self, vertex: int, tick: int, latest: int) -> bool:
        """Whether a pebble may stand on `vertex` at some time from `tick` to `latest`.

        If so it may from `opens` to `closes`, in the *safe interval* with the number `interval`.
        """
        self.work += _WORK_A_VISIT
        self._closing = self.visit_from(vertex, tick - self._headway)
        return self._find_interval(vertex, tick, latest)

    def find_next_interval(self, vertex: int, latest: int) -> bool:
        """The same after the interval that was just found."""
        return self.closes < latest and self._find_interval(vertex, self.closes + 1, latest)

    def _find_interval(self, vertex: int, tick: int, latest: int) -> bool:
        """The vertex's own visits are gone through from `_closing`, and its groups' looked up."""
        link = first = self._first_held[vertex]
        while link < self._first_held[vertex + 1]:
            resource, asked, visit = self._held[link], tick, self._closing
            end, headway = self.visits.end[resource], self._headway
            if link == first:
                self.closes, self.interval = self.never, 0
            else:
                headway = self._headway_of(resource)
                visit = self.visit_from(resource, tick - headway)
                while visit < end and self.visits.items[visit + PEBBLE] == self._mover:
                    visit += VISIT
            while visit < end and self.visits.items[visit + FIRST] - headway <= tick:
                self.work += 1
                tick = max(tick, self.visits.items[visit + LAST] + 1 + headway)
                visit += VISIT
                if tick > latest:
                    return False
            if visit < end:
                self.closes = min(self.closes, self.visits.items[visit + FIRST] - 1 - headway)
            self.interval += (visit - self.visits.first[resource]) // VISIT
            self._closing = visit if link == first else self._closing
            link = first if tick > asked and link > first else link + 1
        self.opens = tick
        return True

    def closes_cycle(self, source: int, target: int, tick: int) -> bool:
        """Whether a move to a `target` that is free at `tick` would wait, by others, for itself.

        A rotation may, if each of its three or more pebbles takes the very vertex of the next.
        """
        self._waiting[0], count, may_rotate = target, 1, self._rotates
        while count:
            count -= 1
            vertex = self._waiting[count]
            self.work += _WORK_A_VISIT
            for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
                onward = self._leaves_for(self._held[link], tick)
                if onward < 0 or onward == vertex:
                    continue
                is_on_vertex = link == self._first_held[vertex]
                may_rotate = may_rotate and is_on_vertex
                if self._overlap(onward, source) or count == _MOST_WAITING:
                    return not (may_rotate and onward == source and vertex != target)
                if self._has_groups or not may_rotate:
                    self._waiting[count] = onward
                    count += 1
                if is_on_vertex:  # That pebble holds the groups too.
                    break
        return False

    def begin(self) -> None:
        self._saved.end[0] = self._saved.first[0]

    def cut(self, pebble: int, tick: int) -> None:
        """Keep the pebble's path only up to `tick`. It needs `lift` and `land` to go on."""
        stop = self.stop_at(pebble, tick)
        self._save(pebble, stop)
        self._release(pebble, stop, self.paths.end[pebble])
        self.paths.end[pebble] = stop + STOP
        self.land(pebble, stop - self.paths.first[pebble], tick)

    def lift(self, pebble: int) -> int:
        """Free the vertex on which a cut path ends. Returns how much of the path stays booked."""
        stop, self._mover = self.paths.end[pebble] - STOP, pebble
        self._release(pebble, stop, stop + STOP)
        return stop - self.paths.first[pebble]

    def extend(self, pebble: int, vertex: int, tick: int, cost: int) -> None:
        """Add a stop to a lifted path."""
        stop = self.paths.grow(pebble, STOP)
        self.paths.items[stop + VERTEX] = vertex
        self.paths.items[stop + TICK] = tick
        self.paths.items[stop + COST] = cost

    def land(self, pebble: int, booked: int, last: int) -> None:
        """Book the rest of a lifted path, whose pebble stays at its end up to tick `last`."""
        last = max(last, self.arrival(pebble))
        self._book(pebble, self.paths.first[pebble] + booked, last, False)

    def undo(self) -> None:
        self._write(self._saved.items, self._saved.first[0], self._saved.end[0], False)

    def change(self) -> Longs:
        """What has become of the paths since `begin`, for `apply` on a copy of this table."""
        saved, paths, pieces = self._saved, self.paths, list[ArrayLike]()
        place = saved.first[0]
        while place < saved.end[0]:
            pebble, kept = saved.items[place], saved.items[place + 1]
            rest = np.asarray(paths.items)[paths.first[pebble] + kept : paths.end[pebble]]
            pieces += [[pebble, kept, len(rest)], rest]
            place += 3 + saved.items[place + 2]
        return np.concatenate(pieces, dtype=np.longlong)

    def apply(self, change: Ints, is_in_doubt: bool) -> bool:
        """Begin and make a `change`. One that is in doubt is refused if it breaks a rule."""
        self.begin()
        place = 0
        while is_in_doubt and place < len(change):
            self._save(change[place], self.paths.first[change[place]] + change[place + 1])
            place += 3 + change[place + 2]
        if self._write(change, 0, len(change), is_in_doubt):
            return True
        self.undo()
        return False

    def _leaves_for(self, resource: int, tick: int) -> int:
        """Where the pebble goes whose visit to `resource` ends with a move at `tick`, or -1."""
        visit = self.visit_from(resource, tick - 1)
        if visit == self.visits.end[resource] or self.visits.items[visit + LAST] != tick - 1:
            return -1
        return self.visits.items[visit + ONWARD]

    def _overlap(self, one: int, other: int) -> bool:
        """Whether two vertices have a resource in common."""
        for link in range(self._first_held[one], self._first_held[one + 1]):
            if self._holds(other, self._held[link]):
                return True
        return False

    def _holds(self, vertex: int, resource: int) -> bool:
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            if self._held[link] == resource:
                return True
        return False

    def _write(self, change: Ints, begin: int, end: int, is_in_doubt: bool) -> bool:
        place = begin
        while place < end:
            pebble = change[place]
            stop = self.paths.first[pebble] + change[place + 1]
            self._release(pebble, stop, self.paths.end[pebble])
            self.paths.end[pebble] = stop
            place += 3 + change[place + 2]
        place = begin
        while place < end:
            pebble, count = change[place], change[place + 2]
            stop = self.paths.grow(pebble, count)
            for index in range(count):
                self.paths.items[stop + index] = change[place + 3 + index]
            if not self._book(pebble, stop, self.never, is_in_doubt):
                return False
            place += 3 + count
        return True

    def _save(self, pebble: int, stop: int) -> None:
        count = self.paths.end[pebble] - stop
        place = self._saved.grow(0, 3 + count)
        self._saved.items[place] = pebble
        self._saved.items[place + 1] = stop - self.paths.first[pebble]
        self._saved.items[place + 2] = count
        for index in range(count):
            self._saved.items[place + 3 + index] = self.paths.items[stop + index]

    def _release(self, pebble: int, stop: int, end: int) -> None:
        """Take out the visits of the stops from `stop` to `end`, and of the lanes after them."""
        while stop < end:
            vertex = self.paths.items[stop + VERTEX]
            for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
                self._remove(self._held[link], self.paths.items[stop + TICK])
            row = self._lane_after(pebble, stop)
            for link in range(self._first_on_lane[row], self._first_on_lane[row + 1]):
                self._remove(self._on_lane[link], self.arrival_at(stop + STOP) - 1)
            stop += STOP

    def _remove(self, resource: int, tick: int) -> None:
        visit = self.visit_from(resource, tick)
        self.visits.end[resource] -= VISIT
        self._shift(visit + VISIT, visit, self.visits.end[resource] - visit)

    def _book(self, pebble: int, first: int, last: int, is_in_doubt: bool) -> bool:
        """Enter the visits from the stop `first` on. If one breaks a rule, the path ends there."""
        stop, before, self._mover = first, -1, pebble
        while stop < self.paths.end[pebble]:
            if is_in_doubt and not self._may_book(pebble, before, stop, last):
                self._release(pebble, first, stop)
                self.paths.end[pebble] = first
                return False
            self._book_stop(pebble, stop, last)
            stop, before = stop + STOP, self.paths.items[stop + VERTEX]
        return True

    def _until(self, pebble: int, stop: int, last: int) -> int:
        return last if stop + STOP == self.paths.end[pebble] else self.arrival_at(stop + STOP) - 1

    def _lane_after(self, pebble: int, stop: int) -> int:
        if not self.has_lanes or stop + STOP == self.paths.end[pebble]:
            return 0
        return self._lanes.row(
            self.paths.items[stop + VERTEX], self.paths.items[stop + STOP + VERTEX]
        )

    def _book_stop(self, pebble: int, stop: int, last: int) -> None:
        vertex, first = self.paths.items[stop + VERTEX], self.paths.items[stop + TICK]
        onward, leaves, until = -1, last, self._until(pebble, stop, last)
        if stop + STOP < self.paths.end[pebble]:
            onward = self.paths.items[stop + STOP + VERTEX]
            leaves = self.paths.items[stop + STOP + TICK]
        for link in range(self._first_held[vertex], self._first_held[vertex + 1]):
            resource = self._held[link]
            # Visits must not overlap, and the next stop's carries on with a group that both hold.
            is_kept = self.in_seconds and onward >= 0 and self._holds(onward, resource)
            self._insert(resource, first, leaves - 1 if is_kept else until, pebble, onward)
        row = self._lane_after(pebble, stop)
        for link in range(self._first_on_lane[row], self._first_on_lane[row + 1]):
            self._insert(self._on_lane[link], leaves, until, pebble, -1)

    def _insert(self, resource: int, first: int, last: int, pebble: int, onward: int) -> None:
        later = self.visits.end[resource] - self.visit_from(resource, first)
        visit = self.visits.grow(resource, VISIT) - later
        self._shift(visit, visit + VISIT, later)
        self.visits.items[visit + LAST] = last
        self.visits.items[visit + FIRST] = first
        self.visits.items[visit + PEBBLE] = pebble
        self.visits.items[visit + ONWARD] = onward

    def _shift(self, source: int, target: int, count: int) -> None:
        self.work += _WORK_A_VISIT + count // _SHIFTS_A_WORK
        if cython.compiled:
            memmove(  # type: ignore[name-defined]  # noqa: F821
                cython.address(self.visits.items[target]),
                cython.address(self.visits.items[source]),
                8 * count,
            )
        else:
            items = np.asarray(self.visits.items)
            items[target : target + count] = items[source : source + count]

    def _may_book(self, pebble: int, before: int, stop: int, last: int) -> bool:
        vertex, first = self.paths.items[stop + VERTEX], self.paths.items[stop + TICK]
        until = self._until(pebble, stop, last)
        if not self.find_interval(vertex, first, first) or self.closes < until:
            return False
        if self._lane_after(pebble, stop):
            onward = self.paths.items[stop + STOP + VERTEX]
            leaves = self.paths.items[stop + STOP + TICK]
            if self._visit_to_lane(vertex, onward, leaves, until + 1 - leaves) >= 0:
                return False
        return before < 0 or self.in_seconds or not self.closes_cycle(before, vertex, first)
