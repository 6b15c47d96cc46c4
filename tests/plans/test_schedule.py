import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import boards
import naive_steps
import pebblemotion as pm

QUEUE = pm.Instance(nx.path_graph(5), [2, 1, 0], [4, 3, 2])
QUEUE_MOVES = [(2, 3), (3, 4), (1, 2), (2, 3), (0, 1), (1, 2)]


def random_plan(rng):
    """A random walk, whose end is the goal."""
    graph = boards.sparse_graph(rng, rng.randint(4, 10), rng.randrange(6))
    start = rng.sample(list(graph), rng.randint(1, len(graph) - 1))
    where, moves = list(start), []
    for _ in range(60):
        pebble = rng.randrange(len(where))
        if free := [each for each in graph[where[pebble]] if each not in where]:
            moves.append((where[pebble], rng.choice(free)))
            where[pebble] = moves[-1][1]
    return pm.Plan(pm.Instance(graph, start, where), moves)


@settings(max_examples=60)
@given(boards.randoms, st.booleans())
def test_a_schedule_runs_step_by_step(rng, following):
    plan = random_plan(rng)
    schedule = plan.schedule(following)
    steps = naive_steps.assert_runs(plan.instance, schedule)
    for move, time in zip(plan, schedule.times.tolist(), strict=True):
        assert (steps[time - 1][move.pebble], steps[time][move.pebble]) == move[1:]
    for pebble, arrival in enumerate(naive_steps.last_arrivals(steps)):
        assert schedule.path(pebble) == [step[pebble] for step in steps[: arrival + 1]]


@pytest.mark.parametrize(
    ("following", "times", "sum_of_costs"),
    [(True, [1, 2, 1, 2, 1, 2], 6), (False, [1, 2, 2, 3, 3, 4], 9)],
)
def test_a_queue_moves_as_early_as_its_rule_allows(following, times, sum_of_costs):
    schedule = pm.Plan(QUEUE, QUEUE_MOVES).schedule(following=following)
    assert (schedule.times.tolist(), schedule.sum_of_costs) == (times, sum_of_costs)
    assert schedule.positions(99) == dict(QUEUE.goal)


def test_bad_questions_and_bad_plans_are_refused():
    schedule = pm.Plan(QUEUE, QUEUE_MOVES).schedule()
    with pytest.raises(pm.InputError, match="no step -1"):
        schedule.positions(-1)
    with pytest.raises(pm.InputError, match="no pebble 'cart'"):
        schedule.path("cart")
    for ask in (pm.Plan.schedule, pm.Plan.precedence):
        with pytest.raises(pm.InvalidPlan, match="move 0"):
            ask(pm.Plan(QUEUE, [(0, 1)]))


@settings(max_examples=40)
@given(boards.randoms)
def test_any_order_that_obeys_the_precedence_is_a_plan(rng):
    plan = random_plan(rng)
    graph, delays = plan.precedence().to_networkx(), [rng.random() for _ in plan]
    order = nx.lexicographical_topological_sort(graph, delays.__getitem__)
    pm.verify(plan.instance, [tuple(graph.nodes[move].values()) for move in order])
    if len(plan):
        assert nx.dag_longest_path_length(graph) + 1 == plan.schedule(following=False).makespan
