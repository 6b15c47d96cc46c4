"""A problem, and the parts that it can be restricted to."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints, narrowest
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.distances.timing import Timing
from pebblemotion.kernels.state import State, occupants
from pebblemotion.limits import UNLIMITED
from pebblemotion.model.board_structure import BoardStructure
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.instance import Instance
from pebblemotion.model.layers import Layers
from pebblemotion.model.names import Name, SelectedNames
from pebblemotion.problem.driving import timing_of
from pebblemotion.problem.kinds import Feature, Objective, StepRule
from pebblemotion.rules import Rules
from pebblemotion.structure.graph import Graph

_INDICES = range(1 << 31)


@dataclass(frozen=True, eq=False)
class Problem:
    """Pebble p starts on vertex `start[p]`. Names serve only a verdict's reason."""

    structure: BoardStructure
    start: IntArray
    goals: Goals
    step: StepRule = field(default_factory=StepRule)
    objective: Objective = Objective.MOVES
    pinned: IntArray = field(default_factory=lambda: ints(0))
    vertex_names: Sequence[Name] = _INDICES
    pebble_names: Sequence[Name] = _INDICES
    copies: IntArray | None = None
    """If the board is made of `Layers`, a row for each vertex: its place and its layer."""
    timing: Timing | None = None
    """Only for the objective seconds. A part that is cut out has none."""

    @classmethod
    def of(
        cls,
        instance: Instance,
        step: StepRule | None = None,
        objective: Objective = Objective.MOVES,
        unlabelled: bool = False,
    ) -> "Problem":
        """Discs that followed each other, or rotated, could meet under delays. So they do not."""
        in_seconds = objective is Objective.SECONDS
        posed = cls(
            instance.board.structure,
            instance.start_indices,
            instance.goals,
            StepRule(following=False) if instance.robots.has_bodies else step or StepRule(),
            objective,
            instance.pinned_indices,
            pebble_names=instance.pebbles,
            timing=timing_of(instance.robots, instance.layers) if in_seconds else None,
        )
        return posed.in_layers(instance.layers, instance.board.vertices, unlabelled)

    def in_layers(self, layers: Layers, names: Sequence[Name], unlabelled: bool) -> "Problem":
        """With the board, start and goals of `layers`, which copy vertices with these `names`."""
        return replace(
            self,
            structure=layers.structure,
            start=layers.start,
            goals=layers.goals(unlabelled),
            copies=None if layers.place is None else np.column_stack([layers.place, layers.layer]),
            vertex_names=names if layers.place is None else SelectedNames(names, layers.place),
        )

    @property
    def graph(self) -> Graph:
        """Every edge, both ways. `structure.forward` has only the arcs that may be taken."""
        return self.structure.graph

    @property
    def goal(self) -> IntArray:
        """Each pebble's goal vertex, where all have one."""
        return self.goals.of

    @property
    def holes(self) -> int:
        return self.graph.size - len(self.start)

    @cached_property
    def rules(self) -> Rules:
        """Everything that limits a move: the board's arcs and resources, the step and the pins."""
        rules = self.structure.rules.stepping(*self.step)
        return rules.closing(self.start[self.pinned]) if len(self.pinned) else rules

    @cached_property
    def goal_rows(self) -> GoalRows:
        """Distances round the pins. Without any they are the board's, which keeps them."""
        if len(self.pinned):
            return GoalRows(self.rules.graph, self.rules.backward)
        return self.structure.goal_rows

    @cached_property
    def features(self) -> Feature:
        is_unlabelled = len(self.goals.filled) > 0
        present = {
            Feature.UNLABELLED: is_unlabelled,
            Feature.GOAL_SETS: not (is_unlabelled or self.goals.are_fixed),
            Feature.PINNED: len(self.pinned) > 0,
            Feature.ONE_WAY: self.structure.is_directed,
            Feature.EXCLUSIVE: len(self.structure.exclusive) > 0,
            Feature.ROTATION: self.step.rotation,
            Feature.LANE_GROUPS: self.structure.lane_groups.size > 0,
            Feature.COVERING: len(self.goals.covered) > 0,
            Feature.NO_WAITING: len(self.structure.no_waiting) > 0,
        }
        return Feature(sum(feature.value for feature, has in present.items() if has))

    @property
    def may_gain_by_rotation(self) -> bool:
        """A rotation needs a full cycle, and changes nothing where labels do not count."""
        is_labelled = Feature.UNLABELLED not in self.features
        return is_labelled and len(self.start) > 2 and self.structure.has_cycle

    @property
    def is_solved(self) -> bool:
        return self.goals.are_met(self.start)

    @cached_property
    def occupants(self) -> IntArray:
        """The pebble that starts on each vertex, or -1."""
        return occupants(self.graph.size, self.start)

    def after(self, moves: Moves) -> IntArray:
        """Where `moves` leave each pebble."""
        state = State(self.rules, self.start, UNLIMITED)
        state.play(moves)
        return state.positions()

    def without_rotation(self) -> "Problem":
        return replace(self, step=self.step._replace(rotation=False))

    def between(self, start: IntArray, goal: IntArray) -> "Problem":
        """The same board and rules, with another start and one goal for each pebble."""
        return replace(self, start=start, goals=Goals(goal))

    def ending_as(self, moves: Moves) -> "Problem":
        """With each pebble's goal fixed to where the plan `moves` leaves it."""
        return self if self.goals.are_fixed else self.between(self.start, self.after(moves))

    def goals_reached(self, moves: Moves) -> IntArray:
        """Where the plan `moves` leaves each pebble that counts towards the goals."""
        goals = self.goals
        if not (goals.sets or len(goals.filled)):
            return goals.of
        ends = self.after(moves)
        return as_array(np.where((goals.of != IDLE) | np.isin(ends, goals.filled), ends, IDLE))

    def restrict(self, vertices: IntArray, at: IntArray | None = None) -> "Part":
        """The problem of the pebbles on the rising `vertices`, where their goals must lie too.

        `at` is the pebble now on each vertex, if they have left the start. The cost depends on
        those vertices alone, not on the size of the whole.
        """
        held = (self.occupants if at is None else at)[vertices]
        full = np.flatnonzero(held >= 0)
        start = as_array(full[np.argsort(held[full], kind="stable")])
        pebbles = held[start]
        inside = replace(
            self,
            structure=self.structure.induced(vertices),
            start=start,
            goals=self.goals.restricted(pebbles, vertices),
            pinned=as_array(
                np.flatnonzero(np.isin(pebbles, self.pinned)) if len(self.pinned) else ()
            ),
            vertex_names=SelectedNames(self.vertex_names, vertices),
            pebble_names=SelectedNames(self.pebble_names, pebbles),
            copies=None if self.copies is None else self.copies[vertices],
            timing=None,
        )
        return Part(inside, vertices)


class Part(NamedTuple):
    """A problem on some `vertices` of a larger board; with None, on all of it."""

    problem: Problem
    vertices: IntArray | None = None

    def lift(self, moves: Moves) -> Moves:
        """The part's moves, on the larger board."""
        if self.vertices is None or not len(moves):
            return moves
        lifted: Moves = self.vertices.astype(narrowest(int(self.vertices.max()) + 1))[moves]
        return lifted
