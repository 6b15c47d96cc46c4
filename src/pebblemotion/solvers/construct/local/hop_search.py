# cython: boundscheck=False
"""Carrying what one vertex holds, in both states at once, by a beam search over hops.

A *hop* clears a path and walks it. The path is one edge, or leads from a side branch down a
corridor into the next side branch, so that holes can pass while the carried pebble waits. After
Papadimitriou, Raghavan, Sudan and Tamaki, "Motion Planning on a Graph".
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.solvers.construct.local.two_ends import TwoEnds
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.heap import Heap

# The search drops whatever has fallen this many edges behind its leader.
_MOST_LAG = 24
# However vast its degree, a vertex offers this many ways that lead nearer, and as many that do not.
_MOST_WAYS = 3
# A path may begin across a hub, run to the next, and end one edge past that.
_SETTING_OUT, _CROSSING, _ARRIVING = range(3)
# A node is a hop: its moves run from the end of those of the node before it to its own end.
_NODE_ENTRIES = 6
_PARENT, _VERTEX, _COST, _DEPTH, _IS_ASIDE, _MOVES_END = range(_NODE_ENTRIES)


class HopSearch:
    """Carries on one `TwoEnds`. `effort` counts the edges looked at and the moves tried.

    The search plays on `load` itself, and goes from node to node by undoing and redoing hops.
    """

    def __init__(self, ends: TwoEnds, blocks: Blocks) -> None:
        self.effort = 0
        self._ends = ends
        self._graph = ends.graph
        self._load = ends.load
        self._blocks = blocks
        self._around = Bfs(ends.graph)
        self._on_path = Marks(ends.graph.size)
        self._path, self._chain, self._lineage = IntList(), IntList(), IntList()
        self._nodes, self._moves = IntList(), IntList()
        self._visited = Marks(ends.graph.size)
        self._visits: Ints = ints(ends.graph.size)

    def carry(self, source: int, target: int, gap: int, width: int, may_push: bool) -> bool:
        """Bring the load of `source` within `gap` >= 1 edges of `target`, or do nothing and fail.

        At each distance from `target`, the `width` cheapest nodes are expanded. Only with
        `may_push` can what stands on `target` be pushed aside.
        """
        self._ends.search.run(target, None, source)
        self._gap = gap
        self._spared = -1 if may_push else target
        self._nodes.size = self._moves.size = self._here = 0
        self._visited.clear()
        self._add_node(-1, source, 0, 0, False)
        found = self._search(self._distance(source), width)
        self._go_to(0)
        self._lineage.size = 0
        node = found
        while node > 0:
            self._lineage.push(node)
            node = self._get(node, _PARENT)
        while self._lineage.size:
            node = self._lineage.pop()
            for index in range(self._get(node - 1, _MOVES_END), self._get(node, _MOVES_END), 2):
                self._ends.move_both(self._moves.items[index], self._moves.items[index + 1])
        return found >= 0

    def _search(self, distance: int, width: int) -> int:
        """The node that arrives, or -1."""
        lead = distance
        expanded: Ints = ints(2 * (distance + _MOST_LAG + 1))
        room = 64 * width * (2 * _MOST_LAG + 1)
        heap = Heap(room)
        heap.push(0, 0)
        # The least that an edge can cost: the carried pebble's own move.
        weight = self._load[self._get(0, _VERTEX)]
        while heap.size:
            node = heap.pop()
            vertex = self._get(node, _VERTEX)
            distance = self._distance(vertex)
            if distance <= self._gap:
                return node
            # A step aside costs more than any way of getting as far, so those are counted apart.
            layer = 2 * distance + self._get(node, _IS_ASIDE)
            if distance > lead + _MOST_LAG or expanded[layer] == width:
                continue
            if not self._visit(vertex, 1 + width // 4):
                continue
            expanded[layer] += 1
            if distance < lead:
                lead = distance
                self._ends.early.limits.check()
            self._go_to(node)
            first = self._nodes.size // _NODE_ENTRIES
            self._expand(vertex)
            for child in range(first, self._nodes.size // _NODE_ENTRIES):
                distance = self._distance(self._get(child, _VERTEX))
                key = self._get(child, _COST) + weight * distance
                if heap.size < room:
                    heap.push((key << 24) + distance, child)
        return -1

    def _visit(self, vertex: int, most: int) -> bool:
        """Whether `vertex` may be expanded once more. A limit keeps the beam's routes apart."""
        if not self._visited.has(vertex):
            self._visited.add(vertex)
            self._visits[vertex] = 0
        self._visits[vertex] += 1
        return self._visits[vertex] <= most

    def _expand(self, vertex: int) -> None:
        self._path.size = 0
        self._path.push(vertex)
        self._branch(_SETTING_OUT)

    def _branch(self, stage: int) -> None:
        """Try the hops that go on from the path so far."""
        graph, path = self._graph, self._path
        size, here = path.size, path.last()
        behind = path.items[max(0, size - 2)]
        nearer = aside = 0
        self.effort += graph.indptr[here + 1] - graph.indptr[here]
        for arc in range(graph.indptr[here], graph.indptr[here + 1]):
            onward = graph.indices[arc]
            if onward in (behind, path.items[0], self._spared):
                continue
            is_nearer = self._is_nearer(onward, here)
            nearer += is_nearer
            aside += not is_nearer
            if (nearer if is_nearer else aside) > _MOST_WAYS:
                continue
            path.push(onward)
            in_corridor = graph.degree(onward) == 2
            if stage == _SETTING_OUT:
                if not in_corridor or graph.degree(here) > 2:
                    self._hop()
                if in_corridor:
                    self._run_to_a_hub()
                elif self._distance(onward) > self._gap:
                    self._branch(_CROSSING)
            elif stage == _CROSSING:
                if self._blocks.is_bridge(behind, here):
                    self._hop()
                if is_nearer and (in_corridor or self._blocks.is_bridge(here, onward)):
                    self._run_to_a_hub()
            else:
                self._hop()
            path.size = size

    def _run_to_a_hub(self) -> None:
        graph, path = self._graph, self._path
        while graph.degree(path.last()) == 2 and self._distance(path.last()) > self._gap:
            onward = graph.onward(path.items[path.size - 2], path.last())
            if onward in (path.items[0], path.items[1]):
                return
            path.push(onward)
        self._hop()
        if self._distance(path.last()) > self._gap:
            self._branch(_ARRIVING)

    def _hop(self) -> None:
        """Add the node that walks `path`: clearing all of it first, or else as it goes."""
        begin = self._moves.size
        if not self._clear_and_walk(0, self._path.size - 1):
            self._take_back(begin, self._moves.size)
            self._moves.size = begin
            for place in range(self._path.size - 1):
                if self._path.size == 2 or not self._clear_and_walk(place, place + 1):
                    self._take_back(begin, self._moves.size)
                    self._moves.size = begin
                    return
        cost = self._get(self._here, _COST) + self._take_back(begin, self._moves.size)
        vertex = self._path.last()
        is_aside = not self._is_nearer(vertex, self._path.items[self._path.size - 2])
        self._add_node(self._here, vertex, cost, self._get(self._here, _DEPTH) + 1, is_aside)

    def _clear_and_walk(self, first: int, last: int) -> bool:
        path = self._path
        self._on_path.clear()
        for place in range(first, last + 1):
            self._on_path.add(path.items[place])
        for place in range(last, first, -1):
            if self._load[path.items[place]] and not self._clear(place, first):
                return False
        for place in range(first, last):
            self._try(path.items[place], path.items[place + 1])
        return True

    def _clear(self, place: int, first: int) -> bool:
        """Free a place of the path with the nearest free vertex off it, sparing `first`."""
        graph, around, chain = self._graph, self._around, self._chain
        carried = self._path.items[first]
        around.restart()
        around.seed(self._path.items[place])
        rank = 0
        while rank < around.order.size:
            vertex = around.order.items[rank]
            rank += 1
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                onward = graph.indices[arc]
                self.effort += 1
                if onward in (carried, self._spared):
                    continue
                around.reach(onward, vertex)
                if not self._load[onward] and not self._on_path.has(onward):
                    around.trace(onward, chain)
                    self._shift_backwards()
                    return True
        return False

    def _shift_backwards(self) -> None:
        """As `State.shift`, from the last vertex of `chain` to the first."""
        chain = self._chain
        hole = 0
        for behind in range(1, chain.size):
            if self._load[chain.items[behind]]:
                for step in range(behind, hole, -1):
                    self._try(chain.items[step], chain.items[step - 1])
                hole = behind

    def _try(self, source: int, target: int) -> None:
        self._moves.push(source)
        self._moves.push(target)
        self._load[target] = self._load[source]
        self._load[source] = 0

    def _take_back(self, begin: int, end: int) -> int:
        """Undo a stretch of the tried moves, and return what it cost."""
        cost = 0
        for index in range(end - 2, begin - 2, -2):
            target = self._moves.items[index + 1]
            cost += self._load[target]
            self._load[self._moves.items[index]] = self._load[target]
            self._load[target] = 0
        self.effort += (end - begin) // 2
        return cost

    def _go_to(self, node: int) -> None:
        here, wanted = self._here, node
        self._lineage.size = 0
        while here != wanted:
            if self._get(here, _DEPTH) >= self._get(wanted, _DEPTH):
                self._take_back(self._get(here - 1, _MOVES_END), self._get(here, _MOVES_END))
                here = self._get(here, _PARENT)
            else:
                self._lineage.push(wanted)
                wanted = self._get(wanted, _PARENT)
        while self._lineage.size:
            here = self._lineage.pop()
            for index in range(self._get(here - 1, _MOVES_END), self._get(here, _MOVES_END), 2):
                source = self._moves.items[index]
                self._load[self._moves.items[index + 1]] = self._load[source]
                self._load[source] = 0
        self._here = node

    def _distance(self, vertex: int) -> int:
        self._ends.search.spread(None, vertex)
        return self._ends.search.depth[vertex]

    def _is_nearer(self, one: int, other: int) -> bool:
        return self._distance(one) < self._distance(other)

    def _add_node(self, parent: int, vertex: int, cost: int, depth: int, is_aside: bool) -> None:
        self._nodes.push(parent)
        self._nodes.push(vertex)
        self._nodes.push(cost)
        self._nodes.push(depth)
        self._nodes.push(is_aside)
        self._nodes.push(self._moves.size)

    def _get(self, node: int, entry: int) -> int:
        return self._nodes.items[_NODE_ENTRIES * node + entry]
