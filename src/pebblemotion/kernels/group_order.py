"""Which moves of one step wait for which: a pebble leaves a group before the next one enters."""

from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import groupby

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.kernels.clock import sequence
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
    source, target, mended = sources.tolist(), targets.tolist(), []
    for rotating, sliding in _by_step(order, steps, source, target):
        # A rotation leaves the same vertices full, so it may go at any moment of its step.
        mended += rotating
        try:
            mended += TopologicalSorter(_waits(rules, sliding, source, target)).static_order()
        except CycleError as ring:
            return order, ring.args[1][0]
    return as_array(mended), -1


def rings(
    rules: Rules, steps: IntArray, sources: IntArray, targets: IntArray
) -> Iterator[list[int]]:
    """Of moves that are sorted by step, with no swap: some that wait for each other and may not."""
    if not rules.following or (rules.rotation and not rules.has_groups):
        return
    source, target = sources.tolist(), targets.tolist()
    order = sequence(rules.graph.size, steps, sources, targets)
    for rotating, sliding in _by_step(order, steps, source, target):
        moves = sliding * rules.has_groups + rotating * (not rules.rotation)
        while ring := _ring(_waits(rules, moves, source, target)):
            yield ring
            moves = [move for move in moves if move not in ring]


def _ring(waits: dict[int, set[int]]) -> list[int]:
    try:
        TopologicalSorter(waits).prepare()
    except CycleError as ring:
        return list(ring.args[1][1:])
    return []


def _waits(
    rules: Rules, moves: list[int], source: list[int], target: list[int]
) -> dict[int, set[int]]:
    """For each move, the others that free what it takes."""
    held = rules.holdings.neighbours
    leaver = {resource: move for move in moves for resource in held(source[move])}
    return {
        move: {leaver.get(resource, move) for resource in held(target[move])} - {move}
        for move in moves
    }


def _by_step(
    order: IntArray, steps: IntArray, source: list[int], target: list[int]
) -> Iterator[tuple[list[int], list[int]]]:
    for _, together in groupby(order.tolist(), steps.tolist().__getitem__):
        checkpoint()
        yield _split(list(together), source, target)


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
