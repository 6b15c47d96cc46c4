"""Components with two holes or more, where each pebble keeps the tag that `Zones` gives it.

Along a corridor that cannot be crossed, the pebbles of one side come first, then its queue, then
those of the other side. So counting shows which tag each goal there must get. That tag in turn
limits how many holes may lie on either side of the goal.
"""

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.kernels.state import empty_vertices
from pebblemotion.solvability.components import Components
from pebblemotion.solvability.goal_sets.colouring import Colouring
from pebblemotion.solvability.goal_sets.hole_counts import HoleCounts
from pebblemotion.solvability.goal_sets.reasons import ColourReasons
from pebblemotion.solvability.goal_sets.subtrees import count_below


class CorridorGoals:
    """`tag[vertex]` is the tag that a vertex with a colour must have, in those components."""

    def __init__(self, parts: Components, colouring: Colouring, start_tag: IntArray) -> None:
        self._parts = parts
        self._is_goal = colouring.of_vertex >= 0
        self._is_judged = parts.holes[parts.component] > 1
        self._lanes, self._begins = lanes, begins = parts.zones.corridors()
        zone = as_array(parts.zones.zone)
        tags = start_tag[(colouring.of_pebble >= 0) & self._is_judged[parts.start]]
        queued = np.sort(-1 - tags[tags < 0])
        member = ints(parts.zones.count)
        member[zone[zone >= 0]] = np.flatnonzero(zone >= 0)
        # Each pebble is counted on a vertex that only its own zone or queue has.
        homes = np.concatenate([member[tags[tags >= 0]], lanes[queued + 1]])

        self._entries = entry = np.flatnonzero((self._is_goal & self._is_judged)[lanes])
        self._corridor = corridor = begins.searchsorted(entry, "right") - 1
        begin, end = begins[corridor], begins[corridor + 1]
        place, length = entry - begin, end - 1 - begin
        earlier = np.arange(len(entry)) - entry.searchsorted(begin) - self._is_goal[lanes[begin]]
        earlier += self._on_first_side(as_array(np.flatnonzero(self._is_goal)), begin)
        turn = earlier - self._on_first_side(homes, begin)
        index = queued.searchsorted(begin) + turn
        is_first, is_last = turn < 0, index >= queued.searchsorted(end)
        slot = np.append(queued, 0)[index.clip(0, len(queued))]
        tag = np.select([is_first, is_last], [zone[lanes[begin]], zone[lanes[end - 1]]], -1 - slot)
        # A hub that is served from its own side may yet be served from another corridor.
        is_claimed = ~(is_first & (place == 0) | is_last & (place == length))
        self.tag = zone.copy()
        self.tag[lanes[entry[is_claimed]]] = tag[is_claimed]

        holes = parts.holes[parts.component[lanes[entry]]]
        fewest = np.select([is_first, is_last], [place + 1, 0], entry - slot)
        most = np.select([is_first, is_last], [holes, holes - 1 - length + place], entry - slot)
        edge = np.minimum(entry, end - 2)
        is_below = as_array(parts.blocks.parent)[lanes[edge]] == lanes[edge + 1]
        self._limited = np.where(is_below, lanes[edge], lanes[edge + 1])
        self._fewest = as_array(np.where(is_below, fewest, holes - most))
        self._most = as_array(np.where(is_below, most, holes - fewest))

    def holes(self, reasons: ColourReasons) -> NDArray[np.bool_]:
        """Where the holes of those components end, as near their start as the limits allow."""
        parts, blocks = self._parts, self._parts.blocks
        most = as_array(parts.holes[parts.component] * self._is_judged)
        fewest = as_array(most * (as_array(blocks.parent) < 0))
        np.maximum.at(fewest, self._limited, self._fewest)
        np.minimum.at(most, self._limited, self._most)
        counts = HoleCounts(blocks, (~self._is_goal).astype(np.int32), fewest, most)
        if counts.conflict >= 0:
            ahead = as_array(blocks.rank)[self._limited] - blocks.rank[counts.conflict]
            inside = np.flatnonzero((ahead >= 0) & (ahead < blocks.subtree[counts.conflict]))
            inside = inside[np.argsort(ahead[inside], kind="stable")]
            raise reasons.no_place_for_holes(
                self._lanes[self._entries[inside]], self._corridor[inside[0]]
            )
        wanted = count_below(blocks, empty_vertices(parts.graph.size, parts.start))
        counts.share_out(wanted)
        return wanted > 0

    def _on_first_side(self, vertices: IntArray, begin: IntArray) -> IntArray:
        """How many of `vertices` lie on or behind the first vertex of each corridor."""
        parts, first, second = self._parts, self._lanes[begin], self._lanes[begin + 1]
        below = count_below(parts.blocks, vertices)
        others = parts.per_component(vertices)[parts.component[first]] - below[second]
        return np.where(as_array(parts.blocks.parent)[first] == second, below[first], others)
