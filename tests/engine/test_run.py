"""The way through the list of solvers, with solvers that live in the test."""

import random
import time

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from boards import random_instance
from direct import solve_with
from pebblemotion.engine.catalogue import SOLVER_NAMED, SOLVERS
from pebblemotion.engine.run import Run
from pebblemotion.engine.solver import Role, Solver
from pebblemotion.limits import SECOND
from pebblemotion.solvers.attempt import Solution
from pebblemotion.structure import blocks

LANE = pm.Instance(nx.cycle_graph(6), [0], [2])
SHORT, LONG = [(0, 1), (1, 2)], [(0, 5), (5, 4), (4, 3), (3, 2)]


def made(name, attempt, role=Role.FIRST_PLAN, **fields):
    solver = Solver(name, role, "", "", **fields)
    vars(solver)["attempt"] = attempt
    return solver


def offering(moves, **fields):
    return lambda problem, context: Solution(np.array(moves), **fields)


def failing(problem, context):
    pytest.fail("this solver must not run")


@pytest.mark.parametrize("order", [1, -1])
def test_the_best_plan_is_kept_and_named(order):
    solvers = [made("short", offering(SHORT)), made("long", offering(LONG))][::order]
    plan = solve_with(solvers, LANE)
    assert (len(plan), plan.solvers) == (2, ("short",))


def test_nothing_runs_once_the_cost_meets_the_bound():
    assert solve_with([made("short", offering(SHORT)), made("never", failing)], LANE).optimal


def test_no_effort_takes_the_first_plan():
    assert len(solve_with([made("long", offering(LONG)), made("no", failing)], LANE, effort=0)) == 4


def test_a_solver_that_is_not_worth_an_attempt_gets_one_only_if_all_others_fail():
    skipped = made("skipped", offering(SHORT), when=lambda incumbent: False)
    assert solve_with([skipped, made("long", offering(LONG))], LANE).solvers == ("long",)
    assert solve_with([skipped, made("stuck", lambda *_: None)], LANE).solvers == ("skipped",)


def test_a_solver_spares_those_that_have_nothing_to_add():
    solvers = [made("long", offering(LONG), spares=("never",)), made("never", failing)]
    assert len(solve_with(solvers, LANE)) == 4


def test_a_solver_past_its_cap_or_the_move_limit_leaves_the_way_to_the_next():
    def endless(problem, context):
        context.limits.check(1001)
        return failing(problem, context)

    solvers = [made("endless", endless, cap=lambda _: 1000), made("long", offering(LONG))]
    assert solve_with(solvers, LANE).solvers == ("long",)
    assert len(solve_with([*solvers, made("short", offering(SHORT))], LANE, max_moves=3)) == 2
    with pytest.raises(pm.LimitReached, match="3 moves"):
        solve_with(solvers, LANE, max_moves=3)


def test_the_engine_repeats_a_solver_until_its_luck_comes():
    def lucky(problem, context):
        return Solution(np.array(SHORT)) if context.number == 5 else None

    assert len(solve_with([made("lucky", lucky, repeats=True)], LANE)) == 2
    with pytest.raises(pm.LimitReached, match="no solver found"):
        solve_with([made("once", lucky)], LANE)


def test_an_improver_that_gains_nothing_costs_work_in_proportion_to_the_effort():
    def attempts(effort):
        numbers = []

        def idle(problem, context):
            numbers.append(context.number)
            context.limits.spend(SECOND / 10_000)
            return context.best

        solvers = [made("long", offering(LONG)), made("idle", idle, Role.IMPROVER, repeats=True)]
        solve_with(solvers, LANE, effort=effort)
        return len(numbers)

    assert attempts(0) == 0
    assert 2 <= attempts(1) <= 24
    assert 5 * attempts(1) <= attempts(10) <= 12 * attempts(1)


def test_a_bound_without_a_plan_counts():
    def prover(problem, context):
        context.prove(4)

    plan = solve_with([made("long", offering(LONG)), made("proof", prover, Role.PROVER)], LANE)
    assert [each[1:] for each in plan.history] == [("long", 4, 2), ("proof", 4, 4)]


@pytest.fixture
def deadline_at(monkeypatch):
    """Lets the time run out as a solver begins. Returns the names of those that began."""

    def arm(name):
        now, begun, ask = [0.0], [], Run._ask
        monkeypatch.setattr(time, "monotonic", lambda: now[0])

        def watched(run, candidate, work):
            begun.append(candidate.solver.name)
            now[0] += 100 * (begun[-1] == name)
            ask(run, candidate, work)

        monkeypatch.setattr(Run, "_ask", watched)
        return begun

    return arm


def test_the_bubble_swaps_plan_survives_a_deadline_in_the_windows(deadline_at):
    instance = pm.generate("caterpillar", 160, spacing=30, pebbles=12)
    begun = deadline_at("windows")
    plan = solve_with(["bubble-swap", "windows"], instance, time_limit=1)
    assert (begun, plan.solvers) == (["bubble-swap", "windows"], ("bubble-swap",))


def test_tswaps_plan_survives_a_deadline_in_the_flow(deadline_at):
    instance = pm.generate("grid", 12, pebbles=90)
    begun = deadline_at("time-expanded-flow")
    options = {"objective": "makespan", "unlabelled": True, "following": False}
    plan = pm.solve(instance, time_limit=1, **options)
    assert "time-expanded-flow" in begun
    assert plan.cost == plan.history[-1].cost > plan.bound


def two_floors():
    rng = random.Random(0)
    graph = nx.disjoint_union(nx.grid_2d_graph(6, 6), nx.grid_2d_graph(6, 6))
    start, goal = (rng.sample(range(36), 30) + rng.sample(range(36, 72), 30) for _ in range(2))
    return pm.Instance(graph, start, goal)


def two_zones():
    graph = nx.disjoint_union(nx.grid_2d_graph(5, 5), nx.grid_2d_graph(5, 5))
    nx.add_path(graph, [24, *range(50, 56), 25])
    start = list(range(2, 56))
    goal = [*range(20, 1, -1), *range(21, 30), *range(49, 29, -1), *range(50, 56)]
    return pm.Instance(graph, start, goal)


@pytest.mark.parametrize("instance", [two_floors(), two_zones()], ids=["components", "zones"])
def test_every_part_has_a_plan_before_any_is_improved(deadline_at, instance):
    begun = deadline_at("staged-beam")
    naive.assert_solves(instance, pm.solve(instance, time_limit=1))
    assert "staged-beam" in begun  # Time ran out there, so the other part had its plan by then.


def test_few_pebbles_on_a_vast_board_are_not_cut_off_by_the_cap():
    board = pm.Board.from_grid(np.ones((3, 9000)))
    starts = [(x, 0) for x in range(8)]
    instance = pm.Instance(board, starts, [(x + 5000, 0) for x, _ in starts])
    plan = solve_with([SOLVER_NAMED["peeling"]], instance, effort=0)
    assert len(plan) <= 1.01 * plan.lower_bound


@pytest.mark.parametrize("objective", ["moves", "makespan"])
def test_numpy_numbers_serve_as_options(ticking, objective):
    instance = pm.generate("grid", 5)
    options = {"seed": np.int64(1), "improve": np.float32(0.5), "theta": np.int8(1)}
    plan = pm.solve(instance, objective=objective, effort=np.float16(2), **options)
    naive.assert_solves(instance, plan)


def test_a_kept_board_is_surveyed_once(monkeypatch):
    graph, rng = nx.grid_2d_graph(8, 8), random.Random(0)
    board = pm.Board(graph)
    first, second = (
        pm.Instance(board, each.start, each.goal)
        for each in (random_instance(rng, graph, 50) for _ in range(2))
    )
    pm.solve(first)
    known = dict(vars(board.structure))
    assert isinstance(known["blocks"], blocks.Blocks)
    monkeypatch.setattr("pebblemotion.model.board_structure.Blocks", None)
    naive.assert_solves(second, pm.solve(second))
    assert all(vars(board.structure)[name] is value for name, value in known.items())


def test_the_list_names_each_solver_once_and_spares_only_those_on_it():
    assert len(SOLVER_NAMED) == len(SOLVERS)
    assert {name for each in SOLVERS for name in each.spares} <= SOLVER_NAMED.keys()
