"""Slow and obvious answers, sharing no code with the product."""

from collections import deque

import networkx as nx


def replay(graph, start, moves):
    """Where each pebble ends after (source, target) moves, asserting that each is legal."""
    at = {vertex: pebble for pebble, vertex in enumerate(start)}
    for source, target in moves:
        assert graph.has_edge(source, target)
        assert target not in at
        at[target] = at.pop(source)
    return sorted(at, key=at.get)


def assert_solves(instance, plan):
    graph = nx.Graph(instance.board.edges())
    where = dict(instance.start)
    occupied = set(where.values())
    for pebble, source, target in plan:
        assert where[pebble] == source
        assert graph.has_edge(source, target)
        assert target not in occupied
        occupied.remove(source)
        occupied.add(target)
        where[pebble] = target
    assert where == dict(instance.goal)


def reachable(graph, start):
    """The fewest moves to every arrangement that `start` reaches."""
    distance = {tuple(start): 0}
    queue = deque(distance)
    while queue:
        now = queue.popleft()
        for pebble, vertex in enumerate(now):
            for neighbour in graph[vertex]:
                after = (*now[:pebble], neighbour, *now[pebble + 1 :])
                if neighbour not in now and after not in distance:
                    distance[after] = distance[now] + 1
                    queue.append(after)
    return distance


def longest_isthmus(graph):
    """Straight from the definition; 1 where there is none."""
    cuts = set(nx.articulation_points(graph))
    bridges = nx.Graph(edge for edge in nx.bridges(graph) if cuts.issuperset(edge))
    longest = 1
    for end in bridges:
        for vertex in bridges[end]:
            path = [end, vertex]
            while graph.degree(path[-1]) == 2 and bridges.degree(path[-1]) == 2:
                path.extend(set(bridges[path[-1]]) - {path[-2]})
            longest = max(longest, len(path))
    return longest
