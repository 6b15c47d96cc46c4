"""Running jobs on this machine's cores."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from itertools import islice

from pebblemotion.batch.job import Job, Row, Runner
from pebblemotion.batch.worker_pool import WorkerPool


@contextmanager
def local_runner(jobs: int | None) -> Iterator[Runner]:
    """A runner on `jobs` processes; by default, one for each core that we may use."""
    size = jobs or _usable_cores()

    def run(work: Iterable[Job]) -> Iterator[Row]:
        # A job holds its files' text, so it is drawn only when there is room for it.
        waiting = iter(work)
        running: set[Future[Row]] = set()
        while True:
            running |= {threads.submit(pool.run, j) for j in islice(waiting, size - len(running))}
            if not running:
                return
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in finished)

    with ThreadPoolExecutor(size) as threads, closing(WorkerPool()) as pool:
        yield run


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
