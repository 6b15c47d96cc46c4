"""Finding a closed walk of the hole that moves exactly three pebbles.

In a theta (three paths between two hubs) the commutator of two rotations disturbs only the
hubs' surroundings: three pebbles, or two pairs. Two such double exchanges that overlap in the
right way leave a 3-cycle. Only θ0 has none, and there one more loop of the board supplies it.
"""

import heapq
from collections.abc import Iterator
from itertools import count, islice, pairwise

from pebblemotion.errors import InternalError
from pebblemotion.solvers.construct.one_hole.walks import Walk, effect, join, way_back
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.cycles import Cycles
from pebblemotion.structure.graph import Graph

# Short products come first, so the shortest 3-cycle is taken from among the first few found.
_CANDIDATES = 24


def three_cycle(graph: Graph, one: int, other: int) -> Walk:
    """A walk of O(N) moves near the given edge, on a block that is neither a cycle nor θ0."""
    cycle = Cycles(graph).through_edge(one, other).array().tolist()
    if len(cycle) == 4:
        return [*cycle, cycle[0]]
    ear = _shortest_ear(graph, cycle, {frozenset(edge) for edge in pairwise([*cycle, cycle[0]])})
    from_ear = cycle[cycle.index(ear[0]) :] + cycle[: cycle.index(ear[0]) + 1]
    far = from_ear.index(ear[-1])
    paths = [ear, from_ear[: far + 1], from_ear[far:][::-1]]
    loops = [join(paths[out], paths[back][::-1]) for out, back in ((0, 1), (1, 2), (2, 0))]
    commutator = join(loops[0], loops[1], loops[0][::-1], loops[1][::-1])
    for walk in (*loops, commutator):
        if len(effect(walk)) == 3:
            return walk
    if sorted(map(len, paths)) == [3, 4, 4]:
        edges = {frozenset(edge) for path in paths for edge in pairwise(path)}
        extra = _shortest_ear(graph, [*cycle, *ear], edges)
        out, back = (
            next(path[: path.index(end) + 1] for path in paths if end in path)
            for end in (extra[0], extra[-1])
        )
        loops.append(join(out, extra, back[::-1]))
    found = _three_cycles(commutator, _approaches(loops, tuple(effect(commutator))))
    return min(islice(found, _CANDIDATES), key=len)


def _three_cycles(exchange: Walk, approaches: Iterator[Walk]) -> Iterator[Walk]:
    for approach in approaches:
        walk = join(exchange, approach, exchange, approach[::-1])
        yield from (power for power in (walk, join(walk, walk)) if len(effect(power)) == 3)


def _approaches(loops: list[Walk], targets: tuple[int, ...]) -> Iterator[Walk]:
    """Products of loops, short ones first, that bring different pebbles onto `targets`."""
    loops = loops + [loop[::-1] for loop in loops]
    backwards = [effect(loop[::-1]) for loop in loops]
    serial = count()
    queue = [(0, next(serial), loops[0][:1], targets)]
    seen = set()
    while queue:
        _, _, walk, sources = heapq.heappop(queue)
        if sources in seen:
            continue
        seen.add(sources)
        yield walk
        for loop, origin in zip(loops, backwards, strict=True):
            longer = join(loop, walk)
            earlier = tuple(origin.get(vertex, vertex) for vertex in sources)
            heapq.heappush(queue, (len(longer), next(serial), longer, earlier))


def _shortest_ear(graph: Graph, vertices: list[int], edges: set[frozenset[int]]) -> Walk:
    """A short path between two of `vertices` that uses no other of them, and none of `edges`."""
    search = Bfs(graph)
    for vertex in vertices:
        search.seed(vertex)
    root = {vertex: vertex for vertex in vertices}
    for rank in range(graph.size):
        vertex = search.order.items[rank]
        search.expand(None)
        for neighbour in graph.neighbours(vertex):
            foreign = root.setdefault(neighbour, root[vertex]) != root[vertex]
            if foreign and frozenset((vertex, neighbour)) not in edges:
                return way_back(search, vertex)[::-1] + way_back(search, neighbour)
    raise InternalError("a block has no ear")
