"""Slow and obvious answers under the rotation rule, sharing no code with the product."""

import networkx as nx

import pebblemotion as pm
from boards import shuffled


def reachable(graph, start):
    """Every arrangement that slides and rotations make of `start`."""
    turns = [
        dict(zip(cycle, cycle[1:] + cycle[:1], strict=True)) for cycle in nx.simple_cycles(graph)
    ]
    found, seen = [tuple(start)], {tuple(start)}
    for now in found:
        full = set(now)
        changes = [{v: w} for v in now for w in graph[v] if w not in full]
        for change in changes + [turn for turn in turns if full.issuperset(turn)]:
            after = tuple(change.get(vertex, vertex) for vertex in now)
            if after not in seen:
                seen.add(after)
                found.append(after)
    return seen


def cycles_and_corridors(rng, pieces, longest=4):
    """Cycles, ears and paths, each hung on what is there already."""
    graph = nx.empty_graph(1)
    for _ in range(pieces):
        first, other = rng.choices(list(graph), k=2)
        inner = list(range(len(graph), len(graph) + rng.randint(1, longest)))
        end = rng.choice([[], [], [], [first], [first], [other]])
        nx.add_path(graph, [first, *inner, *end])
    return shuffled(rng, graph)


def with_a_cycle(rng, pieces, longest=4):
    """The same, drawn until it has a cycle."""
    while nx.is_forest(graph := cycles_and_corridors(rng, pieces, longest)):
        pass
    return graph


def stirred(rng, graph, holes, steps):
    """An instance whose goal is where random slides and rotations end."""
    start = rng.sample(list(graph), len(graph) - holes)
    at = {vertex: pebble for pebble, vertex in enumerate(start)}
    cycles, empty = nx.cycle_basis(graph), sorted(set(graph) - set(start))
    for _ in range(steps):
        cycle = rng.choice(cycles) if cycles and rng.random() < 0.3 else []
        if cycle and all(vertex in at for vertex in cycle):
            at.update(zip(cycle[1:] + cycle[:1], [at[vertex] for vertex in cycle], strict=True))
        elif empty:
            number = rng.randrange(holes)
            if (source := rng.choice(list(graph[empty[number]]))) in at:
                at[empty[number]], empty[number] = at.pop(source), source
    return pm.Instance(graph, start, sorted(at, key=at.get))


def replay(instance, plan):
    """Where each pebble ends, asserting that each step slides or rotates but never swaps."""
    graph, where = nx.Graph(instance.board.edges()), dict(instance.start)
    entered, turning = None, 0
    for pebble, source, target in plan:
        assert where[pebble] == source
        assert graph.has_edge(source, target)
        if target in where.values():
            assert entered is None
            entered = target
        turning += entered is not None
        if source == entered:
            assert turning > 2
            entered, turning = None, 0
        where[pebble] = target
    assert entered is None
    return where
