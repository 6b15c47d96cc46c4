"""The orders in which a board may be finished without what remains becoming infeasible.

The board is grown from a hub, breadth first, in *pieces*. A piece is one vertex, or an *ear* (a
path between two vertices grown before) where one vertex would make an isthmus too long. Each
piece records the earlier ones it relies on, and any order that finishes it before them will do.
With one hole no isthmus is allowed at all, and the order is an ear decomposition.
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.structure.bfs import Bfs, bfs_from
from pebblemotion.structure.cycles import Cycles


class EliminationOrder:
    """Piece p has `vertices[first[p]:first[p + 1]]` and relies on `needs[first_need[p]:...]`.

    Every isthmus on the way has fewer vertices than there are `holes`, and at most `longest`.
    An ear runs from a neighbour of `entry[p]` to a neighbour of `exit[p]`.
    """

    def __init__(self, structure: BoardStructure, root: int, holes: int) -> None:
        self._graph = graph = structure.graph
        self.vertices, self.first = IntList(), IntList()
        self.needs, self.first_need = IntList(), IntList()
        self.entry, self.exit = IntList(), IntList()
        self._allowed = holes - 1
        self._harmless = min(self._allowed, structure.isthmus)
        self.longest = min(1, self._allowed)
        self.has_ears = False
        self._piece: Ints = ints(graph.size, -1)
        self._grown_degree: Ints = ints(graph.size)
        # For a vertex grown as a leaf: what it hangs from, and the isthmus that ends there.
        self._stem: Ints = ints(graph.size, -1)
        self._stem_isthmus: Ints = ints(graph.size)
        self._search = Bfs(graph)
        self._path = IntList()
        self.tree = structure.spanning if root == structure.hub else bfs_from(graph, root)
        self._grow(root)

    def piece_count(self) -> int:
        return self.entry.size

    def _grow(self, root: int) -> None:
        self.first.push(0)
        self.first_need.push(0)
        if self._allowed:
            self._add_vertex(root)
        else:
            self._add(Cycles(self._graph).through_vertex(root), -1, -1)
        for rank in range(self._graph.size):
            vertex = self.tree.order.items[rank]
            while self._piece[vertex] < 0:
                if self._grown_degree[vertex] >= 2:
                    self._add_vertex(vertex)
                elif not self._add_leaf(vertex, self.tree.parent[vertex]):
                    self._add_ear(self.tree.parent[vertex])

    def _add_leaf(self, vertex: int, stem: int) -> bool:
        """Hang `vertex` from `stem`, unless that makes too long an isthmus."""
        before = self._stem[stem]
        witness = -1
        if before < 0:
            isthmus = 1
        elif self._grown_degree[before] >= 3:
            isthmus, witness = 2, before
        else:
            isthmus = self._stem_isthmus[stem] + 1
        if isthmus > self._harmless and self._grown_degree[stem] >= 2:
            isthmus, witness = 1, stem
        if isthmus > self._allowed:
            return False
        if witness >= 0:
            self._keep_a_hub(witness, stem)
        self.longest = max(self.longest, isthmus)
        self._stem[vertex] = stem
        self._stem_isthmus[vertex] = isthmus
        self._add_vertex(vertex)
        return True

    def _keep_a_hub(self, hub: int, onward: int) -> None:
        """Rely on two neighbours of `hub` besides `onward`."""
        kept = 0
        for arc in range(self._graph.indptr[hub], self._graph.indptr[hub + 1]):
            neighbour = self._graph.indices[arc]
            if neighbour == self._stem[hub]:
                continue
            if neighbour != onward and self._piece[neighbour] >= 0:
                self.needs.push(self._piece[neighbour])
                kept += 1
                if kept + (self._stem[hub] >= 0) == 2:
                    return

    def _add_ear(self, entry: int) -> None:
        """Add a shortest path of new vertices from `entry` to another grown vertex."""
        graph, search = self._graph, self._search
        search.restart()
        search.seed(entry)
        rank = 0
        while True:
            vertex = search.order.items[rank]
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                neighbour = graph.indices[arc]
                if self._piece[neighbour] < 0:
                    search.reach(neighbour, vertex)
                elif rank and neighbour != entry:
                    search.trace(vertex, self._path)
                    self._path.size -= 1
                    self._path.reverse()
                    self.has_ears |= self._path.size > 1
                    self._add(self._path, entry, neighbour)
                    return
            rank += 1

    def _add_vertex(self, vertex: int) -> None:
        self._path.size = 0
        self._path.push(vertex)
        self._add(self._path, -1, -1)

    def _add(self, path: IntList, entry: int, exit_: int) -> None:
        graph = self._graph
        for index in range(path.size):
            vertex = path.items[index]
            self.vertices.push(vertex)
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                neighbour = graph.indices[arc]
                self._grown_degree[neighbour] += 1
                if self._piece[neighbour] >= 0:
                    self.needs.push(self._piece[neighbour])
        for index in range(path.size):
            self._piece[path.items[index]] = self.entry.size
        self.entry.push(entry)
        self.exit.push(exit_)
        self.first.push(self.vertices.size)
        self.first_need.push(self.needs.size)
