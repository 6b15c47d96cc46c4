import math
import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import sparse_graph
from naive_optima import random_case
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.search import frontier
from pebblemotion.search.move_search import MoveSearch
from pebblemotion.search.space import SearchTooLarge, Space
from pebblemotion.solvability import by_search
from pebblemotion.solvability.state_count import has_many_states
from pebblemotion.solvability.undecided import Undecided


def store(side, holes, goals):
    """A grid with holes in the last corner, and idle pebbles behind those with `goals`."""
    graph = nx.grid_2d_graph(side, side)
    start = list(graph)[: side * side - holes]
    return pm.Instance(graph, start, goals + [pm.ANYWHERE] * (len(start) - len(goals)))


def test_the_count_never_turns_a_small_instance_away():
    for case in map(random_case, range(80)):
        reached, pending = {case.start}, [case.start]
        while pending:
            fresh = {after for after, _ in case.steps(pending.pop())} - reached
            reached |= fresh
            pending += fresh
        problem = Problem.of(
            case.instance(), StepRule(True, case.rotation), unlabelled=bool(case.filled)
        )
        merged = {frozenset(zip(at, problem.goals.of.tolist(), strict=True)) for at in reached}
        assert not has_many_states(problem, len(merged))


def test_the_count_is_exact_on_trees_with_two_holes():
    rng = random.Random(0)
    for _ in range(15):
        graph = sparse_graph(rng, 7)
        start = rng.sample(list(graph), 5)
        problem, count = (
            Problem.of(pm.Instance(graph, start, start)),
            len(naive.reachable(graph, start)),
        )
        assert has_many_states(problem, count - 1)
        assert not has_many_states(problem, count)


@pytest.mark.parametrize(("holes", "loads"), [(0, 3), (1, 1), (2, 1), (3599, 1)])
def test_large_instances_are_turned_away(holes, loads):
    instance = store(60, holes, [(9, column) for column in range(loads)])
    problem = Problem.of(instance, StepRule(rotation=not holes))
    assert has_many_states(problem, 3000 if holes == 3599 else 100_000)


def test_lanes_of_no_return_count_too():
    spurs = nx.DiGraph((2 * each, 2 * each + 1) for each in range(30))
    instance = pm.Instance(spurs, list(range(0, 60, 2)), list(range(1, 60, 2)))
    assert has_many_states(Problem.of(instance), 100_000)


def test_one_load_and_one_hole_are_two_tokens():
    # The hole walks up to the load; its first move is free, and each turn then takes three.
    plan = pm.solve(store(15, 1, [(14, 14)]), solver="a-star")
    assert (len(plan), plan.optimal) == (27 + 1 + 3 * 27, True)


def test_a_lone_load_rotates_round_the_shortest_cycles():
    plan = pm.solve(store(30, 0, [(10, 10)]), solver="a-star", rotation=True)
    assert len(plan) == 4 * 20


def test_needless_cycles_are_left_out_at_no_loss():
    for seed in range(20):
        rng = random.Random(seed)
        graph = nx.gnm_random_graph(8, 13, seed)
        nx.set_edge_attributes(graph, 1, "length")
        loads = rng.randint(1, 3)
        goal = rng.sample(range(8), loads) + [pm.ANYWHERE] * (8 - loads)
        instance = pm.Instance(pm.Board(graph, lengths="length"), list(range(8)), goal)
        # Under lengths every cycle is listed.
        spaces = [
            Space(Problem.of(instance, StepRule(rotation=True), objective), Limits())
            for objective in (Objective.MOVES, Objective.DISTANCE)
        ]
        one, other = (MoveSearch(space, math.inf, Limits()).run() for space in spaces)
        assert (one is None and other is None) or len(one) == len(other)


def test_a_search_ends_when_its_work_is_spent():
    space = Space(Problem.of(store(8, 1, [(7, 7)])), Limits())
    for work in (0, 1500):
        with pytest.raises(SearchTooLarge):
            MoveSearch(space, work, Limits()).run()


def test_the_method_optimal_says_why_it_gives_up(monkeypatch):
    monkeypatch.setattr(frontier, "_BYTES_PER_STATE", frontier.MEMORY_LIMIT // 101)
    reason = r'best for "moves".*100 states.*no plan costs less than'
    with pytest.raises(pm.LimitReached, match=reason):
        pm.solve(store(7, 2, [(6, 6), (6, 0), (3, 3)]), "optimal", effort=0)


def test_one_small_component_among_many_gives_the_verdict():
    edges = [(3 * each + step, 3 * each + step + 1) for each in range(40) for step in (0, 1)]
    start, goal = [*range(0, 120, 3), 118], [*range(2, 120, 3), 117]
    verdict = by_search.verdict(Problem.of(pm.Instance(edges, start, goal)), Undecided("open"))
    assert (verdict.kind, verdict.pebbles) == ("search", (39, 40))


def test_a_large_instance_stays_undecided():
    with pytest.raises(Undecided, match="open"):
        by_search.verdict(Problem.of(store(20, 9, [(9, 9)])), Undecided("open"))
