import os
import random
import sys
import threading

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.engine import runner, second_core

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def forks(monkeypatch):
    """Two cores for any job. Gives the processes that were started."""
    started, fork = [], second_core._fork
    monkeypatch.setattr(runner, "_PEBBLES_WORTH_A_CORE", 1)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    monkeypatch.setattr(threading, "active_count", lambda: 1)
    monkeypatch.setattr(second_core, "_fork", lambda: started.append(fork()) or started[-1])
    yield started
    assert second_core.is_free()
    for child in started:
        with pytest.raises(ChildProcessError):
            os.waitpid(child, os.WNOHANG)


def floors():
    rng = random.Random(0)
    graph = nx.disjoint_union_all([nx.grid_2d_graph(4, 4)] * 3)
    start, goal = (
        [v for floor in range(3) for v in rng.sample(range(16 * floor, 16 * floor + 16), 9 + floor)]
        for _ in range(2)
    )
    return pm.Instance(graph, start, goal)


def on_one_core(instance, **options):
    with second_core._CORE:
        return pm.solve(instance, **options)


@pytest.mark.parametrize(
    ("instance", "objective"), [(floors(), "moves"), (pm.generate("tee", 12), "makespan")]
)
def test_parts_and_rivals_give_the_same_plan_as_on_one_core(forks, instance, objective):
    alone, shared = (
        on_one_core(instance, objective=objective),
        pm.solve(instance, objective=objective),
    )
    assert forks
    assert np.array_equal(shared.moves, alone.moves)
    assert shared.solvers == alone.solvers


def test_the_work_of_a_lost_process_is_done_here(forks, monkeypatch):
    monkeypatch.setattr(second_core, "_serve", lambda *_: os._exit(1))
    assert np.array_equal(pm.solve(floors()).moves, on_one_core(floors()).moves)
    assert forks


def test_a_limit_ends_both_processes(forks):
    with pytest.raises(pm.LimitReached, match="3 moves"):
        pm.solve(floors(), max_moves=3)
    assert forks
