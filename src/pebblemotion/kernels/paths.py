"""From a plan's moves to a reservation table, and back."""

import numpy as np
from numpy.typing import ArrayLike

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.kernels.clock import sequence
from pebblemotion.kernels.group_order import through_groups
from pebblemotion.kernels.reservations import STOP, TICK, VERTEX, ReservationTable
from pebblemotion.rules import Rules


def table_of(
    rules: Rules,
    start: IntArray,
    moves: Moves,
    movers: IntArray,
    ticks: ArrayLike,
    prices: ArrayLike | None = None,
    in_seconds: bool = False,
) -> ReservationTable:
    """The paths of legal moves at these `ticks`. `ReservationTable.load` explains the rest."""
    count, nothing = len(start), np.zeros(len(start), np.longlong)
    times = np.append(nothing, ticks).astype(np.longlong)
    order = np.argsort(times, kind="stable")
    table = ReservationTable(rules, count, in_seconds)
    table.load(
        as_array(np.append(np.arange(count), movers)[order]),
        as_array(np.append(start, moves[:, 1])[order]),
        times[order],
        None if prices is None else np.append(nothing, prices).astype(np.longlong)[order],
    )
    return table


def moves_of(table: ReservationTable, rules: Rules) -> Moves:
    """The paths as they stand, as moves that can be made one by one."""
    first, items = as_array(table.paths.first), np.asarray(table.paths.items)
    counts = (as_array(table.paths.end) - first) // STOP - 1
    left = np.repeat(first - STOP * (counts.cumsum() - counts), counts)
    left += STOP * np.arange(len(left))
    left = left[np.argsort(items[left + STOP + TICK], kind="stable")]
    sources, targets = as_array(items[left + VERTEX]), as_array(items[left + STOP + VERTEX])
    steps = as_array((np.diff(items[left + STOP + TICK], prepend=0) > 0).cumsum())
    return in_order(rules, steps, sources, targets, table.has_following)


def in_order(
    rules: Rules, steps: IntArray, sources: IntArray, targets: IntArray, has_following: bool
) -> Moves:
    """Legal moves that are sorted by step, so that they can be made one by one."""
    order = sequence(rules.graph.size, steps, sources, targets)
    if rules.has_groups and has_following:
        order, _ = through_groups(rules, order, steps, sources, targets)
    moves: Moves = np.column_stack([sources, targets])[order]
    return moves
