"""A schedule: a plan's moves, each at its earliest time step."""

import operator
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, ints
from pebblemotion.errors import InputError
from pebblemotion.kernels.clock import earliest_times, time_costs
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import IDLE
from pebblemotion.model.names import Name, shown
from pebblemotion.records.record import PlanRecord
from pebblemotion.rules import Rules


class Schedule:
    """What `Plan.schedule` returns. Step 0 is the start, and a move at step t ends at t.

    Attributes
    ----------
    plan, following
        What was scheduled, and whether a pebble may enter a vertex as another leaves it. Among
        robots with bodies none may.
    makespan, sum_of_costs
        The step of the last move, and the sum of the steps at which the pebbles that have a
        goal last arrive.
    """

    def __init__(self, plan: PlanRecord, following: bool = True) -> None:
        self.plan = plan._legal()
        self.following = following and not plan.instance.robots.has_bodies
        if plan.rotates and not following:
            raise InputError("the plan has a rotation, which cannot be scheduled without following")
        summed = (plan.instance.goal_indices != IDLE) | plan.unlabelled
        self.makespan, self.sum_of_costs = time_costs(*self._for_the_clock(), summed)

    @property
    def makespan_lower_bound(self) -> int:
        """The longest distance that a pebble has to go."""
        return int(self.plan._journeys.max(initial=0))

    @cached_property
    def makespan_cut_bound(self) -> int:
        """A bound no lower than that, from how many pebbles must pass how few vertices."""
        return self.plan._cut_bound(self.following)

    @property
    def sum_of_costs_lower_bound(self) -> int:
        """The sum of the distances that the pebbles have to go."""
        return int(self.plan._journeys.sum(dtype=np.int64))

    @cached_property
    def times(self) -> IntArray:
        """The step of each move, read-only and parallel to `plan.moves`; it is not sorted."""
        times = earliest_times(*self._for_the_clock())
        times.flags.writeable = False
        return times

    def positions(self, step: int) -> dict[Name, Name]:
        """`{pebble: vertex}` at `step`; past the makespan, where the plan ends."""
        if operator.index(step) < 0:
            raise InputError(f"steps count from 0, so there is no step {step}")
        instance, (keys, vertices) = self.plan.instance, self._stays
        wanted = self._key(np.arange(len(instance.pebbles)), min(step, self.makespan))
        indices = vertices[keys.searchsorted(wanted, "right") - 1].tolist()
        names = instance.board.vertices
        return {pebble: names[at] for pebble, at in zip(instance.pebbles, indices, strict=True)}

    def path(self, pebble: Name) -> list[Name]:
        """The pebble's vertex at each step, from 0 to its last arrival."""
        instance = self.plan.instance
        index = instance.pebbles.find(pebble)
        if index < 0:
            raise InputError(f"there is no pebble {shown(pebble)}")
        return [instance.board.vertices[vertex] for vertex in self.path_indices(index).tolist()]

    def path_indices(self, index: int) -> IntArray:
        """`path` in indices: of the pebble, and of its vertices."""
        keys, vertices = self._stays
        begin, end = keys.searchsorted(self._key(np.array([index, index + 1]), 0))
        return np.repeat(vertices[begin:end], np.diff(keys[begin:end], append=keys[end - 1] + 1))

    def __repr__(self) -> str:
        return (
            f"<Schedule of {counted(len(self.plan), 'move')} in {counted(self.makespan, 'step')}>"
        )

    def _for_the_clock(self) -> tuple[Rules, IntArray, Moves]:
        layers = self.plan.instance.layers
        rules = layers.structure.rules.stepping(self.following, self.plan.rotates)
        return rules, layers.start, self.plan._in_layers

    def _path_lengths(self) -> int:
        """The positions in all the paths together, those of idle pebbles too."""
        plan = self.plan
        if plan.unlabelled or (plan.instance.goal_indices != IDLE).all():
            return len(plan.instance.pebbles) + self.sum_of_costs
        arrivals = ints(len(plan.instance.pebbles))
        np.maximum.at(arrivals, plan.movers, self.times)
        return len(arrivals) + int(arrivals.sum(dtype=np.int64))

    def _key(self, pebbles: NDArray[np.integer], steps: IntArray | int) -> NDArray[np.int64]:
        return pebbles.astype(np.int64) * (self.makespan + 1) + steps

    @cached_property
    def _stays(self) -> tuple[NDArray[np.int64], IntArray]:
        """Each start and each arrival, sorted by pebble and then by step: (keys, vertices)."""
        plan, start = self.plan, self.plan.instance.start_indices
        keys = np.concatenate(
            [self._key(np.arange(len(start)), 0), self._key(plan.movers, self.times)]
        )
        order = keys.argsort(kind="stable")
        return keys[order], np.concatenate([start, plan.moves[:, 1]])[order]
