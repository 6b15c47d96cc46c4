"""What the pebbles of a generated instance must do: a goal within reach, or one out of reach."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from pebblemotion.errors import InputError
from pebblemotion.families import placement, walks
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.goal_kinds import ANYWHERE, AnyOf
from pebblemotion.model.instance import Instance
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of

# Past the capacity at least half of all fixed goals are out of reach, so only idle pebbles, groups
# or rotation can use these up.
_UNSOLVABLE_DRAWS = 64
# Where only parity stands in the way, half of all goals can be reached.
_SOLVABLE_DRAWS = 8


@dataclass(frozen=True)
class Placer:
    """Ways to place `pebbles` on a strongly connected board."""

    board: Board
    pebbles: int
    idle: int
    groups: int
    rotation: bool
    rng: Generator

    def placed(self, placed: placement.Placement) -> Instance:
        """Idle pebbles and groups only widen the goal, so one that can be reached stays so."""
        name = self.board.vertices.__getitem__
        start, ends = placed
        goal: list[Any] = list(map(name, ends.tolist()))
        busy = np.ones(self.pebbles, bool)
        if self.idle:
            busy[self.rng.permutation(self.pebbles)[: self.idle]] = False
            goal = [own if has else ANYWHERE for own, has in zip(goal, busy, strict=True)]
        if self.groups:
            # Vertices are numbered along the board, so that a group's goals lie together.
            by_goal = np.argsort(ends, kind="stable")
            for group in np.array_split(by_goal[busy[by_goal]], self.groups):
                area = AnyOf(map(name, ends[group].tolist()))
                for pebble in group.tolist():
                    goal[pebble] = area
        return Instance(self.board, list(map(name, start.tolist())), goal)

    def unsolvable(self, capacity: int) -> Instance:
        if self.pebbles <= capacity:
            most = counted(capacity, "pebble")
            raise InputError(f"on this board every goal for up to {most} is solvable")
        if instance := self._drawn(False, _UNSOLVABLE_DRAWS):
            return instance
        raise InputError(
            f"none of {_UNSOLVABLE_DRAWS} random goals for {counted(self.pebbles, 'pebble')} was "
            "proven unsolvable; idle pebbles, groups and rotation make goals easier to reach, "
            "and more pebbles make them harder"
        )

    def walked(self, steps: int) -> Instance:
        structure = self.board.structure
        if self.rotation and self.pebbles == len(self.board):
            return self.placed(walks.rotated(structure, steps, self.rng))
        if steps and not 0 < self.pebbles < len(self.board):
            raise InputError("a walk needs a pebble and a hole, or a full board with rotation")
        return self.placed(walks.walked(structure, self.pebbles, steps, self.rng))

    def rotating(self) -> Instance:
        """A random goal if rotation reaches it, or else the end of many random moves."""
        size = len(self.board)
        # No quick test settles one-way edges under rotation.
        draws = 0 if self.board.structure.is_directed else _SOLVABLE_DRAWS
        if instance := self._drawn(True, draws):
            return instance
        if self.pebbles < size:
            return self.placed(placement.stirred(self.board.graph, self.pebbles, self.rng))
        return self.placed(walks.mixed_by_rotation(self.board.structure, self.rng))

    def _drawn(self, solvable: bool, draws: int) -> Instance | None:
        for _ in range(draws):
            instance = self.placed(placement.scattered(self.board.graph, self.pebbles, self.rng))
            try:
                verdict = verdict_of(Problem.of(instance, StepRule(rotation=self.rotation)))
            except Undecided:
                continue
            if verdict.solvable == solvable:
                return instance
        return None
