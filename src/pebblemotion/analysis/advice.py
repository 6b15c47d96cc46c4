"""Where one more vertex would shorten the worst isthmus.

Each promise is measured on a copy of the board with the change made.
"""

import numpy as np

from pebblemotion.analysis.facts import Facts
from pebblemotion.analysis.findings import Bay
from pebblemotion.arrays import IntArray, as_array
from pebblemotion.model.names import GridNames
from pebblemotion.structure.blocks import Blocks, longest_isthmuses
from pebblemotion.structure.capacity import capacities
from pebblemotion.structure.graph import graph_from_edges

_SIDES = ((0, -1), (-1, 0), (1, 0), (0, 1))
_PASSAGES_TRIED = 4

_Cell = tuple[int, int]


def suggest(facts: Facts) -> tuple[Bay | None, Bay | None]:
    """The best dead-end bay, and a passage through a wall if a grid offers one that does more."""
    sizes = facts.isthmus_sizes
    overfull = (facts.pebbles > facts.capacities)[facts.chain_component]
    if (sizes[overfull] > 2).any():
        sizes = sizes * overfull
    if sizes.max(initial=0) <= 2:
        return None, None
    chain = int(sizes.argmax())
    path = facts.isthmus(chain)
    sizes[chain] = 0
    runner_up = sizes[facts.chain_component == facts.chain_component[chain]].max()

    # A bay beside the path's vertex i leaves isthmuses of i + 1 and len(path) - i vertices.
    inner = np.arange(1, len(path) - 1)
    longer_half = np.maximum(inner + 1, len(path) - inner)
    from_middle = path[inner[np.argsort(longer_half, kind="stable")]]
    equally_good = int((longer_half <= max(longer_half.min(), runner_up)).sum())

    dead_ends, passages = _walls_beside(facts, from_middle, equally_good)
    vertex, cell = dead_ends[0] if dead_ends else (int(from_middle[0]), None)
    bay = _outcome(facts, vertex, cell, [vertex])
    passage = max(
        (_outcome(facts, *each) for each in passages), key=lambda each: each.capacity, default=None
    )
    if passage and (passage.capacity > bay.capacity or cell is None):
        return bay, passage
    return bay, None


def _walls_beside(
    facts: Facts, vertices: IntArray, equally_good: int
) -> tuple[list[tuple[int, _Cell]], list[tuple[int, _Cell, list[int]]]]:
    """Walls that touch one cell, beside the first `equally_good`; and a few that touch more."""
    names = facts.board.vertices
    dead_ends: list[tuple[int, _Cell]] = []
    passages: list[tuple[int, _Cell, list[int]]] = []
    if not isinstance(names, GridNames):
        return dead_ends, passages
    height, width = names.table.shape
    for rank, vertex in enumerate(vertices.tolist()):
        if (dead_ends or rank >= equally_good) and len(passages) == _PASSAGES_TRIED:
            break
        for cell in _around(names[vertex]):
            if cell in names or not (0 <= cell[0] < width and 0 <= cell[1] < height):
                continue
            touched = [index for index in map(names.find, _around(cell)) if index >= 0]
            if len(touched) == 1 and rank < equally_good:
                dead_ends.append((vertex, cell))
            elif len(touched) > 1 and len(passages) < _PASSAGES_TRIED:
                passages.append((vertex, cell, touched))
    return dead_ends, passages


def _around(cell: _Cell) -> list[_Cell]:
    return [(cell[0] + dx, cell[1] + dy) for dx, dy in _SIDES]


def _outcome(facts: Facts, vertex: int, cell: _Cell | None, touched: list[int]) -> Bay:
    graph = facts.board.graph
    edges = np.vstack([graph.edges(), [[each, graph.size] for each in touched]])
    blocks = Blocks(graph_from_edges(graph.size + 1, edges))
    occupied = np.unique(as_array(blocks.component)[: graph.size][facts.occupied[facts.component]])
    isthmus, capacity = longest_isthmuses(blocks)[occupied], capacities(blocks)[occupied]
    return Bay(facts.board.vertices[vertex], cell, int(isthmus.max()), int(capacity.sum()))
