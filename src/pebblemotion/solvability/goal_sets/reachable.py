"""First the sets are narrowed to as many vertices as they have pebbles; then all are placed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import Unsolvable
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvability.goal_sets.colouring import Colouring, colouring_of
from pebblemotion.solvability.goal_sets.pairing import pair
from pebblemotion.solvability.goal_sets.placement import Placement
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.solvability.wording import pebbles_in_words, vertex_in_words
from pebblemotion.verdict import Verdict

# Random choices from sets with room to spare. Each escapes a wrong parity about half the time.
_RANDOM_CHOICES = 8
# If only one pebble has a choice, and of so many vertices at most, each is tried.
_EVERY_CHOICE = 64


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    if problem.features not in Feature.GOAL_SETS:
        raise Undecided("no exact test is known for sets of goals under these rules")
    renumbered = problem.structure.renumbered
    structure = renumbered.structure if renumbered else problem.structure
    try:
        if not structure.is_feasible(problem.holes):
            reachable_goal(problem)
        elif problem.goals.sets:
            colouring_of(problem)
    except Unsolvable as obstacle:
        return obstacle.verdict
    return Verdict(True)


def reachable_goal(problem: Problem) -> IntArray:
    """A vertex for each pebble, which meets the goals and can be reached by pebble moves.

    Every edge counts as two-way, and no other rule is looked at. Raises Unsolvable or Undecided.
    """
    colouring, placement = colouring_of(problem), Placement(problem)
    if not colouring.has_choice.any():
        return placement.goal(colouring)
    with suppress(Unsolvable):
        return placement.goal(colouring)
    placement.goal(colouring.without_choices())
    if 0 < len(every := _lone_choices(problem, colouring)) <= _EVERY_CHOICE:
        return _first_reachable(problem, placement, colouring, every)
    for other in _other_colourings(problem, placement):
        with suppress(Unsolvable):
            return placement.goal(other)
    raise Undecided(
        f"it could not be settled which of their goals, if any, are within the reach of "
        f"{pebbles_in_words(problem, np.flatnonzero(colouring.has_choice))}: the sets have "
        "vertices to spare, and too few holes keep some arrangements out of reach"
    )


def matched_goal(problem: Problem) -> IntArray:
    """A vertex for each pebble, in its component, that meets the goals. It may be out of reach.

    Raises Unsolvable if there is none.
    """
    colouring, component = colouring_of(problem), np.asarray(problem.structure.blocks.component)
    at_rest = ints(problem.graph.size)
    at_rest[problem.start] = 1
    # Idle pebbles take the first free vertices, so those that are occupied now come first.
    free = np.flatnonzero(colouring.of_vertex < 0)
    free = free[np.lexsort((-at_rest[free], component[free]))]
    idle = np.bincount(component[problem.start[colouring.of_pebble < 0]], minlength=len(component))
    place = np.arange(len(free)) - component[free].searchsorted(component[free])
    occupied = colouring.of_vertex >= 0
    occupied[free[place < idle[component[free]]]] = True
    return pair(problem.start, colouring, component[problem.start], component, occupied).goal


def _lone_choices(problem: Problem, colouring: Colouring) -> IntArray:
    """The vertices open to the one pebble that has a choice; none if there are more such."""
    pebble, *others = np.flatnonzero(colouring.has_choice).tolist()
    if others:
        return ints(0)
    members = problem.goals.vertices_of(pebble)
    component = as_array(problem.structure.blocks.component)
    is_open = np.isin(colouring.of_vertex[members], [IDLE, colouring.of_pebble[pebble]])
    return as_array(members[is_open & (component[members] == component[problem.start[pebble]])])


def _first_reachable(
    problem: Problem, placement: Placement, colouring: Colouring, vertices: IntArray
) -> IntArray:
    pebble, obstacles = int(colouring.has_choice.argmax()), []
    for vertex in vertices.tolist():
        of_vertex = colouring.without_choices().of_vertex
        of_vertex[vertex] = colouring.of_pebble[pebble]
        try:
            return placement.goal(colouring._replace(of_vertex=of_vertex))
        except Unsolvable as obstacle:
            obstacles.append(obstacle.verdict)
    reason = (
        f"none of the {len(vertices)} goals open to {pebbles_in_words(problem, [pebble])} will do. "
        f"With {vertex_in_words(problem, vertices[0])}, {obstacles[0].reason}"
    )
    raise Unsolvable(replace(obstacles[0], reason=reason))


def _other_colourings(problem: Problem, placement: Placement) -> Iterator[Colouring]:
    """Choices that keep each pebble where it can surely go, and then any."""
    regions, rng = placement.regions(), Random(0)
    for attempt in range(_RANDOM_CHOICES):
        for within in (regions, None):
            with suppress(Unsolvable):
                yield colouring_of(problem, within, rng if attempt or within is None else None)
