"""Which test judges a problem."""

import importlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pebblemotion.limits import checkpoint
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.problem.kinds import Feature, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.verdict import Verdict

# The first row with a feature of the problem's names the module whose `verdict` is asked. That
# settles its own feature, and passes simpler problems back here.
_TESTS = (
    (Feature.COVERING, "covering"),
    (Feature.PINNED, "pinned"),
    (Feature.NO_WAITING, "no_waiting"),
    (Feature.LANE_GROUPS, "lane_groups"),
    (Feature.EXCLUSIVE, "exclusive"),
    (Feature.ONE_WAY, "one_way"),
    (Feature.ROTATION, "rotation"),
    (Feature.GOAL_SETS, "goal_sets"),
    (Feature.UNLABELLED, "unlabelled"),
)
_ROTATION_HELPS = (
    "With --rotation (rotation=True), which lets a full cycle rotate as standard MAPF does, "
    "a plan exists"
)
_AS_READ = "This holds for the input as it was read, and part of that was left out or guessed"
_NOTES_IN_TEXT = 12


def verdict_of(problem: Problem, is_thorough: bool = False) -> Verdict:
    """Whether any plan exists, and if not, why. Raises Undecided if search cannot tell either.

    That search is brief unless it `is_thorough`, as a solver shows much sooner that a plan exists.
    """
    checkpoint()
    module = next((name for feature, name in _TESTS if feature & problem.features), "fixed_goals")
    try:
        return _test(module)(problem, partial(verdict_of, is_thorough=is_thorough))
    except Undecided as undecided:
        if Feature.COVERING in problem.features:  # Each choice has had its search.
            raise
        return _test("by_search")(problem, undecided, is_thorough)


def verdict_for_users(
    instance: Instance, problem: Problem, unlabelled: bool, is_thorough: bool = False
) -> Verdict:
    """The same, with a no that says what it rests on: the rules, and how the files were read."""
    ask = partial(verdict_of, is_thorough=is_thorough)
    site, robots, notes = instance.board.site, instance.robots, instance.notes
    if site or robots.has_bodies:
        problem = replace(problem, timing=None) if problem.timing else problem
        verdict = _test("causes")(problem, instance, unlabelled, ask)
    else:
        verdict = ask(problem)
    if verdict:
        return verdict
    sentences = [str(verdict.reason)]
    if site and len(robots.types) == 1 < len(site.types) and robots.types[0]:
        sentences.append(f"The lanes are those of the type {shown(robots.types[0])}")
    if not (problem.rules.rotation or robots.has_bodies) and problem.structure.has_cycle:
        sentences += ["This verdict is about pebble moves", _on_rotation(problem)]
    if notes:
        sentences += [_AS_READ, *(f"Note: {note}" for note in notes[:_NOTES_IN_TEXT])]
        if more := len(notes[_NOTES_IN_TEXT:]):
            sentences.append(f"Further notes: {more:,}")
    return replace(verdict, reason=". ".join(sentences))


def _on_rotation(problem: Problem) -> str:
    try:
        helps = verdict_of(replace(problem, step=StepRule(rotation=True)), True).solvable
    except Undecided:
        return "Whether letting full cycles rotate would help is not settled"
    return _ROTATION_HELPS if helps else "Letting full cycles rotate would not help"


def _test(module: str) -> Callable[..., Verdict]:
    test: Callable[..., Verdict] = importlib.import_module(f"{__package__}.{module}").verdict
    return test
