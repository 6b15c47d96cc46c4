"""The best cost under every rule, from the definitions, sharing no code with the product."""

import heapq
import itertools
import random
from dataclasses import dataclass
from functools import cached_property

import networkx as nx

import pebblemotion as pm


@dataclass
class Case:
    """`ends[pebble]` is a set of vertices, or None if idle. `filled` makes it unlabelled."""

    graph: nx.DiGraph
    start: tuple
    ends: list
    filled: set
    pinned: list
    exclusive: list
    following: bool
    rotation: bool

    def instance(self):
        board = pm.Board(self.graph, lengths="length", exclusive=self.exclusive)
        ends = [{v} for v in self.filled] + self.ends[len(self.filled) :]
        goal = [pm.ANYWHERE if each is None else pm.AnyOf(each) for each in ends]
        return pm.Instance(board, list(self.start), goal, pinned=self.pinned)

    def options(self):
        return {
            "following": self.following,
            "rotation": self.rotation,
            "unlabelled": bool(self.filled),
        }

    def is_home(self, pebble, vertex):
        return self.ends[pebble] is None or vertex in self.ends[pebble]

    def is_goal(self, at):
        return self.filled <= set(at) and all(map(self.is_home, range(len(at)), at))

    @cached_property
    def clashes(self):
        """The pairs of vertices that cannot both be taken."""
        groups = [*self.exclusive, *([vertex] for vertex in self.graph)]
        return {pair for group in groups for pair in itertools.product(group, repeat=2)}

    def rotating(self, at, after):
        """The vertices that turn in a step along the arcs, or None if it breaks a rule."""
        if not self.clashes.isdisjoint(itertools.combinations(after, 2)):
            return None
        onward = {u: v for u, v in zip(at, after, strict=True) if u != v}
        waits = [
            (u, w) for u, w in itertools.permutations(onward, 2) if (onward[u], w) in self.clashes
        ]
        circling = set(onward)
        for _ in onward:
            circling = {u for u, w in waits if w in circling}
        turns = all(onward[u] in circling and onward[onward[u]] != u for u in circling)
        is_legal = (self.following or not waits) and (not circling or (self.rotation and turns))
        return circling if is_legal else None

    def steps(self, at):
        """Each arrangement one step on, and whether that step is one move or one rotation."""
        choices = [[v] if p in self.pinned else [v, *self.graph[v]] for p, v in enumerate(at)]
        for after in itertools.product(*choices):
            if (circling := self.rotating(at, after)) is not None:
                moving = {u for u, v in zip(at, after, strict=True) if u != v}
                # Two rotations at once need six pebbles.
                yield after, len(moving) == 1 or circling == moving

    def optimum(self, objective):
        """None if unsolvable. A state holds the pebbles that have stopped for good."""
        paying = {p for p, each in enumerate(self.ends) if each is not None or self.filled}
        heap, seen, steps = [(0, self.start, ())], set(), {}
        while heap:
            cost, at, stopped = heapq.heappop(heap)
            if self.is_goal(at):
                return cost
            if (at, stopped) in seen:
                continue
            seen.add((at, stopped))
            if objective == "sum-of-costs":
                for pebble in paying - set(stopped):
                    if self.is_home(pebble, at[pebble]):
                        heapq.heappush(heap, (cost, at, tuple(sorted({*stopped, pebble}))))
            if at not in steps:
                steps[at] = list(self.steps(at))
            for after, is_single in steps[at]:
                moves = [(u, v) for u, v in zip(at, after, strict=True) if u != v]
                if any(at[p] != after[p] for p in stopped):
                    continue
                if objective == "makespan":
                    price = 1
                elif objective == "sum-of-costs":
                    price = len(paying) - len(stopped)
                elif not is_single:
                    continue
                elif objective == "moves":
                    price = len(moves)
                else:
                    price = sum(self.graph.edges[move]["length"] for move in moves)
                heapq.heappush(heap, (cost + price, after, stopped))
        return None


def random_case(seed, unlabelled=None, plain=False):
    """With `plain`, no pebble is pinned and no group is exclusive."""
    rng = random.Random(seed)
    size = rng.randint(4, 6)
    graph = nx.DiGraph(nx.path_graph(size))
    for _ in range(rng.randint(1, 3)):
        one, other = rng.sample(range(size), 2)
        graph.add_edges_from([(one, other), (other, one)])
    graph.remove_edges_from(rng.sample(list(graph.edges), rng.choice([0, 0, 1, 3])))
    for edge in graph.edges:
        graph.edges[edge]["length"] = rng.randrange(12) / 4
    start = tuple(rng.sample(range(size), rng.randint(2, 4)))
    groups = [rng.sample(range(size), rng.randint(2, 3)) for _ in range(rng.choice([0, 0, 2, 3]))]
    goals = rng.sample(range(size), len(start))
    shared = set(rng.sample(range(size), 3))
    ends = [rng.choice([{goal}, {goal}, shared, None]) for goal in goals]
    filled = set()
    if rng.random() < 0.2 if unlabelled is None else unlabelled:
        ends, filled = [None] * len(start), set(goals[rng.randint(0, 1) :])
    pinned = [0] if not (plain or filled) and rng.random() < 0.15 else []
    for pebble in pinned:
        ends[pebble] = None
    exclusive = [
        group
        for group in groups
        if not plain and all(len(set(each) & set(group)) < 2 for each in (start, goals))
    ]
    following = rng.random() < 0.7
    rotation = following and rng.random() < 0.5
    return Case(graph, start, ends, filled, pinned, exclusive, following, rotation)
