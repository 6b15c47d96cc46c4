"""The scene of a plan, or of an instance that has none."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError, InvalidPlan
from pebblemotion.kernels.clock import earliest_times
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.records.record import PlanRecord
from pebblemotion.records.schedule import Schedule
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_for_users
from pebblemotion.verifier.floor import has_floor_rules
from pebblemotion.verifier.legality import Walkthrough
from pebblemotion.viewer.scene import Capacity, MoveRange, Notice, Scene, advance, bounds_of


class PlanScene(Scene):
    """The legal moves of a plan at their earliest steps, or an instance as it starts."""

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
            raise InputError(
                f"only a Plan, a shift or an Instance can be shown, not {shown(subject)}"
            )
        self.has_plan = isinstance(subject, PlanRecord)
        plan = subject if isinstance(subject, PlanRecord) else PlanRecord(subject, [])
        instance, (begin, end) = plan.instance, bounds_of(moves, len(plan))
        super().__init__(instance, capacity, len(plan), end - begin)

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
        if unlabelled and self.has_plan and not self.notice:
            self.goals = _as_taken(plan)
        chunk, rules = plan.moves[self.skipped : end], instance.board.structure.rules
        self.targets = as_array(chunk[:, 1])
        if has_floor_rules(instance):
            times = Schedule(_first(plan, legal), following).times[self.skipped : end]
            steps = times - times.min(initial=times.max(initial=0)) + 1
        else:
            rules = rules.stepping(following, len(rotations) > 0)
            steps = earliest_times(rules, self.start, chunk)
        self.times, self.duration = np.column_stack([steps - 1, steps]), int(steps.max(initial=0))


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
        advance(positions, movers, rows[:, 1])
        if skip < len(movers):
            kept.append(movers[skip:])
        skip = max(0, skip - len(movers))
    return positions, np.concatenate(kept)
