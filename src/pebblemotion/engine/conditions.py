"""When each solver is worth an attempt, and how many moves it may then log.

Peeling is nearly always shortest but has no good bound. So the paper's estimate caps it, and the
paper's algorithms run too unless it has clearly beaten that estimate. That is why "auto" keeps the
paper's bounds.
"""

import math
from collections.abc import Callable

import numpy as np

from pebblemotion.distances.sizes import rows_pay
from pebblemotion.engine.incumbent import Incumbent
from pebblemotion.engine.needs import is_feasible, is_one_region
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.kinds import Feature, Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.by_search import MOST_STATES
from pebblemotion.solvability.state_count import (
    FEW_STATES,
    has_few_arrangements,
    seems_to_have_many_states,
)
from pebblemotion.solvers.construct.bounded.estimates import Estimates
from pebblemotion.solvers.exact.reachable_states import reaches_at_most
from pebblemotion.solvers.job_size import JobSize
from pebblemotion.solvers.options import Options
from pebblemotion.structure.strong_components import has_way_back

# A log is up to this many times as long as the plan that is left of it without its detours.
_LOG_FACTOR = 4
# The paper's estimates may be too high by this factor, on bushy boards above all.
_ESTIMATE_DOUBT = 2
# Up to this size a board is searched whatever the job.
_TINY_BOARD = 32
# Up to this size even a cubic plan is quick, and the estimates would take as long as a short one.
_UNESTIMATED = 64
# On a larger board even a few steps make a formula that a SAT solver takes seconds for.
_SAT_BOARD = 150


def never(incumbent: Incumbent) -> bool:
    return False


def has_no_plan(incumbent: Incumbent) -> bool:
    return incumbent.best is None


def _is_above_bound(incumbent: Incumbent, factor: float) -> bool:
    return incumbent.best is None or incumbent.cost[0] > factor * incumbent.bound


def usual_cap(incumbent: Incumbent) -> float:
    """What might still win. Steps are saved by spending moves, but writing them takes time too."""
    if incumbent.best is not None and incumbent.problem.objective.is_timed:
        return min(30_000_000, _LOG_FACTOR * _steps(incumbent) * len(incumbent.problem.start))
    return _LOG_FACTOR * incumbent.fewest_moves


# Exact search


def _of_the_problem(test: Callable[[Problem, Options], bool]) -> Callable[[Incumbent], bool]:
    """A condition that no plan changes, and that takes too long to ask before every attempt."""
    return lambda incumbent: incumbent.memo(test)


@_of_the_problem
def states_are_few(problem: Problem, options: Options) -> bool:
    return reaches_at_most(problem.structure.blocks, problem.start, FEW_STATES)


@_of_the_problem
def states_are_few_under_rules(problem: Problem, options: Options) -> bool:
    """Without further rules, a flow or the search from both ends is quicker."""
    is_textbook = problem.features in Feature.UNLABELLED and problem.objective is Objective.MOVES
    is_auto = options.method != "bounded"
    return is_auto and not is_textbook and not seems_to_have_many_states(problem, FEW_STATES)


def states_may_be_listed(incumbent: Incumbent) -> bool:
    return incumbent.best is None and not seems_to_have_many_states(incumbent.problem, MOST_STATES)


def steps_may_be_searched(incumbent: Incumbent) -> bool:
    """Every step of five pebbles on ten vertices can be. With a dozen, a proof is often near."""
    problem = incumbent.problem
    is_short = incumbent.best is not None and len(problem.start) <= 12
    return problem.graph.size <= 2_000 and (is_short or has_few_arrangements(problem, 31_000))


def cbs_is_cheap(incumbent: Incumbent) -> bool:
    """It needs a path for each pebble before it gives a bound, which closes no wide gap."""
    problem = incumbent.problem
    is_small = incumbent.bound <= 30_000 * incumbent.options.effort
    has_rows = rows_pay(len(problem.start), problem.graph.size)
    return is_small and has_rows and not _is_above_bound(incumbent, 2)


def sat_may_prove(incumbent: Incumbent) -> bool:
    """A plan that is farther from its bound comes of a board too tight for a quick proof."""
    size = incumbent.problem.graph.size
    return size <= _SAT_BOARD and not _is_above_bound(incumbent, 2 if size <= _TINY_BOARD else 1.75)


# Plans of few moves


def few_moves_compete(incumbent: Incumbent) -> bool:
    """Such a plan cannot beat a crowd that flows. It takes steps for each misplaced pebble."""
    problem = incumbent.problem
    if incumbent.best is None or not problem.objective.is_timed:
        return True
    pebbles, least = incumbent.memo(JobSize).with_goals, incumbent.least_cost
    if pebbles < 100 or least[-1] < 10 * pebbles or problem.structure.is_directed:
        return True
    # Without following, a queue advances at half the speed.
    return _steps(incumbent) > pebbles and _is_above_bound(
        incumbent, 6 * (1 + problem.rules.headway)
    )


def _steps(incumbent: Incumbent) -> float:
    """The makespan, or for the sum of costs the mean arrival."""
    is_sum = incumbent.problem.objective is Objective.SUM_OF_COSTS
    return incumbent.cost[0] / (incumbent.memo(JobSize).with_goals if is_sum else 1)


def whole_board_competes(incumbent: Incumbent) -> bool:
    """Its solvers move at least half of the settled pebbles. A shorter plan keeps all bounds."""
    if incumbent.best is None:
        return True
    is_long = 2 * incumbent.fewest_moves > incumbent.memo(JobSize).settled
    return is_long and _is_above_bound(incumbent, 1.01) and few_moves_compete(incumbent)


def goal_is_near(incumbent: Incumbent) -> bool:
    """Beam search suits a board with at most eight vertices for each misplaced pebble."""
    job, size = incumbent.memo(JobSize), incumbent.problem.graph.size
    is_compact = size <= _TINY_BOARD + 8 * len(job.astray) and job.is_a_short_shuffle
    return (size <= _TINY_BOARD or is_compact) and few_moves_compete(incumbent)


def job_is_small(incumbent: Incumbent) -> bool:
    """Few pebbles are misplaced, or they have so much room that they seldom meet."""
    job, problem = incumbent.memo(JobSize), incumbent.problem
    size, astray = problem.graph.size, len(job.astray)
    if size <= _TINY_BOARD or not _is_above_bound(incumbent, 1.25):
        return False
    is_small = 8 * astray <= len(problem.start) or 256 * astray <= size or job.is_a_short_shuffle
    # Each misplaced pebble's search may scan the largest hub's edges.
    is_quick = is_small and astray * int(problem.graph.degrees().max()) <= 20_000_000
    return is_quick and few_moves_compete(incumbent)


def repair_cap(incumbent: Incumbent) -> float:
    """A carry seldom takes more than a tenth of this, even through corridors."""
    return 200 * (incumbent.memo(JobSize).distance + incumbent.problem.graph.size)


def peeling_competes(incumbent: Incumbent) -> bool:
    """Off a grid, its pushes search far for a few holes, and the paper's plan comes much sooner."""
    problem = incumbent.problem
    is_slow = problem.graph.size >= 100 * max(10, problem.holes) and problem.structure.cells is None
    if is_slow and incumbent.is_hurried and is_feasible(problem):
        return False
    return whole_board_competes(incumbent)


def peeling_cap(incumbent: Incumbent) -> float:
    """Other parameters change a peeling by less than half."""
    size = incumbent.problem.graph.size
    usual = size**3 if size <= _UNESTIMATED else incumbent.memo(Estimates).least
    return 3 * min(usual, 1.5 * incumbent.fewest_moves)


def guarantee_is_due(incumbent: Incumbent) -> bool:
    """The estimates take a pass over all the pebbles, which a small job must be spared."""
    return incumbent.best is None or (
        whole_board_competes(incumbent)
        and _ESTIMATE_DOUBT * incumbent.fewest_moves > incumbent.memo(Estimates).least
    )


def bubble_swap_is_due(incumbent: Incumbent) -> bool:
    """A theta that the caller gave is used as it is, with no comparison."""
    if not guarantee_is_due(incumbent):
        return False
    estimates = incumbent.memo(Estimates)
    may_win = not incumbent.options.theta and estimates.bubble <= estimates.windows
    return may_win or not estimates.has_windows


def bubble_swap_cap(incumbent: Incumbent) -> float:
    """Most of its newest moves will go as detours. There is no cap without the windows."""
    estimates = incumbent.memo(Estimates)
    return 8 * _ESTIMATE_DOUBT * estimates.windows if estimates.has_windows else math.inf


def windows_are_due(incumbent: Incumbent) -> bool:
    if not guarantee_is_due(incumbent):
        return False
    estimates = incumbent.memo(Estimates)
    return estimates.has_windows and _ESTIMATE_DOUBT * incumbent.fewest_moves > estimates.windows


def cycle_sort_competes(incumbent: Incumbent) -> bool:
    """A shuffled cycle of n pebbles takes it about n³/4 moves, or 0.3 n² steps."""
    problem = incumbent.problem
    power = 2 if problem.objective is Objective.MAKESPAN else 3
    cost = incumbent.cost[0] if problem.objective.is_timed else incumbent.fewest_moves
    return bool(cost > 0.2 * len(problem.start) ** power)


def cycle_sort_cap(incumbent: Incumbent) -> float:
    """Gathering the pebbles on the cycle and back logs moves that may cancel."""
    problem = incumbent.problem
    return usual_cap(incumbent) + _LOG_FACTOR * len(problem.start) * problem.graph.size


def board_is_tight(incumbent: Incumbent) -> bool:
    """Each hole adds to a beam's work, and with fewer edges the board is mostly corridors."""
    problem = incumbent.problem
    is_tight = problem.holes <= 8 and problem.graph.edge_count >= 1.15 * problem.graph.size
    return is_tight and _is_above_bound(incumbent, 1.05)


# Idle pebbles and sets of goals


def few_are_astray(incumbent: Incumbent) -> bool:
    """With more for each idle pebble, those at home wall in the rest. The work is quadratic."""
    problem, astray = incumbent.problem, len(incumbent.memo(JobSize).astray)
    idle = int(np.count_nonzero(problem.goals.of == IDLE))
    return astray <= min(2_000, len(problem.start) / 10 + 2 * idle)


def _is_large_job(incumbent: Incumbent) -> bool:
    """Whether the job is about as large as the board, so that work on all of that may pay."""
    problem = incumbent.problem
    is_many = 10 * len(incumbent.memo(JobSize).astray) >= len(problem.start)
    return is_many or incumbent.fewest_moves >= 6 * problem.graph.size


def group_peeling_competes(incumbent: Incumbent) -> bool:
    is_far = _is_large_job(incumbent) and _is_above_bound(incumbent, 1.05)
    return is_far and few_moves_compete(incumbent)


def group_peeling_cap(incumbent: Incumbent) -> float:
    """Idle pebbles are brought to goals too, so the incumbent is no guide to the log."""
    return 3 * incumbent.memo(Estimates).least


def assignment_competes(incumbent: Incumbent) -> bool:
    """It brings the paper's bounds, which a plan of 16 moves for each pebble is surely within."""
    problem = incumbent.problem
    if incumbent.best is None:
        return True
    is_nearly_fixed = 20 * np.count_nonzero(problem.goals.of < 0) <= len(problem.start)
    if is_nearly_fixed and _is_large_job(incumbent):
        return _is_above_bound(incumbent, 1.05)
    if problem.objective.is_timed:
        return _is_large_job(incumbent) and few_moves_compete(incumbent)
    if problem.features != Feature.GOAL_SETS:
        return Feature.ROTATION in problem.features
    if not is_one_region(problem):
        return _is_large_job(incumbent)
    return incumbent.fewest_moves > 16 * len(problem.start) and guarantee_is_due(incumbent)


# One-way edges


def is_far_from_bound(incumbent: Incumbent) -> bool:
    """A nearer plan is left to the improvers."""
    return _is_above_bound(incumbent, 1.2)


def lanes_are_few(incumbent: Incumbent) -> bool:
    """The board without them is then much the same."""
    is_few = 10 * _one_way_edges(incumbent.problem) <= incumbent.problem.graph.edge_count
    return is_few and is_far_from_bound(incumbent)


def _one_way_edges(problem: Problem) -> int:
    return len(problem.graph.indices) - len(problem.structure.forward.indices)


def sequential_competes(incumbent: Incumbent) -> bool:
    """A plan of few moves keeps lanes in order, and if it is short leaves little to wait for."""
    is_short = incumbent.fewest_moves <= 1_000
    return (is_short or incumbent.problem.structure.is_directed) and is_far_from_bound(incumbent)


def ears_compete(incumbent: Incumbent) -> bool:
    """Filling them passes over every vertex, which on a large board must be worth it."""
    size = incumbent.problem.graph.size
    return (size <= 5_000 or incumbent.fewest_moves > size) and is_far_from_bound(incumbent)


def carrying_competes(incumbent: Incumbent) -> bool:
    """In a crowd each carry causes several more, unless few pebbles are astray."""
    problem = incumbent.problem
    is_small = 4 * len(incumbent.memo(JobSize).astray) <= len(problem.start)
    is_roomy = 4 * len(problem.start) <= problem.graph.size
    return (is_small or is_roomy) and is_far_from_bound(incumbent)


def laps_compete(incumbent: Incumbent) -> bool:
    """They do where the two-way plan is short, or few of its moves run against a lane."""
    problem = incumbent.problem
    is_few = 2 * _one_way_edges(problem) < problem.graph.edge_count
    is_small = 4 * len(incumbent.memo(JobSize).astray) <= len(problem.start)
    return (is_small or is_few) and is_far_from_bound(incumbent)


# Rotation


def _fullness(incumbent: Incumbent) -> float:
    return len(incumbent.problem.start) / incumbent.problem.graph.size


def auction_competes(incumbent: Incumbent) -> bool:
    """With holes to spare they save steps but no moves, and they jam at cut vertices."""
    problem = incumbent.problem
    if _fullness(incumbent) >= 0.95 or problem.holes <= 2:
        return True
    is_worth_it = problem.objective.is_timed and problem.graph.size <= 4_500
    return is_worth_it and _fullness(incumbent) >= 0.6 and problem.structure.blocks.block_count == 1


def rubik_table_competes(incumbent: Incumbent) -> bool:
    """Its three passes do not beat a plan that is nearer to its bound."""
    return _fullness(incumbent) >= 0.6 and _is_above_bound(incumbent, 1.8)


def sliding_competes(incumbent: Incumbent) -> bool:
    """Slides alone often take fewer moves than turning cycles, but seldom fewer steps."""
    return not incumbent.problem.objective.is_timed or _is_above_bound(incumbent, 4)


def rotation_sort_competes(incumbent: Incumbent) -> bool:
    return incumbent.best is None or (incumbent.problem.holes <= 2 and few_moves_compete(incumbent))


# Time steps


def conflicts_are_few(incumbent: Incumbent) -> bool:
    """So it seems if the goals are near. Lanes and groups leave other solvers little to offer.

    Without those or rotation the others go first, as a plan that is short already needs no more.
    """
    problem, job, size = incumbent.problem, incumbent.memo(JobSize), incumbent.problem.graph.size
    is_hard = problem.structure.is_directed or problem.rules.has_groups
    is_long = incumbent.best is not None and 20 * incumbent.fewest_moves >= size
    if not (is_hard or problem.rules.rotation or is_long):
        return False
    has_rows = rows_pay(len(job.astray), size, problem.structure.is_directed)
    return has_rows and _is_above_bound(incumbent, 1.5) and (is_hard or job.is_near)


def crowd_is_shuffled(incumbent: Incumbent) -> bool:
    is_crowd = _fullness(incumbent) >= 0.7 and _is_large_shuffle(incumbent)
    return incumbent.best is None and is_crowd and not incumbent.memo(JobSize).is_near


def lacam_competes(incumbent: Incumbent) -> bool:
    """Its plans are long, but it needs no complete method for the problem's rules."""
    problem = incumbent.problem
    is_open = problem.rules.has_groups or (
        problem.structure.is_directed
        and (problem.rules.rotation or not has_way_back(problem.structure.forward))
    )
    is_quick = rows_pay(len(problem.start), problem.graph.size)
    return is_open and is_quick and _is_above_bound(incumbent, 3)


def chains_compete(incumbent: Incumbent) -> bool:
    """They jam on a shuffled crowd in a near tree, and lose to rotations on a full board."""
    problem, graph = incumbent.problem, incumbent.problem.graph
    if not problem.objective.is_timed:
        return _few_steps_may_save_moves(incumbent)
    if problem.rules.rotation and _fullness(incumbent) >= 0.95:
        return _is_above_bound(incumbent, 2.5)
    if problem.features or graph.edge_count > graph.size + 1 or graph.size <= _TINY_BOARD:
        return True
    if _has_long_lanes(incumbent) and _is_large_shuffle(incumbent):
        return incumbent.best is not None and _is_above_bound(incumbent, 5)
    is_crowded = problem.holes < max(0.3 * graph.size, 2 * problem.structure.isthmus)
    return not (is_crowded and _is_large_shuffle(incumbent)) or incumbent.memo(JobSize).is_near


def _few_steps_may_save_moves(incumbent: Incumbent) -> bool:
    """They may where the goals are near, and the plan has taken the whole crowd apart."""
    is_long = 500 <= incumbent.fewest_moves < math.inf and _is_above_bound(incumbent, 3)
    return is_long and incumbent.memo(JobSize).is_near


def _has_long_lanes(incumbent: Incumbent) -> bool:
    """Whether a large and roomy board has long corridors, in which convoys do best."""
    problem, size = incumbent.problem, incumbent.problem.graph.size
    return (
        size >= 2_000 and 0.05 <= _fullness(incumbent) <= 0.25 and problem.structure.isthmus >= 32
    )


def _is_large_shuffle(incumbent: Incumbent) -> bool:
    job = incumbent.memo(JobSize)
    return len(job.astray) > job.settled and not job.is_a_short_shuffle


def timed_peeling_competes(incumbent: Incumbent) -> bool:
    """It keeps to a spanning tree, and a pebble that stops once needs holes for half its way."""
    problem, graph = incumbent.problem, incumbent.problem.graph
    if incumbent.best is None:
        return (
            graph.edge_count <= graph.size + 1
            and _has_long_lanes(incumbent)
            and _is_large_shuffle(incumbent)
        )
    is_tree_like = 50 * (graph.edge_count - graph.size) < graph.size
    has_room = is_tree_like and 2 * problem.holes >= incumbent.memo(JobSize).distances.max()
    return has_room and _is_above_bound(incumbent, 1.5)


def convoys_compete(incumbent: Incumbent) -> bool:
    """They take over six steps for each misplaced pebble, and eight times the bound."""
    is_slow = _steps(incumbent) > 6 * len(incumbent.memo(JobSize).astray)
    return incumbent.best is not None and is_slow and _is_above_bound(incumbent, 8)


# Improvers


def paths_can_be_searched(incumbent: Incumbent) -> bool:
    """A long plan takes much memory as reservations, and in a dense one the searches seldom end."""
    problem, moves = incumbent.problem, len(incumbent.solution().moves)
    if more_is_asked(incumbent):
        return moves <= 4_000_000
    has_rows = rows_pay(len(problem.start), problem.graph.size, problem.structure.is_directed)
    return has_rows and moves <= min(150_000, 150 * problem.graph.size)


def reinsertion_competes(incumbent: Incumbent) -> bool:
    """It gains slowly on a long plan that is near its bound, or that has few holes to use."""
    problem = incumbent.problem
    has_room = _fullness(incumbent) <= 0.8 and _is_above_bound(incumbent, 1.15)
    is_likely = has_room or problem.features or incumbent.fewest_moves <= 5_000
    return bool(is_likely or more_is_asked(incumbent)) and paths_can_be_searched(incumbent)


def sat_windows_compete(incumbent: Incumbent) -> bool:
    """Each saves one step, which lowers the sum of costs only where most pebbles arrive late."""
    problem = incumbent.problem
    if problem.objective is Objective.SUM_OF_COSTS and not _is_above_bound(incumbent, 2):
        return False
    if more_is_asked(incumbent):
        return problem.graph.size <= 2 * _SAT_BOARD
    is_tight = problem.graph.size > _TINY_BOARD and _fullness(incumbent) > 0.9
    return problem.graph.size <= _SAT_BOARD and _steps(incumbent) <= 150 and not is_tight


def replanning_competes(incumbent: Incumbent) -> bool:
    """Luck counts for most among corridors. It does not beat a search on a tight board."""
    problem = incumbent.problem
    is_narrow = problem.graph.edge_count <= 1.5 * problem.graph.size and not problem.features
    is_searched = problem.holes == 1 or board_is_tight(incumbent)
    is_likely = is_narrow and incumbent.fewest_moves <= 20_000 and _is_above_bound(incumbent, 1.5)
    return (is_likely and not is_searched) or more_is_asked(incumbent)


def more_is_asked(incumbent: Incumbent) -> bool:
    """Its gains are small, so it runs only if the caller asks for more than the usual."""
    options = incumbent.options
    return options.improve > 0 or options.effort > 1 or options.factor > 1
