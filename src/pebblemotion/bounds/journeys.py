"""How far the pebbles must go at least, in moves and by the edges' lengths.

A *journey* is a pebble's way to its nearest goal. Where fewer vertices must be filled than there
are pebbles, it is each such vertex's way from its nearest pebble. Either way no two journeys share
a pebble, so they add up.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, chunks, ints
from pebblemotion.distances.grid_search import grid_search_on
from pebblemotion.distances.pairs import Distances, TreeDistances
from pebblemotion.distances.timing import rounded
from pebblemotion.limits import Limits, checkpoint, current_limits, library
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goals import Goals
from pebblemotion.structure.bfs import Bfs, bfs_from

# Past this many vertices visited, about a second's work, the journeys that remain are estimated.
_EXACT_WORK = 25_000_000
# On a grid, this many words of cells count as one vertex.
_WORDS_A_VERTEX = 4
# The same for Dijkstra's algorithm, which takes several times as long for each vertex.
_EXACT_WORK_BY_LENGTH = 5_000_000
# Up to this size, a search for each vertex of one pebble's set beats a flood from the whole set.
_SMALL_SET = 4
# Sums of the same lengths in another order agree to this many digits.
_DIGITS = 12


class _Flood(NamedTuple):
    """The `journeys` that all end on the nearest of `ends`, from their `origins`."""

    journeys: IntArray
    origins: IntArray
    ends: IntArray
    is_reversed: bool = False
    """They are travelled from the end to the origin."""


def least_moves(
    structure: BoardStructure,
    start: IntArray,
    goals: Goals,
    measured: int | None = None,
) -> IntArray:
    """A lower bound on the moves of each journey; 0 for one that is done or cannot be made.

    It is the distance along the lanes unless that takes too long to find. With `measured`, only
    that many pebbles with one goal get a search: those that seem farthest.
    """
    limits = current_limits()
    bounds = ints(_journey_count(start, goals))
    single = _with_one_goal_to_reach(start, goals)
    journeys, sources, targets = [single], [start[single]], [goals.of[single]]
    work, searches = 0, dict[bool, Bfs]()
    for flood in _floods(start, goals):
        limits.check()
        if len(flood.origins) == 1 and len(flood.ends) <= _SMALL_SET and not flood.is_reversed:
            journeys.append(flood.journeys.repeat(len(flood.ends)))
            sources.append(flood.origins.repeat(len(flood.ends)))
            targets.append(flood.ends)
        elif work > _EXACT_WORK:
            bounds[flood.journeys] = 1
        else:
            if flood.is_reversed not in searches:
                graph = structure.forward if flood.is_reversed else structure.backward
                searches[flood.is_reversed] = Bfs(graph)
            search = searches[flood.is_reversed]
            bounds[flood.journeys] = _depths(search, flood.ends, flood.origins)
            work += search.order.size
    if len(paired := np.concatenate(journeys)):
        found = _between(
            structure, np.concatenate(sources), np.concatenate(targets), measured, limits
        )
        # As unsigned numbers, the -1 of a vertex out of reach loses to any distance.
        bounds[paired] = -1
        np.minimum.at(bounds.view(np.uint32), paired, found.view(np.uint32))
    return as_array(bounds.clip(min=0))


def least_length(structure: BoardStructure, start: IntArray, goals: Goals) -> float:
    """A lower bound on the length of all the moves of a plan."""
    if structure.lengths is None:
        return float(least_moves(structure, start, goals).sum(dtype=np.int64))
    single = _with_one_goal_to_reach(start, goals)
    floods = [*_floods(start, goals)]
    floods += [_Flood(each, start[each], goals.of[each]) for each in single[:, None]]
    if not floods:
        return 0.0
    csr_array = library("scipy.sparse").csr_array
    dijkstra = library("scipy.sparse.csgraph").dijkstra
    graph, size = structure.forward, structure.graph.size
    lengths = structure.lengths_of(graph.arcs())
    forward = csr_array((lengths, as_array(graph.indices), as_array(graph.indptr)), (size, size))
    backward = forward.T.tocsr()
    exact = max(1, _EXACT_WORK_BY_LENGTH // size)
    bounds = np.zeros(_journey_count(start, goals))
    if len(floods) > exact and len(lengths):
        bounds = least_moves(structure, start, goals) * lengths.min()
    for flood in floods[:exact]:
        checkpoint()
        arcs = forward if flood.is_reversed else backward
        bounds[flood.journeys] = dijkstra(arcs, indices=flood.ends, min_only=True)[flood.origins]
    return rounded(bounds[np.isfinite(bounds)].sum(), _DIGITS)


def length_of(structure: BoardStructure, moves: Moves) -> float:
    """The length of all the legal `moves` together."""
    if structure.lengths is None:
        return float(len(moves))
    arcs = (structure.graph.find_arcs(as_array(f[::2]), as_array(f[1::2])) for f in chunks(moves))
    return rounded(sum(structure.lengths[each].sum() for each in arcs), _DIGITS)


def _journey_count(start: IntArray, goals: Goals) -> int:
    return min(len(goals.filled), len(start)) or len(start)


def _with_one_goal_to_reach(start: IntArray, goals: Goals) -> IntArray:
    return as_array(np.flatnonzero((goals.of >= 0) & (goals.of != start)))


def _floods(start: IntArray, goals: Goals) -> Iterator[_Flood]:
    """The journeys still to be made that have a choice of ends."""
    if len(filled := goals.filled):
        is_reversed = len(filled) < len(start)
        origins, ends = (filled, start) if is_reversed else (start, filled)
        if len(open_ := as_array(np.flatnonzero(~np.isin(origins, ends)))):
            yield _Flood(open_, origins[open_], ends, is_reversed)
    elif goals.sets:
        is_astray = goals.astray(start)
        for pebbles in goals.choosers:
            checkpoint()
            group, ends = pebbles[is_astray[pebbles]], goals.vertices_of(pebbles[0])
            if len(group) and len(ends):
                yield _Flood(group, start[group], ends)


def _depths(search: Bfs, seeds: IntArray, wanted: IntArray) -> list[int]:
    search.restart()
    for seed in seeds.tolist():
        search.seed(seed)
    return [search.depth[each] if search.spread(None, each) else -1 for each in wanted.tolist()]


def _between(
    structure: BoardStructure,
    sources: IntArray,
    targets: IntArray,
    measured: int | None,
    limits: Limits,
) -> IntArray:
    """Each pair's distance or a lower bound on it, or -1 if there is no way."""
    graph, pairs = structure.graph, np.column_stack([sources, targets]).tolist()
    found: list[int] = []
    if "distances" not in vars(structure):
        # Landmarks cost nine passes over the board, which a few short journeys do not repay.
        search, work = Bfs(structure.forward), 0
        for source, target in pairs:
            if work > graph.size:
                break
            found.append(search.depth[target] if search.run(source, None, target) else -1)
            work += search.order.size
    if not (pairs := pairs[len(found) :]):
        return as_array(found)
    if graph.edge_count == graph.size - 1 and (tree := bfs_from(graph, 0)).order.size == graph.size:
        along_tree = TreeDistances(tree)
        return as_array(found + [along_tree.between(*pair) for pair in pairs])
    return np.concatenate([as_array(found), _searched(structure, pairs, measured, limits)])


def _searched(
    structure: BoardStructure, pairs: list[list[int]], measured: int | None, limits: Limits
) -> IntArray:
    """As `_between`, by a search for each pair while the work lasts, and then from landmarks."""
    distances = structure.distances
    if structure.is_directed:
        distances = Distances(structure.forward, structure.landmarks)
    bounds = as_array([max(1, distances.landmarks.estimate(*pair)) for pair in pairs])
    order = range(len(pairs)) if measured is None else (-bounds).argsort(kind="stable")[:measured]
    on_grid = None
    if not structure.is_directed and bounds[order].sum(dtype=np.int64) > structure.graph.size:
        on_grid = grid_search_on(structure.cells)
    enough = distances.work + _EXACT_WORK
    for index in order:
        limits.check()
        if distances.work + (on_grid.work // _WORDS_A_VERTEX if on_grid else 0) >= enough:
            break
        distance = on_grid.between(*pairs[index]) if on_grid else -1
        bounds[index] = distance if distance >= 0 else distances.between(*pairs[index])
    return bounds
