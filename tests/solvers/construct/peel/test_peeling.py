import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from boards import compiled, feasible_instance, randoms, sparse_graph
from pebblemotion.families import generate
from pebblemotion.limits import Limits, TooManyMoves
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.peel import peelings
from pebblemotion.solvers.construct.peel.elimination_order import EliminationOrder
from pebblemotion.solvers.construct.peel.parameters import PeelParameters, parameters_for
from pebblemotion.solvers.options import Options

graphs = st.builds(
    sparse_graph, randoms, st.integers(4, 20), st.sampled_from([0, 1, 3, 15]), st.integers(1, 5)
)


def peelings_of(instance):
    return peelings.Peelings(Problem.of(instance), Options())


@settings(max_examples=200)
@given(graphs, randoms)
def test_peeling_alone_solves_feasible_boards_with_any_parameters(graph, rng):
    instance = feasible_instance(rng, graph)
    attempts = peelings_of(instance)
    is_crowded, stream = rng.random() < 0.5, Random(rng.getrandbits(30))
    for number in (1, 2, 3):
        parameters = parameters_for(number, is_crowded, stream)
        naive.assert_solves(instance, pm.Plan(instance, attempts.run(parameters, Limits()).moves))


@pytest.mark.parametrize(("width", "height", "seed"), [(6, 6, 0), (9, 4, 1), (12, 12, 2)])
def test_with_one_hole_peeling_leaves_only_the_last_few_to_three_cycles(
    monkeypatch, width, height, seed
):
    left, sort = [0], peelings.solve_one_hole

    def counting(state, goal):
        left.append(np.count_nonzero(state.positions() != goal))
        sort(state, goal)

    monkeypatch.setattr(peelings, "solve_one_hole", counting)
    instance = generate("puzzle", width, height=height, seed=seed)
    plan = pm.solve(instance, solver="peeling", effort=0)
    naive.assert_solves(instance, plan)
    assert max(left) < 9
    assert len(plan) < len(pm.solve(instance, "bounded")) / 2


@given(graphs, randoms)
def test_what_remains_is_feasible_in_any_allowed_order(graph, rng):
    holes = naive.longest_isthmus(graph) + rng.choice([1, 1, 2, 5])
    structure = BoardStructure(compiled(graph))
    elimination = EliminationOrder(structure, structure.hub, holes)
    members, needs = (
        [each.tolist() for each in np.split(flat.array(), first.array()[1:-1])]
        for flat, first in (
            (elimination.vertices, elimination.first),
            (elimination.needs, elimination.first_need),
        )
    )
    assert sorted(itertools.chain(*members)) == list(graph)
    left, remainder = set(range(len(members))), graph.copy()
    while len(left) > 1:
        piece = rng.choice(sorted(left.difference(*(needs[each] for each in left))))
        left.remove(piece)
        remainder.remove_nodes_from(members[piece])
        assert nx.is_connected(remainder)
        assert naive.longest_isthmus(remainder) <= elimination.longest < holes


def test_peeling_gives_up_past_its_cap():
    with pytest.raises(TooManyMoves):
        peelings_of(generate("tee", 100)).run(PeelParameters(), Limits().capped(15_000))


@pytest.mark.parametrize(
    ("instance", "most"),
    [
        (generate("grid", 40, walls=0.1, pebbles=60, seed=1), 1.03),
        (generate("grid", 20, walls=0.2, pebbles=150, seed=1), 1.5),
        (generate("grid", 14, seed=1), 3),
        (generate("comb", 8, length=5, seed=1), 6),
    ],
    ids=["sparse", "half full", "two holes", "comb"],
)
def test_peelings_are_within_a_small_factor_of_the_distances(instance, most):
    plan = pm.solve(instance, solver="peeling")
    assert plan.solvers == ("peeling",)
    assert len(plan) <= most * plan.lower_bound
