"""The exact test. Each step looks for one kind of obstacle, in all components at once."""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.errors import InputError
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.motion.state import occupants
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvability.reasons import Reasons
from pebblemotion.solvability.survey import Survey, empty_vertices
from pebblemotion.solvability.verdict import Verdict
from pebblemotion.solvability.wilson import Shape, theta0_group, with_holes_at_roots


def decide(instance: Instance, *, unlabelled: bool = False) -> Verdict:
    """Whether any plan exists, and if not, why. Exact on every board, in linear time.

    Parameters
    ----------
    unlabelled
        Let any pebble take any goal.

    Examples
    --------
    >>> verdict = decide(Instance([(0, 1), (1, 2)], start=[0, 1], goal=[1, 0]))
    >>> bool(verdict), verdict.kind, verdict.pebbles
    (False, 'corridor', (0, 1))
    """
    if not isinstance(instance, Instance):
        raise InputError(f"decide takes an Instance, not {shown(instance)}; load reads one")
    survey = Survey(instance)
    steps = (_counts,) if unlabelled else (_components, _full, _corridors, _cycles, _one_hole)
    for step in steps:
        if (verdict := step(survey)) is not None:
            return verdict
    return Verdict(True)


def _counts(survey: Survey) -> Verdict | None:
    spare = survey.per_component(survey.start) - survey.per_component(survey.goal)
    crowded = np.flatnonzero(spare[survey.component[survey.start]] > 0)
    return Reasons(survey).too_few_goals(crowded[0]) if len(crowded) else None


def _components(survey: Survey) -> Verdict | None:
    if survey.blocks.component_count == 1:
        return None
    cut_off = np.flatnonzero(survey.component[survey.start] != survey.component[survey.goal])
    return Reasons(survey).cut_off(as_array(cut_off)) if len(cut_off) else None


def _full(survey: Survey) -> Verdict | None:
    if survey.holes.all():
        return None
    full = survey.holes[survey.component[survey.start]] == 0
    stuck = np.flatnonzero(full & (survey.start != survey.goal))
    return Reasons(survey).no_hole(as_array(stuck)) if len(stuck) else None


def _corridors(survey: Survey) -> Verdict | None:
    before, after = survey.zones.tags(survey.start), survey.zones.tags(survey.goal)
    changed = np.flatnonzero(before != after)
    if not len(changed):
        return None
    queued = changed[before[changed] < 0]
    if len(queued):
        return Reasons(survey).queued(queued[0], before[queued[0]])
    return Reasons(survey).uncrossable(changed[0], before[changed[0]], after[changed[0]])


def _cycles(survey: Survey) -> Verdict | None:
    """Components that are a cycle."""
    others = survey.per_component(as_array(np.flatnonzero(survey.graph.degrees() != 2)))
    if others.all():
        return None
    ring = np.where(others[survey.component] == 0, survey.component, -1)
    pebble = _out_of_order(survey, ring, survey.goal)
    if pebble is None:
        return None
    return Reasons(survey).cycle(survey.component_of(survey.start[pebble]), pebble, survey.goal)


def _one_hole(survey: Survey) -> Verdict | None:
    """Components with one hole, judged block by block with that hole back where it started."""
    if not (survey.holes == 1).any():
        return None
    start, block = survey.start, as_array(survey.blocks.block)
    judged = survey.holes[survey.component] == 1
    holes = empty_vertices(survey.graph.size, survey.goal)
    goal = with_holes_at_roots(survey.blocks, survey.goal, holes[judged[holes]])
    goal = np.where(judged[start], goal, start)
    moved = np.flatnonzero(start != goal)
    if not len(moved):
        return None
    table, reasons = survey.table, Reasons(survey)
    for pebble in moved[block[start[moved]] != block[goal[moved]]][:1]:
        return reasons.cut_vertex(pebble, goal[pebble])

    shape = np.where(judged & (block >= 0), table.shape[block], Shape.FREE)
    pebble = _out_of_order(survey, np.where(shape == Shape.CYCLE, block, -1), goal)
    if pebble is not None:
        return reasons.cycle(table.vertices(block[start[pebble]]), pebble, goal)

    origin = np.arange(survey.graph.size, dtype=np.int32)
    origin[goal] = start
    for number in np.unique(block[goal[moved][shape[goal[moved]] == Shape.THETA0]]):
        vertices = table.vertices(number)
        arrangement = tuple(map(vertices.tolist().index, origin[vertices[1:]].tolist()))
        if (0, *arrangement) not in theta0_group(table.edges(number)):
            return reasons.theta0(vertices)

    even_only = shape == Shape.BIPARTITE
    odd = np.bincount(block[even_only & (exchanges(origin) & 1 == 1)]) & 1
    return reasons.parity(table.vertices(int(odd.argmax()))) if odd.any() else None


def _out_of_order(survey: Survey, ring: IntArray, goal: IntArray) -> int | None:
    """A pebble whose follower differs in start and goal, on the cycles that `ring` numbers."""
    order = as_array(survey.blocks.order)
    around = order[ring[order] >= 0]
    around = around[np.argsort(ring[around], kind="stable")]
    followers = []
    for positions in (survey.start, goal):
        at = occupants(len(order), positions)
        pebbles = at[around][at[around] >= 0]
        firsts = np.diff(ring[positions[pebbles]], prepend=-1) != 0
        follower = ints(len(positions), -1)
        follower[pebbles] = np.roll(pebbles, -1)
        follower[pebbles[np.roll(firsts, -1)]] = pebbles[firsts]
        followers.append(follower)
    differing = np.flatnonzero(followers[0] != followers[1])
    return int(differing[0]) if len(differing) else None
