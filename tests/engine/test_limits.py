"""The deadline, the memory, and the work that is not done once a plan is at its bound."""

import threading
import tracemalloc
from dataclasses import replace

import networkx as nx
import pytest

import pebblemotion as pm
from direct import solve_with
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.engine.run import Run
from pebblemotion.limits import Limits, OutOfTime, interruptibly
from pebblemotion.solvability import verdicts

GRID = pm.generate("grid", 10, pebbles=50)


def conveyor(pebbles, last_goals=(1, 2)):
    """Each pebble may go one or two places on, along a belt with no way back."""
    board = pm.Board([], one_way=[(v, v + 1) for v in range(4 * pebbles)])
    start = range(0, 4 * pebbles, 4)
    goal = [pm.AnyOf([v + 1, v + 2]) for v in start[:-1]]
    return pm.Instance(board, start, [*goal, pm.AnyOf([start[-1] + v for v in last_goals])])


def test_sets_on_a_belt_are_judged_in_linear_memory():
    def peak(pebbles):
        instance = conveyor(pebbles, last_goals=(-1, -2))
        tracemalloc.start()
        try:
            assert pm.decide(instance).kind == "one-way"
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(10)  # It imports SciPy.
    assert peak(800) < 5 * peak(200)


def test_decide_keeps_its_time_limit(ticking):
    with pytest.raises(pm.LimitReached, match="time limit"):
        pm.decide(conveyor(200), time_limit=0.05)


def test_check_takes_a_time_limit(cli, ticking, tmp_path):
    pm.save_instance(conveyor(200), tmp_path / "belt.json")
    status, _, error = cli("check", tmp_path / "belt.json", "--time-limit", 0.05)
    assert (status, "time limit" in error) == (3, True)


def test_a_library_is_not_waited_for_past_the_deadline(ticking):
    release = threading.Event()
    with pytest.raises(OutOfTime), Limits(0.005).in_force():
        interruptibly(release.wait)
    release.set()
    with Limits(1e6).in_force():
        assert interruptibly(lambda: 7) == 7
        with pytest.raises(ZeroDivisionError):
            interruptibly(lambda: 1 / 0)


def test_the_deadline_leaves_time_to_verify_a_long_plan():
    limits = Limits(1_000, max_moves=10**12)
    limits.check(10**6)
    with pytest.raises(OutOfTime):
        limits.check(10**11)


def test_a_board_of_vast_degrees_gets_no_search_that_is_quadratic_in_them():
    crowd = pm.Instance(nx.complete_bipartite_graph(40, 40), range(78), [*range(1, 78), 0])
    with pytest.raises(pm.InputError, match="at most 32 neighbours"):
        pm.solve(crowd, solver="staged-beam")


def greedy(*_):
    raise MemoryError


def test_a_solver_that_runs_out_of_memory_leaves_the_way_to_the_next():
    hungry = replace(SOLVER_NAMED["lacam"], when=lambda _: True)
    vars(hungry)["attempt"] = greedy
    assert solve_with([hungry, "peeling"], GRID).solvers == ("peeling",)
    assert solve_with(["peeling", hungry], GRID).solvers == ("peeling",)
    with pytest.raises(pm.LimitReached, match="out of memory"):
        solve_with([hungry], GRID)


@pytest.mark.parametrize("question", [pm.decide, pm.solve])
def test_running_out_of_memory_is_a_limit_and_still_a_memory_error(question, monkeypatch):
    monkeypatch.setattr(verdicts, "_test", greedy)
    with pytest.raises(pm.LimitReached, match="out of memory") as caught:
        question(GRID)
    assert isinstance(caught.value, MemoryError)


@pytest.mark.parametrize("objective", ["moves", "makespan", "sum-of-costs"])
def test_no_attempt_is_made_once_the_cost_meets_the_bound(objective, monkeypatch):
    usual, proven = Run._attempt, []

    def noted(run, *arguments):
        proven.append(run.incumbent.is_good_enough)
        usual(run, *arguments)

    monkeypatch.setattr(Run, "_attempt", noted)
    pebbles = 40 if objective == "makespan" else 6
    instance = pm.generate("grid", 30, pebbles=pebbles, idle=pebbles // 2)
    plan = pm.solve(instance, objective=objective, improve=600)
    assert plan.cost == plan.bound
    assert not any(proven)


@pytest.mark.parametrize("objective", ["moves", "sum-of-costs"])
@pytest.mark.parametrize("mix", ["bounded", "pin", "overlapping groups"])
def test_improve_works_in_every_mix(mix, objective, ticking):
    edges, start, goal = list(GRID.board.edges()), dict(GRID.start), dict(GRID.goal)
    free = [v for v in GRID.board.vertices if v not in {*start.values(), *goal.values()}]
    groups = [[start[0], free[0]], free[:2]] if mix == "overlapping groups" else []
    board = pm.Board([*edges, (free[2], "spur")], exclusive=groups)
    pin = {"x": "spur"} if mix == "pin" else {}
    instance = pm.Instance(board, start | pin, goal | pin, pinned=list(pin))
    options = {"method": "bounded" if mix == "bounded" else "auto", "objective": objective}
    first, better = (pm.solve(instance, effort=0, improve=s, **options) for s in (0, 1))
    assert better.cost < first.cost


def test_improve_says_so_if_it_can_do_nothing(cli, tmp_path):
    with pytest.warns(UserWarning, match="improve did nothing: no solver"):
        pm.solve(GRID, solver="bubble-swap", improve=5)
    pm.save_instance(GRID, tmp_path / "grid.json")
    status, _, error = cli("solve", tmp_path / "grid.json", "--solver=bubble-swap", "--improve=5")
    assert (status, "note: improve did nothing" in error) == (0, True)
