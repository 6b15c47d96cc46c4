# cython: boundscheck=False
"""Renumbering a large graph so that neighbours lie near each other in memory.

A depth-first search over scattered numbers waits for memory at every step. A breadth-first one
knows its next vertices early, so it is cheap, and every later pass gains from its order.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.model.graph import Graph

# Neighbours about this near in number share the processor's cache anyway.
_NEAR = 1 << 13


def is_scattered(graph: Graph) -> bool:
    """Whether a sample of the edges joins vertices whose numbers are far apart."""
    if graph.size <= _NEAR or not graph.edge_count:
        return False
    slots = as_array(np.linspace(0, len(graph.adjacent) - 1, 64))
    gaps = as_array(graph.first).searchsorted(slots) - as_array(graph.adjacent)[slots]
    return bool(np.median(np.abs(gaps)) > _NEAR)


def breadth_first_copy(graph: Graph) -> tuple[Graph, IntArray, IntArray]:
    """The renumbered graph, each old vertex's new number, and each new vertex's old number."""
    # One allocation, which on a large board is large enough to be given huge pages.
    rows = ints(4 * (graph.size + 1)).reshape(4, -1)
    rows[0] = graph.size + 1
    number: Ints = rows[0, : graph.size]
    order: Ints = rows[1]
    first: Ints = rows[2]
    listed: Ints = ints(len(graph.adjacent))
    reached = head = 0
    for root in range(graph.size):
        if number[root] > graph.size:
            number[root] = reached
            order[reached] = root
            reached += 1
        while head < reached:
            # A batch goes through one simple loop after another, so that its reads can overlap.
            end = min(reached, head + 512)
            for rank in range(head, end):
                degree = graph.first[order[rank] + 1] - graph.first[order[rank]]
                first[rank + 1] = first[rank] + degree
            for rank in range(head, end):
                if first[rank] < first[rank + 1]:
                    listed[first[rank]] = graph.adjacent[graph.first[order[rank]]]
            for rank in range(head, end):
                for slot in range(1, first[rank + 1] - first[rank]):
                    listed[first[rank] + slot] = graph.adjacent[graph.first[order[rank]] + slot]
            for slot in range(first[head], first[end]):
                neighbour = listed[slot]
                listed[slot] = min(number[neighbour], reached)
                number[neighbour] = listed[slot]
                order[reached] = neighbour
                reached += listed[slot] == reached
            head = end
    # Entering each vertex in its neighbours' lists, in turn, leaves every list sorted.
    rows[3] = rows[2]
    cursor: Ints = rows[3]
    adjacent: Ints = ints(len(listed))
    for vertex in range(graph.size):
        for slot in range(first[vertex], first[vertex + 1]):
            adjacent[cursor[listed[slot]]] = vertex
            cursor[listed[slot]] += 1
    return Graph(first, adjacent), as_array(number), as_array(order)[: graph.size]
