"""Running jobs on a Dask cluster.

Each job still runs in a process of our own beside the Dask worker. So an overrun can be
stopped, a crash takes no other job along, and long compiled loops never stall the heartbeat.
"""

import importlib
import logging
import pickle
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from pebblemotion.batch.extras import import_extra
from pebblemotion.batch.job import Job, Row, Runner, lost
from pebblemotion.batch.worker_pool import WorkerPool
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.formats.notes import note
from pebblemotion.version import __version__

_JOBS_PER_THREAD = 2
_pools: dict[str, WorkerPool] = {}
"""On a Dask worker: the processes of each batch that it serves."""


@contextmanager
def cluster_runner(address: str, jobs: int | None) -> Iterator[Runner]:
    """A runner on the scheduler at `address`, with at most so many `jobs` out at once."""
    distributed = import_extra("distributed", "--scheduler", "dask")
    try:
        client = distributed.Client(address)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    batch = uuid.uuid4().hex
    # Older releases of Dask do not have this error.
    closed = getattr(distributed.client, "ClosedClientError", CancelledError)

    def run(work: Iterable[Job]) -> Iterator[Row]:
        waiting = iter(work)
        rows: dict[Any, Row] = {}
        try:
            while True:
                room = jobs or _JOBS_PER_THREAD * max(1, sum(client.nthreads().values()))
                for job in islice(waiting, max(0, room - len(rows))):
                    request = ("_run_on_worker", batch, __version__, pickle.dumps(job))
                    rows[client.submit(_caller(), *request, pure=False)] = job.row
                if not rows:
                    return
                # Waking now and then lets workers that have just joined get their share.
                with suppress(TimeoutError):
                    distributed.wait(list(rows), timeout=2, return_when="FIRST_COMPLETED")
                for future in [each for each in rows if each.done()]:
                    yield _row_of(future, rows.pop(future))
        except (OSError, CancelledError, closed):
            raise LimitReached(
                f"the scheduler at {address} was lost; run again to resume"
            ) from None

    with _without_tracebacks(), client:
        _require_installed(client)
        try:
            yield run
        finally:
            # Dask cannot interrupt a task, so without this our processes would work on.
            with suppress(Exception):
                client.run(_caller(), "_dismiss", batch, on_error="ignore", callback_timeout=10)


def _caller() -> Callable[..., Any]:
    """Calls a function of this module by name, or gives None where the package is missing.

    A local function travels whole. With one of the module's, such a worker would die unpacking it.
    """

    home = __name__

    def call(name: str, *arguments: object) -> Any:
        try:
            module = importlib.import_module(home)
        except ImportError:
            return None
        return getattr(module, name)(*arguments)

    return call


@contextmanager
def _without_tracebacks() -> Iterator[None]:
    """Dask's client logs a traceback for a lost scheduler, which we report in a line."""

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info

    logger = logging.getLogger("distributed.client")
    logger.addFilter(is_plain)
    try:
        yield
    finally:
        logger.removeFilter(is_plain)


def _require_installed(client: Any) -> None:
    versions = client.run(_caller(), "_version")
    for worker, version in versions.items():
        if version is None:
            raise InputError(f"install pebblemotion on the Dask worker {worker}")
        if version != __version__:
            raise InputError(f"the worker {worker} has pebblemotion {version}, not {__version__}")
    if not versions:
        note("the cluster has no workers yet; waiting for one")


def _row_of(future: Any, known: Row) -> Row:
    try:
        row = future.result()
    except CancelledError:
        raise
    except Exception as error:
        return known | lost(f"the cluster gave up on it: {error!r}")
    if row is None:
        raise InputError("install pebblemotion on the Dask worker that has just joined")
    return dict(row)


def _version() -> str:
    return __version__


def _run_on_worker(batch: str, version: str, pickled: bytes) -> Row:
    job: Job = pickle.loads(pickled)
    if version != __version__:
        return job.row | lost(f"a worker has pebblemotion {__version__}, not {version}")
    import distributed

    pool, worker = _pools.setdefault(batch, WorkerPool()), distributed.get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    # A client that is killed dismisses nobody, but its tasks are cancelled.
    return pool.run(job, is_wanted=lambda: state.state != "cancelled")


def _dismiss(batch: str) -> None:
    # The closed pool stays, to turn away any job that was already on its way.
    _pools.setdefault(batch, WorkerPool()).close()
