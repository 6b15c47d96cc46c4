"""Beam search over the order in which loads move.

A partial plan grows by one step of a load, or by carrying one all the way home. Plans compete
with those that have the same *level*: the distance that is left if they grow by steps, and the
loads that are left if by carries. Each growth must lower the level, so the search ends.
Single steps find convoys, in which several loads share the journeys of one hole.
"""

from operator import itemgetter
from typing import NamedTuple

from pebblemotion.kernels.plan_tree import PlanTree
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.goal_sets.load_carry import (
    PAST,
    ROUND,
    THROUGH,
    LoadCarrier,
)
from pebblemotion.solvers.construct.goal_sets.loads import Loads
from pebblemotion.solvers.construct.peel.active_board import ActiveBoard

# A hole that circles a convoy is found within so many vertices. Farther ones are for few to seek.
_PATIENCE = 24
_NODE = itemgetter(1)


class BeamParameters(NamedTuple):
    """Weights are in sixteenths of a move."""

    by_steps: bool
    width: int = 1
    choices: int = 4
    """How many loads a plan tries to carry, or to fetch a far hole for."""
    distance: int = 48
    """The weight of the distance that is left, ..."""
    skew: int = 0
    """... of having few shortest ways to cover it, ..."""
    squares: int = 0
    """... and, in sixteenths again, of its squares, which sends the farthest first."""
    blocking: int = 0
    """The penalty for each load whose shortest way passes a goal, ..."""
    deep: int = 0
    """... and the rebate for each step from the goal to the others' starts, on average."""
    drift: int = 14
    spare: int = 64
    """As in `PeelParameters`."""
    seed: int = 0


class LoadBeam(PlanTree):
    """One search, from a board on which no move has been made."""

    def __init__(self, board: ActiveBoard, loads: Loads, parameters: BeamParameters) -> None:
        super().__init__()
        self._board = board
        self._loads = loads
        self._by_steps, self._width = parameters.by_steps, parameters.width
        self._choices, self._distance = parameters.choices, parameters.distance
        self._skew, self._squares = parameters.skew, parameters.squares
        self._rng = Random(parameters.seed)
        self._carrier = LoadCarrier(board, loads.goal, loads.pebbles)
        # By level and fingerprint, the plans in waiting: (score, node, estimate, fingerprint).
        self._waiting: dict[int, dict[int, tuple[int, int, int, int]]] = {}
        self._cutoffs: dict[int, int] = {}
        # The plan that is being grown.
        self._level = self._estimate = self._fingerprint = self._mark = 0

    def search(self, level: int, most_work: int) -> None:
        """Leave the board at the end of the best plan of the lowest level that is reached."""
        self._waiting[level] = {0: (0, 0, 0, 0)}
        best = 0
        while self._waiting:
            self._board.state.limits.check()
            self._level = max(self._waiting)
            chosen = sorted(self._waiting.pop(self._level).values())[: self._width]
            best = chosen[0][1]
            if not self._level or self._board.work > most_work:
                break
            # Nodes with near numbers have near ancestors, so this order undoes least.
            for _, node, estimate, fingerprint in sorted(chosen, key=_NODE):
                self._board.state.limits.check()
                self.visit(node)
                self._estimate, self._fingerprint = estimate, fingerprint
                self._mark = self._board.state.log.size
                if not (self._by_steps and (self._try_steps(_PATIENCE) or self._try_steps(0))):
                    self._try_carries()
        self.visit(best)

    def make(self, source: int, target: int) -> None:
        self._board.state.move(source, target)

    def take_back(self, source: int, target: int) -> None:
        self._board.work += 2
        self._board.rewind(self._board.state.log.size - 1)

    def _try_steps(self, patience: int) -> bool:
        """Offer the steps that lead towards a goal. False if none lowers the level."""
        board, loads, graph = self._board, self._loads, self._board.graph
        count = len(loads.pebbles)
        first = self._rng.below(count)
        tried = 0
        has_grown = False
        for index in range(count):
            pebble = loads.pebbles[(first + index) % count]
            vertex = board.state.where[pebble]
            distance = board.distances.distance(pebble, vertex)
            if not distance:
                continue
            for arc in range(graph.indptr[vertex], graph.indptr[vertex + 1]):
                if board.distances.distance(pebble, graph.indices[arc]) < distance:
                    has_grown |= self._offer(loads.step(pebble, graph.indices[arc], patience))
            tried += 1
            if has_grown and not patience and tried >= self._choices:
                break
        board.work += count
        return has_grown

    def _try_carries(self) -> None:
        loads = self._loads
        count = len(loads.pebbles)
        first = self._rng.below(count)
        grown = 0
        for index in range(count):
            pebble = loads.pebbles[(first + index) % count]
            if self._board.state.where[pebble] == loads.goal[pebble]:
                continue
            self._board.state.limits.check()
            has_grown = False
            for manner in (ROUND, PAST, THROUGH):
                has_grown |= self._offer(self._carrier.deliver(pebble, manner))
            grown += has_grown
            if grown >= self._choices:
                return

    def _offer(self, has_succeeded: bool) -> bool:
        """Take back the moves just tried, and let them wait if they lower the level."""
        loads, length = self._loads, self._board.state.log.size
        if not has_succeeded:
            self._board.rewind(self._mark)
            return False
        log = self._board.state.log
        for index in range(self._mark, length):
            self.moves.push(log.source(index))
            self.moves.push(log.target(index))
        node = self.branch()
        loads.measure(self._mark)
        level = self._level + (loads.distance if self._by_steps else loads.astray)
        estimate = self._estimate + self._distance * loads.distance + loads.penalties
        estimate += self._skew * loads.skew + self._squares * loads.squares // 16
        score = 16 * length + estimate
        fingerprint = self._fingerprint + loads.fingerprint
        if level >= self._level or not self._keep(level, (score, node, estimate, fingerprint)):
            self.drop_last()
        return level < self._level

    def _keep(self, level: int, plan: tuple[int, int, int, int]) -> bool:
        """Let a plan wait, unless a better one ends alike or enough others are better."""
        if level in self._cutoffs and plan[0] >= self._cutoffs[level]:
            return False
        others = self._waiting.setdefault(level, {})
        if others.get(plan[3], plan) < plan:
            return False
        others[plan[3]] = plan
        if len(others) >= 2 * self._width:
            best = sorted(others.values())[: self._width]
            self._waiting[level] = {each[3]: each for each in best}
            self._cutoffs[level] = best[self._width - 1][0]
        return True
