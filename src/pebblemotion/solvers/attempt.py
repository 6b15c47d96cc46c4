"""What one attempt of a solver is given, and what it may answer.

An attempt is a function of a problem and a `Context`. The problem is not solved already, nor known
to be unsolvable. The function returns None if this attempt failed, and raises LimitReached if no
later one would do better.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple, Protocol, TypeAlias, TypeVar

from pebblemotion.arrays import Moves
from pebblemotion.kernels.detours import drop_detours
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.costs import Cost
from pebblemotion.solvers.options import Options

Kept = TypeVar("Kept")


class Solution(NamedTuple):
    """Moves that meet the goals."""

    moves: Moves
    lower_bound: int = 0
    """No plan has fewer moves."""
    optimal: bool = False
    """No plan is better for the problem's objective."""
    solvers: tuple[str, ...] = ()
    """The other algorithms whose moves are in it. The engine adds the solver's own name."""

    @classmethod
    def shortest(cls, moves: Moves) -> "Solution":
        """Moves that are proven fewest."""
        return cls(moves, len(moves))

    @classmethod
    def logged(cls, state: State, problem: Problem, solvers: tuple[str, ...] = ()) -> "Solution":
        """The moves of a state that began at the problem's start, without their detours."""
        drop_detours(state, problem.start)
        return cls(state.log.take(), solvers=solvers)

    @classmethod
    def joined(cls, problem: Problem, pieces: Iterable[Moves], limits: Limits) -> "Solution":
        """Legal moves one after another, likewise. The deadline does not take them away."""
        state = State(problem.rules, problem.start, limits.finishing())
        for piece in pieces:
            state.play(piece)
        return cls.logged(state, problem)


class Relation(Enum):
    """What carries over from the parts of a `Reduction`, besides their plans."""

    EQUIVALENT = auto()
    """Everything: the parts share nothing, and together they are the whole problem."""
    RELAXATION = auto()
    """Their bounds on the number of moves."""
    SUBSTITUTE = auto()
    """The same, and the one part is as good as the whole, so it takes its place."""
    RESTRICTION = auto()
    """Nothing."""


class Reduction(NamedTuple):
    """A plan in segments: moves, and parts for the engine to solve.

    Later segments may rely only on a part's goals being met.
    """

    segments: Sequence[Moves | Part]
    relation: Relation = Relation.RESTRICTION
    lift: Callable[[Moves], Moves] | None = None
    """For a single part on another board, or with other goals: its plan as one for the whole."""
    is_main_way: bool = False
    """Few other solvers apply, so for a first plan its parts get all the searches and retries."""


class Context(Protocol):
    """The engine, as an attempt sees it."""

    options: Options
    limits: Limits
    """The deadline, the count of work, and this attempt's cap on moves."""
    number: int
    """How many attempts the solver has made on this problem. The first is the likeliest."""
    rng: Random
    """A stream that goes on from one attempt to the next."""
    work: float
    """What an attempt that can choose should spend. For a proof it grows, or is infinite."""
    known: Solution | None
    """The incumbent: the best plan so far."""

    @property
    def best(self) -> Solution:
        """The same, for a solver that needs a plan."""

    @property
    def cost(self) -> Cost:
        """That of the incumbent."""

    @property
    def least_cost(self) -> Cost:
        """What the distances demand."""

    def memo(self, make: Callable[[Problem, Options], Kept]) -> Kept:
        """What `make` gives for this problem, made once and shared by all solvers."""

    def prove(self, bound: float) -> None:
        """Report that no plan costs less, in the objective's unit. That may end the attempt."""

    def solve(self, problem: Problem, without: Collection[str] = ()) -> Solution:
        """The best of the first plans for another solvable problem, by all but these solvers."""


Attempt: TypeAlias = Callable[[Problem, Context], Solution | Reduction | None]


def completed(
    problem: Problem,
    moves: Moves,
    context: Context,
    rest: Problem | None = None,
    without: Collection[str] = (),
) -> Solution:
    """The first `moves` of a plan, and then as few as the other solvers need to reach the goals.

    `rest` has the goals and rules for those, if they are to be narrower.
    """
    rest = replace(rest or problem, start=problem.after(moves), objective=Objective.MOVES)
    if rest.is_solved:
        return Solution(moves)
    found = context.solve(rest, without)
    whole = Solution.joined(problem, [moves, found.moves], context.limits)
    return whole._replace(solvers=found.solvers)


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))
