"""Small boards, and instances on them whose answers come from searching every state."""

import networkx as nx

import naive
import pebblemotion as pm
from boards import shuffled, sparse_graph


def theta(*inner):
    """Two hubs, 0 and 1, joined by paths with so many inner vertices."""
    graph = nx.empty_graph(2)
    for count in inner:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + count), 1])
    return graph


def connected_graphs(sizes):
    return [g for g in nx.graph_atlas_g() if len(g) in sizes and nx.is_connected(g)]


def theta0_with_attachments():
    """θ0 alone, and with a leaf or a triangle at each kind of vertex, or another path."""
    extras = [[], [(0, 7)], [(2, 7)], [(3, 7)], [(3, 7), (7, 8), (8, 3)], [(3, 5)]]
    return [nx.compose(theta(1, 2, 2), nx.Graph(edges)) for edges in extras]


def small_sparse_graph(rng):
    while True:
        graph = sparse_graph(rng, rng.randint(4, 8), rng.randint(0, 1), rng.randint(1, 2))
        if len(graph) <= 9:
            return graph


def cases(rng, graph, pebbles, each=2):
    """Instances with their fewest moves or None: reachable goals, near misses and any goals."""
    graph = shuffled(rng, graph)
    start = rng.sample(list(graph), pebbles)
    distance = naive.reachable(graph, start)
    goals = rng.choices(list(distance), k=each)
    goals += [exchanged(rng, goal) for goal in goals]
    goals += [tuple(rng.sample(list(graph), pebbles)) for _ in range(each)]
    board = pm.Board(graph)
    return [(pm.Instance(board, start, goal), distance.get(goal)) for goal in goals]


def exchanged(rng, goal):
    goal = list(goal)
    if len(goal) > 1:
        one, other = rng.sample(range(len(goal)), 2)
        goal[one], goal[other] = goal[other], goal[one]
    return tuple(goal)


def walked(rng, graph, pebbles, steps):
    """An instance whose goal is where a random walk of legal moves ends."""
    order = rng.sample(list(graph), len(graph))
    start, holes = order[:pebbles], order[pebbles:]
    at = {vertex: pebble for pebble, vertex in enumerate(start)}
    around = {vertex: list(graph[vertex]) for vertex in graph}
    for _ in range(steps):
        number = rng.randrange(len(holes))
        source = rng.choice(around[holes[number]])
        if source in at:
            at[holes[number]] = at.pop(source)
            holes[number] = source
    return pm.Instance(graph, start, sorted(at, key=at.get))
