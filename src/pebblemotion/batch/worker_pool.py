"""Worker processes that can be killed one at a time.

`ProcessPoolExecutor` would not do: when one of its processes dies, every pending job fails with
it, and it cannot stop a job that overruns.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from pebblemotion.batch.job import Job, Row, lost

# Solvers stop themselves at the time limit. One that has not by this much later is killed.
GRACE_SECONDS = 5.0
_SECONDS_BETWEEN_LOOKS = 0.3
# A watched process that gets no job for this long is ended. Starting another takes far less.
_IDLE_SECONDS = 5.0


class WorkerPool:
    """One process for each thread that is in `run`, kept for the next job until `close`."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._is_closed = False

    def run(self, job: Job, is_wanted: Callable[[], bool] | None = None) -> Row:
        """The job's row, whatever becomes of its process. It is killed once it is not wanted."""
        with self._lock:
            if self._is_closed:
                return job.row | lost("the batch was stopped")
            try:
                worker = self._take()
            except OSError as error:
                return job.row | lost(f"a worker process could not start: {error}")
            self._busy.add(worker)
        finished = worker.latest = threading.Event()
        if is_wanted:
            threading.Thread(
                target=self._watch, args=(worker, is_wanted, finished), daemon=True
            ).start()
        try:
            return worker.run(job)
        finally:
            finished.set()
            with self._lock:
                self._busy.remove(worker)
                if self._is_closed:
                    worker.close()
                else:
                    self._idle.append(worker)

    def close(self) -> None:
        """End every process, idle or not."""
        with self._lock:
            self._is_closed = True
            for worker in self._busy:
                worker.kill()
            while self._idle:
                self._idle.pop().close()

    def _watch(
        self, worker: "_Worker", is_wanted: Callable[[], bool], finished: threading.Event
    ) -> None:
        while not finished.wait(_SECONDS_BETWEEN_LOOKS):
            if not is_wanted():
                worker.kill()
        # Whoever wanted it may be gone before the next job, and will not close the pool then.
        time.sleep(_IDLE_SECONDS)
        with self._lock:
            if worker in self._idle and worker.latest is finished:
                self._idle.remove(worker)
                worker.close()

    def _take(self) -> "_Worker":
        while self._idle:
            if (worker := self._idle.pop()).is_alive:
                return worker
            worker.close()
        return _Worker()


class _Worker:
    def __init__(self) -> None:
        # It imports what this process would, and nothing from a folder of the user's data.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "pebblemotion.batch.worker", str(os.getpid())],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self._was_killed = False
        self.latest: object = None
        """Stands for the job that it was last given."""

    @property
    def is_alive(self) -> bool:
        return not self._was_killed and self._process.poll() is None

    def run(self, job: Job) -> Row:
        row, stage, began = dict(job.row), "loading", time.perf_counter()
        limit = job.time_limit
        patience = min(1.1 * (limit or 0) + GRACE_SECONDS, threading.TIMEOUT_MAX)
        alarm = threading.Timer(patience, self.kill)
        try:
            pickle.dump(job, self._requests)
            self._requests.flush()
            while stage != "done":
                stage, fields = pickle.load(self._replies)
                row |= fields
                if stage == "solving" and limit:
                    began = time.perf_counter()
                    alarm.start()
                elif stage != "solving":
                    alarm.cancel()
        except (EOFError, OSError, pickle.UnpicklingError):
            has_overrun = self._was_killed and stage == "solving" and limit
            ending = self._ending()
            if not has_overrun:
                return row | lost(f"the worker process {ending} while {stage}")
            reason = f"the time limit of {limit:g} s was passed, and the worker was stopped"
            row |= {"status": "limit", "reason": reason, "seconds": time.perf_counter() - began}
        finally:
            alarm.cancel()
        return row

    def kill(self) -> None:
        self._was_killed = True
        self._process.kill()

    def close(self) -> None:
        self.kill()
        self._process.wait()
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.close()

    def _ending(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self.close()
        code = self._process.returncode
        return f"was killed by signal {-code}" if code < 0 else f"exited with status {code}"
