import random
import time

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from boards import random_instance
from direct import solve_with
from pebblemotion.batch.task import Row
from pebblemotion.engine.solver import Solver
from pebblemotion.solvers.attempt import Solution
from pebblemotion.structure import blocks

LANE = pm.Instance(nx.cycle_graph(6), [0], [2])
SHORT, LONG = [(0, 1), (1, 2)], [(0, 5), (5, 4), (4, 3), (3, 2)]


@pytest.fixture
def rows(monkeypatch):
    """Makes rows of solvers that live in the test."""
    made, usual = {}, row._solver_in
    monkeypatch.setattr(row, "_solver_in", lambda module: made.get(module) or usual(module))

    def make(name, run, **fields):
        made[name] = Solver(name, run)
        return Row(name, **fields)

    return make


def offering(moves, **fields):
    return lambda problem, context: [Solution(np.array(moves), **fields)]


def failing(problem, context):
    pytest.fail("this row must not run")


@pytest.mark.parametrize("order", [1, -1])
def test_the_best_plan_is_kept_and_named(rows, order):
    table = [rows("short", offering(SHORT)), rows("long", offering(LONG))][::order]
    plan = solve_with(table, LANE)
    assert (len(plan), plan.solvers) == (2, ("short",))


def test_a_proof_a_last_row_and_a_false_condition_keep_rows_from_running(rows):
    never = rows("never", failing)
    assert solve_with([rows("proof", offering(SHORT, lower_bound=2)), never], LANE).optimal
    assert len(solve_with([rows("last", offering(LONG), last=True), never], LANE)) == 4
    skipped = never._replace(when=lambda standing: False)
    assert len(solve_with([skipped, rows("long", offering(LONG))], LANE)) == 4


def test_a_solver_past_its_cap_or_the_move_limit_leaves_the_way_to_the_next(rows):
    def endless(problem, context):
        context.limits.check(1001)
        return failing(problem, context)

    table = [rows("endless", endless, cap=lambda _: 1000), rows("long", offering(LONG))]
    assert solve_with(table, LANE).solvers == ("long",)
    assert len(solve_with([*table, rows("short", offering(SHORT))], LANE, max_moves=3)) == 2
    with pytest.raises(pm.LimitReached, match="3 moves"):
        solve_with(table, LANE, max_moves=3)


def test_a_solver_is_not_given_a_feature_that_it_lacks(rows):
    with pytest.raises(pm.LimitReached, match="no solver found"):
        solve_with([rows("never", failing)], LANE, unlabelled=True)


@pytest.fixture
def deadline_at(monkeypatch):
    """Lets the time run out as the row of a module begins. Returns the rows that began."""

    def arm(module):
        now, begun, is_due = [0.0], [], Row.is_due
        monkeypatch.setattr(time, "monotonic", lambda: now[0])

        def watched(self, standing):
            if due := is_due(self, standing):
                begun.append(self.module)
                now[0] += 100 * (self.module == module)
            return due

        monkeypatch.setattr(Row, "is_due", watched)
        return begun

    return arm


def test_the_bubble_swaps_plan_survives_a_deadline_in_the_windows(deadline_at):
    instance = pm.generate("caterpillar", 160, spacing=30, pebbles=12)
    table = ["bounded.by_bubble_swap", "bounded.by_windows"]
    begun = deadline_at("bounded.by_windows")
    plan = solve_with(table, instance, time_limit=1)
    assert (begun, plan.solvers) == (table, ("bubble-swap",))


def test_tswaps_plan_survives_a_deadline_in_the_flow(deadline_at):
    instance = pm.generate("grid", 12, pebbles=90)
    begun = deadline_at("unlabelled_steps.by_flow")
    options = {"objective": "makespan", "unlabelled": True, "following": False}
    plan = pm.solve(instance, time_limit=1, **options)
    assert "unlabelled_steps.by_flow" in begun
    assert plan.solvers == ("tswap",)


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
def test_every_part_has_a_plan_before_any_is_polished(deadline_at, instance):
    begun = deadline_at("beam.by_stages")
    naive.assert_solves(instance, pm.solve(instance, time_limit=1))
    assert "beam.by_stages" in begun  # Time ran out there, so the other part had its plan by then.


def test_few_pebbles_on_a_vast_board_are_not_cut_off_by_the_cap():
    board = pm.Board.from_grid(np.ones((3, 9000)))
    starts = [(x, 0) for x in range(8)]
    instance = pm.Instance(board, starts, [(x + 5000, 0) for x, _ in starts])
    plan = solve_with([Row("peel.first", cap=first_peeling_cap)], instance)
    assert plan.solvers == ("peeling",)
    assert len(plan) <= 1.01 * plan.lower_bound


@pytest.mark.parametrize("objective", ["moves", "makespan"])
def test_numpy_numbers_serve_as_options(ticking, objective):
    instance = pm.generate("grid", 5)
    options = {"seed": np.int64(1), "improve": np.float32(0.5), "theta": np.int8(1)}
    naive.assert_solves(instance, pm.solve(instance, objective=objective, **options))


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


def test_every_row_names_a_solver():
    tables = [rows for *_, rows in portfolios._PORTFOLIOS] + [*portfolios._IMPROVERS.values()]
    for table in tables:
        assert table
        assert all(isinstance(each.solver, Solver) for each in table)
