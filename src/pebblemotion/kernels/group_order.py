"""Ordering the moves of one step so that a pebble leaves a group before the next one enters."""

from graphlib import CycleError, TopologicalSorter
from itertools import groupby

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.limits import checkpoint
from pebblemotion.rules import Rules


def through_groups(
    rules: Rules,
    order: IntArray,
    steps: IntArray,
    sources: IntArray,
    targets: IntArray,
) -> tuple[IntArray, int]:
    """Mend what `clock.sequence` gave for a board with exclusive groups.

    Returns the order and -1, or else a move of a step whose moves wait for each other in a ring.
    """

    def groups_of(vertex: int) -> list[int]:
        return rules.holdings.neighbours(vertex)[1:]

    source, target, mended = sources.tolist(), targets.tolist(), []
    for _, together in groupby(order.tolist(), steps.tolist().__getitem__):
        checkpoint()
        rotating, sliding = _split(list(together), source, target)
        # A rotation leaves the same vertices full, so it may go at any moment of its step.
        mended += rotating
        leaver = {source[move]: move for move in sliding}
        group_leaver = {group: move for move in sliding for group in groups_of(source[move])}
        before = {
            move: {leaver.get(target[move], move)}.union(
                group_leaver.get(group, move) for group in groups_of(target[move])
            ).difference([move])
            for move in sliding
        }
        try:
            mended += TopologicalSorter(before).static_order()
        except CycleError as ring:
            return order, ring.args[1][0]
    return as_array(mended), -1


def _split(moves: list[int], source: list[int], target: list[int]) -> tuple[list[int], list[int]]:
    """A step's moves in rotations, and the others. Trains come head first."""
    full = {source[move] for move in moves}
    rotating, sliding, pivot = list[int](), list[int](), -1
    for move in moves:
        if pivot < 0 and target[move] in full:
            pivot = target[move]
        (sliding if pivot < 0 else rotating).append(move)
        full.discard(source[move])
        pivot = -1 if source[move] == pivot else pivot
    return rotating, sliding
