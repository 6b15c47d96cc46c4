"""What can be shown."""

from typing import TypeAlias

from pebblemotion.model.instance import Instance
from pebblemotion.records.record import PlanRecord
from pebblemotion.records.shift import ShiftRecord
from pebblemotion.viewer.plan_scene import PlanScene
from pebblemotion.viewer.scene import Capacity, MoveRange, Scene
from pebblemotion.viewer.shift_scene import ShiftScene

Showable: TypeAlias = PlanRecord | ShiftRecord | Instance


def scene_of(subject: Showable, capacity: Capacity, moves: MoveRange | None, *rules: bool) -> Scene:
    """The `rules` are those of `PlanScene`. A shift has its own."""
    if isinstance(subject, ShiftRecord):
        return ShiftScene(subject, capacity, moves)
    return PlanScene(subject, capacity, moves, *rules)
