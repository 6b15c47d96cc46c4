# cython: boundscheck=False
"""Lowering the robots' weighted delays in the look-ahead.

One robot takes a better path. Those that it displaces look for new ones in turn, with backtracking
as in PIBT, and the change is kept unless the sum rises. After Yukhnevich and Andreychuk, "Enhancing
PIBT via Multi-Action Operations", but with a search in place of their list of operations.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import RouteRows
from pebblemotion.fleet.stepper.window_search import WindowSearch
from pebblemotion.randomness import Random

# One change may take so many searches, and more as its robot's weight is higher. That bounds the
# recursion too. One robot has so many of them.
_FEWEST_SEARCHES, _MOST_SEARCHES, _TRIES = 24, 250, 2
# Displacing a robot counts as a random delay below this, so that attempts differ.
_PENALTY = 20
# For a robot that is displaced itself it counts so much more, or changes would grow without end in
# a crowd. If robots turn, each step sooner adds the second, as the next needs time for that.
_PASSED_ON, _HASTE = 100, 20
# A robot may lose this much more than the gains so far allow, as the next may make it up.
_CREDIT = 128
# So many in a hundred changes begin with the first step, and the others with any.
_WHOLE = 30
_LARGEST_DELAY = 1 << 20


class WindowLns:
    """`weights` has each robot's, and `gains` counts the changes that lowered the sum."""

    def __init__(
        self, ahead: LookAhead, routes: RouteRows, weights: Ints, stays: Ints, rng: Random
    ) -> None:
        room = len(weights)
        self._ahead, self._weights, self._rng = ahead, weights, rng
        self._search = WindowSearch(ahead, routes, stays, rng)
        self.gains = self._turn = self._size = self._gain = self._searches = self._penalty = 0
        self._to_leave = ahead.transitions.to_leave
        # Where a row of robots takes many steps to move, plans of equal worth must not alternate.
        self._least_gain = 0 if ahead.transitions.following else 1
        # The robots of the present change, the step after which each is new, and its old path.
        self._robot: Ints = ints(room)
        self._after: Ints = ints(room)
        self._old: Ints = ints(room * ahead.depth)

    def replan(self, robot: int, after: int) -> bool:
        """Try a change for the robot's steps after this one. False if they have no delay."""
        after = max(after, self._ahead.paused[robot])
        if self._ahead.where[robot] < 0 or not self._search.delay(robot, after):
            return False
        self._search.fixed.clear()
        self._size = self._gain = 0
        self._searches = min(_FEWEST_SEARCHES + self._weights[robot], _MOST_SEARCHES)
        self._penalty = self._rng.below(_PENALTY)
        self._lift(robot, after)
        if self._settle(0, after) and self._gain >= self._least_gain:
            self.gains += self._gain > 0
        else:
            self._undo(0)
        return True

    def extend(self, work: int) -> int:
        """Replan the last steps of each in turn, while the `work` lasts. Returns what is left."""
        end, count = self._search.work + work, len(self._weights)
        robot = self._rng.below(count)
        for _ in range(count):
            robot = robot + 1 if robot + 1 < count else 0
            if self._search.work < end:
                self.replan(robot, self._ahead.depth - self._to_leave)
        return end - self._search.work

    def improve(self, work: int) -> bool:
        """Go on for so much `work`. False if nobody has a delay."""
        end, count, on_time = self._search.work + work, len(self._weights), 0
        while self._search.work < end and on_time < count:
            robot = self._turn = (self._turn + 1) % count
            after = 0 if self._rng.below(100) < _WHOLE else self._rng.below(self._ahead.depth)
            is_late = self.replan(robot, after) or (after > 0 and self._is_late(robot))
            on_time = 0 if is_late else on_time + 1
        return on_time < count

    def _is_late(self, robot: int) -> bool:
        is_there = self._ahead.where[robot] >= 0
        return is_there and self._search.delay(robot, self._ahead.paused[robot]) > 0

    def _lift(self, robot: int, after: int) -> None:
        """Make the robot part of the change."""
        ahead, entry = self._ahead, self._size
        self._size += 1
        self._robot[entry], self._after[entry] = robot, after
        for step in range(after + 1, ahead.depth + 1):
            self._old[entry * ahead.depth + step - 1] = ahead.transition(robot, step)
        weight = self._weights[robot]
        self._gain += weight * self._search.delay(robot, after)
        self._search.fixed.add(robot)
        ahead.unbook(robot, after + 1)

    def _settle(self, entry: int, after: int) -> bool:
        """Find paths for a robot and all that it displaces. Those that fail stay fixed."""
        robot, own = self._robot[entry], self._after[entry]
        gain, weight = self._gain, self._weights[robot]
        most = min((gain + _CREDIT) // weight, _LARGEST_DELAY)
        penalty = self._penalty + (_PASSED_ON if entry else 0)
        haste = _HASTE if entry and self._to_leave > 1 else 0
        for _ in range(_TRIES):
            self._searches -= 1
            if self._searches <= 0:
                return False
            if (delay := self._search.find(robot, own, penalty, haste, most)) < 0:
                return False
            self._gain -= weight * delay
            first = done = self._size
            is_legal = self._displace(robot, own, after)
            end = self._size
            while is_legal and done < end and self._settle(done, after):
                done += 1
            if is_legal and done == end:
                return True
            self._ahead.unbook(robot, own + 1)
            self._undo(first)
            self._gain = gain
        return False

    def _displace(self, robot: int, own: int, after: int) -> bool:
        """Book its new steps, and lift those in their way."""
        ahead = self._ahead
        for step in range(own + 1, ahead.depth + 1):
            while (count := ahead.meet(ahead.transition(robot, step), step)) > 0:
                early_enough = min(after, step - self._to_leave)
                self._lift(ahead.met[0], max(early_enough, ahead.paused[ahead.met[0]]))
            if count < 0:
                return False
        ahead.book(robot, own + 1)
        return True

    def _undo(self, first: int) -> None:
        """Give the robots from this entry on their old paths back."""
        ahead = self._ahead
        for entry in range(first, self._size):
            ahead.unbook(self._robot[entry], self._after[entry] + 1)
        for entry in range(first, self._size):
            robot = self._robot[entry]
            for step in range(self._after[entry] + 1, ahead.depth + 1):
                ahead.write(robot, step, self._old[entry * ahead.depth + step - 1])
            ahead.book(robot, self._after[entry] + 1)
        self._size = first
