"""Strong components, after Tarjan, "Depth-First Search and Linear Graph Algorithms"."""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.structure.graph import Graph


def strong_components(graph: Graph) -> IntArray:
    """Each vertex's strong component, in linear time. No arc leads to a higher number."""
    component: Ints = ints(graph.size, -1)
    rank: Ints = ints(graph.size, -1)
    low: Ints = ints(graph.size)
    parent: Ints = ints(graph.size, -1)
    waiting: Ints = ints(graph.size)
    cursor: Ints = as_array(graph.indptr).copy()
    visited = height = count = 0
    for root in range(graph.size):
        vertex = root if rank[root] < 0 else -1
        while vertex >= 0:
            if rank[vertex] < 0:
                rank[vertex] = low[vertex] = visited
                visited += 1
                waiting[height] = vertex
                height += 1
            if cursor[vertex] < graph.indptr[vertex + 1]:
                neighbour = graph.indices[cursor[vertex]]
                cursor[vertex] += 1
                if rank[neighbour] < 0:
                    parent[neighbour] = vertex
                    vertex = neighbour
                elif component[neighbour] < 0:
                    low[vertex] = min(low[vertex], rank[neighbour])
                continue
            if low[vertex] == rank[vertex]:
                while component[vertex] < 0:
                    height -= 1
                    component[waiting[height]] = count
                count += 1
            else:
                low[parent[vertex]] = min(low[parent[vertex]], low[vertex])
            vertex = parent[vertex]
    return as_array(component)


def in_largest(component: IntArray) -> NDArray[np.bool_]:
    """For each vertex, whether it is in the first of the largest components."""
    return np.equal(component, np.bincount(component, minlength=1).argmax())


def lanes_of_no_return(graph: Graph, component: IntArray) -> IntArray:
    """A row (source, target) for each arc that leaves its strong component."""
    arcs = graph.arcs()
    return as_array(arcs[component[arcs[:, 0]] != component[arcs[:, 1]]])


def has_way_back(graph: Graph) -> bool:
    """Whether every arc lies on a directed cycle."""
    return not len(lanes_of_no_return(graph, strong_components(graph)))


def is_strongly_connected(graph: Graph) -> bool:
    return not strong_components(graph).any()
