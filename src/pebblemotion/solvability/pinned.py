"""Pinned pebbles. Their vertices leave the board, and what remains is judged as usual."""

from contextlib import suppress
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.limits import checkpoint
from pebblemotion.model.goals import FIRST_SET
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.solvability.wording import (
    named,
    pebbles_in_words,
    unsolvable,
    vertex_in_words,
)
from pebblemotion.verdict import Verdict

# So that the verdict and the solvers share what they learn about the smaller board.
_REMAINDERS: WeakKeyDictionary[Problem, Part] = WeakKeyDictionary()


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    blocker = _blockers(problem)
    if (blocked := _blocked_goal(problem, blocker)) is not None:
        return blocked
    found = verdict_of(without_pinned(problem).problem)
    if found:
        return found
    # They are not to blame if it would help neither to unpin them nor to take them away.
    with suppress(Undecided):
        regardless = verdict_of(replace(problem, pinned=ints(0)))
        if not regardless and not verdict_of(_lifted_off(problem)):
            return regardless
    culprits = _beside(problem, blocker, found)
    return replace(found, reason=_blocks(problem, culprits, f"the way: {found.reason}"))


def without_pinned(problem: Problem) -> Part:
    """The problem of the other pebbles, if no pinned pebble blocks a goal."""
    if problem not in _REMAINDERS:
        structure, others = problem.structure, as_array(np.flatnonzero(_blockers(problem) < 0))
        blocked = structure.rules.lanes_blocked_from(problem.start[problem.pinned])
        structure = structure.without_arcs(blocked)
        _REMAINDERS[problem] = replace(problem, structure=structure).restrict(others)
    return _REMAINDERS[problem]


def _lifted_off(problem: Problem) -> Problem:
    """The whole board, with only the other pebbles."""
    at = problem.occupants.copy()
    at[problem.start[problem.pinned]] = -1
    return problem.restrict(as_array(np.arange(problem.graph.size)), at).problem


def _blockers(problem: Problem) -> IntArray:
    """For each vertex, the pinned pebble on it or in an exclusive group with it, or -1."""
    standing = ints(problem.graph.size, -1)
    standing[problem.start[problem.pinned]] = problem.pinned
    blocker = standing.copy()
    for group in problem.structure.exclusive:
        checkpoint()
        blocker[group] = np.maximum(blocker[group], standing[group].max())
    return blocker


def _blocked_goal(problem: Problem, blocker: IntArray) -> Verdict | None:
    goals, pinned = problem.goals, problem.pinned
    for pebble in pinned[goals.astray(problem.start)[pinned]][:1]:
        where = problem.start[pebble]
        reason = (
            f"{pebbles_in_words(problem, [pebble])} is pinned to "
            f"{vertex_in_words(problem, where)}, which is not its goal"
        )
        return unsolvable(problem, "pinned", reason, [pebble], [where])

    def blocking(vertices: IntArray, what: str, stopped: list[int]) -> Verdict:
        culprits = np.unique(blocker[vertices])
        reason = _blocks(problem, culprits, what)
        return unsolvable(problem, "pinned", reason, [*stopped, *culprits], vertices)

    unfilled = goals.unfilled(problem.start)
    for vertex in unfilled[blocker[unfilled] >= 0][:1]:
        return blocking(as_array([vertex]), f"the goal {vertex_in_words(problem, vertex)}", [])
    free = np.flatnonzero(blocker[problem.start] < 0)
    fixed = free[goals.of[free] >= 0]
    for pebble in fixed[blocker[goals.of[fixed]] >= 0][:1]:
        goal, who = goals.of[pebble], pebbles_in_words(problem, [pebble])
        what = f"{vertex_in_words(problem, goal)}, the goal of {who}"
        return blocking(as_array([goal]), what, [pebble])
    for number, members in enumerate(goals.sets):
        checkpoint()
        if (blocker[members] >= 0).all():
            for pebble in free[goals.of[free] == FIRST_SET - number][:1]:
                what = f"every goal of {pebbles_in_words(problem, [pebble])}"
                return blocking(members, what, [pebble])
    return None


def _beside(problem: Problem, blocker: IntArray, obstacle: Verdict) -> IntArray:
    """The pinned pebbles that touch an obstacle, or else all of them."""
    arcs = problem.graph.arcs()
    inner, outer = arcs[(blocker[arcs[:, 0]] < 0) & (blocker[arcs[:, 1]] >= 0)].T
    vertices = set(obstacle.vertices)
    touching = np.array([name in vertices for name in named(problem.vertex_names, inner)], bool)
    return np.unique(blocker[outer[touching]]) if touching.any() else problem.pinned


def _blocks(problem: Problem, pinned: IntArray, what: str) -> str:
    verb = "is pinned, and blocks" if len(pinned) == 1 else "are pinned, and block"
    return f"{pebbles_in_words(problem, pinned)} {verb} {what}"
