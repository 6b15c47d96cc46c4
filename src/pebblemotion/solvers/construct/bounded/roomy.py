"""Sorting a roomy subtree: the paper's Theorem 7, extended to boards with cycles.

Precondition: a subtree of a feasible board, with m pebbles and more holes than the board's
longest isthmus. It succeeds on any whole tree with N >= 3m, on any subtree with
m <= `most_sortable(holes)`, and on many tighter ones. Bound: O(mD + m² log m) moves, and O(mD) to
exchange two pebbles (Lemma 11), besides any shifting of a cycle.
"""

from pebblemotion.arrays import IntArray
from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.solvers.construct.bounded.cycle_shift import CycleShift
from pebblemotion.solvers.construct.bounded.isthmus import sort_across_isthmus
from pebblemotion.solvers.construct.bounded.rivet import sort_at_rivet
from pebblemotion.solvers.construct.bounded.workspace import ColouredGoal, Colours, Workspace
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.subtree import Subtree


def solve_roomy(state: State, goal: IntArray, spanning: Bfs, size: int) -> bool:
    """Reach `goal` on the first `size` vertices of `spanning`, a search from a hub.

    Returns False, with no move made, if they are too crowded.
    """
    tree, mark = Subtree.shrunk(spanning, size), state.log.size
    roomy = RoomySort(state)
    from_goal = State(state.rules, goal, state.limits)
    _bring_inside(state, spanning, tree)
    _bring_inside(from_goal, spanning, tree)
    colours = dict(enumerate(from_goal.where))
    if not roomy.sort(tree, colours, {vertex: vertex for vertex in colours.values()}):
        state.rewind(mark)
        return False
    roomy.cycle_shift.rest()
    state.play_backwards(from_goal.log.take())
    return True


def _bring_inside(state: State, spanning: Bfs, tree: Subtree) -> None:
    """Transport the pebbles outside `tree` into its outermost holes."""
    occupied_last = sorted(tree, key=lambda vertex: state.at[vertex] >= 0)
    Transport(state).fill(spanning, occupied_last[len(tree) - len(state.where) :])


class RoomySort:
    """Finds the place to sort a subtree: a rivet, a long isthmus, or a hub to shift a cycle to."""

    def __init__(self, state: State) -> None:
        self.workspace = Workspace(state)
        self.cycle_shift = CycleShift(state)
        self._state = state
        self._graph = state.graph
        self._blocks = Blocks(state.graph)

    def sort(self, tree: Subtree, colours: Colours, goal: ColouredGoal) -> bool:
        """Reach `goal`, or return False with no pebble moved. A cycle may stay shifted."""
        tree = tree.rooted_at(tree.centroid())
        if self._graph.degree(tree.root) > 2 or len(goal) < 2:
            self.cycle_shift.rest()
            return self._sort_at(tree, tree.root, colours, goal)
        ends = [tree.corridor_end(child, self._graph) for child in tree.children(tree.root)]
        roomier = max(ends, key=tree.size)
        if tree.size(roomier) > len(goal):
            self.cycle_shift.rest()
            return self._sort_at(tree, roomier, colours, goal)
        if self._blocks.is_bridge(tree.root, tree.children(tree.root)[0]):
            return self._sort_across(tree, ends, colours, goal)
        # A corridor that the holes can span is as good as an isthmus, and spares its cycle.
        is_short = sum(len(tree.way_up(end)) for end in ends) - 1 < len(tree) - len(goal)
        if (
            is_short
            and not self._graph.joined(*ends)
            and self._sort_across(tree, ends, colours, goal)
        ):
            return True
        return self._sort_by_shifting(tree, ends, colours, goal)

    def _sort_across(
        self, tree: Subtree, ends: list[int], colours: Colours, goal: ColouredGoal
    ) -> bool:
        self.cycle_shift.rest()
        if not all(map(tree.children, ends)):
            return False
        for end in ends:
            tree, colours, goal = self._with_hub(tree, end, colours, goal)
        if any(len(tree.children(end)) < 2 for end in ends):  # On a cycle, they may want the same.
            return False
        # A borrowed hole may have made room for everything at one end.
        return sort_across_isthmus(self.workspace, tree, (ends[0], ends[1]), colours, goal) or any(
            sort_at_rivet(self.workspace, tree.rooted_at(end), colours, goal) for end in ends
        )

    def _sort_at(self, tree: Subtree, hub: int, colours: Colours, goal: ColouredGoal) -> bool:
        return sort_at_rivet(
            self.workspace, *self._with_hub(tree.rooted_at(hub), hub, colours, goal)
        )

    def _sort_by_shifting(
        self, tree: Subtree, ends: list[int], colours: Colours, goal: ColouredGoal
    ) -> bool:
        corridor = tree.way_up(ends[0])[1:] + tree.way_up(ends[1])[-2:0:-1]
        if len(corridor) < 2 * len(goal) + 3:
            return False
        middle, cycle_shift = corridor[len(corridor) // 2], self.cycle_shift
        cycle_shift.select(middle)
        if cycle_shift.carries(tree):
            return self._sort_shifted(tree, middle, colours, goal)
        cycle_shift.rest()
        stage = corridor[(len(corridor) - len(goal)) // 2 :][: len(goal)]
        staged_goal = dict(zip(stage, self.workspace.stage(tree, stage, goal), strict=True))
        path = tree.rooted_at(middle, {*corridor})
        done = self._sort_shifted(path, middle, colours, staged_goal)
        cycle_shift.rest()
        self.workspace.fill(tree, goal)
        return done

    def _sort_shifted(
        self, path: Subtree, middle: int, colours: Colours, goal: ColouredGoal
    ) -> bool:
        cycle_shift = self.cycle_shift
        cycle_shift.bring_to_hub(middle)
        shifted_goal = {cycle_shift.actual(vertex): colour for vertex, colour in goal.items()}
        return self._sort_at(
            cycle_shift.actual_tree(path), cycle_shift.actual(middle), colours, shifted_goal
        )

    def _with_hub(
        self, tree: Subtree, hub: int, colours: Colours, goal: ColouredGoal
    ) -> tuple[Subtree, Colours, ColouredGoal]:
        """Give a hub of the board its third edge in the tree too, if it has only two.

        The neighbour is moved from elsewhere in the tree, or *borrowed* from outside (Lemma 19).
        A pebble on a borrowed vertex gets a colour of its own, and so returns there.
        """
        if len(tree.neighbours(hub)) != 2 or self._graph.degree(hub) < 3:
            return tree, colours, goal
        third = next(v for v in self._graph.neighbours(hub) if v not in tree.neighbours(hub))
        pebble = self._state.at[third]
        if third not in tree and pebble >= 0:
            own = self._graph.size + third
            colours, goal = colours | {pebble: own}, goal | {third: own}
        return tree.with_child(hub, third), colours, goal
