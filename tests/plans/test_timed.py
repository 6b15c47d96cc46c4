import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import boards
import naive_steps
import pebblemotion as pm
from pebblemotion.plans.timed import TimedPlan

SQUARE = nx.cycle_graph(4)


@settings(max_examples=400)
@given(boards.randoms, st.booleans(), st.booleans())
def test_the_first_bad_step_is_the_naive_judges(rng, following, rotation):
    graph = boards.sparse_graph(rng, rng.randint(4, 6), rng.randrange(9))
    steps = [dict(enumerate(rng.sample(list(graph), rng.randint(1, 4))))]
    while len(steps) < 8:
        step = {
            pebble: rng.choice(list(graph) if rng.random() < 0.05 else [at, *graph[at]])
            for pebble, at in steps[-1].items()
        }
        if (
            rng.random() < 0.02
            or naive_steps.first_fault(graph, [steps[-1], step], True, True) is None
        ):
            steps.append(step)
    timed = TimedPlan.from_paths(pm.Board(graph), [[s[each] for s in steps] for each in steps[0]])
    expected = naive_steps.first_fault(graph, steps, following, rotation)
    if expected is not None:
        with pytest.raises(pm.InvalidPlan, match=f"^step {expected}: pebble"):
            timed.check(following, rotation)
        return
    pm.verify(timed.instance, timed, following=following, rotation=rotation)
    assert dict(timed.instance.goal) == steps[-1]
    assert timed.sum_of_costs == sum(naive_steps.last_arrivals(steps))
    assert timed.needs_following == (naive_steps.first_fault(graph, steps, False, True) is not None)
    assert timed.needs_rotation == (naive_steps.first_fault(graph, steps) is not None)
    if not timed.needs_rotation:
        pm.verify(timed.instance, timed.to_plan())


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ({"a": [3, 0], "b": [1]}, "step 0: pebble 'a' is on 3, not on its start 0"),
        ({"a": [0, 2], "b": [1]}, "step 1: pebble 'a' jumps from 0 to 2"),
        ({"a": [0, 9], "b": [1]}, "step 1: pebble 'a' goes from 0 to 9, which is not on the board"),
        ({"a": [0, 0, 1], "b": [1]}, "step 2: pebble 'a' and pebble 'b' are both on 1"),
        ({"a": [0, 1], "b": [1, 0]}, "step 1: pebble 'a' and pebble 'b' swap"),
        ({"b": [1, 2], "a": [0, 3]}, "step 1: pebble 'a' ends on 3, not on its goal 1"),
    ],
)
def test_each_fault_names_its_step_and_pebble(paths, message):
    instance = pm.Instance(SQUARE, {"a": 0, "b": 1}, {"a": 1, "b": 2})
    with pytest.raises(pm.InvalidPlan, match=message):
        pm.verify(instance, TimedPlan.from_paths(instance, paths))


def test_a_rotation_is_standard_mapf_but_no_pebble_plan():
    instance = pm.Instance(SQUARE, [0, 1, 2, 3], [1, 2, 3, 0])
    timed = TimedPlan.from_paths(instance, [[0, 1], [1, 2], [2, 3], [3, 0]])
    pm.verify(instance, timed)
    assert timed.needs_rotation
    with pytest.raises(pm.InvalidPlan, match="full cycle of 4"):
        pm.verify(instance, timed, rotation=False)
    with pytest.raises(pm.InvalidPlan, match="full cycle of 4"):
        timed.to_plan()


def test_a_plan_for_another_board_is_not_judged_by_its_own_edges():
    timed = TimedPlan.from_paths(pm.Board(SQUARE), [[0, 3]])
    with pytest.raises(pm.InputError, match="another board"):
        pm.verify(pm.Instance(nx.path_graph(4), [0], [3]), timed)
