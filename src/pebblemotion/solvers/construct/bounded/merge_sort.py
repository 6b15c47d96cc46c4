"""Merge sort of m pebbles on three stacks at a hub, which meets the bounds of Lemmas 9 and 11.

The pebbles form a sequence, and the *cursor* is the hub's place in it. Those before the cursor
lie on stack 1, the others on stack 0, and stack 2 is a siding in which a few wait while others
pass. A merge exchanges exactly the pairs that are out of order. It halves the longer of its two
runs again and again, so the cursor travels a distance r only O(m²/r²) times, for O(r²) moves
each: O(m² log m) in all, and O(m) transfers to exchange two pebbles.

Precondition: stack 0 has room for m - 1 pebbles, and stacks 1 and 2 together for m. What stack 1
cannot hold *spills* into the siding, and the two then trade roles.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.limits import Limits
from pebblemotion.solvers.construct.bounded.stacks import Stacks


class MergeSort:
    """Plans the transfers that sort up to `most` pebbles. The cursor starts and ends at 1."""

    def __init__(self, stacks: Stacks, most: int, limits: Limits) -> None:
        self._stacks = stacks
        self._keys: Ints = ints(most)
        self._spare: Ints = ints(most)
        self._limits = limits

    def sort(self, held: list[int], wanted: list[int], main_room: int, siding_room: int) -> None:
        """Turn the sequence of colours `held` into `wanted`."""
        # Pebbles of one colour keep their order, so that none crosses another needlessly.
        places, keys = _stable_order(held), _stable_order(wanted)
        for rank in range(len(held)):
            place = places[rank]
            self._keys[place] = keys[rank]
        self._cursor = 1
        self._spill = max(0, len(held) - 1 - main_room)
        self._main_room = main_room
        self._siding_room = siding_room
        self._crossings = 0
        self._sort(0, len(held))
        self._seek(1)

    def _sort(self, low: int, high: int) -> None:
        if high - low < 2:
            return
        middle = (low + high) // 2
        if self._cursor <= middle:
            self._sort(low, middle)
            self._sort(middle, high)
        else:
            self._sort(middle, high)
            self._sort(low, middle)
        self._merge(low, middle, middle, high, middle)
        self._merge_keys(low, middle, high)

    def _merge_keys(self, low: int, middle: int, high: int) -> None:
        """Give the keys the order that the pebbles now have."""
        for place in range(low, middle):
            self._spare[place] = self._keys[place]
        left, right = low, middle
        while left < middle:
            place = left + right - middle
            if right < high and self._keys[right] < self._spare[left]:
                self._keys[place] = self._keys[right]
                right += 1
            else:
                self._keys[place] = self._spare[left]
                left += 1

    def _merge(self, left: int, left_end: int, right: int, right_end: int, middle: int) -> None:
        """Cross each pebble in `left:left_end` with the smaller ones in `right:right_end`.

        The ranges are places from before the merge of the two runs that meet at `middle`.
        """
        while left < left_end and self._keys[left] < self._keys[right]:
            left += 1
        if left == left_end:
            return
        while self._keys[left_end - 1] < self._keys[right_end - 1]:
            right_end -= 1
        lefts = left_end - left
        rights = right_end - right
        all_cross = self._keys[left] > self._keys[right_end - 1]
        if all_cross and self._cross(left + right - middle, lefts, rights):
            return
        if lefts >= rights:
            self._merge(left + lefts // 2, left_end, right, right_end, middle)
            self._merge(left, left + lefts // 2, right, right_end, middle)
        else:
            self._merge(left, left_end, right, right + rights // 2, middle)
            self._merge(left, left_end, right + rights // 2, right_end, middle)

    def _cross(self, place: int, lefts: int, rights: int) -> bool:
        """Exchange two adjacent blocks if one fits in the siding; else do nothing."""
        stacks = self._stacks
        main = self._stack_before(place)
        siding = 3 - main
        room = self._siding_room - self._spill if main == 1 else self._main_room
        at_spill = main != self._stack_before(place + lefts + rights - 1)
        # Where the stacks trade roles no siding is free, and only two single pebbles can cross.
        fits = lefts + rights <= 2 if at_spill else min(lefts, rights) <= room
        if not fits:
            return False
        self._crossings += 1
        if self._crossings & 0xFFFF == 0:
            self._limits.check(self._crossings)
        forwards = lefts < rights or (lefts == rights and self._cursor <= place + lefts)
        self._seek(place + lefts)
        if at_spill:
            stacks.transfer(2, 1)
            stacks.transfer(0, 2)
            self._cursor += 1
        elif forwards:
            self._overtake(main, 0, siding, lefts, rights)
            self._cursor += rights - 1
        else:
            self._overtake(0, main, siding, rights, lefts)
            self._cursor -= lefts - 1
        return True

    def _overtake(self, near: int, far: int, siding: int, waiting: int, passing: int) -> None:
        for _ in range(waiting):
            self._stacks.transfer(near, siding)
        for _ in range(passing):
            self._stacks.transfer(far, near)
        for _ in range(waiting - 1):
            self._stacks.transfer(siding, near)
        self._stacks.transfer(siding, far)

    def _seek(self, place: int) -> None:
        while self._cursor < place:
            self._stacks.transfer(0, self._stack_before(self._cursor))
            self._cursor += 1
        while self._cursor > place:
            self._cursor -= 1
            self._stacks.transfer(self._stack_before(self._cursor), 0)

    def _stack_before(self, place: int) -> int:
        """Where the pebble at `place` lies once the cursor has passed it."""
        return 2 if place < self._spill else 1


def _stable_order(values: list[int]) -> list[int]:
    """Most windows are so small that NumPy's argsort would be slower."""
    return sorted(range(len(values)), key=values.__getitem__)
