"""The one list of solvers. The first plan comes from the first that applies and is worth trying."""

from functools import cache

from pebblemotion.engine import conditions as when
from pebblemotion.engine import needs
from pebblemotion.engine.solver import Role, Solver
from pebblemotion.errors import InputError
from pebblemotion.limits import SECOND
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import Feature, Objective
from pebblemotion.solvers.options import Options

_PAPER = 'Nakamigawa and Sakuma, "Structural Origins of Cubic Complexity in Pebble Motion"'
_OWN = "pebblemotion"
_LNS = 'Li et al., "Anytime Multi-Agent Path Finding via Large Neighborhood Search"'
_SAT = (
    'Asín Achá, López, Hagedorn and Baier, "A New Boolean Encoding for MAPF and its Performance '
    'with ASP and MaxSAT Solvers"'
)

_UNLABELLED, _SETS, _PINS = Feature.UNLABELLED, Feature.GOAL_SETS, Feature.PINNED
_LANES, _GROUPS, _ROTATION = Feature.ONE_WAY, Feature.EXCLUSIVE, Feature.ROTATION
_LANE_GROUPS, _NO_WAITING = Feature.LANE_GROUPS, Feature.NO_WAITING
# Spelt out, so that no new feature is supported unseen. Passages reach these solvers as lanes.
_ALL = _UNLABELLED | _SETS | _PINS | _LANES | _GROUPS | _ROTATION | _LANE_GROUPS
_STEPS = Objective.MAKESPAN, Objective.SUM_OF_COSTS
_LENGTH = Objective.MOVES, Objective.DISTANCE
_SECONDS = (Objective.SECONDS,)

# fmt: off
SOLVERS = (
    # Problems that fall apart.
    Solver("pinned", Role.REDUCTION, "reduce.components.around_pins", _OWN,
           _ALL | _NO_WAITING, needs=(needs.PINS,), is_bounded=True),
    Solver("components", Role.REDUCTION, "reduce.components.by_components", _OWN,
           _SETS | _LANES | _GROUPS | _ROTATION | _LANE_GROUPS | _NO_WAITING,
           needs=(needs.DISCONNECTED,), is_bounded=True),
    Solver("strong-components", Role.REDUCTION, "reduce.components.by_strong_components", _OWN,
           _SETS | _LANES | _GROUPS | _ROTATION, needs=(needs.LANES, needs.NOT_STRONG),
           is_bounded=True),

    # Problems whose best plan is within reach.
    Solver("tswap", Role.FIRST_PLAN, "stepwise.unlabelled.by_tswap.attempt",
           'Okumura and Défago, "Solving Simultaneous Target Assignment and Path Planning '
           'Efficiently with Time-Independent Execution"',
           _UNLABELLED | _SETS | _LANES | _ROTATION, _STEPS, (needs.SHARED_GOALS,),
           work=3 * SECOND),
    Solver("time-expanded-flow", Role.PROVER, "stepwise.unlabelled.least_makespan.attempt",
           'Yu and LaValle, "Multi-agent Path Planning and Network Flow"',
           _UNLABELLED | _SETS | _LANES | _ROTATION, (Objective.MAKESPAN,), (needs.SHARED_GOALS,),
           work=2 * SECOND, needs_plan=True),
    Solver("operator-decomposition", Role.PROVER, "exact.least_steps.attempt",
           'Standley, "Finding Optimal Solutions to Cooperative Pathfinding Problems"',
           _ALL, _STEPS, when=when.steps_may_be_searched, work=1.2 * SECOND, takes_turns=True),
    Solver("cbs", Role.PROVER, "exact.cbs.prover.attempt",
           'Li et al., "Pairwise Symmetry Reasoning for Multi-Agent Path Finding Search"',
           _ALL & ~_UNLABELLED, (Objective.SUM_OF_COSTS,), when=when.cbs_is_cheap,
           work=SECOND / 20, work_a_move=25_000, needs_plan=True, takes_turns=True,
           is_dear=True),
    Solver("sat-windows", Role.IMPROVER, "improve.sat_windows.attempt", _SAT,
           _ALL, _STEPS, (needs.SAT_SOLVER,), when.sat_windows_compete,
           work=SECOND / 4, is_dear=True),
    Solver("sat", Role.PROVER, "exact.sat.prover.attempt", _SAT,
           _ALL, (Objective.MAKESPAN,), (needs.SAT_SOLVER,), when.sat_may_prove,
           work=SECOND, needs_plan=True, takes_turns=True, is_dear=True),
    Solver("one-load", Role.FIRST_PLAN, "construct.goal_sets.one_load.attempt",
           'Papadimitriou, Raghavan, Sudan and Tamaki, "Motion Planning on a Graph"',
           _SETS, needs=(needs.ONE_LOAD,), is_bounded=True),
    Solver("path-or-cycle", Role.FIRST_PLAN, "construct.special.paths_and_cycles.attempt", _OWN,
           needs=(needs.NO_HUB, needs.CONNECTED), is_bounded=True),
    Solver("bidirectional-bfs", Role.PROVER, "exact.least_moves.by_bfs",
           'Pohl, "Bi-directional Search"',
           objectives=(Objective.MOVES,), needs=(needs.CONNECTED, needs.HUB),
           when=when.states_are_few),
    Solver("a-star", Role.PROVER, "exact.least_moves.by_a_star",
           'Hart, Nilsson and Raphael, "A Formal Basis for the Heuristic Determination of Minimum '
           'Cost Paths"',
           _ALL | _NO_WAITING, _LENGTH, (needs.NO_PUZZLE,), when.states_are_few_under_rules,
           work=0.6 * SECOND),
    Solver("ida-star", Role.PROVER, "exact.least_moves.by_ida_star",
           'Korf, "Depth-First Iterative-Deepening: An Optimal Admissible Tree Search"',
           objectives=(Objective.MOVES,), needs=(needs.ONE_HOLE, needs.CONNECTED), when=when.never),
    Solver("min-cost-flow", Role.FIRST_PLAN, "construct.special.unlabelled.attempt", _OWN,
           _UNLABELLED | _SETS, needs=(needs.SHARED_GOALS,), when=when.few_moves_compete,
           is_bounded=True, spares=("min-cost-assignment", "beam-among-idle", "group-peeling")),
    Solver("min-cost-assignment", Role.FIRST_PLAN, "construct.one_way.by_assignment.attempt", _OWN,
           _UNLABELLED | _SETS | _LANES, needs=(needs.SHARED_GOALS,), when=when.few_moves_compete,
           is_bounded=True),

    # Real floors.
    Solver("kind-assignment", Role.REDUCTION, "reduce.floor.with_kinds_chosen", _OWN,
           (_ALL & ~_UNLABELLED) | _NO_WAITING | Feature.COVERING, tuple(Objective),
           (needs.COVERING,), is_bounded=True),
    Solver("passages", Role.REDUCTION, "reduce.floor.by_passages", _OWN,
           _ALL | _NO_WAITING, tuple(Objective), (needs.NO_WAITING,), is_bounded=True),
    Solver("in-steps", Role.REDUCTION, "reduce.floor.in_steps", _OWN,
           _ALL, _SECONDS, is_bounded=True),
    Solver("without-lane-groups", Role.REDUCTION, "reduce.floor.without_lane_groups", _OWN,
           _ALL, needs=(needs.LANE_GROUPS,), luck=0.5, is_bounded=True, cap=when.usual_cap),

    # Goals that are near, and rules that need not be used.
    Solver("conflict-optimization", Role.FIRST_PLAN, "stepwise.conflicts.by_conflicts.attempt",
           'Crombez et al., "Shadoks Approach to Low-Makespan Coordinated Motion Planning"',
           _ALL, when=when.conflicts_are_few, work=SECOND / 25, work_a_move=10_000,
           goes_on=True, luck=0.5),
    Solver("common-lanes", Role.FIRST_PLAN, "reduce.common_lanes.attempt", _OWN,
           _ALL & ~_PINS, needs=(needs.KINDS,), when=when.is_far_from_bound, is_bounded=True,
           cap=when.usual_cap),
    Solver("without-lanes", Role.REDUCTION, "reduce.unused.without_one_way_edges", _OWN,
           _UNLABELLED | _SETS | _LANES | _GROUPS | _ROTATION, needs=(needs.LANES,),
           when=when.lanes_are_few, luck=0.5, is_bounded=True,
           cap=when.usual_cap),
    Solver("without-groups", Role.REDUCTION, "reduce.unused.without_groups", _OWN,
           _UNLABELLED | _SETS | _LANES | _GROUPS | _ROTATION, needs=(needs.GROUPS,),
           when=when.is_far_from_bound, luck=0.5, is_bounded=True,
           cap=when.usual_cap),

    # Many pebbles at once.
    Solver("early-arrivals", Role.REDUCTION, "reduce.rules.for_early_arrivals", _OWN,
           objectives=(Objective.MAKESPAN,), when=when.crowd_is_shuffled, is_bounded=True),
    Solver("auction", Role.FIRST_PLAN, "construct.rotation.by_auction.attempt",
           'Bertsekas, "The Auction Algorithm: A Distributed Relaxation Method for the Assignment '
           'Problem"',
           _ROTATION, needs=(needs.ROTATION, needs.CONNECTED, needs.at_most(10_000)),
           when=when.auction_competes, repeats=True),
    Solver("rubik-table", Role.FIRST_PLAN, "construct.rotation.rubik_table.attempt",
           'Guo and Yu, "Sub-1.5 Time-Optimal Multi-Robot Path Planning on Grids in Polynomial '
           'Time"',
           _ROTATION, needs=(needs.ROTATION, needs.RECTANGLE), when=when.rubik_table_competes,
           is_bounded=True),
    Solver("list-scheduling", Role.FIRST_PLAN, "construct.goal_sets.by_list_scheduling.attempt",
           _OWN, _SETS, _STEPS, (needs.CHOICES, needs.CONNECTED), when.few_are_astray,
           work=4 * SECOND, repeats=True),
    Solver("push-chains", Role.FIRST_PLAN, "stepwise.chains.by_stepping.attempt",
           _OWN, _SETS | _LANES | _GROUPS | _ROTATION, _STEPS + _LENGTH, when=when.chains_compete,
           repeats=True, luck=0.4),
    Solver("lacam", Role.FIRST_PLAN, "stepwise.lacam.attempts.by_lacam",
           'Okumura, "LaCAM: Search-Based Algorithm for Quick Multi-Agent Pathfinding"',
           _ALL, when=when.lacam_competes, repeats=True, luck=0.5),
    Solver("pibt", Role.FIRST_PLAN, "stepwise.lacam.attempts.by_pibt",
           'Okumura, Machida, Défago and Tamura, "Priority Inheritance with Backtracking for '
           'Iterative Multi-agent Path Finding"',
           _ALL, when=when.never),
    Solver("timed-peeling", Role.FIRST_PLAN, "stepwise.trees.timed_peeling.attempt", _OWN,
           objectives=_STEPS, needs=(needs.FEASIBLE, needs.at_most(50_000)),
           when=when.timed_peeling_competes, cap=when.usual_cap, work=4 * SECOND,
           repeats=True, luck=0.15),

    # Further rules.
    Solver("sequential", Role.REDUCTION, "reduce.rules.for_few_moves", _OWN,
           _ALL, _STEPS, when=when.sequential_competes, luck=0.5, is_bounded=True,
           cap=when.usual_cap),
    Solver("without-rotation", Role.REDUCTION, "reduce.rules.without_rotation", _OWN,
           _SETS | _PINS | _LANES | _GROUPS | _ROTATION, needs=(needs.ROTATION,),
           when=when.sliding_competes, is_bounded=True,
           cap=when.usual_cap),
    Solver("rotation-sort", Role.FIRST_PLAN, "construct.rotation.by_sorting.attempt", _OWN,
           _ROTATION, needs=(needs.ROTATION,), when=when.rotation_sort_competes,
           cap=when.usual_cap, is_bounded=True),
    Solver("group-contraction", Role.REDUCTION, "reduce.contracted.attempt", _OWN,
           _UNLABELLED | _SETS | _LANES | _GROUPS, needs=(needs.GROUPS,),
           when=when.few_moves_compete, is_bounded=True,
           cap=when.usual_cap),
    Solver("pass-through", Role.REDUCTION, "reduce.pass_through.attempt", _OWN,
           _UNLABELLED | _SETS | _LANES | _GROUPS | _ROTATION | _LANE_GROUPS,
           needs=(needs.GROUPED_VERTICES,), when=when.has_no_plan, is_bounded=True,
           cap=when.usual_cap),
    Solver("downstream-first", Role.FIRST_PLAN, "construct.one_way.downstream_first.attempt", _OWN,
           _SETS | _LANES, needs=(needs.LANES, needs.NO_WAY_BACK), when=when.has_no_plan,
           repeats=True, is_bounded=True),
    Solver("bay-sort", Role.FIRST_PLAN, "construct.one_way.by_bays.attempt", _OWN,
           _SETS | _LANES, needs=(needs.LOOP_WITH_BAYS,), repeats=True, is_bounded=True,
           cap=when.usual_cap),
    Solver("greedy-carry", Role.FIRST_PLAN, "construct.one_way.by_carrying.attempt", _OWN,
           _SETS | _LANES, needs=(needs.STRONG,), when=when.carrying_competes, repeats=True),
    Solver("ear-filling", Role.FIRST_PLAN, "construct.one_way.by_ears.attempt",
           'Botea and Surynek, "Multi-Agent Path Finding on Strongly Biconnected Digraphs"',
           _SETS | _LANES, needs=(needs.STRONG, needs.HUB), when=when.ears_compete, repeats=True,
           cap=when.usual_cap),
    Solver("laps", Role.REDUCTION, "reduce.rules.with_laps", _OWN,
           _SETS | _LANES, needs=(needs.LANES, needs.WAY_BACK), when=when.laps_compete,
           cap=when.usual_cap, is_bounded=True),
    Solver("beam-among-idle", Role.FIRST_PLAN, "construct.goal_sets.by_beam.attempt", _OWN,
           _SETS, needs=(needs.CHOICES, needs.CONNECTED, needs.HOLE), when=when.few_are_astray,
           work=SECOND / 2, repeats=True),
    Solver("group-peeling", Role.FIRST_PLAN, "construct.goal_sets.group_peeling.attempt", _OWN,
           _SETS, needs=(needs.CHOICES, needs.ONE_REGION), when=when.group_peeling_competes,
           cap=when.group_peeling_cap, repeats=True, luck=0.3),
    Solver("goal-assignment", Role.REDUCTION, "reduce.rules.with_fixed_goals", _OWN,
           _SETS | _LANES | _GROUPS | _ROTATION, needs=(needs.CHOICES,),
           when=when.assignment_competes, is_bounded=True,
           cap=when.usual_cap),

    # The textbook's problem.
    Solver("beam-search", Role.FIRST_PLAN, "construct.local.widening.attempt", _OWN,
           needs=(needs.CONNECTED, needs.at_most(4_096)), when=when.goal_is_near, repeats=True),
    Solver("local-repair", Role.FIRST_PLAN, "construct.local.repair.attempt", _OWN,
           needs=(needs.CONNECTED,), when=when.job_is_small, cap=when.repair_cap, repeats=True),
    Solver("region-tour", Role.REDUCTION, "reduce.restricted.attempt", _OWN,
           needs=(needs.REGIONS,), when=when.whole_board_competes, is_bounded=True),
    Solver("theta-sort", Role.FIRST_PLAN, "construct.one_hole.theta.attempt", _OWN,
           needs=(needs.THETA,), when=when.whole_board_competes,
           spares=("peeling", "three-cycles")),
    Solver("peeling", Role.FIRST_PLAN, "construct.peel.peelings.attempt", _OWN,
           needs=(needs.ONE_REGION,), when=when.peeling_competes, cap=when.peeling_cap,
           repeats=True),
    Solver("three-cycles", Role.FIRST_PLAN, "construct.one_hole.sort.attempt",
           'Wilson, "Graph Puzzles, Homotopy, and the Alternating Group"',
           needs=(needs.ONE_HOLE_BLOCK,), when=when.guarantee_is_due, is_bounded=True),
    Solver("bubble-swap", Role.FIRST_PLAN, "construct.bounded.attempts.by_bubble_swap",
           f"{_PAPER}, Theorem 4",
           needs=(needs.FEASIBLE,), when=when.bubble_swap_is_due, cap=when.bubble_swap_cap,
           is_bounded=True),
    Solver("roomy-sort", Role.FIRST_PLAN, "construct.bounded.attempts.by_roomy_sort",
           f"{_PAPER}, Theorem 7",
           needs=(needs.FEASIBLE, needs.ROOM), when=when.windows_are_due, is_bounded=True,
           spares=("windows",)),
    Solver("windows", Role.FIRST_PLAN, "construct.bounded.attempts.by_windows",
           f"{_PAPER}, Theorems 1 and 3",
           needs=(needs.FEASIBLE, needs.WINDOWS), when=when.windows_are_due, is_bounded=True),
    Solver("cycle-sort", Role.FIRST_PLAN, "construct.special.cycle_sort.attempt",
           'Jerrum, "The Complexity of Finding Minimum-Length Generator Sequences"',
           needs=(needs.ONE_REGION,), when=when.cycle_sort_competes, cap=when.cycle_sort_cap),
    Solver("convoy-sort", Role.FIRST_PLAN, "stepwise.trees.convoy_sort.attempt", _OWN,
           objectives=_STEPS, needs=(needs.FEASIBLE, needs.at_most(6_000)),
           when=when.convoys_compete, cap=when.usual_cap, work=SECOND, repeats=True),
    Solver("weighted-a-star", Role.FIRST_PLAN, "exact.least_moves.by_weighted_a_star",
           'Pohl, "Heuristic Search Viewed as Path Finding in a Graph"',
           _ALL | _NO_WAITING, tuple(Objective), when=when.states_may_be_listed, repeats=True,
           is_bounded=True),

    # Better plans from the incumbent.
    Solver("staged-beam", Role.IMPROVER, "improve.beam.by_stages.attempt", _OWN,
           _SETS | _PINS, _LENGTH, (needs.LOW_DEGREES,), when.board_is_tight,
           work=SECOND / 3, work_a_move=60_000),
    Solver("reinsertion", Role.IMPROVER, "improve.lns_runs.attempt", _LNS,
           _ALL, _LENGTH, when=when.reinsertion_competes),
    Solver("lns", Role.IMPROVER, "improve.lns_runs.attempt", _LNS,
           _ALL, _STEPS + _SECONDS, when=when.paths_can_be_searched),
    Solver("replanning", Role.IMPROVER, "improve.replan.attempt", _OWN,
           _ALL, _LENGTH, when=when.replanning_competes, repeats=True),
    Solver("shortening", Role.IMPROVER, "improve.shorten.attempt", _OWN,
           _ALL, _LENGTH, when=when.more_is_asked, work=SECOND / 10, work_a_move=12_500),
)
# fmt: on
SOLVER_NAMED = {solver.name: solver for solver in SOLVERS}
IMPROVERS = tuple(solver.name for solver in SOLVERS if solver.role is Role.IMPROVER)
DEAR_SOLVERS = tuple(solver.name for solver in SOLVERS if solver.is_dear)
"""Their last steps of gain, and their bounds, are lost on a part that is another problem."""
LONG_SEARCHES = (*(solver.name for solver in SOLVERS if solver.goes_on), *DEAR_SOLVERS)
"""These take any problem as it is, so what other solvers make of it gets no such search again."""

SILENT_REDUCTIONS = (
    *("pinned", "components", "kind-assignment", "passages", "in-steps", "without-lane-groups"),
    *("without-rotation", "goal-assignment"),
)
"""These add no move of their own, so a solver that runs alone may be reached through them."""


def solvers_for(features: Feature, objective: Objective, options: Options) -> tuple[Solver, ...]:
    """Those that support such a problem, and that the options allow."""
    return _solvers_for(
        features, objective, options.method == "bounded", options.solver, options.improve > 0
    )


@cache
def _solvers_for(
    features: Feature, objective: Objective, is_bounded: bool, name: str | None, improves: bool
) -> tuple[Solver, ...]:
    fitting = [each for each in SOLVERS if each.fits(features) and objective in each.objectives]
    if named := SOLVER_NAMED.get(name or ""):
        if named.starts_from_a_plan:
            return (named,)
        if named in fitting or (named.role is Role.FIRST_PLAN and named.fits(features)):
            return *(each for each in fitting if each.name == "components" != name), named
        return tuple(each for each in fitting if each.name in SILENT_REDUCTIONS)
    if is_bounded:
        return tuple(
            each for each in fitting if each.is_bounded or (improves and each.role is Role.IMPROVER)
        )
    return tuple(fitting)


def require_solver(name: object) -> None:
    if name is not None and not (isinstance(name, str) and name in SOLVER_NAMED):
        raise InputError(f"unknown solver {shown(name)}; use {', '.join(sorted(SOLVER_NAMED))}")
