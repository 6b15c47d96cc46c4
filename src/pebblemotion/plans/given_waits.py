"""Whether the waits that a table gives keep its moves apart, whatever the delays."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.errors import LimitReached
from pebblemotion.model.names import shown
from pebblemotion.plans.plan import Plan
from pebblemotion.verifier.timed_moves import Fault, rotation_of

# Following waits through others takes an entry for each move and pebble.
_MOST_ENTRIES = 1 << 26


def lacking_wait(plan: Plan, given: IntArray) -> Fault | None:
    """`given` has rows of (move, earlier move). A pebble's own moves follow each other anyway."""
    waits_for = plan.precedence().waits_for
    needed = np.column_stack([np.nonzero(waits_for >= 0)[0], waits_for[waits_for >= 0]])
    is_own = np.equal(*plan.movers[needed.T])
    if np.isin(given @ [len(plan), 1], needed @ [len(plan), 1]).all():  # So there is no ring.
        is_given = np.isin(needed @ [len(plan), 1], given @ [len(plan), 1])
        if (is_given | is_own).all():
            return None
    try:
        ended = _ended_before(plan, as_array(np.concatenate([given, needed[is_own]])))
    except CycleError as ring:
        return Fault(min(ring.args[1]), "waits for a move that waits for it in turn")
    is_lacking = ended[needed[:, 0], plan.movers[needed[:, 1]]] < needed[:, 1]
    for move, earlier in needed[is_lacking][:1].tolist():
        (_, source, target), (other, *way) = plan[move], plan[earlier]
        return Fault(
            move,
            f"goes from {shown(source)} to {shown(target)} without waiting for pebble "
            f"{shown(other)} to go from {shown(way[0])} to {shown(way[1])}",
        )
    return None


def _ended_before(plan: Plan, waits: IntArray) -> IntArray:
    """By move and pebble, the last move of that pebble which has surely ended, or -1."""
    movers, count = plan.movers, len(plan.instance.pebbles)
    if len(plan) * count > _MOST_ENTRIES:
        raise LimitReached("the table is too large to check waits other than those of `precedence`")
    # The moves of a rotation begin and end together, so its first stands for them all.
    first = rotation_of(plan.rotations, np.arange(len(plan)))
    after = first.searchsorted(first, "right")
    earlier = defaultdict(set)
    for move, other in first[waits].tolist():
        earlier[move].add(other)
    ended = np.full((len(plan), count), -1, np.int32)
    for move in TopologicalSorter(earlier).static_order():
        for other in earlier.get(move, ()):
            np.maximum(ended[move], ended[other], out=ended[move])
            np.maximum.at(ended[move], movers[other : after[other]], np.arange(other, after[other]))
    return as_array(ended[first])
