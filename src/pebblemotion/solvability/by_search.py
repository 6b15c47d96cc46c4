"""The verdict of an exhaustive search, for what no structural test settles."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.limits import SECOND, Limits, current_limits
from pebblemotion.model.names import shown
from pebblemotion.problem.component_parts import component_parts
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.search.move_search import MoveSearch
from pebblemotion.search.space import SearchTooLarge, Space
from pebblemotion.solvability.state_count import has_many_states
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.verdict import Verdict

# A search may have so many states, in about 100 MiB, and take this much work.
MOST_STATES, _WORK = 1_000_000, 1.2 * SECOND
# One that is brief has this share of each.
_BRIEF = 0.01
# Any plan will do, so the heuristic counts this many times as much as the moves made.
_WEIGHT = 4
# A reason names so many, and counts the rest.
_NAMED_PEBBLES = 3


def any_plan(problem: Problem, limits: Limits, share: float = 1) -> Moves | None:
    """Some plan, or None if there is none. Raises SearchTooLarge."""
    space = Space(replace(problem, objective=Objective.MOVES), limits)
    return MoveSearch(space, share * _WORK, limits, _WEIGHT).run()


def verdict(problem: Problem, undecided: Undecided, is_thorough: bool = True) -> Verdict:
    """Search each independent part that is small enough. Raises `undecided` if that is too few."""
    is_settled = may_search = True
    share = 1 if is_thorough else _BRIEF
    for part in _parts(problem):
        if has_many_states(part, int(share * MOST_STATES)):
            is_settled = False
            continue
        try:
            if any_plan(part, current_limits(), share) is None:
                return _refusal(part)
        except SearchTooLarge:
            if not may_search:  # Many such parts must not take a second each.
                break
            is_settled = may_search = False
    if not is_settled:
        raise undecided
    return Verdict(True)


def _parts(problem: Problem) -> Iterator[Problem]:
    """The unsolved components, those that share an exclusive group taken together."""
    blocks, start, goals = problem.structure.linked_blocks, problem.start, problem.goals
    order, component = as_array(blocks.order), as_array(blocks.component)
    is_fixed = goals.of >= 0
    is_cut_off = (component[start[is_fixed]] != component[goals.of[is_fixed]]).any()
    if blocks.component_count == 1 or is_cut_off:
        yield problem
        return
    unmet = np.append(start[goals.astray(start)], goals.unfilled(start))
    yield from (part.problem for part in component_parts(problem, component, order, unmet))


def _refusal(problem: Problem) -> Verdict:
    astray = np.flatnonzero(problem.goals.astray(problem.start)).tolist()
    pebbles = tuple(problem.pebble_names[each] for each in astray)
    unfilled: IntArray = ints(0) if pebbles else problem.goals.unfilled(problem.start)
    vertices = tuple(problem.vertex_names[each] for each in unfilled.tolist())
    names = pebbles or vertices
    listed = ", ".join(map(shown, names[:_NAMED_PEBBLES]))
    if len(names) > _NAMED_PEBBLES:
        listed += f" and {len(names) - _NAMED_PEBBLES:,} more"
    return Verdict(
        False,
        "an exhaustive search shows that no arrangement within reach meets all the goals at once "
        f"({'off their goals' if pebbles else 'empty'} at the start: {listed})",
        "search",
        pebbles,
        vertices,
    )
