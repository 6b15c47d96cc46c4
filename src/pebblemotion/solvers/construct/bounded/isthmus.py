"""Partition and sort across a long isthmus: the paper's Lemma 10.

Neither end holds all m pebbles, so no rivet does. Each end is sorted at its own hub, with the
isthmus as its second side, and pebbles change ends one pair at a time through a spare vertex.

Precondition: the ends have a <= b vertices beyond their hubs, with b < m < a + b, and the
isthmus has at least b vertices. Bound: O(mD + m² log m) moves, and O(mD) to exchange two pebbles.
"""

from pebblemotion.errors import InternalError
from pebblemotion.solvers.construct.bounded.rivet import sort_at_rivet
from pebblemotion.solvers.construct.bounded.workspace import ColouredGoal, Colours, Workspace
from pebblemotion.structure.subtree import Subtree


def sort_across_isthmus(
    workspace: Workspace, tree: Subtree, hubs: tuple[int, int], colours: Colours, goal: ColouredGoal
) -> bool:
    """Reach `goal` inside `tree`, whose root lies on the isthmus between two hubs.

    Returns False, and moves nothing, if the precondition fails.
    """
    small_hub, large_hub = hubs if tree.size(hubs[0]) <= tree.size(hubs[1]) else hubs[::-1]
    isthmus = tree.way_up(large_hub) + tree.way_up(small_hub)[::-1][1:]
    large, small = _End(workspace, tree, isthmus, 0), _End(workspace, tree, isthmus[::-1], 1)
    overflow = len(goal) - len(large.places)
    if not 0 < overflow <= len(small.places) or len(isthmus) < len(large.places):
        return False
    del small.places[overflow:]
    stage = large.places + small.places
    staged_goal = dict(zip(stage, workspace.stage(tree, stage, goal), strict=True))
    leaving = large.misfits(colours, staged_goal) | small.misfits(colours, staged_goal)
    count = len(leaving) // 2
    for end in (large, small):
        end.expose(leaving, len(end.places))
    _exchange(large, small, leaving, count)
    for end in (large, small):
        end.sort(colours, {place: staged_goal[place] for place in end.places})
    workspace.fill(tree, goal)
    return True


def _exchange(large: "_End", small: "_End", leaving: set[int], count: int) -> None:
    """Exchange the top `count` pebbles of the two ends, by halves."""
    if count == 1:
        leaving -= {large.top(), small.top()}
        spare = small.vertices[0]
        large.walk([large.places[0], *large.isthmus, spare])
        small.walk([small.places[0], *small.isthmus, large.places[0]])
        small.walk([spare, small.isthmus[0], small.places[0]])
    elif count:
        _exchange(large, small, leaving, count // 2)
        large.expose(leaving, count)
        small.expose(leaving, count)
        _exchange(large, small, leaving, count - count // 2)


class _End:
    """What lies beyond the first vertex of `isthmus`. Pebbles rest on `places`, top first."""

    def __init__(self, workspace: Workspace, tree: Subtree, isthmus: list[int], spare: int) -> None:
        self.isthmus = isthmus
        self.vertices = tree.below(tree.children(isthmus[0]))
        self.places = self.vertices[spare:]
        self._workspace, self._tree, self._spare = workspace, tree, spare

    def top(self) -> int:
        return self._workspace.pebbles_on(self.places[:1])[0]

    def walk(self, path: list[int]) -> None:
        for step in range(1, len(path)):
            self._workspace.state.move(path[step - 1], path[step])

    def misfits(self, colours: Colours, goal: ColouredGoal) -> set[int]:
        """Pebbles for whose colour this end has no place left, as near the top as can be."""
        room = dict.fromkeys(goal.values(), 0)
        for place in self.places:
            room[goal[place]] += 1
        misfits = set()
        for pebble in reversed(self._workspace.pebbles_on(self.places)):
            room[colours[pebble]] -= 1
            if room[colours[pebble]] < 0:
                misfits.add(pebble)
        return misfits

    def expose(self, chosen: set[int], depth: int) -> None:
        """Among the top `depth` pebbles, bring the chosen ones to the top."""
        places = self.places[:depth]
        pebbles = self._workspace.pebbles_on(places)
        count = len(chosen.intersection(pebbles))
        if not chosen.issuperset(pebbles[:count]):
            colours: Colours = {pebble: pebble not in chosen for pebble in pebbles}
            self.sort(colours, {places[rank]: rank >= count for rank in range(len(places))})

    def sort(self, colours: Colours, goal: ColouredGoal) -> None:
        """Reach a goal on the top places, disturbing nothing deeper."""
        count = len(goal)
        if [colours[pebble] for pebble in self._workspace.pebbles_on(goal)] == list(goal.values()):
            return
        within = {*self.isthmus[: count + 1], *self.vertices[: count + self._spare]}
        if not sort_at_rivet(
            self._workspace, self._tree.rooted_at(self.isthmus[0], within), colours, goal
        ):
            raise InternalError("the end of a long isthmus is no rivet")
