"""The entry point: measure a board and gather the findings."""

import numbers
from typing import Any

import numpy as np

from pebblemotion.analysis.advice import suggest
from pebblemotion.analysis.bounds import ComponentFigures, bounds, least
from pebblemotion.analysis.cubic import CycleProfile
from pebblemotion.analysis.facts import Facts
from pebblemotion.analysis.report import Analysis
from pebblemotion.analysis.restrictions import has_no_return, one_way, restricted, unpinned
from pebblemotion.arrays import IntArray, as_array
from pebblemotion.engine.decide import decide
from pebblemotion.errors import InputError, LimitReached
from pebblemotion.model.board import Board
from pebblemotion.model.counting import counted
from pebblemotion.model.goals import IDLE
from pebblemotion.model.instance import Instance
from pebblemotion.model.names import shown
from pebblemotion.records.record import PlanRecord
from pebblemotion.structure.blocks import longest_isthmuses
from pebblemotion.structure.cycle_lengths import cycle_lengths
from pebblemotion.structure.diameters import diameters
from pebblemotion.verifier.floor import floor_rules


def analyze(subject: Any, pebbles: int | None = None) -> Analysis:
    """The paper's parameters and bounds for a board, and what would make it easier.

    Parameters
    ----------
    subject
        An `Instance`, a `Board`, or anything that `Board` accepts.
    pebbles
        How many pebbles to suppose on the board's largest component, in place of an
        instance's own. A bare board gets its capacity by default.

    Examples
    --------
    >>> analysis = analyze([(0, 1), (1, 2), (2, 3), (3, 4), (1, 5), (3, 6)], pebbles=4)
    >>> analysis.isthmus, analysis.capacity, analysis.bay.vertex, analysis.bay.capacity
    ((1, 2, 3), 3, 2, 5)
    """
    instance = subject if isinstance(subject, Instance) else None
    board = instance.board if instance else subject
    board = board if isinstance(board, Board) else Board(board)
    outcome: dict[str, Any] = {"solvable": None, "lower_bound": None}
    if instance and pebbles is None:
        usable, start = unpinned(instance)
        facts = Facts(usable)
        facts.place(start)
        outcome |= _outcome(instance)
        pebbles = len(instance.pebbles)
    else:
        facts = Facts(board)
        _require_room(facts, pebbles)
        facts.fill(pebbles)
        pebbles = int(facts.pebbles.sum())

    blocks, occupied = facts.blocks, facts.occupied
    roots = as_array(np.flatnonzero(as_array(blocks.parent) < 0))
    low_diameters, high_diameters = diameters(blocks.graph, roots[occupied])
    low_lengths, high_lengths = cycle_lengths(blocks)
    profile = low_profile = CycleProfile(facts, high_lengths)
    if (low_lengths != high_lengths).any():
        low_profile = CycleProfile(facts, low_lengths)
    low = _costly_figures(facts, low_diameters, low_profile)
    high = _costly_figures(facts, high_diameters, profile)

    sizes = facts.isthmus_sizes
    isthmus = facts.named(facts.isthmus(int(sizes.argmax()))) if sizes.any() else ()
    no_return, rules = has_no_return(facts), floor_rules(board, instance)
    upper_bounds = restricted(
        bounds(_parts(facts, high_diameters, profile)), facts, no_return, rules
    )
    excess = int((facts.pebbles - facts.capacities).clip(min=0).sum())
    bay, passage = suggest(facts)
    return Analysis(
        vertices=len(board),
        edges=board.graph.edge_count,
        pebbles=pebbles,
        holes=len(board) - pebbles,
        components=board.structure.blocks.component_count,
        blocks=board.structure.blocks.block_count,
        capacity=int(facts.capacities[occupied].sum()),
        feasible=not (excess or no_return),
        longest_isthmus=max(1, len(isthmus)),
        isthmus=isthmus,
        **high,
        corridor_vertices=facts.named(as_array(np.flatnonzero(profile.in_corridor))),
        inexact={name: (low[name], high[name]) for name in high if low[name] != high[name]},
        bounds=upper_bounds,
        least_bound=least(upper_bounds),
        cubic=profile.diagnose(),
        pebbles_to_remove=excess,
        bay=bay,
        passage=passage,
        one_way=one_way(facts.board),
        exclusive_groups=len(board.structure.exclusive),
        floor_rules=rules,
        **outcome,
    )


def _outcome(instance: Instance) -> dict[str, Any]:
    """The fields that depend on the goal."""
    is_idle = instance.goals.of == IDLE
    is_idle[instance.pinned_indices] = False
    fields: dict[str, Any] = {
        "idle": int(is_idle.sum()),
        "goal_sets": len(instance.goals.sets),
        "pinned": len(instance.pinned_indices),
    }
    try:
        fields["solvable"] = decide(instance).solvable
    except LimitReached as error:
        fields["undecided"] = str(error)
    if fields.get("solvable", True):
        fields["lower_bound"] = PlanRecord(instance, []).lower_bound
    return fields


def _require_room(facts: Facts, pebbles: int | None) -> None:
    if pebbles is None:
        return
    if not isinstance(pebbles, numbers.Integral) or pebbles < 0:
        raise InputError(f"pebbles must be a whole number of 0 or more, not {shown(pebbles)}")
    if pebbles > (room := facts.sizes.max(initial=0)):
        where = "the board" if len(facts.sizes) < 2 else "the board's largest component"
        vertices = counted(int(room), "vertex", "vertices")
        raise InputError(
            f"{counted(pebbles, 'pebble')} {'does' if pebbles == 1 else 'do'} not fit "
            f"on the {vertices} of {where}"
        )


def _costly_figures(facts: Facts, diameter: IntArray, profile: CycleProfile) -> dict[str, Any]:
    return {
        "diameter": int(diameter.max(initial=0)),
        "vertex_cycle_length": int(profile.over_vertices[facts.occupied].max(initial=1)),
        "edge_cycle_length": int(profile.over_edges[facts.occupied].max(initial=1)),
        "corridor_cycle_sum": int(profile.corridor_sum.sum()),
    }


def _parts(facts: Facts, diameter: IntArray, profile: CycleProfile) -> list[ComponentFigures]:
    occupied = facts.occupied
    # With two holes a pebble may have to turn a cycle to cross a single edge between hubs.
    cycle = np.where(facts.holes <= 2, profile.over_edges, profile.over_vertices)
    columns = [
        facts.sizes[occupied],
        facts.pebbles[occupied],
        longest_isthmuses(facts.blocks)[occupied],
        diameter,
        cycle[occupied],
        profile.corridor_sum[occupied],
        profile.over_edges[occupied] == 1,
        (facts.pebbles <= facts.capacities)[occupied],
    ]
    return [
        ComponentFigures(*row) for row in zip(*(column.tolist() for column in columns), strict=True)
    ]
