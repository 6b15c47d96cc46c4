import os
import random
import time

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import boards
import naive_steps
import pebblemotion as pm
from boards import walled_grid
from exhaustive import walked
from pebblemotion.distances import table_builder
from pebblemotion.engine.decide import decide


def costs(plan, following=True):
    schedule = plan.schedule(following)
    return schedule.makespan, schedule.sum_of_costs


@settings(max_examples=120)
@given(boards.randoms, st.booleans())
def test_any_instance_is_solved_about_as_soon_as_by_default_or_is_unsolvable(rng, following):
    graph = boards.sparse_graph(rng, rng.randint(4, 9), rng.randrange(5), rng.randint(1, 2))
    if rng.random() < 0.2:
        graph.remove_edge(*rng.choice(list(graph.edges)))
    instance = boards.random_instance(rng, graph, rng.randint(0, len(graph) - 1))
    if not decide(instance):
        with pytest.raises(pm.Unsolvable):
            pm.solve(instance, objective="makespan")
        return
    plan = pm.solve(instance, objective="makespan", following=following)
    naive_steps.assert_runs(instance, plan.schedule(following))
    assert costs(plan, following)[0] <= 1.25 * costs(pm.solve(instance), following)[0]


@pytest.mark.parametrize("seed", range(20, 30))
def test_a_crowd_with_little_to_do_is_no_later_than_by_default(seed):
    rng = random.Random(seed)
    graph = boards.sparse_graph(rng, 50, 30, 3)
    instance = walked(rng, graph, len(graph) - 4, 50)
    assert costs(pm.solve(instance, objective="makespan"))[0] <= costs(pm.solve(instance))[0]


@pytest.mark.parametrize(("pebbles", "factor"), [(110, 1.5), (250, 3), (320, 12)])
def test_crowds_flow(pebbles, factor):
    instance = walled_grid(2, 20, pebbles)
    plan = pm.solve(instance, "auto", "makespan", 5)
    schedule = plan.schedule()
    naive_steps.assert_runs(instance, schedule)
    assert plan.solvers[0] == "push-chains"
    assert schedule.makespan <= factor * schedule.makespan_lower_bound
    assert np.array_equal(plan.moves, pm.solve(instance, "auto", "makespan", 5).moves)


@pytest.mark.parametrize("following", [True, False])
def test_push_chains_alone_beat_the_schedule_of_the_default_plan(following):
    instance = walled_grid(2, 20, 200)
    plan = pm.solve(instance, objective="makespan", following=following, solver="push-chains")
    naive_steps.assert_runs(instance, plan.schedule(following))
    assert costs(plan, following)[0] < 0.7 * costs(pm.solve(instance), following)[0]


def test_searching_without_following_beats_rescheduling():
    instance = walled_grid(2, 20, 200)
    aimed, other = (pm.solve(instance, objective="makespan", following=f) for f in (False, True))
    naive_steps.assert_runs(instance, aimed.schedule(following=False))
    assert costs(aimed, False)[0] < costs(other, False)[0]


def test_unlabelled_pebbles_take_any_goal():
    instance = walled_grid(3, 10, 40)
    plan = pm.solve(instance, objective="makespan", unlabelled=True)
    pm.verify(instance, plan, unlabelled=True)
    assert costs(plan)[0] <= costs(pm.solve(instance, unlabelled=True))[0]


@pytest.mark.parametrize("following", [True, False])
def test_improving_lowers_the_costs(monkeypatch, following):
    """The clock counts its own readings, so the machine's speed plays no part."""
    instance, readings = walled_grid(4, 14, 100), iter(range(10**9))
    options = {"objective": "makespan", "following": following, "effort": 0}
    first = costs(pm.solve(instance, **options), following)
    monkeypatch.setattr(time, "monotonic", lambda: next(readings) / 10_000)
    plan = pm.solve(instance, improve=2, **options)
    monkeypatch.undo()
    naive_steps.assert_runs(instance, plan.schedule(following))
    assert costs(plan, following)[0] <= first[0]
    assert costs(plan, following)[1] < first[1]
    assert {"push-chains", "lns"} >= set(plan.solvers)


def test_a_second_thread_changes_nothing(monkeypatch):
    instance, plans = walled_grid(5, 24, 150), []
    monkeypatch.setattr(table_builder, "_WORTH_A_THREAD", 0)
    for cores in (1, 2):
        monkeypatch.setattr(os, "cpu_count", lambda cores=cores: cores)
        plans.append(pm.solve(instance, objective="makespan").moves)
    assert np.array_equal(*plans)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"objective": "time"}, "unknown objective"),
        ({"rotation": True, "following": False}, "needs following"),
        ({"objective": "makespan", "improve": float("nan")}, "improve must be"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(pm.InputError, match=message):
        pm.solve(walled_grid(0, 4, 2), **options)


def test_the_move_limit_holds():
    with pytest.raises(pm.LimitReached):
        pm.solve(walled_grid(0, 10, 30), objective="makespan", max_moves=20)
