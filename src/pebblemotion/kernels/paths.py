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
) -> ReservationTable:
    """The paths of legal moves at these `ticks`. They cost their `prices`, or else the arrival."""
    count, nothing = len(start), np.zeros(len(start), np.longlong)
    order = np.argsort(np.concatenate([np.arange(count, dtype=np.int32), movers]), kind="stable")
    sizes = np.bincount(movers, minlength=count) + 1
    firsts = sizes.cumsum() - sizes
    costs = times = np.append(nothing, ticks)[order]
    if prices is not None:
        costs = np.append(nothing, prices)[order].cumsum()
        costs -= costs[firsts].repeat(sizes)
    stops = np.column_stack([np.append(start, moves[:, 1])[order], times, costs])
    heads = np.column_stack([np.arange(count), nothing, STOP * sizes])
    table = ReservationTable(rules, count)
    table.apply(np.insert(stops.ravel(), np.repeat(STOP * firsts, 3), heads.ravel()), False)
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
    order = sequence(rules.graph.size, steps, sources, targets)
    if rules.has_groups:
        order, _ = through_groups(rules, order, steps, sources, targets)
    moves: Moves = np.column_stack([sources, targets])[order]
    return moves
