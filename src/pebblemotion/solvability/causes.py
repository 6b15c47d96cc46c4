"""Which rule of a real floor causes a no: the first that gives one as they are added in turn."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import ints
from pebblemotion.bounds.journeys import least_moves
from pebblemotion.model.instance import Instance
from pebblemotion.model.layers import Layers
from pebblemotion.model.names import Name, shown
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.undecided import Undecided, VerdictOf
from pebblemotion.solvability.wording import listed_in_words, pebbles_in_words, unsolvable
from pebblemotion.structure.lane_groups import NO_LANE_GROUPS
from pebblemotion.verdict import Verdict


class _Stage(NamedTuple):
    """The problem under the rules so far. `kind` and `cause` tell of the last of them."""

    problem: Problem
    kind: str | None = None
    cause: str = ""


def verdict(
    problem: Problem, instance: Instance, unlabelled: bool, verdict_of: VerdictOf
) -> Verdict:
    """For the `problem` of a whole instance."""
    if (obstacle := _plain_obstacle(problem, instance, unlabelled)) is not None:
        return obstacle
    try:
        if found := verdict_of(problem):
            return found
    except Undecided:
        if instance.layers.place is None:
            raise
        # Layers hide what a test of the board itself can see.
        with suppress(Undecided):
            if not (found := verdict_of(_on_the_board(problem, instance, unlabelled))):
                return found
        raise
    *earlier, last = _stages(problem, instance, unlabelled)
    for stage in earlier:
        with suppress(Undecided):
            if not (sooner := verdict_of(stage.problem)):
                return _blamed(sooner, stage)
    return _blamed(found, last)


def _plain_obstacle(problem: Problem, instance: Instance, unlabelled: bool) -> Verdict | None:
    """Goals that overlap, or one that a robot could not reach alone on its own lanes."""
    robots, goals = instance.robots, instance.goals
    has_choice = unlabelled and (goals.sets or len(set(robots.radii.tolist())) > 1)
    if not has_choice and (overlap := robots.overlap(goals.of)):
        pebbles = list(overlap[:2])
        places = tuple(instance.board.vertices[each] for each in goals.of[pebbles].tolist())
        reason = f"{overlap[2]}, so their bodies would overlap on these goals"
        return replace(unsolvable(problem, "bodies", reason, pebbles, []), vertices=places)
    if len(robots.types) == 1 or len(problem.goals.filled):
        return None
    is_stuck = least_moves(problem.structure, problem.start, problem.goals) == 0
    for pebble in np.flatnonzero(is_stuck & problem.goals.astray(problem.start))[:1].tolist():
        goal = (
            "any goal" if unlabelled else f"its goal {shown(instance.goal[robots.names[pebble]])}"
        )
        own = robots.types[robots.type_of[pebble]]
        whose = (
            "may use all lanes, but they"
            if own is None
            else f"is of the type {shown(own)}, whose lanes"
        )
        reason = f"{pebbles_in_words(problem, [pebble])} {whose} do not lead to {goal}"
        return unsolvable(problem, "vehicle-type", reason, [pebble], [problem.start[pebble]])
    return None


def _on_the_board(problem: Problem, instance: Instance, unlabelled: bool) -> Problem:
    """For points that may use every lane and wait anywhere."""
    return replace(
        problem,
        structure=instance.board.structure.changed(no_waiting=ints(0)),
        start=instance.start_indices,
        goals=instance.goals.unlabelled() if unlabelled else instance.goals,
        vertex_names=instance.board.vertices,
        copies=None,
    )


def _stages(problem: Problem, instance: Instance, unlabelled: bool) -> Iterator[_Stage]:
    """Each rule that the instance has, added in turn. The last is the whole."""
    board, robots, name = instance.board, instance.robots, instance.board.vertices.__getitem__
    plain = _on_the_board(problem, instance, unlabelled)
    shared = board.part.places.shared() if board.part and board.part.places else []
    named = plain.structure.exclusive[: len(plain.structure.exclusive) - len(shared)]
    loose = plain.structure.changed(lane_groups=NO_LANE_GROUPS)
    yield _Stage(replace(plain, structure=loose.changed(exclusive=named)))
    if shared:
        first = listed_in_words([name(each) for each in shared[0].tolist()])
        cause = f"{first} share a place{', as do others' * (len(shared) > 1)}"
        yield _Stage(replace(plain, structure=loose), "exclusive", cause)
    if board.part and (groups := board.part.lane_group_names):
        cause = f"a robot on a lane holds {groups[0]}{', or the like' * (len(groups) > 1)}"
        yield _Stage(plain, "exclusive", cause)
    causes = []
    if len(no_waiting := board.structure.no_waiting):
        places = listed_in_words([name(each) for each in no_waiting.tolist()])
        causes.append((robots.as_points(False), "no-waiting", f"nobody may wait on {places}"))
    if len(robots.types) > 1:
        cause = f"the types {listed_in_words(robots.types)} keep to their own lanes"
        causes.append((robots.as_points(True), "vehicle-type", cause))
    for simpler, kind, cause in causes:
        layers = Layers(simpler, instance.start_indices, instance.goals)
        yield _Stage(problem.in_layers(layers, board.vertices, unlabelled), kind, cause)
    if robots.has_bodies:
        yield _Stage(problem, "bodies", _bodies(problem, instance))


def _bodies(problem: Problem, instance: Instance) -> str:
    radii = instance.robots.radii
    least, most = radii[radii > 0].min(), radii.max()
    size = f"a radius of {most:g} m" if least == most else f"radii of {least:g} to {most:g} m"
    whose = pebbles_in_words(problem, np.flatnonzero(radii))
    return f"bodies must stay apart ({whose}, with {size})"


def _blamed(found: Verdict, stage: _Stage) -> Verdict:
    if stage.kind is None:
        return found
    vertices: tuple[Name, ...] = tuple(dict.fromkeys(found.vertices))
    return Verdict(
        False, f"since {stage.cause}, {found.reason}", stage.kind, found.pebbles, vertices
    )
