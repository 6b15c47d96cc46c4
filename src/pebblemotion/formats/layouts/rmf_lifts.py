"""Which waypoints of an Open-RMF building are in which lift. As in Open-RMF, position decides."""

import cmath
import math
from collections import defaultdict

from pebblemotion.formats.keys import Keys
from pebblemotion.formats.layouts.draft import Draft
from pebblemotion.formats.layouts.rmf_coordinates import Frames
from pebblemotion.formats.layouts.values import number, number_at
from pebblemotion.formats.notes import note, note_each
from pebblemotion.formats.parsing.document import Node, entries_of
from pebblemotion.model.names import shown
from pebblemotion.model.site import Waypoint, is_open

LIFT_KEYS = Keys(
    read="x y yaw width depth level_doors reference_floor_name lowest_floor highest_floor",
    immaterial="doors initial_floor_name plugins",
)
# Open-RMF's shaft is this many metres wider than the cabin, on each side.
_GAP = 0.05


class _Lift:
    def __init__(self, name: str, lift: Node, levels: dict[str, Node], frames: Frames) -> None:
        self._name, self._lift, self._levels, self._frames = name, lift, levels, frames
        self.doors = [level for level, own in entries_of(lift, "level_doors").items() if own.value]
        self._floor = self._level("reference_floor_name")
        lowest, highest = (self._level(key) for key in ("lowest_floor", "highest_floor"))
        self._lowest = number_at(levels[lowest], "elevation", 0) if lowest else -math.inf
        self._highest = number_at(levels[highest], "elevation", 0) if highest else math.inf
        self._middle = complex(number(lift.require("x")), number(lift.require("y")))
        self._turn = cmath.rect(1, number_at(lift, "yaw", 0))
        self._width, self._depth = number(lift.require("width")), number(lift.require("depth"))

    def holds(self, waypoint: Waypoint) -> bool:
        frames, level = self._frames, waypoint.level
        floor = self._floor or (level if level in frames.unaligned else frames.reference)
        place = complex(waypoint.x or 0, waypoint.y or 0)
        offset = (place - frames.projections[floor](self._middle)) / self._turn
        return (
            self._lowest <= waypoint.elevation <= self._highest
            and abs(offset.real) <= self._width / 2 + _GAP
            and abs(offset.imag) <= self._depth / 2 + _GAP
        )

    def _level(self, key: str) -> str | None:
        if not (named := self._lift.get(key)):
            return None
        if named.text() not in self._levels:
            note(f"the {key} of lift {shown(self._name)} is no level, and is not read")
            return None
        return named.text()


def lift_stops(
    root: Node, levels: dict[str, Node], frames: Frames, draft: Draft, labels: list[str]
) -> dict[str, list[int]]:
    """Each lift's places in the draft's waypoints, from the lowest. Each has the lift it names."""
    lifts = {
        name: _Lift(name, lift, levels, frames) for name, lift in entries_of(root, "lifts").items()
    }
    stops: defaultdict[str, list[int]] = defaultdict(list)
    by_label, mislabelled = [], []
    for index, (waypoint, label) in enumerate(zip(draft.waypoints, labels, strict=True)):
        around = (name for name, lift in lifts.items() if lift.holds(waypoint))
        found = next((name for name in around if lifts[name].doors or name == label), "")
        if label and not found and (not lifts or (frames.unaligned and label in lifts)):
            found = label
            by_label.append(waypoint.name)
        if label not in ("", found):
            mislabelled.append(waypoint.name)
        if found:
            stops[found].append(index)
    note_each("where position cannot tell, a waypoint is in the lift that it names", by_label)
    note_each("a waypoint's position outranks the lift that it names", mislabelled)
    for name, lift in lifts.items():
        inside = (draft.waypoints[stop] for stop in stops.get(name, []))
        _note_doors(name, lift, [each for each in inside if is_open(each, [draft.default_type])])
    heights = [each.elevation for each in draft.waypoints]
    return {name: sorted(own, key=heights.__getitem__) for name, own in stops.items()}


def _note_doors(name: str, lift: _Lift, stops: list[Waypoint]) -> None:
    levels = dict.fromkeys(stop.level for stop in stops)
    note_each(
        f"lift {shown(name)} does not stop on levels where no waypoint of this graph is in it",
        [level for level in lift.doors if level not in levels],
    )
    note_each(
        f"lift {shown(name)} stops on levels where it has no door",
        [level for level in levels if level not in lift.doors],
    )
    if not lift.doors and not stops:
        note(f"lift {shown(name)} has no door on any level, and is left out")
