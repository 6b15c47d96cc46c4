"""The deadline, the count of work and the move allowance that all long work answers to.

This module stays interpreted on purpose. Python handles a pending Ctrl-C on entering an
interpreted function, so a compiled loop that calls `check` now and then is interruptible too.
"""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, partial
from importlib import import_module
from types import ModuleType
from typing import NamedTuple, Self, TypeVar

from pebblemotion.errors import InputError, LimitReached

DEFAULT_MAX_MOVES = 500_000_000
SECOND = 100_000_000
"""About a second's work. Each kernel scales its own count to this unit, so no plan depends on a
clock; `benchmarks/contributions.py` shows how well they agree."""

# A log is longer than its plan until detours are dropped, so it may overshoot by this much.
_LOG_SLACK = 1 << 24
_SECONDS_BETWEEN_REPORTS = 0.1
# The deadline leaves this long for each move of the plan, which must still be weighed and verified.
_SECONDS_A_MOVE = 2.5e-8
# And for each byte that a search keeps in small objects, which must still be freed.
_SECONDS_A_BYTE = 1.5e-9
_SECONDS_BETWEEN_LOOKS = 0.01

_Result = TypeVar("_Result")


class _ProgressTuple(NamedTuple):
    stage: str
    moves: int
    seconds: float


class Progress(_ProgressTuple):
    """What a progress callback receives, about ten times a second. It unpacks to three values.

    Attributes
    ----------
    stage, seconds
        "solving" or "improving", and the time since the solve began.
    moves
        The length of the best plan, or while there is none, of the one being made.
    cost, bound
        The best plan's cost, and what no plan can beat. None until there is a plan.
    """

    cost: float | None = None
    bound: float | None = None

    def __new__(
        cls,
        stage: str,
        moves: int,
        seconds: float,
        cost: float | None = None,
        bound: float | None = None,
    ) -> Self:
        progress = super().__new__(cls, stage, moves, seconds)
        progress.cost, progress.bound = cost, bound
        return progress


class TooManyMoves(LimitReached):
    """The move allowance is spent."""


class OutOfTime(LimitReached):
    """The deadline has passed."""


class WorkSpent(OutOfTime):
    """The same for a deadline in counted work."""


class OutOfMemory(LimitReached, MemoryError):
    """The system would give no more."""

    def __init__(self, message: str = "out of memory") -> None:
        super().__init__(message)


@dataclass
class _Account:
    """What all the copies of one solve's limits have in common."""

    next_report: float = _SECONDS_BETWEEN_REPORTS
    work: float = 0
    moves: int = 0
    memory: int = 0
    cost: float | None = None
    bound: float | None = None


class Limits:
    """One solve's deadline, work, move allowance and progress callback. The clock starts here."""

    def __init__(
        self,
        time_limit: float | None = None,
        max_moves: int = DEFAULT_MAX_MOVES,
        progress: Callable[[Progress], object] | None = None,
    ) -> None:
        require_time_limit(time_limit)
        if not max_moves >= 0:
            raise InputError(f"the move limit must be 0 or more, not {max_moves}")
        self.time_limit = math.inf if time_limit is None else time_limit
        self.max_moves = max_moves
        self.stage = "solving"
        self.max_logged = max_moves + _LOG_SLACK
        self._progress = progress
        self._reserve: float = 0
        self._most_work = math.inf
        self._started = time.monotonic()
        self._account = _Account()

    @property
    def seconds(self) -> float:
        """Time spent so far."""
        return time.monotonic() - self._started

    @property
    def work(self) -> float:
        """Work spent so far."""
        return self._account.work

    @property
    def is_by_clock(self) -> bool:
        """Whether the deadline says how much is done, and not the count of work."""
        return self.stage == "improving"

    @property
    def is_out_of_time(self) -> bool:
        account = self._account
        reserve = self._reserve + _SECONDS_A_MOVE * account.moves + _SECONDS_A_BYTE * account.memory
        return time.monotonic() - self._started + reserve > self.time_limit

    def spend(self, work: float) -> None:
        """Count work. What a board keeps between solves must cost the same when it is ready."""
        self._account.work += work

    def keep(self, memory: int) -> int:
        """Count bytes that are kept in small objects until the end. Returns all of the solve's."""
        self._account.memory += memory
        return self._account.memory

    def capped(self, logged_moves: float) -> "Limits":
        """The same limits for an attempt that is not worth more than `logged_moves`."""
        return self._with(max_logged=int(min(self.max_logged, logged_moves)))

    def improving(self, seconds: float) -> "Limits":
        """The same limits for work on a plan in hand, which must also end `seconds` from now."""
        deadline = min(self.time_limit, self.seconds + seconds)
        return self._with(stage="improving", time_limit=deadline)

    def working(self, work: float) -> "Limits":
        """The same limits for a caller that cannot wait for more than this `work` in all."""
        return self._with(_most_work=work)

    def leaving(self, seconds: float) -> "Limits":
        """The same limits for work whose result takes so long to write down."""
        return self._with(_reserve=self._reserve + seconds)

    def finishing(self) -> "Limits":
        """The same limits for writing down a plan that is found, which must survive them."""
        return self._with(time_limit=math.inf, _most_work=math.inf, max_logged=1 << 62)

    def silent(self) -> "Limits":
        """The same limits for a thread that only helps, and must not report progress."""
        return self._with(_progress=None)

    @contextmanager
    def in_force(self) -> Iterator[None]:
        """Make these the `current_limits` of this thread. Memory is a limit too."""
        token = _IN_FORCE.set(self)
        try:
            yield
        except MemoryError:
            raise OutOfMemory from None
        finally:
            _IN_FORCE.reset(token)

    def note_best(self, moves: int, cost: float, bound: float) -> None:
        """Say what the reports of progress are to tell from now on."""
        self._account.moves, self._account.cost, self._account.bound = moves, cost, bound

    def check(self, logged_moves: int | None = None) -> None:
        """Raise LimitReached if time is up or the log is too long; report progress."""
        account = self._account
        if logged_moves is not None:
            if account.cost is None:
                account.moves = logged_moves
            if logged_moves > self.max_logged:
                raise self.too_many_moves()
        if self.is_out_of_time:
            raise OutOfTime(f"the time limit of {self.time_limit:g} s was reached")
        if account.work > self._most_work:
            raise WorkSpent("the solvers have had all the work allowed")
        if self._progress and (seconds := self.seconds) >= account.next_report:
            account.next_report = seconds + _SECONDS_BETWEEN_REPORTS
            self._progress(
                Progress(self.stage, account.moves, seconds, account.cost, account.bound)
            )

    def too_many_moves(self) -> TooManyMoves:
        return TooManyMoves(f"no plan was found within the limit of {self.max_moves:,} moves")

    def _with(self, **changes: object) -> "Limits":
        other = object.__new__(Limits)
        vars(other).update(vars(self), **changes)
        return other


def require_time_limit(time_limit: float | None) -> None:
    with suppress(TypeError):
        if time_limit is None or time_limit > 0:
            return
    raise InputError(f"the time limit must be above 0 seconds, not {time_limit}")


UNLIMITED = Limits().finishing()
"""For work that is no part of a solve."""

_IN_FORCE: ContextVar[Limits] = ContextVar("limits", default=UNLIMITED)


def current_limits() -> Limits:
    """For work on a board or a verdict, which a solve may wait for but is given no limits."""
    return _IN_FORCE.get()


def checkpoint() -> None:
    _IN_FORCE.get().check()


def interruptibly(call: Callable[[], _Result]) -> _Result:
    """For a library, which cannot look at the deadline. Past that, it is left to end alone."""
    limits = current_limits()
    if limits.time_limit == math.inf:
        return call()
    from concurrent.futures import Future, wait

    outcome = Future[_Result]()

    def settle() -> None:
        try:
            outcome.set_result(call())
        except Exception as error:
            outcome.set_exception(error)

    limits.check()
    threading.Thread(target=settle, daemon=True).start()
    while wait([outcome], _SECONDS_BETWEEN_LOOKS).not_done:
        limits.check()
    return outcome.result()


@cache
def library(name: str) -> ModuleType:
    """A module whose import takes longer than a short time limit."""
    return interruptibly(partial(import_module, name))
