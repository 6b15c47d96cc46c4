"""Which test judges a problem."""

import importlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from pebblemotion.limits import checkpoint
from pebblemotion.problem.kinds import Feature, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.verdict import Verdict

# The first row with a feature of the problem's names the module whose `verdict` is asked. That
# settles its own feature, and passes simpler problems back here.
_TESTS = (
    (Feature.PINNED, "pinned"),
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
        return _test("by_search")(problem, undecided, is_thorough)


def verdict_for_users(problem: Problem, is_thorough: bool = False) -> Verdict:
    """The same, with a no that says what it rests on: the rule, and how the files were read."""
    if verdict := verdict_of(problem, is_thorough):
        return verdict
    sentences = [str(verdict.reason)]
    if not problem.rules.rotation and problem.structure.has_cycle:
        sentences += ["This verdict is about pebble moves", _on_rotation(problem)]
    if problem.notes:
        sentences += [_AS_READ, *(f"Note: {note}" for note in problem.notes[:_NOTES_IN_TEXT])]
        if more := len(problem.notes[_NOTES_IN_TEXT:]):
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
