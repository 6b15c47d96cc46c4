"""LNS on several cores: each thread searches its own copy of the paths, and passes on its changes.

A change that was found while another thread made one is checked again, and dropped if they clash.
"""

import threading
from collections.abc import Callable, Sequence

from pebblemotion.arrays import Longs, as_array
from pebblemotion.limits import SECOND
from pebblemotion.solvers.improve.lns import Lns

# A thread looks up after this much work.
_BATCH = SECOND / 1_000


class LnsThreads:
    """The `searches` begin with the same paths, and have the same again after each `run`."""

    def __init__(self, searches: Sequence[Lns]) -> None:
        self.searches = searches
        self._lock = threading.Lock()
        # For each search, the changes that it has yet to make, with their pebbles.
        self._unseen: list[list[tuple[Longs, set[int]]]] = [[] for _ in searches]

    def run(self, goes_on: Callable[[], bool]) -> None:
        """Search while `goes_on`, which is asked on the calling thread alone."""
        from concurrent.futures import ThreadPoolExecutor

        is_over = threading.Event()

        def assist(number: int) -> None:
            while not is_over.is_set():
                self.work(number)

        try:
            with ThreadPoolExecutor(len(self.searches)) as pool:
                try:
                    others = [pool.submit(assist, n) for n in range(1, len(self.searches))]
                    while goes_on():
                        self.work(0)
                finally:
                    is_over.set()
            for other in others:
                other.result()
        finally:
            for number in range(len(self.searches)):
                self._catch_up(number)

    def work(self, number: int) -> None:
        """Let one search find a change, and bring it up to date."""
        lns = self.searches[number]
        is_changed = lns.search(_BATCH, until_changed=True)
        with self._lock:
            if not is_changed:
                self._catch_up(number)
                return
            change = lns.table.change()
            pebbles = set(as_array(lns.choice.pebbles)[: lns.choice.size].tolist())
            if self._unseen[number]:
                lns.table.undo()
                if not (pebbles.isdisjoint(self._catch_up(number)) and lns.adopt(change)):
                    return
            for other, unseen in enumerate(self._unseen):
                if other != number:
                    unseen.append((change, pebbles))

    def _catch_up(self, number: int) -> set[int]:
        """Make the others' changes, and return the pebbles that they concern."""
        lns, concerned = self.searches[number], set[int]()
        for change, pebbles in self._unseen[number]:
            lns.table.apply(change, False)
            concerned |= pebbles
        self._unseen[number].clear()
        lns.measure()
        return concerned
