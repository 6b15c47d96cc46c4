"""The earliest steps of legal moves, against comparing every move with every earlier one."""

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.arrays import as_array
from pebblemotion.kernels.clock import earliest_times, time_costs
from wandering import wander


def earliest(moves, groups, headway):
    """A move follows its pebble's last one, and whoever left a resource that it takes."""

    def held(vertex):
        return {(vertex,)} | {group for group in groups if vertex in group}

    times = []
    for pebble, source, target in moves:
        step = 1
        for (other, left, entered), time in zip(moves, times, strict=False):
            if other == pebble:
                step = max(step, time + 1)
            if (held(left) - held(entered)) & (held(target) - held(source)):
                step = max(step, time + headway)
        times.append(step)
    return times


@pytest.mark.parametrize("following", [True, False])
def test_each_move_gets_its_earliest_step(following):
    delayed_by_groups = 0
    for seed in range(40):
        plan = wander(seed, rotation=False)
        structure, start = plan.instance.board.structure, plan.instance.start_indices
        rules, name = structure.rules.stepping(following, False), plan.instance.board.vertices
        groups = [tuple(name[vertex] for vertex in group.tolist()) for group in structure.exclusive]
        moves, headway = list(plan), int(not following)
        times = earliest(moves, groups, headway)
        assert earliest_times(rules, start, plan.moves).tolist() == times
        delayed_by_groups += times != earliest(moves, [], headway)
        last = {move[0]: time for move, time in zip(moves, times, strict=True)}
        arrivals = np.array([last.get(pebble, 0) for pebble in plan.instance.pebbles])
        for stride in (1, 2):
            counted = np.arange(len(start)) % stride == 0
            costs = time_costs(rules, start, plan.moves, counted)
            assert costs == (arrivals.max(), arrivals[counted].sum())
    assert delayed_by_groups > 3


@pytest.mark.parametrize(("following", "step"), [(True, 2), (False, 3)])
def test_a_group_is_freed_by_the_move_that_leaves_it(following, step):
    board = pm.Board(nx.path_graph(5), exclusive=[[0, 1, 3]])
    rules, moves = board.structure.rules.stepping(following, False), [(0, 1), (1, 2), (4, 3)]
    assert earliest_times(rules, as_array([0, 4]), np.array(moves)).tolist() == [1, 2, step]


def test_a_rotation_takes_one_step_once_all_have_arrived():
    rules = pm.Board(nx.lollipop_graph(3, 2)).structure.rules.stepping(True, True)
    moves = np.array([(4, 3), (3, 2), (2, 0), (1, 2), (0, 1), (2, 3)])
    assert earliest_times(rules, as_array([0, 1, 4]), moves).tolist() == [1, 2, 3, 3, 3, 4]
