"""What `effort` buys, and that the work is counted rather than timed."""

import os

import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.engine.candidate import Candidate
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.limits import SECOND, Limits
from pebblemotion.solvers.construct.bounded.estimates import Estimates

JOBS = {
    "grid": (pm.generate("grid", 10, pebbles=50), {}),
    "timed": (pm.generate("grid", 10, pebbles=60), {"objective": "sum-of-costs"}),
    "comb": (pm.generate("comb", 6, length=4), {}),
    "lanes": (pm.generate("streets", 6, pebbles=28), {}),
    "idle": (pm.generate("grid", 8, pebbles=50, idle=40), {}),
    "rotation": (pm.generate("grid", 6, rotation=True), {"rotation": True}),
}
each_job = pytest.mark.parametrize(("instance", "options"), JOBS.values(), ids=JOBS)


@pytest.fixture
def limits_made(monkeypatch):
    made, begin = [], Limits.__init__

    def noted(self, *arguments):
        made.append(self)
        begin(self, *arguments)

    monkeypatch.setattr(Limits, "__init__", noted)
    return made


@each_job
def test_effort_buys_a_better_plan_from_one_bounded_budget(instance, options, limits_made):
    first, usual = (pm.solve(instance, effort=effort, **options) for effort in (0, 1))
    assert usual.cost < first.cost == usual.history[0].cost
    assert len(limits_made) == 2, "nothing but `solve` makes limits"
    assert 0 < limits_made[0].work < limits_made[1].work < 2 * SECOND


def test_more_effort_does_more_work_for_a_better_plan(limits_made):
    instance, options = JOBS["timed"]
    little, much = (pm.solve(instance, effort=effort, **options) for effort in (0.1, 1))
    assert much.cost < little.cost
    assert 3 < limits_made[1].work / limits_made[0].work < 30


@each_job
def test_the_plan_owes_nothing_to_the_clock_or_to_what_the_board_has_kept(
    instance, options, request
):
    board = pm.Board(instance.board.edges(), one_way=instance.board.one_way())
    cold = pm.Instance(board, instance.start, instance.goal)
    plan = pm.solve(cold, effort=0.2, **options)
    request.getfixturevalue("ticking")
    assert np.array_equal(pm.solve(cold, effort=0.2, **options).moves, plan.moves)


def test_many_parts_share_the_budget(limits_made):
    def further_work(floors):
        passable = np.tile([1] * 7 + [0], (7, floors))
        one = pm.generate("grid", 7, pebbles=30)
        start, goal = (
            [(x + 8 * floor, y) for floor in range(floors) for x, y in places.values()]
            for places in (one.start, one.goal)
        )
        for effort in (0, 1):
            pm.solve(pm.Instance(pm.Board.from_grid(passable), start, goal), effort=effort)
        return limits_made[-1].work - limits_made[-2].work

    assert 0 < further_work(64) < 2 * further_work(16)


def test_restarts_that_never_gain_do_not_crowd_an_improver_out():
    stepper, lns = (Candidate(SOLVER_NAMED[name], seed=0) for name in ("push-chains", "lns"))
    stepper.cost = lns.cost = 100
    for _ in range(5_000):
        max(stepper, lns, key=lambda each: each.promise(100)).record(work=1, gain=0)
    assert lns.work > 0.9 * stepper.work


def test_a_small_job_is_spared_the_estimates_for_the_whole_board(monkeypatch):
    monkeypatch.setattr(Estimates, "__init__", lambda *_: pytest.fail("estimated"))
    board = pm.Board.from_grid(np.ones((60, 60)))
    start = [(x, y) for x, y in board.vertices if (x + 3 * y) % 10]
    assert len(pm.solve(pm.Instance(board, start, [start[1], start[0], *start[2:]]))) > 2


def test_a_solve_never_forks(monkeypatch):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("forked"), raising=False)
    instance = pm.generate("grid", 30, pebbles=600)
    assert pm.solve(instance, objective="makespan", effort=0.1, improve=0.05).cost


@pytest.mark.parametrize("effort", [-1, float("inf"), float("nan"), "1", None])
def test_an_effort_that_is_no_amount_is_refused(effort):
    with pytest.raises(pm.InputError, match="effort must be a finite number from 0"):
        pm.solve(JOBS["grid"][0], effort=effort)
