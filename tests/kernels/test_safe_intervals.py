"""The reservation table and its search, against a search that goes through every tick."""

import itertools
import math
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from naive_optima import Case
from pebblemotion.arrays import as_array
from pebblemotion.kernels import reservations
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.kernels.safe_intervals import SafeIntervalSearch
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.improve.lns import lengths_for

RULES = {"following": StepRule(), "apart": StepRule(False), "rotation": StepRule(rotation=True)}
# The others stand still from the first of these ticks, so any way can end by the second.
BUSY, LAST_TICK = 10, 20
NO_CEILING, PATIENCE = 1 << 40, 1000

under_each_rule = pytest.mark.parametrize("rule", RULES.values(), ids=RULES)
with_and_without_groups = pytest.mark.parametrize("groups", [0, 3])


class Traffic:
    """Random `steps` on a small board with lanes. Pebble 0 is to go on anew from tick `cut`."""

    def __init__(self, seed, rule, groups, cost="arrival"):
        self.rng = rng = random.Random(seed)
        size, self.cost = rng.randint(5, 8), cost
        graph = nx.DiGraph(nx.path_graph(size))
        graph.add_edges_from(rng.sample(range(size), 2) for _ in range(size))
        graph.remove_edges_from(rng.sample(list(graph.edges), 2))
        nx.set_edge_attributes(graph, {arc: rng.randrange(6) for arc in graph.edges}, "length")
        start = tuple(rng.sample(range(size), rng.randint(2, 3 if groups else 4)))
        exclusive = []
        while len(exclusive) < groups:
            if len(set(group := rng.sample(range(size), rng.randint(2, 3))) & set(start)) < 2:
                exclusive.append(group)
        self.case = Case(graph, start, [None] * len(start), set(), [], exclusive, *rule)
        self.steps = [start]
        for _ in range(BUSY):
            self.steps.append(self._random_step(self.steps[-1]))
        self.steps += [self.steps[-1]] * (LAST_TICK - BUSY)
        self.cut = rng.choice([0, rng.randrange(BUSY)])
        here = self.steps[self.cut][0]
        near = sorted({here, *nx.descendants(graph, here)})
        self.ends = rng.choice([None, {rng.choice(near)}, {*rng.choices(near, k=2)}, {here}])
        self.case.ends[0] = self.ends
        objective = Objective.DISTANCE if cost == "length" else Objective.MOVES
        self.problem = Problem.of(self.case.instance(), rule, objective)
        self.lengths = lengths_for(self.problem, self.problem.goals)
        self.table = self.booked(self.steps)

    def _random_step(self, at):
        while True:
            after = tuple(self.rng.choice([v, *self.case.graph[v]]) for v in at)
            if self.case.rotating(at, after) is not None:
                return after

    def booked(self, steps):
        places = np.array(steps, np.int32)
        ticks, movers = np.nonzero(places[1:] != places[:-1])
        moves = np.column_stack([places[ticks, movers], places[ticks + 1, movers]])
        prices = None if self.cost == "arrival" else self.lengths.costs_of(moves)
        return table_of(self.problem.rules, places[0], moves, as_array(movers), ticks + 1, prices)

    def finish(self, ceiling=NO_CEILING):
        rows = self.problem.structure.goal_rows
        goal = IDLE if self.ends is None else rows.goals_for([as_array(sorted(self.ends))])[0]
        rows.reserve(1)
        search = SafeIntervalSearch(
            self.problem.rules.graph,
            self.table,
            rows,
            as_array([goal]),
            Random(0),
            0 if self.cost == "arrival" else LAST_TICK,
            self.lengths if self.cost == "length" else None,
        )
        self.table.begin()
        self.table.cut(0, self.cut)
        return search.finish(0, self.cut, ceiling, PATIENCE)

    def steps_in_table(self):
        pebbles = range(len(self.case.start))
        return [tuple(self.table.place(p, tick) for p in pebbles) for tick in range(LAST_TICK + 1)]

    def may_go(self, tick, source, target):
        before, after = (source, *self.steps[tick - 1][1:]), (target, *self.steps[tick][1:])
        return self.case.rotating(before, after) is not None

    def cost_after(self, cost, tick, source, target):
        if source == target:
            return cost
        length = self.case.graph.edges[source, target]["length"]
        return {"arrival": tick, "moves": cost + 1, "length": cost + length}[self.cost]

    def cost_of(self, steps):
        cost = 0
        for tick, (before, after) in enumerate(itertools.pairwise(steps), 1):
            cost = self.cost_after(cost, tick, before[0], after[0])
        return cost

    def least_cost(self):
        costs = {self.steps[self.cut][0]: self.cost_of(self.steps[: self.cut + 1])}
        for tick in range(self.cut + 1, LAST_TICK + 1):
            earlier, costs = costs, {}
            for source, cost in earlier.items():
                for target in [source, *self.case.graph[source]]:
                    if self.may_go(tick, source, target):
                        onward = self.cost_after(cost, tick, source, target)
                        costs[target] = min(onward, costs.get(target, math.inf))
        return min((costs[v] for v in costs if self.case.is_home(0, v)), default=None)

    def is_legal(self, steps):
        path = [step[0] for step in steps]
        return all(self.may_go(t, path[t - 1], path[t]) for t in range(self.cut + 1, len(path)))


@under_each_rule
@with_and_without_groups
@pytest.mark.parametrize("cost", ["arrival", "moves", "length"])
def test_the_search_finds_a_cheapest_legal_way_if_there_is_any(rule, groups, cost):
    answers = set()
    for seed in range(40):
        traffic = Traffic(seed, rule, groups, cost)
        least = traffic.least_cost()
        assert traffic.finish() == (least is not None), seed
        answers.add(least is None)
        if least is not None:
            steps = traffic.steps_in_table()
            assert traffic.is_legal(steps) and traffic.cost_of(steps) == least, seed
            assert steps[: traffic.cut + 1] == traffic.steps[: traffic.cut + 1]
            instance, moves = (
                traffic.case.instance(),
                moves_of(traffic.table, traffic.problem.rules),
            )
            pm.verify(instance, pm.Plan(instance, moves, rotation=rule.rotation))
    assert answers == {True, False}


@pytest.mark.parametrize("cost", ["arrival", "moves"])
def test_the_ceiling_may_be_met_but_not_passed_and_undo_restores_the_table(cost):
    traffics = [Traffic(seed, StepRule(), seed % 3, cost) for seed in range(40)]
    for traffic in traffics:
        if (least := traffic.least_cost()) is None:
            continue
        for ceiling in (least - 1, least, least - 1):
            assert traffic.finish(ceiling) == (ceiling == least)
            traffic.table.undo()
            assert traffic.steps_in_table() == traffic.steps
        for tick, step in enumerate(traffic.steps):
            assert [traffic.table.blocker(vertex, tick) for vertex in step] == [*range(len(step))]


@under_each_rule
@with_and_without_groups
def test_a_change_in_doubt_is_made_just_if_it_is_legal(rule, groups):
    answers = set()
    for seed in range(30):
        traffic = Traffic(seed, rule, groups)
        rng, graph, traffic.cut = traffic.rng, traffic.case.graph, 0
        for _ in range(10):
            path = [step[0] for step in traffic.steps[: rng.randint(1, BUSY)]]
            for _ in range(3):
                path.append(rng.choice([path[-1], *graph[path[-1]]]))
            path += [path[-1]] * (len(traffic.steps) - len(path))
            steps = [(v, *step[1:]) for v, step in zip(path, traffic.steps, strict=True)]
            stops = [(v, t, t) for t, v in enumerate(path) if t == 0 or v != path[t - 1]]
            change = np.array([0, 0, 3 * len(stops), *itertools.chain(*stops)], np.longlong)
            is_legal, before = traffic.is_legal(steps), traffic.steps_in_table()
            assert traffic.table.apply(change, True) == is_legal, seed
            assert traffic.steps_in_table() == (steps if is_legal else before)
            answers.add(is_legal)
    assert answers == {True, False}


def test_the_compiled_layout_is_that_of_the_source():
    source = Path(reservations.__file__).with_name("reservations.py").read_text()
    for names in ("LAST, FIRST, PEBBLE, ONWARD, VISIT", "VERTEX, TICK, COST, STOP"):
        values = (str(int(getattr(reservations, name))) for name in names.split(", "))
        assert f"{names} = {', '.join(values)}\n" in source
