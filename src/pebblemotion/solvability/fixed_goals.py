"""The exact test for the textbook problem, in linear time.

Each step looks for one kind of obstacle, in all components at once.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import empty_vertices, occupants
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.even_in_a_block import is_even_within_a_block
from pebblemotion.solvability.parity import exchanges
from pebblemotion.solvability.reasons import Reasons
from pebblemotion.solvability.undecided import VerdictOf
from pebblemotion.solvability.wilson import Shape, theta0_group, with_holes_at_roots
from pebblemotion.verdict import Verdict


def verdict(problem: Problem, verdict_of: VerdictOf) -> Verdict:
    renumbered = problem.structure.renumbered
    structure = renumbered.structure if renumbered else problem.structure
    if problem.holes > 1 and structure.is_feasible(problem.holes):
        return Verdict(True)
    if problem.holes == 1 and is_even_within_a_block(problem):
        return Verdict(True)
    parts = Components(problem)
    for step in (_components, _full, _corridors, _cycles, _one_hole):
        if (found := step(parts)) is not None:
            return found
    return Verdict(True)


def _components(parts: Components) -> Verdict | None:
    if parts.blocks.component_count == 1:
        return None
    cut_off = np.flatnonzero(parts.component[parts.start] != parts.component[parts.goal])
    return Reasons(parts).cut_off(as_array(cut_off)) if len(cut_off) else None


def _full(parts: Components) -> Verdict | None:
    if parts.holes.all():
        return None
    full = parts.holes[parts.component[parts.start]] == 0
    stuck = np.flatnonzero(full & (parts.start != parts.goal))
    return Reasons(parts).no_hole(as_array(stuck)) if len(stuck) else None


def _corridors(parts: Components) -> Verdict | None:
    before, after = parts.zones.tags(parts.start), parts.zones.tags(parts.goal)
    changed = np.flatnonzero(before != after)
    if not len(changed):
        return None
    queued = changed[before[changed] < 0]
    if len(queued):
        return Reasons(parts).queued(queued[0], before[queued[0]])
    return Reasons(parts).uncrossable(changed[0], before[changed[0]], after[changed[0]])


def _cycles(parts: Components) -> Verdict | None:
    """Components that are a cycle."""
    others = parts.per_component(as_array(np.flatnonzero(parts.graph.degrees() != 2)))
    if others.all():
        return None
    ring = np.where(others[parts.component] == 0, parts.component, -1)
    pebble = out_of_order(parts, ring, parts.goal)
    if pebble is None:
        return None
    return Reasons(parts).cycle(parts.component_of(parts.start[pebble]), pebble, parts.goal)


def _one_hole(parts: Components) -> Verdict | None:
    """Components with one hole, judged block by block with that hole back where it started."""
    if not (parts.holes == 1).any():
        return None
    start, block = parts.start, as_array(parts.blocks.block)
    judged = parts.holes[parts.component] == 1
    holes = empty_vertices(parts.graph.size, parts.goal)
    goal = with_holes_at_roots(parts.blocks, parts.goal, holes[judged[holes]])
    goal = np.where(judged[start], goal, start)
    moved = np.flatnonzero(start != goal)
    if not len(moved):
        return None
    table, reasons = parts.table, Reasons(parts)
    for pebble in moved[block[start[moved]] != block[goal[moved]]][:1]:
        return reasons.cut_vertex(pebble, goal[pebble])

    shape = np.where(judged & (block >= 0), table.shape[block], Shape.FREE)
    pebble = out_of_order(parts, np.where(shape == Shape.CYCLE, block, -1), goal)
    if pebble is not None:
        return reasons.cycle(table.vertices(block[start[pebble]]), pebble, goal)

    origin = np.arange(parts.graph.size, dtype=np.int32)
    origin[goal] = start
    for number in sorted(set(block[goal[moved][shape[goal[moved]] == Shape.THETA0]].tolist())):
        vertices = table.vertices(number)
        arrangement = tuple(map(vertices.tolist().index, origin[vertices[1:]].tolist()))
        if (0, *arrangement) not in theta0_group(table.edges(number)):
            return reasons.theta0(vertices)

    even_only = shape == Shape.BIPARTITE
    odd = np.bincount(block[even_only & (exchanges(origin) & 1 == 1)]) & 1
    return reasons.parity(table.vertices(int(odd.argmax()))) if odd.any() else None


def out_of_order(parts: Components, ring: IntArray, goal: IntArray) -> int | None:
    """A pebble whose follower differs in start and goal, on the cycles that `ring` numbers."""
    order = as_array(parts.blocks.order)
    around = order[ring[order] >= 0]
    around = around[np.argsort(ring[around], kind="stable")]
    followers = []
    for positions in (parts.start, goal):
        at = occupants(len(order), positions)
        pebbles = at[around][at[around] >= 0]
        firsts = np.diff(ring[positions[pebbles]], prepend=-1) != 0
        follower = ints(len(positions), -1)
        follower[pebbles] = np.roll(pebbles, -1)
        follower[pebbles[np.roll(firsts, -1)]] = pebbles[firsts]
        followers.append(follower)
    differing = np.flatnonzero(followers[0] != followers[1])
    return int(differing[0]) if len(differing) else None
