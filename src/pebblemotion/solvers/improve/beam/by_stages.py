"""One staged beam search on a window of the incumbent, as wide as the work allows.

The first takes the whole plan or, on a large board, the last part of a peeling. Later ones take
random windows, and random scores.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution, completed
from pebblemotion.solvers.improve.beam.score import Penalties, squared_distances
from pebblemotion.solvers.improve.beam.stages import Settings, Stages
from pebblemotion.solvers.improve.window import Window
from pebblemotion.solvers.options import Options
from pebblemotion.structure.cycles import Cycles

# The table of distances has every pair of vertices, and takes 27 MB for this many.
_MOST_VERTICES = 2600
# A narrower beam does no better than peeling, and one this wide takes about 50 MB.
_LEAST_WIDTH, _MOST_WIDTH = 10, 200_000
# Exact search already shortens windows of so few moves, and so many take seconds at any width.
_FEWEST_MOVES, _MOST_MOVES = 24, 400_000
# A smaller share of the plan is not worth the time.
_LEAST_SHARE_OF_PLAN = 0.05
# Windows down to this share of the longest are tried. Short ones are searched more widely.
_LEAST_SHARE_OF_LONGEST = 0.2
# The first search takes about this share of the moves of a peeling.
_USUAL_SHARE = 0.62
# Each weight of the score is varied by up to this factor.
_VARIETY = 1.5
# Scoring a move takes so much work. A state takes as long as so many, and so many for each hole.
_WORK_A_MOVE, _MOVES_A_STATE, _MOVES_A_HOLE = 4.5, 2, 4
# A pebble passes another by a turn of a cycle, which the beam sees only if it is this short.
_SHORT_CYCLE = 8
_SAMPLED_EDGES, _LEAST_SHARE_ON_SHORT_CYCLES = 32, 0.75


def attempt(problem: Problem, context: Context) -> Solution | None:
    best, rng, limits, is_first = context.best, context.rng, context.limits, not context.number
    if is_first and not _has_short_cycles(problem.structure):
        raise LimitReached("a beam search would stall on this board's long cycles")
    window = Window(problem, best.moves, *_ends(best.moves, None if is_first else rng))
    piece = window.longest_piece()
    inside, length = piece.part.problem, len(piece.moves)
    if length <= _FEWEST_MOVES or not _has_short_cycles(inside.structure):
        return None
    a_width = (
        length * (_USUAL_SHARE if is_first else 1) * (_MOVES_A_STATE + _MOVES_A_HOLE * inside.holes)
    )
    width = int(
        np.clip(context.work / _WORK_A_MOVE / a_width, _LEAST_WIDTH, _MOST_WIDTH // inside.holes)
    )
    settings = Settings(
        width, max(width * a_width, context.work / _WORK_A_MOVE), rng.below(1 << 30)
    )
    is_backwards = not is_first and rng.below(2) == 1
    if is_backwards:
        inside = inside.between(inside.goal, inside.start)
    state = State(inside.rules, inside.start, limits)
    squares = context.memo(_Squares).of(piece.part, limits)
    stages = Stages(state, inside.goal, squares, settings if is_first else _varied(settings, rng))
    is_in_reach = stages.run(length)
    limits.spend(_WORK_A_MOVE * stages.work)
    if not is_in_reach:
        return None
    # What the search leaves undone, when it is stuck or out of work, goes to the other solvers.
    found = completed(inside, Solution.logged(state, inside).moves, context)
    moves = window.spliced(np.flip(found.moves) if is_backwards else found.moves, piece)
    return Solution(moves, solvers=best.solvers * (length < len(best.moves)) + found.solvers)


class _Squares:
    """The table of the last window, as the next often touches the same vertices."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._vertices: IntArray | None = None

    def of(self, part: Part, limits: Limits) -> IntArray:
        if not np.array_equal(part.vertices, self._vertices):  # type: ignore[arg-type]
            self._table = squared_distances(part.problem.graph, limits)
            self._vertices = part.vertices
        return self._table


def _ends(moves: Moves, rng: Random | None) -> tuple[int, int]:
    """Most windows reach an end of the plan, as that is where a search does worst."""
    if rng is None or len(moves) <= _FEWEST_MOVES:
        # A peeling that was made backwards has its last part first.
        head, tail = _longest_head(moves), _longest_head(moves[::-1])
        if max(head, tail) <= _LEAST_SHARE_OF_PLAN * len(moves):
            raise LimitReached("the board is too large for a beam search")
        return (0, head) if head >= tail else (len(moves) - tail, len(moves))
    from_the_end = rng.below(2) == 1
    begin = rng.below(len(moves) - _FEWEST_MOVES) if rng.below(4) == 0 else 0
    longest = _longest_head((moves[::-1] if from_the_end else moves)[begin:])
    share = min(1, _VARIETY * rng.loguniform(1, _LEAST_SHARE_OF_LONGEST))
    end = begin + max(_FEWEST_MOVES, int(share * longest))
    return (len(moves) - end, len(moves) - begin) if from_the_end else (begin, end)


def _longest_head(moves: Moves) -> int:
    """How many of the first moves touch few enough vertices."""
    head = moves[:_MOST_MOVES]
    firsts = np.sort(np.unique(head, return_index=True)[1])
    return len(head) if len(firsts) <= _MOST_VERTICES else int(firsts[_MOST_VERTICES]) // 2


def _has_short_cycles(structure: BoardStructure) -> bool:
    """Whether most edges lie on one."""
    edges, cycles = structure.graph.edges(), Cycles(structure.graph)
    sample = edges[:: 1 + len(edges) // _SAMPLED_EDGES].tolist()
    short = sum(
        not structure.blocks.is_bridge(*edge) and cycles.through_edge(*edge).size <= _SHORT_CYCLE
        for edge in sample
    )
    return short >= _LEAST_SHARE_ON_SHORT_CYCLES * len(sample)


def _varied(usual: Settings, rng: Random) -> Settings:
    def vary(value: float) -> float:
        return value * rng.loguniform(1 / _VARIETY, _VARIETY)

    penalties = Penalties(*(round(vary(each)) for each in usual.penalties))
    return usual._replace(rim=vary(usual.rim), penalties=penalties)
