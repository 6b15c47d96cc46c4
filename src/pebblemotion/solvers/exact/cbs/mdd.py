# cython: boundscheck=False
"""All the cheapest paths of one pebble under its constraints: its multi-valued decision diagram.

After Sharon, Stern, Goldenberg and Felner, "The Increasing Cost Tree Search for Optimal Multi-Agent
Pathfinding". Building one is the low level of the search.
"""

import numpy as np

from pebblemotion.arrays import IntArray, Ints, as_array, ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.kernels.claims import Claims
from pebblemotion.limits import checkpoint
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.solvers.exact.cbs.constraints import NEVER, Constraint

# Once the store has so many links it is emptied. It holds twice as many at most.
_FIRST_ROOM, _MOST_LINKS = 1 << 12, 1 << 23
_LINKS_BETWEEN_CHECKS = 1 << 20
# So many MDDs are kept for other branches to find.
_MOST_KEPT = 1 << 18
_NEVER = NEVER


class Mdd:
    """A pebble with the constraints of its `parent`, and one more. An idle one has a `goal` < 0.

    Until it `is_exact`, its `cost` is only a lower bound. Its paths then take `length` steps: that
    cost, or for an idle pebble as many as its constraints name.
    """

    def __init__(
        self, number: int, start: int, goal: int, parent: "Mdd | None", constraint: Constraint
    ) -> None:
        self.number, self.start, self.goal = number, start, goal
        self.parent, self.constraint = parent, constraint
        self.cost = self.length = self.tries = self.layer = 0
        self.generation = -1
        self.deadline = constraint.deadline
        self.is_exact = False
        self.arrives_late = constraint.first > constraint.last
        if parent is not None:
            self.cost, self.length = parent.cost, parent.length
            self.deadline = min(self.deadline, parent.deadline)
            self.arrives_late |= parent.arrives_late
        if goal < 0:
            named = constraint.first if constraint.last == _NEVER else constraint.last
            self.length = max(self.length, named)


class MddStore:
    """Makes an MDD once for all the branches that need it.

    A *link* takes an `action` from the node `tail` to the node `head`, a step later. A stored MDD's
    links and nodes of step t begin at `first_link[mdd.layer + t]` and `first_node[mdd.layer + t]`.
    """

    def __init__(self, claims: Claims, rows: GoalRows) -> None:
        self.claims, self._rows = claims, rows
        self.work = self._count = self._generation = self._links = 0
        self._row = self._least = 0
        self._children: dict[tuple[int, Constraint], Mdd] = {}
        self.tail: Ints = ints(_FIRST_ROOM)
        self.head: Ints = ints(_FIRST_ROOM)
        self.action: Ints = ints(_FIRST_ROOM)
        self.first_link, self.first_node = IntList(), IntList()
        # For each node of the search under way: where it is, whether it leads to an end, and its
        # number in the store.
        self._vertex: Ints = ints(_FIRST_ROOM)
        self._leads_on: Ints = ints(_FIRST_ROOM)
        self._number: Ints = ints(_FIRST_ROOM)
        self._node_at: Ints = ints(len(claims.wait))
        self._step_links = IntList()
        # An action's latest bar: four entries of `_bars`, for it, the one before and two steps.
        self._bar_of: Ints = ints(len(claims.source), -1)
        self._bars = IntList()

    def root(self, start: int, goal: int) -> Mdd:
        self._count += 1
        mdd = Mdd(self._count, start, goal, None, Constraint())
        mdd.cost = self._rows.between(start, goal)
        return mdd

    def child(self, parent: Mdd, constraint: Constraint) -> Mdd:
        key = parent.number, constraint
        if key not in self._children:
            if len(self._children) == _MOST_KEPT:
                self._children.clear()
            self._count += 1
            self._children[key] = Mdd(self._count, parent.start, parent.goal, parent, constraint)
        return self._children[key]

    def deepen(self, mdd: Mdd) -> None:
        """Build an MDD that is not exact yet, or else raise its cost. Each try looks further."""
        self._impose(mdd)
        is_idle, has_one_goal = mdd.goal < 0, 0 <= mdd.goal < len(self._node_at) - 1
        least = max(mdd.cost, self._free_from(mdd.goal) if has_one_goal else 0)
        if least > mdd.deadline or least >= _NEVER:
            mdd.cost = _NEVER
        elif least > mdd.cost:
            mdd.cost = least
        elif is_idle:
            mdd.is_exact = self._build(mdd, mdd.length, mdd.length)
            mdd.cost = 0 if mdd.is_exact else _NEVER
        else:
            most = min(least + ((1 << mdd.tries) >> 2), mdd.deadline)
            mdd.tries += 1
            mdd.is_exact = self._build(mdd, least, most)
            mdd.cost = mdd.length if mdd.is_exact else most + 1 if most < mdd.deadline else _NEVER

    def fetch(self, mdd: Mdd) -> None:
        """Have an exact MDD stored. That may put others out."""
        if mdd.generation != self._generation:
            self._impose(mdd)
            self._build(mdd, mdd.length, mdd.length)

    def first_visit(self, mdd: Mdd, vertex: int, without: int, most: int) -> int:
        """The first step, up to `most` + 1, at which its pebble can be on `vertex`.

        The action `without` is barred too, unless it is negative.
        """
        self._impose(mdd)
        if without >= 0:
            self._bar(without, 0, _NEVER)
        self._row, self._least = self._rows.row(vertex), -1
        step = self._spread(mdd, most)
        return step if step >= 0 else most + 1

    def _impose(self, mdd: Mdd) -> None:
        for bar in range(0, self._bars.size, 4):
            self._bar_of[self._bars.items[bar]] = -1
        self._bars.size = 0
        while mdd.parent is not None:
            actions, first, last, _ = mdd.constraint
            for action in actions:
                self._bar(action, first, last)
            mdd = mdd.parent
        self.work += self._bars.size

    def _bar(self, action: int, first: int, last: int) -> None:
        self._bars.push(action)
        self._bars.push(self._bar_of[action])
        self._bars.push(first)
        self._bars.push(last)
        self._bar_of[action] = self._bars.size - 4

    def _is_barred(self, action: int, step: int) -> bool:
        bar = self._bar_of[action]
        while bar >= 0 and not self._bars.items[bar + 2] <= step <= self._bars.items[bar + 3]:
            bar = self._bars.items[bar + 1]
        return bar >= 0

    def _free_from(self, vertex: int) -> int:
        """The first step at which the pebble may come there to stay."""
        step, bar = 0, self._bar_of[self.claims.wait[vertex]]
        while bar >= 0:
            step = max(step, self._bars.items[bar + 3])
            bar = self._bars.items[bar + 1]
        return step

    def _is_an_end(self, mdd: Mdd, action: int, step: int) -> bool:
        """Whether the search is over with that action. With `_least` < 0, nobody has to stay."""
        vertex = self.claims.target[action]
        if self._rows.items[self._row + vertex] or step < self._least:
            return False
        is_arrival = mdd.goal < 0 or step == 0 or self.claims.source[action] != vertex
        return self._least < 0 or (is_arrival and self._free_from(vertex) <= step)

    def _build(self, mdd: Mdd, least: int, most: int) -> bool:
        self._row, self._least = self._rows.row(mdd.goal), least
        length = self._spread(mdd, most)
        if length >= 0:
            mdd.length, mdd.layer, mdd.generation = length, self.first_link.size, self._generation
            self._drop_dead_ends(mdd)
            self._keep(length)
        return length >= 0

    def _spread(self, mdd: Mdd, most: int) -> int:
        """Link all that is near enough to the goal, step by step. Returns the first end, or -1."""
        if self._links > _MOST_LINKS:
            self._generation += 1
            self._links = self.first_link.size = self.first_node.size = 0
        self._vertex[0], begin, nodes, link = mdd.start, 0, 1, self._links
        self._step_links.size, step = 0, 0
        is_over = self._is_an_end(mdd, self.claims.wait[mdd.start], 0)
        while not is_over and begin < nodes and step < most:
            self._step_links.push(link)
            step, end = step + 1, nodes
            for node in range(begin, end):
                vertex = self._vertex[node]
                for action in range(self.claims.wait[vertex], self.claims.wait[vertex + 1]):
                    target = self.claims.target[action]
                    to_go = self._rows.items[self._row + target]
                    if step + to_go > most or self._is_barred(action, step):
                        continue
                    if link + 1 == len(self.tail):
                        self._grow()
                    head = self._node_at[target]
                    if not (end <= head < nodes and self._vertex[head] == target):
                        head = self._node_at[target] = nodes
                        self._vertex[head] = target
                        self._leads_on[head] = self._number[head] = 0
                        nodes += 1
                    self.tail[link], self.head[link], self.action[link] = node, head, action
                    link += 1
                    is_over = is_over or (to_go == 0 and self._is_an_end(mdd, action, step))
            begin = end
            if link - self._links > _LINKS_BETWEEN_CHECKS:
                checkpoint()
        self._step_links.push(link)
        self.work += link - self._links + nodes
        return step if is_over else -1

    def _grow(self) -> None:
        room = 4 * len(self.tail)
        if room > 2 * _MOST_LINKS:
            raise SearchTooLarge("a pebble has too many paths to list")
        self.tail, self.head = _widened(self.tail, room), _widened(self.head, room)
        self.action, self._vertex = _widened(self.action, room), _widened(self._vertex, room)
        self._leads_on, self._number = _widened(self._leads_on, room), _widened(self._number, room)

    def _drop_dead_ends(self, mdd: Mdd) -> None:
        """Give each link that leads to no end the action -1."""
        for step in range(mdd.length, 0, -1):
            for link in range(self._step_links.items[step - 1], self._step_links.items[step]):
                if step == mdd.length:
                    leads_on = self._is_an_end(mdd, self.action[link], step)
                else:
                    leads_on = self._leads_on[self.head[link]] > 0
                self._leads_on[self.tail[link]] |= leads_on
                self.action[link] = self.action[link] if leads_on else -1

    def _keep(self, length: int) -> None:
        """Close up the links and the nodes that are left."""
        self._number[0], nodes = 0, 1
        self.first_link.push(self._links)
        self.first_node.push(0)
        for step in range(length):
            self.first_link.push(self._links)
            self.first_node.push(nodes)
            for link in range(self._step_links.items[step], self._step_links.items[step + 1]):
                if self.action[link] < 0:
                    continue
                if not self._number[self.head[link]]:
                    self._number[self.head[link]] = nodes
                    nodes += 1
                self.tail[self._links] = self._number[self.tail[link]]
                self.head[self._links] = self._number[self.head[link]]
                self.action[self._links] = self.action[link]
                self._links += 1
        self.first_link.push(self._links)
        self.first_node.push(nodes)


def _widened(values: Ints, room: int) -> IntArray:
    """Only the pages that are written take memory."""
    wider = np.empty(room, np.int32)
    wider[: len(values)] = as_array(values)
    return wider
