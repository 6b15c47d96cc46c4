"""Tasks that go wrong inside a real worker process, which imports this module to unpickle them."""

import os
import signal
import time
from dataclasses import dataclass
from pathlib import Path

import pebblemotion as pm
from pebblemotion.batch.task import BatchTask

STAR = [(0, 1), (0, 2), (0, 3)]


class Stuck(pm.Instance):
    """An instance on which the solver never gets to look at its clock."""

    def __getattribute__(self, name):
        if name == "start_indices":
            time.sleep(600)
        return super().__getattribute__(name)


@dataclass
class Mishap:
    """Stands in for an InstanceFile."""

    kind: str
    dask_worker: int | None = None
    marker: Path | None = None

    def instance(self, agents, seed):
        if self.marker:
            self.marker.write_text(str(os.getpid()))
        if self.kind == "dies":
            os.kill(os.getpid(), signal.SIGKILL)
        if self.kind == "raises":
            raise KeyError("oops")
        if os.getppid() == self.dask_worker:
            os.kill(self.dask_worker, signal.SIGKILL)
        return (Stuck if self.kind == "hangs" else pm.Instance)(STAR, [1, 2], [2, 1])


def task(kind, time_limit=None, **details):
    return BatchTask(Mishap(kind, **details), None, {"time_limit": time_limit}, {"instance": kind})


def statuses(rows):
    return sorted((row["instance"], row["status"]) for row in rows)
