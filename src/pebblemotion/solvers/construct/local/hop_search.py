# cython: boundscheck=False
"""Carrying what one vertex holds, in both states at once, by a beam search over hops.

A *hop* clears a path and walks it. The path is one edge, or leads from a side branch down a
corridor into the next side branch, so that holes can pass while the carried pebble waits. After
Papadimitriou, Raghavan, Sudan and Tamaki, "Motion Planning on a Graph".
"""

from pebblemotion.arrays import Ints, ints
from pebblemotion.buffers import IntList, Marks
from pebblemotion.kernels.plan_tree import PlanTree
from pebblemotion.kernels.push_chains import nearest_hole
from pebblemotion.solvers.construct.local.two_ends import TwoEnds
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.heap import Heap

# The search drops whatever has fallen this many edges behind its leader.
_MOST_LAG = 24
# However vast its degree, a vertex offers this many ways that lead nearer, and as many that do not.
_MOST_WAYS = 3
# Clearing a corridor takes a search for each of its vertices, so after a long one the limits count.
_LONG_SEARCH = 1_000
# A path may begin across a hub, run to the next, and end one edge past that.
_SETTING_OUT, _CROSSING, _ARRIVING = range(3)
# A node is a hop, and has these entries.
_NODE_ENTRIES = 3
_VERTEX, _COST, _IS_ASIDE = range(_NODE_ENTRIES)


class HopSearch(PlanTree):
    """Carries on one `TwoEnds`. `work` counts the edges looked at and the moves tried.

    The search plays on `weight` itself, and goes from node to node by undoing and redoing hops.
    """

    def __init__(self, ends: TwoEnds, blocks: Blocks) -> None:
        super().__init__()
        self.work = 0
        self._ends = ends
        self._graph = ends.graph
        self._weight = ends.weight
        self._blocks = blocks
        self._around = Bfs(ends.graph)
        self._on_path = Marks(ends.graph.size)
        self._path, self._chain, self._nodes = IntList(), IntList(), IntList()
        self._is_for_real = False
        self._visited = Marks(ends.graph.size)
        self._visits: Ints = ints(ends.graph.size)

    def carry(self, source: int, target: int, gap: int, width: int, may_push: bool) -> bool:
        """Bring what stands on `source` within `gap` >= 1 edges of `target`, or undo all and fail.

        At each distance from `target`, the `width` cheapest nodes are expanded. Only with
        `may_push` can what stands on `target` be pushed aside.
        """
        self._ends.search.run(target, None, source)
        self._gap = gap
        self._spared = -1 if may_push else target
        self.restart()
        self._nodes.size = 0
        self._visited.clear()
        self._add_node(source, 0, False)
        found = self._search(self._distance(source), width)
        self.visit(0)
        self._is_for_real = True
        self.visit(max(found, 0))
        self._is_for_real = False
        return found >= 0

    def _search(self, distance: int, width: int) -> int:
        """The node that arrives, or -1."""
        lead = distance
        expanded: Ints = ints(2 * (distance + _MOST_LAG + 1))
        room = 64 * width * (2 * _MOST_LAG + 1)
        heap = Heap(room)
        heap.push(0, 0)
        # The least that an edge can cost: the carried pebble's own move.
        weight = self._weight[self._get(0, _VERTEX)]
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
            if not self._may_expand(vertex, 1 + width // 4):
                continue
            expanded[layer] += 1
            if distance < lead:
                lead = distance
                self._ends.early.limits.check()
            self.visit(node)
            first = self._nodes.size // _NODE_ENTRIES
            self._expand(vertex)
            for child in range(first, self._nodes.size // _NODE_ENTRIES):
                distance = self._distance(self._get(child, _VERTEX))
                key = self._get(child, _COST) + weight * distance
                if heap.size < room:
                    heap.push((key << 24) + distance, child)
        return -1

    def _may_expand(self, vertex: int, most: int) -> bool:
        """Whether `vertex` may be expanded once more. A limit keeps the beam's routes apart."""
        if not self._visited.has(vertex):
            self._visited.add(vertex)
            self._visits[vertex] = 0
        self._visits[vertex] += 1
        return self._visits[vertex] <= most

    def _expand(self, vertex: int) -> None:
        self._path.size = 0
        self._path.push(vertex)
        self._extend(_SETTING_OUT)

    def _extend(self, stage: int) -> None:
        """Try the hops that go on from the path so far."""
        graph, path = self._graph, self._path
        size, here = path.size, path.last()
        behind = path.items[max(0, size - 2)]
        nearer = aside = 0
        self.work += graph.indptr[here + 1] - graph.indptr[here]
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
                    self._extend(_CROSSING)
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
            self._extend(_ARRIVING)

    def _hop(self) -> None:
        """Add the node that walks `path`: clearing all of it first, or else as it goes."""
        begin = self.moves.size
        if not self._clear_and_walk(0, self._path.size - 1):
            self._undo_trial(begin, self.moves.size)
            self.moves.size = begin
            for place in range(self._path.size - 1):
                if self._path.size == 2 or not self._clear_and_walk(place, place + 1):
                    self._undo_trial(begin, self.moves.size)
                    self.moves.size = begin
                    return
        cost = self._get(self.current, _COST) + self._undo_trial(begin, self.moves.size)
        vertex = self._path.last()
        is_aside = not self._is_nearer(vertex, self._path.items[self._path.size - 2])
        self.branch()
        self._add_node(vertex, cost, is_aside)

    def _clear_and_walk(self, first: int, last: int) -> bool:
        path = self._path
        self._on_path.clear()
        for place in range(first, last + 1):
            self._on_path.add(path.items[place])
        for place in range(last, first, -1):
            if self._weight[path.items[place]] and not self._clear(place, first):
                return False
        for place in range(first, last):
            self._try(path.items[place], path.items[place + 1])
        return True

    def _clear(self, place: int, first: int) -> bool:
        """Free a place of the path with the nearest free vertex off it, sparing `first`."""
        around, chain = self._around, self._chain
        around.restart()
        around.seen.add(self._path.items[first])
        if self._spared >= 0:
            around.seen.add(self._spared)
        is_found = nearest_hole(
            around, self._path.items[place], self._weight, 0, self._on_path, chain
        )
        self.work += 2 * around.order.size
        if around.order.size > _LONG_SEARCH:
            self._ends.early.limits.check(self.moves.size // 2)
        hole = chain.size - 1
        for behind in range(hole - 1 if is_found else -1, -1, -1):  # As `State.shift` does.
            if self._weight[chain.items[behind]]:
                for step in range(behind, hole):
                    self._try(chain.items[step], chain.items[step + 1])
                hole = behind
        return is_found

    def _try(self, source: int, target: int) -> None:
        self.moves.push(source)
        self.moves.push(target)
        self.make(source, target)

    def _undo_trial(self, begin: int, end: int) -> int:
        """Undo some of the tried moves, and return what it cost."""
        cost = 0
        for index in range(end - 2, begin - 2, -2):
            cost += self._weight[self.moves.items[index + 1]]
            self.take_back(self.moves.items[index], self.moves.items[index + 1])
        return cost

    def make(self, source: int, target: int) -> None:
        if self._is_for_real:
            self._ends.move_both(source, target)
        else:
            self._weight[target], self._weight[source] = self._weight[source], 0

    def take_back(self, source: int, target: int) -> None:
        self._weight[source], self._weight[target] = self._weight[target], 0
        self.work += 1

    def _distance(self, vertex: int) -> int:
        self._ends.search.spread(None, vertex)
        return self._ends.search.depth[vertex]

    def _is_nearer(self, one: int, other: int) -> bool:
        return self._distance(one) < self._distance(other)

    def _add_node(self, vertex: int, cost: int, is_aside: bool) -> None:
        self._nodes.push(vertex)
        self._nodes.push(cost)
        self._nodes.push(is_aside)

    def _get(self, node: int, entry: int) -> int:
        return self._nodes.items[_NODE_ENTRIES * node + entry]
