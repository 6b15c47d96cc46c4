# cython: boundscheck=False
"""The high level: best-first search over sets of constraints.

After Sharon, Stern, Felner and Sturtevant, "Conflict-Based Search for Optimal Multi-Agent
Pathfinding", with the cardinal conflicts and bypasses of Boyarski et al., "ICBS: Improved
Conflict-Based Search Algorithm for Multi-Agent Pathfinding", and the weighted dependency graph of
Li et al., "Improved Heuristics for Multi-Agent Path Finding with Conflict-Based Search".
"""

from collections.abc import Callable
from heapq import heappop, heappush

from pebblemotion.limits import checkpoint
from pebblemotion.solvers.exact.cbs.avoidance import AvoidanceTable, Path
from pebblemotion.solvers.exact.cbs.mdd import Mdd, MddStore
from pebblemotion.solvers.exact.cbs.splitting import Branches, ConflictSplitter
from pebblemotion.solvers.exact.cbs.vertex_cover import WeightedCover

# The search for a pair's weight looks at so many nodes, and then makes do with a lower bound.
_LOOKS_A_PAIR = 16
# One look at a node weighs so many pairs, and a share of all, so that the caller may stop soon.
_PAIRS_A_LOOK, _LOOKS_A_NODE = 16, 16
# To choose a conflict, what its branches cost is followed up to this.
_MOST_RISE = 4
# So many pairs' weights are kept for other branches.
_MOST_WEIGHTS = 1 << 19
_WORK_A_LOOK = 1_200


class _Conflict:
    """Two pebbles whose paths conflict. The rest is found when it is needed, and is inherited."""

    def __init__(self, one: int, other: int) -> None:
        self.one, self.other = one, other
        self.weight = -1
        self.rank: tuple[int, ...] = ()
        self.branches: list[list[tuple[int, Mdd]]] = []


class _TreeNode:
    """Its parent's `paths` and `conflicts`, until the `changes` of some pebbles' MDDs are made.

    No plan under it costs less than `bound`.
    """

    def __init__(
        self,
        paths: list[Path],
        conflicts: list[_Conflict],
        cost: int,
        bound: int,
        changes: list[tuple[int, Mdd]],
    ) -> None:
        self.paths, self.conflicts, self.changes = paths, conflicts, changes
        self.cost, self.bound = cost, bound
        self.is_weighed = False


class ConflictBasedSearch:
    """Looks for `found` paths that cost less than the `ceiling`. None cost less than `bound`.

    Paths with no conflict may still turn a cycle that may not. Then `ring` gives a branch for
    each of its pebbles, against its part in it.
    """

    def __init__(
        self,
        store: MddStore,
        splitter: ConflictSplitter,
        pebbles: int,
        ring: Callable[[list[Path]], Branches] | None = None,
    ) -> None:
        self.bound = self.ceiling = self.looks = self._serial = 0
        self.found: list[Path] | None = None
        self.open: list[tuple[int, int, int, _TreeNode]] = []
        self._store, self._splitter, self._ring = store, splitter, ring
        self._table = AvoidanceTable(store, pebbles)
        self._pairs = ConflictBasedSearch(store, splitter, 2) if pebbles > 2 else None
        self._weights: dict[tuple[int, int], int] = {}
        self._cover = WeightedCover(pebbles)

    def work(self) -> int:
        own = self._table.work + self._cover.work + _WORK_A_LOOK * self.looks
        return own + (0 if self._pairs is None else self._pairs.work())

    def first_path(self, pebble: int, mdd: Mdd) -> Path:
        """One that avoids the paths which were asked for before."""
        while not mdd.is_exact:
            self._store.deepen(mdd)
        path = self._table.best_path(pebble, mdd)
        self._table.show(pebble, path)
        return path

    def begin(self, paths: list[Path], ceiling: int) -> None:
        root = _TreeNode(paths, [], 0, 0, [])
        self._show(root)
        for pebble in range(len(paths)):
            path = paths[pebble]
            root.cost += path.mdd.cost
            for rival in self._table.rivals(pebble, path):
                if rival < pebble:
                    root.conflicts.append(_Conflict(rival, pebble))
        self.bound = root.bound = root.cost
        self.ceiling, self.found, self.open = ceiling, None, []
        self._push(root)

    def advance(self) -> bool:
        """Take one *look* at the best node, for as long as it stays the best. False at the end."""
        if self.bound >= self.ceiling:
            return False
        node = heappop(self.open)[3]
        self.looks += 1
        if node.changes:
            self._replan(node)
        if self._pairs is None:
            node.is_weighed = True
        elif not (node.changes or node.is_weighed) and node.bound <= self._least_open():
            self._weigh(node, self._pairs)
        if node.changes or not node.is_weighed or node.bound > self._least_open():
            self._push(node)
        elif node.bound < self.ceiling:
            self._expand(node)
        self.bound = self._least_open()
        return True

    def _least_open(self) -> int:
        return min(self.open[0][0], self.ceiling) if self.open else self.ceiling

    def _push(self, node: _TreeNode) -> None:
        self._serial -= 1
        if node.bound < self.ceiling:
            heappush(self.open, (node.bound, len(node.conflicts), self._serial, node))

    def _show(self, node: _TreeNode) -> None:
        for pebble in range(len(node.paths)):
            self._table.show(pebble, node.paths[pebble])

    def _cost_after(self, node: _TreeNode) -> int:
        """What it costs with its changes, at least."""
        cost = node.cost
        for pebble, mdd in node.changes:
            path = node.paths[pebble]
            cost += mdd.cost - path.mdd.cost
        return cost

    def _replan(self, node: _TreeNode) -> None:
        """Make its changes, unless they are found to cost more than its bound."""
        for _, mdd in node.changes:
            while not mdd.is_exact and self._cost_after(node) <= node.bound:
                self._store.deepen(mdd)
        cost = self._cost_after(node)
        if cost <= node.bound:
            self._show(node)
            for pebble, mdd in node.changes:
                path = self._table.best_path(pebble, mdd)
                self._adopt(node, pebble, path, self._table.rivals(pebble, path))
            node.cost, node.changes = cost, []
        node.bound = max(node.bound, cost)

    def _adopt(self, node: _TreeNode, pebble: int, path: Path, rivals: list[int]) -> None:
        conflicts = self._without(node, pebble)
        for rival in rivals:
            conflicts.append(_Conflict(min(pebble, rival), max(pebble, rival)))
        node.paths, node.conflicts = node.paths[:], conflicts
        node.paths[pebble] = path
        self._table.show(pebble, path)

    def _without(self, node: _TreeNode, pebble: int) -> list[_Conflict]:
        """The conflicts of the other pebbles."""
        others = []
        for conflict in node.conflicts:
            if pebble != conflict.one and pebble != conflict.other:
                others.append(conflict)
        return others

    def _weigh(self, node: _TreeNode, pairs: "ConflictBasedSearch") -> None:
        """Raise its bound by what the pairs in conflict must add between them."""
        left, node.is_weighed = _PAIRS_A_LOOK + len(node.conflicts) // _LOOKS_A_NODE, True
        for conflict in node.conflicts:
            if conflict.weight < 0 and left:
                conflict.weight = self._weight(node, conflict, pairs)
                left -= 1
            if conflict.weight > 0:
                self._cover.add(conflict.one, conflict.other, conflict.weight)
            node.is_weighed &= conflict.weight >= 0
        node.bound = max(node.bound, node.cost + self._cover.least())

    def _weight(self, node: _TreeNode, conflict: _Conflict, pairs: "ConflictBasedSearch") -> int:
        """What the two must add if they were alone, at least."""
        one, other = node.paths[conflict.one], node.paths[conflict.other]
        key, cost = (one.mdd.number, other.mdd.number), one.mdd.cost + other.mdd.cost
        if key not in self._weights:
            checkpoint()
            if len(self._weights) == _MOST_WEIGHTS:
                self._weights.clear()
            pairs.begin([one, other], cost + self.ceiling - node.cost)
            for _ in range(_LOOKS_A_PAIR):
                if not pairs.advance():
                    break
            self._weights[key] = pairs.bound - cost
        return self._weights[key]

    def _expand(self, node: _TreeNode) -> None:
        conflict = self._choose(node)
        while conflict is not None and self._bypass(node, conflict):
            conflict = self._choose(node)
        if conflict is not None:
            branches = conflict.branches
        else:
            branches = self._changes(node, [] if self._ring is None else self._ring(node.paths))
        if not branches:
            self.found, self.ceiling = node.paths, node.cost
        for changes in branches:
            child = _TreeNode(node.paths, node.conflicts, node.cost, node.bound, changes)
            child.bound = max(node.bound, self._cost_after(child))
            self._push(child)

    def _choose(self, node: _TreeNode) -> _Conflict | None:
        best = None
        for conflict in node.conflicts:
            if not conflict.branches:
                self._classify(node, conflict)
            if best is None or conflict.rank > best.rank:
                best = conflict
        return best

    def _classify(self, node: _TreeNode, conflict: _Conflict) -> None:
        """First comes the conflict with the dearest branch, so a cardinal one before any other."""
        checkpoint()
        split = self._splitter.split(node.paths[conflict.one], node.paths[conflict.other])
        conflict.branches = self._changes(node, split.branches)
        rise, other_rise = self._rise(node, conflict, 0), self._rise(node, conflict, 1)
        conflict.rank = max(rise, other_rise), conflict.weight, min(rise, other_rise), -split.step

    def _changes(self, node: _TreeNode, branches: Branches) -> list[list[tuple[int, Mdd]]]:
        changes = []
        for branch in branches:
            own = []
            for path, constraint in branch:
                own.append((node.paths.index(path), self._store.child(path.mdd, constraint)))
            changes.append(own)
        return changes

    def _rise(self, node: _TreeNode, conflict: _Conflict, branch: int) -> int:
        """A lower bound on what a branch adds to the cost, which is 0 only if that is so."""
        pebble, mdd = conflict.branches[branch][0]
        path = node.paths[pebble]
        while not mdd.is_exact and mdd.cost - path.mdd.cost < _MOST_RISE:
            self._store.deepen(mdd)
        return mdd.cost - path.mdd.cost

    def _bypass(self, node: _TreeNode, conflict: _Conflict) -> bool:
        """Give one of the two another path of its MDD, if that leaves fewer conflicts."""
        self._show(node)
        for changes in conflict.branches:
            pebble, mdd = changes[0]
            old = node.paths[pebble]
            if mdd.cost > old.mdd.cost:
                continue
            path = self._table.best_path(pebble, old.mdd)
            rivals = self._table.rivals(pebble, path)
            if len(self._without(node, pebble)) + len(rivals) < len(node.conflicts):
                self._adopt(node, pebble, path, rivals)
                return True
        return False
