"""Seeded random boards on the vertices 0, 1, 2, ..., and instances on them."""

import random

import networkx as nx
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from pebblemotion.arrays import as_array
from pebblemotion.kernels.state import State
from pebblemotion.limits import UNLIMITED
from pebblemotion.structure.subtree import Subtree

randoms = st.integers(0, 2**32).map(random.Random)


def sparse_graph(rng, size, extra_edges=0, stretch=1):
    """A random tree with a hub, some more edges, and each edge subdivided into up to `stretch`."""
    skeleton = nx.star_graph(3)
    for vertex in range(4, size):
        skeleton.add_edge(vertex, rng.choice([vertex - 1, rng.randrange(vertex)]))
    for _ in range(extra_edges):
        skeleton.add_edge(*rng.sample(range(len(skeleton)), 2))
    graph = nx.empty_graph(len(skeleton))
    for one, other in skeleton.edges:
        inner = range(len(graph), len(graph) + rng.randrange(stretch))
        nx.add_path(graph, [one, *inner, other])
    return shuffled(rng, graph)


def shuffled(rng, graph):
    """The same board, numbered at random."""
    number = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    result = nx.empty_graph(len(graph))
    result.add_edges_from((number[one], number[other]) for one, other in graph.edges)
    return result


def most_pebbles(graph):
    """The most with which a board that has a hub is feasible."""
    return len(graph) - naive.longest_isthmus(graph) - 1


def random_instance(rng, graph, pebbles):
    return pm.Instance(graph, rng.sample(list(graph), pebbles), rng.sample(list(graph), pebbles))


def feasible_instance(rng, graph):
    """As often as not, with no hole to spare."""
    most = most_pebbles(graph)
    return random_instance(rng, graph, rng.choice([most, rng.randint(1, most)]))


def walled_grid(seed, side, pebbles):
    rng = random.Random(seed)
    graph = nx.grid_2d_graph(side, side)
    graph.remove_nodes_from(rng.sample(list(graph), side * side // 8))
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    return random_instance(rng, graph, pebbles)


def compiled(graph):
    return pm.Board(graph).graph


def state_on(graph, start, exclusive=(), rotation=False):
    """Pebbles on a NetworkX graph, which has lanes if it is directed."""
    rules = pm.Board(graph, exclusive=exclusive).structure.rules
    return State(rules.stepping(True, rotation), as_array(start), UNLIMITED)


def subtree(graph, root):
    """The breadth-first spanning tree of a NetworkX graph."""
    return Subtree({root: -1} | {child: above for above, child in nx.bfs_edges(graph, root)})
