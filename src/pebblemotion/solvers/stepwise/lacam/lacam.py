# cython: boundscheck=False
"""Depth-first search over arrangements, whose successors PIBT makes one at a time.

Okumura, "LaCAM: Search-Based Algorithm for Quick Multi-Agent Pathfinding". Each return to a node
forces the moves of more pebbles, until every legal step has been made, so the search is complete.
"""

from pebblemotion.arrays import Ints
from pebblemotion.buffers import IntList
from pebblemotion.distances.table import DistanceTable
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.model.goals import FIRST_SET
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.search.state_table import MEMORY_LIMIT, StateTable
from pebblemotion.solvers.stepwise.lacam.pibt import Pibt

# The work of looking at a pebble or an arc, and of a step besides.
_WORK_A_LOOK, _LOOKS_A_STEP, _LOOKS_BETWEEN_CHECKS = 3, 12, 1 << 15
# A node keeps each pebble's vertex, rank and move, in lists that grow by doubling.
_BYTES_A_PEBBLE, _BYTES_A_NODE = 32, 64


class Lacam:
    """The `table` guides the search, which ends on any arrangement that meets the goals.

    `state` is on one node at a time, and its log is the way there from the start.
    """

    def __init__(self, problem: Problem, table: DistanceTable, rng: Random, limits: Limits) -> None:
        goals, count = problem.goals, len(problem.start)
        self.state = State(problem.rules, problem.start, limits)
        self._table, self._limits = table, limits
        self._bridges = BridgeCounts(self.state.at, problem.structure.blocks)
        self._pibt = Pibt(self.state, table, self._bridges, rng)
        self._is_directed = problem.structure.is_directed
        self._goal: Ints = goals.of
        self._filled: Ints = goals.filled
        self._members = goals.members
        self._first_set = FIRST_SET
        self._explored = StateTable(self.state.graph, count, False, limits)
        self._most_nodes = MEMORY_LIMIT // (_BYTES_A_PEBBLE * count + _BYTES_A_NODE)
        self._open = IntList()
        self._node = 0
        # By node: its parent, the log's size there, and where its step ends in `_moves`.
        self._parent, self._mark, self._end, self._moves = (
            IntList(),
            IntList(),
            IntList(),
            IntList(),
        )
        # The priorities of each, and its next constraint: the `_number`th on `_depth` pebbles.
        self._orders, self._depth, self._number = IntList(), IntList(), IntList()
        self._forced, self._way = IntList(), IntList()
        self._looks = self._paid = 0

    def search(self, work: float) -> bool:
        """Whether there is a plan, which is then the state's log. Raises SearchTooLarge."""
        self._explored.add(self.state.where, 0)
        self._add_node()
        while self._open.size:
            self._pay(work)
            node = self._open.last()
            self._go_to(node)
            if self._is_goal():
                return True
            if not self._constrain(node):
                self._open.size -= 1
            elif not self._strands_a_pebble() and self._pibt.step(self._forced):
                self._play(self._pibt.moves, 0, self._pibt.moves.size)
                known = self._explored.add(self.state.where, node)
                if known < 0:
                    self._add_node()
                else:
                    # Going on from the first way to an arrangement keeps the plan short.
                    self._rewind(self._mark.items[node])
                    if known != node:
                        self._open.push(known)
        return False

    def step_to_the_goal(self, work: float) -> None:
        """PIBT alone, with no memory and no constraint. Raises SearchTooLarge."""
        while not self._is_goal():
            self._pay(work)
            self._pibt.step(self._forced)
            self._play(self._pibt.moves, 0, self._pibt.moves.size)
            self._pibt.update_priorities()

    def _pay(self, work: float) -> None:
        self._looks += _LOOKS_A_STEP
        looks = self._looks + self._pibt.work
        if looks > self._paid + _LOOKS_BETWEEN_CHECKS:
            self._limits.spend(_WORK_A_LOOK * (looks - self._paid))
            self._limits.check()
            self._paid = looks
        if _WORK_A_LOOK * looks > work or self._parent.size > self._most_nodes:
            raise SearchTooLarge("the steps of PIBT led to no goal within the work allowed")

    def _is_goal(self) -> bool:
        for pebble in range(len(self._goal)):
            goal, vertex = self._goal[pebble], self.state.where[pebble]
            if goal >= 0 and goal != vertex:
                return False
            if goal <= self._first_set and self._members.arc(self._first_set - goal, vertex) < 0:
                return False
        for index in range(len(self._filled)):
            if self.state.at[self._filled[index]] < 0:
                return False
        return True

    def _add_node(self) -> None:
        """For the state, which the last step has reached from the present node."""
        self._parent.push(self._node)
        self._node = self._parent.size - 1
        self._open.push(self._node)
        self._mark.push(self.state.log.size)
        self._depth.push(0)
        self._number.push(0)
        for index in range(self._pibt.moves.size):
            self._moves.push(self._pibt.moves.items[index])
        self._end.push(self._moves.size)
        self._pibt.update_priorities()
        for rank in range(len(self._goal)):
            self._orders.push(self._pibt.order[rank])

    def _constrain(self, node: int) -> bool:
        """Make `_forced` the node's next constraint, if it has one left.

        Their tree is searched breadth first, so a number in mixed radix can stand for each.
        """
        graph = self.state.graph
        while self._depth.items[node] <= len(self._goal):
            number, self._forced.size = self._number.items[node], 0
            for rank in range(self._depth.items[node]):
                vertex = self.state.where[self._pibt.order[rank]]
                choices = graph.degree(vertex) + 1
                arc = graph.indptr[vertex] + (number + node) % choices
                self._forced.push(graph.indices[arc] if arc < graph.indptr[vertex + 1] else vertex)
                number //= choices
            if not number:
                self._number.items[node] += 1
                return True
            self._depth.items[node] += 1
            self._number.items[node] = 0
        return False

    def _strands_a_pebble(self) -> bool:
        """Whether the constraint sends one where no lanes lead to its only goal."""
        for rank in range(self._forced.size if self._is_directed else 0):
            pebble = self._pibt.order[rank]
            if self._goal[pebble] >= 0 and self._table.is_lost(pebble, self._forced.items[rank]):
                return True
        return False

    def _go_to(self, node: int) -> None:
        """Back to where the ways to the two nodes part, and on from there."""
        if node == self._node:
            return
        fork, other, self._way.size = self._node, node, 0
        while fork != other:
            if fork > other:
                fork = self._parent.items[fork]
            else:
                self._way.push(other)
                other = self._parent.items[other]
        self._rewind(self._mark.items[fork])
        while self._way.size:
            other = self._way.pop()
            self._play(self._moves, self._end.items[other - 1], self._end.items[other])
        self._node = node
        first = node * len(self._goal)
        for rank in range(len(self._goal)):
            self._pibt.order[rank] = self._orders.items[first + rank]

    def _play(self, moves: IntList, begin: int, end: int) -> None:
        self._looks += (end - begin) // 2
        for index in range(begin // 2, end // 2):
            self._bridges.note(moves.items[2 * index], moves.items[2 * index + 1])
            self.state.read(moves.items[2 * index], moves.items[2 * index + 1])

    def _rewind(self, mark: int) -> None:
        log = self.state.log
        for index in range(mark, log.size):
            self._bridges.note(log.target(index), log.source(index))
        self.state.rewind(mark)
