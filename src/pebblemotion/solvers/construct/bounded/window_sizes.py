"""How much a window can sort. The estimates need this before any window is loaded."""

from pebblemotion.structure.graph import Graph


def most_sortable(holes: int, has_cycle: bool) -> int:
    """The most pebbles that any subtree with this many holes is sure to sort."""
    return (holes - 6) // 3 if has_cycle else holes // 2 - 2


def piece_size(graph: Graph, theta: int) -> int:
    """The most vertices in a piece: a window must sort the pebbles of two."""
    return most_sortable(theta + 1, graph.edge_count >= graph.size) // 2
