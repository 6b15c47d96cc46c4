"""Everything that a picture of a plan needs, whatever draws it."""

import numbers
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError, InvalidPlan, LimitReached
from pebblemotion.kernels.clock import earliest_times
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.records.record import PlanRecord
from pebblemotion.records.schedule import Schedule
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_for_users
from pebblemotion.structure.edges import edge_keys
from pebblemotion.verifier.floor import has_floor_rules
from pebblemotion.verifier.legality import Walkthrough
from pebblemotion.viewer.colours import colours
from pebblemotion.viewer.layout import Layout, lay_out
from pebblemotion.viewer.marks import MarkedGroup, marked_groups

MoveRange: TypeAlias = tuple[int | None, int | None]
"""The moves to show, as in a slice: from the first number up to but without the second."""


class Capacity(NamedTuple):
    """The most that one kind of picture holds."""

    kind: str
    moves: int
    grid_vertices: int
    other_vertices: int

    def admits(self, instance: Instance) -> bool:
        return len(instance.board) <= self._most_vertices(instance)

    def require_board(self, instance: Instance) -> None:
        if not self.admits(instance):
            raise LimitReached(
                f"{self.kind} draws at most {self._most_vertices(instance):,} vertices of such "
                f"a board, and this one has {len(instance.board):,}"
            )

    def require_moves(self, count: int) -> None:
        if count > self.moves:
            raise LimitReached(
                f"{self.kind} holds at most {self.moves:,} moves, not {count:,}; choose a range, "
                f"such as --moves 0:{self.moves} or moves=(0, {self.moves})"
            )

    def _most_vertices(self, instance: Instance) -> int:
        return self.other_vertices if instance.board.grid is None else self.grid_vertices


class Notice(NamedTuple):
    """Why there is no plan, or no good one; with the indices of what is to blame."""

    heading: str
    text: str
    pebbles: list[int]
    vertices: list[int]


class Scene:
    """A chunk of legal moves from `start`, with their `movers`, `targets` and `steps`.

    `skipped` moves of the plan come before the chunk, and `total` is the plan's length.
    `rotations` has a row for each in the chunk: its first move, and the move after its last.
    """

    def __init__(
        self,
        subject: PlanRecord | Instance,
        capacity: Capacity,
        moves: MoveRange | None = None,
        following: bool = True,
        unlabelled: bool = False,
        rotation: bool = False,
    ) -> None:
        if not isinstance(subject, PlanRecord | Instance):
            raise InputError(f"only a Plan or an Instance can be shown, not {shown(subject)}")
        self.has_plan = isinstance(subject, PlanRecord)
        plan = subject if isinstance(subject, PlanRecord) else PlanRecord(subject, [])
        self.instance = instance = plan.instance
        self.total = len(plan)
        begin, end = _bounds(moves, len(plan))
        capacity.require_board(instance)
        capacity.require_moves(end - begin)

        unlabelled |= plan.unlabelled
        legal, self.notice = _judged(plan, unlabelled) if self.has_plan else (0, None)
        if not self.has_plan:
            self.notice = _verdict(instance, unlabelled, rotation)

        legal, rotations = _whole_rotations(plan, legal)
        if self.notice and has_floor_rules(instance):
            legal = len(_first(plan, legal))
            rotations = rotations[rotations[:, 1] <= legal]
        begin, end = min(begin, legal), min(end, legal)
        # A range that cuts a rotation takes in all of it.
        rotations = rotations[(rotations[:, 1] > begin) & (rotations[:, 0] < end)]
        self.skipped, end = int(rotations.min(initial=begin)), int(rotations.max(initial=end))
        self.rotations = rotations - self.skipped
        if len(rotations) and not following:
            raise InputError("this plan rotates a full cycle, which cannot be without following")

        self.start, _ = _replayed(plan, self.skipped, self.skipped)
        _, self.movers = _replayed(plan, end, self.skipped)
        self.goals = instance.goals
        if unlabelled and self.has_plan and not self.notice:
            self.goals = _as_taken(plan)
        chunk, rules = plan.moves[self.skipped : end], instance.board.structure.rules
        self.targets = as_array(chunk[:, 1])
        if has_floor_rules(instance):
            times = Schedule(_first(plan, legal), following).times[self.skipped : end]
            self.steps = times - times.min(initial=times.max(initial=0)) + 1
        else:
            rules = rules.stepping(following, len(rotations) > 0)
            self.steps = earliest_times(rules, self.start, chunk)

    @cached_property
    def layout(self) -> Layout:
        return lay_out(self.instance.board)

    @cached_property
    def colours(self) -> NDArray[np.uint8]:
        return colours(self.layout.points, self.goals, self.instance.pebbles)

    @cached_property
    def exclusive(self) -> list[MarkedGroup]:
        return marked_groups(self.instance.board, self.layout.points, self.layout.extent)

    @cached_property
    def edges(self) -> tuple[IntArray, IntArray]:
        """Those drawn solid, and those drawn dashed."""
        graph = self.instance.board.graph
        edges = graph.edges()
        far = np.concatenate([edges[:0], *(group.far_edges for group in self.exclusive)])
        is_far = np.isin(edge_keys(edges, graph.size), edge_keys(far, graph.size))
        return edges[~is_far], edges[is_far]


def label(name: object) -> str:
    """A name as a picture shows it: unquoted, with control characters spelled out."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(name))


def _bounds(moves: MoveRange | None, length: int) -> tuple[int, int]:
    match moves:
        case None:
            return 0, length
        case (numbers.Integral() | None as first, numbers.Integral() | None as last):
            begin, end, _ = slice(first, last).indices(length)
            if begin < end or not length:
                return begin, end
            raise InputError(f"that range holds none of the plan's {counted(length, 'move')}")
    raise InputError(f"a range of moves is (first, end), not {shown(moves)}")


def _judged(plan: PlanRecord, unlabelled: bool) -> tuple[int, Notice | None]:
    """How many moves are legal, and what is wrong with the plan, if anything."""
    try:
        plan.check_moves().require_goal(unlabelled)
    except InvalidPlan as fault:
        legal = len(plan) if fault.index is None else fault.index
        ends = plan.moves[legal : legal + 1].ravel().tolist()
        vertices = [end for end in ends if 0 <= end < len(plan.instance.board)]
        return legal, Notice("Invalid plan", str(fault), [], vertices)
    return len(plan), None


def _verdict(instance: Instance, unlabelled: bool, rotation: bool) -> Notice | None:
    problem = Problem.of(instance, StepRule(rotation=rotation), unlabelled=unlabelled)
    try:
        verdict = verdict_for_users(instance, problem, unlabelled, is_thorough=True)
    except Undecided as undecided:
        return Notice("Undecided", str(undecided), [], [])
    if verdict:
        return None
    pebbles = list(map(instance.pebbles.find, verdict.pebbles))
    vertices = list(map(instance.board.vertices.find, verdict.vertices))
    return Notice("Unsolvable", str(verdict.reason), pebbles, vertices)


def _whole_rotations(plan: PlanRecord, legal: int) -> tuple[int, IntArray]:
    """The legal moves without a rotation that a bad move cuts short, and the rotations in them."""
    walkthrough = Walkthrough(plan.instance, plan.rotation)
    try:
        for _ in walkthrough.follow(plan.moves[: legal if plan.rotation else 0]):
            pass
    except InvalidPlan as unfinished:
        legal = unfinished.index or 0
    return legal, walkthrough.rotations


def _first(plan: PlanRecord, count: int) -> PlanRecord:
    """At most so many moves, which are legal by themselves and so end in no passage."""
    while True:
        try:
            return PlanRecord(plan.instance, plan.moves[:count], rotation=plan.rotation)._legal()
        except InvalidPlan as fault:
            count = fault.index or 0


def _as_taken(plan: PlanRecord) -> Goals:
    """The goals of a valid unlabelled plan: each belongs to the pebble that ends on it."""
    goals = plan.instance.goals.unlabelled()
    if not len(goals.filled):
        return goals
    ends, _ = _replayed(plan, len(plan), len(plan))
    return Goals(as_array(np.where(np.isin(ends, goals.filled), ends, IDLE)))


def _replayed(plan: PlanRecord, end: int, skip: int) -> tuple[IntArray, IntArray]:
    """Where the first `end` moves leave each pebble, and who makes those after the first `skip`."""
    positions, kept = plan.instance.start_indices.copy(), [ints(0)]
    for movers, rows in Walkthrough(plan.instance, plan.rotation).follow(plan.moves[:end]):
        latest = np.full(len(positions), -1)
        np.maximum.at(latest, movers, np.arange(len(movers)))
        positions[latest >= 0] = rows[latest[latest >= 0], 1]
        if skip < len(movers):
            kept.append(movers[skip:])
        skip = max(0, skip - len(movers))
    return positions, np.concatenate(kept)
